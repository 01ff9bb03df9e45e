//! Contextual equivalence: proved, refuted by a context that was run, or left open.
//!
//! `docs/equivalence.md` gives the argument for each method, and says where it is complete.

mod choices;
mod congruence;
mod effort;
mod interpreter;
mod search;
mod simulation;
mod strategy;
mod witness;

pub use search::Coverage;
pub use witness::Witness;

use self::effort::Effort;
use self::search::Search;
use self::witness::Observed;
use super::level::{Experiment, Least};
use crate::backtranslation::backtranslate;
use crate::calculus::build::hole;
use crate::calculus::{Flaw, Language, Level, Source, Target, Term, Type};
use crate::compiler::{compile, erase};
use crate::eval::{Interrupted, Limits, Run, run};

#[derive(Clone)]
pub enum Verdict<L: Language> {
    Equivalent(Grounds),
    Different(Witness<L>),
    Unknown(Coverage),
}

/// The kind of proof.
#[derive(Clone, Copy)]
pub enum Grounds {
    SameTerm,
    NeitherEnds,
    Exhaustive {
        contexts: u64,
    },
    Simulation {
        cases: u64,
    },
    /// The terms differ only in closed parts, each pair of which is proved equivalent.
    Congruence,
    /// Theorem 6.2, after this many attacks were tried in vain.
    Theorem {
        attacks: u64,
    },
}

pub struct Comparison {
    pub source: Verdict<Source>,
    pub erased: Verdict<Target>,
    pub compiled: Verdict<Target>,
    /// For a context that tells the compiled terms apart: its back-translation on each term.
    pub back_translated: Option<(Level, [Run<Source>; 2])>,
}

impl<L: Language> Verdict<L> {
    pub fn name(&self) -> &'static str {
        match self {
            Verdict::Equivalent(_) => "equivalent",
            Verdict::Different(_) => "different",
            Verdict::Unknown(_) => "unknown",
        }
    }

    pub fn coverage(&self) -> Option<Coverage> {
        match self {
            Verdict::Unknown(coverage) => Some(*coverage),
            _ => None,
        }
    }

    pub fn witness(&self) -> Option<&Witness<L>> {
        match self {
            Verdict::Different(witness) => Some(witness),
            _ => None,
        }
    }
}

/// Compares two λτ terms of type `ty` three ways, in about `milliseconds` at most.
pub fn compare_all(
    terms: &[Term<Source>; 2],
    ty: Type,
    flaw: Option<Flaw>,
    milliseconds: u64,
    limits: Limits,
) -> Result<Comparison, Interrupted> {
    let mut source = compare(terms, Some(ty), milliseconds * 65 / 100, limits)?;
    if let Verdict::Unknown(_) = source {
        let mut attempts = 0..4;
        let mut prove = |parts: &[Term<Source>; 2], ty| match attempts.next() {
            Some(_) => {
                Ok(matches!(compare(parts, Some(ty), milliseconds / 50, limits)?, Verdict::Equivalent(_)))
            }
            None => Ok(false),
        };
        if congruence::are_congruent(terms, &mut prove)? {
            source = Verdict::Equivalent(Grounds::Congruence);
        }
    }
    let in_target = |terms: [Term<Target>; 2], milliseconds, is_settled| {
        let known =
            source.witness().map(|witness| Witness::confirm(&erase(&witness.context), &terms, limits));
        match known.transpose()?.flatten() {
            Some(witness) => Ok(Verdict::Different(witness)),
            None if is_settled => attack(&terms, milliseconds, limits),
            None => compare(&terms, None, milliseconds, limits),
        }
    };
    let erased = in_target(terms.each_ref().map(erase), milliseconds * 12 / 100, false)?;
    let is_settled = matches!(source, Verdict::Equivalent(_)) && flaw.is_none();
    let compiled = terms.each_ref().map(|term| compile(term, ty, flaw));
    let compiled = in_target(compiled, milliseconds * if is_settled { 3 } else { 12 } / 100, is_settled)?;

    let mut back_translated = None;
    if let Some(Witness { context, runs }) = compiled.witness() {
        let experiments = terms.each_ref().map(|term| Experiment::closed(context, term, ty, flaw));
        let ending = usize::from(runs[0].value().is_none());
        if let Least::Level(n) = experiments[ending].analyse(limits)?.least() {
            back_translated =
                Some((n, [run(&experiments[0].source(n), limits)?, run(&experiments[1].source(n), limits)?]));
            if let Verdict::Unknown(_) = source {
                let witness = Witness::confirm(&backtranslate(ty, n, context, flaw), terms, limits)?;
                source = witness.map_or(source, Verdict::Different);
            }
        }
    }
    Ok(Comparison { source, erased, compiled, back_translated })
}

/// Compares two closed terms, which in λτ have type `ty`.
pub fn compare<L: Observed>(
    terms: &[Term<L>; 2],
    ty: Option<Type>,
    milliseconds: u64,
    limits: Limits,
) -> Result<Verdict<L>, Interrupted> {
    let _span = tracing::debug_span!("compare", language = %L::LANG, milliseconds).entered();
    let mut effort = Effort::new(milliseconds, limits);
    if terms[0].same_as(&terms[1]) {
        return Ok(Verdict::Equivalent(Grounds::SameTerm));
    }
    let values = match evaluate(terms, limits)? {
        Ok(values) => values,
        Err(verdict) => return Ok(verdict),
    };
    let mut search = Search::new(terms, &values, ty);
    // An untyped context has more values to offer than the search tries, so that is never a proof.
    let is_exhausted = |search: &Search<L>| search.coverage.is_complete && ty.is_some();
    let mut witness = search.deepen(effort.up_to(2))?;
    if witness.is_none() && !is_exhausted(&search) {
        if let Some(cases) = simulation::prove(&values, ty, effort.up_to(20))? {
            return Ok(Verdict::Equivalent(Grounds::Simulation { cases }));
        }
        witness = search.deepen(effort.up_to(60))?;
    }
    if witness.is_none() && !search.coverage.is_complete {
        witness = search.sample(effort.up_to(100))?;
    }
    Ok(match witness {
        Some(witness) => Verdict::Different(witness.shrunk(terms, ty, limits)?),
        None if is_exhausted(&search) => {
            Verdict::Equivalent(Grounds::Exhaustive { contexts: search.coverage.contexts })
        }
        None => Verdict::Unknown(search.coverage),
    })
}

/// Looks for a context that tells two compiled terms apart, although the theorem says there is none.
fn attack(
    terms: &[Term<Target>; 2],
    milliseconds: u64,
    limits: Limits,
) -> Result<Verdict<Target>, Interrupted> {
    let by_theorem = |attacks| Verdict::Equivalent(Grounds::Theorem { attacks });
    let values = match evaluate(terms, limits)? {
        Ok(values) => values,
        Err(different @ Verdict::Different(_)) => return Ok(different),
        Err(_) => return Ok(by_theorem(1)),
    };
    let mut search = Search::new(terms, &values, None);
    let witness = search.deepen(&mut Effort::new(milliseconds, limits))?;
    Ok(witness.map_or(by_theorem(search.coverage.contexts), Verdict::Different))
}

/// The values of both terms, erased; or the verdict, if they do not both have one.
fn evaluate<L: Observed>(
    terms: &[Term<L>; 2],
    limits: Limits,
) -> Result<Result<[Term<Target>; 2], Verdict<L>>, Interrupted> {
    let runs = [run(&terms[0], limits)?, run(&terms[1], limits)?];
    Ok(match runs.each_ref().map(|run| (run.ends(), run.value().filter(|value| value.is_closed()))) {
        [(_, Some(a)), (_, Some(b))] => Ok([a, b].map(L::erased)),
        [(Some(false), _), (Some(false), _)] => Err(Verdict::Equivalent(Grounds::NeitherEnds)),
        [(Some(a), _), (Some(b), _)] if a != b => Err(Verdict::Different(Witness { context: hole(), runs })),
        _ => Err(Verdict::Unknown(Coverage { contexts: 1, ran_out_of_fuel: true, ..Coverage::default() })),
    })
}
