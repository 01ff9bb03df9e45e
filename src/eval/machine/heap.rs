//! A copying collector. It never recurses, and dead objects cost it nothing.

use super::execute::Core;
use super::word::{Word, tag};
use crate::eval::{Interrupted, Limits};

/// The heap grows to this many words even when little is alive; it still fits in cache.
const NURSERY: usize = 1 << 14;
const WORDS_BETWEEN_POLLS: usize = 1 << 20;

impl Core {
    /// Frees at least `wanted` words, and returns how many are alive in heap and stack.
    pub fn collect(
        &mut self,
        top: u32,
        wanted: usize,
        extra_roots: &mut [Word],
        limits: Limits,
    ) -> Result<usize, Interrupted> {
        let mut new = std::mem::take(&mut self.spare_heap);
        new.clear();
        let old = &mut self.heap[..];
        let frames = &mut self.stack[..self.fp + top as usize];
        let roots = frames.len() + self.cells.len();
        for chunk in
            [frames, &mut self.cells, extra_roots].into_iter().flat_map(|r| r.chunks_mut(WORDS_BETWEEN_POLLS))
        {
            if chunk.len() == WORDS_BETWEEN_POLLS {
                limits.poll("words alive", roots as u64)?;
            }
            chunk.iter_mut().for_each(|root| *root = forward(*root, old, &mut new));
        }
        let mut scanned = 0;
        while scanned < new.len() {
            new[scanned] = forward(new[scanned], old, &mut new);
            scanned += 1;
            if scanned % WORDS_BETWEEN_POLLS == 0 {
                limits.poll("words alive", scanned as u64)?;
            }
        }
        // Free space in proportion to this collection's work keeps the total work linear.
        let alive = new.len() + roots;
        let free = (2 * alive).min(super::MEMORY_LIMIT / 2).max((4 * old.len()).min(NURSERY)) + wanted;
        self.heap_top = new.len();
        while new.len() < self.heap_top + free {
            new.resize((self.heap_top + free).min(new.len() + 4 * WORDS_BETWEEN_POLLS), Word::UNIT);
            limits.poll("words alive", alive as u64)?;
        }
        self.spare_heap = std::mem::replace(&mut self.heap, new);
        Ok(alive)
    }
}

fn forward(word: Word, old: &mut [Word], new: &mut Vec<Word>) -> Word {
    if !word.is_pointer() {
        return word;
    }
    let address = word.payload();
    if old[address].tag() != tag::MOVED {
        let moved = Word::new(tag::MOVED, new.len());
        word.object(old).for_each(|field| new.push(old[field]));
        old[address] = moved;
    }
    Word::new(word.tag(), old[address].payload()).with_loss(word.loss())
}
