//! Writes a strategy out as a context, runs it, and makes it small.

use rustc_hash::FxHashMap;

use super::interpreter::{CellId, Content, form_of_type, parts};
use super::observed::Observed;
use super::strategy::{Action, Game, Probe};
use crate::calculus::build::{
    abstraction, app, binder, boolean, hole, if_, inj, let_in, pair, proj, seq, unit, var,
};
use crate::calculus::{Kind, Language, Side, Symbol, Tag, Term, Type, deep};
use crate::eval::{Interrupted, Limits, Run, run};
use crate::generation::{shrink, tidy};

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
        limits: Limits,
    ) -> Result<Option<Self>, Interrupted> {
        let runs = [run(&context.plug(a), limits)?, run(&context.plug(b), limits)?];
        let differ = matches!((runs[0].ends(), runs[1].ends()), (Some(a), Some(b)) if a != b);
        Ok(differ.then(|| Witness { context: context.clone(), runs }))
    }

    pub fn shrunk(self, terms: &[Term<L>; 2], ty: Option<Type>, limits: Limits) -> Result<Self, Interrupted> {
        let steps = self.runs[0].steps.max(self.runs[1].steps);
        if steps > 20_000 || terms.iter().any(|term| term.size() > 5_000) {
            return Ok(self);
        }
        let quick = limits.at_most(2 * steps + 200);
        let works = |context: &Term<L>| {
            Ok(L::accepts(context, ty) && Witness::confirm(context, terms, quick)?.is_some())
        };
        let context = tidy(&shrink(self.context.clone(), works)?);
        Ok(Witness::confirm(&context, terms, limits)?.unwrap_or(self))
    }
}

pub fn context<L: Observed>(game: &Game) -> Term<L> {
    let mut writer = Writer { game, defaults: FxHashMap::default() };
    writer.path(hole(), &game.opponent.path)
}

struct Writer<'g, 't, L: Language> {
    game: &'g Game<'t>,
    defaults: FxHashMap<Type, Term<L>>,
}

impl<L: Observed> Writer<'_, '_, L> {
    fn path(&mut self, subject: Term<L>, probes: &[Probe]) -> Term<L> {
        let fail = || L::failure(None);
        let Some((probe, rest)) = probes.split_first() else {
            return let_in(Symbol::new("_"), subject, unit());
        };
        deep(|| match *probe {
            Probe::Apply(argument) => {
                let argument = self.value(argument);
                self.path(app(subject, argument), rest)
            }
            Probe::Project(side) => self.path(proj(side, subject), rest),
            Probe::Expect(Tag::Sum, wanted) => {
                let arm = |side| (binder("x"), if side == wanted { self.path(var(0), rest) } else { fail() });
                Term::new(Kind::Case(subject, Side::BOTH.map(arm)))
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
        deep(|| match (cell.content, body) {
            (_, Some((_, body))) => abstraction(binder("x"), parts(cell.ty)[0], self.node(*body)),
            (Some(Content::Bool(b)), _) => boolean(b),
            (Some(Content::Pair(first, second)), _) => pair(self.value(first), self.value(second)),
            (Some(Content::Inj(side, content)), _) => inj(side, self.value(content)),
            _ => self.any_value(cell.ty),
        })
    }

    fn any_value(&mut self, ty: Option<Type>) -> Term<L> {
        let (Some(whole), [left, right]) = (ty, parts(ty)) else { return unit() };
        if let Some(known) = self.defaults.get(&whole) {
            return known.clone();
        }
        let value = deep(|| match form_of_type(whole) {
            Tag::Bool => boolean(true),
            Tag::Prod => pair(self.any_value(left), self.any_value(right)),
            Tag::Sum => inj(Side::Left, self.any_value(left)),
            Tag::Fun => abstraction(binder("_"), left, L::failure(right)),
            Tag::Unk | Tag::Unit => unit(),
        });
        self.defaults.entry(whole).or_insert(value).clone()
    }

    fn node(&mut self, node: usize) -> Term<L> {
        let (node, x) = (self.game.opponent.nodes[node], binder("x"));
        deep(|| match node.action {
            None => L::failure(node.result),
            Some(Action::Return(cell)) => self.value(cell),
            Some(Action::Call { function, argument, then }) => {
                let_in(x.name, app(var(function), self.value(argument)), self.node(then))
            }
            Some(Action::Inspect { variable, form, branches: [left, right] }) => match form {
                Tag::Bool => if_(var(variable), self.node(left), self.node(right)),
                Tag::Sum => {
                    Term::new(Kind::Case(var(variable), [(x, self.node(left)), (x, self.node(right))]))
                }
                Tag::Prod => {
                    let second = let_in(x.name, proj(Side::Right, var(variable + 1)), self.node(left));
                    let_in(x.name, proj(Side::Left, var(variable)), second)
                }
                _ => seq(var(variable), self.node(left)),
            },
        })
    }
}
