//! Styled lines and places in a text, in the page's terms.

use std::ops::Range;

use super::protocol::{PageLines, PagePlace};

use crate::paper::calculus::Lang;
use crate::render::{Line, Style};

pub fn lines(lines: &[Line]) -> PageLines {
    let pieces =
        |line: &Line| line.0.iter().map(|piece| (piece.text.to_string(), class(piece.style))).collect();
    PageLines(lines.iter().map(pieces).collect())
}

pub fn language(language: Lang) -> &'static str {
    class(Style::Code(language))
}

fn class(style: Style) -> &'static str {
    match style {
        Style::Plain => "",
        Style::Faint => "faint",
        Style::Strong => "strong",
        Style::Code(Lang::Source) => "source",
        Style::Code(Lang::Target) => "target",
        Style::Marked(Lang::Source) => "source marked",
        Style::Marked(Lang::Target) => "target marked",
        Style::Good => "good",
        Style::Bad => "bad",
        Style::Doubtful => "doubtful",
    }
}

/// JavaScript counts UTF-16 units where the engine counts bytes.
pub fn units(text: &str, offset: usize) -> usize {
    text[..text.floor_char_boundary(offset)].encode_utf16().count()
}

pub fn place(text: &str, range: Range<usize>) -> PagePlace {
    PagePlace(units(text, range.start), units(text, range.end))
}

/// The inverse of [`units`].
pub fn bytes(text: &str, units: usize) -> usize {
    let mut seen = 0;
    let is_past = |(_, c): &(usize, char)| {
        seen += c.len_utf16();
        seen > units
    };
    text.char_indices().find(is_past).map_or(text.len(), |(offset, _)| offset)
}
