//! A context beside its back-translation: the levels that work, the blame for those that do not, and the paper's proofs on real terms.

pub mod alignment;
pub mod ending;
mod experiment;
pub mod replay;
pub mod table;
pub mod together;
pub mod translation;

pub use experiment::{Analysis, AtLevel, Blame, Experiment, Least, Places, proofs_level};
