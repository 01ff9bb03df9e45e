//! The evaluator that rewrites terms, and so can show each step.

pub mod calls;
pub mod cursor;
mod reduction;
mod state;
mod store;
pub mod trace;

#[cfg(test)]
pub use reduction::Reduction;
pub use reduction::{NODE_LIMIT, run_by_steps};
pub use state::{Rule, State, Step, active_child, reduce};
