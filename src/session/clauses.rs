//! Entries that change the compiler: a clause, `:restore`, and `:set broken`.

use std::sync::OnceLock;

use super::journal::Reliance;
use super::{Handled, Report, Session};
use crate::paper::calculus::{Clause, Flaw, Span, Text, Variant};
use crate::syntax::elaboration::{Elaborator, endless_clause};
use crate::syntax::entries::Entries;
use crate::syntax::environment::Environment;
use crate::syntax::grammar::surface::ClauseExpr;
use crate::syntax::grammar::{Body, Diagnostic};

/// The file that holds a flaw's clauses. `unconfined-import` is a change to definition 7.2, which has none.
fn file_of(flaw: Flaw) -> &'static str {
    match flaw {
        Flaw::NoWrappers => include_str!("../../prelude/flaws/no-wrappers.uval"),
        Flaw::UncheckedBool => include_str!("../../prelude/flaws/unchecked-bool.uval"),
        Flaw::UnconfinedArgument => include_str!("../../prelude/flaws/unconfined-argument.uval"),
        Flaw::MisprintedInject => include_str!("../../prelude/flaws/misprinted-inject.uval"),
        Flaw::UnconfinedImport => "",
    }
}

impl Variant {
    pub fn broken(self, flaw: Option<Flaw>) -> Variant {
        static CLAUSES: [OnceLock<Vec<&Clause>>; Flaw::ALL.len()] =
            [const { OnceLock::new() }; Flaw::ALL.len()];
        let read = |flaw: Flaw| {
            let (mut entries, nothing) =
                (Entries::new(Text::built_in(flaw.name(), file_of(flaw))), Environment::default());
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
        self.with_flaw(flaw, flaw.map_or(&[], |flaw| CLAUSES[flaw as usize].get_or_init(|| read(flaw))))
    }
}

impl Session {
    /// The head decides the language, whichever the prompt has.
    pub(super) fn define_clause(&mut self, written: &ClauseExpr, entry: &Span) -> Handled {
        let mut elaborator = self.elaborator();
        let (clause, variant) = elaborator.clause(written)?;
        let reliance = Reliance::of(elaborator);
        self.environment.variant = variant;
        self.journal.change(Some(written.head.language()), entry, reliance);
        Ok(Report::Clauses { clauses: vec![clause], is_new: true })
    }

    pub(super) fn restore(&mut self, entry: &Span) -> Handled {
        self.environment.variant = Variant::PAPER;
        self.journal.change(None, entry, Reliance::default());
        Ok(Report::Notice("every clause is the paper's".to_owned()))
    }

    pub(super) fn break_on_purpose(&mut self, flaw: Option<Flaw>, place: &Span) -> Result<(), Diagnostic> {
        let variant = self.environment.variant.broken(flaw);
        if endless_clause(variant).is_some() {
            return Err(Diagnostic::new("with this, your own clauses could unfold for ever", place)
                .help("`:restore` goes back to the paper's clauses"));
        }
        self.environment.variant = variant;
        Ok(())
    }
}
