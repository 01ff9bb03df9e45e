//! The one way to change the compiler: a clause that stands in place of one of the paper's.

mod clause;
mod comparison;
mod family;
mod flaw;
mod instance;
mod parts;
mod template;
mod termination;
mod variant;

pub use clause::{Clause, Pattern, Subject};
pub use family::{Cases, Head};
pub use flaw::{FLAWS, Flaw, WrapperSite};
pub use instance::{Helpers, by_clauses, emulation_by};
pub use template::{Template, Unfit};
pub use termination::endless_clause;
