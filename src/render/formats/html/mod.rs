//! Markup as HTML: for an export, and for the web page.

mod blocks;
mod file;
mod inline;
#[cfg(feature = "web")]
mod live;

pub use file::html;
#[cfg(feature = "web")]
pub use {
    inline::class,
    live::{live_excerpt, live_reply, live_sentence},
};
