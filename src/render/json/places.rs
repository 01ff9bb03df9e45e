//! Places in the user's text, and the errors and warnings that point at them.

use serde::Serialize;

use crate::paper::calculus::Span;
use crate::syntax::grammar::{Diagnostic, Phrase};

#[derive(Serialize)]
pub struct PlaceFields {
    line: usize,
    column: usize,
    file: Option<String>,
}

impl PlaceFields {
    pub fn new(span: &Span) -> Self {
        let (line, column) = span.line_and_column();
        PlaceFields { line, column, file: span.text.file.clone() }
    }
}

#[derive(Serialize)]
pub struct DiagnosticFields {
    message: String,
    #[serde(flatten)]
    place: PlaceFields,
    end_line: usize,
    end_column: usize,
    label: Option<String>,
    help: Vec<String>,
    repair: Option<String>,
    dropped_lines: Option<[usize; 2]>,
}

impl DiagnosticFields {
    pub fn new(diagnostic @ Diagnostic(details): &Diagnostic) -> Self {
        let (end_line, end_column) = details.span.end_line_and_column();
        DiagnosticFields {
            message: details.message.to_string(),
            place: PlaceFields::new(&details.span),
            end_line,
            end_column,
            label: details.label.as_ref().map(Phrase::to_string),
            help: details.help.iter().map(Phrase::to_string).collect(),
            repair: details.repair.clone(),
            dropped_lines: diagnostic.dropped_lines(),
        }
    }
}
