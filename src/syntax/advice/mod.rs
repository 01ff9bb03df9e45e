//! What to tell the user about a refused entry. Nothing here changes what is accepted.
//!
//! Advice is chosen by trying: likely repairs are made, and the first that the session accepts is offered.

mod arguments;
mod choice;
mod grouping;
mod habits;
mod recursion;
mod repair;
mod rewriting;
mod search;
mod signs;
mod slips;
mod spellings;
mod words;

pub use choice::{Refused, advised, runs_on};
pub use search::Examiner;
