//! The two halves of the back-translation's correctness, which the proof of preservation needs.
//!
//! It is conservative (≲) if it ends only where the target does, at any level. It is precise (≳) if it ends
//! wherever the target does, at a level above the target's steps.

use super::endings::Party;
use super::programs::{observers, producers};
use super::{Attempted, Probed, Specimen, Yield};
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::backtranslation::is_too_large_to_emulate;
use crate::paper::calculus::build::{abstraction, binder, hole, operation, unit};
use crate::paper::calculus::typing::has_type;
use crate::paper::calculus::{Level, Operation, Power, Source, Tag, Target, Term, Type};
use crate::tools::generation::{Generator, shrink, tidy};
use crate::tools::levels::Experiment;

/// A context and its back-translation, of which only one ends.
pub struct Disagreement {
    pub ty: Type,
    pub term: Term<Source>,
    pub context: Term<Target>,
    pub level: Level,
    pub source: Run<Source>,
    pub target: Run<Target>,
}

#[derive(Clone, Copy)]
enum Half {
    ConservativeAt(Level),
    /// At so many levels above the target's steps.
    PreciseAbove(Level),
}

pub fn conservative(specimen: &Specimen, conditions: Conditions) -> Probed<Disagreement> {
    probe(specimen, &[1, 2, 3, 20, 0].map(Half::ConservativeAt), conditions)
}

pub fn precise(specimen: &Specimen, conditions: Conditions) -> Probed<Disagreement> {
    probe(specimen, &[1, 30].map(Half::PreciseAbove), conditions)
}

fn probe(specimen: &Specimen, claims: &[Half], conditions: Conditions) -> Probed<Disagreement> {
    let mut tried = Yield::default();
    // At level 0 nothing can be injected, so a listed context must not reach its hole.
    let avoids_hole =
        |claim: &Half| matches!((specimen, claim), (Specimen::Listed(_), Half::ConservativeAt(0)));
    for alike in claims.chunk_by(|a, b| avoids_hole(a) == avoids_hole(b)) {
        let cases = cases_of(specimen, avoids_hole(&alike[0]), conditions)?;
        for (claim, case) in alike.iter().flat_map(|claim| cases.iter().map(move |case| (claim, case))) {
            if tried.add(claim.test(case, conditions)?) {
                return Ok(tried);
            }
        }
    }
    Ok(tried)
}

/// An experiment, and the run of its target.
struct Targeted(Experiment, Run<Target>);

impl Targeted {
    fn new(
        ty: Type,
        term: &Term<Source>,
        context: &Term<Target>,
        conditions: Conditions,
    ) -> Result<Targeted, Interrupted> {
        let experiment = Experiment::closed(context, term, ty, conditions.dialect);
        let target = run(&experiment.target(), conditions)?;
        Ok(Targeted(experiment, target))
    }
}

fn cases_of(
    specimen: &Specimen,
    avoids_hole: bool,
    conditions: Conditions,
) -> Result<Vec<Targeted>, Interrupted> {
    let (ty, terms, contexts) = match specimen {
        Specimen::Listed(number) => {
            let result = if avoids_hole { abstraction(binder("_"), None, hole()) } else { hole() };
            let (producer, depth) = producers().swap_remove(*number);
            let mut contexts = observers(&producer, &result, depth);
            for tag in Tag::ALL[1..].iter().filter(|_| conditions.dialect.powers.has(Power::Tests)) {
                contexts.extend(observers(&operation(Operation::Is(*tag), [producer.clone()]), &result, 0));
            }
            (Type::unit(), vec![unit()], contexts)
        }
        Specimen::Route(route) => (route.ty, route.faithful(Party::Value), route.hostile(Party::Context)),
        Specimen::Random(seed) => {
            let mut generator = Generator::new(*seed);
            let ty = generator.ty(2);
            (ty, vec![generator.source(ty, 3)], vec![generator.hostile_context(ty), generator.context(ty)])
        }
    };
    let pairs = terms.iter().flat_map(|term| contexts.iter().map(move |context| (term, context)));
    pairs.map(|(term, context)| Targeted::new(ty, term, context, conditions)).collect()
}

impl Half {
    fn test(
        self,
        Targeted(it, target): &Targeted,
        conditions: Conditions,
    ) -> Result<Attempted<Disagreement>, Interrupted> {
        let level = match (self, target.ends()) {
            _ if is_too_large_to_emulate(&it.context, it.dialect.variant) => return Ok(Attempted::Undecided),
            (Half::ConservativeAt(level), Some(false)) => level,
            (Half::PreciseAbove(margin), Some(true)) => target.steps + margin,
            _ => return Ok(Attempted::Undecided),
        };
        let source = run(&it.source(level), conditions)?;
        Ok(match source.ends() {
            None => Attempted::Undecided,
            same if same == target.ends() => Attempted::Passed,
            Some(_) => Attempted::Refutes(Disagreement {
                ty: it.program.source_type(),
                term: it.program.term.clone(),
                context: it.context.clone(),
                level,
                source,
                target: target.clone(),
            }),
        })
    }
}

impl Disagreement {
    pub fn shrunk(self, conditions: Conditions) -> Result<Self, Interrupted> {
        let claim = match self.target.value() {
            Some(_) => Half::PreciseAbove(self.level - self.target.steps),
            None => Half::ConservativeAt(self.level),
        };
        let witness = |term: &_, context: &_| {
            claim
                .test(&Targeted::new(self.ty, term, context, conditions)?, conditions)
                .map(Attempted::witness)
        };
        let context = shrink(self.context.clone(), |it| Ok(witness(&self.term, it)?.is_some()))?;
        let term =
            shrink(self.term.clone(), |it| Ok(has_type(it, self.ty) && witness(it, &context)?.is_some()))?;
        Ok(witness(&tidy(&term), &tidy(&context))?.unwrap_or(self))
    }
}
