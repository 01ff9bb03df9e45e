//! A change to a refused entry, which may mend it.

use std::ops::Range;

use super::words::Words;
use crate::paper::calculus::{Lang, Symbol};

#[derive(Clone, Default)]
pub struct Repair {
    /// Bytes of the entry, in order, each with what takes its place.
    pub edits: Vec<(Range<usize>, String)>,
    /// To be read in this language instead.
    pub language: Option<Lang>,
    /// A definition to enter first. It is then what is offered.
    pub preparation: Option<String>,
    /// Replaces the error's own, unless it is empty.
    pub headline: String,
    /// The words that the headline is about, if the error is shown elsewhere.
    pub place: Option<Range<usize>>,
    /// Leads in to the offer, unless it is empty.
    pub reason: &'static str,
}

impl Repair {
    pub fn of(edits: impl IntoIterator<Item = (Range<usize>, String)>) -> Self {
        Repair { edits: edits.into_iter().collect(), ..Repair::default() }
    }

    pub fn because(self, reason: &'static str) -> Self {
        Repair { reason, ..self }
    }

    pub fn saying(self, headline: impl Into<String>) -> Self {
        Repair { headline: headline.into(), ..self }
    }

    pub fn at(self, place: Range<usize>) -> Self {
        Repair { place: Some(place), ..self }
    }

    /// An edit that overlaps the one before is left out.
    pub fn applied(&self, text: &str) -> String {
        let (mut repaired, mut done) = (String::new(), 0);
        for (range, new) in &self.edits {
            if range.start >= done {
                repaired += &text[done..range.start];
                repaired += new;
                done = range.end;
            }
        }
        (repaired + &text[done..]).trim().to_owned()
    }
}

/// Signs that have no space on one side.
const CLINGS_LEFT: [&str; 7] = [".", ",", ":", ";", ")", ">", "]"];
const CLINGS_RIGHT: [&str; 4] = ["(", "<", "[", "\\"];

impl Words<'_> {
    pub fn rewritten(&self, text: String) -> Repair {
        Repair::of([(0..self.text.len(), text)])
    }

    pub fn replacing(&self, positions: Range<usize>, new: impl Into<String>) -> Repair {
        Repair::of([(self.bytes(positions), new.into())])
    }

    /// Puts `new` in place of some words or none, with the spaces that it usually has.
    pub fn respacing(&self, positions: Range<usize>, new: &str) -> Repair {
        let start = positions.start.checked_sub(1).map_or(0, |last| self.range(last).end);
        let (last, next) =
            (positions.start.checked_sub(1).map_or("(", |it| self.word(it)), self.word(positions.end));
        let space = |left: &str, right: &str| {
            if CLINGS_RIGHT.contains(&left) || left == "λ" || CLINGS_LEFT.contains(&right) {
                ""
            } else {
                " "
            }
        };
        let text = match new {
            "" => space(last, next).to_owned(),
            "." if matches!(next, "1" | "2") => new.to_owned(),
            _ => format!("{}{new}{}", space(last, new), space(new, next)),
        };
        let end = if next.is_empty() {
            self.bytes(positions).end.max(start)
        } else {
            self.range(positions.end).start
        };
        Repair::of([(start..end, text)])
    }

    /// One sign for another.
    pub fn correcting(&self, positions: Range<usize>, new: &str) -> Repair {
        let headline = format!("expected `{new}`, found `{}`", Symbol::new(self.between(positions.clone())));
        self.respacing(positions.clone(), new).saying(headline).at(positions)
    }

    pub fn wrapping(&self, positions: Range<usize>, open: &str, close: &str) -> Repair {
        self.replacing(positions.clone(), format!("{open}{}{close}", self.between(positions)))
    }

    pub fn swapping(&self, first: Range<usize>, second: Range<usize>) -> Repair {
        let moved = |to: &Range<usize>, from: &Range<usize>| {
            (self.bytes(to.clone()), self.between(from.clone()).to_owned())
        };
        Repair::of([moved(&first, &second), moved(&second, &first)])
    }
}
