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
        /// Whether it runs with the prelude and the paper's compiler, whatever the session has changed.
        is_apart: bool,
    },
    /// Runs a script without showing it.
    Restore {
        script: String,
        /// What has been typed in the lesson, if one is playing.
        tour: Option<Vec<String>>,
        lesson: Option<LessonChoice>,
    },
    /// Begins a lesson.
    Play {
        lesson: LessonChoice,
    },
    /// Describes these lessons, and then the built-in ones.
    Lessons {
        own: Vec<LessonChoice>,
    },
    /// Writes pairs of an exercise's name and an answer as a file.
    Answers {
        answers: Vec<(String, String)>,
    },
    /// Cuts a script into its entries.
    Split {
        script: String,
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
    /// Looks for a mistake in an entry that is being typed, and for the meanings of its names.
    Review {
        text: String,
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
        text: String,
        marks: Vec<PageMark>,
        /// Whether a lesson typed it.
        is_played: bool,
    },
    Reply {
        body: Vec<PageNode>,
        role: ReplyRole,
        /// Of an error, in the text that was echoed.
        place: Option<PagePlace>,
    },
    Prose {
        body: Vec<PageNode>,
    },
    /// An entry of a script that could not be restored.
    Skipped {
        entry: String,
        reason: Vec<PageNode>,
    },
    State {
        prompt: PagePrompt,
        script: String,
        /// The script, with the terms that give `it` its values.
        script_with_it: String,
        /// The files that this request loaded.
        loaded: Vec<String>,
        can_step_on: bool,
        tour: Option<TourState>,
    },
    /// The script so far, while a request goes on.
    Script {
        text: String,
        /// If not, it is to be added to the last.
        is_whole: bool,
    },
    Entries {
        entries: Vec<String>,
    },
    Lessons {
        lessons: Vec<LessonSummary>,
    },
    Judged {
        lesson: String,
        exercise: String,
        answer: String,
        is_right: bool,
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
        marks: Vec<PageMark>,
    },
    Levels {
        verdicts: Vec<Agreement>,
    },
    Back {
        entry: String,
        verdict: Agreement,
        target: RunSummary,
        source: RunSummary,
        /// The typed context.
        translation: Vec<PageNode>,
        explanation: Vec<PageNode>,
    },
    Refused {
        field: IdeaField,
        place: PagePlace,
        body: Vec<PageNode>,
    },
    Panic {
        message: String,
    },
}

#[derive(Clone, Copy, Deserialize, Serialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Language"))]
#[serde(rename_all = "lowercase")]
pub enum PageLanguage {
    Source,
    Target,
}

/// Text, or an element of HTML or SVG: its tag, its attributes and its children.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Markup"))]
#[serde(untagged)]
pub enum PageNode {
    Text(String),
    Element(&'static str, Vec<(&'static str, String)>, Vec<PageNode>),
}

/// A stretch of a text, in UTF-16 units.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Place", type = "[start: number, end: number]"))]
pub struct PagePlace(pub usize, pub usize);

/// How a stretch of typed text is shown.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Mark"))]
pub struct PageMark {
    pub place: PagePlace,
    pub classes: String,
    /// What a name stands for, or what is wrong with a mistake.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", ts(optional))]
    pub meaning: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Prompt"))]
pub struct PagePrompt {
    pub text: String,
    pub language: PageLanguage,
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
    pub lesson: String,
    /// Null at an exercise, and at the end.
    pub next: Option<String>,
    pub exercise: Option<PageExercise>,
    /// The built-in lesson that follows this one.
    pub sequel: Option<&'static str>,
    pub typed: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS), ts(rename = "Exercise"))]
pub struct PageExercise {
    pub name: String,
    /// What stands before the blank, unless that is a number.
    pub lead: Option<String>,
    pub language: PageLanguage,
    pub start: String,
}

#[derive(Deserialize)]
#[cfg_attr(feature = "typescript", derive(TS))]
pub struct LessonChoice {
    pub name: String,
    /// Null for one that is built in.
    pub text: Option<String>,
}

#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(TS))]
pub struct LessonSummary {
    pub name: String,
    pub title: String,
    /// Each with its number and its title.
    pub sections: Vec<(String, String)>,
    /// Each with its name and the number of its section.
    pub exercises: Vec<(String, String)>,
    /// Why it cannot be played.
    pub problem: Option<String>,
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
    pub steps: String,
    pub value: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(TS))]
#[serde(rename_all = "lowercase")]
pub enum IdeaField {
    Context,
    Program,
}
