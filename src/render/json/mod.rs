//! One JSON object for each entry. `docs/json.md` lists the fields, which scripts rely on.

mod back;
mod fields;
mod runs;

use std::borrow::Cow;

use serde::Serialize;
use serde_json::{Value, json};

use self::back::{blamed, least, level, lost, moments, scene};
use self::fields::{LIST_ITEMS, error, key, merged, numeral};
use self::runs::{Evaluated, RunFields, ending};
use super::page::is_control;
use super::runs::{opened, run_with_tag_names};
use super::{Answer, Layout, audit, checks, clauses, definitions, levels, relations, verdicts};
use crate::eval::Run;
use crate::eval::cursor::Stop;
use crate::eval::machine::Story;
use crate::eval::trace::Trace;
use crate::paper::calculus::{Lang, Language, Shape, Source, Term, Type};
use crate::session::report::{BackRun, Inspection, Listed, Note};
use crate::session::{Report, SETTINGS, Session};
use crate::syntax::environment::Meaning;
use crate::syntax::printer::{Notation, Printed, Printer, term_word, type_word};
use crate::tools::equivalence::Verdict;
use crate::tools::levels::replay::Theorem;
use crate::tools::levels::{Analysis, AtLevel, proofs_level};
use crate::tools::relations::{Derivation, Direction};

/// The most nodes of a term, of the type in a definition, and the most bytes of a trace.
const TERM_NODES: u32 = 10_000;
const LISTED_NODES: u32 = 60;
const TRACE_BYTES: usize = 4 << 20;

/// One entry's object.
#[derive(Serialize)]
#[serde(untagged)]
#[expect(clippy::large_enum_variant, reason = "it is written at once, and a box would cost an allocation")]
pub enum Json {
    Evaluated(Evaluated),
    Other(Value),
}

impl Json {
    pub fn into_value(self) -> Value {
        match self {
            Json::Evaluated(evaluated) => json!(evaluated),
            Json::Other(value) => value,
        }
    }

    /// JSON escapes only the C0 controls, and a terminal obeys others too.
    pub fn line(&self) -> String {
        let mut bytes = Vec::with_capacity(256);
        serde_json::to_writer(&mut bytes, self).expect("its keys are strings");
        let text = String::from_utf8(bytes).expect("JSON is UTF-8");
        if text.is_ascii() && !text.contains('\u{7f}') || !text.contains(is_control) {
            return text + "\n";
        }
        let escaped = |c| if is_control(c) { format!("\\u{:04x}", c as u32) } else { c.into() };
        text.chars().map(escaped).collect::<String>() + "\n"
    }
}

pub fn json(reply: &Answer, session: &Session) -> Json {
    let printer =
        Printer { environment: &session.environment, notation: Notation::Ascii, width: Printer::ONE_LINE };
    let report = match reply {
        Ok(report) => report,
        Err(diagnostic) => return Json::Other(json!({ "error": error(diagnostic) })),
    };
    let object = Encoder { printer, session }.report(report);
    let warning = session.notes_on(report).iter().find_map(|note| match note {
        Note::Warning(warning) => Some(json!({ "warning": error(warning) })),
        Note::Replaces { .. } => None,
    });
    match warning {
        Some(warning) => Json::Other(merged(object.into_value(), warning)),
        None => object,
    }
}

struct Encoder<'a> {
    printer: Printer<'a>,
    session: &'a Session,
}

impl Encoder<'_> {
    fn report(&self, report: &Report) -> Json {
        Json::Other(match report {
            Report::Source(it) => {
                let blame = it
                    .analysis
                    .as_ref()
                    .and_then(|(at, analysis)| Some(blamed(at.blame()?, analysis, it.story.as_ref())));
                let (ty, source) =
                    (Some(self.ty(it.typing.ty)), Some(self.typed_run(&it.source, it.typing.ty)));
                return Json::Evaluated(Evaluated {
                    ty,
                    source,
                    target: self.run(&it.target),
                    blame,
                    numeral: None,
                });
            }
            Report::Target { run, numeral: number, .. } => {
                let (target, numeral) = (self.run(run), number.map(numeral));
                return Json::Evaluated(Evaluated { ty: None, source: None, target, blame: None, numeral });
            }
            Report::Defined(listed) => json!({ "defined": self.listed(listed) }),
            Report::Listing(all) | Report::Meanings(all) => {
                json!({ "names": Value::from_iter(all.iter().map(|it| self.listed(it))) })
            }
            Report::Type(typing, derivation) => {
                let judgements = derivation.iter().map(|it| {
                    let scope: Vec<_> = it.scope.iter().map(|(binder, _)| *binder).collect();
                    let term = self.printer.open_term(&it.term, &scope, LISTED_NODES, false).text();
                    json!({ "depth": it.depth, "rule": definitions::rule(&it.term), "term": term, "type": self.printer.ty(it.ty, LISTED_NODES).text() })
                });
                json!({ "type": self.ty(typing.ty), "hole": typing.hole.map(|hole| self.ty(hole)), "derivation": Value::from_iter(judgements) })
            }
            Report::Compiled(it) => {
                let open = |term| {
                    self.printer
                        .open_term(term, &definitions::binders(&it.compiled), TERM_NODES, false)
                        .text()
                };
                json!({ "type": self.ty(it.ty), "erasure": open(&it.erased), "wrapper": open(&it.wrapper), "term": open(&it.compiled.term) })
            }
            Report::InSource(it) => self.inspection(it),
            Report::InTarget(it) => self.inspection(it),
            Report::Back(back) => self.back(back),
            Report::TraceBack(back, alignment, _) => merged(
                self.back(back),
                json!({ "shared_steps": { "target": moments(&alignment.target), "source": moments(&alignment.source) } }),
            ),
            Report::LevelTable(table) => {
                let (bands, exact) = levels::bands(table);
                let band = |band: levels::Band| {
                    let steps = band.steps.map(|steps| [*steps.start(), *steps.end()]);
                    json!({ "outcome": band.outcome, "predicted": band.is_predicted,
                        "steps": steps, "decoded": band.decoded.map(|shape| shape.to_string()), "reason": band.reason })
                };
                let bands = bands
                    .into_iter()
                    .map(|it| merged(json!({ "from": it.levels.start(), "to": it.levels.end() }), band(it)));
                let rest = json!({ "proof_level": proofs_level(&table.target), "target": self.run(&table.target), "levels": Value::from_iter(bands), "exact": band(exact) });
                merged(least(&table.analysis), rest)
            }
            Report::UVal(n, None) => {
                json!({ "level": level(*n), "size": n.level().map(|n| super::page::transliterate(&levels::written_size(n))) })
            }
            Report::UVal(n, Some(run)) => {
                let shape = run.value().map(|value| Shape::of(value, Shape::LIMIT));
                let rows = shape
                    .iter()
                    .flat_map(|shape| levels::survivors(n.depth(), shape))
                    .take(self.session.settings.rows as usize);
                let rows = rows.map(|(levels, shape)| json!({ "from": levels.start(), "to": if *levels.end() == u64::MAX { level(*n) } else { json!(levels.end()) }, "decoded": shape.to_string() }));
                json!({ "level": level(*n), "target": self.run(run), "levels": Value::from_iter(rows) })
            }
            Report::Replay(replay) => {
                let sources = replay
                    .sources
                    .as_ref()
                    .map(|both| both.each_ref().map(|(at, analysis)| self.at_level(at, analysis, None)));
                let theorem = match &replay.theorem {
                    Theorem::Preservation { unprovided, .. } => {
                        json!({ "proof": "preservation", "unprovided": Value::from_iter(unprovided.iter().map(|name| name.as_str())) })
                    }
                    Theorem::Modularity { is_converse, .. } => {
                        json!({ "proof": "modularity", "converse": is_converse })
                    }
                };
                merged(
                    json!({ "targets": replay.targets.each_ref().map(|run| self.run(run)), "sources": sources, "broken_implication": replay.broken_implication() }),
                    theorem,
                )
            }
            Report::SteppedTogether { back, scene: it, .. } => {
                merged(scene(it), it.moments.is_none().then(|| self.back(back)).into())
            }
            Report::Related(both) => {
                json!({ "below": self.relation(&both[0], Direction::Below), "above": self.relation(&both[1], Direction::Above) })
            }
            Report::Compared(it) => {
                let back = it
                    .back_translated
                    .as_ref()
                    .map(|(level, runs)| json!({ "level": level, "runs": runs.each_ref().map(ending) }));
                json!({ "source": self.verdict(&it.source), "erased": self.verdict(&it.erased), "compiled": self.verdict(&it.compiled), "back_translation": back })
            }
            Report::ComparedInTarget(verdict) => json!({ "target": self.verdict(verdict) }),
            Report::Checked { results, seed } => {
                let results = results.iter().map(|it| {
                    let entries = it.counterexample.as_ref().map(|found| checks::entries(it, found, self.printer));
                    let entries = entries.map(|entries| Value::from_iter(entries.into_iter().map(|(_, entry)| entry)));
                    json!({ "lemma": it.lemma.name, "from": it.lemma.place, "tried": it.tried, "exercised": it.exercised, "counterexample": entries })
                });
                json!({ "seed": seed, "checks": Value::from_iter(results) })
            }
            Report::Audited(it) => audit::json(it, self.printer),
            Report::Clauses { clauses: it, .. } => json!({ "clauses": clauses::json(it, self.printer) }),
            Report::Settings => {
                json!({ "settings": Value::from_iter(SETTINGS.iter().map(|it| (it.name, it.value(self.session)))) })
            }
            Report::Help(help) => {
                let mut writer = super::PageWriter::new(self.session, Layout::default());
                writer.help(help);
                json!({ "text": writer.page().text() })
            }
            Report::Switched(language) => json!({ "language": key(*language) }),
            Report::Notice(text) | Report::Lesson(text) => json!({ "text": text }),
            Report::Loaded { file, first_failure, .. } => merged(
                json!({ "loaded": file }),
                first_failure.as_ref().map(|failure| json!({ "error": error(failure) })).into(),
            ),
            Report::Request(_) => json!({}),
        })
    }

    fn inspection<L: Language>(&self, inspection: &Inspection<L>) -> Value {
        match inspection {
            Inspection::Expanded(term) => self.term("term", term),
            Inspection::Normal(run, number) => {
                let term = run.value().map(|term| self.term("term", term));
                let number = number.map(|number| json!({ "numeral": numeral(number) }));
                merged(merged(json!(ending(run)), term.into()), number.into())
            }
            Inspection::Trace(trace) => self.trace(trace),
            Inspection::Stepped { stop, .. } => self.stop(stop),
        }
    }

    fn ty(&self, ty: Type) -> Cow<'static, str> {
        type_word(ty).map_or_else(|| self.printer.ty(ty, TERM_NODES).text().into(), Cow::from)
    }

    fn printed<L: Language>(&self, term: &Term<L>) -> Printed {
        self.printer.term(term, TERM_NODES.max(self.session.settings.nodes as u32))
    }

    /// A term under `name`, and `cut` if a part of it was left out.
    fn term<L: Language>(&self, name: &str, term: &Term<L>) -> Value {
        let printed = self.printed(term);
        merged(json!({ name: printed.text() }), printed.is_cut.then(|| json!({ "cut": true })).into())
    }

    fn run<L: Language>(&self, run: &Run<L>) -> RunFields {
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

    fn typed_run(&self, run: &Run<Source>, ty: Type) -> RunFields {
        let decoded = |(value, n)| Shape::decode(value, n, Shape::LIMIT).to_string();
        let tagged = self.run(&run_with_tag_names(run, ty, TERM_NODES as usize));
        RunFields { decoded: run.value().zip(ty.uval_level()).map(decoded), ..tagged }
    }

    fn listed(&self, listed: &Listed) -> Value {
        fn kind<L: Language>(meaning: &Meaning<L>) -> &'static str {
            match meaning {
                Meaning::Term(_) => "term",
                Meaning::Context(_) => "context",
                Meaning::Component(_) => "component",
            }
        }
        let (name, language, kind, ty) = match listed {
            Listed::Source(name, it) => (name, Lang::Source, kind(&it.meaning), it.ty()),
            Listed::Target(name, it) => (name, Lang::Target, kind(&it.meaning), None),
            Listed::Alias(name, _) => (name, Lang::Source, "type", None),
        };
        json!({ "name": name.as_str(), "language": key(language), "kind": kind, "type": ty.map(|ty| self.printer.ty(ty, LISTED_NODES).text()) })
    }

    fn back(&self, BackRun { target, source, analysis, story, .. }: &BackRun) -> Value {
        let runs =
            merged(json!({ "target": self.run(target) }), self.at_level(source, analysis, story.as_ref()));
        let unknown = story.as_ref().filter(|_| source.blame().is_none());
        merged(
            merged(least(analysis), runs),
            unknown.map(|it| json!({ "first_unknown": lost(it, analysis) })).into(),
        )
    }

    fn at_level(&self, at: &AtLevel, analysis: &Analysis, story: Option<&Story>) -> Value {
        let prediction =
            at.predicted.as_ref().filter(|_| at.run.ends().is_none()).map(|predicted| match predicted {
                Ok(shape) => json!({ "predicted": { "outcome": "value", "decoded": shape.to_string() } }),
                Err(_) => json!({ "predicted": { "outcome": "diverges" } }),
            });
        let run =
            json!({ "level": level(at.level), "source": self.typed_run(&at.run, Type::uval(at.level)) });
        merged(
            merged(run, prediction.into()),
            at.blame().map(|blame| json!({ "blame": blamed(blame, analysis, story) })).into(),
        )
    }

    fn trace<L: Language>(&self, trace: &Trace<L>) -> Value {
        let (mut steps, mut bytes) = (Vec::new(), 0);
        for (rule, state) in &trace.steps {
            let step = merged(json!({ "rule": rule.name() }), self.term("term", &state.term()));
            bytes += step["term"].as_str().map_or(0, str::len) + state.depth();
            steps.push(step);
            if bytes > TRACE_BYTES {
                break;
            }
        }
        let is_whole = trace.first + steps.len() as u64 >= trace.run.steps;
        json!({ "trace": steps, "from": trace.first, "complete": is_whole, key(L::LANG): self.run(&trace.run) })
    }

    fn stop<L: Language>(&self, Stop { position, run, .. }: &Stop<L>) -> Value {
        let step = merged(
            json!({ "step": position.steps, "next": position.next.map(|rule| rule.name()) }),
            self.term("term", &position.state.term()),
        );
        merged(step, run.as_ref().map(|run| json!({ key(L::LANG): self.run(run) })).into())
    }

    fn relation(&self, conclusion: &Derivation, direction: Direction) -> Value {
        let clauses = relations::decisive(conclusion).into_iter().take(LIST_ITEMS).map(|(depth, clause)| {
            let short = |v, w, scope: &[_]| {
                let source = self.printer.open_term(v, scope, LISTED_NODES, false).text();
                [source, self.printer.open_term(w, scope, LISTED_NODES, false).text()]
            };
            let given = clause.given.iter().map(|it| {
                json!({ "for": it.variable.map_or("[]", |name| name.as_str()), "terms": short(&it.source, &it.target, &it.scope) })
            });
            json!({
                "depth": depth,
                "relation": clause.relation.name(),
                "terms": short(&clause.goal.source, &clause.goal.target, &clause.binders()),
                "type": self.printer.ty(clause.goal.ty.spelling(), LISTED_NODES).text(),
                "world": clause.goal.world,
                "arguments": clause.arguments.as_ref().map(|(v, w)| short(v, w, &[])),
                "given": Value::from_iter(given),
                "verdict": clause.verdict.name(),
                "reason": relations::explain(clause, direction),
            })
        });
        json!({ "verdict": conclusion.verdict.name(), "derivation": Value::from_iter(clauses) })
    }

    fn verdict<L: Language>(&self, verdict: &Verdict<L>) -> Value {
        let details = match verdict {
            Verdict::Different(witness) => merged(
                self.term("context", &witness.context),
                json!({ "runs": witness.runs.each_ref().map(ending) }),
            ),
            Verdict::Unknown(coverage) => {
                json!({ "contexts": coverage.contexts, "reason": verdicts::explain_coverage(*coverage) })
            }
            Verdict::Equivalent(grounds) => {
                json!({ "proof": grounds.name(), "reason": verdicts::explain_grounds(*grounds) })
            }
        };
        merged(json!({ "verdict": verdict.name() }), details)
    }
}
