//! Transcripts: Markdown pages of entries, which serve as lessons and as tests.

pub mod outline;
pub mod prompt;
pub mod showing;
mod transcript;

pub use transcript::{Exchange, Part, Problem, Transcript};
