//! Markup as lines for a terminal.

mod blocks;
mod carets;
mod pages;

#[cfg(feature = "cli")]
pub use pages::watched_page;
pub use pages::{Page, help_text, page, paragraph};
