//! Prints terms and types with the fewest brackets. What it prints in full parses back the same.
//!
//! Each call has a budget of nodes, shared out among the children, so a huge term costs no more
//! than a small one, and shows its outline with `…` for the rest.

mod job;
mod output;
mod printing;
mod shapes;
mod terms;
mod types;

pub use job::{Notation, Printer};
pub use printing::{term_word, type_word};

pub use super::printed::{Enclosure, Fragment, Lexeme, Printed};
