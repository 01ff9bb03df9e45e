//! A stack of `upgrade[i,1]`s and `downgrade[i,1]`s, held in the heap as a tree whose subtrees are shared.
//!
//! Each conversion goes one level up or down, and its index is the lower of the two levels. So a stack is a walk
//! from a starting level. The tree holds only the ups and downs, which makes it O(1) to join two stacks, to reverse
//! one, and to lower all its indices.

use num_bigint::BigUint;

use super::core::Core;
use super::op::{HALT, WRAPPED};
use crate::eval::heap::{Word, tag};
use crate::paper::calculus::Level;

#[derive(Clone, Copy)]
pub struct Conversions {
    /// `unit` is one step up, and an object is a join. Under an `inl`, either is walked backwards.
    tree: Word,
    pub from: Level,
}

const BACKWARDS: u32 = 0b10;

/// The fields of a join, after its header.
mod field {
    pub const FIRST: usize = 1;
    pub const SECOND: usize = 2;
    /// How far its start and its end lie above its lowest level.
    pub const START: usize = 3;
    pub const END: usize = 4;
    pub const LENGTH: usize = 5;
    /// How many of its conversions have the least index.
    pub const LOWEST: usize = 6;
}

/// A number of conversions. Only a run that has no limit on its steps comes to a large one.
#[derive(Clone, Copy)]
pub enum Amount<'a> {
    Small(u64),
    Large(&'a BigUint),
}

impl Conversions {
    pub fn one(from: Level, is_up: bool) -> Self {
        Conversions { tree: Word::UNIT.under(if is_up { 0 } else { BACKWARDS }), from }
    }

    /// Those around a wrapped function, from the last two of its captures.
    pub fn captured([tree, from]: [Word; 2]) -> Self {
        Conversions { tree, from: from.as_number() }
    }

    pub fn lowered(self) -> Self {
        Conversions { from: self.from - 1, ..self }
    }

    #[inline]
    fn join_in(self, heap: &[Word]) -> Option<&[Word]> {
        self.tree.is_pointer().then(|| &heap[self.tree.payload()..][..=field::LOWEST])
    }

    #[inline]
    fn heights(self, heap: &[Word]) -> [Level; 2] {
        let [start, end] = self
            .join_in(heap)
            .map_or([0, 1], |it| [it[field::START].as_number(), it[field::END].as_number()]);
        if self.tree.high() == BACKWARDS { [end, start] } else { [start, end] }
    }

    #[inline]
    pub fn least_index(self, heap: &[Word]) -> Level {
        self.from - self.heights(heap)[0]
    }

    #[inline]
    pub fn to(self, heap: &[Word]) -> Level {
        let [start, end] = self.heights(heap);
        self.from - start + end
    }

    #[inline]
    pub fn reversed(self, heap: &[Word]) -> Self {
        Conversions { tree: self.tree.under(self.tree.high() ^ BACKWARDS), from: self.to(heap) }
    }

    /// In the order in which a value meets them. One conversion has none.
    #[inline]
    pub fn halves(self, heap: &[Word]) -> Option<[Self; 2]> {
        let join = self.join_in(heap)?;
        let turned = |at: usize| join[at].under(join[at].high() ^ self.tree.high());
        let [first, second] = match self.tree.high() {
            BACKWARDS => [field::SECOND, field::FIRST],
            _ => [field::FIRST, field::SECOND],
        };
        let first = Conversions { tree: turned(first), from: self.from };
        Some([first, Conversions { tree: turned(second), from: first.to(heap) }])
    }

    pub fn length(self, core: &Core) -> Amount<'_> {
        self.amount(field::LENGTH, core)
    }

    pub fn with_least_index(self, core: &Core) -> Amount<'_> {
        self.amount(field::LOWEST, core)
    }

    #[inline]
    fn amount(self, field: usize, core: &Core) -> Amount<'_> {
        match self.join_in(&core.heap).map(|join| join[field]) {
            None => Amount::Small(1),
            Some(word) if word.tag() == tag::BOOL => Amount::Large(&core.large_numbers[word.payload()]),
            Some(word) => Amount::Small(word.as_number()),
        }
    }

    /// These, and then `next`, which start where these end.
    fn then(self, next: Self, core: &mut Core) -> Self {
        let least = [self, next].map(|it| it.least_index(&core.heap));
        let lowest = least[0].min(least[1]);
        let mut sum = |field, counts: [bool; 2]| {
            let amounts = [0, 1]
                .map(|at| if counts[at] { [self, next][at].amount(field, core) } else { Amount::Small(0) });
            match amounts {
                [Amount::Small(a), Amount::Small(b)] if a + b <= Word::LARGEST_NUMBER => Word::number(a + b),
                [a, b] => {
                    let sum = a.large() + b.large();
                    core.large_words += 3 + sum.bits() as usize / 64;
                    core.large_numbers.push(sum);
                    Word::new(tag::BOOL, core.large_numbers.len() - 1)
                }
            }
        };
        let amounts = [sum(field::LENGTH, [true; 2]), sum(field::LOWEST, least.map(|it| it == lowest))];
        let heights = [self.from, next.to(&core.heap)].map(|level| Word::number(level - lowest));
        let header = Word::record(field::LOWEST, HALT);
        let join = [header, self.tree, next.tree, heights[0], heights[1], amounts[0], amounts[1]];
        Conversions { tree: core.allocate(tag::CLOSURE, &join), from: self.from }
    }

    /// `function` inside one wrapper for each of these.
    pub fn around(self, function: Word, core: &mut Core) -> Word {
        let (function, stack) = match wrapped(function, &core.heap) {
            Some((inner, stack)) if stack.to(&core.heap) == self.from => (inner, stack.then(self, core)),
            _ => (function, self),
        };
        core.allocate(
            tag::CLOSURE,
            &[Word::record(3, WRAPPED), function, stack.tree, Word::number(stack.from)],
        )
    }
}

/// If `function` is inside a stack of wrappers: what is inside, and the conversions that its results meet.
pub fn wrapped(function: Word, heap: &[Word]) -> Option<(Word, Conversions)> {
    let object = function.is::<true>(tag::CLOSURE).then(|| &heap[function.payload()..])?;
    (object[0].high() == WRAPPED).then(|| (object[1], Conversions::captured([object[2], object[3]])))
}

impl Amount<'_> {
    pub fn large(self) -> BigUint {
        match self {
            Amount::Small(amount) => amount.into(),
            Amount::Large(amount) => amount.clone(),
        }
    }
}
