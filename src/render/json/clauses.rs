//! Changed clauses, each beside the paper's.

use crate::paper::clauses::Clause;
use serde_json::{Value, json};

use crate::paper::calculus::Variant;
use crate::render::reports::clauses::printed;
use crate::syntax::printer::Printer;

pub fn json(clauses: &[&Clause], printer: Printer) -> Value {
    Value::from_iter(clauses.iter().map(|clause| {
        let [[name, own], [_, papers]] = [printer.environment.dialect.variant, Variant::PAPER]
            .map(|it| printed(clause, it, printer, 10_000));
        let language = if clause.level.is_some() { "source" } else { "target" };
        json!({ "name": name.text(), "language": language, "body": own.text(), "paper": papers.text() })
    }))
}
