//! Entries that change the compiler: a clause, `:restore`, and `:set broken`.

use std::sync::OnceLock;

use super::report::Note;
use super::{Handled, Report, Session};
use crate::paper::calculus::{Span, Text, Variant};
use crate::paper::clauses::{Clause, FLAWS, Flaw, endless_clause};
use crate::syntax::elaboration::Elaborator;
use crate::syntax::elaboration::Reliance;
use crate::syntax::entries::Entries;
use crate::syntax::environment::Environment;
use crate::syntax::grammar::surface::ClauseExpr;
use crate::syntax::grammar::{Body, Diagnostic};

impl Variant {
    pub fn broken(self, flaw: Option<&'static Flaw>) -> Variant {
        static CLAUSES: [OnceLock<Vec<&Clause>>; FLAWS.len()] = [const { OnceLock::new() }; FLAWS.len()];
        let read = |flaw: &Flaw| {
            let (mut entries, nothing) =
                (Entries::new(Text::built_in(flaw.name, flaw.clauses)), Environment::default());
            let clause = |body| match body {
                Body::Clause(written) => Some(Elaborator::new(&nothing).clause(&written).ok()?.0),
                _ => None,
            };
            let entries = std::iter::from_fn(|| entries.next(&nothing));
            entries
                .map(|entry| clause(entry.ok()?.body))
                .collect::<Option<_>>()
                .expect("a flaw's file holds clauses")
        };
        let known = FLAWS.iter().zip(&CLAUSES).find(|(it, _)| Some(it.name) == flaw.map(|flaw| flaw.name));
        self.with_flaw(flaw, known.map_or(&[], |(flaw, clauses)| clauses.get_or_init(|| read(flaw))))
    }
}

impl Session {
    /// The head decides the language, whichever the prompt has.
    pub(super) fn define_clause(&mut self, written: &ClauseExpr, entry: &Span) -> Handled {
        let mut elaborator = self.elaborator();
        let (clause, variant) = elaborator.clause(written)?;
        let reliance = elaborator.reliance;
        let before = std::mem::replace(&mut self.environment.dialect.variant, variant);
        if clause.is_papers && before.own_clauses().iter().any(|old| !old.is_papers && clause.replaces(old)) {
            self.notes.push(Note::UndoesChange);
        }
        self.journal.change(Some(written.head.language()), entry, reliance);
        Ok(Report::Clauses { clauses: vec![clause], is_new: true })
    }

    pub(super) fn restore(&mut self, entry: &Span) -> Handled {
        self.environment.dialect.variant = Variant::PAPER;
        self.journal.change(None, entry, Reliance::default());
        Ok(Report::Notice("every clause is the paper's".to_owned()))
    }

    pub(super) fn break_on_purpose(
        &mut self,
        flaw: Option<&'static Flaw>,
        place: &Span,
    ) -> Result<(), Diagnostic> {
        let variant = self.environment.dialect.variant.broken(flaw);
        if endless_clause(variant).is_some() {
            return Err(Diagnostic::new("with this, your own clauses could unfold for ever", place)
                .help("`:restore` goes back to the paper's clauses"));
        }
        self.environment.dialect.variant = variant;
        Ok(())
    }
}
