//! A value of the machine, in one word.
//!
//! ```text
//!  63            32 31             3 2   0
//! |      loss      |    payload     | tag |
//! ```
//!
//! The loss is zero except in the least-level analysis. Return addresses and closure headers are
//! words too, with the tag of `unit`, so the collector passes over them.

use crate::calculus::{Piece, Side};

#[derive(Clone, Copy, Default)]
pub struct Word(u64);

pub mod tag {
    pub const UNIT: u32 = 0;
    pub const BOOL: u32 = 1;
    /// A function that captures nothing; the payload is its entry.
    pub const CODE: u32 = 2;
    /// What the collector leaves in the first word of an object that it has copied.
    pub const MOVED: u32 = 3;
    // From here on the payload is a heap address.
    pub const INL: u32 = 4;
    pub const INR: u32 = 5;
    pub const PAIR: u32 = 6;
    /// A header with the entry and the number of captures, then the captures.
    pub const CLOSURE: u32 = 7;
}

impl Word {
    pub const UNIT: Word = Word::new(tag::UNIT, 0);
    pub const FALSE: Word = Word::new(tag::BOOL, 0);
    pub const TRUE: Word = Word::new(tag::BOOL, 1);
    /// Not a value: a name's cell before its first use.
    pub const EMPTY: Word = Word::new(tag::UNIT, 1);

    pub const fn new(tag: u32, payload: usize) -> Word {
        Word((payload as u64) << 3 | tag as u64)
    }

    pub fn from_bits(bits: u32) -> Word {
        Word(bits.into())
    }

    /// Two numbers that are not a value: `payload` and, where a value has its loss, `high`.
    pub fn record(payload: usize, high: u32) -> Word {
        Word::new(tag::UNIT, payload).with_loss(high)
    }

    pub fn injection_tag(side: Side) -> u32 {
        side.pick(tag::INL, tag::INR)
    }

    pub fn tag(self) -> u32 {
        self.bits() & 7
    }

    pub fn payload(self) -> usize {
        (self.bits() >> 3) as usize
    }

    /// The value without its loss.
    pub fn bits(self) -> u32 {
        self.0 as u32
    }

    pub fn high(self) -> u32 {
        (self.0 >> 32) as u32
    }

    pub fn loss(self) -> u32 {
        self.high()
    }

    pub fn with_loss(self, loss: u32) -> Word {
        Word(u64::from(loss) << 32 | u64::from(self.bits()))
    }

    pub fn with_loss_at_least(self, loss: u32) -> Word {
        self.with_loss(self.loss().max(loss))
    }

    /// The loss of what is taken from this value, and the level needed to take it.
    pub fn deeper(self) -> u32 {
        self.loss().saturating_add(1)
    }

    /// The outermost form of a value.
    pub fn piece(self) -> Piece {
        match self.tag() {
            tag::UNIT => Piece::Unit,
            tag::BOOL => Piece::Bool(self.payload() == 1),
            tag::INL => Piece::Inj(Side::Left),
            tag::INR => Piece::Inj(Side::Right),
            tag::PAIR => Piece::Pair,
            _ => Piece::Function,
        }
    }

    pub fn is_pointer(self) -> bool {
        self.tag() >= tag::INL
    }

    /// Where in `heap` the object lies that this pointer names.
    pub fn object(self, heap: &[Word]) -> std::ops::Range<usize> {
        let start = self.payload();
        let words = match self.tag() {
            tag::PAIR => 2,
            tag::CLOSURE => 1 + heap[start].payload(),
            _ => 1,
        };
        start..start + words
    }
}
