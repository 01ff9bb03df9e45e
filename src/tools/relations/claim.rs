//! A whole judgement of figure 8, about two open terms or two contexts.

use super::judge::Judge;
use super::{Assumption, Derivation, Direction, Goal, Hole, Reason, Verdict};
use crate::eval::{Conditions, Interrupted};
use crate::paper::compiler::erase;

/// `scope ⊢ source ≲ target : ty` in every world up to the goal's; with a hole, of contexts.
#[derive(Clone)]
pub struct Claim {
    /// Outermost first.
    pub scope: Vec<Assumption>,
    pub hole: Option<Hole>,
    pub goal: Goal,
}

/// What came of trying a claim on examples.
pub struct Tried {
    pub derivation: Derivation,
    /// Whether some pair of terms both ended in time to be compared, and no run was out of fuel.
    pub could_have_failed: bool,
}

impl Claim {
    /// Goes by the definition alone, so it can test the paper's lemmas.
    pub fn test(
        &self,
        direction: Direction,
        effort: u64,
        conditions: Conditions,
    ) -> Result<Tried, Interrupted> {
        let mut judge = Judge::new(direction, effort, conditions);
        let derivation = match &self.hole {
            Some(hole) => judge.contexts(&self.scope, hole, self.goal.clone())?,
            None => judge.open_terms(&self.scope, self.goal.clone())?,
        };
        Ok(Tried { derivation, could_have_failed: judge.has_compared && !judge.ran_out_of_fuel })
    }

    /// Where the definition leaves it open, lemmas 4.2 and 4.3 may still settle it.
    pub fn judge(
        &self,
        direction: Direction,
        effort: u64,
        conditions: Conditions,
    ) -> Result<Derivation, Interrupted> {
        let derivation = self.test(direction, effort, conditions)?.derivation;
        Ok(match derivation.verdict {
            Verdict::Unknown if self.is_an_erasure() => {
                Derivation { verdict: Verdict::Holds, reason: Reason::Erasure, ..derivation }.from(Vec::new())
            }
            _ => derivation,
        })
    }

    fn is_an_erasure(&self) -> bool {
        let fits = |hole: &Hole| {
            hole.ty.is_plain()
                && hole.scope.iter().all(|it| it.assumption.ty.is_plain() && it.source == it.target)
        };
        self.goal.ty.is_plain()
            && self.scope.iter().all(|it| it.ty.is_plain())
            && self.hole.as_ref().is_none_or(fits)
            && erase(&self.goal.source).same_as(&self.goal.target)
    }
}
