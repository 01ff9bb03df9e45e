//! Holds each proof rule of `:equiv`, by itself, to a judge. The property tests and a fuzz target both use this.
//!
//! `compare` searches first, which would hide a false proof of any pair that a small context tells apart.

mod judge;
mod mutation;
mod subjects;

pub use judge::differ;
pub use mutation::Mutation;
pub use subjects::{recursive_types, small_types};

use self::subjects::{plain_rival, reduced, subject};
use crate::eval::Conditions;
use crate::paper::calculus::{Source, Term, Type};
use crate::paper::dialect::ProofRule;
use crate::syntax::environment::Environment;
use crate::syntax::printer::Printer;
use crate::tools::equivalence::{Abandoned, Observed, Question};
use crate::tools::generation::Generator;

pub const RULES: [ProofRule; 7] = {
    use ProofRule::*;
    [SameTerm, NeitherEnds, Exhaustive, Simulation, Bisimulation, Denotation, Congruence]
};

/// Two terms, and the mutation that made the second of the first.
type Pair = (Option<Mutation>, [Term<Source>; 2]);

/// A term of one of `types` with each of its mutants, and with a plain rival.
pub fn pairs(types: &[Type], generator: &mut Generator) -> (Type, Vec<Pair>) {
    let ty = types[generator.below(types.len() as u64) as usize];
    let term = subject(ty, generator);
    let mut rivals = vec![(None, plain_rival(ty, generator))];
    for mutation in Mutation::ALL.into_iter().filter(|_| term.size() < 200) {
        rivals.extend(mutation.apply(&term, ty, generator).map(|mutant| (Some(mutation), mutant)));
    }
    let steps = generator.below(12).saturating_sub(7);
    (
        ty,
        rivals
            .into_iter()
            .map(|(mutation, rival)| (mutation, [reduced(&term, steps), reduced(&rival, steps)]))
            .collect(),
    )
}

/// Whether `rule` proves the pair. If it does, the judge must agree; and its evaluator must keep every type.
pub fn is_proved<L: Observed>(
    rule: ProofRule,
    terms: &[Term<L>; 2],
    ty: Type,
    generator: &mut Generator,
) -> bool {
    // Most pairs get plenty of fuel and effort, and some next to none.
    let conditions = Conditions::of_fuel([0, 1, 2, 20_000][generator.below(10).min(3) as usize]);
    let milliseconds = [0, 1, 10][generator.below(10).min(2) as usize];
    let attempt = Question::new(terms, L::TYPED.map(|_| ty), conditions).unwrap().attempt(rule, milliseconds);
    let is_proved = matches!(attempt, Ok(Some(_)));
    let show = |term| Printer::plain(&Environment::default()).term(term, 100_000).text();
    let fault = match attempt {
        Err(Abandoned::IllTyped) => "lost a type",
        _ if is_proved && differ(terms, ty) => "gave a false proof",
        _ => return is_proved,
    };
    panic!("{rule:?} {fault} in {}:\n{},\n{}", L::LANG, show(&terms[0]), show(&terms[1]))
}
