//! The instructions of the least-level analysis.

use std::cell::Cell;

use super::core::BASE;
use super::op::{Pc, Slot, Track};
use super::word::Word;

impl Track {
    /// Updates the losses in `frame`, which starts at its record, and gives the level needed.
    #[inline]
    pub fn apply(&self, frame: &[Cell<Word>], pc: Pc, site: &mut Pc) -> u32 {
        let get = |slot: Slot| frame[BASE + slot as usize].get();
        let set = |slot: Slot, word| frame[BASE + slot as usize].set(word);
        let mut need = 0;
        match *self {
            Track::Eliminate { value } => need = get(value).deeper(),
            Track::Part { part, whole } => set(part, get(part).with_loss_at_least(get(whole).deeper())),
            Track::Call { to, function, argument, is_site } => {
                need = get(function).deeper();
                set(to, Word::record(*site as usize, need));
                set(to + 1, get(argument).with_loss_at_least(need));
                *site = if is_site { pc } else { *site };
            }
            Track::TailCall { to, function, argument, is_site } => {
                need = get(function).deeper();
                frame[0].set(frame[0].get().with_loss_at_least(need));
                set(to, get(argument).with_loss_at_least(need));
                *site = if is_site { pc } else { *site };
            }
            Track::Name { to } => set(to, Word::record(*site as usize, 0)),
            Track::Returned { to } => {
                let record = get(to);
                set(to, get(to + 1).with_loss_at_least(record.loss()));
                *site = record.payload() as Pc;
            }
            Track::Cross { depth, .. } => {
                need = depth + 1;
                set(0, get(0).with_loss_at_least(depth));
            }
            Track::Injected { value, depth } => set(value, get(value).with_loss(depth)),
            Track::Made { .. } | Track::Within { .. } => {}
        }
        need
    }
}
