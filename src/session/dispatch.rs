//! Starts a session, and hands each entry to its command.

use super::journal::Journal;
use super::language::EntryLanguage;
use super::report::{Expectation, Inspection, Note};
use super::{Handled, Report, Session, Settings, lookup};
use crate::eval::{Clock, Conditions, Interrupt};
use crate::paper::calculus::{Lang, Source, Span, Target, Text};
use crate::paper::clauses::Subject;
use crate::syntax::advice;
use crate::syntax::elaboration::Reliance;
use crate::syntax::entries::Entries;
use crate::syntax::environment::Environment;
use crate::syntax::grammar::{Body, Diagnostic, Entry};

const PRELUDE: [(&str, &str); 5] = [
    ("prelude/source.uval", include_str!("../../prelude/source.uval")),
    ("prelude/target.uval", include_str!("../../prelude/target.uval")),
    ("prelude/paper.uval", include_str!("../../prelude/paper.uval")),
    ("prelude/recursive.uval", include_str!("../../prelude/recursive.uval")),
    ("prelude/contexts.uval", include_str!("../../prelude/contexts.uval")),
];

impl Session {
    pub fn new(with_prelude: bool) -> Self {
        let mut session = Session {
            environment: Environment::default(),
            settings: Settings::default(),
            language: Lang::Source,
            is_reticent: false,
            notes: Vec::new(),
            has_noted_recursion: false,
            stepping: None,
            journal: Journal::default(),
            definitions: 0,
            prelude_definitions: 0,
        };
        if with_prelude {
            // Someone who turns tracing on wants to see their own entries.
            tracing::dispatcher::with_default(&tracing::Dispatch::none(), || session.load_prelude());
            tracing::callsite::rebuild_interest_cache();
        }
        session
    }

    fn load_prelude(&mut self) {
        for (file, content) in PRELUDE {
            let mut entries = Entries::new(Text::built_in(file, content));
            while let Some(entry) = entries.next(&self.environment) {
                assert!(entry.is_ok_and(|entry| self.run(&entry, &(), &()).is_ok()), "{file} is refused");
            }
            self.language = Lang::Source;
        }
        (self.journal, self.prelude_definitions) = (Journal::default(), self.definitions);
    }

    /// A script that rebuilds the definitions and settings, and how many entries it has.
    pub fn script(&self) -> (String, usize) {
        self.journal.script(self.language, false)
    }

    /// The notes that go with `report`, which is the latest. A `:load` is not the entry that ran last.
    pub fn notes_on(&self, report: &Report) -> &[Note] {
        if matches!(report, Report::Loaded { .. }) { &[] } else { &self.notes }
    }

    pub fn run(&mut self, entry: &Entry, interrupt: &dyn Interrupt, clock: &dyn Clock) -> Handled {
        let (language, text) = (entry.language.unwrap_or(self.language), &entry.span);
        let _span =
            tracing::info_span!("entry", %language, line = text.text.line_at(text.range().start).0).entered();
        let conditions =
            Conditions { dialect: self.environment.dialect, fuel: self.settings.fuel, interrupt, clock };
        self.notes =
            entry.runs_on.iter().map(|semicolon| Note::Warning(advice::runs_on(semicolon))).collect();
        let report = match language {
            Lang::Source => self.run_in::<Source>(&entry.body, text, conditions),
            Lang::Target => self.run_in::<Target>(&entry.body, text, conditions),
        }?;
        if !self.has_noted_recursion
            && let Some(note) = report.note_on_recursion()
        {
            self.notes.push(note);
            self.has_noted_recursion = true;
        }
        self.notes.extend(
            entry.expected.map(|wanted| Note::Expectation(Expectation { wanted, found: report.finding() })),
        );
        Ok(report)
    }

    pub(super) fn run_in<L: EntryLanguage>(
        &mut self,
        body: &Body,
        text: &Span,
        conditions: Conditions,
    ) -> Handled {
        match body {
            Body::Relate { .. } | Body::Worlds { .. } | Body::Check(_) | Body::Replay(_)
                if !conditions.dialect.has_papers_languages() =>
            {
                let (why, way_back) = match conditions.dialect.powers.is_empty() {
                    true => ("does not hold under `unit any`", "unit strict"),
                    false => ("is about a λu with no powers", "attacker none"),
                };
                let error = Diagnostic::new(format!("this follows the paper's proof, which {why}"), text);
                Err(error
                    .help(format!("`:audit` and `:equiv` do work here; `:set {way_back}` goes back"))
                    .into())
            }
            Body::Term(term) => L::evaluate(self, term, text, conditions),
            Body::Def(name, term) => self.define::<L>(name, term, text),
            Body::Component(name, imports, body) => self.define_component::<L>(name, imports, body, text),
            Body::Alias(name, ty) => self.define_alias(name, ty, text),
            Body::Clause(clause) => self.define_clause(clause, text),
            Body::PaperClauses(heads) => {
                Ok(Report::PaperClauses(heads.iter().copied().flat_map(Subject::all).collect()))
            }
            Body::Clauses => Ok(Report::Clauses {
                clauses: self.environment.dialect.variant.clauses().collect(),
                is_new: false,
            }),
            Body::Restore => self.restore(text),
            Body::Env(words) => self.list(words),

            Body::Type { term, depth } => self.type_of(term, *depth),
            Body::Compile(term) => self.compilation(term),
            Body::Expand { term, depth } => {
                Ok(L::report(Inspection::Expanded(self.expand(term, *depth, conditions)?)))
            }
            Body::ExpandBack(back) => self.expand_back(back, conditions),
            Body::Trace { term, from } => {
                Ok(L::report(Inspection::Trace(self.trace(term, *from, conditions)?)))
            }
            Body::Step(term) => self.begin_stepping::<L>(term, conditions),
            Body::StepBack(back) => self.begin_stepping_together(back, conditions),
            Body::Normal(term) => self.normal::<L>(term, conditions),
            Body::Move(motion) => self.go_on_stepping(*motion, text, conditions),

            Body::Back(back) => Ok(Report::Back(Box::new(self.back(back, conditions)?.1))),
            Body::TraceBack { back, from } => self.trace_back(back, *from, conditions),
            Body::Levels(back) => self.levels(back, conditions),
            Body::UVal(n, term) => self.uval(*n, term.as_ref(), conditions),
            Body::Replay(replay) => self.replay(replay, conditions),
            Body::Relate { relate, world, depth } => self.relate(relate, *world, *depth, conditions),
            Body::Worlds { relate, last } => self.worlds(relate, *last, conditions),
            Body::Equiv { a, b, under: None } => L::compare(self, a, b, conditions),
            Body::Equiv { a, b, under: Some(context) } => self.try_context::<L>(a, b, context, conditions),
            Body::Check(words) => self.check(words, conditions),
            Body::Audit(words) => self.audit(words, conditions),

            Body::Switch(language) => {
                self.language = *language;
                Ok(Report::Switched(*language))
            }
            Body::Set(words) => {
                let Some((name, value)) = words.split_first() else { return Ok(Report::Settings) };
                let notice = self.set(name, value)?;
                self.journal.change(None, text, Reliance::default());
                Ok(Report::Notice(notice))
            }
            Body::Help(words) => Ok(Report::Help(lookup::help(words)?)),
            Body::Reset => {
                *self = Session::new(self.prelude_definitions > 0);
                Ok(Report::Notice("the session is as new".to_owned()))
            }
            Body::Request(request) => Ok(Report::Request(request.clone())),
        }
    }
}
