//! The analysis run once more, as far as the first event that a level is too low for, to find out
//! which value was lost there and how.
//!
//! In this run a value carries the number of a [`Pedigree`] in place of its loss. A value gets a higher
//! loss from the function or the pair that it passes through, so its record points at that one's.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use crate::eval::heap::Word;
use crate::eval::machine::{BASE, Core, Follower, Kinship, Ledger, Occasion, Pc, Track};
use crate::paper::calculus::{Level, Piece, Shape, Side};

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Pedigree {
    pub loss: u32,
    pub made: Occasion,
    pub crossing: Option<Transit>,
    /// For a value in `extract`: the record that it would have if nothing but `extract` had touched it.
    extracted: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Transit {
    pub kinship: Kinship,
    pub at: Occasion,
    pub holder: u32,
    pub holders_form: Piece,
    /// Which part of a pair, where no instruction says so.
    pub side: Option<Side>,
}

pub struct Provenance {
    level: Level,
    records: Vec<Pedigree>,
    numbers: FxHashMap<Pedigree, u32>,
    /// What the next wrapper's argument crosses inside of.
    within: Option<Transit>,
}

impl Provenance {
    pub fn new(level: Level) -> Self {
        Provenance { level, records: vec![Pedigree::default()], numbers: FxHashMap::default(), within: None }
    }

    pub fn record(&self, number: u32) -> Pedigree {
        self.records[number as usize]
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
                let mut cut = self.inside(whole, Kinship::Part, record.made);
                cut.crossing = cut.crossing.map(|crossing| Transit { side: Some(side), ..crossing });
                parts.push(self.raised(core.heap[whole.payload() + side as usize], cut));
            }
            whole.piece()
        });
        found
    }

    fn marked(&mut self, value: Word, record: Pedigree) -> Word {
        value.with_loss(self.number(record))
    }

    /// Equal records are one, so a loop that gets no deeper makes no more of them.
    fn number(&mut self, record: Pedigree) -> u32 {
        *self.numbers.entry(record).or_insert_with(|| {
            self.records.push(record);
            self.records.len() as u32 - 1
        })
    }
}

impl Follower for Provenance {
    fn follow(&mut self, track: Track, core: &mut Core) -> Option<Word> {
        let frame = Cell::from_mut(&mut core.stack[core.fp - BASE..]).as_slice_of_cells();
        let (level, value) = track.apply(frame, core.pc as Pc, &mut core.site, self)?;
        (Level::from(level) > self.level).then_some(value)
    }

    fn words(&self) -> usize {
        self.records.len() * 16
    }
}

impl Ledger for Provenance {
    type Cut = Pedigree;

    fn loss(&self, value: Word) -> u32 {
        self.of(value).loss
    }

    fn of(&self, value: Word) -> Pedigree {
        self.record(value.high())
    }

    /// The record of what passes through `holder`, apart from where it was made.
    fn inside(&self, holder: Word, kinship: Kinship, at: Occasion) -> Pedigree {
        let crossing =
            Transit { kinship, at, holder: holder.high(), holders_form: holder.piece(), side: None };
        Pedigree { loss: self.of(holder).loss + 1, crossing: Some(crossing), ..Pedigree::default() }
    }

    /// Only the deepest cut counts. Of two equal ones, the first is the one that lost something.
    fn raised(&mut self, value: Word, cut: Pedigree) -> Word {
        let old = self.of(value);
        if cut.loss > old.loss { self.marked(value, Pedigree { made: old.made, ..cut }) } else { value }
    }

    fn crossed(&mut self, value: Word, depth: u32, is_injected: bool) -> Word {
        let (old, crossing) = (self.of(value), self.within.take().filter(|_| depth > 0));
        let crossed = Pedigree { loss: depth, made: old.made, crossing, extracted: None };
        let new = match is_injected || old.loss < depth {
            true => crossed,
            false => Pedigree { extracted: Some(self.number(crossed)), ..old },
        };
        self.marked(value, new)
    }

    fn made(&mut self, value: Word, made: Occasion) -> Word {
        self.marked(value, Pedigree { made, ..Pedigree::default() })
    }

    fn enter(&mut self, holder: Word, kinship: Kinship, at: Occasion) {
        let number = self.of(holder).extracted.unwrap_or(holder.high());
        self.within = Some(Transit { kinship, at, holder: number, holders_form: holder.piece(), side: None });
    }
}
