//! `upgrade`, `downgrade` and the `case_…` tools, done directly and charged their exact steps.
//!
//! The result is the very value that their code would give. Whenever that code could do anything else
//! (pause, collect, unfold a name, diverge, go wrong), this gives up, and the code runs instead.

use super::op::Pc;
use super::word::{Word, tag};
use crate::calculus::Tag;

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
    },
    Take(Tag),
}

pub struct Shortcut<'a> {
    pub table: &'a [Direct],
    pub heap: &'a mut [Word],
    pub heap_top: usize,
    pub budget: i64,
}

/// A deeper value is left to the code, which has a stack that can grow.
const DEEPEST: u32 = 200;

impl Shortcut<'_> {
    /// The result of the helper `number`, whose β step has been charged.
    #[inline(always)]
    pub fn apply(&mut self, number: u32, value: Word) -> Option<Word> {
        self.at_depth(number, value, 0).filter(|_| self.budget >= 0)
    }

    #[inline(always)]
    fn at_depth(&mut self, number: u32, value: Word, depth: u32) -> Option<Word> {
        match self.table[number as usize] {
            Direct::Convert { inner, wrapper } => {
                let (tag, content) = self.untag(value)?;
                match tag {
                    Tag::Fun => {
                        let (at, words) = self.allocate::<7>()?;
                        let inr = |offset| Word::new(tag::INR, at + offset);
                        *words = [
                            Word::record(1, wrapper),
                            content,
                            Word::new(tag::CLOSURE, at),
                            inr(2),
                            inr(3),
                            inr(4),
                            inr(5),
                        ];
                        Some(inr(6))
                    }
                    Tag::Unit | Tag::Bool => Some(value),
                    Tag::Unk => (content.bits() == Word::UNIT.bits()).then_some(value),
                    Tag::Prod | Tag::Sum => self.parts(inner, (value, tag, content), depth),
                }
            }
            Direct::Forget { is_tagged: false } => Some(Word::UNIT),
            Direct::Forget { is_tagged: true } => self.boxed(tag::INL, Word::UNIT),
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
        // A projection or a `case`, and then a call.
        let mut part = |field: usize| {
            let old = self.heap[content.payload() + field];
            self.budget -= 2;
            self.at_depth(inner, old, depth + 1).map(|new| (new, new.bits() == old.bits()))
        };
        let converted = match (tag, content.tag()) {
            (Tag::Prod, tag::PAIR) => match [part(0)?, part(1)?] {
                [(_, true), (_, true)] => return Some(value),
                [(first, _), (second, _)] => {
                    let (at, words) = self.allocate()?;
                    *words = [first, second];
                    Word::new(tag::PAIR, at)
                }
            },
            (Tag::Sum, tag::INL | tag::INR) => match part(0)? {
                (_, true) => return Some(value),
                (new, _) => self.boxed(content.tag(), new)?,
            },
            _ => return None,
        };
        let (at, words) = self.allocate::<5>()?;
        let inr = |offset| Word::new(tag::INR, at + offset);
        *words = [converted, Word::new(tag::INL, at), inr(1), inr(2), inr(3)];
        Some(inr(tag as usize))
    }

    /// The match on the six tags, at a step for each `case`.
    #[inline(always)]
    fn untag(&mut self, mut value: Word) -> Option<(Tag, Word)> {
        for (cases, tag) in (1..).zip([Tag::Unk, Tag::Unit, Tag::Bool, Tag::Prod, Tag::Sum]) {
            if value.tag() != tag::INR {
                self.budget -= cases;
                return (value.tag() == tag::INL).then(|| (tag, self.heap[value.payload()]));
            }
            value = self.heap[value.payload()];
        }
        self.budget -= 5;
        Some((Tag::Fun, value))
    }

    #[inline(always)]
    fn boxed(&mut self, tag: u32, content: Word) -> Option<Word> {
        let (at, words) = self.allocate()?;
        *words = [content];
        Some(Word::new(tag, at))
    }

    #[inline(always)]
    fn allocate<const WORDS: usize>(&mut self) -> Option<(usize, &mut [Word; WORDS])> {
        let at = self.heap_top;
        self.heap_top += WORDS;
        Some((at, self.heap.get_mut(at..)?.first_chunk_mut()?))
    }
}
