//! Why a back-translation diverges, shown in the user's own context.

use super::page::Style;
use super::writer::PageWriter;
use crate::eval::machine::{Need, Needed, Story};
use crate::paper::calculus::{Guard, Span};
use crate::tools::levels::{Analysis, Blame, Least};

/// The kind of blame, as JSON names it.
pub fn kind(blame: &Blame) -> &'static str {
    match blame {
        Blame::Precision { .. } => "precision",
        Blame::Fault { fault, .. } if fault.met.is_some() => "type-error",
        Blame::Fault { .. } => "wrong",
        Blame::Loop { .. } => "loop",
        Blame::Undecided { .. } => "unknown",
    }
}

/// A few words, for a table.
pub fn headline(blame: &Blame) -> &'static str {
    match blame {
        Blame::Precision { first, .. } => shortage(first),
        Blame::Fault { fault, .. } if fault.met.is_some() => "a type error",
        Blame::Fault { .. } => "it reached wrong",
        Blame::Loop { .. } => "it loops by itself",
        Blame::Undecided { .. } => "a loop, or too low a level",
    }
}

pub fn place(blame: &Blame, analysis: &Analysis) -> Option<Span> {
    match blame {
        Blame::Precision { first, .. } => analysis.place(Some(&first.term), first.call.as_ref()),
        Blame::Fault { fault, call } => analysis.place(Some(&fault.at), call.as_ref()),
        Blame::Loop { call, .. } | Blame::Undecided { call } => analysis.place(None, call.as_ref()),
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
                // A run that was stopped has a largest need only because it was.
                let was_stopped = analysis.least() == Least::Unknown || analysis.loops();
                match place.as_ref().zip(later.as_ref()) {
                    _ if largest.level == first.level || was_stopped => {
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
            Blame::Loop { .. } => {
                self.endless("the program or the context loops by itself, in λu too", blame, analysis)
            }
            Blame::Undecided { .. } => self.endless(
                "the target loops; it would take more fuel to tell whether precision runs out in the loop",
                blame,
                analysis,
            ),
        }
    }

    /// Why no level is enough, if none is. A level may run out of precision before it comes to that.
    pub fn failure(&mut self, analysis: &Analysis) {
        match analysis.failure() {
            Some(blame @ Blame::Loop { .. }) => {
                self.endless("in λu, the program or the context loops", &blame, analysis)
            }
            Some(blame) => self.blame(&blame, analysis, None),
            None => {}
        }
    }

    fn endless(&mut self, why: &str, blame: &Blame, analysis: &Analysis) {
        let is_call = matches!(blame, Blame::Loop { call: Some(_), .. } | Blame::Undecided { call: Some(_) });
        self.say("why", why);
        self.point_at(place(blame, analysis).as_ref(), if is_call { "never returns" } else { "" });
    }

    pub fn point_at(&mut self, place: Option<&Span>, label: &str) {
        match place {
            Some(place) => self.row("", self.excerpt(place, label, Style::Bad)),
            None if label.is_empty() => {}
            None => self.say("", label),
        }
    }
}
