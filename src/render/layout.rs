//! The width and the alphabet of a screen, and how text is fitted to them.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::page::{Line, Style, transliterate};
use crate::syntax::printer::Notation;

pub const MARGIN: usize = 2;
/// How far the further lines of one term are indented.
pub const HANG: usize = 2;

#[derive(Clone, Copy)]
pub struct Layout {
    pub width: usize,
    pub notation: Notation,
}

impl Default for Layout {
    fn default() -> Self {
        Layout { width: 80, notation: Notation::Unicode }
    }
}

impl Layout {
    pub fn spell(self, text: &str) -> String {
        if self.notation == Notation::Ascii { transliterate(text) } else { text.to_owned() }
    }

    pub fn line(self, text: &str, style: Style) -> Line {
        Line::new(self.spell(text), style)
    }

    /// The columns from `gutter` on.
    pub fn room(self, gutter: usize) -> usize {
        self.width.saturating_sub(gutter).max(12)
    }

    /// Goes on from `line` with `text`, breaking at spaces, but within backticks only if need be.
    pub fn wrap(self, mut line: Line, text: &str, style: Style, width: usize) -> Vec<Line> {
        let (text, mut is_quoted) = (self.spell(text), false);
        let phrases = text.split(|c| {
            is_quoted ^= c == '`';
            c == ' ' && !is_quoted
        });
        let words = phrases.flat_map(|phrase| phrase.split(move |c| c == ' ' && phrase.width() > width));
        let mut lines = Vec::new();
        for (position, word) in words.enumerate() {
            if position > 0 && line.width() + 1 + word.width() > width {
                lines.push(std::mem::take(&mut line));
            } else if position > 0 {
                line = line.with(" ", style);
            }
            line = line.with(self.shortened(word, 200), style);
        }
        lines.push(line);
        lines
    }

    /// `text` with an ellipsis for what does not fit in `width`.
    pub fn shortened(self, text: &str, width: usize) -> String {
        if text.len() < 8 * width && text.width() <= width {
            return text.to_owned();
        }
        let ellipsis = self.spell("…");
        let mut room = width.saturating_sub(ellipsis.width());
        let fits =
            |c: &char| room.checked_sub(c.width().unwrap_or(1).max(1)).map(|left| room = left).is_some();
        text.chars().take_while(fits).collect::<String>() + &ellipsis
    }
}
