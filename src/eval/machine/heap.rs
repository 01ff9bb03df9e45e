//! A generational collector, which copies the young and compacts the old. It never recurses.
//!
//! The heap is the old objects, then the young, then free space. Objects never change, so no old
//! one points at a young one, and the young can be collected alone with no write barrier.

use super::compaction::{WORDS_BETWEEN_POLLS, compact};
use super::core::{BASE, Core, Generations};
use super::op::Op;
use super::word::{Word, tag};
use crate::eval::{Interrupted, Limits};

/// The free space grows to this many words even when little is alive; it still fits in cache.
const NURSERY: usize = 1 << 15;
/// The most collections in a row that are skipped while a program builds something.
const MOST_UNSEEN: u32 = 16;
/// The tag of a return word that the collector has passed. Any tag but a pointer's would do.
const AGED: u32 = tag::BOOL;

impl Core {
    /// Frees at least `wanted` words. If it looked at the whole heap, it says how many are alive.
    pub fn collect(
        &mut self,
        (ops, capture_lists): (&[Op], &[u32]),
        top: u32,
        wanted: usize,
        extra_roots: &mut [Word],
        limits: Limits,
    ) -> Result<Option<usize>, Interrupted> {
        let is_whole = self.generations.old_top >= self.generations.old_limit;
        if !is_whole && self.generations.unseen_left > 0 {
            self.generations.unseen_left -= 1;
            self.generations.old_top = self.heap_top;
            self.heap.resize(self.heap_top + NURSERY + wanted, Word::UNIT);
            return Ok(None);
        }
        let changed = self.age_frames(ops, capture_lists);
        let Generations { old_top, old_limit, survivors, unseen, unseen_left, .. } = &mut self.generations;
        let frames = &mut self.stack[if is_whole { 0 } else { changed }..self.fp + top as usize];
        let (root_count, heap) = (frames.len() + self.cells.len(), &mut self.heap[..]);
        let roots = [frames, &mut self.cells, extra_roots];
        if is_whole {
            *old_top = compact(&mut heap[..self.heap_top], roots, limits)?;
            // When nearly all survives, the program is building something, and looking again soon is waste.
            let growth = if 4 * *old_top > 3 * *old_limit && *old_limit > 0 { 16 } else { 3 };
            // Past the memory limit the run stops, so there is always room above what is alive.
            *old_limit = (growth * (*old_top + root_count) + 8 * NURSERY).min(super::MEMORY_LIMIT / 4 * 5);
        } else {
            copy_young(heap, *old_top, roots, survivors, limits)?;
            let young = self.heap_top - *old_top;
            let is_building = young >= NURSERY / 2 && 2 * survivors.len() > young;
            *unseen = if is_building { (2 * *unseen).clamp(1, MOST_UNSEEN) } else { 0 };
            (*unseen_left, *old_top) = (*unseen, *old_top + survivors.len());
        }
        self.heap_top = *old_top;
        // These roots are scanned every time, so the free space keeps in proportion to them.
        let free = (self.cells.len() + top as usize).max((4 * heap.len()).min(NURSERY)) + wanted;
        self.heap.resize(self.heap_top + free, Word::UNIT);
        Ok(is_whole.then_some(self.heap_top + root_count))
    }

    /// Marks the calls now pending, and says where the stack has changed since they were last marked.
    /// Below a call that was pending then, it has not, so a deep stack is scanned only once.
    /// On the way, it clears the slots that the waiting frames will not read again.
    fn age_frames(&mut self, ops: &[Op], capture_lists: &[u32]) -> usize {
        let mut fp = self.fp;
        while fp > BASE && self.stack[fp - 1].tag() != AGED {
            let caller = self.stack[fp - 1];
            self.stack[fp - 1] = Word::new(AGED, caller.payload()).with_loss(caller.high());
            fp -= caller.payload();
            let live = self.generations.liveness.after(caller.high(), ops, capture_lists);
            for (slot, word) in self.stack[fp..][..caller.payload() - 1].iter_mut().enumerate().take(64) {
                if live >> slot & 1 == 0 {
                    *word = Word::UNIT;
                }
            }
        }
        fp
    }
}

/// Moves the objects from `start` on that are alive down to `start`, by way of `survivors`.
fn copy_young(
    heap: &mut [Word],
    start: usize,
    roots: [&mut [Word]; 3],
    survivors: &mut Vec<Word>,
    limits: Limits,
) -> Result<(), Interrupted> {
    survivors.clear();
    for chunk in roots.into_iter().flat_map(|it| it.chunks_mut(WORDS_BETWEEN_POLLS)) {
        if chunk.len() == WORDS_BETWEEN_POLLS {
            limits.poll("words collected", survivors.len() as u64)?;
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
