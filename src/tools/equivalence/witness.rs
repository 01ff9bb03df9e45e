//! Writes a strategy out as a context, runs it, and makes it small.

use std::marker::PhantomData;

use super::interpreter::{CellId, Decided, parts};
use super::observed::Observed;
use super::strategy::{Action, Game, Probe};
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::calculus::build::{
    abstraction, app, binder, boolean, case, fold, hole, if_, inj, let_in, pair, proj, seq, unfold, unit, var,
};
use crate::paper::calculus::typing::takes;
use crate::paper::calculus::{Language, Side, Symbol, Tag, Term, Type, deep};
use crate::tools::generation::{inhabitant, shrink, tidy};

/// A context under which one term ends and the other provably does not.
#[derive(Clone)]
pub struct Witness<L: Language> {
    pub context: Term<L>,
    pub runs: [Run<L>; 2],
}

impl<L: Observed> Witness<L> {
    /// Runs `context` on both terms. Running out of fuel is never a witness.
    pub fn confirm(
        context: &Term<L>,
        [a, b]: &[Term<L>; 2],
        conditions: Conditions,
    ) -> Result<Option<Self>, Interrupted> {
        let runs = [run(&context.plug(a), conditions)?, run(&context.plug(b), conditions)?];
        Ok(runs[0].is_told_from(&runs[1]).then(|| Witness { context: context.clone(), runs }))
    }

    pub fn shrunk(
        self,
        terms: &[Term<L>; 2],
        ty: Option<Type>,
        conditions: Conditions,
    ) -> Result<Self, Interrupted> {
        let steps = self.runs[0].steps.max(self.runs[1].steps);
        if steps > 20_000 || terms.iter().any(|term| term.size() > 5_000) {
            return Ok(self);
        }
        let quick = conditions.at_most(2 * steps + 200);
        let works = |context: &Term<L>| {
            Ok(ty.is_none_or(|ty| takes(context, ty)) && Witness::confirm(context, terms, quick)?.is_some())
        };
        let context = tidy(&shrink(self.context.clone(), works)?);
        Ok(Witness::confirm(&context, terms, conditions)?.unwrap_or(self))
    }
}

/// The context for a term of type `ty`.
pub fn context<L: Observed>(game: &Game, ty: Option<Type>) -> Term<L> {
    Writer { game, language: PhantomData }.path(hole(), ty, &game.opponent.path)
}

struct Writer<'g, 't, L: Language> {
    game: &'g Game<'t>,
    language: PhantomData<L>,
}

/// `term`, of type `ty`, with an `unfold` for each `mu` at the root of that.
fn unfolded<L: Language>(term: Term<L>, ty: Option<Type>) -> Term<L> {
    ty.into_iter().flat_map(Type::folds).fold(term, |term, _| unfold(term))
}

impl<L: Observed> Writer<'_, '_, L> {
    fn path(&mut self, subject: Term<L>, ty: Option<Type>, probes: &[Probe]) -> Term<L> {
        let fail = || L::failure(None);
        let Some((probe, rest)) = probes.split_first() else {
            return let_in(Symbol::new("_"), ty, subject, unit());
        };
        let (subject, [left, right]) = (unfolded(subject, ty), parts(ty));
        deep(|| match *probe {
            Probe::Apply(argument) => {
                let argument = self.value(argument);
                self.path(app(subject, argument), right, rest)
            }
            Probe::Project(side) => self.path(proj(side, subject), side.pick(left, right), rest),
            Probe::Expect(Tag::Sum, wanted) => {
                let arm = |side: Side| {
                    (
                        binder("x"),
                        if side == wanted { self.path(var(0), side.pick(left, right), rest) } else { fail() },
                    )
                };
                case(subject, ty.map(Type::structure), Side::BOTH.map(arm))
            }
            Probe::Expect(Tag::Bool, side) => {
                if_(subject, side.pick(unit(), fail()), side.pick(fail(), unit()))
            }
            Probe::Expect(..) => seq(subject, unit()),
        })
    }

    fn value(&mut self, id: CellId) -> Term<L> {
        let cell = self.game.cells[id];
        let body = self.game.opponent.bodies.iter().find(|(function, _)| *function == id);
        if matches!((cell.content, body), (None | Some(Decided::Unit | Decided::Function), None)) {
            let any = |ty| {
                inhabitant(ty, true, &mut |ty| L::failure(Some(ty))).unwrap_or_else(|| L::failure(Some(ty)))
            };
            return cell.ty.map_or_else(unit, any);
        }
        let value = deep(|| match (cell.content, body) {
            (_, Some((_, body))) => abstraction(binder("x"), parts(cell.ty)[0], self.node(*body)),
            (Some(Decided::Bool(b)), _) => boolean(b),
            (Some(Decided::Pair(first, second)), _) => pair(self.value(first), self.value(second)),
            (Some(Decided::Inj(side, content)), _) => {
                inj(side, cell.ty.map(Type::structure), self.value(content))
            }
            _ => unit(),
        });
        let folds: Vec<Type> = cell.ty.into_iter().flat_map(Type::folds).collect();
        folds.into_iter().rfold(value, |value, ty| fold(ty, value))
    }

    fn node(&mut self, node: usize) -> Term<L> {
        let (node, x) = (self.game.opponent.nodes[node], binder("x"));
        deep(|| match node.action {
            None => L::failure(node.result),
            Some(Action::Return(cell)) => self.value(cell),
            Some(Action::Call { function, ty, argument, then }) => let_in(
                x.name,
                parts(ty)[1],
                app(unfolded(var(function), ty), self.value(argument)),
                self.node(then),
            ),
            Some(Action::Inspect { variable, ty, form, branches: [left, right] }) => match form {
                Tag::Bool => if_(unfolded(var(variable), ty), self.node(left), self.node(right)),
                Tag::Sum => case(
                    unfolded(var(variable), ty),
                    ty.map(Type::structure),
                    [(x, self.node(left)), (x, self.node(right))],
                ),
                Tag::Prod => {
                    let second = let_in(
                        x.name,
                        parts(ty)[1],
                        proj(Side::Right, unfolded(var(variable + 1), ty)),
                        self.node(left),
                    );
                    let_in(x.name, parts(ty)[0], proj(Side::Left, unfolded(var(variable), ty)), second)
                }
                Tag::Unk | Tag::Unit | Tag::Fun => seq(unfolded(var(variable), ty), self.node(left)),
            },
        })
    }
}
