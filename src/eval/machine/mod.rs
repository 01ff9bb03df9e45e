//! The machine: compiled code, flat closures and an explicit stack, counting the stepper's steps.
//!
//! Its state is a program counter, a frame pointer, a stack and a heap, all of [`word::Word`]s.
//! A frame holds the argument, then a copy of what the closure captured, then temporaries; the
//! word below it says where to return. Slots fill in order, so every word below the top is a live
//! value and the collector needs no maps.
//!
//! Steps are added up at compile time and charged at calls, returns and joins. A run can overshoot
//! its fuel by a block, which is harmless: nothing has an effect, and the count decides the outcome.
//!
//! `execute` is the inner loop. It leaves to the engine here for all that is rare: unfolding a
//! name, collecting, growing the stack, polling for an interrupt and looking for a repeated call.

mod code;
mod compaction;
mod compile;
mod core;
mod direct;
mod execute;
mod exit;
mod heap;
mod liveness;
mod loading;
mod losses;
mod op;
mod provenance;
mod readback;
mod reentry;
mod registers;
mod story;
mod tracking;
mod watch;
mod word;

pub use losses::{Losses, Need, Needed, track_losses};
pub use op::Role;
pub use story::{Event, Link, Story, story};

use self::code::{Code, Mode};
use self::core::{BASE, Core};
use self::exit::Exit;
use self::provenance::Provenance;
use self::watch::Watch;
use self::word::Word;
use super::{Exhausted, Fault, Interrupted, Limits, Outcome, Proof, Run};
use crate::paper::calculus::typing::type_of;
use crate::paper::calculus::{Kind, Language, Term};

/// The most that a run may hold alive, in stack, heap and code.
pub const MEMORY_LIMIT_MIB: usize = 256;
const MEMORY_LIMIT: usize = (MEMORY_LIMIT_MIB << 20) / size_of::<Word>();
const STEPS_BETWEEN_POLLS: u64 = 1 << 18;

/// Runs a closed term.
pub fn run<L: Language>(term: &Term<L>, limits: Limits) -> Result<Run<L>, Interrupted> {
    let empty = tracing::field::Empty;
    let span =
        tracing::debug_span!("run", language = %L::LANG, fuel = limits.fuel, outcome = empty, steps = empty);
    let _entered = span.enter();
    let run = match term.kind() {
        // These are read back as they are, so they need no machine.
        Kind::Unit | Kind::Bool(_) | Kind::Lam(..) => Run { outcome: Outcome::Value(term.clone()), steps: 0 },
        _ => {
            let mut machine = Machine::new(term, Mode::Plain, None, None);
            let stop = machine.drive(limits)?;
            machine.report(stop, limits)?
        }
    };
    span.record("outcome", run.outcome.name()).record("steps", run.steps);
    Ok(run)
}

struct Machine<L: Language> {
    term: Term<L>,
    code: Code<L>,
    core: Core,
    watch: Watch,
    provenance: Option<Provenance>,
    /// The step count at which the core's budget reaches zero.
    horizon: i64,
}

/// An outcome in the machine's own terms.
#[derive(Clone, Copy)]
enum Stop {
    Value(Word),
    Wrong(Option<Word>),
    Diverges(Proof),
    OutOfFuel(Exhausted),
    /// Only a run with provenance stops like this.
    Lost(Word),
}

impl<L: Language> Machine<L> {
    fn new(term: &Term<L>, mode: Mode, program: Option<&Term<L>>, provenance: Option<Provenance>) -> Self {
        let mut code = Code::new(program, provenance.is_some());
        let core = Core {
            has_provenance: provenance.is_some(),
            is_plain: mode == Mode::Plain,
            ..Core::new(code.compile_main(term, mode))
        };
        Machine { term: term.clone(), code, core, watch: Watch::default(), provenance, horizon: 0 }
    }

    fn steps(&self) -> u64 {
        (self.horizon - self.core.budget) as u64
    }

    /// Makes the core stop at the first call that takes the count past `steps`.
    fn pause_after(&mut self, steps: i64) {
        self.core.budget = steps - self.steps() as i64;
        self.horizon = steps;
    }

    fn drive(&mut self, limits: Limits) -> Result<(Stop, u64), Interrupted> {
        let mut next_poll = STEPS_BETWEEN_POLLS;
        let (stop, uncharged) = loop {
            let analysis = self.core.needs.len() * 2 + self.provenance.as_ref().map_or(0, Provenance::words);
            if self.core.fp + self.code.words() + analysis > MEMORY_LIMIT {
                break (Stop::OutOfFuel(Exhausted::Memory), 0);
            }
            self.core.reserve(&self.code);
            match self.core.execute(&self.code.ops, &self.code.capture_lists, &self.code.directs) {
                Exit::Halt(value) => break (Stop::Value(value), 0),
                Exit::Omega(cause) => {
                    break (Stop::Diverges(Proof::Omega(cause)), self.code.site(self.core.pc).uncharged);
                }
                Exit::Wrong(met) => {
                    let site = self.code.site(self.core.pc);
                    let in_context = !site.is_tail || self.core.fp > BASE;
                    break (
                        Stop::Wrong(met),
                        site.uncharged + u32::from(met.is_some()) + u32::from(in_context),
                    );
                }
                Exit::Unfold(unit) => {
                    limits.poll("steps", self.steps())?;
                    self.code.compile_unit(unit);
                }
                Exit::HeapFull { top, words } => {
                    limits.poll("steps", self.steps())?;
                    let code = (&self.code.ops[..], &self.code.capture_lists[..]);
                    if self.core.collect(code, top, words, self.watch.roots(), limits)? > Some(MEMORY_LIMIT) {
                        break (Stop::OutOfFuel(Exhausted::Memory), 0);
                    }
                }
                // The next round of this loop grows the stack.
                Exit::StackFull => {}
                Exit::Track(track) => {
                    if let Some(lost) =
                        self.provenance.as_mut().and_then(|it| it.follow(track, &mut self.core))
                    {
                        break (Stop::Lost(lost), 0);
                    }
                    self.core.pc += 1;
                }
                Exit::WatchedCallReturned => {
                    self.core.pc = self.watch.returned(&mut self.core);
                    self.pause_after(self.steps() as i64 - 1);
                }
                Exit::Entered => {
                    let steps = self.steps();
                    if steps > limits.fuel {
                        break (Stop::OutOfFuel(Exhausted::Steps), 0);
                    }
                    if steps >= next_poll {
                        limits.poll("steps", steps)?;
                        next_poll = steps + STEPS_BETWEEN_POLLS;
                    }
                    let frame_words = |entry| self.code.entry_words(entry);
                    if let Some(proof) = self.watch.entered(&mut self.core, steps, frame_words) {
                        break (Stop::Diverges(proof), 0);
                    }
                    self.pause_after(limits.fuel.min(next_poll).min(self.watch.next_round()) as i64);
                }
            }
        };
        let steps = self.steps() + u64::from(uncharged);
        Ok(if steps > limits.fuel { (Stop::OutOfFuel(Exhausted::Steps), limits.fuel) } else { (stop, steps) })
    }

    fn report(&self, (stop, steps): (Stop, u64), limits: Limits) -> Result<Run<L>, Interrupted> {
        let read = |value| readback::read(value, || type_of(&self.term), &self.core, &self.code, limits);
        let outcome = match stop {
            Stop::Value(value) | Stop::Lost(value) => Outcome::Value(read(value)?),
            Stop::Wrong(met) => Outcome::Wrong(Fault {
                at: self.code.site(self.core.pc).term.clone(),
                met: met.map(read).transpose()?,
            }),
            Stop::Diverges(proof) => Outcome::Diverges(proof),
            Stop::OutOfFuel(exhausted) => Outcome::OutOfFuel(exhausted),
        };
        Ok(Run { outcome, steps })
    }
}
