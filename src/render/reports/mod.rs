//! What is said of each report: plain functions that write markup on a `Sheet`.

pub mod audit;
mod back;
pub mod blame;
mod calls;
pub mod checks;
pub mod clauses;
pub mod definitions;
mod evaluation;
mod excerpts;
mod gloss;
pub mod help;
pub mod levels;
pub mod pasting;
pub mod relations;
mod replay;
mod replay_moral;
mod reply;
pub mod runs;
mod sheet;
mod side_by_side;
pub mod story;
mod together;
mod traces;
mod translation;
pub mod verdicts;

pub use gloss::gloss;
pub use reply::{Answer, markup};
pub use sheet::Sheet;
