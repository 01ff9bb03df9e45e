//! Results as SVG. A picture takes its words from the report's markup, so the two cannot disagree.

mod canvas;
mod chart;
mod choice;
mod derivation;
mod descent;
mod square;
mod tree;
mod worlds;

pub use choice::{picture, svg_file};
