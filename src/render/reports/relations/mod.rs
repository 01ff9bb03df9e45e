//! `:relate` and `:worlds`.

mod ledger;
mod outline;
mod pairs;
mod reasons;
mod worlds;

pub use ledger::write_relations;
pub use reasons::{explain, sides, symbol};
pub use worlds::write_world_table;
