//! The loss rules of the least-level analysis, as instructions.
//!
//! A value of loss d is exact, in the back-translation at level n, to depth n − d.

use std::cell::Cell;

use super::op::{BASE, Kinship, Pc, Slot, Track};
use crate::eval::heap::Word;

/// An instruction, and the user's call that was under way.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Occasion {
    pub pc: Pc,
    pub call: Pc,
}

/// What the high half of a word stands for: at least its loss.
pub trait Ledger {
    /// A loss that something is to be given, with whatever is kept of its cause.
    type Cut;

    fn loss(&self, value: Word) -> u32;
    fn of(&self, value: Word) -> Self::Cut;
    /// One more than the holder's loss.
    fn inside(&self, holder: Word, kinship: Kinship, at: Occasion) -> Self::Cut;
    /// The value with the larger of the two losses.
    fn raised(&mut self, value: Word, cut: Self::Cut) -> Word;
    /// `inject` gives a value exactly this loss, and `extract` at least this.
    fn crossed(&mut self, value: Word, depth: u32, is_injected: bool) -> Word;

    fn made(&mut self, value: Word, _: Occasion) -> Word {
        value
    }

    /// The next crossing is inside `holder`.
    fn enter(&mut self, _holder: Word, _: Kinship, _: Occasion) {}
}

/// Keeps the loss itself.
pub struct LossesOnly;

impl Ledger for LossesOnly {
    type Cut = u32;

    #[inline]
    fn loss(&self, value: Word) -> u32 {
        value.loss()
    }

    #[inline]
    fn of(&self, value: Word) -> u32 {
        value.loss()
    }

    #[inline]
    fn inside(&self, holder: Word, _: Kinship, _: Occasion) -> u32 {
        holder.deeper()
    }

    #[inline]
    fn raised(&mut self, value: Word, cut: u32) -> Word {
        value.with_loss_at_least(cut)
    }

    #[inline]
    fn crossed(&mut self, value: Word, depth: u32, is_injected: bool) -> Word {
        if is_injected { value.with_loss(depth) } else { value.with_loss_at_least(depth) }
    }
}

impl Track {
    /// Updates `frame`, which starts at its record. Gives the level that this needs, and the value that needs it.
    #[inline(always)]
    pub fn apply(
        &self,
        frame: &[Cell<Word>],
        pc: Pc,
        site: &mut Pc,
        ledger: &mut impl Ledger,
    ) -> Option<(u32, Word)> {
        let (slot, now) = (|slot: Slot| &frame[BASE + slot as usize], Occasion { pc, call: *site });
        let no_loss_yet = Word::record(*site as usize, 0);
        let eliminated = match *self {
            Track::Eliminate { value } => Some(slot(value).get()),
            Track::Part { part, whole } => {
                let cut = ledger.inside(slot(whole).get(), Kinship::Part, now);
                slot(part).set(ledger.raised(slot(part).get(), cut));
                None
            }
            Track::Call { to, function, argument, is_site }
            | Track::TailCall { to, function, argument, is_site } => {
                let (function, is_tail) = (slot(function).get(), matches!(self, Track::TailCall { .. }));
                let argument =
                    ledger.raised(slot(argument).get(), ledger.inside(function, Kinship::Argument, now));
                let (record, pending) =
                    if is_tail { (&frame[0], frame[0].get()) } else { (slot(to), no_loss_yet) };
                record.set(ledger.raised(pending, ledger.inside(function, Kinship::Result, now)));
                slot(to + Slot::from(!is_tail)).set(argument);
                *site = if is_site { pc } else { *site };
                Some(function)
            }
            Track::Name { to } => {
                slot(to).set(no_loss_yet);
                None
            }
            Track::Returned { to } => {
                let pending = slot(to).get();
                slot(to).set(ledger.raised(slot(to + 1).get(), ledger.of(pending)));
                *site = pending.payload() as Pc;
                None
            }
            Track::Cross { depth, is_injected } => {
                slot(0).set(ledger.crossed(slot(0).get(), depth, is_injected));
                return Some((depth + 1, slot(0).get()));
            }
            Track::Injected { value } => {
                slot(value).set(slot(value).get().with_loss(slot(0).get().high()));
                None
            }
            Track::Made { value } => {
                slot(value).set(ledger.made(slot(value).get(), now));
                None
            }
            Track::Within { holder, kinship } => {
                ledger.enter(slot(holder).get(), kinship, now);
                None
            }
        };
        eliminated.map(|value| (ledger.loss(value).saturating_add(1), value))
    }
}
