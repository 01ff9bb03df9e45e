//! The steps that a back-translation shares with its target: `:trace :back` and `:step :back`.

use serde::Serialize;

use super::back::BackFields;
use super::encoder::{Encoder, LIST_ITEMS, language_name};
use crate::paper::calculus::Shape;
use crate::session::report::BackRun;
use crate::tools::levels::alignment::{Alignment, Moment};
use crate::tools::levels::together::Scene;

#[derive(Serialize)]
struct BothSides<T> {
    target: T,
    source: T,
}

impl<T> From<[T; 2]> for BothSides<T> {
    fn from([target, source]: [T; 2]) -> Self {
        BothSides { target, source }
    }
}

#[derive(Serialize)]
pub struct AlignmentFields {
    #[serde(flatten)]
    back: BackFields,
    shared_steps: BothSides<Vec<MomentFields>>,
}

#[derive(Serialize)]
struct MomentFields {
    step: u64,
    rule: &'static str,
    of: &'static str,
    value: String,
}

#[derive(Serialize)]
pub struct SceneFields {
    step: usize,
    shared_step: Option<SharedStepFields>,
    variables: Vec<VariableFields>,
    lost: Vec<String>,
    #[serde(flatten)]
    end: Option<BackFields>,
}

#[derive(Serialize)]
struct SharedStepFields {
    rule: &'static str,
    of: &'static str,
    steps: BothSides<u64>,
    value: BothSides<String>,
}

#[derive(Serialize)]
struct VariableFields {
    name: String,
    #[serde(flatten)]
    value: BothSides<String>,
}

impl Encoder<'_> {
    pub fn alignment(&self, back: &BackRun, Alignment { target, source }: &Alignment) -> AlignmentFields {
        let moment = |it: &Moment| MomentFields {
            step: it.number,
            rule: it.rule.name(),
            of: language_name(it.of),
            value: it.value.to_string(),
        };
        let steps =
            [&target.shared, &source.shared].map(|it| it.iter().take(LIST_ITEMS).map(moment).collect());
        AlignmentFields { back: self.back(back), shared_steps: steps.into() }
    }

    pub fn scene(&self, back: &BackRun, scene: &Scene) -> SceneFields {
        let shared_step = scene.moments.as_ref().map(|[target, source]| SharedStepFields {
            rule: target.rule.name(),
            of: language_name(target.of),
            steps: [target.number, source.number].into(),
            value: [&target.value, &source.value].map(Shape::to_string).into(),
        });
        let variables = scene.variables.iter().map(|(name, shapes)| VariableFields {
            name: name.as_str().to_owned(),
            value: shapes.each_ref().map(Shape::to_string).into(),
        });
        SceneFields {
            step: scene.number,
            shared_step,
            variables: variables.collect(),
            lost: scene.lost.iter().map(Shape::to_string).collect(),
            end: scene.moments.is_none().then(|| self.back(back)),
        }
    }
}
