//! What is built on the paper: its relations, its proofs on real terms, and the searches for what breaks them.

pub mod audit;
pub mod equivalence;
pub mod generation;
pub mod lemmas;
pub mod levels;
pub mod relations;
