//! Colours an entry as it is typed.

use std::ops::Range;

use super::line::{Line, Style};
use crate::paper::calculus::Lang;
use crate::syntax::grammar::token::Bracket;
use crate::syntax::grammar::{Token, TokenKind, tokenize};

/// A token, or the gap before one.
pub struct Highlight {
    pub range: Range<usize>,
    pub style: Style,
}

/// The lines of `text`. The bracket at `cursor` and its partner are marked.
pub fn highlight(text: &str, cursor: Option<usize>, prompt_language: Lang) -> Vec<Line> {
    let mut lines = vec![Line::default()];
    for Highlight { range, style } in highlights(text, cursor, prompt_language) {
        for (number, piece) in text[range].split('\n').enumerate() {
            let line = if number == 0 { lines.pop().unwrap_or_default() } else { Line::default() };
            lines.push(line.with(piece, style));
        }
    }
    lines
}

/// All of `text`, in order.
pub fn highlights(text: &str, cursor: Option<usize>, prompt_language: Lang) -> Vec<Highlight> {
    let tokens = tokenize(text);
    let marked = cursor.and_then(|cursor| bracket_pair(&tokens, cursor));
    // Some commands take one language before their first comma, and the other after it.
    let (mut language, mut after_comma, mut end) = (prompt_language, None, 0);
    // For each open bracket, the language around it and the word before it.
    let (mut open, mut before, mut highlights) = (Vec::new(), "", Vec::new());
    for (position, token) in tokens.iter().enumerate() {
        let (gap, mut word) = (end..token.range().start, &text[token.range()]);
        let style = if text[gap.clone()].trim().is_empty() { Style::Plain } else { Style::Faint };
        highlights.push(Highlight { range: gap, style });
        if token.indent == Some(0) && open.is_empty() {
            (language, after_comma) = (prompt_language, None);
        }
        match (token.kind, word) {
            (_, ":source" | ":type" | ":compile") => language = Lang::Source,
            (_, ":target" | ":uval") => language = Lang::Target,
            (_, ":back" | ":levels" | ":replay") => {
                (language, after_comma) = (Lang::Target, Some(Lang::Source))
            }
            (_, ":relate" | ":worlds") => (language, after_comma) = (Lang::Source, Some(Lang::Target)),
            (TokenKind::Close(_), _) => (language, word) = open.pop().unwrap_or((language, word)),
            (TokenKind::Comma, _) if open.is_empty() => language = after_comma.take().unwrap_or(language),
            _ => {}
        }
        let style = match token.kind {
            _ if marked.is_some_and(|pair| pair.contains(&position)) => Style::Marked(language),
            TokenKind::Command | TokenKind::Keyword(_) | TokenKind::Hole => Style::Strong,
            TokenKind::Number | TokenKind::Unknown => Style::Plain,
            _ => Style::Code(language),
        };
        highlights.push(Highlight { range: token.range(), style });
        if let TokenKind::Open(bracket) = token.kind {
            open.push((language, if bracket == Bracket::Square { before } else { "" }));
            language = match (bracket, before) {
                (Bracket::Semantic, _) | (Bracket::Round, "compile" | "erase") => Lang::Source,
                (Bracket::Round, "emulate" | "backtranslate") => Lang::Target,
                _ => language,
            };
        }
        (before, end) = (word, token.range().end);
    }
    highlights
}

/// The positions of the bracket just before or under the cursor, and of its partner.
fn bracket_pair(tokens: &[Token], cursor: usize) -> Option<[usize; 2]> {
    let touches =
        |position: usize| (tokens[position].range().start..=tokens[position].range().end).contains(&cursor);
    let mut open = Vec::new();
    tokens.iter().enumerate().find_map(|(position, token)| match token.kind {
        TokenKind::Open(bracket) => {
            open.push((position, bracket));
            None
        }
        TokenKind::Close(bracket) => {
            let (start, _) = open.pop_if(|(_, opened)| *opened == bracket)?;
            (touches(start) || touches(position)).then_some([start, position])
        }
        _ => None,
    })
}
