//! The one-run analysis against literal runs, and the side-by-side trace against both.

use super::{CONDITIONS, for_seeds, machine, program, show};
use crate::eval::stepper::Reduction;
use crate::eval::stepper::calls::{Calls, End, Stretch};
use crate::eval::traces::trace::pass_line;
use crate::eval::{Conditions, Outcome, Proof};
use crate::paper::calculus::build::{app, fix, lam, unit};
use crate::paper::calculus::{Cause, Piece, Precision, Shape, Tag, Type};
use crate::paper::compiler::erase;
use crate::paper::dialect::Dialect;
use crate::tools::generation::Generator;
use crate::tools::levels::alignment::align;
use crate::tools::levels::table::{LevelRow, tabulate};
use crate::tools::levels::{Blame, Experiment, Least};
use crate::tools::relations::{Claim, Direction, Goal, RelationQuestion, Standing};

const ROOMY: Conditions = Conditions { fuel: 2_000_000, ..CONDITIONS };

fn experiment(generator: &mut Generator) -> Experiment {
    let (program, ty) = program(generator);
    // The outer context passes the inner one's result through functions and data of its own.
    let inner = generator.hostile_context(ty);
    let outer = generator.hostile_context(Type::unit());
    Experiment::closed(
        &if generator.below(3) == 0 { outer.plug(&inner) } else { inner },
        &program,
        ty,
        Dialect::PAPER,
    )
}

#[test]
fn the_least_level_agrees_with_literal_runs() {
    let with_a_least_level = for_seeds(1500, |it| {
        let experiment = experiment(it);
        let (analysis, target) = (experiment.analyse(CONDITIONS).unwrap(), machine(&experiment.target()));
        let literal = |n| experiment.at_level(n, &analysis, ROOMY).unwrap().run;
        let text = show(&experiment.target());
        match analysis.least() {
            Least::Level(least) => {
                assert!(least <= target.steps + 1, "{text}");
                assert!(least == 0 || literal(least - 1).ends() != Some(true), "ends below {least}: {text}");
                for n in least..least + 3 {
                    let run = literal(n);
                    let decoded = run.value().map(|value| Shape::decode(value, n, Shape::LIMIT));
                    assert!(
                        run.ends().is_none() || decoded == analysis.predict(n).unwrap().ok(),
                        "at {n}: {text}"
                    );
                }
            }
            Least::Never => assert_ne!(literal(analysis.largest_need() + 2).ends(), Some(true), "{text}"),
            Least::Unknown | Least::Inapplicable => assert_eq!(target.ends(), None),
        }
        matches!(analysis.least(), Least::Level(2..))
    });
    assert!(with_a_least_level > 300);
}

/// Ends in a loop that loses more with each round, or in one of the program's, which loses nothing.
fn looping_experiment(generator: &mut Generator) -> Experiment {
    let experiment = experiment(generator);
    let around = |result| {
        let half = || lam("x", None, |x| lam("y", None, |y| app(app(x(), x()), y())));
        app(app(half(), half()), result)
    };
    match generator.below(2) {
        0 => Experiment { context: around(experiment.context.clone()), ..experiment },
        _ => {
            let thunk = Type::function(Type::unit(), Type::unit());
            let endless = lam("x", Type::unit(), |_| {
                let again = lam("f", thunk, |f| lam("y", Type::unit(), |y| app(f(), y())));
                app(fix(thunk, again), unit())
            });
            let context = generator.hostile_context(thunk);
            Experiment::closed(&context, &endless, thunk, Dialect::PAPER)
        }
    }
}

#[test]
fn blame_is_what_the_literal_run_did() {
    let mut blamed = std::collections::BTreeMap::<_, u64>::new();
    for_seeds(600, |it| {
        let experiment = if it.below(2) == 0 { experiment(it) } else { looping_experiment(it) };
        let (table, text) = (tabulate(&experiment, CONDITIONS).unwrap(), show(&experiment.target()));
        let beyond = table.analysis.largest_need() + 2 + it.below(3);
        let beyond = LevelRow::At(experiment.at_level(beyond, &table.analysis, CONDITIONS).unwrap());
        for row in table.rows.iter().chain([&beyond]) {
            let LevelRow::At(at) = row else { continue };
            let Outcome::Diverges(proof) = at.run.outcome else { continue };
            let literal = match proof {
                Proof::Omega(Cause::InjectAtZero | Cause::ExtractAtZero)
                | Proof::Omega(Cause::Mismatch { found: Tag::Unk, .. } | Cause::Tested(_)) => "precision",
                Proof::Omega(Cause::Mismatch { .. } | Cause::EmulatedWrong) => "fault",
                Proof::Omega(Cause::Written) | Proof::SameState(_) | Proof::SameRedex(_) => "loop",
            };
            let said = match at.blame() {
                Some(Blame::Precision { .. }) => "precision",
                Some(Blame::Fault { .. }) => "fault",
                Some(Blame::Loop { .. }) => "loop",
                Some(Blame::Undecided { .. }) | None => "nothing",
            };
            assert_eq!(said, literal, "at {}: {text}", at.level);
            let is_late = table.analysis.loops() && at.level.depth() >= table.analysis.largest_need();
            *blamed.entry((said, is_late)).or_default() += u64::from(at.level != Precision::Exact);
        }
        true
    });
    for case in [("precision", false), ("precision", true), ("fault", false), ("loop", true)] {
        assert!(blamed[&case] > 50, "{blamed:?}");
    }
}

#[test]
fn the_story_tells_of_a_value_that_the_literal_run_loses() {
    let cut_by_downgrade = for_seeds(1500, |it| {
        let experiment = experiment(it);
        let analysis = experiment.analyse(CONDITIONS).unwrap();
        let (n, text) = (it.below(analysis.largest_need().max(1)), show(&experiment.target()));
        let story =
            analysis.story(&experiment.at_level(n, &analysis, CONDITIONS).unwrap(), CONDITIONS).unwrap();
        assert_eq!(story.is_some(), n < analysis.largest_need(), "at {n}: {text}");
        let (Some(story), literal) = (story, machine(&experiment.source(n))) else { return false };
        assert_eq!(story.path.len() as u64, n + 1, "each crossing costs one level, at {n}: {text}");
        if literal.ends().is_none()
            || matches!(literal.outcome, Outcome::Diverges(Proof::Omega(Cause::InjectAtZero)))
        {
            return false;
        }
        let lost = align(&experiment, n.into(), [0, literal.steps], CONDITIONS).unwrap().source.incidents;
        assert!(
            lost.iter().any(|it| it.border.is_none() && it.value.approximates(&story.shape)),
            "{} at {n}: {text}",
            story.shape
        );
        true
    });
    assert!(cut_by_downgrade > 300, "{cut_by_downgrade}");
}

#[test]
fn the_story_of_a_question_mark_tells_of_the_first_part_that_the_result_lacks() {
    let told = for_seeds(1500, |it| {
        let experiment = experiment(it);
        let analysis = experiment.analyse(CONDITIONS).unwrap();
        let (n, text) = (analysis.largest_need() + it.below(2), show(&experiment.target()));
        let (target, literal) = (machine(&experiment.target()), machine(&experiment.source(n)));
        let (Some(whole), Some(kept)) = (target.value(), literal.value()) else { return false };
        let (whole, kept) = (Shape::of(whole, Shape::LIMIT), Shape::decode(kept, n, Shape::LIMIT));
        let first = kept.pieces().iter().position(|piece| *piece == Piece::Unknown);
        let story =
            analysis.story(&experiment.at_level(n, &analysis, CONDITIONS).unwrap(), CONDITIONS).unwrap();
        assert_eq!(story.is_some(), first.is_some(), "at {n}: {text}");
        let (Some(story), Some(first)) = (story, first) else { return false };
        assert!(whole.pieces()[first..].starts_with(story.shape.pieces()), "{} at {n}: {text}", story.shape);
        assert_eq!(story.path.len() as u64, n + 1, "each crossing costs one level, at {n}: {text}");
        true
    });
    assert!(told > 100, "{told}");
}

#[test]
fn a_line_of_calls_ends_in_the_term_that_its_steps_do() {
    let opened = for_seeds(300, |it| {
        let mut reduction = Reduction::new(experiment(it).source(it.below(6)), Dialect::PAPER);
        let mut has_opened = false;
        while reduction.ended().is_none() && reduction.steps() < 2000 {
            let mut state = reduction.state().clone();
            let Some(Stretch { calls: Calls::Opened(calls), .. }) =
                pass_line(&mut reduction, CONDITIONS).unwrap()
            else {
                continue;
            };
            has_opened |= calls.len() > 1;
            if let End::Returns(value) | End::Loses(value) = &calls[0].end {
                state.replace_redex(value.clone());
                assert!(state.term().same_as(&reduction.state().term()), "{}", show(&state.term()));
            } else {
                assert_eq!(reduction.ended().unwrap().ends(), Some(false));
            }
        }
        has_opened
    });
    assert!(opened > 30, "{opened}");
}

#[test]
fn both_runs_take_the_shared_steps_in_one_order() {
    let long = for_seeds(600, |it| {
        let experiment = experiment(it);
        let n = it.below(7);
        let source = machine(&experiment.source(n));
        // Only written terms know which steps are the context's.
        let entry = format!(
            ":trace :back {}, {} at {n}",
            show(&experiment.context),
            show(&crate::paper::calculus::build::ascribe(
                experiment.program.term.clone(),
                experiment.program.source_type()
            ))
        );
        let reply = crate::Session::without_prelude().run(&format!(":set fuel 3000\n{entry}")).remove(1);
        let steps = |side: &str| {
            reply.json()["shared_steps"][side]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it["of"].clone())
                .collect::<Vec<_>>()
        };
        let (left, right) = (steps("target"), steps("source"));
        assert!(left.iter().zip(&right).all(|(a, b)| a == b), "{entry}");
        assert!(source.value().is_none() || source.steps > 3000 || left.len() == right.len(), "{entry}");
        right.len() > 3
    });
    assert!(long > 50);
}

#[test]
fn a_term_is_related_to_its_erasure() {
    let proved = for_seeds(400, |it| {
        let (source, ty) = program(it);
        let goal = Goal { target: erase(&source), source, ty: ty.into(), world: it.below(12) };
        let claim = Claim { scope: Vec::new(), hole: None, goal: goal.clone() };
        let question = RelationQuestion { claim, is_judgement: false };
        let verdicts = Direction::BOTH
            .map(|it| question.answer(goal.world, it, 300, CONDITIONS).unwrap().derivation.verdict);
        assert!(!verdicts.contains(&Standing::Fails), "{} in world {}", show(&goal.source), goal.world);
        verdicts == [Standing::Holds; 2]
    });
    assert!(proved > 200);
}

#[test]
fn the_exact_back_translation_does_what_the_target_does_in_linear_time() {
    let ended = for_seeds(1500, |it| {
        let experiment = experiment(it);
        let (target, text) = (machine(&experiment.target()), show(&experiment.target()));
        let source = crate::eval::run(&experiment.source(Precision::Exact), ROOMY).unwrap();
        let decoded = source.value().map(|value| Shape::decode(value, Precision::Exact, Shape::LIMIT));
        if target.ends().is_some() {
            assert!(decoded == target.value().map(|value| Shape::of(value, Shape::LIMIT)), "{text}");
        }
        if matches!(target.outcome, Outcome::Value(_) | Outcome::Wrong(_)) {
            assert!(source.ends().is_some() && source.steps <= 12 * (target.steps + 1), "{text}");
        }
        target.value().is_some()
    });
    assert!(ended > 300);
}
