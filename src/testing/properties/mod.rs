//! Seeded property tests. They are in the crate because they generate core terms.
//!
//! `UVAL_SEEDS=20 cargo test --release properties` runs twenty times as many cases.

mod clauses;
mod equivalence;
mod evaluators;
mod folding;
mod levels;
mod powers;
mod printing;
mod proofs;
mod robustness;

use crate::eval::{Conditions, Run, run};
use crate::paper::calculus::{Language, Source, Target, Term, Type, Variant};
use crate::paper::compiler::compile;
use crate::syntax::environment::Environment;
use crate::syntax::printer::Printer;
use crate::tools::generation::Generator;

const CONDITIONS: Conditions = Conditions::of_fuel(20_000);

/// Runs `test` on `count` seeds, and returns how many it called significant.
fn for_seeds(count: u64, mut test: impl FnMut(&mut Generator) -> bool) -> u64 {
    let factor =
        std::env::var("UVAL_SEEDS").map_or(1, |factor| factor.parse().expect("UVAL_SEEDS is a number"));
    (0..count * factor).map(|seed| u64::from(test(&mut Generator::new(seed)))).sum::<u64>() / factor
}

fn show<L: Language>(term: &Term<L>) -> String {
    Printer::plain(&Environment::default()).term(term, 100_000).text()
}

fn machine<L: Language>(term: &Term<L>) -> Run<L> {
    run(term, CONDITIONS).unwrap()
}

/// One in four has a recursive type.
fn program(generator: &mut Generator) -> (Term<Source>, Type) {
    let ty = if generator.below(4) == 0 { generator.recursive_type(2) } else { generator.ty(2) };
    (generator.source(ty, 4), ty)
}

/// A program that is used, and so takes some steps.
fn busy_source(generator: &mut Generator) -> Term<Source> {
    let (program, ty) = program(generator);
    if generator.below(2) == 0 { program } else { generator.context(ty).plug(&program) }
}

fn busy_target(generator: &mut Generator) -> Term<Target> {
    let (program, ty) = program(generator);
    let filling =
        if generator.below(2) == 0 { compile(&program, ty, Variant::PAPER) } else { generator.target(ty, 4) };
    generator.hostile_context(ty).plug(&filling)
}
