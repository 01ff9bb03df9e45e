//! The two ways to run a closed term: with fuel for its steps, or to count them however many there are.

use num_bigint::BigUint;

use super::driver::{Finish, Machine, Meter};
use crate::eval::stepper::run_by_steps;
use crate::eval::{Conditions, Interrupted, Outcome, Proof, Run};
use crate::paper::calculus::{Kind, Language, Term};

/// A loop that is proved within this many steps is proved again with every conversion run, so that the steps
/// which the proof names are those at which their code is seen to repeat.
const MOST_REPROVED: u64 = 1_000_000;

pub fn run<L: Language>(term: &Term<L>, conditions: Conditions) -> Result<Run<L>, Interrupted> {
    let empty = tracing::field::Empty;
    let span = tracing::debug_span!(target: "uval::eval::machine::driver", "run", language = %L::LANG, fuel = conditions.fuel, outcome = empty, steps = empty);
    let _entered = span.enter();
    // These are read back as they are, so they need no machine.
    let run = if matches!(term.kind(), Kind::Unit | Kind::Bool(_) | Kind::Lam(..)) {
        Run { outcome: Outcome::Value(term.clone()), steps: 0 }
    } else if term.powers().has_effects() {
        run_by_steps(term, conditions)?
    } else {
        on_machine(term, conditions)?
    };
    span.record("outcome", run.outcome.name()).record("steps", run.steps);
    Ok(run)
}

fn on_machine<L: Language>(term: &Term<L>, conditions: Conditions) -> Result<Run<L>, Interrupted> {
    let literally = |conditions| {
        let mut machine = Machine::plain(term, Meter::Literal, conditions);
        let stop = machine.drive(None, conditions)?;
        machine.report(stop, conditions)
    };
    let mut machine = Machine::plain(term, Meter::Steps, conditions);
    let stop = machine.drive(None, conditions)?;
    match stop {
        (Finish::Misuse, _) => return literally(conditions),
        (Finish::Diverges(Proof::SameState(_) | Proof::SameRedex(_)), ..=MOST_REPROVED)
            if machine.has_crossed() =>
        {
            let again = literally(conditions.at_most(10 * MOST_REPROVED))?;
            if again.ends().is_some() {
                return Ok(again);
            }
        }
        _ => {}
    }
    machine.report(stop, conditions)
}

/// How a run ends, when it has all the steps that it needs.
#[derive(Clone)]
pub struct Counted<L: Language> {
    /// Absent if it has none. A function in it is cut off inside its first wrapper.
    pub value: Option<Term<L>>,
    pub steps: BigUint,
}

/// The fuel pays for the machine's own work, and not for the steps that it counts. Gives what it has used, too.
pub fn count<L: Language>(
    term: &Term<L>,
    conditions: Conditions,
) -> Result<(Option<Counted<L>>, u64), Interrupted> {
    let mut machine = Machine::plain(term, Meter::Work, conditions);
    let (stop, work) = machine.drive(None, conditions)?;
    let run = machine.report((stop, work), conditions)?;
    let counted = run.ends().map(|_| Counted { value: run.value().cloned(), steps: machine.all_steps(work) });
    Ok((counted, work))
}
