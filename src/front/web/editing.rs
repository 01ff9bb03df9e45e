//! Help with a text that is still being typed.

use rustc_hash::FxHashSet;

use super::markup;
use super::protocol::{PageEvent, PageMark, PagePlace};
use crate::front::engine::completion::{Completion, Vocabulary};
use crate::paper::calculus::{Lang, Symbol};
use crate::render::{Highlight, Style, class, gloss, highlights};
use crate::session::Session;
use crate::syntax::advice::Examiner;
use crate::syntax::entries::Entries;
use crate::syntax::entries::encoding::normalise;
use crate::syntax::grammar::token::Keyword;
use crate::syntax::grammar::{TokenKind, tokenize};

/// Whether Enter should start a new line. An empty line gives up, so that the error can be shown.
pub fn waits(text: &str, session: &Session) -> bool {
    !text.trim_end_matches(' ').ends_with('\n') && Entries::is_unfinished(text, &session.environment)
}

/// The colours of `text`, and what its names mean in `session`.
pub fn marks(text: &str, cursor: Option<usize>, language: Lang, session: &Session) -> Vec<PageMark> {
    let (bound, mut end) = (bound_names(text), 0);
    let mark = |Highlight { range, style }| {
        let (word, start) = (&text[range], end);
        end += word.encode_utf16().count();
        let meaning = match style {
            Style::Code(language) if !bound.contains(word) => Some(Symbol::new(word))
                .filter(|name| !session.environment.captured.contains(name))
                .and_then(|name| gloss(name, Some(language), session)),
            _ => None,
        };
        let classes =
            class(style)?.to_owned() + if matches!(style, Style::Marked(_)) { " partner" } else { "" };
        Some(PageMark { place: PagePlace(start, end), classes, meaning })
    };
    let cursor = cursor.map(|units| markup::bytes(text, units));
    highlights(text, cursor, language).into_iter().filter_map(mark).collect()
}

/// The names that `text` may bind or define anywhere. The session's meaning of such a name could mislead.
fn bound_names(text: &str) -> FxHashSet<&str> {
    let (tokens, mut is_binding) = (tokenize(text), false);
    let binders = tokens.windows(2).filter(|pair| {
        match pair[0].kind {
            TokenKind::Lambda | TokenKind::Keyword(Keyword::Let | Keyword::Def | Keyword::Component) => {
                is_binding = true
            }
            TokenKind::Dot | TokenKind::Equals => is_binding = false,
            _ => {}
        }
        is_binding
            || matches!(pair[1].kind, TokenKind::MapsTo | TokenKind::Arrow | TokenKind::Equals)
            || pair[1].kind == TokenKind::Colon && pair[0].end == pair[1].start
    });
    binders.map(|pair| &text[pair[0].range()]).collect()
}

/// The marks of an entry, with its mistake if it has one that more typing would not mend.
pub fn review(text: &str, session: &Session) -> PageEvent {
    let entry = normalise(text);
    let error = session.examination().examine(None, &entry, session.language).err();
    let mistake =
        error.filter(|it| !it.0.is_unfinished && !it.0.span.range().is_empty()).map(|error| PageMark {
            place: markup::place_as_typed(text, normalise, error.0.span.range()),
            classes: "mistake".to_owned(),
            meaning: Some(error.0.message.to_string().replace('`', "")),
        });
    let mut marks = marks(text, None, session.language, session);
    marks.retain(|mark| mark.meaning.is_some());
    PageEvent::Highlighted { marks: marks.into_iter().chain(mistake).collect() }
}

pub fn complete(typed: &str, session: &Session, files: &[String]) -> PageEvent {
    let (start, words) = match Vocabulary::of(session).complete(typed) {
        Completion::Words(start, words) => (start, words),
        Completion::Paths(start) => {
            (start, files.iter().filter(|name| name.starts_with(&typed[start..])).cloned().collect())
        }
    };
    PageEvent::Completions { start: markup::units(typed, start), words }
}
