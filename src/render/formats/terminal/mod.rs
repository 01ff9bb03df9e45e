//! Markup as lines for a terminal.

mod blocks;
mod carets;
mod pages;

pub use pages::{Page, help_text, page, paragraph, watched_page};
