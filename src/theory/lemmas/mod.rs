//! Tests the paper's statements on generated terms, and shrinks what refutes one.

mod case;
mod statements;

pub use case::{Case, Field};
pub use statements::LEMMAS;

use super::generate::Generator;
use crate::calculus::Flaw;
use crate::eval::{Interrupted, Limits};

pub struct Lemma {
    pub name: &'static str,
    /// Where the paper states it.
    pub place: &'static str,
    pub claim: &'static str,
    pub fields: &'static [Field],
    test: fn(Trial) -> Result<Finding, Interrupted>,
}

#[derive(Clone, Copy)]
struct Trial<'a> {
    case: &'a Case,
    flaw: Option<Flaw>,
    limits: Limits<'a>,
}

enum Finding {
    Held,
    /// The premise was false, or a run was out of fuel.
    Vacuous,
    Broken {
        what: &'static str,
        entries: Vec<String>,
    },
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

impl Finding {
    fn and(self, other: Finding) -> Finding {
        match (self, other) {
            (broken @ Finding::Broken { .. }, _)
            | (Finding::Vacuous, broken)
            | (_, broken @ Finding::Broken { .. }) => broken,
            _ => Finding::Held,
        }
    }
}

impl Lemma {
    pub fn check(
        &'static self,
        seed: u64,
        count: u64,
        flaw: Option<Flaw>,
        limits: Limits,
    ) -> Result<Checked, Interrupted> {
        let _span = tracing::debug_span!("lemma", name = self.name, seed, count).entered();
        // Runs are short, so progress is told by the case.
        let test = |case: &Case| {
            (self.test)(Trial { case, flaw, limits: Limits { fuel: limits.fuel.min(FUEL), interrupt: &() } })
        };
        let (mut generator, mut failures) = (Generator::new(seed), Vec::new());
        let mut checked = Checked { lemma: self, tried: 0, exercised: 0, counterexample: None };
        while checked.tried < count && failures.len() < CANDIDATES {
            limits.poll(self.name, checked.tried)?;
            let case = Case::generate(&mut generator, self.fields, 1 + (checked.tried * 3 / count) as u32);
            checked.tried += 1;
            match test(&case)? {
                Finding::Vacuous => continue,
                Finding::Held => {}
                Finding::Broken { .. } => failures.push(case),
            }
            checked.exercised += 1;
        }
        if let Some(case) = failures.into_iter().min_by_key(Case::size) {
            let case = case.shrunk(self.fields, |case| {
                limits.poll(self.name, checked.tried)?;
                Ok(matches!(test(case)?, Finding::Broken { .. }))
            })?;
            if let Finding::Broken { what, entries } = test(&case)? {
                checked.counterexample = Some(Counterexample { case, what, entries });
            }
        }
        Ok(checked)
    }
}
