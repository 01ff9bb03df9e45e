//! What can be found out about terms by running them: levels, relations, equivalence, lemmas.

pub mod alignment;
pub mod equiv;
pub mod generate;
pub mod ladder;
pub mod lemmas;
pub mod level;
pub mod relate;
pub mod replay;
mod shrink;
