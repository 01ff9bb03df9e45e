//! Why an entry was refused: a headline, a place, and what to do about it.

use crate::paper::calculus::Span;

#[derive(Clone)]
pub struct Diagnostic(pub Box<Details>);

#[derive(Clone)]
pub struct Details {
    pub message: String,
    pub span: Span,
    /// Shown at the underline.
    pub label: Option<String>,
    pub help: Vec<String>,
    /// Whether more text could have completed the entry.
    pub is_unfinished: bool,
    /// Whether its place is a name that means nothing there.
    pub is_unbound: bool,
    /// All that was read as the entry, and not run.
    pub dropped: Option<Span>,
}

impl Diagnostic {
    pub fn new(message: impl Into<String>, span: &Span) -> Self {
        let (message, span) = (message.into(), span.clone());
        Diagnostic(Box::new(Details {
            message,
            span,
            label: None,
            help: Vec::new(),
            is_unfinished: false,
            is_unbound: false,
            dropped: None,
        }))
    }

    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.0.label = Some(label.into());
        self
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help.push(help.into());
        self
    }

    /// The first and last line of the entry, if it has lines that the place of the error does not show.
    pub fn dropped_lines(&self) -> Option<[usize; 2]> {
        let dropped = self.0.dropped.as_ref()?;
        let line = |offset| dropped.text.line_at(offset).0;
        Some([line(dropped.range().start), line(dropped.range().end)]).filter(|[first, last]| first < last)
    }

    /// Offers the candidate that `word` is a likely slip for, or else `otherwise`.
    pub fn suggesting<'a>(
        self,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
        otherwise: &str,
    ) -> Self {
        match suggest(word, candidates) {
            Some(meant) => self.help(format!("did you mean `{meant}`?")),
            None => self.help(otherwise),
        }
    }
}

/// The candidate that `word` is most likely a slip for.
fn suggest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (lower, allowed) = (word.to_lowercase(), word.trim_start_matches(':').chars().count().min(9) / 3);
    let near =
        candidates.into_iter().take(2000).filter(|c| c.len() <= 64 && c.len().abs_diff(word.len()) <= 3);
    let scored = near.map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate));
    scored.filter(|(distance, _)| *distance <= allowed).min().map(|(_, candidate)| candidate)
}
