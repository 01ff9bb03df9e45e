//! One JSON object for each entry. `docs/json.md` lists the fields, which scripts rely on.
//!
//! The types of this folder are the format: each field is written under its name, in its order.

mod audit;
mod back;
mod blame;
mod clauses;
mod definitions;
mod encoder;
mod levels;
mod places;
mod relations;
mod reports;
mod runs;
mod together;
mod verdicts;

use serde::Serialize;
use serde_json::Value;

use self::encoder::Encoder;
use self::places::DiagnosticFields;
use self::reports::ReportFields;
use super::Answer;
use crate::session::Session;
use crate::session::report::Note;

/// One entry's object.
#[derive(Serialize)]
pub struct Json {
    #[serde(flatten)]
    report: ReportFields,
    #[serde(skip_serializing_if = "Option::is_none")]
    warning: Option<Box<DiagnosticFields>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    expected: Option<ExpectationFields>,
    /// For a `:load`, the objects of its entries.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub results: Option<Vec<Json>>,
}

#[derive(Serialize)]
struct ExpectationFields {
    word: &'static str,
    found: &'static str,
    met: bool,
}

impl Json {
    pub fn into_value(self) -> Value {
        serde_json::to_value(self).expect("its keys are strings")
    }

    #[cfg(any(feature = "cli", feature = "web"))]
    pub fn line(&self) -> String {
        json_line(self)
    }
}

/// JSON escapes only the C0 controls, and a terminal obeys others too.
#[cfg(any(feature = "cli", feature = "web"))]
pub fn json_line(value: &impl Serialize) -> String {
    use std::io::Write;

    use super::markup::{has_control, is_control};
    // It writes a few bytes at a time, which a buffer takes faster than a vector.
    let mut buffer = std::io::BufWriter::with_capacity(512, Vec::new());
    serde_json::to_writer(&mut buffer, value).expect("its keys are strings");
    buffer.write_all(b"\n").expect("a vector takes anything");
    let text = buffer.into_inner().ok().and_then(|it| String::from_utf8(it).ok()).expect("JSON is text");
    if !has_control(text.trim_end_matches('\n')) {
        return text;
    }
    let escaped = |c| if is_control(c) && c != '\n' { format!("\\u{:04x}", c as u32) } else { c.into() };
    text.chars().map(escaped).collect()
}

pub fn json(reply: &Answer, session: &Session) -> Json {
    let (report, warning) = match reply {
        Ok(report) => {
            let warning = session.notes_on(report).iter().find_map(|note| match note {
                Note::Warning(warning) => Some(Box::new(DiagnosticFields::new(warning))),
                Note::Replaces { .. }
                | Note::UndoesChange
                | Note::Recursion
                | Note::ExactRow
                | Note::Expectation(_) => None,
            });
            (Encoder::new(session).report(report), warning)
        }
        Err(error) => (ReportFields::Refused { error: DiagnosticFields::new(error) }, None),
    };
    let expected = reply.as_ref().ok().and_then(|report| session.expectation_of(report));
    let expected = expected.map(|it| ExpectationFields {
        word: it.wanted.name(),
        found: it.found.name(),
        met: it.is_met(),
    });
    Json { report, warning, expected, results: None }
}
