//! Collects the whole heap in place, so that a run near its memory limit needs no second heap.
//!
//! Each live word gets a bit. A word's new address is the number of bits before its own.

use super::word::Word;
use crate::eval::{Conditions, Interrupted};

pub const WORDS_BETWEEN_POLLS: usize = 1 << 20;

/// Slides all that `roots` reach to the start of `heap`, and says how many words that is.
pub fn compact(
    heap: &mut [Word],
    mut roots: [&mut [Word]; 3],
    conditions: Conditions,
) -> Result<usize, Interrupted> {
    let mut work = 0;
    let mut poll = || {
        work += 1;
        if work % WORDS_BETWEEN_POLLS == 0 { conditions.poll("words collected", work as u64) } else { Ok(()) }
    };
    let (mut marks, mut pending) = (vec![0_u64; heap.len() / 64 + 1], Vec::<u32>::new());
    for root in roots.iter().flat_map(|roots| roots.iter()) {
        poll()?;
        pending.extend(root.is_pointer().then_some(root.bits()));
        while let Some(word) = pending.pop().map(Word::from_bits) {
            poll()?;
            if marks[word.payload() / 64] >> (word.payload() % 64) & 1 == 0 {
                for field in word.object(heap).rev() {
                    marks[field / 64] |= 1 << (field % 64);
                    pending.extend(heap[field].is_pointer().then_some(heap[field].bits()));
                }
            }
        }
    }
    let count = |before: &mut u32, bits: &u64| Some(std::mem::replace(before, *before + bits.count_ones()));
    let before: Vec<u32> = marks.iter().scan(0, count).collect();
    let moved = |word: Word| {
        if !word.is_pointer() {
            return word;
        }
        let (block, bit) = (word.payload() / 64, word.payload() % 64);
        let address = before[block] + (marks[block] & ((1 << bit) - 1)).count_ones();
        Word::new(word.tag(), address as usize).with_loss(word.loss())
    };
    for root in roots.iter_mut().flat_map(|roots| roots.iter_mut()) {
        poll()?;
        *root = moved(*root);
    }
    let mut top = 0;
    for (block, mut bits) in marks.iter().copied().enumerate() {
        while bits != 0 {
            poll()?;
            heap[top] = moved(heap[block * 64 + bits.trailing_zeros() as usize]);
            (top, bits) = (top + 1, bits & (bits - 1));
        }
    }
    Ok(top)
}
