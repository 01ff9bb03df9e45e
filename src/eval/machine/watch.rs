//! Proves divergence: a call is made again, with equal values, before it has returned.
//!
//! The watch works in rounds, each half as long again as the run so far. A round picks the next
//! call and traps its return. If the call returns, the round moves on to the next one, and so works
//! its way out to a call that never returns. Its allowance keeps it to a sliver of the run's time.

use super::core::Core;
use super::op::{Pc, WATCHED_CALL_RETURNED};
use crate::eval::Proof;
use crate::eval::heap::Word;
use crate::paper::calculus::Level;

#[derive(Default)]
pub struct Watch {
    call: Option<WatchedCall>,
    /// The argument and captures of the watched call.
    words: Vec<Word>,
    /// The pairs of words still to be compared; kept for its capacity.
    pending: Vec<(Word, Word)>,
    next_round: u64,
    /// How many more pauses, and word comparisons, this round may cost.
    pauses: u64,
    comparisons: u64,
    /// In the analysis, the level that the run is followed for.
    level: Level,
}

#[derive(Clone, Copy)]
struct WatchedCall {
    fp: usize,
    returns_to: Pc,
    steps: u64,
}

impl Watch {
    /// A loop may lose more with each round. So until `level` is too low, the losses must repeat too.
    pub fn for_level(level: Level) -> Self {
        Watch { level, ..Watch::default() }
    }

    pub fn roots(&mut self) -> &mut [Word] {
        &mut self.words
    }

    pub fn next_round(&self) -> u64 {
        self.next_round
    }

    /// The watched call has returned; gives the place that it was really returning to.
    pub fn returned(&mut self, core: &mut Core) -> usize {
        core.watched = usize::MAX;
        self.words.clear();
        self.call.take().expect("only a watched call returns to the trap").returns_to as usize
    }

    /// Looks at the call that the core has just made. `work` is the steps that were not crossed at once.
    pub fn entered(
        &mut self,
        core: &mut Core,
        steps: u64,
        work: u64,
        entry_words: impl Fn(Pc) -> usize,
    ) -> Option<Proof> {
        if let Some(call) = self.call.filter(|_| core.pc == core.watched && self.is_repeated(core)) {
            return Some(if call.fp == core.fp {
                Proof::SameState(call.steps)
            } else {
                Proof::SameRedex(call.steps)
            });
        }
        self.pauses = self.pauses.saturating_sub(1);
        let is_new_round = steps >= self.next_round;
        if is_new_round || self.pauses == 0 {
            self.release(core);
        }
        if is_new_round {
            self.next_round = steps + steps / 2 + 4;
            (self.pauses, self.comparisons) = (64 + work / 2048, 4096 + work / 128);
        }
        if self.call.is_none() && self.pauses > 0 {
            let caller = &mut core.stack[core.fp - 1];
            self.call = Some(WatchedCall { fp: core.fp, returns_to: caller.high(), steps });
            *caller = Word::record(caller.payload(), WATCHED_CALL_RETURNED);
            self.words.extend(&core.stack[core.fp..][..entry_words(core.pc as Pc)]);
            core.watched = core.pc;
        }
        None
    }

    fn release(&mut self, core: &mut Core) {
        if let Some(call) = self.call {
            core.stack[call.fp - 1] = Word::record(core.stack[call.fp - 1].payload(), call.returns_to);
            self.returned(core);
        }
    }

    /// Compares by structure. Running out of allowance counts as a difference.
    fn is_repeated(&mut self, core: &Core) -> bool {
        let pending = &mut self.pending;
        pending.clear();
        push_pairs(pending, &self.words, &core.stack[core.fp..]);
        let minds_losses = !core.is_plain && Level::from(core.need) <= self.level;
        while let Some((a, b)) = pending.pop() {
            if minds_losses && a.loss() != b.loss() {
                return false;
            }
            if a == b || !core.is_plain && a.bits() == b.bits() {
                continue;
            }
            if core.is_plain && (a.high() | b.high()) != 0 {
                match (a.split(&core.heap), b.split(&core.heap)) {
                    (Some((x, a)), Some((y, b))) if x == y && self.comparisons > 0 => pending.push((a, b)),
                    _ => return false,
                }
                self.comparisons -= 1;
                continue;
            }
            if a.tag() != b.tag() || !a.is_pointer() || self.comparisons == 0 {
                return false;
            }
            self.comparisons -= 1;
            let (x, y) = (&core.heap[a.object(&core.heap)], &core.heap[b.object(&core.heap)]);
            if a.tag() == crate::eval::heap::tag::CLOSURE && x[0].high() != y[0].high() {
                return false;
            }
            push_pairs(pending, x, y);
        }
        true
    }
}

/// `zip` and `extend` would each be a call, for a word or two.
#[inline]
fn push_pairs(pending: &mut Vec<(Word, Word)>, these: &[Word], those: &[Word]) {
    (0..these.len().min(those.len())).for_each(|at| pending.push((these[at], those[at])));
}
