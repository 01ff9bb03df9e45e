//! Is `inject` still `protect`, and `extract` still `confine` (lemma 5.9)?
//!
//! One value crosses by each, and is then used in the same way. At a level above the target's steps the
//! two runs must agree. At a lower one, the λτ run may diverge, but may not end where the target does not.

use super::endings::Party;
use super::{Attempted, Probed, Specimen, Yield};
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::backtranslation::{emulate, extract, inject};
use crate::paper::calculus::build::{app, let_in, var};
use crate::paper::calculus::{Level, Source, Symbol, Target, Term, Type};
use crate::paper::clauses::Head;
use crate::paper::compiler::{confine, erase, protect};
use crate::tools::generation::{shrink, tidy};

#[derive(Clone)]
pub struct Handover {
    /// `inject`, with a λτ value and a λu context; or `extract`, with a λu value and a λτ context.
    pub head: Head,
    pub ty: Type,
    pub typed: Term<Source>,
    pub untyped: Term<Target>,
}

pub struct Mismatch {
    pub crossing: Handover,
    pub level: Level,
    pub source: Run<Source>,
    pub target: Run<Target>,
}

pub fn probe(probe: &Specimen, conditions: Conditions) -> Probed<Mismatch> {
    let mut tried = Yield::default();
    let Specimen::Route(route) = probe else { return Ok(tried) };
    // Deeper down, only the levels that are high enough are tried.
    let low_levels = if route.depth() <= 1 { 0..route.depth() as Level + 3 } else { 0..0 };
    for (head, typed, untyped) in
        [(Head::Extract, Party::Context, Party::Value), (Head::Inject, Party::Value, Party::Context)]
    {
        let (faithful, hostile) = (route.faithful(typed), route.hostile(untyped));
        for (typed, untyped) in faithful.iter().flat_map(|it| hostile.iter().map(move |other| (it, other))) {
            let crossing = Handover { head, ty: route.ty, typed: typed.clone(), untyped: untyped.clone() };
            // A `let` costs its value a level, so only this hands `extract` an `unk` above level 0.
            let bound = (head == Head::Extract).then(|| Handover {
                untyped: let_in(Symbol::new("x"), None, untyped.clone(), var(0)),
                ..crossing.clone()
            });
            let low = [&crossing]
                .into_iter()
                .chain(&bound)
                .flat_map(|it| low_levels.clone().map(move |n| (it, Some(n))));
            for (crossing, level) in std::iter::once((&crossing, None)).chain(low) {
                if tried.add(crossing.mismatch(level, conditions)?) {
                    return Ok(tried);
                }
            }
        }
    }
    Ok(tried)
}

impl Handover {
    /// Without a level, at one that is high enough.
    fn mismatch(
        &self,
        low: Option<Level>,
        conditions: Conditions,
    ) -> Result<Attempted<Mismatch>, Interrupted> {
        let Handover { head, ty, typed, untyped } = self;
        let target = match head {
            Head::Inject => untyped.plug(&app(protect(*ty, conditions.dialect.variant), erase(typed))),
            _ => erase(typed).plug(&app(confine(*ty, conditions.dialect.variant), untyped.clone())),
        };
        let target = run(&target, conditions)?;
        // Round levels share their helpers.
        let level = low.unwrap_or((target.steps + 1).next_multiple_of(100));
        let source = match head {
            Head::Inject => emulate(level, untyped, conditions.dialect.variant)
                .plug(&app(inject(*ty, level, conditions.dialect.variant), typed.clone())),
            _ => typed.plug(&app(
                extract(*ty, level, conditions.dialect.variant),
                emulate(level, untyped, conditions.dialect.variant),
            )),
        };
        let source = run(&source, conditions)?;
        let differ = match (source.ends(), target.ends()) {
            (Some(true), Some(false)) => true,
            (Some(false), Some(true)) => low.is_none(),
            (None, _) | (_, None) => return Ok(Attempted::Undecided),
            _ => false,
        };
        Ok(differ.then(|| Mismatch { crossing: self.clone(), level, source, target }).into())
    }
}

impl Mismatch {
    pub fn shrunk(self, conditions: Conditions) -> Result<Self, Interrupted> {
        let low =
            Some(self.level).filter(|level| *level <= self.target.steps || self.source.value().is_some());
        let with = |untyped: &Term<Target>| Handover {
            untyped: untyped.clone(),
            typed: tidy(&self.crossing.typed),
            ..self.crossing.clone()
        };
        let untyped = shrink(self.crossing.untyped.clone(), |it| {
            Ok(with(it).mismatch(low, conditions)?.witness().is_some())
        })?;
        Ok(with(&tidy(&untyped)).mismatch(low, conditions)?.witness().unwrap_or(self))
    }
}
