//! A context that tells two terms apart: it is run, and made small.

use super::observed::Observed;
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::calculus::typing::takes;
use crate::paper::calculus::{Index, Kind, Language, Term, Type, deep};
use crate::tools::generation::{shrink, tidy};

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
        let context = tidy(&without_idle_lets(&shrink(self.context.clone(), works)?));
        Ok(Witness::confirm(&context, terms, conditions)?.unwrap_or(self))
    }
}

/// Shrinking keeps each binder around a hole. The terms here are closed, so those that nothing uses can go.
fn without_idle_lets<L: Language>(context: &Term<L>) -> Term<L> {
    if let Kind::App(function, bound) = context.kind()
        && let Kind::Lam(_, body) = function.kind()
        && bound.is_value()
        && bound.holes() == 0
        && !body.mentions(Index(0))
    {
        return deep(|| without_idle_lets(&body.substitute(bound)));
    }
    if context.holes() == 0 {
        context.clone()
    } else {
        deep(|| context.map(|part, _| without_idle_lets(part)))
    }
}
