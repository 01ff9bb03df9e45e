//! What the printer gives: lines of fragments, each with its language and what sort of thing it is.

use std::convert::Infallible;

use pretty::{Render, RenderAnnotated};

use crate::paper::calculus::Lang;

#[derive(Default)]
pub struct Printed {
    pub lines: Vec<Vec<Fragment>>,
    /// Whether a part was left out.
    pub is_cut: bool,
}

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

#[derive(Clone, Copy)]
pub(super) enum Mark {
    Language(Lang),
    /// The next redex, or a part of a type.
    Underline,
    Plumbing,
    Lexeme(Lexeme),
}

pub(super) struct Lines {
    pub lines: Vec<Vec<Fragment>>,
    pub marks: Vec<Mark>,
}

impl Render for Lines {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        let is_marked = self.marks.iter().any(|mark| matches!(mark, Mark::Underline));
        let is_plumbing = self.marks.iter().any(|mark| matches!(mark, Mark::Plumbing));
        let innermost = self.marks.iter().rev().find_map(|mark| match mark {
            Mark::Language(language) => Some(*language),
            Mark::Underline | Mark::Plumbing | Mark::Lexeme(_) => None,
        });
        let lexeme = if let Some(Mark::Lexeme(lexeme)) = self.marks.last() { *lexeme } else { Lexeme::Signs };

        let language = innermost.unwrap_or(Lang::Source);
        for (number, piece) in text.split('\n').enumerate() {
            if number > 0 {
                self.lines.push(Vec::new());
            }
            let line = self.lines.last_mut().expect("there is always a line");
            match line.last_mut() {
                Some(last)
                    if [last.lexeme, lexeme] == [Lexeme::Signs; 2]
                        && (last.language, last.is_marked, last.is_plumbing)
                            == (language, is_marked, is_plumbing) =>
                {
                    last.text.push_str(piece)
                }
                _ => line.push(Fragment { text: piece.to_owned(), lexeme, language, is_marked, is_plumbing }),
            }
        }
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no document here can fail")
    }
}

impl RenderAnnotated<'_, Mark> for Lines {
    fn push_annotation(&mut self, mark: &Mark) -> Result<(), Infallible> {
        self.marks.push(*mark);
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        self.marks.pop();
        Ok(())
    }
}
