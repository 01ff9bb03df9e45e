//! Tests the paper's statements on generated terms, and shrinks what refutes one.

mod case;
mod compiling;
mod emulating;
mod linking;
mod statements;
#[cfg(test)]
mod tests;
mod trial;

pub use case::{Case, Field};
pub use statements::LEMMAS;

use std::ops::ControlFlow;

use fastrand::Rng;

use self::trial::{Observation, Tested, Trial};
use crate::eval::{Conditions, Cores, Interrupted};
use crate::tools::generation::Generator;

pub struct Lemma {
    pub name: &'static str,
    /// Where the paper states it.
    pub place: &'static str,
    pub claim: &'static str,
    pub fields: &'static [Field],
    test: fn(Trial) -> Tested,
}

pub struct Checked {
    pub lemma: &'static Lemma,
    pub tried: u64,
    /// The cases that could have refuted the statement.
    pub exercised: u64,
    pub counterexample: Option<Counterexample>,
}

pub struct Counterexample {
    pub case: Case,
    pub what: &'static str,
    /// Entries that show it, once the case's terms are defined under the names of their fields.
    pub entries: Vec<String>,
}

pub const DEFAULT_COUNT: u64 = 1000;
const FUEL: u64 = 100_000;
/// The smallest of this many counterexamples is shrunk, since shrinking keeps a case's types.
const CANDIDATES: usize = 5;

impl Lemma {
    pub fn named(name: &str) -> Option<&'static Lemma> {
        LEMMAS.iter().find(|lemma| lemma.name == name)
    }

    /// Each case has a seed of its own, so cases can be made in any order. Later ones are larger.
    fn case(&self, seed: u64, number: u64, count: u64) -> Case {
        let own_seed = Rng::with_seed(Rng::with_seed(seed).u64(..) ^ number).u64(..);
        Case::generate(&mut Generator::new(own_seed), self.fields, 1 + (number * 3 / count) as u32)
    }

    pub fn check(
        &'static self,
        seed: u64,
        count: u64,
        cores: Cores,
        conditions: Conditions,
    ) -> Result<Checked, Interrupted> {
        self.check_by(
            |case, conditions| (self.test)(Trial::new(case, conditions)),
            seed,
            count,
            cores,
            conditions,
        )
    }

    fn check_by(
        &'static self,
        test: impl Fn(&Case, Conditions) -> Tested + Sync,
        seed: u64,
        count: u64,
        cores: Cores,
        conditions: Conditions,
    ) -> Result<Checked, Interrupted> {
        let _span =
            tracing::debug_span!(target: "uval::lemmas", "lemma", name = self.name, seed, count).entered();
        let conditions = conditions.at_most(FUEL);
        let mut failures = Vec::new();
        let mut checked = Checked { lemma: self, tried: 0, exercised: 0, counterexample: None };
        let work = |number, conditions: Conditions| test(&self.case(seed, number, count), conditions);
        cores.each(count, (self.name, conditions), &work, &mut |number, finding| {
            checked.tried += 1;
            checked.exercised += u64::from(!matches!(finding, Observation::Vacuous));
            failures.extend(
                matches!(finding, Observation::Broken { .. }).then(|| self.case(seed, number, count)),
            );
            if failures.len() < CANDIDATES { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        // Runs are short, so progress is told by the case.
        let test = |case: &Case| test(case, Conditions { interrupt: &(), ..conditions });
        if let Some(case) = failures.into_iter().min_by_key(Case::size) {
            let case = case.shrunk(self.fields, |case| {
                conditions.poll(self.name, checked.tried)?;
                Ok(matches!(test(case)?, Observation::Broken { .. }))
            })?;
            if let Observation::Broken { what, entries } = test(&case)? {
                checked.counterexample = Some(Counterexample { case, what, entries });
            }
        }
        Ok(checked)
    }
}
