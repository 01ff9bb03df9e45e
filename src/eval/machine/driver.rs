//! Drives the inner loop, and does for it all that is rare.

use num_bigint::BigUint;

use super::code::{Code, Mode};
use super::conversions::Conversions;
use super::core::Core;
use super::crossing::Crossing;
use super::exit::Exit;
use super::op::{BASE, Op, Slot, Track, WRAPPED_RESULT};
use super::readback;
use super::watch::Watch;
use crate::eval::heap::{MEMORY_LIMIT, Word};
use crate::eval::{Conditions, Exhausted, Fault, Interrupted, Outcome, Proof, Run};
use crate::paper::calculus::typing::type_of;
use crate::paper::calculus::{Language, Level, Term};

const STEPS_BETWEEN_POLLS: u64 = 1 << 18;
const TASKS_BETWEEN_POLLS: u64 = 1 << 16;
/// In words.
const ROOM_TO_CROSS: usize = 16;

pub struct Machine<L: Language> {
    term: Term<L>,
    pub code: Code<L>,
    pub core: Core,
    watch: Watch,
    /// The step count at which the core's budget reaches zero.
    horizon: i64,
    meter: Meter,
    crossing: Crossing,
    /// How much of the count was charged for crossings.
    crossed: u64,
}

/// What the fuel pays for.
#[derive(Clone, Copy, PartialEq)]
pub enum Meter {
    Steps,
    /// The same, with each conversion run by its own code.
    Literal,
    /// The steps that are really taken, and each task of a crossing.
    Work,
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
    /// The run must be made again, literally.
    Misuse,
}

impl<L: Language> Machine<L> {
    #[inline(always)]
    fn new(term: &Term<L>, mode: Mode, mut code: Code<L>) -> Self {
        let entry = code.compile_main(term, mode);
        let core =
            Core { has_provenance: code.has_provenance, is_plain: mode == Mode::Plain, ..Core::new(entry) };
        Machine {
            term: term.clone(),
            code,
            core,
            watch: Watch::default(),
            horizon: 0,
            meter: Meter::Steps,
            crossing: Crossing::default(),
            crossed: 0,
        }
    }

    pub(super) fn plain(term: &Term<L>, meter: Meter, conditions: Conditions) -> Self {
        let mut code = Code::new(None, false, conditions.dialect);
        code.joins_conversions = meter != Meter::Literal;
        Machine { meter, ..Machine::new(term, Mode::Plain, code) }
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
            if self.core.fp + self.core.large_words + self.code.words() + analysis > MEMORY_LIMIT {
                break (Finish::OutOfFuel(Exhausted::Memory), 0);
            }
            let steps = self.steps();
            self.core.reserve(&self.code, steps);
            match self.core.execute(&self.code.ops, &self.code.capture_lists) {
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
                    if !self.collect(top, words, conditions)? {
                        break (Finish::OutOfFuel(Exhausted::Memory), 0);
                    }
                }
                Exit::Crossing => {
                    if let Some(stop) = self.cross(conditions)? {
                        break (stop, 0);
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
                    if let Some(proof) =
                        self.watch.entered(&mut self.core, steps, steps - self.crossed, frame_words)
                    {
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

    /// Says whether what is alive is within the limit.
    fn collect(&mut self, top: Slot, words: usize, conditions: Conditions) -> Result<bool, Interrupted> {
        conditions.poll("steps", self.steps())?;
        let code = (&self.code.ops[..], &self.code.capture_lists[..]);
        Ok(self.core.collect(code, top, words, self.watch.roots(), conditions)? <= Some(MEMORY_LIMIT))
    }

    /// Does the `Convert` or the `Cross` at the program counter.
    #[expect(clippy::wildcard_enum_match_arm, reason = "the inner loop leaves for these two alone")]
    fn cross(&mut self, conditions: Conditions) -> Result<Option<Finish>, Interrupted> {
        let op = self.code.ops[self.core.pc];
        let (to, argument, top) = match op {
            Op::Convert { to, argument, .. } => (to, argument, to.max(argument + 1)),
            Op::Cross { is_argument: true } => (0, 0, WRAPPED_RESULT),
            _ => (WRAPPED_RESULT, WRAPPED_RESULT, WRAPPED_RESULT + 1),
        };
        // A crossing only grows the heap, so it starts with some room.
        if self.core.heap.len() < self.core.heap_top + ROOM_TO_CROSS
            && !self.collect(top, ROOM_TO_CROSS, conditions)?
        {
            return Ok(Some(Finish::OutOfFuel(Exhausted::Memory)));
        }
        let frame = &self.core.stack[self.core.fp..];
        let stack = match op {
            Op::Convert { from, is_up, .. } => Conversions::one(from.into(), is_up),
            Op::Cross { is_argument: true } => {
                let stack = Conversions::captured([frame[2], frame[3]]);
                // Each wrapper is called.
                self.crossing.steps.add(stack.length(&self.core), 1);
                stack.reversed(&self.core.heap)
            }
            _ => Conversions::captured([frame[2], frame[3]]),
        };
        self.crossing.begin(frame[argument as usize], stack);
        loop {
            let Ok((tasks, value)) = self.crossing.go_on(TASKS_BETWEEN_POLLS, &mut self.core) else {
                return Ok(Some(Finish::Misuse));
            };
            let charge = match self.meter {
                Meter::Work => tasks,
                Meter::Steps | Meter::Literal => self.crossing.steps.take(conditions.fuel + 1),
            };
            (self.core.budget, self.crossed) = (self.core.budget - charge as i64, self.crossed + charge);
            match value {
                _ if self.steps() > conditions.fuel => return Ok(Some(Finish::OutOfFuel(Exhausted::Steps))),
                _ if self.core.heap_top > MEMORY_LIMIT / 2 * 3 => {
                    return Ok(Some(Finish::OutOfFuel(Exhausted::Memory)));
                }
                None => conditions.poll("steps", self.steps())?,
                Some(value) => {
                    self.core.stack[self.core.fp + to as usize] = value;
                    self.core.pc += 1;
                    return Ok(None);
                }
            }
        }
    }

    pub(super) fn has_crossed(&self) -> bool {
        self.crossed > 0
    }

    /// The steps of a run that has done this much `work`.
    pub(super) fn all_steps(&self, work: u64) -> BigUint {
        &self.crossing.steps.large + self.crossing.steps.small + (work - self.crossed)
    }

    pub fn report(
        &self,
        (stop, steps): (Finish, u64),
        conditions: Conditions,
    ) -> Result<Run<L>, Interrupted> {
        let is_whole = self.meter != Meter::Work;
        let read = |value| {
            readback::read(value, || type_of(&self.term), is_whole, &self.core, &self.code, conditions)
        };
        let outcome = match stop {
            Finish::Value(value) | Finish::Lost(value) => Outcome::Value(read(value)?),
            Finish::Wrong(met) => Outcome::Wrong(Fault {
                at: self.code.site(self.core.pc).term.clone(),
                met: met.map(read).transpose()?,
            }),
            Finish::Diverges(proof) => Outcome::Diverges(proof),
            Finish::OutOfFuel(exhausted) => Outcome::OutOfFuel(exhausted),
            Finish::Misuse => Outcome::OutOfFuel(Exhausted::Steps),
        };
        Ok(Run { outcome, steps })
    }
}
