//! The least-level analysis: one run of the target on the machine, which predicts the back-translation at every level.

mod losses;
mod provenance;
mod story;

pub use losses::{Losses, Need, Needed, track_losses};
pub use story::{Event, Link, Story, story};

pub use super::machine::Kinship;
