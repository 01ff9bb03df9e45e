//! Two evaluators with one meaning: the stepper, which rewrites terms, and the machine.

#![deny(clippy::wildcard_enum_match_arm, reason = "a new form of term must not compile until it is handled")]

pub mod analysis;
mod conditions;
mod cores;
mod heap;
mod machine;
pub mod normal;
mod outcome;
pub mod reading;
pub mod stepper;
pub mod traces;

pub use conditions::{Clock, Conditions, Interrupt, Interrupted};
pub use cores::Cores;
pub use heap::MEMORY_LIMIT_MIB;
pub use machine::{Counted, count, run};
pub use outcome::{Exhausted, Fault, Outcome, Proof, Run};
pub use stepper::{NODE_LIMIT, Rule, State, Step, active_child};
