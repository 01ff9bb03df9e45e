//! What `:relate` and `:worlds` are asked, and the answer in one world.

use std::hash::Hasher;

use super::judge::Judge;
use super::{Claim, Derivation, Direction, Goal, Hole, Reason, Standing};
use crate::eval::{Conditions, Interrupted};
use crate::paper::compiler::erase;

/// The effort that `:relate` spends on each direction, in clauses and thousands of steps.
pub const EFFORT: u64 = 100_000;

pub struct RelationQuestion {
    pub claim: Claim,
    /// With a `|-` or a hole it is a judgement of figure 8, and even two values are judged as terms.
    pub is_judgement: bool,
}

pub struct Adjudication {
    pub derivation: Derivation,
    /// See [`Judge::note`].
    pub(super) course: u64,
    pub(super) effort_spent: u64,
}

impl RelationQuestion {
    /// Where the definitions leave a judgement open, lemmas 4.2 and 4.3 may still settle it.
    pub fn answer(
        &self,
        world: u64,
        direction: Direction,
        effort: u64,
        conditions: Conditions,
    ) -> Result<Adjudication, Interrupted> {
        let claim = Claim { goal: Goal { world, ..self.claim.goal.clone() }, ..self.claim.clone() };
        let mut judge = Judge::new(direction, effort, conditions);
        let mut derivation =
            if self.is_judgement { judge.claim(&claim)? } else { judge.closed(claim.goal)? };
        if derivation.verdict == Standing::Unknown && self.is_judgement && self.is_an_erasure() {
            derivation = Derivation { verdict: Standing::Holds, reason: Reason::Erasure, ..derivation }
                .from(Vec::new());
        }
        Ok(Adjudication { derivation, course: judge.course.finish(), effort_spent: effort - judge.effort })
    }

    fn is_an_erasure(&self) -> bool {
        let Claim { scope, hole, goal } = &self.claim;
        let fits = |hole: &Hole| {
            hole.ty.is_plain()
                && hole.scope.iter().all(|it| it.assumption.ty.is_plain() && it.source == it.target)
        };
        goal.ty.is_plain()
            && scope.iter().all(|it| it.ty.is_plain())
            && hole.as_ref().is_none_or(fits)
            && erase(&goal.source).same_as(&goal.target)
    }
}
