//! From terms to nodes. Definitions are opened at once; the paper's helpers, which can be huge, on demand.

use std::rc::Rc;

use super::{Abandoned, Attempt, Graph, Id, Operator};
use crate::paper::calculus::typing::{Scope, conclusion};
use crate::paper::calculus::{Helper, Index, Kind, Label, Term, Type, deep};
use crate::tools::equivalence::observed::Observed;

/// A term is walked as a tree, so it may have no more nodes than this.
const LARGEST: u32 = 50_000;

impl<L: Observed> Graph<'_, '_, L> {
    /// The node of a closed term, which in λτ has type `ty`.
    pub fn add(&mut self, term: &Term<L>, ty: Option<Type>) -> Attempt<Id> {
        if term.size() > LARGEST || !term.is_closed() {
            return Err(Abandoned::TooLarge);
        }
        self.visit(4 * term.size() as usize);
        self.pay()?;
        let (id, found) = self.lowered(term, &mut Scope::default())?;
        if found == ty { Ok(id) } else { Err(Abandoned::IllTyped) }
    }

    /// The node of `term`, and its type with any `mu` at the root still there.
    fn lowered(&mut self, term: &Term<L>, scope: &mut Scope) -> Attempt<(Id, Option<Type>)> {
        let (mut children, mut premises) = (Vec::new(), Vec::new());
        for (child, binder) in term.children() {
            scope.binders.extend(binder);
            let (id, ty) = deep(|| self.lowered(child, scope))?;
            scope.binders.pop_if(|_| binder.is_some());
            children.push(id);
            premises.extend(ty);
        }
        let ty =
            L::TYPED.map(|_| conclusion(term, &premises, scope).ok_or(Abandoned::IllTyped)).transpose()?;
        let op = match term.kind() {
            Kind::Unit => Operator::Unit,
            Kind::Bool(b) => Operator::Bool(*b),
            Kind::Var(Index(index)) => Operator::Var(*index),
            Kind::Lam(..) => Operator::Lam,
            Kind::App(..) => Operator::App,
            Kind::Pair(..) => Operator::Pair,
            Kind::Proj(side, _) => Operator::Proj(*side),
            Kind::Inj(side, ..) => Operator::Inj(*side),
            Kind::Case(..) => Operator::Case,
            Kind::If(..) => Operator::If,
            Kind::Seq(..) => Operator::Seq,
            Kind::Fix(..) => Operator::Fix,
            Kind::Wrong(_) => Operator::Fail,
            Kind::Name(_) => return Ok((self.name(term)?, ty)),
            Kind::Ascribe(..) | Kind::Fold(..) | Kind::Unfold(..) => return Ok((children[0], ty)),
            Kind::Hole | Kind::Operation(..) => return Err(Abandoned::TooLarge),
        };
        Ok((self.make(op, ty, &children), ty))
    }

    /// The node with the helpers at its root opened.
    pub fn open(&mut self, mut id: Id) -> Attempt<Id> {
        while let Operator::Name(number) = self.op(id) {
            id = match self.folded.helpers[number as usize].clone() {
                (_, Some(definition)) => definition,
                (name, None) => self.definition(&name)?,
            };
            self.folded.helpers[number as usize].1 = Some(id);
        }
        Ok(id)
    }

    fn definition(&mut self, name: &Term<L>) -> Attempt<Id> {
        let named = name.named().expect("only a name has a definition");
        deep(|| self.add(named.unfold(), named.ty))
    }

    fn name(&mut self, name: &Term<L>) -> Attempt<Id> {
        let named = name.named().expect("this is a name");
        let address = Rc::as_ptr(named).addr();
        if let Some((_, id)) = self.folded.nodes.get(&address) {
            return Ok(*id);
        }
        let id = if named.omega().is_some() {
            self.make(Operator::Fail, named.ty, &[])
        } else if is_small(named.label_unerased()) {
            self.definition(name)?
        } else {
            self.folded.helpers.push((name.clone(), None));
            self.make(Operator::Name(self.folded.helpers.len() as u32 - 1), named.ty, &[])
        };
        self.folded.nodes.insert(address, (name.clone(), id));
        Ok(id)
    }
}

fn is_small(label: &Label) -> bool {
    matches!(label, Label::Def(_) | Label::Helper(Helper::Z { .. } | Helper::Unk(_)))
}
