//! The evaluator that rewrites terms, and so can show each step.

pub mod calls;
pub mod cursor;
mod reduction;
mod state;
pub mod trace;

pub use reduction::NODE_LIMIT;
#[cfg(test)]
pub use reduction::Reduction;
pub use state::{Rule, State, Step, active_child, reduce};
