//! `:back`: a context beside its back-translation.

use super::blame::write_blame;
use super::runs::{
    opened, run_with_tag_names, write_decoded, write_exhaustion, write_outcome, write_outcome_as,
    write_reason,
};
use super::sheet::Sheet;
use super::story::write_story_of_unknown;
use crate::eval::analysis::Story;
use crate::eval::{Counted, Exhausted, Outcome, Run};
use crate::paper::calculus::{Lang, Piece, Precision, Shape, Source, Target, Type};
use crate::render::markup::{RowRole, Style, large_figure, message};
use crate::session::report::BackRun;
use crate::session::{MOST_FUEL, Settings};
use crate::tools::levels::{Analysis, AtLevel, Blame, Least};

/// The most lines of a back-translation's value, unless `nodes` is set.
const VALUE_LINES: usize = 6;
/// A longer count would not fit on a line.
const MOST_DIGITS: usize = 48;

pub fn write_back(out: &mut Sheet, BackRun { target, source, analysis, story, .. }: &BackRun) {
    out.label_width(5);
    write_target_outcome(out, target);
    // When both runs fail for one reason, the blame below gives it.
    let is_blamed = matches!(source.blame(), Some(Blame::Fault { .. } | Blame::Loop { .. }));
    if !is_blamed && (target.ends().is_some() || source.run.ends().is_some()) {
        write_reason(out, target, None);
    }
    let shown = run_with_tag_names(&source.run, Type::uval(source.level), out.nodes_allowed() as usize);
    write_source_outcome(out, &shown, source.level);
    explain_level(out, source, analysis, story.as_ref());
    write_least(out, analysis, None);
    if target.ends() == Some(true) && analysis.least() == Least::Never {
        out.say(
            "note",
            "the target ends only because the compiler is changed: the back-translation follows the paper's",
        );
    }
}

/// Short data is spelled as `means` spells it, with a bracket for each pair, so that the two can be compared.
pub fn write_target_outcome(out: &mut Sheet, run: &Run<Target>) {
    let shape = run.value().map(|value| Shape::of(value, out.nodes_allowed() as usize));
    let is_data = |shape: &Shape| !shape.pieces().iter().any(|it| matches!(it, Piece::Function | Piece::Cut));
    let text = shape.filter(is_data).map(|shape| out.inline_shape(&shape, 2 * out.room()));
    match text.filter(|text| text.length() <= out.room()) {
        Some(text) => write_outcome_as(out, vec![text.of(Lang::Target)], run, "compiled"),
        None => write_outcome(out, run, "compiled"),
    }
}

/// A function comes back inside its conversions, which would push the entry off the screen.
fn write_source_outcome(out: &mut Sheet, run: &Run<Source>, level: Precision) {
    let remark = level
        .level()
        .map_or("back-translated exactly".to_owned(), |n| format!("back-translated at level {n}"));
    let Some(value) = run.value().filter(|_| out.session.settings.nodes == Settings::default().nodes) else {
        return write_outcome(out, run, &remark);
    };
    let print = |nodes| out.printer(out.room()).term(opened(value), nodes);
    let fitting =
        [out.nodes_allowed(), 48, 24].into_iter().map(print).find(|it| it.lines.len() <= VALUE_LINES);
    let printed = fitting.unwrap_or_else(|| print(12));
    let block = out.block(printed);
    write_outcome_as(out, block, run, &remark);
}

/// What a back-translation's value means, or why it has none.
fn explain_level(out: &mut Sheet, at: &AtLevel, analysis: &Analysis, story: Option<&Story>) {
    match (&at.run.outcome, at.forecast()) {
        (Outcome::Value(value), _) => write_decoded(out, &Shape::decode(value, at.level, Shape::LIMIT)),
        (Outcome::OutOfFuel(exhausted), Some(forecast)) => {
            write_forecast(out, at, *exhausted, forecast);
            at.blame().inspect(|blame| write_blame(out, blame, analysis, story));
        }
        _ if let Some(blame) = at.blame() => write_blame(out, blame, analysis, story),
        _ => write_reason(out, &at.run, None),
    }
    if let (Some(story), Some(Ok(shape))) = (story, &at.predicted) {
        write_story_of_unknown(out, story, shape, analysis);
    }
    let ends = at.run.ends().or(at.counted.as_ref().map(|it| it.value.is_some()));
    if at.predicted.as_ref().is_some_and(|predicted| ends == Some(predicted.is_err())) {
        out.say("note", "the analysis, which is not proved, predicted otherwise: trust the run");
    }
}

fn write_forecast(out: &mut Sheet, at: &AtLevel, exhausted: Exhausted, forecast: Option<Shape>) {
    let fate = match forecast {
        Some(shape) => message("ends, in a value that means ") + out.inline_shape(&shape, 50).in_words(),
        None => message("diverges"),
    };
    let Some(Counted { steps, value }) = &at.counted else {
        write_exhaustion(out, exhausted);
        return out.announce(
            "~",
            "predicted",
            Style::Doubtful,
            message(" from one run of the target: it ") + fate,
        );
    };
    let after = if value.is_some() { "after" } else { "proved after" };
    let rest = message(": with enough fuel it ")
        + fate
        + &format!(", {after} {} steps", large_figure(steps, MOST_DIGITS));
    out.announce((RowRole::Fuel, "~"), "counted", Style::Doubtful, rest);
    if let Some(fuel) = u64::try_from(steps).ok().filter(|it| *it <= MOST_FUEL) {
        out.row(RowRole::Fuel, out.prose(&format!("`:set fuel {fuel}` runs it"), Style::Faint));
    }
}

pub fn write_least(out: &mut Sheet, analysis: &Analysis, proofs_level: Option<u64>) {
    if out.session.is_reticent {
        return;
    }
    let proof = proofs_level.map_or(String::new(), |n| format!("; the proof would pick {n} (steps + 1)"));
    match analysis.least() {
        Least::Level(n) => {
            let claim = match analysis.least_full_level().filter(|full| *full > n) {
                Some(full) => format!("ends, and level {full} the least that keeps the whole result"),
                None => "works".to_owned(),
            };
            out.announce(
                RowRole::LeastLevel,
                &format!("level {n}"),
                Style::Strong,
                &format!(" is the least that {claim}{proof}"),
            );
            if analysis.has_function_in_result() {
                out.aside("A context that goes on to call a `fun` may need a higher level.");
            }
        }
        Least::Never => {
            let whose =
                if out.session.environment.dialect.variant.is_changed() { "the paper's" } else { "the" };
            let is_fault = matches!(analysis.failure(), Some(Blame::Fault { .. }));
            let fate = if is_fault { "goes wrong" } else { "diverges" };
            out.announce(
                RowRole::LeastLevel,
                "no level",
                Style::Strong,
                &format!(" is enough, since {whose} target {fate}"),
            );
        }
        Least::Inapplicable if out.session.environment.dialect.any_unit => out.announce(
            RowRole::LeastLevel,
            "unknown",
            Style::Doubtful,
            ": under `unit any`, section 5's back-translation does not follow the target",
        ),
        Least::Inapplicable => out.announce(
            RowRole::LeastLevel,
            "unknown",
            Style::Doubtful,
            ": the analysis describes the paper's clauses, not these",
        ),
        Least::Unknown => {
            let bound = analysis.largest_need();
            out.announce(
                RowRole::LeastLevel,
                "unknown",
                Style::Doubtful,
                &format!(", since the target is out of fuel; at least {bound}"),
            );
        }
    }
}
