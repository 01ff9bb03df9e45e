//! A back-translation beside its target: `:back` and `:replay`.

use serde::Serialize;

use super::blame::{BlameFields, StoryFields};
use super::encoder::Encoder;
use super::levels::{LeastFields, LevelField};
use super::runs::RunFields;
use crate::eval::analysis::Story;
use crate::paper::calculus::Type;
use crate::session::report::BackRun;
use crate::tools::levels::replay::{Replay, Theorem};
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
#[serde(tag = "outcome", rename_all = "lowercase")]
enum PredictionFields {
    Value { decoded: String },
    Diverges,
}

#[derive(Serialize)]
pub struct ReplayFields {
    targets: [RunFields; 2],
    sources: Option<[AtLevelFields; 2]>,
    broken_implication: Option<usize>,
    #[serde(flatten)]
    theorem: TheoremFields,
}

#[derive(Serialize)]
#[serde(tag = "proof", rename_all = "lowercase")]
enum TheoremFields {
    Preservation { unprovided: Vec<String> },
    Modularity { converse: bool },
}

impl Encoder<'_> {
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
        let predicted = at.predicted.as_ref().filter(|_| at.run.ends().is_none());
        AtLevelFields {
            level: LevelField::new(at.level),
            source: self.typed_run(&at.run, Type::uval(at.level)),
            predicted: predicted.map(|predicted| match predicted {
                Ok(shape) => PredictionFields::Value { decoded: shape.to_string() },
                Err(_) => PredictionFields::Diverges,
            }),
            blame: at.blame().map(|blame| BlameFields::new(blame, analysis, story)),
        }
    }

    pub fn replay(&self, replay: &Replay) -> ReplayFields {
        let source = |(at, analysis): &_| self.at_level(at, analysis, None);
        ReplayFields {
            targets: replay.targets.each_ref().map(|run| self.run(run)),
            sources: replay.sources.as_ref().map(|both| both.each_ref().map(source)),
            broken_implication: replay.broken_implication(),
            theorem: match &replay.theorem {
                Theorem::Preservation { unprovided, .. } => TheoremFields::Preservation {
                    unprovided: unprovided.iter().map(|name| name.as_str().to_owned()).collect(),
                },
                Theorem::Modularity { is_converse } => TheoremFields::Modularity { converse: *is_converse },
            },
        }
    }
}
