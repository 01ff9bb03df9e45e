//! The fields of each kind of report.

use std::borrow::Cow;

use serde::{Serialize, Serializer};

use super::audit::{AuditFields, CheckFields};
use super::back::{BackFields, ReplayFields, TranslationFields};
use super::blame::BlameFields;
use super::clauses;
use super::definitions::{CompilationFields, NameFields, TypingFields};
use super::encoder::{Encoder, language_name};
use super::levels::{LevelTableFields, UValFields};
use super::places::DiagnosticFields;
use super::relations::{RelationFields, WorldTableFields};
use super::runs::{InspectionFields, NumeralFields, RunFields};
use super::together::{AlignmentFields, SceneFields};
use super::verdicts::{ComparisonFields, VerdictFields};
use crate::render::formats::help_text;
use crate::render::reports::clauses::papers_entry;
use crate::session::{Report, SETTINGS};
use crate::tools::relations::Direction;

#[derive(Serialize)]
#[serde(untagged)]
pub enum ReportFields {
    Source {
        r#type: Cow<'static, str>,
        source: RunFields,
        target: RunFields,
        #[serde(skip_serializing_if = "Option::is_none")]
        blame: Option<Box<BlameFields>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        numeral: Option<NumeralFields>,
    },
    Target {
        target: RunFields,
        #[serde(skip_serializing_if = "Option::is_none")]
        numeral: Option<NumeralFields>,
    },
    Defined {
        defined: NameFields,
    },
    Names {
        names: Vec<NameFields>,
    },
    Typing(TypingFields),
    Compilation(CompilationFields),
    Inspection(InspectionFields),
    Back(Box<BackFields>),
    Translation(TranslationFields),
    Alignment(Box<AlignmentFields>),
    Scene(Box<SceneFields>),
    LevelTable(LevelTableFields),
    UVal(UValFields),
    Replay(Box<ReplayFields>),
    Related {
        below: RelationFields,
        above: RelationFields,
    },
    WorldTable(WorldTableFields),
    Compared(Box<ComparisonFields>),
    ComparedInTarget {
        target: VerdictFields,
    },
    Checked {
        seed: u64,
        checks: Vec<CheckFields>,
    },
    Audited(Box<AuditFields>),
    PaperClauses {
        entries: Vec<String>,
    },
    Clauses {
        clauses: Vec<clauses::ClauseFields>,
    },
    Settings {
        #[serde(serialize_with = "as_object")]
        settings: Vec<(&'static str, String)>,
    },
    Text {
        text: String,
    },
    Switched {
        language: &'static str,
    },
    Loaded {
        loaded: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        error: Option<DiagnosticFields>,
    },
    Refused {
        error: DiagnosticFields,
    },
    Nothing {},
}

fn as_object<S: Serializer>(pairs: &[(&str, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(name, value)| (name, value)))
}

impl Encoder<'_> {
    pub fn report(&self, report: &Report) -> ReportFields {
        use ReportFields as Fields;
        match report {
            Report::Source(it) => Fields::Source {
                r#type: self.ty(it.typing.ty),
                source: self.typed_run(&it.source, it.typing.ty),
                target: self.run(&it.target),
                blame: it.analysis.as_ref().and_then(|(at, analysis)| {
                    Some(BlameFields::new(at.blame()?, analysis, it.story.as_ref()).into())
                }),
                numeral: NumeralFields::of(it.reading.as_ref()),
            },
            Report::Target { run, reading, .. } => {
                Fields::Target { target: self.run(run), numeral: NumeralFields::of(reading.as_ref()) }
            }
            Report::Defined(listed) => Fields::Defined { defined: self.name(listed) },
            Report::Listing(all) | Report::Meanings(all) => {
                Fields::Names { names: all.iter().map(|it| self.name(it)).collect() }
            }
            Report::Type(typing, derivation) => Fields::Typing(self.typing(typing, derivation)),
            Report::Compiled(it) => Fields::Compilation(self.compilation(it)),
            Report::InSource(it) => Fields::Inspection(self.inspection(it)),
            Report::InTarget(it) => Fields::Inspection(self.inspection(it)),
            Report::Back(back) => Fields::Back(self.back(back).into()),
            Report::Translation(it) => Fields::Translation(self.translation(it)),
            Report::TraceBack(back, alignment, _) => {
                Fields::Alignment(self.alignment(back, alignment).into())
            }
            Report::SteppedTogether { back, scene, .. } => Fields::Scene(self.scene(back, scene).into()),
            Report::LevelTable(table) => Fields::LevelTable(self.level_table(table)),
            Report::UVal(n, run) => Fields::UVal(self.uval(*n, run.as_ref())),
            Report::Replay(replay) => Fields::Replay(self.replay(replay).into()),
            Report::Related { both, .. } => Fields::Related {
                below: self.relation(&both[0], Direction::Below),
                above: self.relation(&both[1], Direction::Above),
            },
            Report::WorldTable(table) => Fields::WorldTable(WorldTableFields::new(table)),
            Report::Compared(it) => Fields::Compared(self.comparison(it).into()),
            Report::ComparedInTarget(verdict) => Fields::ComparedInTarget { target: self.verdict(verdict) },
            Report::Checked { results, seed } => {
                Fields::Checked { seed: *seed, checks: results.iter().map(|it| self.check(it)).collect() }
            }
            Report::Audited(it) => Fields::Audited(self.audit(it).into()),
            Report::PaperClauses(subjects) => Fields::PaperClauses {
                entries: subjects.iter().map(|it| papers_entry(it, self.printer).text()).collect(),
            },
            Report::Clauses { clauses, .. } => {
                Fields::Clauses { clauses: clauses::json(clauses, self.printer) }
            }
            Report::Settings => Fields::Settings {
                settings: SETTINGS.iter().map(|it| (it.name, it.value(self.session))).collect(),
            },
            Report::Help(help) => Fields::Text { text: help_text(help, self.session) },
            Report::Notice(text) | Report::Lesson(text) => Fields::Text { text: text.clone() },
            Report::Switched(language) => Fields::Switched { language: language_name(*language) },
            Report::Loaded { file, first_failure, .. } => Fields::Loaded {
                loaded: file.clone(),
                error: first_failure.as_ref().map(DiagnosticFields::new),
            },
            Report::Request(_) => Fields::Nothing {},
        }
    }
}
