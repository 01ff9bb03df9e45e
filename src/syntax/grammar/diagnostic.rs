//! Why an entry was refused: a headline, a place, and what to do about it.

use super::Phrase;
use crate::paper::calculus::Span;

#[derive(Clone)]
pub struct Diagnostic(pub Box<Details>);

#[derive(Clone)]
pub struct Details {
    pub message: Phrase,
    pub span: Span,
    /// Shown at the underline.
    pub label: Option<Phrase>,
    pub help: Vec<Phrase>,
    /// Whether more text could have completed the entry.
    pub is_unfinished: bool,
    pub stage: Stage,
    /// What may have been meant in its place, likeliest first. They have not been tried.
    pub guesses: Vec<String>,
    /// An entry that would be accepted in its stead, or before it.
    pub repair: Option<String>,
    /// All that was read as the entry, and not run.
    pub dropped: Option<Span>,
}

/// What refused an entry, in the order in which an entry meets them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Parsing,
    /// A name means nothing there.
    Naming,
    /// Any other check before that of types.
    Checking,
    Typing,
}

/// No more of the marked text than this is named in a message.
const LONGEST_MENTION: usize = 24;

impl Diagnostic {
    pub fn new(message: impl Into<Phrase>, span: &Span) -> Self {
        let (message, span) = (message.into(), span.clone());
        Diagnostic(Box::new(Details {
            message,
            span,
            label: None,
            help: Vec::new(),
            is_unfinished: false,
            stage: Stage::Checking,
            guesses: Vec::new(),
            repair: None,
            dropped: None,
        }))
    }

    pub fn label(mut self, label: impl Into<Phrase>) -> Self {
        self.0.label = Some(label.into());
        self
    }

    pub fn help(mut self, help: impl Into<Phrase>) -> Self {
        self.0.help.push(help.into());
        self
    }

    pub fn at_stage(mut self, stage: Stage) -> Self {
        self.0.stage = stage;
        self
    }

    pub fn guessing(mut self, guess: impl Into<String>) -> Self {
        self.0.guesses.push(guess.into());
        self
    }

    /// Sees to it that the words name the marked text, for a reader who cannot see the carets.
    pub fn naming_its_place(mut self) -> Self {
        let text = self.0.span.as_str().lines().next().unwrap_or_default();
        let start: String = text.chars().take(LONGEST_MENTION).collect();
        let ellipsis = if start.len() < self.0.span.range().len() { "…" } else { "" };
        let mention = format!("`{}{ellipsis}`", start.replace('`', "'"));
        let is_whole_command = start.starts_with(':') && start.len() > 2;
        if !start.is_empty()
            && !is_whole_command
            && !self
                .0
                .label
                .iter()
                .chain([&self.0.message])
                .any(|it| it.to_string().contains(if start.len() > 4 { &start } else { &mention }))
        {
            self.0.message = self.0.message + format!(", at {mention}");
        }
        self
    }

    /// The first and last line of the entry, if it has lines that the place of the error does not show.
    pub fn dropped_lines(&self) -> Option<[usize; 2]> {
        let dropped = self.0.dropped.as_ref()?;
        let line = |offset| dropped.text.line_at(offset).0;
        Some([line(dropped.range().start), line(dropped.range().end)]).filter(|[first, last]| first < last)
    }

    /// Guesses the candidates that `word` is a likely slip for. `otherwise` is the help if none of them mends the entry.
    pub fn suggesting<'a>(
        self,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        otherwise: &str,
    ) -> Self {
        nearest(word, candidates).into_iter().fold(self, Diagnostic::guessing).help(otherwise)
    }
}

/// The few candidates that `word` is most likely a slip for.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let (lower, allowed) = (word.to_lowercase(), word.trim_start_matches(':').chars().count().min(9) / 3);
    let near =
        candidates.into_iter().take(2000).filter(|c| c.len() <= 64 && c.len().abs_diff(word.len()) <= 3);
    let scored = near.map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate));
    let mut near: Vec<_> =
        scored.filter(|(distance, candidate)| *distance <= allowed && *candidate != word).collect();
    near.sort_unstable();
    near.dedup();
    near.into_iter().take(4).map(|(_, candidate)| candidate).collect()
}
