//! The path through a derivation to what decided it, and what the path takes from the world.

use std::cmp::Reverse;

use super::{Derivation, Reason, Relation, Standing};

/// Where the world of a failure goes.
#[derive(Default)]
pub struct Spending {
    /// One ▷ for each.
    pub calls: u64,
    /// One ▷ for each pair, injection or `fold` that is opened.
    pub layers: u64,
    /// Of the counted side, if any term is run.
    pub steps: Option<u64>,
    /// What remains at the end of the path.
    pub left: u64,
}

impl Derivation {
    /// The premises with the worst verdict; of failures, those that a context exposes soonest.
    pub fn deciding(&self) -> impl Iterator<Item = &Derivation> {
        let rank = |it: &Derivation| (it.verdict, it.exposure.map(Reverse));
        let worst = self.premises.0.iter().map(rank).max();
        self.premises.0.iter().filter(move |it| Some(rank(it)) == worst)
    }

    /// Conclusion first.
    pub fn path(&self) -> impl Iterator<Item = &Derivation> {
        std::iter::successors(Some(self), |it| it.deciding().next())
    }

    /// The clause in which a failure or a doubt arises. Where all holds, it is the conclusion.
    pub fn culprit(&self) -> &Derivation {
        let to_blame = |it: &&Derivation| it.verdict == self.verdict && it.verdict != Standing::Holds;
        self.path().take_while(to_blame).last().unwrap_or(self)
    }

    /// The steps of the counted side, if it ends in time.
    pub fn steps(&self) -> Option<u64> {
        match self.reason {
            Reason::BothEnd(steps) | Reason::NotExposed(steps) | Reason::OnlyCountedSideEnds(steps) => {
                Some(steps)
            }
            _ => None,
        }
    }

    pub fn spending(&self) -> Spending {
        self.path().fold(Spending::default(), |so_far, it| Spending {
            calls: so_far.calls + u64::from(it.arguments.is_some()),
            layers: so_far.layers + u64::from(it.reason == Reason::PartsLater),
            steps: match it.relation {
                Relation::Terms => Some(so_far.steps.unwrap_or(0) + it.steps().unwrap_or(0)),
                _ => so_far.steps,
            },
            left: it.goal.world - it.steps().unwrap_or(0),
        })
    }
}
