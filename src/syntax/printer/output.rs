//! Turns a laid-out document into fragments, by the marks around each piece of its text.

use std::convert::Infallible;

use pretty::{Render, RenderAnnotated};

use crate::paper::calculus::Lang;
use crate::syntax::printed::{Fragment, Lexeme};

#[derive(Clone, Copy)]
pub(super) enum Annotation {
    Language(Lang),
    /// The next redex, or a part of a type.
    Underline,
    Plumbing,
    Lexeme(Lexeme),
}

pub(super) struct Lines {
    pub lines: Vec<Vec<Fragment>>,
    pub marks: Vec<Annotation>,
}

impl Render for Lines {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        let is_marked = self.marks.iter().any(|mark| matches!(mark, Annotation::Underline));
        let is_plumbing = self.marks.iter().any(|mark| matches!(mark, Annotation::Plumbing));
        let innermost = self.marks.iter().rev().find_map(|mark| match mark {
            Annotation::Language(language) => Some(*language),
            Annotation::Underline | Annotation::Plumbing | Annotation::Lexeme(_) => None,
        });
        let lexeme =
            if let Some(Annotation::Lexeme(lexeme)) = self.marks.last() { *lexeme } else { Lexeme::Signs };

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

impl RenderAnnotated<'_, Annotation> for Lines {
    fn push_annotation(&mut self, mark: &Annotation) -> Result<(), Infallible> {
        self.marks.push(*mark);
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        self.marks.pop();
        Ok(())
    }
}
