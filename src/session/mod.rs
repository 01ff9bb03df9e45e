//! The environment and the commands. An entry returns a report or a refusal; nothing prints.
//!
//! Each command does all that can fail before it changes anything, so there is no rollback.

#[cfg(any(feature = "cli", feature = "web"))]
mod aside;
mod clauses;
mod constructions;
mod definitions;
mod dispatch;
mod examining;
pub mod expecting;
mod experiments;
mod glossary;
mod inspection;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only a lesson inherits a journal"))]
mod journal;
mod language;
mod lookup;
pub mod report;
mod set;
mod settings;
mod state;
mod statements;
mod stepping;
mod topics;

pub use inspection::EXPANSION_LIMIT;
#[cfg(any(feature = "cli", feature = "web"))]
pub use lookup::{help_words, statement_words};
pub use report::{Help, Report};
pub use set::SETTINGS;
pub use settings::{MOST_FUEL, Settings, Setup};
pub use state::{Handled, Refusal, Session};
pub use statements::{Statement, Testing};
pub use topics::{NAMED_ONLY, TOPICS};
