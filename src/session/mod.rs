//! The environment and the commands. An entry returns a report or a refusal; nothing prints.
//!
//! Each command does all that can fail before it changes anything, so there is no rollback.

#[cfg(any(feature = "cli", feature = "web"))]
mod aside;
mod clauses;
mod constructions;
mod definitions;
mod dispatch;
mod experiments;
mod inspection;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only a lesson inherits a journal"))]
mod journal;
mod language;
pub mod report;
mod set;
mod settings;
mod state;
mod stepping;
mod topics;

pub use inspection::EXPANSION_LIMIT;
pub use report::{Help, Report};
pub use set::SETTINGS;
pub use settings::{Settings, Setup};
pub use state::{Handled, Refusal, Session};
#[cfg(any(feature = "cli", feature = "web"))]
pub use topics::help_words;
pub use topics::{NAMED_ONLY, TOPICS};
