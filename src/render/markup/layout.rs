//! The width and the alphabet of a screen, and how text is fitted to them.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::lexing::message;
use super::line::{Line, Segment, Sort, Style};
use crate::syntax::printer::{Lexeme, Notation};

pub const MARGIN: usize = 2;
/// How far the further lines of one term are indented.
pub const HANG: usize = 2;
const LONGEST_WORD: usize = 200;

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

    /// A fixed message, in this alphabet.
    pub fn line(self, text: &str, style: Style) -> Line {
        message(&self.spell(text)).styled(style)
    }

    /// The columns from `gutter` on.
    pub fn room(self, gutter: usize) -> usize {
        self.width.saturating_sub(gutter).max(12)
    }

    /// Goes on from `line` with `text`, which has one style. It breaks at spaces, but within quotes only if need be.
    pub fn wrap(self, mut line: Line, text: &Line, width: usize) -> Vec<Line> {
        let style = text.0.first().map_or(Style::Plain, |first| first.style);
        let whole = self.spell(&text.text());
        if whole.len() <= LONGEST_WORD && line.width() + whole.width() <= width {
            return vec![line.with(whole, style)];
        }
        let (mut phrases, mut phrase, mut is_quoted) = (Vec::new(), String::new(), false);
        for run in text.0.chunk_by(|a, b| a.sort != Sort::Quote && b.sort != Sort::Quote) {
            is_quoted ^= run[0].sort == Sort::Quote;
            let run = self.spell(&run.iter().map(|it| it.text.as_str()).collect::<String>());
            for (position, part) in run.split(|c| c == ' ' && !is_quoted).enumerate() {
                phrases.extend((position > 0).then(|| std::mem::take(&mut phrase)));
                phrase += part;
            }
        }
        phrases.push(phrase);
        let words =
            phrases.iter().flat_map(|phrase| phrase.split(move |c| c == ' ' && phrase.width() > width));
        let mut lines = Vec::new();
        for (position, word) in words.enumerate() {
            if position > 0 && line.width() + 1 + word.width() > width {
                lines.push(std::mem::take(&mut line));
            } else if position > 0 {
                line = line.with(" ", style);
            }
            line = line.with(self.shortened(word, LONGEST_WORD), style);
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

    /// The same for a line. Its ellipsis is words or code, as the line starts.
    pub fn clipped(self, line: Line, width: usize) -> Line {
        let (whole, ellipsis) = (line.text(), self.spell("…"));
        let short = self.shortened(&whole, width);
        let Some(first) = line.0.first().filter(|_| short != whole) else { return line };
        let sort = if first.sort == Sort::Words { Sort::Words } else { Sort::Code(Lexeme::Signs) };
        let (style, mut left) = (first.style, short.len() - ellipsis.len());
        let kept = line.into_iter().map(|mut it: Segment| {
            it.text.truncate(left);
            left -= it.text.len();
            it
        });
        Line::default().then(kept).with_sort(&ellipsis, style, sort)
    }
}

/// Spells uval's own symbols in ASCII. The letters of a user's names stay as they are.
pub fn transliterate(text: &str) -> String {
    const SPELLINGS: [(&str, &str); 15] = [
        ("→", "->"),
        ("⟶", "-->"),
        ("←", "<-"),
        ("×", "*"),
        ("⊎", "+"),
        ("…", "..."),
        ("≲", "<~"),
        ("≳", ">~"),
        ("⊢", "|-"),
        ("▷", "later"),
        ("⇓", "=>"),
        ("├─", "|-"),
        ("└─", "`-"),
        ("⟦", "[["),
        ("⟧", "]]"),
    ];
    let is_inner = |c: char| c.is_alphanumeric() || c == '_';
    let mut spelled = String::new();
    for piece in text.split_inclusive(|c| !is_inner(c)) {
        let (word, after) = piece.split_at(piece.trim_end_matches(|c| !is_inner(c)).len());
        // No name starts with λ, though one may go on with it after a prime.
        let starts_word =
            !spelled.strip_suffix('\'').is_some_and(|it| it.ends_with(|c| is_inner(c) || c == '\''));
        match (word, word.strip_prefix('λ').filter(|_| starts_word)) {
            ("τ", _) if spelled.ends_with('[') => spelled.push('T'),
            (_, Some("τ")) => spelled += "lt",
            (_, Some("τμ")) => spelled += "ltmu",
            (_, Some("u")) => spelled += "lu",
            (_, Some(rest)) => spelled.extend(["lambda", rest]),
            (_, None) => spelled += word,
        }
        spelled += after;
    }
    SPELLINGS.iter().fold(spelled, |text, (symbol, spelling)| text.replace(symbol, spelling))
}
