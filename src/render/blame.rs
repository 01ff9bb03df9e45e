//! Why a back-translation diverges, shown in the user's own context.

use super::page::Style;
use super::writer::PageWriter;
use crate::calculus::{Guard, Span};
use crate::eval::machine::{Need, Needed, Story};
use crate::levels::{Analysis, Blame, Least};

/// The kind of blame, as JSON names it.
pub fn kind(blame: &Blame) -> &'static str {
    match blame {
        Blame::Precision { .. } => "precision",
        Blame::Fault { fault, .. } if fault.met.is_some() => "type-error",
        Blame::Fault { .. } => "wrong",
        Blame::Loop { .. } => "loop",
    }
}

/// A few words, for a table.
pub fn headline(blame: &Blame) -> &'static str {
    match blame {
        Blame::Precision { first, .. } => shortage(first),
        Blame::Fault { fault, .. } if fault.met.is_some() => "a type error",
        Blame::Fault { .. } => "it reached wrong",
        Blame::Loop { .. } => "it loops by itself",
    }
}

pub fn place(blame: &Blame, analysis: &Analysis) -> Option<Span> {
    match blame {
        Blame::Precision { first, .. } => analysis.place(Some(&first.term), first.call.as_ref()),
        Blame::Fault { fault, call } => analysis.place(Some(&fault.at), call.as_ref()),
        Blame::Loop { call } => analysis.place(None, call.as_ref()),
    }
}

fn shortage(need: &Need) -> &'static str {
    match (need.by, need.is_extracting) {
        (Needed::Crossing(Guard::Protect), _) => "inject reached level 0",
        (Needed::Crossing(Guard::Confine), _) => "extract reached level 0",
        (Needed::Elimination, true) => "extract inspected an unk",
        (Needed::Elimination, _) => "an unk was inspected",
    }
}

impl PageWriter<'_> {
    /// A shortage of precision is told by its `story`, if there is one.
    pub fn blame(&mut self, blame: &Blame, analysis: &Analysis, story: Option<&Story>) {
        if let (Blame::Precision { first, largest }, Some(story)) = (blame, story) {
            self.story(story, first, analysis);
            if largest.level > first.level {
                self.say("later", &format!("level {} gets past this, but runs out further on", first.level));
            }
            return;
        }
        let place = place(blame, analysis);
        match blame {
            Blame::Precision { first, largest } => {
                self.say("why", &format!("precision ran out: {}", shortage(first)));
                let later = analysis.place(Some(&largest.term), largest.call.as_ref());
                let needs = format!("needs level {}", first.level);
                match place.as_ref().zip(later.as_ref()) {
                    _ if largest.level == first.level || analysis.least() == Least::Unknown => {
                        self.point_at(place.as_ref(), &needs);
                    }
                    Some((here, later)) if here.contains(later) && later.contains(here) => {
                        self.point_at(Some(here), &format!("{needs}, and later {}", largest.level));
                    }
                    _ => {
                        self.point_at(place.as_ref(), &needs);
                        self.point_at(later.as_ref(), &format!("later needs level {}", largest.level));
                    }
                }
            }
            Blame::Fault { fault, .. } => {
                match fault.met {
                    Some(_) => {
                        self.fault("why", "the context made a type error, which omega emulates: ", fault)
                    }
                    None => self.say("why", "the context reached `wrong`, which omega emulates"),
                }
                self.point_at(place.as_ref(), "");
            }
            Blame::Loop { call } => {
                self.say("why", "the program or the context loops by itself, in λu too");
                self.point_at(place.as_ref(), if call.is_some() { "never returns" } else { "" });
            }
        }
    }

    pub fn point_at(&mut self, place: Option<&Span>, label: &str) {
        match place {
            Some(place) => self.row("", self.excerpt(place, label, Style::Bad)),
            None if label.is_empty() => {}
            None => self.say("", label),
        }
    }
}
