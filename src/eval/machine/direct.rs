//! `upgrade`, `downgrade` and the `case_…` tools, done directly and charged their exact steps.
//!
//! The result is the very value that their code would give. Whenever that code could do anything else
//! (pause, collect, unfold a name, diverge, go wrong), this gives up, and the code runs instead.

use super::op::Pc;
use crate::eval::heap::{Word, tag};
use crate::paper::calculus::{Side, Tag};

#[derive(Clone, Copy)]
pub enum Direct {
    /// Its code has not been compiled yet.
    Unready,
    /// At level 0, where the result is `unk[0]`, or a tagged `unk` one level up or more.
    Forget {
        is_tagged: bool,
    },
    /// Above level 0, with the same conversion one level down, and the code that it wraps a function in.
    Convert {
        inner: u32,
        wrapper: Pc,
        level: u32,
    },
    Take(Tag),
}

/// The data that was last converted and came out the same. Every conversion that is deep enough for it
/// does that, in the same steps, so it crosses the rest of a stack of wrappers without being walked again.
struct Unchanged {
    value: Word,
    steps: i64,
    /// The least level that holds all of it.
    height: u32,
}

/// What the shortcuts keep from one exit to the next. Only an exit can move an object.
pub struct Shortcuts<'a> {
    /// Once a shortcut has given up this is empty, so none is tried until the next exit, which is never far.
    pub table: &'a [Direct],
    unchanged: Unchanged,
}

impl<'a> Shortcuts<'a> {
    pub fn new(table: &'a [Direct]) -> Self {
        Shortcuts { table, unchanged: Unchanged { value: Word::EMPTY, steps: 0, height: u32::MAX } }
    }
}

pub struct Shortcut<'a, 'b> {
    pub kept: &'a mut Shortcuts<'b>,
    /// How many levels the conversion has needed so far.
    pub height: u32,
    pub heap: &'a mut [Word],
    pub heap_top: usize,
    pub budget: i64,
}

/// A deeper value is left to the code, which has a stack that can grow.
const DEEPEST: u32 = 200;

/// The paths of four of the tags.
const UNK: u32 = 0b10;
const PROD: u32 = 0b1_0111;
const SUM: u32 = 0b10_1111;
const FUN: u32 = 0b11_1111;

impl Shortcut<'_, '_> {
    /// The result of the helper `number`, whose β step has been charged.
    #[inline(always)]
    pub fn apply(&mut self, number: u32, value: Word) -> Option<Word> {
        let result = match *self.kept.table.get(number as usize)? {
            Direct::Convert { level, .. }
                if value == self.kept.unchanged.value && level >= self.kept.unchanged.height =>
            {
                self.budget -= self.kept.unchanged.steps;
                value
            }
            Direct::Convert { level, .. } if matches!(value.high(), PROD | SUM) => {
                let budget = self.budget;
                let result = self.at_depth(number, value, 0)?;
                if result == value && self.height <= level {
                    self.kept.unchanged =
                        Unchanged { value, steps: budget - self.budget, height: self.height };
                }
                result
            }
            Direct::Unready | Direct::Forget { .. } | Direct::Convert { .. } | Direct::Take(_) => {
                self.at_depth(number, value, 0)?
            }
        };
        (self.budget >= 0).then_some(result)
    }

    #[inline(always)]
    fn at_depth(&mut self, number: u32, value: Word, depth: u32) -> Option<Word> {
        match self.kept.table[number as usize] {
            Direct::Convert { inner, wrapper, .. } => {
                let (tag, content) = self.untag(value)?;
                match tag {
                    Tag::Fun => {
                        let (at, words) = self.allocate()?;
                        *words = [Word::record(1, wrapper), content];
                        Some(Word::new(tag::CLOSURE, at).under(FUN))
                    }
                    Tag::Unit | Tag::Bool => Some(value),
                    Tag::Unk => (content == Word::UNIT).then_some(value),
                    Tag::Prod | Tag::Sum => self.parts(inner, (value, tag, content), depth),
                }
            }
            Direct::Forget { is_tagged: false } => Some(Word::UNIT),
            Direct::Forget { is_tagged: true } => Some(Word::UNIT.under(UNK)),
            Direct::Take(wanted) => {
                self.untag(value).filter(|(tag, _)| *tag == wanted).map(|(_, content)| content)
            }
            Direct::Unready => None,
        }
    }

    /// A pair or a sum with its parts converted. If none of them changes, it is the same value.
    #[inline(never)]
    fn parts(&mut self, inner: u32, (value, tag, content): (Word, Tag, Word), depth: u32) -> Option<Word> {
        if depth == DEEPEST || self.budget < 0 {
            return None;
        }
        self.height = self.height.max(depth + 2);
        // Each part costs a projection or a `case`, and then a call.
        if tag == Tag::Sum {
            let (side, old) = content.split(self.heap)?;
            self.budget -= 2;
            let new = self.at_depth(inner, old, depth + 1)?;
            if new == old {
                return Some(value);
            }
            let (at, words) = self.allocate()?;
            *words = [new];
            return Some(Word::new(Word::injection_tag(side), at).under(SUM));
        }
        let old: [Word; 2] =
            *self.heap.get(content.payload()..).filter(|_| content.is::<true>(tag::PAIR))?.first_chunk()?;
        self.budget -= 4;
        let new = [self.at_depth(inner, old[0], depth + 1)?, self.at_depth(inner, old[1], depth + 1)?];
        if new == old {
            return Some(value);
        }
        let (at, words) = self.allocate()?;
        *words = new;
        Some(Word::new(tag::PAIR, at).under(PROD))
    }

    /// The match on the six tags, at a step for each `case`.
    #[inline(always)]
    fn untag(&mut self, value: Word) -> Option<(Tag, Word)> {
        let rights = value.high().trailing_ones().min(5);
        let cases = (rights + 1).min(5);
        if value.high() >> cases == 0 {
            return self.untag_boxed(value);
        }
        self.budget -= i64::from(cases);
        Some((Tag::ALL[rights as usize], value.peeled(cases)))
    }

    /// The same, where some of the injections were made one at a time.
    #[cold]
    fn untag_boxed(&mut self, mut value: Word) -> Option<(Tag, Word)> {
        for tag in &Tag::ALL[..5] {
            let (side, content) = value.split(self.heap)?;
            (value, self.budget) = (content, self.budget - 1);
            if side == Side::Left {
                return Some((*tag, value));
            }
        }
        Some((Tag::Fun, value))
    }

    #[inline(always)]
    fn allocate<const WORDS: usize>(&mut self) -> Option<(usize, &mut [Word; WORDS])> {
        let at = self.heap_top;
        self.heap_top += WORDS;
        Some((at, self.heap.get_mut(at..)?.first_chunk_mut()?))
    }
}
