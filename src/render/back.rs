//! `:back` and `:replay`: a context beside its back-translation.

use super::page::{Line, Style};
use super::runs::{retagged, style_of, summary};
use super::sheet::{Sheet, counted};
use crate::calculus::{Language, Shape, Type};
use crate::eval::{Outcome, Run};
use crate::session::report::BackRun;
use crate::theory::level::{Analysis, AtLevel, Blame, Least};
use crate::theory::replay::Replay;

impl Sheet<'_> {
    pub fn back(&mut self, BackRun { target, source, analysis }: &BackRun) {
        self.label_width(5);
        self.outcome(target, "compiled");
        // When both runs fail for one reason, the blame below gives it.
        let is_blamed = matches!(source.predicted, Some(Err(Blame::Fault { .. } | Blame::Loop { .. })));
        if !is_blamed && (target.ends().is_some() || source.run.ends().is_some()) {
            self.reason(target, None);
        }
        let shown = retagged(&source.run, Type::uval(source.level), self.nodes_allowed() as usize);
        self.outcome(&shown, &format!("back-translated at level {}", source.level));
        self.explain_level(source, analysis);
        self.least(analysis, None);
        if target.ends() == Some(true) && analysis.least() == Least::Never {
            self.say("note", "the target ends only because the compiler is broken: the back-translation follows the paper's");
        }
    }

    /// What a back-translation's value means, or why it has none.
    pub fn explain_level(&mut self, at: &AtLevel, analysis: &Analysis) {
        match (&at.run.outcome, &at.predicted) {
            (Outcome::Value(value), _) => self.decoded(&Shape::decode(value, at.level, Shape::LIMIT)),
            (Outcome::OutOfFuel(exhausted), Some(prediction)) => {
                self.exhaustion(*exhausted);
                let fate = match prediction {
                    Ok(shape) => format!("ends, in a value that means {}", self.inline_shape(shape, 50)),
                    Err(_) => "diverges".to_owned(),
                };
                self.announce(
                    "~",
                    "predicted",
                    Style::Doubtful,
                    &format!(" from one run of the target: it {fate}"),
                );
                at.blame().inspect(|blame| self.blame(blame, analysis));
            }
            (_, Some(Err(blame))) => self.blame(blame, analysis),
            _ => self.reason(&at.run, None),
        }
        if at.predicted.as_ref().is_some_and(|predicted| at.run.ends() == Some(predicted.is_err())) {
            self.say("note", "the analysis, which is not proved, predicted otherwise: trust the run");
        }
    }

    pub fn least(&mut self, analysis: &Analysis, proofs_level: Option<u64>) {
        let proof = proofs_level.map_or(String::new(), |n| format!("; the proof would pick {n}"));
        match analysis.least() {
            Least::Level(n) => self.announce(
                "least",
                &format!("level {n}"),
                Style::Strong,
                &format!(" is the least that works{proof}"),
            ),
            Least::Never => {
                let whose = if self.session.environment.flaw.is_some() { "the paper's" } else { "the" };
                let is_fault = matches!(analysis.failure(), Some(Blame::Fault { .. }));
                let fate = if is_fault { "goes wrong" } else { "diverges" };
                self.announce(
                    "least",
                    "no level",
                    Style::Strong,
                    &format!(" is enough, since {whose} target {fate}"),
                );
            }
            Least::Unknown => {
                let bound = analysis.largest_need();
                self.announce(
                    "least",
                    "unknown",
                    Style::Doubtful,
                    &format!(", since the target is out of fuel; at least {bound}"),
                );
            }
        }
    }

    pub fn replay(&mut self, replay: &Replay) {
        self.label_width(2);
        self.proof_line("C[compile(a)]", &replay.targets[0], None);
        let Some(sources) = &replay.sources else {
            self.proof_line("C[compile(b)]", &replay.targets[1], None);
            self.blank();
            return self.say(
                "",
                match replay.targets.each_ref().map(Run::ends) {
                    [None, _] => "The proof needs the first run to end. `:set fuel N` allows more steps.",
                    [_, Some(true)] => "The proof starts from a run that ends, so swap a and b.",
                    _ => "The proof starts from a run that ends, so it has nothing to say of this context.",
                },
            );
        };
        let (n, broken) = (sources[0].0.level, replay.broken_implication());
        let implications = [
            format!(
                "pick n = {n}, above the {}; at that level the back-translation is precise (lemma 5.12, ≳)",
                counted(replay.targets[0].steps, "step")
            ),
            "if a and b are equivalent in λτ, this typed context cannot tell them apart".to_owned(),
            "at any level the back-translation is conservative (lemma 5.12, ≲)".to_owned(),
        ];
        for (number, implication) in (1..).zip(implications) {
            match broken == Some(number) {
                true => self.announce("⇓", "breaks here:", Style::Bad, &format!(" {implication}")),
                false => self.row("⇓", self.wrap(Line::default(), &implication, Style::Faint, self.room())),
            }
            match sources.get(number - 1) {
                Some((at, _)) => self.proof_line(
                    &format!("backtranslate[τ,{n}](C)[{}]", ["a", "b"][number - 1]),
                    &at.run,
                    at.ends(),
                ),
                None => self.proof_line("C[compile(b)]", &replay.targets[1], None),
            }
        }
        self.blank();
        self.say("", match broken {
            Some(2) => "So a and b are not equivalent: the back-translation is a λτ context that tells them apart.",
            Some(_) => "This step of the proof rests on the definition that is broken.",
            None if replay.chain().contains(&None) => "A run is out of fuel, so the chain is not complete. `:set fuel N` allows more steps.",
            None => "Each implication held: this context does not tell the compiled terms apart.",
        });
        if let Some((at, analysis)) = broken.and_then(|number| sources.get(number - 1)) {
            self.label_width(3);
            at.blame().inspect(|blame| self.blame(blame, analysis));
        }
    }

    /// `known` is whether the term ends, and whether that is only a prediction.
    fn proof_line<L: Language>(&mut self, term: &str, run: &Run<L>, known: Option<(bool, bool)>) {
        let (fate, style) = match known {
            Some((ends, true)) => (
                format!("~ predicted to {} (the run is out of fuel)", if ends { "end" } else { "diverge" }),
                Style::Doubtful,
            ),
            _ => (summary(run), style_of(&run.outcome)),
        };
        let block = self.wrap(self.line(term, Style::Code(L::LANG)), &format!(" {fate}"), style, self.room());
        self.row(&L::LANG.to_string(), block);
    }
}
