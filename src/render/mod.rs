//! Reports as coloured text, JSON, LaTeX, HTML, SVG or TikZ.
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
    Document, EXPORT_MARK, Page, html, latex, page, paragraph, picture, slide, svg_file, tikz,
};
pub use json::{Json, json};
#[cfg(any(feature = "cli", feature = "web"))]
pub use markup::figure;
pub use markup::{Layout, Line, Style, counted, highlight};
pub use reports::Answer;
#[cfg(feature = "scheme")]
pub use scheme::scheme;
#[cfg(feature = "cli")]
pub use {
    formats::watched_page,
    json::json_line,
    markup::{Paint, UNPAINTED, printable},
};
#[cfg(feature = "web")]
pub use {
    formats::{Child, Element, class, element, live_excerpt, live_reply, live_sentence},
    markup::{Highlight, RowRole, highlights, large_figure, message},
    reports::gloss,
};
