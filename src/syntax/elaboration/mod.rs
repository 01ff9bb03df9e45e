//! From surface trees to checked core terms.

mod clauses;
mod comparing;
mod constructions;
mod elaborate;
mod inference;
mod linking;
mod matching;
mod powers;
mod relating;
mod replaying;
mod type_errors;
mod types;
mod unbound;

pub use elaborate::{Elaborate, Elaborator, Reliance};
pub use inference::{Judgement, derive, reads_back_at};
