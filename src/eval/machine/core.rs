//! The machine's state between runs of the inner loop: its stack, its heap and its place in them.

use num_bigint::BigUint;

use super::code::Code;
use super::liveness::Liveness;
use super::op::{BASE, HALT, Pc};
use super::registers::NARROW_FRAME;
use crate::eval::heap::{Generations, Word};
use crate::paper::calculus::Language;

/// Narrow frames make each step cheaper, but most runs end before that pays for the larger stack.
const SHORT_RUN: u64 = 500;

pub struct Core {
    pub pc: usize,
    pub fp: usize,
    pub stack: Vec<Word>,
    /// The room that every frame is given, its return word included.
    pub frame_words: usize,
    pub heap: Vec<Word>,
    pub heap_top: usize,
    pub generations: Generations,
    pub liveness: Liveness,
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
    /// The lengths of stacks of conversions that do not fit in a word, and roughly their memory.
    pub large_numbers: Vec<BigUint>,
    pub large_words: usize,
}

#[derive(Clone, Copy)]
pub struct RawNeed {
    pub level: u32,
    pub pc: Pc,
    pub site: Pc,
}

impl Core {
    pub fn new(entry: Pc) -> Self {
        let mut stack = Vec::from([Word::UNIT; 64]);
        stack[BASE - 1] = Word::record(0, HALT);
        Core {
            pc: entry as usize,
            fp: BASE,
            stack,
            frame_words: 0,
            heap: Vec::from([Word::UNIT; 64]),
            heap_top: 0,
            generations: Generations::default(),
            liveness: Liveness::default(),
            cells: Vec::new(),
            budget: 0,
            watched: usize::MAX,
            needs: Vec::new(),
            need: 0,
            site: 0,
            has_provenance: false,
            is_plain: true,
            large_numbers: Vec::new(),
            large_words: 0,
        }
    }

    /// A new object. It never collects, so no other object moves.
    pub fn allocate(&mut self, tag: u32, words: &[Word]) -> Word {
        let (start, end) = (self.heap_top, self.heap_top + words.len());
        if self.heap.len() < end {
            self.heap.resize(end, Word::UNIT);
        }
        self.heap[start..end].copy_from_slice(words);
        self.heap_top = end;
        Word::new(tag, start)
    }

    /// Makes room for this frame and the next, and for the cells of all code so far.
    pub fn reserve<L: Language>(&mut self, code: &Code<L>, steps: u64) {
        let least = if steps > SHORT_RUN { NARROW_FRAME } else { 0 };
        self.frame_words = least.max(1 + code.largest_frame as usize);
        let margin = code.largest_frame as usize + self.frame_words;
        if self.stack.len() <= self.fp + margin {
            self.stack.resize(self.fp + (self.fp / 2).clamp(64, 1 << 20) + margin, Word::UNIT);
        }
        self.cells.resize(code.cells as usize, Word::EMPTY);
    }
}
