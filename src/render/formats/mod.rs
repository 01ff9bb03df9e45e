//! The looks that markup can be given. A new report needs no work here.

mod document;
mod element;
mod grid;
mod html;
mod inference;
mod latex;
mod notation;
mod pictures;
mod publishing;
mod terminal;

pub use document::{Document, EXPORT_MARK};
pub use html::html;
pub use latex::latex;
pub use pictures::{picture, slide, svg_file, tikz};
#[cfg(feature = "cli")]
pub use terminal::watched_page;
pub use terminal::{Page, help_text, page, paragraph};
#[cfg(feature = "web")]
pub use {
    element::{Child, Element, element},
    html::{class, live_excerpt, live_reply, live_sentence},
};
