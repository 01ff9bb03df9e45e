//! The small objects that many replies share.

use serde_json::{Value, json};

use crate::eval::normal::Numeral;
use crate::paper::calculus::{Lang, Span};
use crate::syntax::grammar::Diagnostic;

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

pub fn key(language: Lang) -> &'static str {
    if language == Lang::Source { "source" } else { "target" }
}

pub fn numeral(numeral: Numeral) -> Value {
    match numeral {
        Numeral::Church(n) => json!({ "kind": "church", "number": n }),
        Numeral::Data(n) => json!({ "kind": "data", "number": n }),
    }
}
