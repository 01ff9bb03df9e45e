//! Transcripts: Markdown pages of entries, which serve as lessons and as tests.

#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the terminal reads answers"))]
pub mod answers;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only a front end lists lessons"))]
pub mod catalogue;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only a front end judges an answer"))]
pub mod exercise;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only `uval test` reports a problem"))]
mod fences;
pub mod mathematics;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only a front end plays a lesson"))]
pub mod outline;
pub mod prompt;
pub mod prose;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only a front end lists contents"))]
pub mod showing;
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only `uval test` replays"))]
mod transcript;

#[cfg(any(feature = "cli", feature = "web"))]
pub use exercise::Exercise;
#[cfg(feature = "cli")]
pub use fences::TranscriptProblem;
pub use transcript::{Exchange, LessonPart, Transcript};
