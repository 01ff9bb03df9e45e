//! How a run ends.

use crate::paper::calculus::{Cause, Language, Term};

/// How a term ended, and after how many steps.
#[derive(Clone)]
pub struct Run<L: Language> {
    pub outcome: Outcome<L>,
    pub steps: u64,
}

#[derive(Clone)]
pub enum Outcome<L: Language> {
    /// A value too large to keep has holes for the parts left out.
    Value(Term<L>),
    Wrong(Fault<L>),
    Diverges(Proof),
    OutOfFuel(Exhausted),
}

/// Why a run went wrong.
#[derive(Clone)]
pub struct Fault<L: Language> {
    /// The elimination that failed, or `wrong` itself.
    pub at: Term<L>,
    /// The value of the wrong form.
    pub met: Option<Term<L>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    Omega(Cause),
    /// The run came back to the whole state that it was in after this many steps.
    SameState(u64),
    /// It came back to the redex it had after this many steps, without having returned from it.
    SameRedex(u64),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhausted {
    Steps,
    /// The machine's.
    Memory,
    /// The memory for rewriting terms.
    Nodes,
}

impl<L: Language> Run<L> {
    pub fn value(&self) -> Option<&Term<L>> {
        match &self.outcome {
            Outcome::Value(value) => Some(value),
            Outcome::Wrong(_) | Outcome::Diverges(_) | Outcome::OutOfFuel(_) => None,
        }
    }

    /// Whether one of the two ends, and the other provably does not.
    pub fn is_told_from(&self, other: &Self) -> bool {
        self.ends().zip(other.ends()).is_some_and(|(a, b)| a != b)
    }

    /// Whether the term terminates, if that is known. Going wrong is not terminating.
    pub fn ends(&self) -> Option<bool> {
        match self.outcome {
            Outcome::Value(_) => Some(true),
            Outcome::Wrong(_) | Outcome::Diverges(_) => Some(false),
            Outcome::OutOfFuel(_) => None,
        }
    }
}

impl<L: Language> Outcome<L> {
    pub fn name(&self) -> &'static str {
        match self {
            Outcome::Value(_) => "value",
            Outcome::Wrong(_) => "wrong",
            Outcome::Diverges(_) => "diverges",
            Outcome::OutOfFuel(_) => "out-of-fuel",
        }
    }
}
