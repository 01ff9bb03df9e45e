//! Which slots of a waiting frame will be read again. Only the collector asks, so a run that keeps
//! nothing alive pays nothing.

#![expect(clippy::wildcard_enum_match_arm, reason = "any other instruction is taken to read every slot")]

use super::op::{Op, Pc, Slot};

/// For each return address that has been asked about, a bit for each of the first 64 slots.
#[derive(Default)]
pub struct Liveness(Vec<Option<u64>>);

/// Longer code is taken to read every slot.
const LONGEST_SCAN: usize = 64;

impl Liveness {
    #[inline]
    pub fn after(&mut self, pc: Pc, ops: &[Op], capture_lists: &[u32]) -> u64 {
        if self.0.len() < ops.len() {
            self.0.resize(ops.len(), None);
        }
        *self.0[pc as usize]
            .get_or_insert_with(|| slots_read(pc as usize, ops, capture_lists).unwrap_or(u64::MAX))
    }
}

/// Jumps only go forward, so the scan is over once it is at a return that no jump passes.
#[cold]
fn slots_read(start: usize, ops: &[Op], capture_lists: &[u32]) -> Option<u64> {
    let (mut read, mut furthest) = (0, 0);
    for (pc, op) in ops.iter().enumerate().skip(start).take(LONGEST_SCAN) {
        let (slots, jump): (&[Slot], Pc) = match *op {
            Op::Const { .. } | Op::ReturnConst { .. } | Op::Wrong | Op::Omega(_) => (&[], 0),
            Op::Inject { from, .. }
            | Op::InjectMany { from, .. }
            | Op::Pack { from, .. }
            | Op::Project { from, .. }
            | Op::Unfold { from, .. }
            | Op::Seq { from }
            | Op::Is { from, .. }
            | Op::Return { from, .. }
            | Op::ReturnChoice { condition: from, .. }
            | Op::ReturnInject { from, .. }
            | Op::ReturnClosure1 { capture: from, .. }
            | Op::Convert { argument: from, .. }
            | Op::Remember { from, .. }
            | Op::Closure1 { capture: from, .. }
            | Op::CallKnown { argument: from, .. }
            | Op::TailCallKnown { argument: from, .. } => (&[from], 0),
            Op::Pair { first, second, .. }
            | Op::ReturnClosure2 { captures: [first, second], .. }
            | Op::ReturnInjectedPair { first, second, .. }
            | Op::Call { function: first, argument: second, .. }
            | Op::TailCall { function: first, argument: second, .. } => (&[first, second], 0),
            Op::Reentered { .. } => (&[1, 2], 0),
            Op::Closure { list, .. } | Op::ReturnClosure { list, .. } => {
                (&capture_lists[list as usize + 1..][..capture_lists[list as usize] as usize], 0)
            }
            Op::If { condition: from, otherwise: target }
            | Op::Case { from, right: target, .. }
            | Op::Join { from, target, .. } => (&[from], target),
            _ => return None,
        };
        read = slots.iter().fold(read, |read, slot| read | 1_u64.checked_shl(*slot).unwrap_or(0));
        furthest = furthest.max(jump as usize);
        let leaves = matches!(
            op,
            Op::Return { .. }
                | Op::ReturnConst { .. }
                | Op::ReturnChoice { .. }
                | Op::ReturnInject { .. }
                | Op::ReturnInjectedPair { .. }
                | Op::ReturnClosure { .. }
                | Op::ReturnClosure1 { .. }
                | Op::ReturnClosure2 { .. }
                | Op::TailCall { .. }
                | Op::TailCallKnown { .. }
                | Op::Wrong
                | Op::Omega(_)
        );
        if leaves && pc >= furthest {
            return Some(read);
        }
    }
    None
}
