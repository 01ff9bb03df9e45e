//! What a report says, before it has a look: blocks, made of lines, made of typed segments.

mod blocks;
mod highlight;
mod layout;
mod lexing;
mod line;
mod numbers;

pub use blocks::{
    Block, Content, Excerpt, Inference, RowRole, RunLine, Rung, TableCell, arrow, descent_columns, sections,
    sentences,
};
pub use highlight::highlight;
#[cfg(feature = "web")]
pub use highlight::{Highlight, highlights};
pub use layout::{HANG, Layout, MARGIN, transliterate};
pub use lexing::{message, written};
pub use line::{Line, Paint, Segment, Sort, Style, UNPAINTED, printable};
#[cfg(any(feature = "cli", feature = "web"))]
pub use line::{has_control, is_control};
pub use numbers::{counted, figure, large_figure, logarithm};
