//! The analysis run once more, as far as the first event that a level is too low for, to find out
//! which value was lost there and how.
//!
//! In this run a value carries the number of a [`Record`] in place of its loss. A value gets a higher
//! loss from the function or the pair that it passes through, so its record points at that one's.

use rustc_hash::FxHashMap;

use super::core::{BASE, Core};
use super::op::{Pc, Role, Slot, Track};
use super::word::Word;
use crate::paper::calculus::{Level, Piece, Shape, Side};

/// An instruction, and the user's call that was under way.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Moment {
    pub pc: Pc,
    pub call: Pc,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Record {
    pub loss: u32,
    pub made: Moment,
    pub crossing: Option<Crossing>,
    /// For a value in `extract`: the record that it would have if nothing but `extract` had touched it.
    extracted: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Crossing {
    pub role: Role,
    pub at: Moment,
    pub holder: u32,
    pub holders_form: Piece,
    /// Which part of a pair, where no instruction says so.
    pub side: Option<Side>,
}

pub struct Provenance {
    level: Level,
    records: Vec<Record>,
    numbers: FxHashMap<Record, u32>,
    /// What the next wrapper's argument crosses inside of.
    within: Option<Crossing>,
}

impl Provenance {
    pub fn new(level: Level) -> Self {
        Provenance { level, records: vec![Record::default()], numbers: FxHashMap::default(), within: None }
    }

    pub fn record(&self, number: u32) -> Record {
        self.records[number as usize]
    }

    /// Roughly its memory.
    pub fn words(&self) -> usize {
        self.records.len() * 16
    }

    /// Does what the instruction at which `core` stands does. Gives the value that it needs, if that is lost.
    pub fn follow(&mut self, track: Track, core: &mut Core) -> Option<Word> {
        let now = Moment { pc: core.pc as Pc, call: core.site };
        let (frame, at) = (&mut core.stack[core.fp - BASE..], |slot: Slot| BASE + slot as usize);
        let mut needed = None;
        match track {
            Track::Eliminate { value } => needed = Some(frame[at(value)]),
            Track::Part { part, whole } => {
                frame[at(part)] = self.raised(frame[at(part)], self.inside(frame[at(whole)], Role::Part, now))
            }
            Track::Call { to, function, argument, is_site }
            | Track::TailCall { to, function, argument, is_site } => {
                let (function, is_tail) = (frame[at(function)], matches!(track, Track::TailCall { .. }));
                let argument = self.raised(frame[at(argument)], self.inside(function, Role::Argument, now));
                let (record, pending) =
                    if is_tail { (0, frame[0]) } else { (at(to), Word::record(core.site as usize, 0)) };
                frame[record] = self.raised(pending, self.inside(function, Role::Result, now));
                frame[at(to) + usize::from(!is_tail)] = argument;
                core.site = if is_site { now.pc } else { core.site };
                needed = Some(function);
            }
            Track::Name { to } => frame[at(to)] = Word::record(core.site as usize, 0),
            Track::Returned { to } => {
                let pending = frame[at(to)];
                frame[at(to)] = self.raised(frame[at(to) + 1], self.of(pending));
                core.site = pending.payload() as Pc;
            }
            Track::Made { value } => {
                frame[at(value)] = self.marked(frame[at(value)], Record { made: now, ..Record::default() })
            }
            Track::Within { holder, role } => {
                let holder = frame[at(holder)];
                let number = self.of(holder).extracted.unwrap_or(holder.high());
                self.within = Some(Crossing {
                    role,
                    at: now,
                    holder: number,
                    holders_form: holder.piece(),
                    side: None,
                });
            }
            Track::Cross { depth, is_injected } => {
                let (old, crossing) = (self.of(frame[at(0)]), self.within.take().filter(|_| depth > 0));
                let crossed = Record { loss: depth, made: old.made, crossing, extracted: None };
                let new = match is_injected || old.loss < depth {
                    true => crossed,
                    false => Record { extracted: Some(self.number(crossed)), ..old },
                };
                frame[at(0)] = self.marked(frame[at(0)], new);
                return (Level::from(depth) >= self.level).then_some(frame[at(0)]);
            }
            Track::Injected { value, .. } => {
                frame[at(value)] = frame[at(value)].with_loss(frame[at(0)].high())
            }
        }
        needed.filter(|value| Level::from(self.of(*value).loss) >= self.level)
    }

    /// The first part of a finished run's value that this level does not keep.
    pub fn first_unknown(&mut self, value: Word, core: &Core) -> Option<Word> {
        let mut found = None;
        Shape::grow(self.raised(value, self.of(core.stack[BASE - 2])), Shape::LIMIT, |whole, parts| {
            let record = self.of(whole);
            found = found.or((Level::from(record.loss) >= self.level).then_some(whole));
            if found.is_some() {
                return Piece::Unknown;
            }
            for side in Side::BOTH.into_iter().take(whole.piece().arity()) {
                let mut cut = self.inside(whole, Role::Part, record.made);
                cut.crossing = cut.crossing.map(|crossing| Crossing { side: Some(side), ..crossing });
                parts.push(self.raised(core.heap[whole.payload() + side as usize], cut));
            }
            whole.piece()
        });
        found
    }

    fn of(&self, value: Word) -> Record {
        self.record(value.high())
    }

    /// The record of what passes through `holder`, apart from where it was made.
    fn inside(&self, holder: Word, role: Role, at: Moment) -> Record {
        let crossing = Crossing { role, at, holder: holder.high(), holders_form: holder.piece(), side: None };
        Record { loss: self.of(holder).loss + 1, crossing: Some(crossing), ..Record::default() }
    }

    /// Only the deepest cut counts. Of two equal ones, the first is the one that lost something.
    fn raised(&mut self, value: Word, cut: Record) -> Word {
        let old = self.of(value);
        if cut.loss > old.loss { self.marked(value, Record { made: old.made, ..cut }) } else { value }
    }

    fn marked(&mut self, value: Word, record: Record) -> Word {
        value.with_loss(self.number(record))
    }

    /// Equal records are one, so a loop that gets no deeper makes no more of them.
    fn number(&mut self, record: Record) -> u32 {
        *self.numbers.entry(record).or_insert_with(|| {
            self.records.push(record);
            self.records.len() as u32 - 1
        })
    }
}
