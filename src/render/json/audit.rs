//! `:audit` and `:check`, with their witnesses as entries to paste back.

use crate::paper::clauses::Head;
use serde::Serialize;

use super::encoder::Encoder;
use crate::eval::Run;
use crate::paper::calculus::{Language, Level, Shape, Term};
use crate::render::reports::audit::Shown;
use crate::render::reports::checks;
use crate::render::reports::pasting::{BUDGET, Offer, evidently, whole_type};
use crate::syntax::printer::Printer;
use crate::tools::audit::{Audit, AuditPart, Disagreement};
use crate::tools::lemmas::Checked;

#[derive(Serialize)]
pub struct CheckFields {
    lemma: &'static str,
    from: &'static str,
    tried: u64,
    exercised: u64,
    counterexample: Option<Vec<String>>,
}

#[derive(Serialize)]
pub struct AuditFields {
    seed: u64,
    correctness: PartFields,
    preservation: PartFields,
    reflection: PartFields,
    proof: PartFields,
    conservative: PartFields,
    precise: PartFields,
}

#[derive(Serialize)]
struct PartFields {
    #[serde(flatten)]
    witness: Option<WitnessFields>,
    verdict: &'static str,
    trials: u64,
    depth: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    entries: Option<Vec<String>>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum WitnessFields {
    Miscompilation {
        r#type: String,
        term: String,
        context: String,
        source: WitnessRun,
        target: WitnessRun,
    },
    Leak {
        r#type: String,
        a: String,
        b: String,
        context: String,
        runs: [WitnessRun; 2],
    },
    Collapse {
        r#type: String,
        a: String,
        b: String,
    },
    Disagreement {
        r#type: String,
        term: String,
        context: String,
        level: Level,
        source: WitnessRun,
        target: WitnessRun,
    },
    Mismatch {
        r#type: String,
        value: String,
        clause: String,
        level: Level,
        source: WitnessRun,
        target: WitnessRun,
    },
}

#[derive(Serialize)]
struct WitnessRun {
    outcome: &'static str,
    steps: u64,
    shape: Option<String>,
}

impl WitnessRun {
    fn new<L: Language>(run: &Run<L>) -> Self {
        let shape = run.value().map(|value| Shape::of(value, Shape::LIMIT).to_string());
        WitnessRun { outcome: run.outcome.name(), steps: run.steps, shape }
    }
}

fn texts(entries: Vec<Offer>) -> Vec<String> {
    entries.iter().map(Offer::text).collect()
}

fn text<L: Language>(term: &Term<L>, printer: Printer) -> String {
    Printer { width: Printer::ONE_LINE, ..printer }.term(term, BUDGET).text()
}

impl Encoder<'_> {
    pub fn check(&self, it: &Checked) -> CheckFields {
        CheckFields {
            lemma: it.lemma.name,
            from: it.lemma.place,
            tried: it.tried,
            exercised: it.exercised,
            counterexample: it
                .counterexample
                .as_ref()
                .map(|found| texts(checks::entries(it, found, self.printer))),
        }
    }

    pub fn audit(&self, audit: &Audit) -> AuditFields {
        let printer = self.printer;
        let typed = |term, ty| text(&evidently(term, ty, &[]), printer);
        let disagreement = |it: &Disagreement| WitnessFields::Disagreement {
            r#type: whole_type(it.ty, printer).text(),
            term: text(&evidently(&it.term, it.ty, &[]), printer),
            context: text(&it.context, printer),
            level: it.level,
            source: WitnessRun::new(&it.source),
            target: WitnessRun::new(&it.target),
        };
        AuditFields {
            seed: audit.seed,
            conservative: self.part(&audit.conservative, disagreement),
            precise: self.part(&audit.precise, disagreement),
            reflection: self.part(&audit.reflection, |it| WitnessFields::Collapse {
                r#type: whole_type(it.ty, printer).text(),
                a: typed(&it.terms[0], it.ty),
                b: typed(&it.terms[1], it.ty),
            }),
            correctness: self.part(&audit.correctness, |it| WitnessFields::Miscompilation {
                r#type: whole_type(it.ty, printer).text(),
                term: typed(&it.term, it.ty),
                context: text(&it.context, printer),
                source: WitnessRun::new(&it.source),
                target: WitnessRun::new(&it.target),
            }),
            preservation: self.part(&audit.preservation, |it| WitnessFields::Leak {
                r#type: whole_type(it.ty, printer).text(),
                a: typed(&it.terms[0], it.ty),
                b: typed(&it.terms[1], it.ty),
                context: text(&it.witness.context, printer),
                runs: it.witness.runs.each_ref().map(WitnessRun::new),
            }),
            proof: self.part(&audit.proof, |it| WitnessFields::Mismatch {
                r#type: whole_type(it.crossing.ty, printer).text(),
                value: match it.crossing.head {
                    Head::Inject => typed(&it.crossing.typed, it.crossing.ty),
                    _ => text(&it.crossing.untyped, printer),
                },
                clause: it.clause(),
                level: it.level,
                source: WitnessRun::new(&it.source),
                target: WitnessRun::new(&it.target),
            }),
        }
    }

    fn part<'w, W: Shown>(
        &self,
        part: &'w AuditPart<W>,
        fields: impl Fn(&'w W) -> WitnessFields,
    ) -> PartFields {
        PartFields {
            witness: part.witness.as_ref().map(fields),
            verdict: match &part.witness {
                _ if !part.applies => "inapplicable",
                Some(_) => "refuted",
                None => "unrefuted",
            },
            trials: part.trials,
            depth: part.depth,
            entries: part.witness.as_ref().map(|witness| texts(witness.entries(self.printer))),
        }
    }
}
