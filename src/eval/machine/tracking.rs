//! The instructions of the least-level analysis.

use super::core::BASE;
use super::op::{Pc, Track};
use super::word::Word;

impl Track {
    /// Updates the losses in `frame`, which starts at its record, and gives the level needed.
    #[inline]
    pub fn apply(&self, frame: &mut [Word], pc: Pc, site: &mut Pc) -> u32 {
        let at = |slot: u32| BASE + slot as usize;
        let mut need = 0;
        match *self {
            Track::Eliminate { value } => need = frame[at(value)].deeper(),
            Track::Part { part, whole } => {
                frame[at(part)] = frame[at(part)].with_loss_at_least(frame[at(whole)].deeper())
            }
            Track::Call { to, function, argument, is_site } => {
                need = frame[at(function)].deeper();
                frame[at(to)] = Word::record(*site as usize, need);
                frame[at(to) + 1] = frame[at(argument)].with_loss_at_least(need);
                *site = if is_site { pc } else { *site };
            }
            Track::TailCall { to, function, argument, is_site } => {
                need = frame[at(function)].deeper();
                frame[0] = frame[0].with_loss_at_least(need);
                frame[at(to)] = frame[at(argument)].with_loss_at_least(need);
                *site = if is_site { pc } else { *site };
            }
            Track::Name { to } => frame[at(to)] = Word::record(*site as usize, 0),
            Track::Returned { to } => {
                let record = frame[at(to)];
                frame[at(to)] = frame[at(to) + 1].with_loss_at_least(record.loss());
                *site = record.payload() as Pc;
            }
            Track::Cross { depth, .. } => {
                need = depth + 1;
                frame[at(0)] = frame[at(0)].with_loss_at_least(depth);
            }
            Track::Injected { value, depth } => frame[at(value)] = frame[at(value)].with_loss(depth),
            Track::Made { .. } | Track::Within { .. } => {}
        }
        need
    }
}
