//! The evaluator that rewrites terms, and so can show each step.

pub mod calls;
mod reduction;
mod state;
mod store;

pub use reduction::{NODE_LIMIT, Reduction, run_by_steps};
pub use state::{Rule, State, Step, active_child, reduce};
