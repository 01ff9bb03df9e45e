//! Results as pictures. A picture takes its words from the report's markup, so the two cannot disagree.

mod canvas;
mod chart;
mod choice;
mod derivation;
mod descent;
mod description;
mod growth;
mod slide;
mod square;
mod svg;
mod tikz;
mod tree;
mod worlds;

pub use choice::{picture, slide};
pub use svg::svg_file;
pub use tikz::tikz;
#[cfg(feature = "web")]
pub use {canvas::Room, choice::Illustration, svg::svg};
