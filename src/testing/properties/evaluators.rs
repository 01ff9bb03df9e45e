//! The machine means what the stepper means.

use super::{CONDITIONS, busy_source, busy_target, for_seeds, machine, program, show};
use crate::eval::stepper::Reduction;
use crate::eval::{Conditions, Outcome, Proof, Run, State, run};
use crate::front::engine::output::Recording;
use crate::front::engine::{Engine, Host};
use crate::paper::backtranslation::{case_tag, downgrade, emulate, upgrade};
use crate::paper::calculus::build::{abstraction, app, binder, case, inj, lam, let_in, unit, var};
use crate::paper::calculus::typing::has_type;
use crate::paper::calculus::{Language, Side, Source, Symbol, Tag, Term, Type, Variant};
use crate::paper::compiler::erase;
use crate::paper::dialect::Dialect;
use crate::session::Session;
use crate::syntax::environment::Meaning;
use crate::testing::judging::{pairs, recursive_types, small_types};
use crate::tools::generation::Generator;
use crate::tools::levels::Experiment;

fn stepper<L: Language>(term: &Term<L>, conditions: Conditions) -> Run<L> {
    let mut reduction = Reduction::new(term.clone(), conditions.dialect);
    while reduction.step(conditions).unwrap().is_some() {}
    reduction.ended().unwrap().clone()
}

/// Whether the term ended, or went wrong. Either evaluator may prove divergence before the other.
fn assert_agree<L: Language>(term: &Term<L>, conditions: Conditions) -> bool {
    let (fast, slow) = (run(term, conditions).unwrap(), stepper(term, conditions));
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
    assert_eq!(fast.steps, slow.steps, "{} with fuel {}", show(term), conditions.fuel);
    fast.ends().is_some()
}

#[test]
fn the_machine_equals_the_stepper() {
    assert!(for_seeds(2000, |it| assert_agree(&busy_source(it), CONDITIONS)) > 1000);
    assert!(for_seeds(2000, |it| assert_agree(&busy_target(it), CONDITIONS)) > 1000);
    assert!(
        for_seeds(300, |it| assert_agree(
            &emulate(1 + it.below(6), &busy_target(it), Variant::PAPER),
            CONDITIONS
        )) > 50
    );
}

#[test]
fn they_agree_under_changed_clauses_and_unit_any() {
    let changes = [
        ":set unit any",
        ":set broken no-wrappers",
        ":set broken misprinted-inject",
        r"def confine[A * B] = \y. let b = confine[B] y.2 in <confine[A] y.1, b>",
        r"def extract[Unit, n+1] = \x: UVal[n+1]. unit",
        r"def inject[Bool, n+1] = \x: Bool. downgrade[n+1, 1] (in_Bool[n+1] x)",
    ];
    for change in changes {
        let mut engine = Engine::new(false, Host::default());
        assert!(
            engine.run(change, None, &mut Recording::default()).is_ok() && !engine.has_failed,
            "{change}"
        );
        let conditions = Conditions { dialect: engine.session.environment.dialect, ..CONDITIONS };
        let ended = for_seeds(150, |it| {
            let (term, ty) = program(it);
            let experiment = Experiment::closed(&it.hostile_context(ty), &term, ty, conditions.dialect);
            assert_agree(&experiment.source(it.below(7)), conditions);
            assert_agree(&it.hostile_context(ty).plug(&it.target(ty, 4)), conditions);
            assert_agree(&experiment.target(), conditions)
        });
        assert!(ended > 100, "{change}: {ended}");
    }
}

#[test]
fn they_agree_at_every_fuel_limit() {
    fn at_each_limit<L: Language>(term: &Term<L>) -> bool {
        let steps = machine(term).steps.min(60);
        for fuel in 0..=steps + 1 {
            assert_agree(term, CONDITIONS.at_most(fuel));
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
    let named = |name| match &session.environment.target[&Symbol::new(name)].meaning {
        Meaning::Term(term) => term.clone(),
        _ => panic!("{name} is a term"),
    };
    let numeral = |n| (0..n).fold(inj(Side::Left, None, unit()), |n, _| inj(Side::Right, None, n));
    let conditions = Conditions { fuel: 400_000, ..CONDITIONS };
    for (m, n) in [(3, 40), (150, 150), (9000, 1)] {
        assert!(assert_agree(&app(app(named("mul"), numeral(m)), numeral(n)), conditions));
    }
    assert!(assert_agree(
        &emulate(30, &app(app(named("mul"), numeral(3)), numeral(4)), Variant::PAPER),
        conditions
    ));
    assert!(assert_agree(
        &erase(&emulate(30, &app(app(named("add"), numeral(6)), numeral(4)), Variant::PAPER)),
        conditions
    ));
}

#[test]
fn a_proof_of_divergence_is_never_false() {
    let proved = for_seeds(3000, |it| {
        let term = busy_target(it);
        let is_proved =
            matches!(machine(&term).outcome, Outcome::Diverges(Proof::SameState(_) | Proof::SameRedex(_)));
        let mut state = State::new(term.clone(), Dialect::PAPER);
        assert!(!is_proved || (0..3000).all(|_| state.step().is_some()), "{}", show(&term));
        is_proved
    });
    assert!(proved > 30);
}

#[test]
fn each_step_preserves_the_type() {
    let preserves = |term: Term<_>, ty: Type| {
        let mut state = State::new(term, Dialect::PAPER);
        let steps = (0..50).map_while(|_| state.step().map(|_| state.term()));
        steps.inspect(|term| assert!(has_type(term, ty), "{}", show(term))).count() > 1
    };
    assert!(
        for_seeds(1000, |it| {
            let (term, ty) = program(it);
            preserves(term, ty)
        }) > 100
    );
    assert!(for_seeds(100, |it| preserves(emulate(3, &busy_target(it), Variant::PAPER), Type::uval(3))) > 90);
    for types in [small_types(), recursive_types()] {
        let used = for_seeds(200, |it| {
            let (ty, pairs) = pairs(&types, it);
            let context: Term<Source> = it.context(ty);
            preserves(context.plug(&pairs[0].1[0]), Type::unit())
        });
        assert!(used > 150, "{used}");
    }
}

#[test]
fn a_value_is_read_back_at_its_type() {
    let keeps = |term: Term<Source>, ty| {
        machine(&term).value().inspect(|it| assert!(has_type(it, ty), "{}", show(&term))).is_some()
    };
    assert!(
        for_seeds(2000, |it| {
            let (term, ty) = program(it);
            keeps(term, ty)
        }) > 1000
    );
    assert!(for_seeds(500, |it| keeps(emulate(5, &busy_target(it), Variant::PAPER), Type::uval(5))) > 100);
}

#[test]
fn conversions_take_the_steps_that_their_code_does() {
    fn at_some_limits<L: Language>(term: &Term<L>, generator: &mut Generator) -> bool {
        let steps = machine(term).steps;
        for _ in 0..3 {
            assert_agree(term, CONDITIONS.at_most(generator.below(steps + 2)));
        }
        assert_agree(term, CONDITIONS)
    }
    let ended = for_seeds(250, |it| {
        let (n, d, ty) = (it.below(5), [1, 1, 1, 0, 2][it.below(5) as usize], it.ty(3));
        let (value, tag) = (it.target(ty, 3), Tag::ALL[1 + it.below(5) as usize]);
        let there_and_back = lam("x", Type::uval(n + d), |x| {
            app(upgrade(n, d, Variant::PAPER), app(downgrade(n, d, Variant::PAPER), x()))
        });
        let converted = (0..12)
            .fold(emulate(n + d, &value, Variant::PAPER), |value, _| app(there_and_back.clone(), value));
        let looked_at = app(
            case_tag(tag, (n + d).into(), Variant::PAPER),
            app(upgrade(n + d, 1, Variant::PAPER), converted.clone()),
        );
        let used = emulate(n + d, &it.hostile_context(ty), Variant::PAPER).plug(&converted);
        // Erased, a helper may be handed anything.
        let misused = (0..12).fold(erase(&converted), |value, _| app(erase(&there_and_back), value));
        let misused = let_in(
            Symbol::new("_"),
            None,
            misused,
            app(erase(&there_and_back), inj(Side::Left, None, value)),
        );
        let results = [&converted, &looked_at, &used]
            .map(|term| at_some_limits(term, it) & at_some_limits(&erase(term), it));
        at_some_limits(&misused, it) & results[0]
    });
    assert!(ended > 100, "{ended}");
}

/// Each round passes a function on, and so doubles the stack around it. The results are read back whole.
#[test]
fn a_stack_of_conversions_is_crossed_in_the_steps_of_the_stepper() {
    let z = || crate::paper::compiler::z(false);
    let (mut ended, mut short) = (0, 0);
    for_seeds(120, |it| {
        let ty = it.ty(2);
        let (passed, rounds) = (it.target(ty, 3), it.below(4));
        // λr n p. case n of inl _ ↦ p | inr m ↦ r m p
        let arms = [(binder("_"), var(1)), (binder("m"), app(app(var(3), var(0)), var(1)))];
        let step = (0..3).fold(case(var(1), None, arms), |body, _| abstraction(binder("x"), None, body));
        let count = (0..rounds).fold(inj(Side::Left, None, unit()), |n, _| inj(Side::Right, None, n));
        let carried = app(app(app(z(), step), count), passed);
        let used = if it.below(2) == 0 { carried } else { it.hostile_context(ty).plug(&carried) };
        let term = emulate(rounds + it.below(9), &used, Variant::PAPER);
        let (whole, roomy) = (machine(&term), Conditions { fuel: 60_000, ..CONDITIONS });
        ended += u64::from(assert_agree(&term, roomy) && assert_agree(&erase(&term), roomy));
        // Nearly every step is inside a stack, and so is the end of this fuel.
        short += u64::from(!assert_agree(&term, roomy.at_most(it.below(whole.steps + 1))));
        let (counted, _) = crate::eval::count(&term, roomy).unwrap();
        if matches!(whole.outcome, Outcome::Value(_) | Outcome::Diverges(Proof::Omega(_))) {
            assert_eq!(counted.unwrap().steps, whole.steps.into(), "{}", show(&term));
        }
        true
    });
    assert!(ended > 40 && short > 90, "{ended} {short}");
}

/// Erased, conversions need not follow one another level by level.
#[test]
fn conversions_in_any_order_take_the_steps_of_their_code() {
    let ended = for_seeds(300, |it| {
        let ty = it.ty(2);
        let value = erase(&emulate(1 + it.below(4), &it.target(ty, 3), Variant::PAPER));
        let converted = (0..6).fold(value, |value, _| {
            app(
                erase(&[upgrade, downgrade][it.below(2) as usize](it.below(12).min(3), 1, Variant::PAPER)),
                value,
            )
        });
        let called = app(
            app(erase(&case_tag(Tag::Fun, 3.into(), Variant::PAPER)), converted.clone()),
            erase(&emulate(3, &it.target(ty, 2), Variant::PAPER)),
        );
        assert_agree(&called, CONDITIONS);
        assert_agree(&converted, CONDITIONS)
    });
    assert!(ended > 200, "{ended}");
}

#[test]
fn a_recursive_function_is_entered_again_in_the_same_steps() {
    let mut session = crate::Session::new();
    for entry in [
        r":source let d = \n: Natural. nat_add n n in d (d (d (d (d (d (d (nat_succ nat_zero)))))))",
        r":target fix (\r. (\u. \n. case n of inl _ => true | inr m => r m) unit) (unchurch (cpow c3 c3))",
        r":target fix (\r l. case l of inl _ => inl <true, unit> | inr m => case r m of inl p => inr <p, m> | inr p => inl <m, p>) (unchurch (cpow c3 c3))",
        ":target mul (unchurch (cpow c3 c3)) (unchurch (cpow c2 c3))",
    ] {
        let (prefix, term) = entry.split_once(' ').unwrap();
        let replies = session.run(&format!("{prefix} {term}\n{prefix} :step {term}\n:finish"));
        let steps = |reply: &crate::Reply| reply.json()[&prefix[1..]]["steps"].as_u64().unwrap();
        assert_eq!(steps(&replies[0]), steps(&replies[2]), "{entry}");
    }
}

/// The machine has one loop for frames whose slots fit in a byte, and one for the rest.
#[test]
fn frames_on_either_side_of_256_slots_keep_their_values() {
    let mut session = crate::Session::new();
    for count in 244..262 {
        let lets: String = (1..count).map(|i| format!("let x{i} = <x{}, inr unit> in ", i - 1)).collect();
        let body = format!("(\\f. <f x0, f x{}.2, x1.1>) (\\y. <y, x2.2, x1, x0>)", count - 1);
        let term = format!("(\\g. <g true, g false>) (\\x0. {lets}{body})");
        let replies = session.run(&format!(":target {term}\n:target :step {term}\n:finish"));
        let (fast, slow) = (&replies[0].json()["target"], &replies[2].json()["target"]);
        assert!(fast["outcome"] == "value" && fast == slow, "{count}: {fast} or {slow}");

        let back = session.run(&format!(":back (\\x0. {lets}if x1.1 then x0 else unit) [], true")).remove(0);
        assert_eq!(back.json()["source"]["decoded"], "true", "{count}");
        assert!(!back.text().contains("predicted"), "{}", back.text());
    }
}

/// Such a term holds the paper's helpers with values put into them, which the shortcuts must not take for the helpers.
#[test]
fn they_agree_on_a_term_from_the_middle_of_a_run() {
    fn part_way<L: Language>(term: Term<L>, steps: u64) -> bool {
        let mut state = State::new(term, Dialect::PAPER);
        (0..steps).for_each(|_| drop(state.step()));
        assert_agree(&state.term(), CONDITIONS)
    }
    let session = Session::new(true);
    let Meaning::Term(mul) = &session.environment.target[&Symbol::new("mul")].meaning else {
        panic!("mul is a term")
    };
    let four = || (0..4).fold(inj(Side::Left, None, unit()), |n, _| inj(Side::Right, None, n));
    assert!((0..60).all(|steps| part_way(app(app(mul.clone(), four()), four()), steps)));
    assert!(for_seeds(1000, |it| part_way(busy_target(it), it.below(12))) > 500);
    assert!(for_seeds(200, |it| part_way(emulate(4, &busy_target(it), Variant::PAPER), it.below(200))) > 40);
}
