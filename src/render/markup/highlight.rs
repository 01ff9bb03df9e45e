//! Colours an entry as it is typed.

use super::line::{Line, Style};
use crate::paper::calculus::Lang;
use crate::syntax::grammar::{Token, TokenKind, tokenize};

/// The lines of `text`. The bracket at `cursor` and its partner are marked.
pub fn highlight(text: &str, cursor: Option<usize>, prompt_language: Lang) -> Vec<Line> {
    let tokens = tokenize(text);
    let marked = cursor.and_then(|cursor| bracket_pair(&tokens, cursor));
    let mut lines = vec![Line::default()];
    let mut add = |text: &str, style| {
        for (number, piece) in text.split('\n').enumerate() {
            let line = if number == 0 { lines.pop().unwrap_or_default() } else { Line::default() };
            lines.push(line.with(piece, style));
        }
    };
    // Some commands take one language before their first comma, and the other after it.
    let (mut language, mut after_comma, mut depth, mut end) = (prompt_language, None, 0_u32, 0);
    for (position, token) in tokens.iter().enumerate() {
        let (gap, word) = (&text[end..token.range().start], &text[token.range()]);
        add(gap, if gap.trim().is_empty() { Style::Plain } else { Style::Faint });
        if token.indent == Some(0) && depth == 0 {
            (language, after_comma) = (prompt_language, None);
        }
        match (token.kind, word) {
            (_, ":source" | ":type" | ":compile") => language = Lang::Source,
            (_, ":target" | ":uval") => language = Lang::Target,
            (_, ":back" | ":levels" | ":replay") => {
                (language, after_comma) = (Lang::Target, Some(Lang::Source))
            }
            (_, ":relate" | ":worlds") => (language, after_comma) = (Lang::Source, Some(Lang::Target)),
            (TokenKind::Open(_), _) => depth += 1,
            (TokenKind::Close(_), _) => depth = depth.saturating_sub(1),
            (TokenKind::Comma, _) if depth == 0 => language = after_comma.take().unwrap_or(language),
            _ => {}
        }
        add(
            word,
            match token.kind {
                _ if marked.is_some_and(|pair| pair.contains(&position)) => Style::Marked(language),
                TokenKind::Command | TokenKind::Keyword(_) | TokenKind::Hole => Style::Strong,
                TokenKind::Number | TokenKind::Unknown => Style::Plain,
                _ => Style::Code(language),
            },
        );
        end = token.range().end;
    }
    lines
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
