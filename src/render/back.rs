//! `:back`: a context beside its back-translation.

use super::page::{Line, Style};
use super::runs::{opened, run_with_tag_names};
use super::writer::PageWriter;
use crate::eval::machine::Story;
use crate::eval::{Outcome, Run};
use crate::paper::calculus::{Lang, Piece, Precision, Shape, Source, Target, Type};
use crate::session::Settings;
use crate::session::report::BackRun;
use crate::tools::levels::{Analysis, AtLevel, Blame, Least};

/// The most lines of a back-translation's value, unless `nodes` is set.
const VALUE_LINES: usize = 6;

impl PageWriter<'_> {
    pub fn back(&mut self, BackRun { target, source, analysis, story, has_recursion }: &BackRun) {
        self.label_width(5);
        self.target_outcome(target);
        // When both runs fail for one reason, the blame below gives it.
        let is_blamed = matches!(source.blame(), Some(Blame::Fault { .. } | Blame::Loop { .. }));
        if !is_blamed && (target.ends().is_some() || source.run.ends().is_some()) {
            self.reason(target, None);
        }
        let shown = run_with_tag_names(&source.run, Type::uval(source.level), self.nodes_allowed() as usize);
        self.source_outcome(&shown, source.level);
        self.explain_level(source, analysis, story.as_ref());
        self.least(analysis, None);
        self.recursion_note(*has_recursion);
        if target.ends() == Some(true) && analysis.least() == Least::Never {
            self.say("note", "the target ends only because the compiler is changed: the back-translation follows the paper's");
        }
    }

    /// Short data is spelled as `means` spells it, with a bracket for each pair, so that the two can be compared.
    pub fn target_outcome(&mut self, run: &Run<Target>) {
        let shape = run.value().map(|value| Shape::of(value, self.nodes_allowed() as usize));
        let is_data =
            |shape: &Shape| !shape.pieces().iter().any(|it| matches!(it, Piece::Function | Piece::Cut));
        let text = shape.filter(is_data).map(|shape| self.inline_shape(&shape, 2 * self.room()));
        match text.filter(|text| text.chars().count() <= self.room()) {
            Some(text) => self.outcome_as(vec![Line::new(text, Style::Code(Lang::Target))], run, "compiled"),
            None => self.outcome(run, "compiled"),
        }
    }

    /// A function comes back inside its conversions, which would push the entry off the screen.
    fn source_outcome(&mut self, run: &Run<Source>, level: Precision) {
        let remark = level
            .level()
            .map_or("back-translated exactly".to_owned(), |n| format!("back-translated at level {n}"));
        let Some(value) = run.value().filter(|_| self.session.settings.nodes == Settings::default().nodes)
        else {
            return self.outcome(run, &remark);
        };
        let print = |nodes| self.printer(self.room()).term(opened(value), nodes);
        let fitting =
            [self.nodes_allowed(), 48, 24].into_iter().map(print).find(|it| it.lines.len() <= VALUE_LINES);
        let printed = fitting.unwrap_or_else(|| print(12));
        let block = self.block(printed);
        self.outcome_as(block, run, &remark);
    }

    /// What a back-translation's value means, or why it has none.
    fn explain_level(&mut self, at: &AtLevel, analysis: &Analysis, story: Option<&Story>) {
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
                at.blame().inspect(|blame| self.blame(blame, analysis, story));
            }
            _ if let Some(blame) = at.blame() => self.blame(blame, analysis, story),
            _ => self.reason(&at.run, None),
        }
        if let (Some(story), Some(Ok(shape))) = (story, &at.predicted) {
            self.story_of_unknown(story, shape, analysis);
        }
        if at.predicted.as_ref().is_some_and(|predicted| at.run.ends() == Some(predicted.is_err())) {
            self.say("note", "the analysis, which is not proved, predicted otherwise: trust the run");
        }
    }

    pub fn least(&mut self, analysis: &Analysis, proofs_level: Option<u64>) {
        let proof = proofs_level.map_or(String::new(), |n| format!("; the proof would pick {n} (steps + 1)"));
        match analysis.least() {
            Least::Level(n) => {
                let claim = match analysis.least_full_level().filter(|full| *full > n) {
                    Some(full) => format!("ends, and level {full} the least that keeps the whole result"),
                    None => "works".to_owned(),
                };
                self.announce(
                    "least",
                    &format!("level {n}"),
                    Style::Strong,
                    &format!(" is the least that {claim}{proof}"),
                );
                if analysis.has_function_in_result() {
                    self.aside("A context that goes on to call a `fun` may need a higher level.");
                }
            }
            Least::Never => {
                let whose = if self.session.environment.variant.is_changed() { "the paper's" } else { "the" };
                let is_fault = matches!(analysis.failure(), Some(Blame::Fault { .. }));
                let fate = if is_fault { "goes wrong" } else { "diverges" };
                self.announce(
                    "least",
                    "no level",
                    Style::Strong,
                    &format!(" is enough, since {whose} target {fate}"),
                );
            }
            Least::Inapplicable if self.session.settings.any_unit => self.announce(
                "least",
                "unknown",
                Style::Doubtful,
                ": under `unit any`, section 5's back-translation does not follow the target",
            ),
            Least::Inapplicable => self.announce(
                "least",
                "unknown",
                Style::Doubtful,
                ": the analysis describes the paper's `inject` and `extract`, not these",
            ),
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
}
