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
    warning: Option<DiagnosticFields>,
    /// For a `:load`, the objects of its entries.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub results: Option<Vec<Json>>,
}

impl Json {
    pub fn into_value(self) -> Value {
        serde_json::to_value(self).expect("its keys are strings")
    }

    /// JSON escapes only the C0 controls, and a terminal obeys others too.
    #[cfg(any(feature = "cli", feature = "web"))]
    pub fn line(&self) -> String {
        use super::markup::is_control;
        let mut bytes = Vec::with_capacity(256);
        serde_json::to_writer(&mut bytes, self).expect("its keys are strings");
        let text = String::from_utf8(bytes).expect("JSON is UTF-8");
        if text.is_ascii() && !text.contains('\u{7f}') || !text.contains(is_control) {
            return text + "\n";
        }
        let escaped = |c| if is_control(c) { format!("\\u{:04x}", c as u32) } else { c.into() };
        text.chars().map(escaped).collect::<String>() + "\n"
    }
}

pub fn json(reply: &Answer, session: &Session) -> Json {
    let (report, warning) = match reply {
        Ok(report) => {
            let warning = session.notes_on(report).iter().find_map(|note| match note {
                Note::Warning(warning) => Some(DiagnosticFields::new(warning)),
                Note::Replaces { .. } | Note::UndoesChange | Note::Recursion | Note::ExactRow => None,
            });
            (Encoder::new(session).report(report), warning)
        }
        Err(error) => (ReportFields::Refused { error: DiagnosticFields::new(error) }, None),
    };
    Json { report, warning, results: None }
}
