//! The small objects that many replies share.

use serde_json::{Map, Value, json};

use crate::calculus::{Lang, Language, Span};
use crate::eval::normal::Numeral;
use crate::eval::{Exhausted, Outcome, Run};
use crate::grammar::Diagnostic;

pub const LIST_ITEMS: usize = 1000;

pub fn error(diagnostic @ Diagnostic(error): &Diagnostic) -> Value {
    merged(
        json!({ "message": error.message }),
        merged(
            place(&error.span),
            json!({ "label": error.label, "help": error.help, "dropped_lines": diagnostic.dropped_lines() }),
        ),
    )
}

pub fn place(span: &Span) -> Value {
    let (line, column) = span.line_and_column();
    json!({ "line": line, "column": column, "file": span.text.file })
}

pub fn merged(mut object: Value, more: Value) -> Value {
    if let (Some(fields), Value::Object(more)) = (object.as_object_mut(), more) {
        fields.extend(more);
    }
    object
}

/// Unlike `json!`, this moves its values, and leaves room for a few more.
pub fn object<const N: usize>(fields: [(&str, Value); N]) -> Value {
    let mut object = Map::with_capacity(N + 2);
    fields.into_iter().for_each(|(name, value)| drop(object.insert(name.to_owned(), value)));
    Value::Object(object)
}

/// Adds a field to an object.
pub fn with(mut object: Value, name: &str, value: impl Into<Value>) -> Value {
    object.as_object_mut().map(|fields| fields.insert(name.to_owned(), value.into()));
    object
}

pub fn key(language: Lang) -> &'static str {
    if language == Lang::Source { "source" } else { "target" }
}

pub fn numeral(numeral: Option<Numeral>) -> Value {
    match numeral {
        Some(Numeral::Church(n)) => json!({ "numeral": { "kind": "church", "number": n } }),
        Some(Numeral::Data(n)) => json!({ "numeral": { "kind": "data", "number": n } }),
        None => Value::Null,
    }
}

/// A run without its value.
pub fn ending<L: Language>(run: &Run<L>) -> Value {
    let limit = matches!(run.outcome, Outcome::OutOfFuel(Exhausted::Memory | Exhausted::Nodes))
        .then(|| json!({ "limit": "memory" }));
    merged(object([("outcome", run.outcome.name().into()), ("steps", run.steps.into())]), limit.into())
}
