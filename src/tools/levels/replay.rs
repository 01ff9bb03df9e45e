//! Two proofs followed on real terms: of theorem 6.2, equivalence preservation, and of theorem 7.8,
//! modularity (figure 18). Both go up from a target run to its back-translation, across, and down.

use super::experiment::{Analysis, AtLevel, Experiment, proofs_level};
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::calculus::{Span, Symbol, Target, Term, Type};

pub struct Subject {
    pub wording: Wording,
    pub terms: Terms,
}

/// The proof's C, a, b and τ, as the user gave them.
pub struct Wording {
    pub context: Span,
    /// The two programs, or the components of the link.
    pub programs: Vec<Span>,
    pub ty: Type,
}

pub enum Terms {
    Programs {
        experiments: Box<[Experiment; 2]>,
        /// The imports that the context did not bind, and now binds to `λ_. wrong`.
        unprovided: Vec<Symbol>,
    },
    Modules(Box<Modules>),
}

/// One context around components that are linked and then compiled, or compiled and then linked.
pub struct Modules {
    pub together: Experiment,
    pub apart: Term<Target>,
}

pub enum Theorem {
    Preservation {
        has_imports: bool,
        /// False if a and b take one import at two types, so that no λτ context fits both.
        are_comparable: bool,
        unprovided: Vec<Symbol>,
    },
    Modularity {
        /// Whether the proof starts from the components that were compiled apart.
        is_converse: bool,
    },
}

pub struct Replay {
    pub wording: Wording,
    pub theorem: Theorem,
    /// The proof's first term and its last.
    pub targets: [Run<Target>; 2],
    /// The two back-translations; absent if the first target does not end, so that there is no n.
    pub sources: Option<[(AtLevel, Analysis); 2]>,
}

pub fn replay(Subject { wording, terms }: Subject, conditions: Conditions) -> Result<Replay, Interrupted> {
    let at = |experiment: &Experiment, n| {
        let analysis = experiment.analyse(conditions)?;
        Ok((experiment.at_level(n, &analysis, conditions)?, analysis))
    };
    match terms {
        Terms::Programs { experiments, unprovided } => {
            let [a, b] = &*experiments;
            let targets = [run(&a.target(), conditions)?, run(&b.target(), conditions)?];
            let sources = proofs_level(&targets[0]).map(|n| Ok([at(a, n)?, at(b, n)?])).transpose()?;
            let has_imports = !(a.imports.is_empty() && b.imports.is_empty());
            let theorem =
                Theorem::Preservation { has_imports, are_comparable: imports_agree(a, b), unprovided };
            Ok(Replay { wording, theorem, targets, sources })
        }
        Terms::Modules(modules) => {
            let mut targets =
                [run(&modules.together.target(), conditions)?, run(&modules.apart, conditions)?];
            let is_converse = targets[0].value().is_none() && targets[1].value().is_some();
            if is_converse {
                targets.reverse();
            }
            let source = proofs_level(&targets[0]).map(|n| at(&modules.together, n)).transpose()?;
            let theorem = Theorem::Modularity { is_converse };
            Ok(Replay { wording, theorem, targets, sources: source.map(|source| [source.clone(), source]) })
        }
    }
}

fn imports_agree(a: &Experiment, b: &Experiment) -> bool {
    let typed = |it: &Experiment| -> Vec<_> {
        it.imports.iter().copied().zip(it.program.imports.iter().map(|import| import.ty)).collect()
    };
    let theirs = typed(b);
    typed(a).iter().all(|(binder, ty)| theirs.iter().all(|(other, wanted)| binder != other || ty == wanted))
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
