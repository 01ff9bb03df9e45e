//! A generational collector, which copies the young and compacts the old. It never recurses.
//!
//! The heap is the old objects, then the young, then free space. Objects never change, so no old
//! one points at a young one, and the young can be collected alone with no write barrier.

use super::compaction::{WORDS_BETWEEN_POLLS, compact};
use super::word::{Word, tag};
use crate::eval::{Conditions, Interrupted};

/// The free space grows to this many words even when little is alive; it still fits in cache.
const NURSERY: usize = 1 << 15;
/// The most that a run may hold alive, in stack, heap and code.
pub const MEMORY_LIMIT_MIB: usize = 256;
pub const MEMORY_LIMIT: usize = (MEMORY_LIMIT_MIB << 20) / size_of::<Word>();

/// What the collector keeps from one collection to the next.
#[derive(Default)]
pub struct Generations {
    /// Where the young objects start.
    old_top: usize,
    /// The old objects are collected too once they reach this many words.
    old_limit: usize,
    survivors: Vec<Word>,
}

impl Generations {
    /// Whether the next collection looks at the old objects too, and so needs every root.
    pub fn is_whole(&self) -> bool {
        self.old_top >= self.old_limit
    }

    /// Frees at least `wanted` words, and gives the new top. `lasting` roots are scanned every time.
    pub fn collect(
        &mut self,
        (heap, heap_top): (&mut Vec<Word>, usize),
        roots: [&mut [Word]; 3],
        (wanted, lasting): (usize, usize),
        conditions: Conditions,
    ) -> Result<usize, Interrupted> {
        let (is_whole, root_count) = (self.is_whole(), roots[0].len() + roots[1].len());
        let Generations { old_top, old_limit, survivors } = self;
        if is_whole {
            *old_top = compact(&mut heap[..heap_top], roots, conditions)?;
            // When nearly all survives, the program is building something, and looking again soon is waste.
            let growth = if 4 * *old_top > 3 * *old_limit && *old_limit > 0 { 16 } else { 3 };
            // Past the memory limit the run stops, so there is always room above what is alive.
            *old_limit = (growth * (*old_top + root_count) + 8 * NURSERY).min(MEMORY_LIMIT / 4 * 5);
        } else {
            copy_young(heap, *old_top, roots, survivors, conditions)?;
            *old_top += survivors.len();
        }
        let free = lasting.max((4 * heap.len()).min(NURSERY)) + wanted;
        heap.resize(*old_top + free, Word::UNIT);
        Ok(*old_top)
    }
}

/// Moves the objects from `start` on that are alive down to `start`, by way of `survivors`.
fn copy_young(
    heap: &mut [Word],
    start: usize,
    roots: [&mut [Word]; 3],
    survivors: &mut Vec<Word>,
    conditions: Conditions,
) -> Result<(), Interrupted> {
    survivors.clear();
    for chunk in roots.into_iter().flat_map(|it| it.chunks_mut(WORDS_BETWEEN_POLLS)) {
        if chunk.len() == WORDS_BETWEEN_POLLS {
            conditions.poll("words collected", survivors.len() as u64)?;
        }
        chunk.iter_mut().for_each(|root| *root = forward(*root, heap, start, survivors));
    }
    let mut scanned = 0;
    while scanned < survivors.len() {
        survivors[scanned] = forward(survivors[scanned], heap, start, survivors);
        scanned += 1;
    }
    heap[start..][..survivors.len()].copy_from_slice(survivors);
    Ok(())
}

/// Where `word` points once the survivors from `start` on have been moved down to `start`.
#[inline(always)]
fn forward(word: Word, heap: &mut [Word], start: usize, survivors: &mut Vec<Word>) -> Word {
    let address = word.payload();
    if !word.is_pointer() || address < start {
        return word;
    }
    if heap[address].tag() != tag::MOVED {
        let moved = Word::new(tag::MOVED, start + survivors.len());
        word.object(heap).for_each(|field| survivors.push(heap[field]));
        heap[address] = moved;
    }
    Word::new(word.tag(), heap[address].payload()).with_loss(word.loss())
}
