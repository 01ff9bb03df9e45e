//! Reports as coloured text, JSON, LaTeX, HTML or SVG.
//!
//! `reports` says what there is to say of each report, in the terms of `markup`, and each of `formats` is a
//! function of that markup.

mod formats;
mod json;
mod markup;
mod reports;
#[cfg(feature = "scheme")]
mod scheme;

pub use formats::{
    Document, EXPORT_MARK, Page, html, latex, page, paragraph, picture, svg_file, watched_page,
};
pub use json::{Json, json};
pub use markup::{Layout, Line, Paint, Style, UNPAINTED, counted, figure, highlight, printable};
pub use reports::Answer;
#[cfg(feature = "scheme")]
pub use scheme::scheme;
