//! Lines of text, with meanings for styles.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use crate::paper::calculus::Lang;

#[derive(Clone, Default)]
pub struct Page(pub Vec<Line>);

#[derive(Clone, Default)]
pub struct Line(pub Vec<Piece>);

#[derive(Clone)]
pub struct Piece {
    pub text: String,
    pub style: Style,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Plain,
    Faint,
    Strong,
    Code(Lang),
    /// A redex, or the part of a type that was broken.
    Marked(Lang),
    Good,
    Bad,
    Doubtful,
}

impl Line {
    pub fn new(text: impl AsRef<str>, style: Style) -> Self {
        Line::default().with(text, style)
    }

    /// All text comes through here, so that none can carry a control character to the terminal.
    pub fn with(mut self, text: impl AsRef<str>, style: Style) -> Self {
        match self.0.last_mut() {
            Some(last) if last.style == style => last.text.push_str(&printable(text.as_ref())),
            _ if text.as_ref().is_empty() => {}
            _ => self.0.push(Piece { text: printable(text.as_ref()).into_owned(), style }),
        }
        self
    }

    pub fn then(self, other: Line) -> Self {
        other.0.into_iter().fold(self, |line, piece| line.with(piece.text, piece.style))
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(|piece| piece.text.width()).sum()
    }

    pub fn padded(self, width: usize) -> Self {
        let spaces = " ".repeat(width.saturating_sub(self.width()));
        self.with(spaces, Style::Plain)
    }

    pub fn indented(self, spaces: usize) -> Self {
        Line::default().padded(spaces).then(self)
    }

    /// `block`, moved to `column`, with this in front of its first line.
    pub fn leading(mut self, column: usize, block: impl IntoIterator<Item = Line>) -> Vec<Line> {
        block.into_iter().map(|line| std::mem::take(&mut self).padded(column).then(line)).collect()
    }

    /// The text, with each piece as `paint` gives it.
    pub fn painted(&self, paint: Paint) -> String {
        self.0.iter().map(|piece| paint(piece.style, &piece.text)).collect()
    }
}

/// How a front end shows a style.
pub type Paint = fn(Style, &str) -> String;

pub const UNPAINTED: Paint = |_, text| text.to_owned();

impl Page {
    pub fn text(&self) -> String {
        self.painted(UNPAINTED)
    }

    pub fn painted(&self, paint: Paint) -> String {
        self.0.iter().map(|line| line.painted(paint).trim_end().to_owned() + "\n").collect()
    }
}

/// Whether a terminal would obey the character, rather than show it.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

pub fn printable(text: &str) -> Cow<'_, str> {
    let shown = |c| match c {
        '\t' | '\n' | '\r' => ' ',
        c if is_control(c) => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    if text.contains(is_control) { text.chars().map(shown).collect::<String>().into() } else { text.into() }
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

/// Text for HTML or SVG, where it must stay text.
pub fn escaped(text: &str) -> String {
    let text = printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    // XML has no way to write the last two.
    text.replace('"', "&quot;").replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}
