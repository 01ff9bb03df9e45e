//! Checks each new node against its children, so that a fault in a prover cannot become a proof.

use super::{Graph, Node, Operator};
use crate::paper::calculus::{Language, Type, View};

impl<L: Language> Graph<'_, '_, L> {
    pub(super) fn fits_its_children(&self, node: Node) -> bool {
        let Some(ty) = node.ty else { return false };
        let child = |position: usize| self.ty(node.child(position));
        let has = |position: usize, ty: Type| child(position) == Some(ty.structure());
        let subject = node.children().first().and_then(|first| self.ty(*first)).map(Type::view);
        match (node.op, ty.view(), subject) {
            (Operator::Var(_) | Operator::Fail | Operator::Name(_) | Operator::Unknown { .. }, ..)
            | (Operator::Unit, View::Unit, _)
            | (Operator::Bool(_), View::Bool, _)
            | (Operator::Table(_), View::Function(..), _) => true,
            (Operator::Lam, View::Function(_, result), _) => has(0, result),
            (Operator::App, _, Some(View::Function(a, b))) => has(1, a) && b.structure() == ty,
            (Operator::Pair, View::Product(a, b), _) => has(0, a) && has(1, b),
            (Operator::Proj(side), _, Some(View::Product(a, b))) => side.pick(a, b).structure() == ty,
            (Operator::Inj(side), View::Sum(a, b), _) => has(0, side.pick(a, b)),
            (Operator::Case, _, Some(View::Sum(..))) | (Operator::If, _, Some(View::Bool)) => {
                has(1, ty) && has(2, ty)
            }
            (Operator::Seq, _, Some(View::Unit)) => has(1, ty),
            (Operator::Fix, _, Some(View::Function(a, b))) => a == ty && b == ty,
            (Operator::Result, ..) => has(0, ty),
            _ => false,
        }
    }
}
