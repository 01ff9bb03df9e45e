//! Why a back-translation did not end, and the story of a lost value.

use serde::Serialize;

use super::encoder::LIST_ITEMS;
use super::places::PlaceFields;
use crate::eval::analysis::{Link, Story};
use crate::paper::calculus::Lang;
use crate::render::reports::{blame, story};
use crate::tools::levels::{Analysis, Blame};

#[derive(Serialize)]
pub struct BlameFields {
    kind: &'static str,
    reason: &'static str,
    #[serde(flatten)]
    place: Option<PlaceFields>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lost: Option<StoryFields>,
}

impl BlameFields {
    pub fn new(blame: &Blame, analysis: &Analysis, story: Option<&Story>) -> Self {
        BlameFields {
            kind: blame::kind(blame),
            reason: blame::headline(blame),
            place: blame::place(blame, analysis).as_ref().map(PlaceFields::new),
            lost: story.map(|story| StoryFields::new(story, analysis)),
        }
    }
}

#[derive(Serialize)]
pub struct StoryFields {
    shape: String,
    #[serde(flatten)]
    maker: Option<MakerFields>,
    crossings: Vec<CrossingFields>,
}

#[derive(Serialize)]
struct MakerFields {
    made_by: &'static str,
    #[serde(flatten)]
    place: Option<PlaceFields>,
}

#[derive(Serialize)]
struct CrossingFields {
    level: usize,
    role: &'static str,
    of: MakerFields,
    #[serde(flatten)]
    place: Option<PlaceFields>,
}

impl StoryFields {
    pub fn new(Story { shape, path }: &Story, analysis: &Analysis) -> Self {
        let maker = |link: &Link| MakerFields {
            made_by: if link.maker == Lang::Target { "context" } else { "program" },
            place: analysis.place_made(link).as_ref().map(PlaceFields::new),
        };
        let is_listed =
            |position: &usize| *position <= LIST_ITEMS / 2 || position + LIST_ITEMS / 2 >= path.len();
        let crossings = (1..path.len()).filter(is_listed).filter_map(|position| {
            let (role, at) = path[position].crossing.as_ref()?;
            Some(CrossingFields {
                level: path.len() - 1 - position,
                role: story::role_name(*role),
                of: maker(&path[position - 1]),
                place: analysis.place_of(at).as_ref().map(PlaceFields::new),
            })
        });
        StoryFields {
            shape: shape.to_string(),
            maker: path.last().map(maker),
            crossings: crossings.collect(),
        }
    }
}
