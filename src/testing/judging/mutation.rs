//! Pairs of well-typed terms that differ by one mutation.

use crate::paper::calculus::build::{abstraction, app, boolean, inj, proj, unit, var};
use crate::paper::calculus::typing::has_type;
use crate::paper::calculus::{Cause, Index, Kind, Side, Source, Term, Type};
use crate::tools::generation::Generator;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mutation {
    Projection,
    Tag,
    Variable,
    Arm,
    Order,
    Annotation,
    Constant,
    /// A call or an elimination becomes one of its parts.
    Shortcut,
}

impl Mutation {
    pub const ALL: [Mutation; 8] = {
        use Mutation::*;
        [Projection, Tag, Variable, Arm, Order, Annotation, Constant, Shortcut]
    };

    /// What the root of `term` could become, under `bound` binders. Not all of these are well typed.
    fn of_root(self, term: &Term<Source>, bound: u32) -> Vec<Term<Source>> {
        let other = |side: &Side| side.pick(Side::Right, Side::Left);
        let swapped = |a: &Term<Source>, b: &Term<Source>, at| term.with_child(at, b).with_child(at + 1, a);
        let mixed = |a, b| vec![swapped(a, b, 1), term.with_child(1, b), term.with_child(2, a)];
        match (self, term.kind()) {
            (Mutation::Projection, Kind::Proj(side, t)) => vec![proj(other(side), t.clone())],
            (Mutation::Tag, Kind::Inj(side, sum, t)) => vec![inj(other(side), sum.ty, t.clone())],
            (Mutation::Tag, Kind::Bool(b)) => vec![boolean(!b)],
            (Mutation::Variable, Kind::Var(Index(index))) => {
                (0..bound).filter(|it| it != index).map(var).collect()
            }
            (Mutation::Arm, Kind::If(_, a, b)) => mixed(a, b),
            (Mutation::Arm, Kind::Case(_, arms)) => mixed(&arms[0].1, &arms[1].1),
            (Mutation::Order, Kind::Pair(a, b) | Kind::Seq(a, b)) => vec![swapped(a, b, 0)],
            (Mutation::Order, Kind::App(f, inner)) => match inner.kind() {
                Kind::App(g, x) => vec![app(g.clone(), app(f.clone(), x.clone()))],
                _ => Vec::new(),
            },
            (Mutation::Annotation, Kind::Lam(x, body)) => {
                let others = [Type::unit(), Type::bool()].into_iter().filter(|other| Some(*other) != x.ty);
                others.map(|other| abstraction(*x, Some(other), body.clone())).collect()
            }
            (Mutation::Annotation, Kind::App(f, argument)) if let Kind::Lam(x, body) = f.kind() => {
                let others = [(Type::unit(), unit()), (Type::bool(), boolean(true))].into_iter();
                let others = others.filter(|(_, other)| !other.same_as(argument));
                others.map(|(ty, other)| app(abstraction(*x, Some(ty), body.clone()), other)).collect()
            }
            (
                Mutation::Constant,
                Kind::App(..) | Kind::If(..) | Kind::Seq(..) | Kind::Case(..) | Kind::Name(_),
            ) => {
                let diverges = |ty| crate::paper::backtranslation::omega(ty, Cause::Written);
                vec![unit(), boolean(true), diverges(Type::unit()), diverges(Type::bool())]
            }
            (Mutation::Shortcut, _) => {
                let parts =
                    term.children().filter(|(part, binder)| binder.is_none() && !part.is_lambda_of_let());
                parts.map(|(part, _)| part.clone()).chain((0..bound).map(var)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn everywhere(self, term: &Term<Source>, bound: u32) -> Vec<Term<Source>> {
        let below = term.children().enumerate().flat_map(|(position, (child, binder))| {
            let mutants = self.everywhere(child, bound + u32::from(binder.is_some()));
            mutants.into_iter().map(move |mutant| term.with_child(position, &mutant))
        });
        below.chain(self.of_root(term, bound)).collect()
    }

    /// `term` with this mutation at some place where it keeps the type.
    pub fn apply(self, term: &Term<Source>, ty: Type, generator: &mut Generator) -> Option<Term<Source>> {
        let mutants = self.everywhere(term, 0);
        let start = generator.below(mutants.len().max(1) as u64) as usize;
        mutants[start..]
            .iter()
            .chain(&mutants[..start])
            .take(12)
            .find(|it| has_type(it, ty) && !it.same_as(term))
            .cloned()
    }
}
