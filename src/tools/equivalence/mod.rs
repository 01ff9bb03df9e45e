//! Contextual equivalence: proved, refuted by a context that was run, or left open.
//!
//! `docs/equivalence.md` gives the argument for each rule, and says where the search is complete.

#![deny(clippy::wildcard_enum_match_arm, reason = "a new form of term must not compile until it is handled")]

mod bisimulation;
mod choices;
mod comparison;
mod congruence;
mod denotation;
mod effort;
mod graph;
mod interpreter;
mod observed;
mod powers;
mod question;
mod search;
mod simulation;
mod strategy;
mod verdict;
mod witness;
mod writing;

pub use comparison::{Comparison, compare_all, compare_components};
pub use question::{Question, compare};
pub use search::Coverage;
pub use verdict::{Grounds, Verdict};
pub use witness::Witness;
#[cfg(any(test, fuzzing))]
pub use {graph::Abandoned, observed::Observed};
