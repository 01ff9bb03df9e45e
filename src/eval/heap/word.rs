//! A value of the machine, in one word.
//!
//! ```text
//!  63            32 31             3 2   0
//! |  loss or path  |    payload     | tag |
//! ```
//!
//! In the least-level analysis, the high half is the value's loss. In a plain run it may be a *path*:
//! injections around the rest of the word, outermost first from bit 0 up to a closing 1 bit. So a UVal's
//! tag takes no memory. Return addresses and closure headers are
//! words too, with the tag of `unit`, so the collector passes over them.

use crate::paper::calculus::{Piece, Side};

#[derive(Clone, Copy, Default, PartialEq)]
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

    pub const LARGEST_NUMBER: u64 = (1 << 60) - 1;

    /// A number that is not a value. Its high half is a whole path, so two are equal values only if they are equal.
    pub fn number(number: u64) -> Word {
        Word::record(number as usize & 0x1FFF_FFFF, 1 << 31 | (number >> 29) as u32)
    }

    #[inline]
    pub fn as_number(self) -> u64 {
        u64::from(self.high() & !(1 << 31)) << 29 | self.payload() as u64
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

    /// The value as a run sees it: without its loss, or with its path.
    #[inline(always)]
    pub fn seen<const IS_PLAIN: bool>(self) -> Word {
        if IS_PLAIN { self } else { Word::from_bits(self.bits()) }
    }

    #[inline(always)]
    pub fn is<const IS_PLAIN: bool>(self, tag: u32) -> bool {
        self.seen::<IS_PLAIN>().0 & (u64::MAX << 32 | 7) == u64::from(tag)
    }

    /// A word that has no path, under `path`.
    #[inline(always)]
    pub fn under(self, path: u32) -> Word {
        self.with_loss(path)
    }

    /// Without the first `count` injections of its path.
    #[inline(always)]
    pub fn peeled(self, count: u32) -> Word {
        let rest = self.high() >> count;
        self.under(if rest == 1 { 0 } else { rest })
    }

    /// In a plain run: the side and the content of an injection.
    #[inline(always)]
    pub fn split(self, heap: &[Word]) -> Option<(Side, Word)> {
        match (self.high(), self.tag()) {
            (0, tag::INL) => Some((Side::Left, heap[self.payload()])),
            (0, tag::INR) => Some((Side::Right, heap[self.payload()])),
            (0, _) => None,
            (path, _) => Some((Side::BOTH[path as usize & 1], self.peeled(1))),
        }
    }

    #[inline]
    pub fn loss(self) -> u32 {
        self.high()
    }

    #[inline]
    pub fn with_loss(self, loss: u32) -> Word {
        Word(u64::from(loss) << 32 | u64::from(self.bits()))
    }

    #[inline]
    pub fn with_loss_at_least(self, loss: u32) -> Word {
        self.with_loss(self.loss().max(loss))
    }

    /// The loss of what is taken from this value, and the level needed to take it.
    #[inline]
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
    #[inline]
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
