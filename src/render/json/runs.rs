//! Runs, and the looks inside one: traces, steps and normal forms.

use std::borrow::Cow;

use serde::Serialize;

use super::encoder::{Encoder, TERM_NODES, TermFields};
use crate::eval::reading::Reading;
use crate::eval::traces::cursor::Stop;
use crate::eval::traces::trace::Trace;
use crate::eval::{Exhausted, Outcome, Run};
use crate::paper::calculus::{Lang, Language, Shape, Source, Type};
use crate::render::reports::runs::{opened, run_with_tag_names};
use crate::session::expecting::of_trial;
use crate::session::report::Inspection;
use crate::syntax::printer::term_word;

const TRACE_BYTES: usize = 4 << 20;

/// A long script is mostly runs, so the usual values are borrowed.
#[derive(Default, Serialize)]
pub struct RunFields {
    outcome: &'static str,
    steps: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    limit: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    value: Option<Cow<'static, str>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    cut: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    shape: Option<Cow<'static, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    decoded: Option<String>,
}

/// A run without its value.
pub fn ending<L: Language>(run: &Run<L>) -> RunFields {
    let is_too_large = matches!(run.outcome, Outcome::OutOfFuel(Exhausted::Memory | Exhausted::Nodes));
    let limit = is_too_large.then_some("memory");
    RunFields { outcome: run.outcome.name(), steps: run.steps, limit, ..RunFields::default() }
}

/// A run under the name of its language.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub enum InLanguage<T> {
    Source(T),
    Target(T),
}

impl<T> InLanguage<T> {
    fn new(language: Lang, fields: T) -> Self {
        match language {
            Lang::Source => InLanguage::Source(fields),
            Lang::Target => InLanguage::Target(fields),
        }
    }
}

#[derive(Serialize)]
#[serde(tag = "kind", content = "number", rename_all = "lowercase")]
pub enum NumeralFields {
    Church(usize),
    Data(usize),
}

impl NumeralFields {
    pub fn of(reading: Option<&Reading>) -> Option<Self> {
        match reading? {
            Reading::Church(n) => Some(NumeralFields::Church(*n)),
            Reading::Data(n) => Some(NumeralFields::Data(*n)),
            Reading::ChurchUpToEta(_) | Reading::Bools { .. } => None,
        }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum InspectionFields {
    Expanded(TermFields),
    Tried(InLanguage<TrialFields>),
    Normal {
        #[serde(flatten)]
        run: RunFields,
        #[serde(flatten)]
        term: Option<TermFields>,
        #[serde(skip_serializing_if = "Option::is_none")]
        numeral: Option<NumeralFields>,
    },
    Trace {
        trace: Vec<StepFields>,
        from: u64,
        complete: bool,
        #[serde(flatten)]
        run: InLanguage<RunFields>,
    },
    Stepped {
        step: u64,
        next: Option<&'static str>,
        #[serde(flatten)]
        term: TermFields,
        #[serde(flatten)]
        run: Option<InLanguage<RunFields>>,
    },
}

#[derive(Serialize)]
pub struct TrialFields {
    verdict: &'static str,
    context: String,
    runs: [RunFields; 2],
}

#[derive(Serialize)]
pub struct StepFields {
    rule: &'static str,
    #[serde(flatten)]
    after: TermFields,
}

impl Encoder<'_> {
    pub fn run<L: Language>(&self, run: &Run<L>) -> RunFields {
        let Some(value) = run.value().map(opened) else { return ending(run) };
        if let Some(word) = term_word(value).filter(|_| value.is_value()) {
            return RunFields { value: Some(word.into()), shape: Some(word.into()), ..ending(run) };
        }
        let (printed, shape) = (self.printed(value), Shape::of(value, Shape::LIMIT).to_string());
        RunFields {
            value: Some(printed.text().into()),
            cut: printed.is_cut,
            shape: Some(shape.into()),
            ..ending(run)
        }
    }

    pub fn typed_run(&self, run: &Run<Source>, ty: Type) -> RunFields {
        let decoded = |(value, n)| Shape::decode(value, n, Shape::LIMIT).to_string();
        let tagged = self.run(&run_with_tag_names(run, ty, TERM_NODES as usize));
        RunFields { decoded: run.value().zip(ty.uval_level()).map(decoded), ..tagged }
    }

    fn named_run<L: Language>(&self, run: &Run<L>) -> InLanguage<RunFields> {
        InLanguage::new(L::LANG, self.run(run))
    }

    pub fn inspection<L: Language>(&self, inspection: &Inspection<L>) -> InspectionFields {
        match inspection {
            Inspection::Expanded(term) => InspectionFields::Expanded(self.term(term)),
            Inspection::Normal(run, reading) => InspectionFields::Normal {
                run: ending(run),
                term: run.value().map(|term| self.term(term)),
                numeral: NumeralFields::of(reading.as_ref()),
            },
            Inspection::Tried { context, runs } => {
                let (verdict, context) = (of_trial(runs).name(), self.term(context).term);
                let trial = TrialFields { verdict, context, runs: runs.each_ref().map(|it| self.run(it)) };
                InspectionFields::Tried(InLanguage::new(L::LANG, trial))
            }
            Inspection::Trace(trace) => self.trace(trace),
            Inspection::Stepped { stop: Stop { position, run, .. }, .. } => InspectionFields::Stepped {
                step: position.steps,
                next: position.next.map(|rule| rule.name()),
                term: self.term(&position.state.term()),
                run: run.as_ref().map(|run| self.named_run(run)),
            },
        }
    }

    fn trace<L: Language>(&self, trace: &Trace<L>) -> InspectionFields {
        let (mut steps, mut bytes) = (Vec::new(), 0);
        for (rule, state) in &trace.steps {
            let after = self.term(&state.term());
            bytes += after.term.len() + state.depth();
            steps.push(StepFields { rule: rule.name(), after });
            if bytes > TRACE_BYTES {
                break;
            }
        }
        let complete = trace.first + steps.len() as u64 >= trace.run.steps;
        InspectionFields::Trace { trace: steps, from: trace.first, complete, run: self.named_run(&trace.run) }
    }
}
