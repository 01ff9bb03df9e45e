//! The two ways in for text that has no types yet: a fixed message, and code that someone wrote.
//!
//! What the printer gives is typed already, and is joined to a message with `+`.

use std::ops::Add;

use super::line::{Line, Sort, Style};
use crate::syntax::grammar::token::{Bracket, Keyword};
use crate::syntax::grammar::{CONSTRUCTIONS, Phrase, PhrasePart, TokenKind, tokenize};
use crate::syntax::printer::{Enclosure, Lexeme};

/// Words, with code and entries in backticks. `UVal[0]` and the like need none.
pub fn message(text: &str) -> Line {
    let mut line = Line::default();
    for (position, part) in text.split('`').enumerate() {
        line = line.with_sort(if position > 0 { "`" } else { "" }, Style::Plain, Sort::Quote);
        line = match position % 2 {
            0 if part.contains(['λ', '[']) => words(part).fold(line, with_word),
            0 => line.with(part, Style::Plain),
            _ if [":", "from ", "at ", "depth "].iter().any(|start| part.starts_with(start)) => {
                line.with_sort(part, Style::Plain, Sort::Entry)
            }
            _ => line.then(written(part)),
        };
    }
    line
}

impl From<&str> for Line {
    fn from(text: &str) -> Self {
        message(text)
    }
}

impl From<&String> for Line {
    fn from(text: &String) -> Self {
        message(text)
    }
}

impl From<&Phrase> for Line {
    fn from(phrase: &Phrase) -> Self {
        fn code(line: Line, wording: &PhrasePart) -> Line {
            match wording {
                PhrasePart::Message(text) | PhrasePart::Verbatim(text) => line + written(text),
                PhrasePart::Printed(printed) => line + Line::inline(printed.clone()),
                PhrasePart::Quoted(inner) => inner.0.iter().fold(line, code),
            }
        }
        phrase.0.iter().fold(Line::default(), |line, wording| match wording {
            PhrasePart::Message(text) => line + text,
            PhrasePart::Verbatim(text) => line.with(text, Style::Plain),
            PhrasePart::Printed(_) => line + code(Line::default(), wording).in_words(),
            PhrasePart::Quoted(_) => line + code(Line::default(), wording).quoted(),
        })
    }
}

impl<T: Into<Line>> Add<T> for Line {
    type Output = Line;

    fn add(self, more: T) -> Line {
        self.then(more.into())
    }
}

/// Each word with the space after it. `confine[A → B]` is one word.
fn words(text: &str) -> impl Iterator<Item = &str> {
    let mut open = 0_u32;
    text.split_inclusive(move |c| {
        open = (open + u32::from(c == '[')).saturating_sub(u32::from(c == ']'));
        c == ' ' && open == 0
    })
}

fn with_word(line: Line, word: &str) -> Line {
    if let Some(name) = ["λτμ", "λτ", "λu"].into_iter().find(|name| word.starts_with(name)) {
        return line.with_sort(name, Style::Plain, Sort::Language).with(&word[name.len()..], Style::Plain);
    }
    match word.rfind(']').filter(|_| word.split_once('[').is_some_and(|(name, _)| is_family(name))) {
        Some(last) => line.then(written(&word[..=last])).with(&word[last + 1..], Style::Plain),
        None => line.with(word, Style::Plain),
    }
}

fn is_family(name: &str) -> bool {
    ["UVal", "EmulDV", "fix", "fold", "unfold"].contains(&name) || CONSTRUCTIONS.iter().any(|it| it.0 == name)
}

/// Code that a user typed, or an example.
pub fn written(text: &str) -> Line {
    let (tokens, mut line, mut end) = (tokenize(text), Line::default(), 0);
    // Each open bracket, whether it is an enclosure, and the word before it.
    let (mut open, mut before) = (Vec::new(), "");
    for (at, token) in tokens.iter().enumerate() {
        let (gap, mut word) = (&text[end..token.range().start], &text[token.range()]);
        let lexeme = match (token.kind, word) {
            (_, "unit" | "true" | "false" | "Unit" | "Bool") | (TokenKind::Keyword(Keyword::Erase), _) => {
                Lexeme::Constant
            }
            _ if is_family(word) => Lexeme::Family,
            (TokenKind::Keyword(_), _) | (_, "exact") => Lexeme::Keyword,
            (TokenKind::Name, _) => Lexeme::Variable,
            (TokenKind::Lambda, _) => Lexeme::Glyph("λ"),
            (TokenKind::Hole, _) => Lexeme::HOLE,
            (TokenKind::Arrow, _) => Lexeme::Glyph("→"),
            (TokenKind::MapsTo, _) => Lexeme::Glyph("↦"),
            (TokenKind::Times, _) => Lexeme::Glyph("×"),
            (TokenKind::Plus, _) if tokens[at + 1].kind != TokenKind::Number => Lexeme::Glyph("⊎"),
            (TokenKind::Comma, _) => Lexeme::Comma,
            (TokenKind::Open(Bracket::Angle), _) => Lexeme::Glyph("⟨"),
            (TokenKind::Close(Bracket::Angle), _) => Lexeme::Glyph("⟩"),
            (TokenKind::Open(bracket), _) => {
                let enclosure = match (bracket, before) {
                    _ if !gap.is_empty() => None,
                    (Bracket::Square, _) if is_family(before) => Some(Enclosure::Subscript),
                    (Bracket::Round, "compile") => Some(Enclosure::Compiled),
                    (Bracket::Round, "backtranslate") => Some(Enclosure::BackTranslated),
                    _ => None,
                };
                open.push((bracket, enclosure.is_some(), before));
                enclosure.map_or(Lexeme::Signs, Lexeme::Open)
            }
            (TokenKind::Close(bracket), _) => match open.pop_if(|it| it.0 == bracket) {
                Some((_, true, head)) => {
                    // Its context follows its parameters.
                    word = if head == "backtranslate" && bracket == Bracket::Square { head } else { word };
                    Lexeme::Close
                }
                _ => Lexeme::Signs,
            },
            _ => Lexeme::Signs,
        };
        let sort = if token.kind == TokenKind::Command { Sort::Entry } else { Sort::Code(lexeme) };
        line = line.with_sort(gap, Style::Plain, Sort::Entry).with_sort(
            &text[token.range()],
            Style::Plain,
            sort,
        );
        (before, end) = (word, token.range().end);
    }
    line
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_files_name_in_a_diagnostic_is_not_lexed() {
        let name = "λu `UVal[2].uval";
        let line = Line::from(&(Phrase::new("cannot read ") + Phrase::verbatim(name) + "; try `:load`"));
        let sorts = Vec::from_iter(line.0.iter().map(|it| it.sort));
        assert_eq!(line.0[0].text, format!("cannot read {name}; try "));
        assert!(sorts == [Sort::Words, Sort::Quote, Sort::Entry, Sort::Quote]);
    }
}
