//! The table of commands, and the grammar of their arguments.

mod arguments;
mod relating;
mod table;

pub use table::{COMMANDS, CommandSpec, command, command_named};
