//! `:audit`: what a changed clause breaks.
//!
//! A wrapper is defined by induction on types, so a wrong clause shows at some place in some small type.
//! Each part tries every such place, smallest first, and stops at its first witness. A witness has been
//! run, so `refuted` is certain; `unrefuted` is no proof.

mod correctness;
mod endings;
mod halves;
mod preservation;
mod programs;
mod proof;
mod reflection;
mod route;
#[cfg(test)]
mod tests;

pub use correctness::Miscompilation;
pub use halves::Disagreement;
pub use preservation::Leak;
pub use proof::Mismatch;
pub use reflection::Collapse;

use std::ops::ControlFlow;

use fastrand::Rng;

use self::route::Route;
use crate::eval::{Conditions, Cores, Interrupted};

pub struct Auditor {
    pub seed: u64,
    /// How many deeper routes and generated terms follow the shallow routes, which are all tried.
    pub count: u64,
    pub cores: Cores,
}

pub struct Audit {
    pub seed: u64,
    pub correctness: AuditPart<Miscompilation>,
    pub preservation: AuditPart<Leak>,
    pub reflection: AuditPart<Collapse>,
    pub proof: AuditPart<Mismatch>,
    pub conservative: AuditPart<Disagreement>,
    pub precise: AuditPart<Disagreement>,
}

pub struct AuditPart<W> {
    /// A context with effects has no back-translation, so the parts about that do not.
    pub applies: bool,
    /// Every route of this many turns was to be tried.
    pub depth: usize,
    /// Those that could have given a witness.
    pub trials: u64,
    pub witness: Option<W>,
}

pub const DEEP_ROUTES: u64 = 300;
/// The terms are small, so a run that takes longer is most likely a loop.
const FUEL: u64 = 4000;

enum Specimen {
    /// One of the part's own cases.
    Listed(usize),
    Route(Route),
    /// The seed of generated terms.
    Random(u64),
}

enum Attempted<W> {
    Passed,
    /// A run was out of fuel, or the question does not arise.
    Undecided,
    Refutes(W),
}

impl<W> Attempted<W> {
    fn witness(self) -> Option<W> {
        if let Attempted::Refutes(witness) = self { Some(witness) } else { None }
    }
}

impl<W> From<Option<W>> for Attempted<W> {
    fn from(witness: Option<W>) -> Self {
        witness.map_or(Attempted::Passed, Attempted::Refutes)
    }
}

/// What one probe came to.
struct Yield<W> {
    trials: u64,
    witness: Option<W>,
}

type Probed<W> = Result<Yield<W>, Interrupted>;

impl<W> Default for Yield<W> {
    fn default() -> Self {
        Yield { trials: 0, witness: None }
    }
}

impl<W> Yield<W> {
    /// Counts one trial, and says whether it gave a witness.
    fn add(&mut self, trial: impl Into<Attempted<W>>) -> bool {
        let trial = trial.into();
        self.trials += u64::from(!matches!(trial, Attempted::Undecided));
        self.witness = trial.witness();
        self.witness.is_some()
    }
}

impl Audit {
    pub fn is_refuted(&self) -> bool {
        self.refutes_full_abstraction() || self.refutes_proof()
    }

    pub fn refutes_full_abstraction(&self) -> bool {
        self.preservation.witness.is_some() || self.reflection.witness.is_some()
    }

    /// Whether a step of the paper's proof fails.
    pub fn refutes_proof(&self) -> bool {
        self.correctness.witness.is_some()
            || self.proof.witness.is_some()
            || self.conservative.witness.is_some()
            || self.precise.witness.is_some()
    }
}

/// How one part looks for a witness.
struct PartSearch<W> {
    activity: &'static str,
    /// How many cases of its own it has.
    listed: fn() -> usize,
    depth: usize,
    test: fn(&Specimen, Conditions) -> Probed<W>,
    shrunk: fn(W, Conditions) -> Result<W, Interrupted>,
}

const CORRECTNESS: PartSearch<Miscompilation> = PartSearch {
    activity: "places tried for correctness",
    listed: || 0,
    depth: 4,
    test: correctness::probe,
    shrunk: Miscompilation::shrunk,
};
const PRESERVATION: PartSearch<Leak> = PartSearch {
    activity: "places tried for a leak",
    listed: || 0,
    depth: 4,
    test: preservation::probe,
    shrunk: Leak::shrunk,
};
const REFLECTION: PartSearch<Collapse> = PartSearch {
    activity: "places tried for reflection",
    listed: || Route::to_equal_parts().len(),
    depth: 2,
    test: reflection::probe,
    shrunk: Collapse::tidied,
};
const PROOF: PartSearch<Mismatch> = PartSearch {
    activity: "places tried for the proof",
    listed: || 0,
    depth: 2,
    test: proof::probe,
    shrunk: Mismatch::shrunk,
};

fn half(test: fn(&Specimen, Conditions) -> Probed<Disagreement>) -> PartSearch<Disagreement> {
    PartSearch {
        activity: "contexts back-translated",
        listed: || programs::producers().len(),
        depth: 2,
        test,
        shrunk: Disagreement::shrunk,
    }
}

impl Auditor {
    pub fn audit(&self, conditions: Conditions) -> Result<Audit, Interrupted> {
        // The session's fuel is for the user's runs: with less, a leak would go unseen.
        let conditions = Conditions { fuel: FUEL, clock: &(), ..conditions };
        // A back-translation takes many times the steps of its context.
        let back = Auditor { count: self.count / 4, ..*self };
        Ok(Audit {
            seed: self.seed,
            correctness: self.part(CORRECTNESS, conditions)?,
            preservation: self.part(PRESERVATION, conditions)?,
            reflection: self.part(REFLECTION, conditions)?,
            proof: self.part_of_proof(PROOF, conditions)?,
            conservative: back.part_of_proof(half(halves::conservative), conditions)?,
            precise: back.part_of_proof(half(halves::precise), conditions)?,
        })
    }

    fn part_of_proof<W>(
        &self,
        search: PartSearch<W>,
        conditions: Conditions,
    ) -> Result<AuditPart<W>, Interrupted> {
        match conditions.dialect.powers.has_effects() {
            true => Ok(AuditPart { applies: false, depth: 0, trials: 0, witness: None }),
            false => self.part(search, conditions),
        }
    }

    fn part<W>(&self, search: PartSearch<W>, conditions: Conditions) -> Result<AuditPart<W>, Interrupted> {
        let PartSearch { activity, listed, depth, test, shrunk } = search;
        let (listed, routes) = (listed(), Route::all(depth));
        let probe = |number: u64| {
            let mut rng = Rng::with_seed(Rng::with_seed(self.seed).u64(..) ^ number);
            let Some(past_listed) = (number as usize).checked_sub(listed) else {
                return Specimen::Listed(number as usize);
            };
            match routes.get(past_listed) {
                Some(route) => Specimen::Route(route.clone()),
                None if number.is_multiple_of(2) => {
                    Specimen::Route(Route::random(depth + rng.u64(..3) as usize, &mut rng))
                }
                None => Specimen::Random(rng.u64(..)),
            }
        };
        let work = |number, conditions: Conditions| {
            test(&probe(number), conditions).map(|it| (it.trials, it.witness.is_some()))
        };
        let (mut trials, mut first) = (0, None);
        self.cores.each(
            (listed + routes.len()) as u64 + self.count,
            (activity, conditions),
            &work,
            &mut |number, (more, is_refuted)| {
                (trials, first) = (trials + more, is_refuted.then_some(number));
                if is_refuted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            },
        )?;
        let found =
            first.map(|number| test(&probe(number), conditions)).transpose()?.and_then(|it| it.witness);
        Ok(AuditPart {
            applies: true,
            depth,
            trials,
            witness: found.map(|witness| shrunk(witness, conditions)).transpose()?,
        })
    }
}
