//! Each proof rule by itself. `compare` searches first, which would hide a false proof of any pair
//! that a small context tells apart.

mod judge;
mod mutation;

use rustc_hash::FxHashSet;

use self::judge::differ;
use self::mutation::{Mutation, subject};
use super::{LIMITS, for_seeds, show};
use crate::calculus::{Term, Type};
use crate::compiler::erase;
use crate::equivalence::{Observed, Question, Rule, Verdict, compare};
use crate::eval::Limits;
use crate::generation::Generator;

/// Up to fourth order, and small enough for the judge.
fn small_types() -> Vec<Type> {
    let (unit, bool, to) = (Type::unit(), Type::bool(), Type::function);
    let (pair, either) = (Type::product(bool, bool), Type::sum(bool, bool));
    let (operator, action) = (to(bool, bool), to(unit, unit));
    vec![
        bool,
        Type::product(either, operator),
        to(pair, pair),
        to(either, either),
        to(operator, operator),
        to(Type::product(operator, action), bool),
        to(to(unit, either), to(bool, unit)),
        to(to(action, unit), unit),
        to(to(to(unit, bool), bool), bool),
        to(to(to(bool, unit), unit), unit),
        to(to(action, action), action),
        to(to(to(action, unit), unit), unit),
    ]
}

/// Most pairs get plenty of fuel and effort, and some next to none.
fn budget(generator: &mut Generator) -> (Limits<'static>, u64) {
    let fuel = [0, 1, 2, LIMITS.fuel][generator.below(10).min(3) as usize];
    (LIMITS.at_most(fuel), [0, 1, 10][generator.below(10).min(2) as usize])
}

/// Gives `test` the pairs of `seeds` terms with their mutants, and makes sure that every mutation occurs.
fn for_pairs(seeds: u64, mut test: impl FnMut([Term<crate::calculus::Source>; 2], Type, &mut Generator)) {
    let (types, mut seen) = (small_types(), FxHashSet::default());
    for_seeds(seeds, |generator| {
        let ty = types[generator.below(types.len() as u64) as usize];
        let term = subject(ty, generator);
        for mutation in Mutation::ALL.into_iter().filter(|_| term.size() < 150) {
            if let Some(mutant) = mutation.apply(&term, ty, generator) {
                seen.insert(mutation);
                test([term.clone(), mutant], ty, generator);
            }
        }
        true
    });
    assert_eq!(seen.len(), Mutation::ALL.len());
}

/// Whether `rule` proves the pair. If it does, the judge must agree.
fn is_proved<L: Observed>(rule: Rule, terms: &[Term<L>; 2], ty: Type, generator: &mut Generator) -> bool {
    let (limits, milliseconds) = budget(generator);
    let question = Question::new(terms, L::TYPED.map(|_| ty), limits).unwrap();
    let is_proved = question.prove(rule, milliseconds).unwrap().is_some();
    assert!(
        !(is_proved && differ(terms, ty)),
        "{rule:?} in {}:\n{},\n{}",
        L::LANG,
        show(&terms[0]),
        show(&terms[1])
    );
    is_proved
}

/// The rule must also prove at least so many pairs in λτ and in λu, or the test would show nothing.
fn assert_sound(rule: Rule, at_least: [u64; 2]) {
    let mut proved = [0, 0];
    for_pairs(1500, |terms, ty, generator| {
        proved[0] += u64::from(is_proved(rule, &terms, ty, generator));
        proved[1] += u64::from(is_proved(rule, &terms.each_ref().map(erase), ty, generator));
    });
    assert!(proved[0] >= at_least[0] && proved[1] >= at_least[1], "{rule:?} proved only {proved:?}");
}

#[test]
fn same_term_is_sound() {
    assert_sound(Rule::SameTerm, [0, 50]);
}

#[test]
fn neither_ends_is_sound() {
    assert_sound(Rule::NeitherEnds, [20, 20]);
}

#[test]
fn exhaustive_testing_is_sound() {
    assert_sound(Rule::Exhaustive, [1000, 0]);
}

#[test]
fn simulation_is_sound() {
    assert_sound(Rule::Simulation, [1000, 1000]);
}

#[test]
fn bisimulation_is_sound() {
    assert_sound(Rule::Bisimulation, [1000, 1000]);
}

#[test]
fn denotation_is_sound() {
    assert_sound(Rule::Denotation, [1000, 0]);
}

#[test]
fn congruence_is_sound() {
    assert_sound(Rule::Congruence, [500, 500]);
}

/// The judge would pass any rule if it saw no differences.
#[test]
fn the_judge_sees_what_the_search_does() {
    let (mut refuted, mut seen) = (0, 0);
    for_pairs(500, |terms, ty, _| {
        let (verdict, differs) = (compare(&terms, Some(ty), 10, LIMITS).unwrap(), differ(&terms, ty));
        assert!(!(differs && matches!(verdict, Verdict::Equivalent(_))), "{}", show(&terms[0]));
        refuted += u64::from(verdict.witness().is_some());
        seen += u64::from(verdict.witness().is_some() && differs);
    });
    assert!(refuted > 200 && seen == refuted, "{seen} of {refuted}");
}
