//! The proof of theorem 6.2, equivalence preservation, followed on real terms.

use super::level::{Analysis, AtLevel, Experiment, proofs_level};
use crate::calculus::Target;
use crate::eval::{Interrupted, Limits, Run, run};

pub struct Replay {
    /// `C[⟦a⟧]` and `C[⟦b⟧]`.
    pub targets: [Run<Target>; 2],
    /// The back-translation on a and on b; absent if `C[⟦a⟧]` does not end, so that there is no n.
    pub sources: Option<[(AtLevel, Analysis); 2]>,
}

pub fn replay([a, b]: &[Experiment; 2], limits: Limits) -> Result<Replay, Interrupted> {
    let targets = [run(&a.target(), limits)?, run(&b.target(), limits)?];
    let at = |experiment: &Experiment, n| {
        let analysis = experiment.analyse(limits)?;
        Ok((experiment.at_level(n, &analysis, limits)?, analysis))
    };
    let sources = proofs_level(&targets[0]).map(|n| Ok([at(a, n)?, at(b, n)?])).transpose()?;
    Ok(Replay { targets, sources })
}

impl Replay {
    /// Whether each of the proof's four terms ends, in the proof's order.
    pub fn chain(&self) -> [Option<bool>; 4] {
        let source = |side: usize| self.sources.as_ref()?[side].0.ends().map(|(ends, _)| ends);
        [self.targets[0].ends(), source(0), source(1), self.targets[1].ends()]
    }

    /// The number, from 1 to 3, of the implication whose premise holds and conclusion fails.
    pub fn broken_implication(&self) -> Option<usize> {
        self.chain()
            .windows(2)
            .position(|pair| pair == [Some(true), Some(false)])
            .map(|position| position + 1)
    }
}
