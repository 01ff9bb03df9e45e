//! The steps that a back-translation shares with its target: `:trace :back` and `:step :back`.

use serde::Serialize;

use super::back::BackFields;
use super::encoder::{Encoder, LIST_ITEMS, language_name};
use crate::paper::calculus::{Lang, Shape};
use crate::session::report::BackRun;
use crate::tools::levels::alignment::{Alignment, Moment};
use crate::tools::levels::together::{Happening, Scene};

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
    stop: &'static str,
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
        let shared = |rule: &'static str, of, steps: [u64; 2], value: [String; 2]| {
            Some(SharedStepFields { rule, of: language_name(of), steps: steps.into(), value: value.into() })
        };
        let stop = |stop, shared_step| SceneFields {
            step: scene.number,
            stop,
            shared_step,
            variables: Vec::new(),
            lost: Vec::new(),
            end: None,
        };
        match &scene.happening {
            Happening::Step { moments: both @ [target, _], variables } => {
                let variables = variables.iter().map(|(name, shapes)| VariableFields {
                    name: name.as_str().to_owned(),
                    value: shapes.each_ref().map(Shape::to_string).into(),
                });
                let (steps, values) =
                    (both.each_ref().map(|it| it.number), both.each_ref().map(|it| it.value.to_string()));
                SceneFields {
                    variables: variables.collect(),
                    ..stop("step", shared(target.rule.name(), target.of, steps, values))
                }
            }
            Happening::Crossing(both @ [target, _]) => {
                let (steps, values) =
                    (both.each_ref().map(|it| it.number), both.each_ref().map(|it| it.value.to_string()));
                stop(
                    "crossing",
                    target.border.and_then(|it| shared(it.head.name(), it.sender(), steps, values)),
                )
            }
            Happening::Loss { incident, target_step } => {
                let (steps, value) = ([*target_step, incident.number], incident.value.to_string());
                let step = shared("downgrade", Lang::Target, steps, [value.clone(), "?".to_owned()]);
                SceneFields { lost: vec![value], ..stop("loss", step) }
            }
            Happening::End { .. } => SceneFields { end: Some(self.back(back)), ..stop("end", None) },
        }
    }
}
