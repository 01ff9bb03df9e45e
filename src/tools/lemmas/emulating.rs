//! The statements about the back-translation: section 5, and the least level.
//!
//! Where a lemma assumes two related terms, they are a term and the paper's erasure of it (lemma 4.2),
//! or a term and the paper's emulation of it (lemma 5.7).

use super::trial::{Condition, Observation, Query, Tested, Trial, shape};
use crate::eval::Run;
use crate::paper::backtranslation::{self, emulate};
use crate::paper::calculus::build::{self, abstraction, app, binder, hole, inj, unit, var};
use crate::paper::calculus::{Level, Precision, Shape, Side, Source, Target, Term, Variant};
use crate::paper::compiler::{self, erase};
use crate::tools::levels::{Experiment, proofs_level};
use crate::tools::relations::{Pseudo, Standing};

/// A term to put on one side of a relation: closed, or open in one variable x.
struct Sample<T> {
    term: T,
    text: &'static str,
    /// The type of x, and how to write it.
    variable: Option<(Pseudo, String)>,
}

impl<T> Sample<T> {
    /// The text, as an argument.
    fn operand(&self) -> String {
        if self.variable.is_some() { format!("({})", self.text) } else { self.text.to_owned() }
    }

    fn question(
        &self,
        source: Term<Source>,
        target: Term<Target>,
        ty: impl Into<Pseudo>,
        text: String,
    ) -> Query {
        match &self.variable {
            Some((x, written)) => {
                Query::new(source, target, ty, format!("x: {written} |- {text}")).assuming("x", x.clone())
            }
            None => Query::new(source, target, ty, text),
        }
    }
}

impl Trial<'_> {
    fn typed_sample(self) -> Sample<Term<Source>> {
        let case = self.case;
        match case.form {
            0 => Sample {
                term: app(case.f.clone(), var(0)),
                text: "f x",
                variable: Some((case.import.into(), "S".into())),
            },
            _ => Sample { term: case.t.clone(), text: "t", variable: None },
        }
    }

    /// `x` is the pseudo-type of the variable, should there be one.
    fn untyped_sample(self, x: (Pseudo, String)) -> Sample<Term<Target>> {
        match self.case.form {
            0 => Sample { term: app(self.case.g.clone(), var(0)), text: "g x", variable: Some(x) },
            _ => Sample { term: self.case.u.clone(), text: "u", variable: None },
        }
    }

    /// The d of `upgrade[m,d]`, from 0 to 3.
    fn distance(self) -> Level {
        self.case.world % 4
    }
}

fn decoded(run: &Run<Source>, n: Level) -> Option<Shape> {
    run.value().map(|value| Shape::decode(value, n, Shape::LIMIT))
}

pub fn up_down(trial @ Trial { case, .. }: Trial) -> Tested {
    let (n, d) = (case.level + 1, trial.distance());
    let (value, context) = (emulate(n, &case.u, trial.variant()), emulate(n, &case.c, trial.variant()));
    let round_trip = app(
        backtranslation::downgrade(n, d, trial.variant()),
        app(backtranslation::upgrade(n, d, trial.variant()), value.clone()),
    );
    let entry = |filling: String| format!(":source emulate[{n}](C)[{filling}]");
    let u = format!("emulate[{n}](u)");
    let entries = [entry(u.clone()), entry(format!("downgrade[{n},{d}] (upgrade[{n},{d}] {u})"))];
    trial.agree(&context.plug(&value), &context.plug(&round_trip), [&entries[0], &entries[1]])
}

pub fn upgrade(trial: Trial) -> Tested {
    regrade(trial, "upgrade", backtranslation::upgrade, [0, trial.distance()])
}

pub fn downgrade(trial: Trial) -> Tested {
    regrade(trial, "downgrade", backtranslation::downgrade, [trial.distance(), 0])
}

/// `convert` takes an emulation from the level `from` above m to the level `to` above m.
fn regrade(
    trial: Trial,
    name: &str,
    convert: fn(Level, Level, Variant) -> Term<Source>,
    [from, to]: [Level; 2],
) -> Tested {
    let condition @ Condition { level: m, .. } = trial.condition(1);
    let (u, (ty, written), d) =
        (trial.untyped_sample(condition.emul_dv(from)), condition.emul_dv(to), from + to);
    let text = format!("{name}[{m},{d}] emulate[{}]({u}), {u} : {written}", m + from, u = u.text);
    trial.related(
        u.question(
            app(convert(m, d, trial.variant()), emulate(m + from, &u.term, trial.variant())),
            u.term.clone(),
            ty,
            text,
        ),
        condition.index,
    )
}

pub fn emulation(trial @ Trial { case, .. }: Trial) -> Tested {
    let condition @ Condition { level: m, .. } = trial.condition(1);
    let (ty, written) = condition.emul_dv(0);
    let emulate = |term: &_| emulate(m, term, trial.variant());
    let question = match case.form {
        1 if case.world.is_multiple_of(2) => {
            let text = format!("emulate[{m}](C), C : {written} -> {written}");
            Query::new(emulate(&case.c), case.c.clone(), ty.clone(), text).with_hole(ty)
        }
        1 => {
            let context = abstraction(binder("w"), None, case.c.clone());
            let text = format!("emulate[{m}](\\w. C), \\w. C : w: {written}, {written} -> {written}");
            Query::new(emulate(&context), context, ty.clone(), text).with_hole(ty.clone()).capturing("w", ty)
        }
        _ => {
            let u = trial.untyped_sample(condition.emul_dv(0));
            let (whole, text) = match u.variable {
                Some(_) => (u.term.clone(), u.text),
                None => (case.c.plug(&u.term), "C[u]"),
            };
            u.question(emulate(&whole), whole, ty, format!("emulate[{m}]({text}), {text} : {written}"))
        }
    };
    trial.related(question, condition.index)
}

pub fn inject(trial @ Trial { case, .. }: Trial) -> Tested {
    let condition @ Condition { level: m, .. } = trial.condition(0);
    let (t, (ty, written), variant) = (trial.typed_sample(), condition.emul_dv(0), trial.variant());
    let source = app(backtranslation::inject(case.ty, m, variant), t.term.clone());
    let target = app(compiler::protect(case.ty, variant), erase(&t.term));
    let text = format!("inject[T,{m}] {}, protect[T] erase({}) : {written}", t.operand(), t.text);
    trial.related(t.question(source, target, ty, text), condition.index)
}

pub fn extract(trial @ Trial { case, .. }: Trial) -> Tested {
    let confined = |u| app(compiler::confine(case.ty, trial.variant()), u);
    let extracted = |m, u: &Term<Target>| {
        app(backtranslation::extract(case.ty, m, trial.variant()), emulate(m, u, trial.variant()))
    };
    let m = trial.run(&erase(&case.k).plug(&confined(case.u.clone())))?.steps + 10;
    let texts = [&format!("extract[T,{m}] emulate[{m}](u)"), "confine[T] u"];
    let in_context = trial.agree_in_context(&extracted(m, &case.u), &confined(case.u.clone()), texts)?;

    // The lemma allows m = n, but there lemma 5.7 does not grant the premise, so it is put to the relation.
    let mut condition = trial.condition(0);
    let (u, (ty, _)) = (trial.untyped_sample(condition.emul_dv(0)), condition.emul_dv(0));
    let premise =
        u.question(emulate(condition.level, &u.term, trial.variant()), u.term.clone(), ty, String::new());
    if condition.is_precise && trial.ask(&premise, condition.index)?.derivation.verdict != Standing::Holds {
        condition = trial.condition(1);
    }
    let (m, u) = (condition.level, trial.untyped_sample(condition.emul_dv(0)));
    let text = format!("extract[T,{m}] emulate[{m}]({}), confine[T] {} : T", u.text, u.operand());
    let question = u.question(extracted(m, &u.term), confined(u.term.clone()), case.ty, text);
    Ok(in_context.and(trial.related(question, condition.index)?))
}

/// With m > n. The paper prints m ≥ n, which is false at m = n = 0.
pub fn backtranslate(trial @ Trial { case, .. }: Trial) -> Tested {
    let condition @ Condition { level: m, .. } = trial.condition(1);
    let (t, (ty, written), variant) = (trial.typed_sample(), condition.emul_dv(0), trial.variant());
    let around = Experiment::closed(&case.c, &hole(), case.ty, trial.conditions.dialect);
    let source = around.source(m).plug(&t.term);
    let target = case.c.plug(&app(compiler::protect(case.ty, variant), erase(&t.term)));
    let text = format!("backtranslate[T,{m}](C)[{t}], C[protect[T] erase({t})] : {written}", t = t.text);
    trial.related(t.question(source, target, ty, text), condition.index)
}

/// An experiment, its target term, and the start of the `:back` entry that repeats it.
pub struct Arrangement {
    pub experiment: Experiment,
    pub target: Term<Target>,
    pub entry: &'static str,
}

pub fn closed(trial @ Trial { case, .. }: Trial) -> Arrangement {
    Arrangement {
        experiment: Experiment::closed(&case.c, &case.t, case.ty, trial.conditions.dialect),
        target: case.c.plug(&compiler::compile(&case.t, case.ty, trial.variant())),
        entry: ":back C, t",
    }
}

pub fn conservative(trial: Trial, Arrangement { experiment, target, entry }: Arrangement) -> Tested {
    let n = trial.case.level + 1;
    let Some(approximation) = decoded(&trial.run(&experiment.source(n))?, n) else {
        return Ok(Observation::Vacuous);
    };
    let target = trial.run(&target)?;
    let is_faithful = shape(&target).is_some_and(|whole| approximation.approximates(&whole));
    let what = "the back-translation ends in a value that the target does not reach";
    Ok(target.ends().map_or(Observation::Vacuous, |_| {
        Observation::of(is_faithful, what, || vec![format!("{entry} at {n}")])
    }))
}

pub fn precise(trial: Trial, Arrangement { experiment, target, entry }: Arrangement) -> Tested {
    // A broken compiler takes fewer steps, and that alone should not count against it.
    let slack = if trial.variant().is_changed() { 10 } else { 0 };
    let Some(n) = proofs_level(&trial.run(&target)?).map(|n| n + slack) else {
        return Ok(Observation::Vacuous);
    };
    let source = trial.run(&experiment.source(n))?;
    let what = "the target ends, but the back-translation diverges";
    Ok(source
        .ends()
        .map_or(Observation::Vacuous, |ends| Observation::of(ends, what, || vec![format!("{entry} at {n}")])))
}

/// The introduction's claim, which holds of every run, and not only of those that end.
pub fn exact(trial: Trial) -> Tested {
    let Arrangement { experiment, target, entry } = closed(trial);
    let (source, target) = (trial.run(&experiment.source(Precision::Exact))?, trial.run(&target)?);
    if source.ends().is_none() || target.ends().is_none() {
        return Ok(Observation::Vacuous);
    }
    let decoded = source.value().map(|value| Shape::decode(value, Precision::Exact, Shape::LIMIT));
    let what = "the exact back-translation does not do what the target does";
    Ok(Observation::of(decoded == shape(&target), what, || vec![format!("{entry} at exact")]))
}

/// The context, with its program carried through `rounds` of a recursion on the way in, and the entry for that.
fn carried(Arrangement { experiment, .. }: Arrangement, rounds: u64) -> (Experiment, String) {
    // From inside an arm, the variables are its own, p, n and r.
    let arms = [(binder("_"), var(1)), (binder("m"), app(app(var(3), var(0)), var(1)))];
    let step = ["r", "n", "p"]
        .into_iter()
        .rfold(build::case(var(1), None, arms), |body, x| abstraction(binder(x), None, body));
    let count = (0..rounds).fold(inj(Side::Left, None, unit()), |n, _| inj(Side::Right, None, n));
    let context = experiment.context.plug(&app(app(app(compiler::z(false), step), count), hole()));
    let count = "inr ".repeat(rounds as usize);
    let entry =
        format!(":back C[fix (\\r n p. case n of inl _ => p | inr m => r m p)\n  ({count}inl unit) []], t");
    (Experiment { context, ..experiment }, entry)
}

/// One case in eight has a long recursion, whose steps can only be counted.
pub fn least_level(trial @ Trial { conditions, case, .. }: Trial) -> Tested {
    let is_long = case.form == 0 && case.level < 4;
    let (experiment, entry) = match closed(trial) {
        arrangement if is_long => carried(arrangement, case.world),
        Arrangement { experiment, entry, .. } => (experiment, entry.to_owned()),
    };
    let analysis = experiment.analyse(conditions)?;
    let mut finding = Observation::Vacuous;
    let (least, full) = (analysis.largest_need(), analysis.least_full_level());
    let whole = shape(&trial.run(&experiment.target())?).filter(|_| trial.variant().is_paper());
    for n in (least.saturating_sub(1)..least + 2)
        .chain(full.into_iter().flat_map(|full| full - 1..=full).filter(|n| *n > least + 1))
    {
        if let (Some(literal), Some(predicted)) = (trial.count(&experiment.source(n))?, analysis.predict(n)) {
            let result = literal.value.map(|value| Shape::decode(&value, n, Shape::LIMIT));
            let is_full_when_said =
                whole.is_none() || (result == whole) == full.is_some_and(|full| n >= full);
            let (is_right, what) =
                (result == predicted.ok() && is_full_when_said, "the analysis predicts another result");
            finding = finding.and(Observation::of(is_right, what, || vec![format!("{entry} at {n}")]));
        }
    }
    Ok(finding)
}
