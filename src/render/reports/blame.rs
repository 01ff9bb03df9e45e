//! Why a back-translation diverges, shown in the user's own context.

use super::excerpts::point_at;
use super::runs::write_fault;
use super::sheet::Sheet;
use super::story::write_story;
use crate::eval::analysis::{Need, Needed, Story};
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

/// A shortage of precision is told by its `story`, if there is one.
pub fn write_blame(out: &mut Sheet, blame: &Blame, analysis: &Analysis, story: Option<&Story>) {
    if let (Blame::Precision { first, largest }, Some(story)) = (blame, story) {
        write_story(out, story, first, analysis);
        if largest.level > first.level && !out.session.is_reticent {
            out.say("later", &format!("level {} gets past this, but runs out further on", first.level));
        }
        return;
    }
    let place = place(blame, analysis);
    match blame {
        Blame::Precision { first, largest } => {
            out.say("why", &format!("precision ran out: {}", shortage(first)));
            let later = analysis.place(Some(&largest.term), largest.call.as_ref());
            if out.session.is_reticent {
                return point_at(out, place.as_ref(), "needs a higher level");
            }
            let needs = format!("needs level {}", first.level);
            // A run that was stopped has a largest need only because it was.
            let was_stopped = analysis.least() == Least::Unknown || analysis.loops();
            match place.as_ref().zip(later.as_ref()) {
                _ if largest.level == first.level || was_stopped => {
                    point_at(out, place.as_ref(), &needs);
                }
                Some((here, later)) if here.contains(later) && later.contains(here) => {
                    point_at(out, Some(here), &format!("{needs}, and later {}", largest.level));
                }
                _ => {
                    point_at(out, place.as_ref(), &needs);
                    point_at(out, later.as_ref(), &format!("later needs level {}", largest.level));
                }
            }
        }
        Blame::Fault { fault, .. } => {
            match fault.met {
                Some(_) => {
                    write_fault(out, "why", "the context made a type error, which omega emulates: ", fault)
                }
                None => out.say("why", "the context reached `wrong`, which omega emulates"),
            }
            point_at(out, place.as_ref(), "");
        }
        Blame::Loop { .. } => {
            write_endless(out, "the program or the context loops by itself, in λu too", blame, analysis)
        }
        Blame::Undecided { .. } => write_endless(
            out,
            "the target loops; it would take more fuel to tell whether precision runs out in the loop",
            blame,
            analysis,
        ),
    }
}

/// Why no level is enough, if none is. A level may run out of precision before it comes to that.
pub fn write_failure(out: &mut Sheet, analysis: &Analysis) {
    match analysis.failure() {
        Some(blame @ Blame::Loop { .. }) => {
            write_endless(out, "in λu, the program or the context loops", &blame, analysis)
        }
        Some(blame) => write_blame(out, &blame, analysis, None),
        None => {}
    }
}

fn write_endless(out: &mut Sheet, why: &str, blame: &Blame, analysis: &Analysis) {
    let is_call = matches!(blame, Blame::Loop { call: Some(_), .. } | Blame::Undecided { call: Some(_) });
    out.say("why", why);
    point_at(out, place(blame, analysis).as_ref(), if is_call { "never returns" } else { "" });
}
