//! Reads entries: from the bytes of a file to text, and from text to one entry after another.

mod clauses;
pub mod encoding;
mod reader;

pub use reader::Entries;
