//! Lines of text, in segments that each have a style and say what they are.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use crate::paper::calculus::{Lang, Precision, Symbol};
use crate::syntax::printer::{Enclosure, Fragment, Lexeme, Printed};

#[derive(Clone, Default, PartialEq)]
pub struct Line(pub Vec<Segment>);

/// Its text is what a terminal shows.
#[derive(Clone, PartialEq)]
pub struct Segment {
    pub text: String,
    pub style: Style,
    pub sort: Sort,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Words,
    /// `λτ`, `λτμ` or `λu`.
    Language,
    /// To be typed, or shown just as it was typed.
    Entry,
    Code(Lexeme),
    /// Stands at each end of code or an entry in a sentence, for a format that has only one font.
    Quote,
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

impl Style {
    /// The name of its colour, in a style sheet and in LaTeX.
    pub fn colour(self) -> Option<&'static str> {
        Some(match self {
            Style::Plain | Style::Strong => return None,
            Style::Faint => "faint",
            Style::Code(Lang::Source) | Style::Marked(Lang::Source) => "source",
            Style::Code(Lang::Target) | Style::Marked(Lang::Target) => "target",
            Style::Good => "good",
            Style::Bad => "bad",
            Style::Doubtful => "doubtful",
        })
    }
}

impl Segment {
    /// Two words of code stay two.
    fn goes_on_as(&self, style: Style, sort: Sort) -> bool {
        self.style == style && self.sort == sort && matches!(sort, Sort::Words | Sort::Code(Lexeme::Signs))
    }
}

impl Line {
    pub fn new(text: impl AsRef<str>, style: Style) -> Self {
        Line::default().with(text, style)
    }

    pub fn with(self, text: impl AsRef<str>, style: Style) -> Self {
        self.with_sort(text.as_ref(), style, Sort::Words)
    }

    /// All text comes through here, so that none can carry a control character to the terminal.
    pub fn with_sort(mut self, text: &str, style: Style, sort: Sort) -> Self {
        match self.open_end(style, sort) {
            Some(last) => last.push_str(&printable(text)),
            None if text.is_empty() => {}
            None => self.0.push(Segment { text: printable(text).into_owned(), style, sort }),
        }
        self
    }

    /// The last segment's text, if more of this kind is a part of it.
    fn open_end(&mut self, style: Style, sort: Sort) -> Option<&mut String> {
        self.0.last_mut().filter(|last| last.goes_on_as(style, sort)).map(|last| &mut last.text)
    }

    pub fn then(mut self, other: impl IntoIterator<Item = Segment>) -> Self {
        for segment in other {
            match self.open_end(segment.style, segment.sort) {
                Some(last) => last.push_str(&segment.text),
                None if segment.text.is_empty() => {}
                None => self.0.push(segment),
            }
        }
        self
    }

    pub fn code(lexeme: Lexeme, text: &str) -> Self {
        Line::default().with_sort(text, Style::Plain, Sort::Code(lexeme))
    }

    pub fn signs(text: &str) -> Self {
        Line::code(Lexeme::Signs, text)
    }

    pub fn name(name: Symbol) -> Self {
        Line::code(Lexeme::Variable, &name.to_string())
    }

    pub fn level(n: impl Into<Precision>) -> Self {
        Line::code(Lexeme::Level, &n.into().to_string())
    }

    /// `family[…]`, or the family alone if it has no parameters.
    pub fn member(family: &str, parameters: impl IntoIterator<Item = Line>) -> Self {
        let family = Line::code(Lexeme::Family, family);
        match Line::joined(parameters, &Line::code(Lexeme::Comma, ",")) {
            inner if inner.0.is_empty() => family,
            inner => family
                .then(Line::code(Lexeme::Open(Enclosure::Subscript), "["))
                .then(inner)
                .then(Line::code(Lexeme::Close, "]")),
        }
    }

    pub fn joined(parts: impl IntoIterator<Item = Line>, between: &Line) -> Self {
        parts.into_iter().reduce(|line, part| line.then(between.clone()).then(part)).unwrap_or_default()
    }

    /// Each line in the colours of its languages. An indent has none.
    pub fn printed(printed: Printed) -> impl Iterator<Item = Line> {
        Line::printed_with(printed, None)
    }

    /// Likewise, with a style of its own for the plumbing.
    pub fn printed_with(printed: Printed, plumbing: Option<Style>) -> impl Iterator<Item = Line> {
        let add = move |line: Line, Fragment { text, lexeme, language, is_marked, is_plumbing }| {
            let style = if is_marked { Style::Marked(language) } else { Style::Code(language) };
            let style = plumbing.filter(|_| is_plumbing).unwrap_or(style);
            let is_start = line.0.iter().all(|it| it.style == Style::Plain);
            let (indent, text) =
                text.split_at(if is_start { text.len() - text.trim_start().len() } else { 0 });
            line.with(indent, Style::Plain).with_sort(text, style, Sort::Code(lexeme))
        };
        printed.lines.into_iter().map(move |line| line.into_iter().fold(Line::default(), add))
    }

    /// What was printed on one line, with no style.
    pub fn inline(printed: Printed) -> Self {
        let fragments = printed.lines.into_iter().flatten();
        fragments
            .fold(Line::default(), |line, it| line.with_sort(&it.text, Style::Plain, Sort::Code(it.lexeme)))
    }

    /// In the colour of `language`.
    pub fn of(self, language: Lang) -> Self {
        self.styled(Style::Code(language))
    }

    /// Code or an entry, for the middle of a sentence.
    pub fn quoted(self) -> Self {
        let quote = Line::default().with_sort("`", Style::Plain, Sort::Quote);
        quote.clone().then(self).then(quote)
    }

    /// Code that reads as a part of its sentence. Only the paper's families keep their notation.
    pub fn in_words(self) -> Self {
        let mut open = 0_u32;
        Line::default().then(self.into_iter().map(|it| {
            open += u32::from(matches!(it.sort, Sort::Code(Lexeme::Open(_))));
            let is_kept = open > 0 || it.sort == Sort::Code(Lexeme::Family);
            open = open.saturating_sub(u32::from(it.sort == Sort::Code(Lexeme::Close)));
            if is_kept { it } else { Segment { sort: Sort::Words, ..it } }
        }))
    }

    /// With its code as entries, which no format typesets.
    pub fn verbatim(self) -> Self {
        let is_code = |it: &Segment| matches!(it.sort, Sort::Code(_) | Sort::Entry);
        let runs = self.0.chunk_by(|a, b| is_code(a) && is_code(b) && a.style == b.style);
        let joined = |run: &[Segment]| Segment {
            text: run.iter().map(|it| it.text.as_str()).collect(),
            style: run[0].style,
            sort: if is_code(&run[0]) { Sort::Entry } else { run[0].sort },
        };
        Line(runs.map(joined).collect())
    }

    pub fn styled(mut self, style: Style) -> Self {
        self.0.iter_mut().for_each(|it| it.style = style);
        self.merged()
    }

    /// With one segment for each stretch of one style.
    pub fn flattened(mut self) -> Self {
        self.0.iter_mut().for_each(|it| it.sort = Sort::Words);
        self.merged()
    }

    fn merged(mut self) -> Self {
        self.0.retain(|it| !it.text.is_empty());
        self.0.dedup_by(|next, last| {
            let joins = last.goes_on_as(next.style, next.sort);
            last.text += if joins { &next.text } else { "" };
            joins
        });
        self
    }

    pub fn text(&self) -> String {
        self.0.iter().map(|it| it.text.as_str()).collect()
    }

    pub fn width(&self) -> usize {
        self.0.iter().map(|it| if it.text.is_ascii() { it.text.len() } else { it.text.width() }).sum()
    }

    /// In characters.
    pub fn length(&self) -> usize {
        self.0.iter().map(|it| it.text.chars().count()).sum()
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

    /// The text, with each segment as `paint` gives it.
    pub fn painted(&self, paint: Paint) -> String {
        self.0.iter().map(|segment| paint(segment.style, &segment.text)).collect()
    }
}

impl IntoIterator for Line {
    type Item = Segment;
    type IntoIter = std::vec::IntoIter<Segment>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// How a front end shows a style.
pub type Paint = fn(Style, &str) -> String;

pub const UNPAINTED: Paint = |_, text| text.to_owned();

/// Whether a terminal would obey the character, rather than show it.
pub fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Most text is plain ASCII, which is told without decoding it.
pub fn has_control(text: &str) -> bool {
    let is_plain = text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~'));
    !is_plain && text.contains(is_control)
}

pub fn printable(text: &str) -> Cow<'_, str> {
    let shown = |c| match c {
        '\t' | '\n' | '\r' => ' ',
        c if is_control(c) => char::REPLACEMENT_CHARACTER,
        c => c,
    };
    if has_control(text) { text.chars().map(shown).collect::<String>().into() } else { text.into() }
}
