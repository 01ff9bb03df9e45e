//! The one way to change the compiler: a clause that stands in place of one of the paper's.

mod clause;
mod comparison;
mod flaw;
mod instance;
mod template;
mod termination;
mod variant;

pub use clause::{Clause, Head};
pub use flaw::{FLAWS, Flaw, Site};
pub use instance::{Helpers, by_clauses};
pub use template::{Template, Unfit};
pub use termination::endless_clause;
