//! Takes a value across a whole stack of conversions at once, and counts the steps that their code would take.

use num_bigint::BigUint;

use super::conversions::{Amount, Conversions};
use super::core::Core;
use crate::eval::heap::{Word, tag};
use crate::paper::calculus::{Side, Tag};

/// The work that is left, and its results so far. It is kept from one crossing to the next for its capacity.
#[derive(Default)]
pub struct Crossing {
    tasks: Vec<CrossingTask>,
    values: Vec<Word>,
    /// The steps that have not been taken from it yet.
    pub steps: Steps,
}

#[derive(Default)]
pub struct Steps {
    pub small: u128,
    pub large: BigUint,
}

enum CrossingTask {
    /// The last value crosses.
    Cross(Conversions),
    Begin(Word),
    /// The last values are the new parts of a pair or a sum. If they are its old ones, it is kept.
    Pair {
        whole: Word,
        old: [Word; 2],
    },
    Sum {
        whole: Word,
        side: Side,
        old: Word,
    },
}

/// An erased conversion has met a value that is no UVal. Only its own code can say what happens then.
pub struct Misuse;

/// The paths of four of the tags.
const UNK: u32 = 0b10;
const PROD: u32 = 0b1_0111;
const SUM: u32 = 0b10_1111;
const FUN: u32 = 0b11_1111;

/// What one conversion of an index above 0 takes at each tag, without the conversions of the parts.
const OWN_STEPS: [u32; 6] = [2, 3, 4, 7, 7, 6];

impl Steps {
    /// All of them, or `most` if there are more.
    pub fn take(&mut self, most: u64) -> u64 {
        let small = u64::try_from(std::mem::take(&mut self.small)).ok().filter(|_| self.large.bits() == 0);
        small.map_or(most, |steps| steps.min(most))
    }

    pub fn add(&mut self, amount: Amount, times: u32) {
        match amount {
            Amount::Small(amount) => self.small += u128::from(amount) * u128::from(times),
            Amount::Large(amount) => (0..times).for_each(|_| self.large += amount),
        }
    }
}

impl Crossing {
    pub fn begin(&mut self, value: Word, conversions: Conversions) {
        self.values.push(value);
        self.tasks.push(CrossingTask::Cross(conversions));
    }

    /// Does at most `most` tasks. Gives how many it did, and the value if it has crossed.
    pub fn go_on(&mut self, most: u64, core: &mut Core) -> Result<(u64, Option<Word>), Misuse> {
        for done in 0..most {
            let value = match self.tasks.pop() {
                None => return Ok((done, self.values.pop())),
                Some(CrossingTask::Begin(value)) => value,
                Some(CrossingTask::Cross(conversions)) => {
                    let value = self.last();
                    self.cross(value, conversions, core)?
                }
                Some(CrossingTask::Pair { whole, old }) => match [self.last(), self.last()] {
                    [second, first] if [first, second] == old => whole,
                    [second, first] => core.allocate(tag::PAIR, &[first, second]).under(PROD),
                },
                Some(CrossingTask::Sum { whole, side, old }) => match self.last() {
                    content if content == old => whole,
                    content => core.allocate(Word::injection_tag(side), &[content]).under(SUM),
                },
            };
            self.values.push(value);
        }
        Ok((most, None))
    }

    fn last(&mut self) -> Word {
        self.values.pop().expect("each task has its values")
    }

    /// Gives the result, or else the value that the tasks which it has added start from.
    fn cross(&mut self, value: Word, stack: Conversions, core: &mut Core) -> Result<Word, Misuse> {
        let heap = &core.heap[..];
        let unk = if stack.to(heap) == 0 { Word::UNIT } else { Word::UNIT.under(UNK) };
        if stack.least_index(heap) == 0 {
            let is_unk = stack.from == 0 || matches!(untag(value, heap), Some((Tag::Unk, _)));
            if let Some([first, second]) = stack.halves(heap).filter(|_| !is_unk) {
                self.tasks.push(CrossingTask::Cross(second));
                self.tasks.push(CrossingTask::Cross(first));
                return Ok(value);
            }
            // A conversion of index 0 takes one step, and any other takes two on `unk`.
            match (stack.length(core), stack.with_least_index(core)) {
                (Amount::Small(all), Amount::Small(zeros)) => {
                    self.steps.add(Amount::Small(2 * all - zeros), 1)
                }
                (all, zeros) => self.steps.large += all.large() * 2_u32 - zeros.large(),
            }
            return Ok(unk);
        }
        let (found, content) = untag(value, heap).ok_or(Misuse)?;
        self.steps.add(stack.length(core), OWN_STEPS[found as usize]);
        let parts = CrossingTask::Cross(stack.lowered());
        Ok(match found {
            Tag::Unk => unk,
            Tag::Unit | Tag::Bool => value,
            Tag::Prod if content.is::<true>(tag::PAIR) => {
                let old = [heap[content.payload()], heap[content.payload() + 1]];
                self.tasks.extend([
                    CrossingTask::Pair { whole: value, old },
                    CrossingTask::Cross(stack.lowered()),
                    CrossingTask::Begin(old[1]),
                    parts,
                ]);
                old[0]
            }
            Tag::Sum if let Some((side, old)) = content.split(heap) => {
                self.tasks.extend([CrossingTask::Sum { whole: value, side, old }, parts]);
                old
            }
            Tag::Fun if content.is::<true>(tag::CLOSURE) || content.is::<true>(tag::CODE) => {
                stack.lowered().around(content, core).under(FUN)
            }
            Tag::Prod | Tag::Sum | Tag::Fun => return Err(Misuse),
        })
    }
}

/// The tag of a UVal, and what it holds.
fn untag(mut value: Word, heap: &[Word]) -> Option<(Tag, Word)> {
    let rights = value.high().trailing_ones().min(5);
    let injections = (rights + 1).min(5);
    if value.high() >> injections != 0 {
        return Some((Tag::ALL[rights as usize], value.peeled(injections)));
    }
    // Some of its injections were made one at a time.
    for tag in &Tag::ALL[..5] {
        let (side, content) = value.split(heap)?;
        value = content;
        if side == Side::Left {
            return Some((*tag, value));
        }
    }
    Some((Tag::Fun, value))
}
