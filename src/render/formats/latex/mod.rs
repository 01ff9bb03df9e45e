//! Markup as a LaTeX document. Its body needs only packages that Beamer loads, and has no macro with a
//! parameter, so that it can be pasted into a frame, as well as `\input`.

mod blocks;
mod glyphs;
mod inline;

pub use blocks::latex;
pub use inline::{DEFINITIONS, inline};
