//! Each check must refute a definition that is wrong in a way that its statement rules out.

use super::{Definitions, LEMMAS, Lemma};
use crate::eval::{Cores, Limits};
use crate::paper::backtranslation::{self, omega};
use crate::paper::calculus::build::{app, boolean, if_, lam, unit, wrong};
use crate::paper::calculus::{Cause, Flaw, Kind, Language, Level, Source, Target, Term, Type, Variant};
use crate::paper::compiler::{self, Component};
use crate::render::{Layout, page};
use crate::session::{Report, Session};
use crate::tools::relations::{Direction, Verdict};

const LIMITS: Limits = Limits::of_fuel(100_000);

fn lemma(name: &str) -> &'static Lemma {
    LEMMAS.iter().find(|lemma| lemma.name == name).unwrap()
}

/// The term with `true` and `false` exchanged, outside its folded names.
fn negated<L: Language>(term: &Term<L>) -> Term<L> {
    match term.kind() {
        Kind::Bool(b) => boolean(!b),
        _ => term.map(|child, _| negated(child)),
    }
}

fn negating_wrapper(ty: Type, variant: Variant) -> Term<Target> {
    match ty == Type::bool() {
        true => lam("y", None, |y| if_(y(), boolean(false), boolean(true))),
        false => compiler::confine(ty, variant),
    }
}

/// Changes only a context whose hole is under a lambda.
fn spoiled_under_a_binder(term: Term<Target>) -> Term<Target> {
    if term.holes() > 0 && term.is_value() { term.map(|body, _| app(wrong(), body.clone())) } else { term }
}

fn forgetting(from: Level, to: Level) -> Term<Source> {
    lam("x", Type::uval(from), |_| backtranslation::unk(to))
}

/// For each check, one or more ways to break what it is about.
fn sabotage() -> Vec<(&'static str, Definitions)> {
    let paper = Definitions::with(Variant::PAPER);
    let flawed = |flaw| Definitions::with(Variant::PAPER.broken(Some(flaw)));
    let forgetful_upgrade = Definitions { upgrade: |n, d| forgetting(n, n + d), ..paper };
    let negating_confine = Definitions { confine: negating_wrapper, ..paper };
    let negating_compiler =
        Definitions { compile: |t, ty, variant| compiler::compile(&negated(t), ty, variant), ..paper };
    let negating_components = Definitions {
        compile_component: |it, variant| Component { term: negated(&it.term), ..it.clone() }.compile(variant),
        ..paper
    };
    let crossed_link =
        Definitions { link: |[a, b]| (Definitions::with(Variant::PAPER).link)([b, a]), ..paper };
    let shallow = Definitions {
        backtranslate: |it, n| app(backtranslation::upgrade(n / 8, n - n / 8), it.source(n / 8)),
        ..paper
    };
    let credulous = Definitions {
        relation: |claim, direction, effort, limits| {
            let mut tried = claim.test(direction, effort, limits)?;
            tried.derivation.verdict = Verdict::Holds;
            Ok(tried)
        },
        ..paper
    };
    let one_way = Definitions {
        relation: |claim, _, effort, limits| claim.test(Direction::Below, effort, limits),
        ..paper
    };
    vec![
        ("type-safety", Definitions { step: |_| None, ..paper }),
        ("type-safety", Definitions { step: |t| (!t.is_value()).then(unit), ..paper }),
        ("exact", flawed(Flaw::MisprintedInject)),
        ("recursive", negating_compiler),
        ("adequacy", credulous),
        ("adequacy", one_way),
        ("erase", Definitions { erase: |t| compiler::erase(&negated(t)), ..paper }),
        // Only contexts are erased wrongly, and only open terms.
        (
            "erase",
            Definitions {
                erase: |t| compiler::erase(&if t.holes() > 0 { negated(t) } else { t.clone() }),
                ..paper
            },
        ),
        (
            "erase",
            Definitions { erase: |t| if t.reach() > 0 { wrong() } else { compiler::erase(t) }, ..paper },
        ),
        // And only a hole under a binder.
        ("erase", Definitions { erase: |t| spoiled_under_a_binder(compiler::erase(t)), ..paper }),
        ("wrappers", negating_confine),
        ("wrappers", Definitions { protect: negating_wrapper, ..paper }),
        ("compile", negating_compiler),
        ("up-down", forgetful_upgrade),
        // The precise side condition is needed to refute these two, and the imprecise one for the next.
        ("upgrade", forgetful_upgrade),
        ("downgrade", Definitions { downgrade: |n, d| forgetting(n + d, n), ..paper }),
        (
            "upgrade",
            Definitions {
                upgrade: |n, d| match n {
                    0 => lam("x", Type::uval(0), |_| backtranslation::emulate(d, &unit())),
                    _ => backtranslation::upgrade(n, d),
                },
                ..paper
            },
        ),
        ("emulate", Definitions { emulate: |n, u| backtranslation::emulate(n, &negated(u)), ..paper }),
        (
            "emulate",
            Definitions {
                emulate: |n, u| backtranslation::emulate(n, &spoiled_under_a_binder(u.clone())),
                ..paper
            },
        ),
        // A term that diverges is below all others, so only ≳ refutes this one.
        ("emulate", Definitions { emulate: |n, _| omega(Type::uval(n), Cause::Written), ..paper }),
        ("inject", flawed(Flaw::MisprintedInject)),
        ("inject", flawed(Flaw::UnconfinedArgument)),
        ("extract", flawed(Flaw::UncheckedBool)),
        (
            "extract",
            Definitions {
                extract: |ty, n, _| lam("x", Type::uval(n), |_| omega(ty, Cause::Written)),
                ..paper
            },
        ),
        ("backtranslate", flawed(Flaw::MisprintedInject)),
        ("backtranslate", shallow),
        ("reflection", Definitions { compile: |_, _, _| unit(), ..paper }),
        ("conservative", flawed(Flaw::MisprintedInject)),
        ("precise", flawed(Flaw::NoWrappers)),
        ("precise", shallow),
        ("extra-confine", negating_confine),
        ("compile-component", negating_components),
        ("linked-conservative", negating_components),
        ("linked-precise", flawed(Flaw::UnconfinedImport)),
        ("modularity", crossed_link),
        ("linking", crossed_link),
        ("linking", negating_components),
        ("least-level", shallow),
    ]
}

#[test]
fn each_check_refutes_a_wrong_definition() {
    let sabotage = sabotage();
    for lemma in LEMMAS {
        assert!(sabotage.iter().any(|(name, _)| *name == lemma.name), "nothing tries {}", lemma.name);
    }
    let survives = |(name, definitions): &(&str, Definitions)| {
        lemma(name)
            .check(1, super::DEFAULT_COUNT, definitions, Cores::all(), LIMITS)
            .unwrap()
            .counterexample
            .is_none()
    };
    let survivors: Vec<_> =
        sabotage.iter().enumerate().filter(|(_, it)| survives(it)).map(|(row, it)| (row, it.0)).collect();
    assert_eq!(survivors, []);
}

#[test]
fn a_case_depends_on_its_seed_and_number_alone() {
    let erase = lemma("erase");
    let hashes = |seed, numbers: &[u64]| -> Vec<u32> {
        numbers.iter().map(|number| erase.case(seed, *number, 100).t.hash()).collect()
    };
    let mut backwards = hashes(1, &[99, 98, 97, 96]);
    backwards.reverse();
    assert_eq!(hashes(1, &[96, 97, 98, 99]), backwards);
    assert_ne!(hashes(2, &[96, 97, 98, 99]), backwards);
    assert_ne!(hashes(2, &[95, 96, 97, 98]), backwards);
}

#[test]
fn every_counterexample_fits_the_screen_and_is_accepted_back() {
    for (name, definitions) in sabotage() {
        let results =
            vec![lemma(name).check(2, super::DEFAULT_COUNT, &definitions, Cores::all(), LIMITS).unwrap()];
        let shown =
            page(&Ok(Report::Checked { results, seed: 2 }), &Session::new(true), Layout::default()).text();
        assert!(shown.lines().all(|line| line.chars().count() <= 80), "{shown}");
        let entries: Vec<&str> = shown.lines().filter_map(|line| line.strip_prefix("    ")).collect();
        let replies = crate::Session::new().run(&entries.join("\n"));
        assert!(replies.len() >= 2, "{shown}");
        replies.iter().for_each(|reply| assert!(!reply.is_error(), "{shown}{}", reply.text()));
    }
}

#[test]
fn the_result_is_the_same_on_any_number_of_cores() {
    let broken = Definitions::with(Variant::PAPER.broken(Some(Flaw::UncheckedBool)));
    for name in ["extract", "erase"] {
        let [one, five] = [1, 5].map(|cores| {
            let checked = lemma(name).check(3, 400, &broken, Cores(cores), LIMITS).unwrap();
            (checked.tried, checked.exercised, checked.counterexample.map(|it| (it.case.size(), it.entries)))
        });
        assert_eq!(one, five);
        assert_eq!(one.2.is_some(), name == "extract");
    }
}
