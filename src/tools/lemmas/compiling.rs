//! The statements about the languages, the relations and the compiler: sections 2 to 4, and the proof of 6.1.

use super::trial::{Indices, Observation, Query, Tested, Trial, shape};
use crate::eval::State;
use crate::paper::calculus::build::{abstraction, app, binder, hole, var};
use crate::paper::calculus::typing::{Scope, has_type};
use crate::paper::calculus::{Source, Target, Term, Type};
use crate::paper::compiler;
use crate::tools::relations::{Direction, Standing};

const TYPED_STEPS: u64 = 40;

pub fn type_safety(Trial { case, conditions, .. }: Trial) -> Tested {
    let (mut term, mut finding) = (case.t.clone(), Observation::Vacuous);
    for _ in 0..conditions.fuel.min(TYPED_STEPS) {
        let mut state = State::new(term.clone(), conditions.dialect);
        match state.step().map(|_| state.term()) {
            None if term.is_value() => break,
            Some(next) if has_type(&next, case.ty) => (term, finding) = (next, Observation::Held),
            _ => {
                let entries = vec![":source :trace t".into()];
                return Ok(Observation::Broken { what: "a step is stuck, or loses the type", entries });
            }
        }
    }
    Ok(finding)
}

/// By lemma 4.3 related terms stay related in K, so there the lemma also tests what `holds` foresaw.
pub fn adequacy(trial @ Trial { case, .. }: Trial) -> Tested {
    let index @ Indices { direction, world } = trial.index();
    let (u, text) =
        if case.form == 0 { (compiler::erase(&case.t), "erase(t)") } else { (case.u.clone(), "u") };
    let question = Query::new(case.t.clone(), u.clone(), case.ty, format!("t, {text} : T"));
    if trial.ask(&question, index)?.derivation.verdict != Standing::Holds {
        return Ok(Observation::Vacuous);
    }
    let mut finding = Observation::Vacuous;
    for (context, written) in [(hole(), "[]"), (case.k.clone(), "K")] {
        let source = trial.run(&context.plug(&case.t))?;
        let target = trial.run(&compiler::erase(&context).plug(&u))?;
        let fates = [(source.ends(), source.steps), (target.ends(), target.steps)];
        let [(ends, steps), (other, other_steps)] =
            if direction == Direction::Below { fates } else { [fates[1], fates[0]] };
        // A value ends whatever the relation says.
        let other = other.filter(|ends| !ends || other_steps > 0);
        if let (Some(true), true, Some(other_ends)) = (ends, steps <= world, other) {
            let what = "they are related, and one ends within the world's steps, but the other never does";
            finding = finding.and(Observation::of(other_ends, what, || {
                let runs = [format!(":source {written}[t]"), format!(":target erase({written})[{text}]")];
                [question.entry(world)].into_iter().chain(runs).collect()
            }));
        }
    }
    Ok(finding)
}

impl Trial<'_> {
    /// `K[t]` beside `erase(K)[u]`, where `texts` is how to write t and u.
    pub(super) fn agree_in_context(self, t: &Term<Source>, u: &Term<Target>, texts: [&str; 2]) -> Tested {
        let (source, target) = (self.case.k.plug(t), compiler::erase(&self.case.k).plug(u));
        self.agree(
            &source,
            &target,
            [&format!(":source K[{}]", texts[0]), &format!(":target erase(K)[{}]", texts[1])],
        )
    }

    /// That `translate`, which `write` spells, preserves the meaning of a closed term and of an open one.
    fn preserves(
        self,
        translate: impl Fn(&Term<Source>) -> Term<Target>,
        write: impl Fn(&str) -> String,
    ) -> Tested {
        let (case, open) = (self.case, app(self.case.f.clone(), var(0)));
        let question =
            Query::new(open.clone(), translate(&open), case.ty, format!("x: S |- f x, {} : T", write("f x")));
        let closed = self.agree_in_context(&case.t, &translate(&case.t), ["t", &write("t")])?;
        Ok(closed.and(self.related(question.assuming("x", case.import), self.index())?))
    }
}

pub fn erase(trial @ Trial { case, .. }: Trial) -> Tested {
    let terms = trial.preserves(compiler::erase, |t| format!("erase({t})"))?;
    // Shrinking may leave K with another type than the Unit that it is generated at.
    let whole = Scope::around_hole(case.ty).type_of(&case.k);
    let Some((ty, written)) =
        [(Type::unit(), "Unit"), (case.ty, "T")].into_iter().find(|(ty, _)| whole == Some(*ty))
    else {
        return Ok(terms);
    };
    if case.form >= 2 {
        return Ok(terms);
    }
    let question = if case.form == 0 {
        let text = format!("K, erase(K) : T -> {written}");
        Query::new(case.k.clone(), compiler::erase(&case.k), ty, text).with_hole(case.ty)
    } else {
        let context = abstraction(binder("w"), Some(case.import), case.k.clone());
        let text = format!("\\w: S. K, erase(\\w: S. K) : w: S, T -> S -> {written}");
        let question =
            Query::new(context.clone(), compiler::erase(&context), Type::function(case.import, ty), text);
        question.with_hole(case.ty).capturing("w", case.import)
    };
    Ok(terms.and(trial.related(question, trial.index())?))
}

/// The related terms of the premise are a term and its erasure.
pub fn wrappers(trial @ Trial { case, .. }: Trial) -> Tested {
    let (wrapper, name) = [(compiler::protect as fn(_, _) -> _, "protect"), (compiler::confine, "confine")]
        [case.form as usize % 2];
    trial.preserves(
        |t| app(wrapper(case.ty, trial.variant()), compiler::erase(t)),
        |t| format!("{name}[T] erase({t})"),
    )
}

pub fn compile(trial @ Trial { case, .. }: Trial) -> Tested {
    trial.preserves(|t| compiler::compile(t, case.ty, trial.variant()), |t| format!("compile({t})"))
}

/// Read backwards, as in the proof: a context that tells two terms apart does so once all is compiled.
/// The theorem itself would allow any other λu context to.
pub fn reflection(trial @ Trial { case, .. }: Trial) -> Tested {
    let mut finding = Observation::Vacuous;
    for (context, written) in [(hole(), "[]"), (case.k.clone(), "K")] {
        let sources = [trial.run(&context.plug(&case.t))?, trial.run(&context.plug(&case.t2))?];
        if sources.iter().any(|run| run.ends().is_none()) || shape(&sources[0]) == shape(&sources[1]) {
            continue;
        }
        let context = compiler::erase(&context);
        let compiled = |t| trial.run(&context.plug(&compiler::compile(t, case.ty, trial.variant())));
        let targets = [compiled(&case.t)?, compiled(&case.t2)?];
        if targets.iter().all(|run| run.ends().is_some()) {
            let what = "a context tells t from t2, but its erasure does not tell their compilations apart";
            finding = finding.and(Observation::of(shape(&targets[0]) != shape(&targets[1]), what, || {
                let sources = ["t", "t2"].map(|t| format!(":source {written}[{t}]"));
                [sources, ["t", "t2"].map(|t| format!(":target erase({written})[compile({t})]"))].concat()
            }));
        }
    }
    Ok(finding)
}
