//! Drives the inner loop, and does for it all that is rare.

use super::code::{Code, Mode};
use super::core::Core;
use super::exit::Exit;
use super::op::BASE;
use super::op::Track;
use super::readback;
use super::watch::Watch;
use crate::eval::heap::{MEMORY_LIMIT, Word};
use crate::eval::{Conditions, Exhausted, Fault, Interrupted, Outcome, Proof, Run};
use crate::paper::calculus::typing::type_of;
use crate::paper::calculus::{Kind, Language, Level, Term};

const STEPS_BETWEEN_POLLS: u64 = 1 << 18;

/// Runs a closed term.
pub fn run<L: Language>(term: &Term<L>, conditions: Conditions) -> Result<Run<L>, Interrupted> {
    let empty = tracing::field::Empty;
    let span = tracing::debug_span!("run", language = %L::LANG, fuel = conditions.fuel, outcome = empty, steps = empty);
    let _entered = span.enter();
    // These are read back as they are, so they need no machine.
    let run = if matches!(term.kind(), Kind::Unit | Kind::Bool(_) | Kind::Lam(..)) {
        Run { outcome: Outcome::Value(term.clone()), steps: 0 }
    } else {
        let mut machine = Machine::new(term, Mode::Plain, Code::new(None, false, conditions.dialect));
        let stop = machine.drive(None, conditions)?;
        machine.report(stop, conditions)?
    };
    span.record("outcome", run.outcome.name()).record("steps", run.steps);
    Ok(run)
}

pub struct Machine<L: Language> {
    term: Term<L>,
    pub code: Code<L>,
    pub core: Core,
    watch: Watch,
    /// The step count at which the core's budget reaches zero.
    horizon: i64,
}

/// Does the instructions of the analysis in place of the inner loop, and can stop the run at one.
pub trait Follower {
    /// Gives the value that the instruction needs, if that is lost.
    fn follow(&mut self, track: Track, core: &mut Core) -> Option<Word>;
    /// Roughly its memory.
    fn words(&self) -> usize;
}

/// An outcome in the machine's own terms.
#[derive(Clone, Copy)]
pub enum Finish {
    Value(Word),
    Wrong(Option<Word>),
    Diverges(Proof),
    OutOfFuel(Exhausted),
    /// Only a run with a follower stops like this.
    Lost(Word),
}

impl<L: Language> Machine<L> {
    fn new(term: &Term<L>, mode: Mode, mut code: Code<L>) -> Self {
        let entry = code.compile_main(term, mode);
        let core =
            Core { has_provenance: code.has_provenance, is_plain: mode == Mode::Plain, ..Core::new(entry) };
        Machine { term: term.clone(), code, core, watch: Watch::default(), horizon: 0 }
    }

    /// For `context[program]`, with the instructions of the analysis. A loop is followed until level `n` is
    /// too low for it, or never will be.
    pub fn tracking(
        [context, program]: [&Term<L>; 2],
        n: Level,
        has_provenance: bool,
        conditions: Conditions,
    ) -> Self {
        let code = Code::new(Some(program), has_provenance, conditions.dialect);
        Machine { watch: Watch::for_level(n), ..Machine::new(&context.plug(program), Mode::Context, code) }
    }

    fn steps(&self) -> u64 {
        (self.horizon - self.core.budget) as u64
    }

    /// Makes the core stop at the first call that takes the count past `steps`.
    fn pause_after(&mut self, steps: i64) {
        self.core.budget = steps - self.steps() as i64;
        self.horizon = steps;
    }

    pub fn drive(
        &mut self,
        mut follower: Option<&mut dyn Follower>,
        conditions: Conditions,
    ) -> Result<(Finish, u64), Interrupted> {
        let mut next_poll = STEPS_BETWEEN_POLLS;
        let (stop, uncharged) = loop {
            let analysis = self.core.needs.len() * 2 + follower.as_ref().map_or(0, |it| it.words());
            if self.core.fp + self.code.words() + analysis > MEMORY_LIMIT {
                break (Finish::OutOfFuel(Exhausted::Memory), 0);
            }
            self.core.reserve(&self.code);
            match self.core.execute(&self.code.ops, &self.code.capture_lists, &self.code.directs) {
                Exit::Halt(value) => break (Finish::Value(value), 0),
                Exit::Omega(cause) => {
                    break (Finish::Diverges(Proof::Omega(cause)), self.code.site(self.core.pc).uncharged);
                }
                Exit::Wrong(met) => {
                    let site = self.code.site(self.core.pc);
                    let in_context = !site.is_tail || self.core.fp > BASE;
                    break (
                        Finish::Wrong(met),
                        site.uncharged + u32::from(met.is_some()) + u32::from(in_context),
                    );
                }
                Exit::Load(chunk) => {
                    conditions.poll("steps", self.steps())?;
                    self.code.compile_chunk(chunk);
                }
                Exit::HeapFull { top, words } => {
                    conditions.poll("steps", self.steps())?;
                    let code = (&self.code.ops[..], &self.code.capture_lists[..]);
                    if self.core.collect(code, top, words, self.watch.roots(), conditions)?
                        > Some(MEMORY_LIMIT)
                    {
                        break (Finish::OutOfFuel(Exhausted::Memory), 0);
                    }
                }
                // The next round of this loop grows the stack.
                Exit::StackFull => {}
                Exit::Track(track) => {
                    if let Some(lost) = follower.as_mut().and_then(|it| it.follow(track, &mut self.core)) {
                        break (Finish::Lost(lost), 0);
                    }
                    self.core.pc += 1;
                }
                Exit::WatchedCallReturned => {
                    self.core.pc = self.watch.returned(&mut self.core);
                    self.pause_after(self.steps() as i64 - 1);
                }
                Exit::Entered => {
                    let steps = self.steps();
                    if steps > conditions.fuel {
                        break (Finish::OutOfFuel(Exhausted::Steps), 0);
                    }
                    if steps >= next_poll {
                        conditions.poll("steps", steps)?;
                        next_poll = steps + STEPS_BETWEEN_POLLS;
                    }
                    let frame_words = |entry| self.code.entry_words(entry);
                    if let Some(proof) = self.watch.entered(&mut self.core, steps, frame_words) {
                        break (Finish::Diverges(proof), 0);
                    }
                    self.pause_after(conditions.fuel.min(next_poll).min(self.watch.next_round()) as i64);
                }
            }
        };
        let steps = self.steps() + u64::from(uncharged);
        Ok(if steps > conditions.fuel {
            (Finish::OutOfFuel(Exhausted::Steps), conditions.fuel)
        } else {
            (stop, steps)
        })
    }

    pub fn report(
        &self,
        (stop, steps): (Finish, u64),
        conditions: Conditions,
    ) -> Result<Run<L>, Interrupted> {
        let read = |value| readback::read(value, || type_of(&self.term), &self.core, &self.code, conditions);
        let outcome = match stop {
            Finish::Value(value) | Finish::Lost(value) => Outcome::Value(read(value)?),
            Finish::Wrong(met) => Outcome::Wrong(Fault {
                at: self.code.site(self.core.pc).term.clone(),
                met: met.map(read).transpose()?,
            }),
            Finish::Diverges(proof) => Outcome::Diverges(proof),
            Finish::OutOfFuel(exhausted) => Outcome::OutOfFuel(exhausted),
        };
        Ok(Run { outcome, steps })
    }
}
