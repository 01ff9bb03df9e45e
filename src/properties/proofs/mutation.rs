//! Pairs of well-typed terms that differ by one mutation.

use crate::calculus::build::{abstraction, app, binder, boolean, fix, inj, let_in, pair, proj, unit, var};
use crate::calculus::typing::has_type;
use crate::calculus::{Cause, Index, Kind, Side, Source, Term, Type, View};
use crate::generation::Generator;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mutation {
    Projection,
    Tag,
    Variable,
    Arm,
    Order,
    Annotation,
    Constant,
}

impl Mutation {
    pub const ALL: [Mutation; 7] = {
        use Mutation::*;
        [Projection, Tag, Variable, Arm, Order, Annotation, Constant]
    };

    /// What the root of `term` could become, under `bound` binders. Not all of these are well typed.
    fn of_root(self, term: &Term<Source>, bound: u32) -> Vec<Term<Source>> {
        let other = |side: &Side| side.pick(Side::Right, Side::Left);
        let swapped = |a: &Term<Source>, b: &Term<Source>, at| term.with_child(at, b).with_child(at + 1, a);
        match (self, term.kind()) {
            (Mutation::Projection, Kind::Proj(side, t)) => vec![proj(other(side), t.clone())],
            (Mutation::Tag, Kind::Inj(side, _, t)) => vec![inj(other(side), t.clone())],
            (Mutation::Tag, Kind::Bool(b)) => vec![boolean(!b)],
            (Mutation::Variable, Kind::Var(Index(index))) => {
                (0..bound).filter(|it| it != index).map(var).collect()
            }
            (Mutation::Arm, Kind::If(_, a, b) | Kind::Case(_, [(_, a), (_, b)])) => {
                vec![swapped(a, b, 1), term.with_child(1, b), term.with_child(2, a)]
            }
            (Mutation::Order, Kind::Pair(a, b) | Kind::Seq(a, b)) => vec![swapped(a, b, 0)],
            (Mutation::Order, Kind::App(f, inner)) => match inner.kind() {
                Kind::App(g, x) => vec![app(g.clone(), app(f.clone(), x.clone()))],
                _ => Vec::new(),
            },
            (Mutation::Annotation, Kind::Lam(x, None, body)) => [Type::unit(), Type::bool()]
                .map(|ty| abstraction(binder(x.name.as_str()), Some(ty), body.clone()))
                .into(),
            (Mutation::Annotation, Kind::Lam(x, Some(ty), body)) => {
                let others = [Type::unit(), Type::bool()].into_iter().filter(|other| other != ty);
                others.map(|other| abstraction(*x, Some(other), body.clone())).collect()
            }
            (
                Mutation::Constant,
                Kind::App(..) | Kind::If(..) | Kind::Seq(..) | Kind::Case(..) | Kind::Name(_),
            ) => {
                let diverges = |ty| crate::backtranslation::omega(ty, Cause::Written);
                vec![unit(), boolean(true), diverges(Type::unit()), diverges(Type::bool())]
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

/// A term of type `ty`. The generator seldom makes the two forms that proofs have stumbled over, so they are added.
pub fn subject(ty: Type, generator: &mut Generator) -> Term<Source> {
    match (generator.below(5), ty.view()) {
        // Nothing but the bound term says what type p has.
        (0, _) => let_in(
            binder("p").name,
            pair(generator.source(ty, 3), generator.source(ty, 3)),
            proj(Side::Left, var(0)),
        ),
        // A callback that can pass itself on.
        (1, View::Function(callee, result)) => match callee.view() {
            View::Function(callback, answer) if answer == result && !callback.is_data() => {
                let recursive = fix(
                    callback,
                    app(
                        generator.source(Type::function(callee, Type::function(callback, callback)), 3),
                        var(0),
                    ),
                );
                abstraction(binder("f"), Some(callee), app(var(0), recursive))
            }
            _ => generator.source(ty, 5),
        },
        _ => {
            let depth = 3 + generator.below(3) as u32;
            generator.source(ty, depth)
        }
    }
}
