//! The record of how a verdict was reached.

use super::{Assumption, Goal};
use crate::paper::calculus::{Binder, Source, Symbol, Tag, Target, Term, deep};

pub struct Derivation {
    pub goal: Goal,
    pub relation: Relation,
    pub verdict: Standing,
    pub reason: Reason,
    /// Under a function: the related arguments that this premise is about.
    pub arguments: Option<(Term<Source>, Term<Target>)>,
    /// Under open terms or contexts: what this premise puts for the variables, or in the holes.
    pub given: Vec<Given>,
    /// The free variables of the goal, outermost first.
    pub scope: Vec<Assumption>,
    pub premises: Premises,
    /// For a failure: the steps in which a context is known to be able to expose it.
    pub(super) exposure: Option<u64>,
}

pub struct Given {
    /// `None` for the hole.
    pub variable: Option<Symbol>,
    /// The free variables of the two terms.
    pub scope: Vec<Binder>,
    pub source: Term<Source>,
    pub target: Term<Target>,
}

pub struct Premises(pub Vec<Derivation>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Values,
    Terms,
    Open,
    Contexts,
}

/// From best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Standing {
    Holds,
    Unknown,
    Fails,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Reason {
    SameConstant,
    DifferentForms,
    NotOfType,
    PartsLater,
    NoLaterWorld,
    OutOfSight,
    Tagged(Tag),
    ImpreciseUnk,
    PreciseUnk,
    Arguments {
        tried: usize,
        is_exhaustive: bool,
    },
    BrokenByArguments,
    Substitutions {
        tried: u64,
        is_exhaustive: bool,
    },
    BrokenBySubstitution,
    EvaluationContexts,
    Fillings {
        tried: u64,
    },
    BrokenByFilling,
    /// Lemma 4.2 or 4.3.
    Erasure,
    CountedSideDoesNotEnd,
    /// These three hold the steps of the counted side.
    OnlyCountedSideEnds(u64),
    BothEnd(u64),
    NotExposed(u64),
    OutOfFuel,
    GaveUp,
}

impl Relation {
    pub fn name(self) -> &'static str {
        ["values", "terms", "open terms", "contexts"][self as usize]
    }
}

impl Standing {
    pub fn name(self) -> &'static str {
        ["holds", "unknown", "fails"][self as usize]
    }
}

impl Derivation {
    pub(super) fn new(goal: Goal, relation: Relation, verdict: Standing, reason: Reason) -> Self {
        Derivation {
            goal,
            relation,
            verdict,
            reason,
            arguments: None,
            given: Vec::new(),
            scope: Vec::new(),
            premises: Premises(Vec::new()),
            exposure: None,
        }
    }

    pub(super) fn from(self, premises: Vec<Derivation>) -> Self {
        Derivation { premises: Premises(premises), ..self }
    }

    pub fn binders(&self) -> Vec<Binder> {
        self.scope.iter().map(|it| it.binder).collect()
    }

    pub(super) fn under(self, scope: &[Assumption]) -> Self {
        Derivation { scope: scope.to_vec(), ..self }
    }

    pub(super) fn exposed_in(self, steps: u64) -> Self {
        Derivation { exposure: Some(steps), ..self }
    }

    /// Turns `holds` into `unknown`: the λu value is outside `oftype` where no context is seen to notice.
    pub(super) fn doubted_if(self, is_doubtful: bool) -> Self {
        match self.verdict {
            Standing::Holds if is_doubtful => {
                Derivation::new(self.goal, self.relation, Standing::Unknown, Reason::NotOfType)
            }
            _ => self,
        }
    }

    /// Takes the worst verdict of `premises`, which a context reaches in `steps` steps.
    pub(super) fn all_of(self, premises: Vec<Derivation>, steps: u64) -> Self {
        let verdict = premises.iter().map(|premise| premise.verdict).fold(self.verdict, Standing::max);
        let exposure =
            premises.iter().filter_map(|premise| premise.exposure).min().map(|inner| inner + steps);
        Derivation { verdict, exposure, ..self.from(premises) }
    }
}

impl Drop for Premises {
    fn drop(&mut self) {
        let premises = std::mem::take(&mut self.0);
        deep(|| drop(premises));
    }
}
