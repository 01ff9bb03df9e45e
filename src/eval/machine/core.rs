//! The machine's state between runs of the inner loop: its stack, its heap and its place in them.

use super::code::Code;
use super::liveness::Liveness;
use super::op::{HALT, Pc};
use super::registers::NARROW_FRAME;
use super::word::Word;
use crate::paper::calculus::Language;

/// The frame pointer of the main term: below it lie one record and one return word.
pub const BASE: usize = 2;

pub struct Core {
    pub pc: usize,
    pub fp: usize,
    pub stack: Vec<Word>,
    /// The room that every frame is given, its return word included.
    pub frame_words: usize,
    pub heap: Vec<Word>,
    pub heap_top: usize,
    pub generations: Generations,
    /// The values of names for pairs and sums.
    pub cells: Vec<Word>,
    /// Steps until the next pause. Calls leave when it is negative.
    pub budget: i64,
    /// Calls to this entry leave, so that the watch can compare them.
    pub watched: usize,
    /// Each event of the analysis that needed a higher level than all before it.
    pub needs: Vec<RawNeed>,
    pub need: u32,
    /// The innermost call written in the context that has not returned, or 0.
    pub site: Pc,
    /// Whether the instructions of the analysis are left to the driver.
    pub has_provenance: bool,
    /// Whether the high half of a word is a path, and not a loss.
    pub is_plain: bool,
}

#[derive(Clone, Copy)]
pub struct RawNeed {
    pub level: u32,
    pub pc: Pc,
    pub site: Pc,
}

/// What the collector keeps from one collection to the next.
#[derive(Default)]
pub struct Generations {
    /// Where the young objects start.
    pub old_top: usize,
    /// The old objects are collected too once they reach this many words.
    pub old_limit: usize,
    /// How many more times the young are taken to be alive, without a look.
    pub unseen_left: u32,
    /// That number when it was last set. It doubles for as long as most of the young survive.
    pub unseen: u32,
    pub survivors: Vec<Word>,
    pub liveness: Liveness,
}

impl Core {
    pub fn new(entry: Pc) -> Self {
        let mut stack = vec![Word::UNIT; NARROW_FRAME + 64];
        stack[BASE - 1] = Word::record(0, HALT);
        Core {
            pc: entry as usize,
            fp: BASE,
            stack,
            frame_words: NARROW_FRAME,
            heap: vec![Word::UNIT; 64],
            heap_top: 0,
            generations: Generations::default(),
            cells: Vec::new(),
            budget: 0,
            watched: usize::MAX,
            needs: Vec::new(),
            need: 0,
            site: 0,
            has_provenance: false,
            is_plain: true,
        }
    }

    /// Makes room for this frame and the next, and for the cells of all code so far.
    pub fn reserve<L: Language>(&mut self, code: &Code<L>) {
        self.frame_words = NARROW_FRAME.max(1 + code.largest_frame as usize);
        let margin = code.largest_frame as usize + self.frame_words;
        if self.stack.len() <= self.fp + margin {
            self.stack.resize(self.fp + (self.fp / 2).clamp(64, 1 << 20) + margin, Word::UNIT);
        }
        self.cells.resize(code.cells as usize, Word::EMPTY);
    }
}
