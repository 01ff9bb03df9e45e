//! Hands the collector the words of the stack that are alive.

use super::core::Core;
use super::op::BASE;
use super::op::Op;
use crate::eval::heap::{Word, tag};
use crate::eval::{Conditions, Interrupted};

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
        conditions: Conditions,
    ) -> Result<Option<usize>, Interrupted> {
        let (is_whole, changed) = (self.generations.is_whole(), self.age_frames(ops, capture_lists));
        let frames = &mut self.stack[if is_whole { 0 } else { changed }..self.fp + top as usize];
        let (root_count, lasting) = (frames.len() + self.cells.len(), self.cells.len() + top as usize);
        let roots = [frames, &mut self.cells, extra_roots];
        self.heap_top = self.generations.collect(
            (&mut self.heap, self.heap_top),
            roots,
            (wanted, lasting),
            conditions,
        )?;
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
            let live = self.liveness.after(caller.high(), ops, capture_lists);
            for (slot, word) in self.stack[fp..][..caller.payload() - 1].iter_mut().enumerate().take(64) {
                if live >> slot & 1 == 0 {
                    *word = Word::UNIT;
                }
            }
        }
        fp
    }
}
