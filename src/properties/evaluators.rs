//! The machine means what the stepper means.

use super::{LIMITS, busy_source, busy_target, for_seeds, machine, program, show};
use crate::backtranslation::emulate;
use crate::calculus::build::{app, inj, unit};
use crate::calculus::typing::has_type;
use crate::calculus::{Language, Side, Term, Type};
use crate::compiler::erase;
use crate::environment::Meaning;
use crate::eval::{Limits, Outcome, Proof, Reduction, Run, State, run};
use crate::session::Session;

fn stepper<L: Language>(term: &Term<L>, limits: Limits) -> Run<L> {
    let mut reduction = Reduction::new(term.clone());
    while reduction.step(limits).unwrap().is_some() {}
    reduction.ended().unwrap().clone()
}

/// Whether the term ended, or went wrong. Either evaluator may prove divergence before the other.
fn assert_agree<L: Language>(term: &Term<L>, limits: Limits) -> bool {
    let (fast, slow) = (run(term, limits).unwrap(), stepper(term, limits));
    match (&fast.outcome, &slow.outcome) {
        (Outcome::Value(a), Outcome::Value(b)) => {
            assert!(a.same_as(b), "{}: {} or {}", show(term), show(a), show(b))
        }
        (Outcome::Wrong(a), Outcome::Wrong(b)) => {
            assert_eq!(a.met.is_some(), b.met.is_some(), "{}", show(term))
        }
        (Outcome::OutOfFuel(_), Outcome::OutOfFuel(_)) => {}
        (Outcome::Diverges(_) | Outcome::OutOfFuel(_), Outcome::Diverges(_) | Outcome::OutOfFuel(_)) => {
            return false;
        }
        (a, b) => panic!("{}: the machine says {}, the stepper {}", show(term), a.name(), b.name()),
    }
    assert_eq!(fast.steps, slow.steps, "{} with fuel {}", show(term), limits.fuel);
    fast.ends().is_some()
}

#[test]
fn the_machine_equals_the_stepper() {
    assert!(for_seeds(2000, |it| assert_agree(&busy_source(it), LIMITS)) > 1000);
    assert!(for_seeds(2000, |it| assert_agree(&busy_target(it), LIMITS)) > 1000);
    assert!(for_seeds(300, |it| assert_agree(&emulate(1 + it.below(6), &busy_target(it)), LIMITS)) > 50);
}

#[test]
fn they_agree_at_every_fuel_limit() {
    fn at_each_limit<L: Language>(term: &Term<L>) -> bool {
        let steps = machine(term).steps.min(60);
        for fuel in 0..=steps + 1 {
            assert_agree(term, LIMITS.at_most(fuel));
        }
        steps > 5
    }
    assert!(for_seeds(300, |it| at_each_limit(&busy_source(it))) > 30);
    assert!(for_seeds(300, |it| at_each_limit(&busy_target(it))) > 100);
}

/// Generated terms are too small to fill the heap, so these keep deep stacks across collections.
#[test]
fn they_agree_across_collections() {
    let session = Session::new(true);
    let named = |name| match &session.environment.target[&crate::calculus::Symbol::new(name)].meaning {
        Meaning::Term(term) => term.clone(),
        _ => panic!("{name} is a term"),
    };
    let numeral = |n| (0..n).fold(inj(Side::Left, unit()), |n, _| inj(Side::Right, n));
    let limits = Limits { fuel: 400_000, ..LIMITS };
    for (m, n) in [(3, 40), (150, 150), (9000, 1)] {
        assert!(assert_agree(&app(app(named("mul"), numeral(m)), numeral(n)), limits));
    }
    assert!(assert_agree(&emulate(30, &app(app(named("mul"), numeral(3)), numeral(4))), limits));
    assert!(assert_agree(&erase(&emulate(30, &app(app(named("add"), numeral(6)), numeral(4)))), limits));
}

#[test]
fn a_proof_of_divergence_is_never_false() {
    let proved = for_seeds(3000, |it| {
        let term = busy_target(it);
        let is_proved =
            matches!(machine(&term).outcome, Outcome::Diverges(Proof::SameState(_) | Proof::SameRedex(_)));
        let mut state = State::new(term.clone());
        assert!(!is_proved || (0..3000).all(|_| state.step().is_some()), "{}", show(&term));
        is_proved
    });
    assert!(proved > 30);
}

#[test]
fn each_step_preserves_the_type() {
    let preserves = |term: Term<_>, ty: Type| {
        let mut state = State::new(term);
        let steps = (0..50).map_while(|_| state.step().map(|_| state.term()));
        steps.inspect(|term| assert!(has_type(term, ty), "{}", show(term))).count() > 1
    };
    assert!(
        for_seeds(1000, |it| {
            let (term, ty) = program(it);
            preserves(term, ty)
        }) > 100
    );
    assert!(for_seeds(100, |it| preserves(emulate(3, &busy_target(it)), Type::uval(3))) > 90);
}
