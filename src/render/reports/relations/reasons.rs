//! The reason of a clause, in words.

use crate::render::markup::{Style, counted};
use crate::tools::relations::{Derivation, Direction, Reason, Relation, Standing};

pub fn symbol(direction: Direction) -> &'static str {
    if direction == Direction::Below { "≲" } else { "≳" }
}

/// The language whose steps are counted, and the other.
pub fn sides(direction: Direction) -> (&'static str, &'static str) {
    if direction == Direction::Below { ("λτ", "λu") } else { ("λu", "λτ") }
}

pub fn explain(clause: &Derivation, direction: Direction) -> String {
    let (counted_side, other) = sides(direction);
    let steps = |steps| counted(steps, "step");
    match clause.reason {
        Reason::SameConstant => "the same constant".to_owned(),
        Reason::DifferentForms => "the values differ".to_owned(),
        Reason::NotOfType => "the λu value is not in oftype: it lacks the form of the type".to_owned(),
        Reason::PartsLater => "the parts must be related later (▷)".to_owned(),
        Reason::NoLaterWorld => "there is no later world, so ▷ asks for nothing".to_owned(),
        Reason::OutOfSight => "a context needs a step to look at a result, and none is left".to_owned(),
        Reason::Tagged(tag) => format!("under {}, the content must be related", tag.constructor()),
        Reason::ImpreciseUnk => "when imprecise, unk is related to any value".to_owned(),
        Reason::PreciseUnk => "when precise, unk is related to no value".to_owned(),
        Reason::Arguments { tried: 0, is_exhaustive: true } => "there are no related arguments".to_owned(),
        Reason::Arguments { tried, is_exhaustive } => {
            let pairs = counted(tried as u64, "pair");
            format!(
                "tried {pairs} of related arguments: {}",
                if is_exhaustive { "all there are" } else { "only a sample" }
            )
        }
        Reason::BrokenByArguments => "these related arguments break it".to_owned(),
        Reason::Substitutions { tried: 0, is_exhaustive: true } => {
            "there are no related substitutions".to_owned()
        }
        Reason::Substitutions { tried, is_exhaustive } => format!(
            "tried {} of related substitutions: {}",
            counted(tried, "pair"),
            if is_exhaustive { "all that matter" } else { "only a sample" }
        ),
        Reason::BrokenBySubstitution => "these related substitutions break it".to_owned(),
        Reason::EvaluationContexts => {
            "both run the hole first, so it is enough to put related values in it".to_owned()
        }
        Reason::Fillings { tried } => {
            format!("tried {} of related terms in the holes: only a sample", counted(tried, "pair"))
        }
        Reason::BrokenByFilling => "these related terms in the holes break it".to_owned(),
        Reason::Erasure => format!(
            "by the paper's lemma {}, since the second is the erasure of the first",
            if clause.relation == Relation::Contexts { "4.3" } else { "4.2" }
        ),
        Reason::CountedSideDoesNotEnd => {
            format!("{counted_side} does not end within {}, so nothing is asked", steps(clause.goal.world))
        }
        Reason::OnlyCountedSideEnds(taken) => {
            format!("{counted_side} ends in {}, and {other} never does", steps(taken))
        }
        Reason::BothEnd(taken) => {
            format!("both end, {counted_side} in {}; the values must be related", steps(taken))
        }
        Reason::NotExposed(taken) => {
            format!(
                "both end, {counted_side} in {}; the values differ, but perhaps too deep for the steps left",
                steps(taken)
            )
        }
        Reason::OutOfFuel => "a run is out of fuel; `:set fuel N` allows more steps".to_owned(),
        Reason::GaveUp => "there are too many clauses to follow".to_owned(),
    }
}

/// The same, short enough for a table.
pub fn headline(clause: &Derivation, direction: Direction) -> String {
    match clause.reason {
        Reason::NotOfType => "the λu value lacks the form of its type",
        Reason::PreciseUnk => "precise rules out unk",
        Reason::NotExposed(_) => "the values differ, but perhaps too deep to see",
        Reason::Arguments { is_exhaustive: false, .. } => "only a sample of the arguments was tried",
        Reason::Substitutions { is_exhaustive: false, .. } => "only a sample of the substitutions was tried",
        Reason::Fillings { .. } => "only a sample of terms was tried in the holes",
        Reason::OutOfFuel => "a run is out of fuel; see `:set fuel`",
        _ if clause.verdict == Standing::Holds => "no case is left in doubt",
        _ => return explain(clause, direction),
    }
    .to_owned()
}

pub fn style(verdict: Standing) -> Style {
    [Style::Good, Style::Doubtful, Style::Bad][verdict as usize]
}
