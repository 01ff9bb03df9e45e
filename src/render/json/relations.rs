//! One direction of `:relate`.

use serde::Serialize;

use super::encoder::{Encoder, LIST_ITEMS};
use crate::render::reports::relations::{decisive, explain};
use crate::tools::relations::{Derivation, Direction, Given};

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

impl Encoder<'_> {
    pub fn relation(&self, conclusion: &Derivation, direction: Direction) -> RelationFields {
        let goals = decisive(conclusion).into_iter().take(LIST_ITEMS).map(|(depth, clause)| {
            let both = |v: &_, w: &_, scope: &[_]| [self.listed_term(v, scope), self.listed_term(w, scope)];
            let given = |it: &Given| GivenFields {
                r#for: it.variable.map_or("[]", |name| name.as_str()).to_owned(),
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
