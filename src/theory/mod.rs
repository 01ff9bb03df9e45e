//! What can be found out about terms by running them: levels, relations, equivalence, lemmas.

pub mod generate;
pub mod level;
pub mod relate;
pub mod replay;
mod shrink;
