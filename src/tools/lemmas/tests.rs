//! Each check must refute a definition that is wrong in a way that its statement rules out.

use super::case::Case;
use super::trial::Trial;
use super::{Checked, DEFAULT_COUNT, LEMMAS, Lemma};
use crate::eval::{Conditions, Cores};
use crate::front::engine::output::Recording;
use crate::front::engine::{Engine, Host};
use crate::paper::backtranslation::{emulate, omega, unk};
use crate::paper::calculus::build::{app, boolean, hole, if_, lam, unit, wrong};
use crate::paper::calculus::{
    Cause, Helper, Kind, Label, Lang, Language, Precision, Source, Target, Term, Type,
};
use crate::paper::clauses::Helpers;
use crate::render::{Layout, page};
use crate::session::{Report, Session};

#[derive(Clone, Copy)]
enum Wrong {
    /// An entry that changes the compiler.
    Entry(&'static str),
    /// What no clause can change is broken in the terms that a check makes of it.
    Terms(Sabotage),
    /// The case is not what the statement assumes.
    Case(fn(&mut Case)),
}

#[derive(Clone, Copy)]
pub enum Sabotage {
    Source(fn(&Term<Source>) -> Term<Source>),
    Target(fn(&Term<Target>) -> Term<Target>),
}

impl Trial<'_> {
    pub(super) fn sabotaged<L: Language>(self, term: &Term<L>) -> Term<L> {
        fn cast<A: Language, B: Language>(term: &Term<A>) -> Term<B> {
            (term as &dyn std::any::Any).downcast_ref::<Term<B>>().unwrap().clone()
        }
        match (self.sabotage, L::LANG) {
            (Some(Sabotage::Source(change)), Lang::Source) => cast(&change(&cast(term))),
            (Some(Sabotage::Target(change)), Lang::Target) => cast(&change(&cast(term))),
            _ => term.clone(),
        }
    }
}

fn lemma(name: &str) -> &'static Lemma {
    Lemma::named(name).unwrap()
}

fn check(name: &str, wrong: Wrong, seed: u64, count: u64, cores: Cores) -> Checked {
    let mut engine = Engine::new(false, Host::default());
    if let Wrong::Entry(entry) = wrong {
        assert!(engine.run(entry, None, &mut Recording::default()).is_ok() && !engine.has_failed, "{entry}");
    }
    let test = |case: &Case, conditions: Conditions| {
        let mut case = case.clone();
        if let Wrong::Case(change) = wrong {
            change(&mut case);
        }
        let sabotage = if let Wrong::Terms(sabotage) = wrong { Some(sabotage) } else { None };
        (lemma(name).test)(Trial { sabotage, ..Trial::new(&case, conditions) })
    };
    let conditions =
        Conditions { dialect: engine.session.environment.dialect, ..Conditions::of_fuel(100_000) };
    lemma(name).check_by(test, seed, count, cores, conditions).unwrap()
}

/// The term with `true` and `false` exchanged, outside its folded names.
fn negated<L: Language>(term: &Term<L>) -> Term<L> {
    if let Kind::Bool(b) = term.kind() { boolean(!b) } else { term.map(|child, _| negated(child)) }
}

/// Changes only a context whose hole is under a lambda.
fn spoiled_under_a_binder<L: Language>(term: &Term<L>, failure: Term<L>) -> Term<L> {
    if term.holes() > 0 && term.is_value() {
        term.map(|body, _| app(failure.clone(), body.clone()))
    } else {
        term.clone()
    }
}

/// The term with each name for which `change` has another term replaced.
fn renamed(term: &Term<Source>, change: fn(&Label) -> Option<Term<Source>>) -> Term<Source> {
    term.named()
        .and_then(|named| change(&named.label))
        .unwrap_or_else(|| term.map(|child, _| renamed(child, change)))
}

fn forgetting(label: &Label, is_upgrade: bool) -> Option<Term<Source>> {
    let (from, to) = match (label, is_upgrade) {
        (Label::Helper(Helper::Upgrade(n, d, _)), true) => (*n, *n + *d),
        (Label::Helper(Helper::Downgrade(n, d, _)), false) => (*n + *d, *n),
        _ => return None,
    };
    Some(lam("x", Type::uval(from), |_| unk(to)))
}

fn upgrades_by_one(label: &Label) -> bool {
    matches!(label, Label::Helper(Helper::Upgrade(_, Precision::Level(1), _)))
}

fn inventing(label: &Label) -> Option<Term<Source>> {
    let Label::Helper(Helper::Upgrade(Precision::ZERO, d, variant)) = label else { return None };
    Some(lam("x", Type::uval(0), |_| emulate(*d, &unit(), *variant)))
}

/// `inject` with only an eighth of its level.
fn shallow(label: &Label) -> Option<Term<Source>> {
    let Label::Helper(Helper::Inject(ty, Precision::Level(n), variant)) = label else { return None };
    let helpers = [
        Helper::Inject(*ty, (n / 8).into(), *variant),
        Helper::Upgrade((n / 8).into(), (n - n / 8).into(), *variant),
    ];
    Some(lam("x", *ty, |x| helpers.into_iter().fold(x(), |x, helper| app(Source::named(helper), x))))
}

/// For each check, one or more ways to break what it is about.
fn wrongs() -> Vec<(&'static str, Wrong)> {
    let (source, target) = (|it| Wrong::Terms(Sabotage::Source(it)), |it| Wrong::Terms(Sabotage::Target(it)));
    let forgetful_upgrade = source(|t| renamed(t, |it| forgetting(it, true)));
    let negating_confine = Wrong::Entry(r"def confine[Bool] = \y. if y then false else true");
    let negating_protect = Wrong::Entry(r"def protect[Bool] = \y. if y then false else true");
    let (misprinted, shallow) =
        (Wrong::Entry(":set broken misprinted-inject"), source(|t| renamed(t, shallow)));
    vec![
        ("type-safety", Wrong::Case(|case| case.t = app(unit(), case.t.clone()))),
        ("type-safety", Wrong::Case(|case| case.ty = Type::product(case.ty, case.ty))),
        ("exact", misprinted),
        ("recursive", negating_protect),
        // An ill-typed context sees more than the relation does.
        (
            "adequacy",
            Wrong::Case(|case| {
                (case.ty, case.form) = (Type::function(Type::unit(), Type::unit()), 1);
                (case.t, case.u) = (lam("x", Type::unit(), |x| x()), lam("x", None, |_| unit()));
                case.k = if_(app(hole(), boolean(true)), unit(), unit());
            }),
        ),
        ("erase", target(negated)),
        // Only contexts are erased wrongly, and only open terms.
        ("erase", target(|u| if u.holes() > 0 { negated(u) } else { u.clone() })),
        ("erase", target(|u| if u.reach() > 0 { wrong() } else { u.clone() })),
        // And only a hole under a binder.
        ("erase", target(|u| spoiled_under_a_binder(u, wrong()))),
        ("wrappers", negating_confine),
        ("wrappers", negating_protect),
        ("compile", negating_protect),
        // An emulation upgrades by 1, and must still work for the difference to show.
        ("up-down", source(|t| renamed(t, |it| forgetting(it, true).filter(|_| !upgrades_by_one(it))))),
        // The precise side condition is needed to refute these two, and the imprecise one for the next.
        ("upgrade", forgetful_upgrade),
        ("downgrade", source(|t| renamed(t, |it| forgetting(it, false)))),
        ("upgrade", source(|t| renamed(t, inventing))),
        ("emulate", target(negated)),
        ("emulate", target(|u| spoiled_under_a_binder(u, wrong()))),
        // A term that diverges is below all others, so only ≳ refutes this one.
        (
            "emulate",
            source(|t| {
                renamed(t, |it| {
                    if let Label::Emulate(n, ..) = it {
                        Some(omega(Type::uval(*n), Cause::Written))
                    } else {
                        None
                    }
                })
            }),
        ),
        ("inject", misprinted),
        ("inject", Wrong::Entry(":set broken unconfined-argument")),
        ("extract", Wrong::Entry(":set broken unchecked-bool")),
        ("extract", Wrong::Entry(r"def extract[Bool, n+1] = \x: UVal[n+1]. omega[Bool]")),
        ("backtranslate", misprinted),
        ("backtranslate", shallow),
        ("reflection", Wrong::Entry(r"def protect[Bool] = \y. true")),
        ("conservative", misprinted),
        ("precise", Wrong::Entry(":set broken no-wrappers")),
        ("precise", shallow),
        ("extra-confine", negating_confine),
        ("compile-component", negating_protect),
        ("linked-conservative", negating_protect),
        ("linked-precise", Wrong::Entry(":set broken unconfined-import")),
        ("modularity", negating_confine),
        ("linking", negating_protect),
        ("linking", target(negated)),
        ("least-level", shallow),
    ]
}

#[test]
fn each_check_refutes_a_wrong_definition() {
    let wrongs = wrongs();
    for lemma in LEMMAS {
        assert!(wrongs.iter().any(|(name, _)| *name == lemma.name), "nothing tries {}", lemma.name);
    }
    let survives = |(name, wrong): &(&str, Wrong)| {
        check(name, *wrong, 1, DEFAULT_COUNT, Cores::all()).counterexample.is_none()
    };
    let survivors: Vec<_> =
        wrongs.iter().enumerate().filter(|(_, it)| survives(it)).map(|(row, it)| (row, it.0)).collect();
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
    for (name, wrong) in wrongs() {
        let results = vec![check(name, wrong, 2, DEFAULT_COUNT, Cores::all())];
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
    for name in ["extract", "erase"] {
        let [one, five] = [1, 5].map(|cores| {
            let checked = check(name, Wrong::Entry(":set broken unchecked-bool"), 3, 400, Cores(cores));
            (checked.tried, checked.exercised, checked.counterexample.map(|it| (it.case.size(), it.entries)))
        });
        assert_eq!(one, five);
        assert_eq!(one.2.is_some(), name == "extract");
    }
}
