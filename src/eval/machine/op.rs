//! The machine's instructions.

use crate::eval::heap::{Word, tag};
use crate::paper::calculus::{Cause, Side, Tag};

/// A position in the current frame.
pub type Slot = u32;
/// A position in the code.
pub type Pc = u32;

/// `cost` is the number of steps taken since the last instruction that had one.
#[derive(Clone, Copy)]
pub enum Op {
    Const {
        to: Slot,
        bits: u32,
    },
    Pair {
        to: Slot,
        first: Slot,
        second: Slot,
    },
    Inject {
        to: Slot,
        from: Slot,
        tag: u32,
    },
    /// Nested injections; `sides` holds them innermost first, from bit 0 up to a closing 1 bit.
    InjectMany {
        to: Slot,
        from: Slot,
        sides: u32,
    },
    /// The same in a plain run, as a word's `path`. If the content has a path, the innermost is a box.
    Pack {
        to: Slot,
        from: Slot,
        path: u32,
    },
    /// `list` is where the number of captures, then their slots, stand in the capture lists.
    Closure {
        to: Slot,
        entry: Pc,
        list: u32,
    },
    Closure1 {
        to: Slot,
        entry: Pc,
        capture: Slot,
    },

    Project {
        to: Slot,
        from: Slot,
        offset: u32,
    },
    /// `unfold`: the one capture of the closure that stands for a `fold`.
    Unfold {
        to: Slot,
        from: Slot,
    },
    If {
        condition: Slot,
        otherwise: Pc,
    },
    Case {
        to: Slot,
        from: Slot,
        right: Pc,
    },
    Seq {
        from: Slot,
    },
    /// `is_bool` and the like.
    Is {
        to: Slot,
        from: Slot,
        form: Tag,
    },
    Join {
        to: Slot,
        from: Slot,
        target: Pc,
        cost: u32,
    },

    /// The callee's frame starts just above `to`.
    Call {
        to: Slot,
        function: Slot,
        argument: Slot,
        cost: u32,
    },
    CallKnown {
        to: Slot,
        entry: Pc,
        argument: Slot,
        cost: u32,
    },
    TailCall {
        function: Slot,
        argument: Slot,
        cost: u32,
    },
    TailCallKnown {
        entry: Pc,
        argument: Slot,
        cost: u32,
    },
    Return {
        from: Slot,
        cost: u32,
    },
    ReturnConst {
        bits: u32,
        cost: u32,
    },

    /// An `if` whose arms are both constants, as in `not` and the wrappers of `Bool`.
    ReturnChoice {
        condition: Slot,
        then: u32,
        otherwise: u32,
        cost: u32,
    },

    /// Each of these builds a value and returns it, which is all that most curried functions and constructors do.
    ReturnInject {
        from: Slot,
        tag: u32,
        cost: u32,
    },
    ReturnInjectedPair {
        side: Side,
        first: Slot,
        second: Slot,
        cost: u32,
    },
    ReturnClosure {
        entry: Pc,
        list: u32,
        cost: u32,
    },
    ReturnClosure1 {
        entry: Pc,
        capture: Slot,
        cost: u32,
    },
    ReturnClosure2 {
        entry: Pc,
        captures: [Slot; 2],
        cost: u32,
    },

    /// `upgrade[i,1]` or `downgrade[i,1]` of a UVal of level `from`. The driver does it, and counts its steps.
    Convert {
        to: Slot,
        argument: Slot,
        from: u32,
        is_up: bool,
    },
    /// In the code at `WRAPPED`: takes the argument across the stack backwards, or the result forwards.
    Cross {
        is_argument: bool,
    },
    /// Starts the `λy. x x y` of Z and the `λy. fix f y` of λτ. If the function that slot 1 makes is known,
    /// this calls it, and charges `cost` for making it.
    Reenter {
        cost: u32,
    },
    /// Makes it known, if `f` did nothing but return a lambda.
    Reentered {
        is_z: bool,
    },

    /// Stands for the code of a name until it is first entered, and then becomes a `Jump`.
    Load {
        chunk: u32,
    },
    Jump {
        target: Pc,
    },
    /// A name for a pair or a sum builds its value once: returns the cell, if it is filled.
    Recall {
        cell: u32,
    },
    Remember {
        cell: u32,
        from: Slot,
    },
    Wrong,
    Omega(Cause),
    Halt,
    WatchedCallReturned,

    Track(Track),
}

/// Instructions that only the least-level analysis uses. Each call that it tracks leaves a record
/// under the return word, with the least loss of the result and the caller's call site.
#[derive(Clone, Copy)]
pub enum Track {
    Eliminate {
        value: Slot,
    },
    Part {
        part: Slot,
        whole: Slot,
    },
    /// Writes the record at `to`, and above it the argument with its loss raised.
    Call {
        to: Slot,
        function: Slot,
        argument: Slot,
        is_site: bool,
    },
    /// Merges into the present record, so that a loop still runs in constant space.
    TailCall {
        to: Slot,
        function: Slot,
        argument: Slot,
        is_site: bool,
    },
    /// A record for the use of a name, which loses nothing.
    Name {
        to: Slot,
    },
    /// Replaces the record at `to` by the result above it.
    Returned {
        to: Slot,
    },
    /// The argument of this frame crosses by `inject` or `extract`.
    Cross {
        depth: u32,
        is_injected: bool,
    },
    /// The result of a wrapper stands for its argument.
    Injected {
        value: Slot,
    },
    /// These two are only in code with provenance.
    Made {
        value: Slot,
    },
    /// The wrapper that is called next works inside the value `holder`.
    Within {
        holder: Slot,
        kinship: Kinship,
    },
}

/// How a value stands to its holder, which is one level above it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kinship {
    Argument,
    Result,
    /// Of a pair, or of an `inl` or `inr`.
    Part,
}

/// The frame pointer of the main term: below it lie one record and one return word.
pub const BASE: usize = 2;

pub const HALT: Pc = 0;
pub const WATCHED_CALL_RETURNED: Pc = 1;
/// The entry of a function inside a stack of wrappers. It captures the function, and the two words of the stack.
pub const WRAPPED: Pc = 2;

/// What all code starts with.
pub const BUILT_IN: [Op; 6] = [
    Op::Halt,
    Op::WatchedCallReturned,
    Op::Cross { is_argument: true },
    // The call of the outermost wrapper has been charged, and the first `Cross` counts it again.
    Op::Call { to: WRAPPED_RESULT, function: 1, argument: 0, cost: 0 },
    Op::Cross { is_argument: false },
    Op::Return { from: WRAPPED_RESULT, cost: 0 },
];
pub const WRAPPED_RESULT: Slot = 4;

impl Op {
    /// Fills in the place that the instruction jumps to, calls, or makes a function of.
    #[expect(clippy::wildcard_enum_match_arm, reason = "any other is a fault of the compiler")]
    pub fn point_at(&mut self, pc: Pc) {
        match self {
            Op::Const { bits, .. } | Op::ReturnConst { bits, .. } => {
                *bits = Word::new(tag::CODE, pc as usize).bits()
            }
            Op::Closure { entry: place, .. }
            | Op::Closure1 { entry: place, .. }
            | Op::ReturnClosure { entry: place, .. }
            | Op::ReturnClosure1 { entry: place, .. }
            | Op::ReturnClosure2 { entry: place, .. }
            | Op::CallKnown { entry: place, .. }
            | Op::TailCallKnown { entry: place, .. }
            | Op::If { otherwise: place, .. }
            | Op::Case { right: place, .. }
            | Op::Join { target: place, .. } => *place = pc,
            _ => unreachable!("this instruction points nowhere"),
        }
    }
}
