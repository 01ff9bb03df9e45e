//! The `λy. x x y` of Z and the `λy. fix f y` of λτ make the same function on every call. This remembers it.

use super::op::Op;
use crate::eval::heap::{Word, tag};

/// Each function under the x or the f that made it. Only an exit can move an object, so this lasts until then.
pub struct Reentries([(Word, Word); 8]);

impl Default for Reentries {
    fn default() -> Self {
        Reentries([(Word::EMPTY, Word::UNIT); 8])
    }
}

impl Reentries {
    #[inline(always)]
    pub fn known(&self, maker: Word) -> Option<Word> {
        let (known, function) = self.0[maker.payload() % 8];
        (known.bits() == maker.bits()).then_some(function)
    }

    /// Remembers `function`, if the functional did nothing but return it.
    #[inline(never)]
    pub fn note(&mut self, maker: Word, function: Word, is_z: bool, heap: &[Word], ops: &[Op]) {
        let functional = if is_z { functional_of(maker, heap, ops) } else { Some(maker) };
        if functional.is_some_and(|f| only_returns_a_lambda(f, heap, ops)) {
            self.0[maker.payload() % 8] = (maker, function);
        }
    }
}

/// The f of Z's `λx. f (λy. x x y)`, if `half` has it as its one capture.
fn functional_of(half: Word, heap: &[Word], ops: &[Op]) -> Option<Word> {
    let object = heap.get(half.payload()..).filter(|_| half.tag() == tag::CLOSURE)?;
    let code = &ops[object[0].high() as usize..];
    matches!(code, [Op::Closure1 { .. }, Op::TailCall { function: 1, cost: 1, .. }, ..]).then(|| object[1])
}

fn only_returns_a_lambda(function: Word, heap: &[Word], ops: &[Op]) -> bool {
    let entry = if function.tag() == tag::CLOSURE {
        heap[function.payload()].high() as usize
    } else {
        function.payload()
    };
    let first = if let Op::Jump { target } = ops[entry] { ops[target as usize] } else { ops[entry] };
    matches!(
        first,
        Op::ReturnClosure { cost: 0, .. }
            | Op::ReturnClosure1 { cost: 0, .. }
            | Op::ReturnClosure2 { cost: 0, .. }
    )
}
