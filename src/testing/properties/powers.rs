//! Each proof rule by itself, under each power, against a judge that has that power.
//!
//! The judge runs generated contexts, and shares no code with the provers' interpreter.

use super::{CONDITIONS, for_seeds, show};
use crate::eval::stepper::run_by_steps;
use crate::eval::{Conditions, run};
use crate::paper::calculus::build::{app, boolean, if_, let_in, operation, pair, seq, unit, var, wrong};
use crate::paper::calculus::{
    Kind, Operation, Power, Powers, Shape, Symbol, Tag, Target, Term, Type, Variant,
};
use crate::paper::compiler::{compile, erase};
use crate::paper::dialect::{Dialect, ProofRule};
use crate::testing::judging::{RULES, pairs, small_types};
use crate::tools::equivalence::{Question, Verdict, compare};
use crate::tools::generation::Generator;
use crate::tools::levels::{Experiment, Least};

fn under(powers: Powers) -> Conditions<'static> {
    Conditions { dialect: Dialect { powers, ..Dialect::PAPER }, ..Conditions::of_fuel(2000) }
}

fn test(term: Term<Target>, it: &mut Generator) -> Term<Target> {
    operation(Operation::Is(Tag::ALL[1 + it.below(5) as usize]), [term])
}

/// `term` with some uses of `powers` put in. With state, each function adds to a log, which is bound `depth` binders out.
fn armed(term: &Term<Target>, powers: Powers, depth: u32, it: &mut Generator) -> Term<Target> {
    let term = term.map(|child, binder| armed(child, powers, depth + u32::from(binder.is_some()), it));
    let other = [unit(), boolean(true), boolean(false), wrong()][it.below(4) as usize].clone();
    match (term.kind(), it.below(4)) {
        (Kind::Lam(_, body), 0) if powers.has(Power::Tests) => {
            term.with_child(0, &if_(test(var(0), it), body.clone(), other))
        }
        (Kind::Lam(_, body), 1) if powers.has(Power::Exceptions) && body.holes() == 0 => {
            term.with_child(0, &wrong())
        }
        (Kind::Lam(_, body), _) if powers.has(Power::State) => {
            let entry = pair(boolean(it.below(2) == 0), var(0));
            let log = pair(entry, operation(Operation::Get, [var(depth + 1)]));
            term.with_child(0, &seq(operation(Operation::Set, [var(depth + 1), log]), body.clone()))
        }
        (Kind::App(..), 0) if powers.has(Power::Tests) => test(term, it),
        (Kind::App(..) | Kind::If(..) | Kind::Seq(..), 1 | 2)
            if powers.has(Power::Exceptions) && !term.is_let() =>
        {
            operation(Operation::Try, [term, other])
        }
        _ => term,
    }
}

/// Whether some context gets other data, or another log, from the one than from the other.
fn differ(terms: &[Term<Target>; 2], ty: Type, powers: Powers, it: &mut Generator) -> bool {
    (0..30).any(|round| {
        let plain = if round % 2 == 0 { it.context(ty) } else { it.hostile_context(ty) };
        let logged = pair(armed(&plain, powers, 0, it), operation(Operation::Get, [var(0)]));
        let context = let_in(Symbol::new("log"), None, operation(Operation::Ref, [unit()]), logged);
        let [a, b] = terms.each_ref().map(|term| {
            let run = run_by_steps(&context.plug(term), under(powers)).unwrap();
            run.ends().map(|_| run.value().map(|value| Shape::of(value, 200)))
        });
        a.zip(b).is_some_and(|(a, b)| a != b)
    })
}

/// Near pairs, erased or compiled, and some with tests or `try` of their own.
fn near_pairs(powers: Powers, it: &mut Generator) -> (Type, Vec<[Term<Target>; 2]>) {
    let (ty, pairs) = pairs(&small_types(), it);
    let own = [Power::Tests, Power::Exceptions].into_iter().filter(|power| powers.has(*power));
    let own = own.fold(Powers::NONE, |all, power| all | power.into());
    let translated = |(_, terms): &(_, [Term<_>; 2])| match it.below(3) {
        0 => terms.each_ref().map(|term| compile(term, ty, Variant::PAPER)),
        1 => terms.each_ref().map(erase),
        _ => {
            let seed = it.below(1000);
            terms.each_ref().map(|term| armed(erase(term).head(), own, 0, &mut Generator::new(seed)))
        }
    };
    (ty, pairs.iter().map(translated).collect())
}

fn proves(rule: ProofRule, terms: &[Term<Target>; 2], powers: Powers) -> bool {
    Question::new(terms, None, under(powers)).unwrap().prove(rule, 2).unwrap().is_some()
}

fn each_set_of_powers() -> impl Iterator<Item = Powers> {
    let [tests, exceptions, state] = Power::ALL.map(Powers::from);
    [tests, exceptions, state, tests | exceptions | state].into_iter()
}

#[test]
fn no_rule_proves_what_a_judge_with_the_same_powers_refutes() {
    for powers in each_set_of_powers() {
        let proved = for_seeds(100, |it| {
            let (ty, pairs) = near_pairs(powers, it);
            let mut is_proved = |terms: &&[Term<Target>; 2]| {
                let mut rules = RULES.into_iter().chain([ProofRule::InOrder]).skip(1);
                let Some(rule) = rules.find(|rule| proves(*rule, terms, powers)) else { return false };
                let [a, b] = terms.each_ref().map(show);
                assert!(!differ(terms, ty, powers, it), "{rule:?} under {}:\n{a},\n{b}", powers.words());
                rule != ProofRule::NeitherEnds
            };
            pairs.iter().filter(&mut is_proved).count() > 0
        });
        assert!(proved > 20, "{}: {proved}", powers.words());
    }
}

/// So the judge would notice a rule that had been carried over. The search must see the same.
#[test]
fn with_effects_the_judge_and_the_search_refute_proofs_of_the_papers_language() {
    for powers in [Power::Exceptions, Power::State].map(Powers::from) {
        let refuted = for_seeds(400, |it| {
            let (ty, pairs) = near_pairs(Powers::NONE, it);
            let is_lost = |terms: &&_| {
                proves(ProofRule::Simulation, terms, Powers::NONE) && differ(terms, ty, powers, it)
            };
            let Some(terms) = pairs.iter().find(is_lost) else { return false };
            let verdict = compare(terms, None, 200, under(powers)).unwrap();
            assert!(
                matches!(verdict, Verdict::Different(_)),
                "{}:\n{},\n{}",
                powers.words(),
                show(&terms[0]),
                show(&terms[1])
            );
            true
        });
        assert!(refuted > 0, "{}", powers.words());
    }
}

#[test]
fn tests_take_the_steppers_steps_and_need_the_least_level() {
    let (powers, mut ended) = (Powers::from(Power::Tests), 0);
    let conditions = Conditions { dialect: under(powers).dialect, ..CONDITIONS };
    for_seeds(400, |it| {
        let ty = it.ty(2);
        let (program, plain) = (it.source(ty, 3), it.context(ty));
        let context = app(
            erase(&it.source(Type::function(Type::bool(), Type::bool()), 2)),
            test(armed(&plain, powers, 0, it), it),
        );
        let experiment = Experiment::closed(&context, &program, ty, conditions.dialect);
        let [fast, slow] = [run, run_by_steps].map(|run| run(&experiment.target(), conditions).unwrap());
        if let Least::Level(least) = experiment.analyse(conditions).unwrap().least() {
            assert_eq!(fast.steps, slow.steps, "{}", show(&context));
            let at = |level: u64| run(&experiment.source(level), conditions).unwrap();
            let decoded = at(least + 1).value().map(|value| Shape::decode(value, least + 1, 9));
            assert!(
                decoded.is_none_or(|it| it.approximates(&Shape::of(slow.value().unwrap(), 9))),
                "{}",
                show(&context)
            );
            assert_ne!(at(least).ends(), Some(false), "{}", show(&context));
            assert_ne!(at(least - 1).ends(), Some(true), "{}", show(&context));
            ended += 1;
        }
        true
    });
    assert!(ended > 100, "{ended}");
}
