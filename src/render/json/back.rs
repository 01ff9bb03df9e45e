//! What is known of a back-translation: its levels, its blame, and the steps that it shares with its target.

use serde_json::{Value, json};

use super::fields::{LIST_ITEMS, key, merged, place};
use crate::eval::machine::{Link, Story};
use crate::paper::calculus::{Lang, Language, Precision, Shape, Span};
use crate::render::{blame, story};
use crate::tools::levels::alignment::Moments;
use crate::tools::levels::together::Scene;
use crate::tools::levels::{Analysis, Blame, Least};

pub fn level(n: Precision) -> Value {
    n.level().map_or("exact".into(), Value::from)
}

pub fn least(analysis: &Analysis) -> Value {
    match analysis.least() {
        Least::Level(n) => {
            json!({ "least_level": n, "least_level_known": true, "least_full_level": analysis.least_full_level() })
        }
        least => {
            json!({ "least_level": null, "least_level_known": least == Least::Never, "least_full_level": null })
        }
    }
}

pub fn blamed(blame: &Blame, analysis: &Analysis, story: Option<&Story>) -> Value {
    let place = blame::place(blame, analysis).map_or(Value::Null, |span| place(&span));
    let lost = story.map(|story| json!({ "lost": lost(story, analysis) }));
    merged(
        merged(json!({ "kind": blame::kind(blame), "reason": blame::headline(blame) }), place),
        lost.into(),
    )
}

pub fn lost(Story { shape, path }: &Story, analysis: &Analysis) -> Value {
    let located = |span: Option<Span>| span.map_or(Value::Null, |span| place(&span));
    let made = |link: &Link| {
        let maker = if link.maker == Lang::Target { "context" } else { "program" };
        merged(json!({ "made_by": maker }), located(analysis.place_made(link)))
    };
    let is_listed = |position: &usize| *position <= LIST_ITEMS / 2 || position + LIST_ITEMS / 2 >= path.len();
    let crossings = (1..path.len()).filter(is_listed).filter_map(|position| {
        let (role, at) = path[position].crossing.as_ref()?;
        let crossing = json!({ "level": path.len() - 1 - position, "role": story::role_name(*role), "of": made(&path[position - 1]) });
        Some(merged(crossing, located(analysis.place_of(at))))
    });
    let value = merged(json!({ "shape": shape.to_string() }), path.last().map(made).into());
    merged(value, json!({ "crossings": Value::from_iter(crossings) }))
}

pub fn scene(scene: &Scene) -> Value {
    let values = |[u, v]: [&Shape; 2]| json!({ "target": u.to_string(), "source": v.to_string() });
    let next = scene.moments.as_ref().map(|[target, source]| {
        json!({ "rule": target.rule.name(), "of": key(target.of), "steps": { "target": target.number, "source": source.number },
            "value": values([&target.value, &source.value]) })
    });
    let variables = scene
        .variables
        .iter()
        .map(|(name, shapes)| merged(json!({ "name": name.as_str() }), values(shapes.each_ref())));
    json!({ "step": scene.number, "shared_step": next, "variables": Value::from_iter(variables),
        "lost": Value::from_iter(scene.lost.iter().map(Shape::to_string)) })
}

pub fn moments<L: Language>(moments: &Moments<L>) -> Value {
    let steps = moments.shared.iter().take(LIST_ITEMS);
    Value::from_iter(steps.map(|it| json!({ "step": it.number, "rule": it.rule.name(), "of": key(it.of), "value": it.value.to_string() })))
}
