//! `:relate` and `:worlds`.

use serde::Serialize;

use super::encoder::{Encoder, LIST_ITEMS};
use crate::render::reports::relations::explain;
use crate::tools::relations::{Derivation, Direction, Given, Reason, Standing, WorldTable};

#[derive(Serialize)]
pub struct RelationFields {
    verdict: &'static str,
    derivation: Vec<GoalFields>,
}

#[derive(Serialize)]
struct GoalFields {
    depth: usize,
    relation: &'static str,
    terms: [String; 2],
    r#type: String,
    world: u64,
    arguments: Option<[String; 2]>,
    given: Vec<GivenFields>,
    verdict: &'static str,
    reason: String,
}

#[derive(Serialize)]
struct GivenFields {
    r#for: String,
    terms: [String; 2],
}

#[derive(Serialize)]
pub struct WorldTableFields {
    below: SurveyFields,
    above: SurveyFields,
}

#[derive(Serialize)]
struct SurveyFields {
    fails_from: Option<u64>,
    looked_to: u64,
    worlds: Vec<StretchFields>,
}

#[derive(Serialize)]
struct StretchFields {
    from: u64,
    to: u64,
    verdict: &'static str,
    reason: Option<String>,
}

impl WorldTableFields {
    pub fn new(table: &WorldTable) -> Self {
        let [below, above] = Direction::BOTH.map(|direction| {
            let survey = &table.surveys[direction as usize];
            let worlds = survey.stretches.iter().take(LIST_ITEMS).map(|it| StretchFields {
                from: *it.worlds.start(),
                to: *it.worlds.end(),
                verdict: it.derivation.verdict.name(),
                reason: (it.derivation.verdict != Standing::Holds)
                    .then(|| explain(it.derivation.culprit(), direction)),
            });
            SurveyFields {
                fails_from: survey.fails_from(),
                looked_to: survey.looked_to(),
                worlds: worlds.collect(),
            }
        });
        WorldTableFields { below, above }
    }
}

/// The clauses that decide the verdict, conclusion first, each with its depth. A pair that holds has both its parts.
fn decisive(conclusion: &Derivation) -> impl Iterator<Item = (usize, &Derivation)> {
    let mut pending = vec![(0, conclusion)];
    std::iter::from_fn(move || {
        let (depth, clause) = pending.pop()?;
        let shows_both = (clause.verdict, clause.reason) == (Standing::Holds, Reason::PartsLater);
        let premises: Vec<_> = clause.deciding().take(if shows_both { 2 } else { 1 }).collect();
        pending.extend(premises.into_iter().rev().map(|premise| (depth + 1, premise)));
        Some((depth, clause))
    })
}

impl Encoder<'_> {
    pub fn relation(&self, conclusion: &Derivation, direction: Direction) -> RelationFields {
        let goals = decisive(conclusion).take(LIST_ITEMS).map(|(depth, clause)| {
            let both = |v: &_, w: &_, scope: &[_]| [self.listed_term(v, scope), self.listed_term(w, scope)];
            let given = |it: &Given| GivenFields {
                r#for: it.variable.as_ref().map_or("[]", |name| name.as_str()).to_owned(),
                terms: both(&it.source, &it.target, &it.scope),
            };
            GoalFields {
                depth,
                relation: clause.relation.name(),
                terms: both(&clause.goal.source, &clause.goal.target, &clause.binders()),
                r#type: self.listed_type(clause.goal.ty.spelling()),
                world: clause.goal.world,
                arguments: clause.arguments.as_ref().map(|(v, w)| both(v, w, &[])),
                given: clause.given.iter().map(given).collect(),
                verdict: clause.verdict.name(),
                reason: explain(clause, direction),
            }
        });
        RelationFields { verdict: conclusion.verdict.name(), derivation: goals.collect() }
    }
}
