//! Changed clauses, each beside the paper's.

use serde::Serialize;

use crate::paper::calculus::Variant;
use crate::paper::clauses::Clause;
use crate::render::reports::clauses::printed;
use crate::syntax::printer::Printer;

#[derive(Serialize)]
pub struct ClauseFields {
    name: String,
    language: &'static str,
    body: String,
    paper: String,
    same_as_paper: bool,
}

pub fn json(clauses: &[&Clause], printer: Printer) -> Vec<ClauseFields> {
    let fields = |clause: &&Clause| {
        let [[name, own], [_, papers]] = [printer.environment.dialect.variant, Variant::PAPER]
            .map(|it| printed(&clause.subject, it, printer, 10_000));
        let language = if clause.subject.level.is_some() { "source" } else { "target" };
        ClauseFields {
            name: name.text(),
            language,
            body: own.text(),
            paper: papers.text(),
            same_as_paper: clause.is_papers,
        }
    };
    clauses.iter().map(fields).collect()
}
