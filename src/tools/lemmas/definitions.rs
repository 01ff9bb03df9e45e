//! The definitions that the statements are about. A trial is handed them, so that tests can show
//! that each check notices a wrong one.

use crate::eval::{Interrupted, Limits, State};
use crate::paper::backtranslation::{downgrade, emulate, extract, inject, upgrade};
use crate::paper::calculus::{Level, Precision, Source, Target, Term, Type, Variant};
use crate::paper::compiler::{Component, Part, compile, confine, erase, link, protect};
use crate::tools::levels::Experiment;
use crate::tools::relations::{Claim, Direction, Tried};

#[derive(Clone, Copy)]
pub struct Definitions {
    pub variant: Variant,
    pub step: fn(&Term<Source>) -> Option<Term<Source>>,
    pub relation: fn(&Claim, Direction, u64, Limits) -> Result<Tried, Interrupted>,
    pub erase: fn(&Term<Source>) -> Term<Target>,
    pub protect: fn(Type, Variant) -> Term<Target>,
    pub confine: fn(Type, Variant) -> Term<Target>,
    pub compile: fn(&Term<Source>, Type, Variant) -> Term<Target>,
    pub upgrade: fn(Level, Level) -> Term<Source>,
    pub downgrade: fn(Level, Level) -> Term<Source>,
    pub emulate: fn(Level, &Term<Target>) -> Term<Source>,
    pub inject: fn(Type, Level, Variant) -> Term<Source>,
    pub extract: fn(Type, Level, Variant) -> Term<Source>,
    /// The back-translation of an experiment's context, around its program.
    pub backtranslate: fn(&Experiment, Level) -> Term<Source>,
    pub backtranslate_exactly: fn(&Experiment) -> Term<Source>,
    pub compile_component: fn(&Component<Source>, Variant) -> Component<Target>,
    /// λu's linker.
    pub link: fn([Part<Target>; 2]) -> Term<Target>,
}

impl Definitions {
    /// The paper's, but for `flaw`.
    pub fn with(variant: Variant) -> Self {
        Definitions {
            variant,
            step: |term| {
                let mut state = State::new(term.clone());
                state.step().map(|_| state.term())
            },
            relation: Claim::test,
            erase,
            protect,
            confine,
            compile,
            upgrade,
            downgrade,
            emulate: |n, u| emulate(n, u),
            inject: |ty, n, variant| inject(ty, n, variant),
            extract: |ty, n, variant| extract(ty, n, variant),
            backtranslate: |experiment, n| experiment.source(n),
            backtranslate_exactly: |experiment| experiment.source(Precision::Exact),
            compile_component: Component::compile,
            link: |parts| link(parts.into()).ok().expect("any two λu components link"),
        }
    }
}
