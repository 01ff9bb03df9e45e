//! What the printer gives: lines of fragments, each with its language and what sort of thing it is.

use crate::paper::calculus::Lang;

#[derive(Clone, Default, PartialEq)]
pub struct Printed {
    pub lines: Vec<Vec<Fragment>>,
    /// Whether a part was left out.
    pub is_cut: bool,
}

#[derive(Clone, PartialEq)]
pub struct Fragment {
    pub text: String,
    pub lexeme: Lexeme,
    pub language: Lang,
    pub is_marked: bool,
    /// Whether it is an `upgrade` or a `downgrade`, which only changes levels.
    pub is_plumbing: bool,
}

/// What a stretch of code is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lexeme {
    /// Signs, numbers and spaces. Only `Notation::Paper` tells the rest of a term from these.
    Signs,
    /// A sign that the paper writes in this way.
    Glyph(&'static str),
    Keyword,
    Constant,
    Variable,
    /// What a definition or an alias is called.
    Name,
    /// One of the paper's families, such as `downgrade` or `UVal`, whose parameters may follow.
    Family,
    Level,
    /// Between a family's parameters.
    Comma,
    Open(Enclosure),
    /// Ends the last `Open`.
    Close,
}

/// Brackets that the paper writes in a way of its own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Enclosure {
    Subscript,
    Compiled,
    BackTranslated,
}

impl Lexeme {
    pub const HOLE: Lexeme = Lexeme::Glyph("[·]");
}

impl Printed {
    /// Most results are one word, which needs no layout.
    pub(super) fn word((word, lexeme): (&str, Lexeme), language: Lang) -> Self {
        let fragment =
            Fragment { text: word.to_owned(), lexeme, language, is_marked: false, is_plumbing: false };
        Printed { lines: vec![vec![fragment]], is_cut: false }
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        for (number, line) in self.lines.iter().enumerate() {
            text.extend((number > 0).then_some('\n'));
            line.iter().for_each(|fragment| text.push_str(&fragment.text));
        }
        text
    }
}
