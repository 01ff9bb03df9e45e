//! A λτ term, run, and then compiled and run.

use super::blame::write_blame;
use super::runs::{
    reading_note, run_with_tag_names, write_decoded, write_open_type_note, write_outcome, write_outcome_as,
    write_reason,
};
use super::sheet::Sheet;
use crate::paper::calculus::Shape;
use crate::render::markup::{Line, Style};
use crate::session::report::Evaluation;

pub fn write_evaluation(
    out: &mut Sheet,
    Evaluation { typing, source, reading, target, analysis, story }: &Evaluation,
) {
    let level = typing.ty.uval_level().zip(source.value());
    out.label_width(if level.is_some() { 5 } else { 4 });
    let ty = out.ty(typing.ty);
    out.row("type", ty);
    write_open_type_note(out, typing.defaulted, typing.sketch);
    let shown = run_with_tag_names(source, typing.ty, out.nodes_allowed() as usize);
    write_outcome(out, &shown, &reading_note(reading.as_ref(), out.layout));
    if let Some((n, value)) = level {
        write_decoded(out, &Shape::decode(value, n, Shape::LIMIT));
    }
    match analysis.as_ref().and_then(|(at, analysis)| Some((analysis, at.blame()?))) {
        Some((analysis, blame)) if source.ends().is_some() => {
            write_blame(out, blame, analysis, story.as_ref())
        }
        _ if target.ends().is_none() && source.ends().is_none() => {}
        _ => write_reason(out, source, None),
    }
    if typing.ty.mentions_uval() && target.value().is_some() {
        // Its erasure is only a longer way to write the same tags.
        return write_outcome_as(out, vec![Line::new("a value", Style::Plain)], target, "compiled");
    }
    write_outcome(out, target, "compiled");
    if source.ends() != Some(false) {
        write_reason(out, target, None);
    }
}
