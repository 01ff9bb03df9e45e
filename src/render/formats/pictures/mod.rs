//! Results as pictures. A picture takes its words from the report's markup, so the two cannot disagree.

mod canvas;
mod chart;
mod choice;
mod derivation;
mod descent;
mod square;
mod svg;
mod tree;
mod worlds;

pub use choice::picture;
pub use svg::svg_file;
#[cfg(feature = "web")]
pub use {canvas::Room, choice::Illustration, svg::svg};
