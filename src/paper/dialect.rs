//! Which languages these are and which clauses are changed, and so which reasoning still holds.

use super::calculus::{Powers, Type, Variant};
use super::clauses::Head;

/// All that `:set unit`, `:set attacker`, `:set broken` and the user's clauses decide.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Dialect {
    /// Section 4's remark: any value has type `Unit`, and `;` accepts any value.
    pub any_unit: bool,
    /// What λu has beyond the paper's.
    pub powers: Powers,
    pub variant: Variant,
}

/// A way to prove two terms equivalent. `docs/equivalence.md` has the argument for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProofRule {
    SameTerm,
    NeitherEnds,
    Exhaustive,
    Simulation,
    Bisimulation,
    Denotation,
    Congruence,
    /// A bisimulation that compares calls in order.
    InOrder,
}

impl Dialect {
    pub const PAPER: Dialect = Dialect { any_unit: false, powers: Powers::NONE, variant: Variant::PAPER };

    pub fn allows(self, rule: ProofRule) -> bool {
        match rule {
            ProofRule::SameTerm | ProofRule::NeitherEnds | ProofRule::Exhaustive => true,
            // It repeats and reorders calls.
            ProofRule::Simulation => !self.powers.has_effects(),
            // These take the one value of type `Unit` to be `unit`, and a value of the wrong form to be fatal.
            ProofRule::Bisimulation | ProofRule::Denotation | ProofRule::Congruence => {
                self.has_papers_languages()
            }
            ProofRule::InOrder => self.powers.has_effects(),
        }
    }

    /// As it is for the contexts of λτ, which have no powers.
    pub fn without_powers(self) -> Dialect {
        Dialect { powers: Powers::NONE, ..self }
    }

    /// Whether these are the languages that the paper's relations and lemmas speak of, whatever the compiler is.
    pub fn has_papers_languages(self) -> bool {
        !self.any_unit && self.powers.is_empty()
    }

    /// Whether theorems 6.2 and 7.6 may be cited for some terms. They say nothing of λτμ.
    pub fn is_fully_abstract(self, has_recursion: bool) -> bool {
        self == Dialect::PAPER && !has_recursion
    }

    /// Whether the least-level analysis describes the back-translation, for values that cross at these types.
    pub fn predicts_losses(self, mut crossing: impl Iterator<Item = Type>) -> bool {
        !self.any_unit
            && !self.variant.changes_under(Head::Emulate)
            && !crossing.any(|ty| self.variant.changes_crossing_at(ty))
    }
}
