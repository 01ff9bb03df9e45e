//! The words in which a result is summed up, which `:expect` takes.

use super::surface::Body;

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

    /// What can be expected of an entry.
    pub fn of(body: &Body) -> &'static [Finding] {
        match body {
            Body::Term(_) | Body::Back(_) => &[Value, Wrong, Diverges],
            Body::Equiv { .. } => &[Equivalent, Different],
            Body::Relate { .. } => &[Holds, Fails],
            Body::Check(_) | Body::Audit(_) => &[Refuted, Unrefuted],
            _ => &[],
        }
    }
}
