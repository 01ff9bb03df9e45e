//! The words in which a result is summed up, which `:expect` takes.

use crate::eval::{Outcome, Run};
use crate::paper::calculus::Language;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Finding {
    Value,
    Wrong,
    Diverges,
    Equivalent,
    Different,
    Holds,
    Fails,
    Refuted,
    Unrefuted,
    OutOfFuel,
    Unknown,
}

use Finding::*;

impl Finding {
    pub const EXPECTABLE: [Finding; 9] =
        [Value, Wrong, Diverges, Equivalent, Different, Holds, Fails, Refuted, Unrefuted];

    pub fn of_run<L: Language>(run: &Run<L>) -> Finding {
        match run.outcome {
            Outcome::Value(_) => Value,
            Outcome::Wrong(_) => Wrong,
            Outcome::Diverges(_) => Diverges,
            Outcome::OutOfFuel(_) => OutOfFuel,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Value => "value",
            Wrong => "wrong",
            Diverges => "diverges",
            Equivalent => "equivalent",
            Different => "different",
            Holds => "holds",
            Fails => "fails",
            Refuted => "refuted",
            Unrefuted => "unrefuted",
            OutOfFuel => "out-of-fuel",
            Unknown => "unknown",
        }
    }
}
