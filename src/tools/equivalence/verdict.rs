//! What a comparison comes to.

use super::search::Coverage;
use super::witness::Witness;
use crate::paper::calculus::Language;

#[derive(Clone)]
pub enum Verdict<L: Language> {
    Equivalent(Grounds),
    Different(Witness<L>),
    Unknown(Coverage),
}

/// The kind of proof.
#[derive(Clone, Copy, Debug)]
pub enum Grounds {
    SameTerm,
    NeitherEnds,
    Exhaustive {
        contexts: u64,
    },
    Simulation {
        cases: u64,
    },
    Bisimulation {
        cases: u64,
    },
    Denotation {
        cases: u64,
    },
    InOrder {
        cases: u64,
    },
    /// The terms differ only in some parts, each pair of which is proved equivalent.
    Congruence,
    /// The paper's theorem with this number, after this many attacks were tried in vain.
    Theorem {
        number: &'static str,
        attacks: u64,
    },
}

impl<L: Language> Verdict<L> {
    pub fn name(&self) -> &'static str {
        match self {
            Verdict::Equivalent(_) => "equivalent",
            Verdict::Different(_) => "different",
            Verdict::Unknown(_) => "unknown",
        }
    }

    pub fn coverage(&self) -> Option<Coverage> {
        match self {
            Verdict::Unknown(coverage) => Some(*coverage),
            Verdict::Equivalent(_) | Verdict::Different(_) => None,
        }
    }

    pub fn witness(&self) -> Option<&Witness<L>> {
        match self {
            Verdict::Different(witness) => Some(witness),
            Verdict::Equivalent(_) | Verdict::Unknown(_) => None,
        }
    }
}

impl Grounds {
    pub fn name(self) -> &'static str {
        match self {
            Grounds::SameTerm => "same-term",
            Grounds::NeitherEnds => "neither-ends",
            Grounds::Exhaustive { .. } => "exhaustive",
            Grounds::Simulation { .. } => "simulation",
            Grounds::Bisimulation { .. } => "bisimulation",
            Grounds::Denotation { .. } => "denotation",
            Grounds::InOrder { .. } => "in-order",
            Grounds::Congruence => "congruence",
            Grounds::Theorem { .. } => "theorem",
        }
    }
}
