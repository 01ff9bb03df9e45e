//! Transcripts: Markdown pages of entries, which serve as lessons and as tests.

mod fences;
pub mod outline;
pub mod prompt;
pub mod prose;
pub mod showing;
mod transcript;

pub use transcript::{Exchange, LessonPart, Transcript, TranscriptProblem};
