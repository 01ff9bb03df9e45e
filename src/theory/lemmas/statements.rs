//! The paper's statements, each as a test of one case.

use super::case::Field::{A, B, C, Evil, K, T, U};
use super::{Finding, Lemma, Trial};
use crate::backtranslation::{self, downgrade, emulate, upgrade};
use crate::calculus::build::{app, let_in, proj};
use crate::calculus::typing::has_type;
use crate::calculus::{Index, Language, Level, Shape, Side, Source, Symbol, Target, Term, Type};
use crate::compiler::{self, Component, Fixpoint, Part, compile, confine, link, protect};
use crate::eval::{Interrupted, Run, State, run};
use crate::theory::level::{Experiment, proofs_level};
use crate::theory::relate::{Direction, Goal, Pseudo, Verdict, relate};

pub static LEMMAS: &[Lemma] = &[
    Lemma {
        name: "type-safety",
        place: "section 2",
        claim: "each step keeps a λτ term's type, and none is stuck",
        fields: &[T],
        test: type_safety,
    },
    Lemma {
        name: "erase",
        place: "lemmas 4.2, 4.3",
        claim: "erasing a term and its context preserves meaning",
        fields: &[T, K],
        test: erase,
    },
    Lemma {
        name: "wrappers",
        place: "lemma 4.5",
        claim: "protect and confine preserve meaning",
        fields: &[T, K],
        test: wrappers,
    },
    Lemma {
        name: "up-down",
        place: "lemma 5.6",
        claim: "upgrade then downgrade changes nothing",
        fields: &[U, C],
        test: up_down,
    },
    Lemma {
        name: "emulate",
        place: "lemmas 5.7, 5.8",
        claim: "an emulation is related to its term at EmulDV",
        fields: &[U, C],
        test: emulation,
    },
    Lemma { name: "inject", place: "lemma 5.9", claim: "inject is protect", fields: &[T], test: inject },
    Lemma {
        name: "extract",
        place: "lemma 5.9",
        claim: "extract is confine",
        fields: &[U, K],
        test: extract,
    },
    Lemma {
        name: "conservative",
        place: "lemma 5.12",
        claim: "if a back-translation ends, so does the target",
        fields: &[T, C],
        test: |trial| conservative(trial, closed(trial)),
    },
    Lemma {
        name: "precise",
        place: "lemma 5.12",
        claim: "if the target ends, so does the proof's level",
        fields: &[T, C],
        test: |trial| precise(trial, closed(trial)),
    },
    Lemma {
        name: "linked-conservative",
        place: "theorem 7.6",
        claim: "conservative, for a component and an attacker",
        fields: &[A, Evil, C],
        test: |trial| conservative(trial, linked(trial)),
    },
    Lemma {
        name: "linked-precise",
        place: "theorem 7.6",
        claim: "precise, for a component and an attacker",
        fields: &[A, Evil, C],
        test: |trial| precise(trial, linked(trial)),
    },
    Lemma {
        name: "extra-confine",
        place: "lemma 7.3",
        claim: "confining a well-typed import changes nothing",
        fields: &[A, B, K],
        test: extra_confine,
    },
    Lemma {
        name: "modularity",
        place: "theorem 7.8",
        claim: "compiling and linking commute",
        fields: &[A, B, C],
        test: modularity,
    },
    Lemma {
        name: "least-level",
        place: "not in the paper",
        claim: "the one-run analysis predicts each literal run",
        fields: &[T, C],
        test: least_level,
    },
];

type Tested = Result<Finding, Interrupted>;

fn verdict(holds: bool, what: &'static str, entries: impl FnOnce() -> Vec<String>) -> Finding {
    if holds { Finding::Held } else { Finding::Broken { what, entries: entries() } }
}

/// Two runs must both end, with values of one shape, or both not end.
fn agree<L: Language, M: Language>(a: &Run<L>, b: &Run<M>, entries: [&str; 2]) -> Finding {
    let shapes =
        (a.value().map(|v| Shape::of(v, Shape::LIMIT)), b.value().map(|v| Shape::of(v, Shape::LIMIT)));
    match (a.ends(), b.ends()) {
        (Some(_), Some(_)) => {
            verdict(shapes.0 == shapes.1, "these two should agree", || entries.map(String::from).into())
        }
        _ => Finding::Vacuous,
    }
}

fn decoded(run: &Run<Source>, n: Level) -> Option<Shape> {
    run.value().map(|value| Shape::decode(value, n, Shape::LIMIT))
}

fn type_safety(Trial { case, .. }: Trial) -> Tested {
    let mut state = State::new(case.t.clone());
    for steps in 0..40 {
        let is_over = state.step().is_none();
        let term = state.term();
        if !has_type(&term, case.ty) || is_over && !term.is_value() {
            return Ok(verdict(false, "a step is stuck, or loses the type", || {
                vec![":source :trace t".into()]
            }));
        }
        if is_over && steps == 0 {
            return Ok(Finding::Vacuous);
        }
        if is_over {
            break;
        }
    }
    Ok(Finding::Held)
}

/// `K[t]` beside `erase(K)[u]`, where `text` is how to write u.
fn in_erased_context(Trial { case, limits, .. }: Trial, u: Term<Target>, text: &str) -> Tested {
    let (source, target) =
        (run(&case.k.plug(&case.t), limits)?, run(&compiler::erase(&case.k).plug(&u), limits)?);
    Ok(agree(&source, &target, [":source K[t]", &format!(":target erase(K)[{text}]")]))
}

fn erase(trial: Trial) -> Tested {
    in_erased_context(trial, compiler::erase(&trial.case.t), "erase(t)")
}

fn wrappers(trial @ Trial { case, flaw, .. }: Trial) -> Tested {
    let wrapped = |wrapper| app(wrapper, compiler::erase(&case.t));
    let protected = in_erased_context(trial, wrapped(protect(case.ty, flaw)), "protect[T] erase(t)")?;
    Ok(protected.and(in_erased_context(trial, wrapped(confine(case.ty, flaw)), "confine[T] erase(t)")?))
}

fn up_down(Trial { case, limits, .. }: Trial) -> Tested {
    let (n, d) = (case.level + 1, u64::from(case.u.size() % 3) + 1);
    let (value, context) = (emulate(n, &case.u), emulate(n, &case.c));
    let direct = run(&context.plug(&value), limits)?;
    let round_trip = run(&context.plug(&app(downgrade(n, d), app(upgrade(n, d), value))), limits)?;
    let entry = |filling: &str| format!(":source emulate[{n}](C)[{filling}emulate[{n}](u))]");
    Ok(agree(&direct, &round_trip, [&entry("("), &entry(&format!("downgrade[{n},{d}] (upgrade[{n},{d}] "))]))
}

/// Asks the logical relation itself; `unknown` there means that no sampled argument broke it.
fn related(goal: Goal, directions: &[Direction], trial: Trial, entry: String) -> Tested {
    for direction in directions {
        if relate(goal.clone(), *direction, 40, trial.limits)?.verdict == Verdict::Fails {
            return Ok(verdict(false, "these should be related", || vec![entry]));
        }
    }
    Ok(Finding::Held)
}

fn emulation(trial @ Trial { case, limits, .. }: Trial) -> Tested {
    let u = case.c.plug(&case.u);
    let target = run(&u, limits)?;
    let at = |n, is_precise, world, directions| {
        let goal =
            Goal { source: emulate(n, &u), target: u.clone(), ty: Pseudo::emul_dv(n, is_precise), world };
        let precision = if is_precise { "precise" } else { "imprecise" };
        related(
            goal,
            directions,
            trial,
            format!(":relate emulate[{n}](C[u]), C[u] : EmulDV[{n}, {precision}] at {world}"),
        )
    };
    if target.ends().is_none() {
        return Ok(Finding::Vacuous);
    }
    let world = target.steps + case.level;
    Ok(at(case.level, false, 10_000, &[Direction::Below])?.and(at(world + 1, true, world, &Direction::BOTH)?))
}

fn inject(trial @ Trial { case, flaw, limits }: Trial) -> Tested {
    const N: Level = 60;
    if run(&case.t, limits.at_most(N / 2))?.value().is_none() {
        return Ok(Finding::Vacuous);
    }
    let source = app(backtranslation::inject(case.ty, N, flaw), case.t.clone());
    let goal =
        Goal { source, target: compile(&case.t, case.ty, flaw), ty: Pseudo::emul_dv(N, true), world: N };
    related(
        goal,
        &Direction::BOTH,
        trial,
        format!(":relate inject[T,{N}] t, compile(t) : EmulDV[{N}, precise] at {N}"),
    )
}

fn extract(Trial { case, flaw, limits }: Trial) -> Tested {
    let target = run(&compiler::erase(&case.k).plug(&app(confine(case.ty, flaw), case.u.clone())), limits)?;
    let n = target.steps + 10;
    let source =
        run(&case.k.plug(&app(backtranslation::extract(case.ty, n, flaw), emulate(n, &case.u))), limits)?;
    Ok(agree(
        &source,
        &target,
        [&format!(":source K[extract[T,{n}] emulate[{n}](u)]"), ":target erase(K)[confine[T] u]"],
    ))
}

/// An experiment, and the start of the `:back` entry that repeats it.
type Setting = (Experiment, &'static str);

fn closed(Trial { case, flaw, .. }: Trial) -> Setting {
    (Experiment::closed(&case.c, &case.t, case.ty, flaw), ":back C, t")
}

fn linked(Trial { case, flaw, .. }: Trial) -> Setting {
    let (context, [program, _]) = (case.c.plug(&link_two(Part::hole(), case.attacker())), case.components());
    (Experiment { context, program, imports: vec![Index(0)], flaw }, ":back C[link([], evil)], a")
}

fn link_two<L: Fixpoint>(first: Part<L>, second: Component<L>) -> Term<L> {
    link(vec![first, Part::new(None, second)]).ok().expect("generated components fit each other")
}

fn conservative(Trial { case, limits, .. }: Trial, (experiment, entry): Setting) -> Tested {
    let n = case.level + 1;
    let Some(approximation) = decoded(&run(&experiment.source(n), limits)?, n) else {
        return Ok(Finding::Vacuous);
    };
    let target = run(&experiment.target(), limits)?;
    let is_faithful =
        target.value().is_some_and(|value| approximation.approximates(&Shape::of(value, Shape::LIMIT)));
    let what = "the back-translation ends in a value that the target does not reach";
    Ok(if target.ends().is_none() {
        Finding::Vacuous
    } else {
        verdict(is_faithful, what, || vec![format!("{entry} at {n}")])
    })
}

fn precise(Trial { flaw, limits, .. }: Trial, (experiment, entry): Setting) -> Tested {
    // A broken compiler takes fewer steps, and that alone should not count against it.
    let slack = if flaw.is_some() { 10 } else { 0 };
    let Some(n) = proofs_level(&run(&experiment.target(), limits)?).map(|n| n + slack) else {
        return Ok(Finding::Vacuous);
    };
    let what = "the target ends, but the back-translation diverges";
    Ok(run(&experiment.source(n), limits)?
        .ends()
        .map_or(Finding::Vacuous, |ends| verdict(ends, what, || vec![format!("{entry} at {n}")])))
}

fn extra_confine(Trial { case, flaw, limits }: Trial) -> Tested {
    let [a, b] = case.components();
    let import = proj(Side::Right, link_two(Part::new(None, a.clone()), b));
    let other = Symbol::new("other");
    let source = run(&case.k.plug(&let_in(other, import.clone(), a.term.clone())), limits)?;
    let target = let_in(other, compiler::erase(&import), a.compile(flaw).term);
    let entries = [
        ":source K[let other = link(a, b).2 in a]",
        ":target erase(K)[let other = erase(link(a, b).2) in compile(a)]",
    ];
    Ok(agree(&source, &run(&compiler::erase(&case.k).plug(&target), limits)?, entries))
}

fn modularity(Trial { case, flaw, limits }: Trial) -> Tested {
    let [a, b] = case.components();
    let apart = link_two(Part::new(None, a.compile(flaw)), b.compile(flaw));
    let together = compile(&link_two(Part::new(None, a), b), Type::product(case.ty, case.import), flaw);
    let entries = [":target C[compile(link(a, b))]", ":target C[link(compile(a), compile(b))]"];
    Ok(agree(&run(&case.c.plug(&together), limits)?, &run(&case.c.plug(&apart), limits)?, entries))
}

fn least_level(trial @ Trial { limits, .. }: Trial) -> Tested {
    let (experiment, entry) = closed(trial);
    let analysis = experiment.analyse(limits)?;
    let mut finding = Finding::Vacuous;
    for n in analysis.largest_need().saturating_sub(1)..analysis.largest_need() + 2 {
        let literal = experiment.at_level(n, &analysis, limits)?;
        if let (Some(_), Some(predicted)) = (literal.run.ends(), literal.predicted) {
            let is_right = decoded(&literal.run, n) == predicted.ok();
            finding = finding.and(verdict(is_right, "the analysis predicts another result", || {
                vec![format!("{entry} at {n}")]
            }));
        }
    }
    Ok(finding)
}
