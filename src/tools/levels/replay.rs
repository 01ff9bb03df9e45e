//! Two proofs followed on real terms: of theorem 6.2, equivalence preservation, and of theorem 7.8,
//! modularity (figure 18). Both go up from a target run to its back-translation, across, and down.

use super::ending::{Discriminator, discriminator};
use super::experiment::{Analysis, AtLevel, Experiment, proofs_level};
use crate::eval::analysis::Story;
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::calculus::{Precision, Shape, Span, Symbol, Target, Term, Type};

pub struct ReplaySubject {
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
    /// The two back-translations; absent if no n was given and the first target does not end.
    pub sources: Option<[(AtLevel, Analysis); 2]>,
    /// Whether n is the user's, and not the proof's.
    pub is_level_given: bool,
    /// Of the value whose loss breaks an implication.
    pub story: Option<Story>,
}

/// Two results are compared this far.
const COMPARED_PIECES: usize = 200;

pub fn replay(
    ReplaySubject { wording, terms }: ReplaySubject,
    level: Option<Precision>,
    conditions: Conditions,
) -> Result<Replay, Interrupted> {
    let level_for = |target: &Run<Target>| level.or(proofs_level(target).map(Precision::from));
    let at = |experiment: &Experiment, n| {
        let analysis = experiment.analyse(conditions)?;
        Ok((experiment.at_level(n, &analysis, conditions)?, analysis))
    };
    let (theorem, targets, sources) = match terms {
        Terms::Programs { experiments, unprovided } => {
            let [a, b] = &*experiments;
            let targets = [run(&a.target(), conditions)?, run(&b.target(), conditions)?];
            let sources = level_for(&targets[0]).map(|n| Ok([at(a, n)?, at(b, n)?])).transpose()?;
            let has_imports = !(a.imports.is_empty() && b.imports.is_empty());
            let theorem =
                Theorem::Preservation { has_imports, are_comparable: imports_agree(a, b), unprovided };
            (theorem, targets, sources)
        }
        Terms::Modules(modules) => {
            let mut targets =
                [run(&modules.together.target(), conditions)?, run(&modules.apart, conditions)?];
            let is_converse = targets[0].value().is_none() && targets[1].value().is_some();
            if is_converse {
                targets.reverse();
            }
            let source = level_for(&targets[0]).map(|n| at(&modules.together, n)).transpose()?;
            let theorem = Theorem::Modularity { is_converse };
            (theorem, targets, source.map(|source| [source.clone(), source]))
        }
    };
    let replay = Replay { wording, theorem, targets, sources, is_level_given: level.is_some(), story: None };
    let story = replay.culprit().map(|(at, analysis)| analysis.story(at, conditions)).transpose()?.flatten();
    Ok(Replay { story, ..replay })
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

    /// The back-translation that should have ended, and did not.
    pub fn culprit(&self) -> Option<&(AtLevel, Analysis)> {
        self.sources.as_ref()?.get(self.broken_implication()? - 1)
    }

    /// Whether n is above the steps of the first run, as the first implication asks.
    pub fn is_level_promised(&self) -> bool {
        self.sources
            .as_ref()
            .is_some_and(|[(at, _), _]| at.level.level().is_none_or(|n| n > self.targets[0].steps))
    }

    /// What tells the results apart, if both targets end and theirs differ.
    pub fn discriminator(&self) -> Option<Discriminator> {
        let [a, b] = self.targets.each_ref().map(|run| run.value().map(|it| Shape::of(it, COMPARED_PIECES)));
        discriminator([&a?, &b?])
    }

    /// The number, from 1 to 3, of the implication whose premise holds and conclusion fails.
    pub fn broken_implication(&self) -> Option<usize> {
        self.chain()
            .windows(2)
            .position(|pair| pair == [Some(true), Some(false)])
            .map(|position| position + 1)
    }
}
