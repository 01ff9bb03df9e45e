//! Each proof rule by itself, against the judge.

use rustc_hash::FxHashSet;

use super::{CONDITIONS, for_seeds, show};
use crate::paper::calculus::build::{binder, boolean, case, inj, lam, unit};
use crate::paper::calculus::{Side, Source, Term, Type};
use crate::paper::compiler::erase;
use crate::paper::dialect::ProofRule;
use crate::testing::judging::{Mutation, RULES, differ, is_proved, pairs, recursive_types, small_types};
use crate::tools::equivalence::{Abandoned, Question, Verdict, compare};
use crate::tools::generation::Generator;

/// Gives `test` the pairs of `seeds` terms with their mutants, and makes sure that every mutation occurs.
fn for_pairs(types: &[Type], seeds: u64, mut test: impl FnMut([Term<Source>; 2], Type, &mut Generator)) {
    let mut seen = FxHashSet::default();
    for_seeds(seeds, |generator| {
        let (ty, pairs) = pairs(types, generator);
        for (mutation, terms) in pairs {
            seen.extend(mutation);
            test(terms, ty, generator);
        }
        true
    });
    assert_eq!(seen.len(), Mutation::ALL.len());
}

/// The rule must also prove at least so many pairs in λτ and in λu, or the test would show nothing.
fn assert_sound(rule: ProofRule, at_least: [u64; 2]) {
    let mut proved = [0, 0];
    for (types, seeds) in [(small_types(), 1000), (recursive_types(), 120)] {
        for_pairs(&types, seeds, |terms, ty, generator| {
            proved[0] += u64::from(is_proved(rule, &terms, ty, generator));
            proved[1] += u64::from(is_proved(rule, &terms.each_ref().map(erase), ty, generator));
        });
    }
    assert!(proved[0] >= at_least[0] && proved[1] >= at_least[1], "{rule:?} proved only {proved:?}");
}

#[test]
fn no_rule_proves_anything_of_an_ill_typed_term() {
    let sum = Type::sum(Type::unit(), Type::unit());
    let arms = || [(binder("y"), unit()), (binder("x"), boolean(true))];
    let terms =
        [(); 2].map(|()| lam("b", Type::bool(), |_| case(inj(Side::Right, sum, unit()), sum, arms())));
    for result in [Type::unit(), Type::bool()] {
        let question =
            Question::<Source>::new(&terms, Some(Type::function(Type::bool(), result)), CONDITIONS).unwrap();
        for rule in RULES {
            assert_eq!(question.attempt(rule, 10).err(), Some(Abandoned::IllTyped), "{rule:?}");
        }
    }
}

#[test]
fn same_term_is_sound() {
    assert_sound(ProofRule::SameTerm, [0, 50]);
}

#[test]
fn neither_ends_is_sound() {
    assert_sound(ProofRule::NeitherEnds, [20, 20]);
}

#[test]
fn exhaustive_testing_is_sound() {
    assert_sound(ProofRule::Exhaustive, [1000, 0]);
}

#[test]
fn simulation_is_sound() {
    assert_sound(ProofRule::Simulation, [1000, 1000]);
}

#[test]
fn bisimulation_is_sound() {
    assert_sound(ProofRule::Bisimulation, [1000, 1000]);
}

#[test]
fn denotation_is_sound() {
    assert_sound(ProofRule::Denotation, [1000, 0]);
}

#[test]
fn congruence_is_sound() {
    assert_sound(ProofRule::Congruence, [500, 500]);
}

/// The judge would pass any rule if it saw no differences.
#[test]
fn the_judge_sees_what_the_search_does() {
    let (mut refuted, mut seen) = (0, 0);
    for_pairs(&small_types(), 400, |terms, ty, _| {
        let (verdict, differs) = (compare(&terms, Some(ty), 10, CONDITIONS).unwrap(), differ(&terms, ty));
        assert!(!(differs && matches!(verdict, Verdict::Equivalent(_))), "{}", show(&terms[0]));
        refuted += u64::from(verdict.witness().is_some());
        seen += u64::from(verdict.witness().is_some() && differs);
    });
    assert!(refuted > 200 && seen == refuted, "{seen} of {refuted}");
}

#[test]
fn the_judge_sees_differences_at_recursive_types() {
    let (mut refuted, mut seen) = (0, 0);
    for_pairs(&recursive_types(), 100, |terms, ty, _| {
        let is_refuted = compare(&terms, Some(ty), 3, CONDITIONS).unwrap().witness().is_some();
        refuted += u64::from(is_refuted);
        seen += u64::from(is_refuted && differ(&terms, ty));
    });
    assert!(refuted > 100 && seen * 10 >= refuted * 9, "{seen} of {refuted}");
}
