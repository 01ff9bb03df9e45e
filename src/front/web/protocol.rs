//! What the page and the engine say to each other.
//!
//! `web/declare` compiles this file alone to write `web/src/protocol.ts`, so it uses nothing else of the crate.

use serde::{Deserialize, Serialize};
#[cfg(feature = "typescript")]
use ts_rs::TS;

#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Request"))]
#[serde(tag = "kind", rename_all = "lowercase", rename_all_fields = "camelCase")]
pub enum PageRequest {
    Run {
        text: String,
        width: usize,
        may_wait: bool,
    },
    Restore {
        script: String,
        tour: Option<Vec<String>>,
        width: usize,
    },
    Json {
        text: String,
    },
    /// Each character stands for one byte, so that the engine does the decoding.
    File {
        name: String,
        bytes: String,
    },
    Complete {
        text: String,
    },
    Highlight {
        text: String,
        cursor: Option<usize>,
        language: PageLanguage,
    },
    Levels {
        context: String,
        program: String,
        width: usize,
    },
    /// A link can hold a level beyond every integer type.
    Back {
        context: String,
        program: String,
        level: f64,
        width: usize,
    },
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Event"))]
#[serde(tag = "kind", rename_all = "lowercase", rename_all_fields = "camelCase")]
pub enum PageEvent {
    Echo {
        prompt: PagePrompt,
        lines: PageLines,
    },
    Reply {
        #[serde(flatten)]
        drawn: DrawnReply,
        role: ReplyRole,
        /// Of an error, in the text that was echoed.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(feature = "typescript", ts(optional))]
        place: Option<PagePlace>,
    },
    Played {
        lines: PageLines,
    },
    Prose {
        lines: PageLines,
    },
    Note {
        text: String,
    },
    State {
        prompt: PagePrompt,
        script: String,
        can_step_on: bool,
        tour: Option<TourState>,
    },
    Script {
        script: String,
    },
    Unfinished,
    Progress {
        text: String,
    },
    Download {
        name: String,
        text: String,
    },
    Json {
        lines: Vec<String>,
    },
    Completions {
        start: usize,
        words: Vec<String>,
    },
    Highlighted {
        lines: PageLines,
    },
    Levels {
        verdicts: Vec<Agreement>,
    },
    Back {
        entry: String,
        verdict: Agreement,
        target: RunSummary,
        source: RunSummary,
        reply: DrawnReply,
    },
    Refused {
        field: IdeaField,
        place: PagePlace,
        reply: DrawnReply,
    },
    Panic {
        message: String,
    },
}

#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Language"))]
#[serde(rename_all = "lowercase")]
pub enum PageLanguage {
    Source,
    Target,
}

#[derive(Serialize)]
#[cfg_attr(
    feature = "typescript",
    derive(TS),
    ts(rename = "Lines", type = "[text: string, classes: string][][]")
)]
pub struct PageLines(pub Vec<Vec<(String, &'static str)>>);

/// A stretch of a text, in UTF-16 units.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Place", type = "[start: number, end: number]"))]
pub struct PagePlace(pub usize, pub usize);

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Prompt"))]
pub struct PagePrompt {
    pub text: String,
    #[cfg_attr(feature = "typescript", ts(as = "PageLanguage"))]
    pub language: &'static str,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS))]
pub struct DrawnReply {
    pub lines: PageLines,
    pub picture: Option<String>,
}

#[derive(PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(TS))]
#[serde(rename_all = "kebab-case")]
pub enum ReplyRole {
    Error,
    Result,
    FirstStep,
    Step,
    Other,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS))]
pub struct TourState {
    /// Null at the tour's end.
    pub next: Option<String>,
    pub typed: Vec<String>,
}

/// How a back-translation compares with its target.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Verdict"))]
#[serde(rename_all = "kebab-case")]
pub enum Agreement {
    Diverges,
    Partial,
    Agrees,
    BothFail,
    Unknown,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS))]
pub struct RunSummary {
    pub outcome: &'static str,
    pub steps: u64,
    pub value: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS))]
#[serde(rename_all = "lowercase")]
pub enum IdeaField {
    Context,
    Program,
}
