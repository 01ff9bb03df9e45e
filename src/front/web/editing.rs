//! Help with a text that is still being typed.

use super::markup;
use super::protocol::{PageEvent, PageLanguage};
use crate::front::engine::completion::{Completion, Vocabulary};
use crate::paper::calculus::Lang;
use crate::render;
use crate::session::Session;
use crate::syntax::entries::Entries;

/// Whether Enter should start a new line. An empty line gives up, so that the error can be shown.
pub fn waits(text: &str, session: &Session) -> bool {
    !text.trim_end_matches(' ').ends_with('\n') && Entries::is_unfinished(text, &session.environment)
}

pub fn highlight(text: &str, cursor: Option<usize>, language: PageLanguage) -> PageEvent {
    let language = match language {
        PageLanguage::Source => Lang::Source,
        PageLanguage::Target => Lang::Target,
    };
    let lines = render::highlight(text, cursor.map(|units| markup::bytes(text, units)), language);
    PageEvent::Highlighted { lines: markup::lines(&lines) }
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
