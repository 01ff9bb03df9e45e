//! Reads entries: from the bytes of a file to text, and from text to one entry after another.

mod clauses;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only `uval test` writes a file back"))]
pub mod encoding;
mod prefixes;
mod reader;

pub use reader::Entries;
