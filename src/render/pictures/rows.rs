//! Finds a report's sentences by their labels.

use crate::render::markup::{Block, Content, unbroken};
use crate::render::page::{Line, UNPAINTED};

/// Each row of prose that has this label.
pub fn sentences<'a>(blocks: &'a [Block], wanted: &'a str) -> impl Iterator<Item = Line> + 'a {
    blocks.iter().filter_map(move |block| {
        let Block::Row { label, content: Content::Prose { lead, text, style, .. }, .. } = block else {
            return None;
        };
        (label.painted(UNPAINTED) == wanted).then(|| unbroken(lead, text, *style))
    })
}

/// The first such row, or an empty line.
pub fn sentence(blocks: &[Block], label: &str) -> Line {
    sentences(blocks, label).next().unwrap_or_default()
}
