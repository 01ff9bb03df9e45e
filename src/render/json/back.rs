//! A back-translation beside its target: `:back`, `:expand :back` and `:replay`.

use serde::Serialize;

use super::blame::{BlameFields, StoryFields};
use super::encoder::{Encoder, TERM_NODES, TermFields};
use super::levels::{LeastFields, LevelField};
use super::runs::RunFields;
use crate::eval::analysis::Story;
use crate::paper::calculus::Type;
use crate::paper::calculus::build::binder;
use crate::session::report::BackRun;
use crate::tools::levels::replay::{Replay, Theorem};
use crate::tools::levels::translation::{TranslatedPiece, Translation};
use crate::tools::levels::{Analysis, AtLevel};

#[derive(Serialize)]
pub struct BackFields {
    #[serde(flatten)]
    least: LeastFields,
    target: RunFields,
    #[serde(flatten)]
    at_level: AtLevelFields,
    #[serde(skip_serializing_if = "Option::is_none")]
    first_unknown: Option<StoryFields>,
}

#[derive(Serialize)]
struct AtLevelFields {
    level: LevelField,
    source: RunFields,
    #[serde(skip_serializing_if = "Option::is_none")]
    predicted: Option<PredictionFields>,
    #[serde(skip_serializing_if = "Option::is_none")]
    blame: Option<BlameFields>,
}

#[derive(Serialize)]
struct PredictionFields {
    outcome: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    decoded: Option<String>,
    /// In decimal, since it may be of any size.
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<String>,
}

#[derive(Serialize)]
pub struct ReplayFields {
    targets: [RunFields; 2],
    sources: Option<[AtLevelFields; 2]>,
    broken_implication: Option<usize>,
    /// With `r` for the context's result.
    #[serde(skip_serializing_if = "Option::is_none")]
    result_test: Option<String>,
    #[serde(flatten)]
    theorem: TheoremFields,
}

#[derive(Serialize)]
#[serde(tag = "proof", rename_all = "lowercase")]
enum TheoremFields {
    Preservation { unprovided: Vec<String> },
    Modularity { converse: bool },
}

#[derive(Serialize)]
pub struct TranslationFields {
    level: LevelField,
    pieces: Vec<PieceFields>,
    #[serde(flatten)]
    whole: TermFields,
}

#[derive(Serialize)]
struct PieceFields {
    target: String,
    source: String,
}

impl Encoder<'_> {
    pub fn translation(&self, translation: &Translation) -> TranslationFields {
        let piece = |it: &TranslatedPiece| PieceFields {
            target: self.listed_term(&it.target, &it.scope),
            source: self.listed_term(&it.source, &it.scope),
        };
        TranslationFields {
            level: LevelField::new(translation.level),
            pieces: translation.pieces.iter().map(piece).collect(),
            whole: self.term(&translation.whole),
        }
    }

    pub fn back(&self, BackRun { target, source, analysis, story, .. }: &BackRun) -> BackFields {
        let unknown = story.as_ref().filter(|_| source.blame().is_none());
        BackFields {
            least: LeastFields::new(analysis),
            target: self.run(target),
            at_level: self.at_level(source, analysis, story.as_ref()),
            first_unknown: unknown.map(|story| StoryFields::new(story, analysis)),
        }
    }

    fn at_level(&self, at: &AtLevel, analysis: &Analysis, story: Option<&Story>) -> AtLevelFields {
        AtLevelFields {
            level: LevelField::new(at.level),
            source: self.typed_run(&at.run, Type::uval(at.level)),
            predicted: at.forecast().map(|decoded| PredictionFields {
                outcome: if decoded.is_some() { "value" } else { "diverges" },
                decoded: decoded.map(|shape| shape.to_string()),
                steps: at.counted.as_ref().map(|it| it.steps.to_string()),
            }),
            blame: at.blame().map(|blame| BlameFields::new(blame, analysis, story)),
        }
    }

    pub fn replay(&self, replay: &Replay) -> ReplayFields {
        let source = |(at, analysis): &_| {
            let is_culprit = replay.culprit().is_some_and(|(culprit, _)| std::ptr::eq(culprit, at));
            self.at_level(at, analysis, replay.story.as_ref().filter(|_| is_culprit))
        };
        ReplayFields {
            targets: replay.targets.each_ref().map(|run| self.run(run)),
            sources: replay.sources.as_ref().map(|both| both.each_ref().map(source)),
            broken_implication: replay.broken_implication(),
            result_test: replay
                .discriminator()
                .map(|it| self.printer.open_term(&it.test, &[binder("r")], TERM_NODES, false).text()),
            theorem: match &replay.theorem {
                Theorem::Preservation { unprovided, .. } => TheoremFields::Preservation {
                    unprovided: unprovided.iter().map(|name| name.as_str().to_owned()).collect(),
                },
                Theorem::Modularity { is_converse } => TheoremFields::Modularity { converse: *is_converse },
            },
        }
    }
}
