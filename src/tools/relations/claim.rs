//! A whole judgement of figure 8, about two open terms or two contexts.

use super::judge::{Judge, Judged};
use super::{Assumption, Derivation, Direction, Goal, Hole};
use crate::eval::{Conditions, Interrupted};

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
        let derivation = judge.claim(self)?;
        Ok(Tried { derivation, could_have_failed: judge.has_compared && !judge.ran_out_of_fuel })
    }
}

impl Judge<'_> {
    pub(super) fn claim(&mut self, Claim { scope, hole, goal }: &Claim) -> Judged {
        match hole {
            Some(hole) => self.contexts(scope, hole, goal.clone()),
            None => self.open_terms(scope, goal.clone()),
        }
    }
}
