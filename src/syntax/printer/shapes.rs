//! Prints the outline of a value.

use super::job::{Notation, Printer};
use crate::paper::calculus::{Lang, Piece, Shape};
use crate::syntax::printed::{Fragment, Lexeme, Printed};

impl Printer<'_> {
    /// On one line, whatever the width.
    pub fn shape(self, shape: &Shape) -> Printed {
        let sign =
            |unicode, ascii| (if self.notation == Notation::Ascii { ascii } else { unicode }, Lexeme::Signs);
        let (mut words, mut pairs_past_comma) = (Vec::new(), Vec::new());
        for piece in shape.pieces() {
            words.push(match piece {
                Piece::Unit => ("unit", Lexeme::Constant),
                Piece::Bool(value) => (if *value { "true" } else { "false" }, Lexeme::Constant),
                Piece::Function => ("fun", Lexeme::Variable),
                Piece::Cell => ("cell", Lexeme::Variable),
                Piece::Pair => sign("⟨", "<"),
                Piece::Inj(side) => (side.pick("inl ", "inr "), Lexeme::Keyword),
                Piece::Unknown => ("?", Lexeme::Signs),
                Piece::Cut => sign("…", "..."),
            });
            if *piece == Piece::Pair {
                pairs_past_comma.push(false);
            } else if piece.arity() == 0 {
                while pairs_past_comma.pop_if(|past| *past).is_some() {
                    words.push(sign("⟩", ">"));
                }
                if let Some(past) = pairs_past_comma.last_mut() {
                    *past = true;
                    words.push((", ", Lexeme::Signs));
                }
            }
        }
        let fragment = |(text, lexeme): (&str, _)| Fragment {
            text: text.to_owned(),
            lexeme,
            language: Lang::Target,
            is_marked: false,
            is_plumbing: false,
        };
        Printed { lines: vec![words.into_iter().map(fragment).collect()], is_cut: false }
    }
}
