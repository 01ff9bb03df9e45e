//! A λτ term, run, and then compiled and run.

use super::blame::write_blame;
use super::runs::{
    opened, run_with_tag_names, write_decoded, write_open_type_note, write_outcome, write_reason,
    write_recursion_note,
};
use super::sheet::Sheet;
use crate::paper::calculus::{Lang, Shape};
use crate::render::markup::counted;
use crate::session::report::Evaluation;

pub fn write_evaluation(
    out: &mut Sheet,
    Evaluation { typing, source, target, analysis, story }: &Evaluation,
) {
    let level = typing.ty.uval_level().zip(source.value());
    out.label_width(if level.is_some() { 5 } else { 4 });
    let ty = out.ty(typing.ty);
    out.row("type", ty);
    write_open_type_note(out, typing.defaulted, typing.sketch);
    write_recursion_note(out, typing.has_recursion);
    write_outcome(out, &run_with_tag_names(source, typing.ty, out.nodes_allowed() as usize), "");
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
    if let (Some(_), Some(value)) = (level.filter(|(n, _)| n.depth() > 0), target.value()) {
        // Its erasure is only a longer way to write the same tags.
        let value = out.inline_term(opened(value), out.room().saturating_sub(28).max(16));
        let block = vec![value.of(Lang::Target)];
        return out.row("λu", out.remark(block, &format!("{}, compiled", counted(target.steps, "step"))));
    }
    write_outcome(out, target, "compiled");
    if source.ends() != Some(false) {
        write_reason(out, target, None);
    }
}
