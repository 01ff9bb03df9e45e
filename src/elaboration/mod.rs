//! From surface trees to checked core terms.

mod comparing;
mod constructions;
mod elaborate;
mod linking;
mod matching;
mod relating;
mod replaying;
mod type_errors;
mod types;
mod unbound;

pub use elaborate::{Elaborate, Elaborator};
