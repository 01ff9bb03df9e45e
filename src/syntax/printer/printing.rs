//! The printer's entry points.

use pretty::Arena;

use super::job::{Job, Printer};
use super::terms::{self, Surroundings, TermSlot};
use super::types;
use crate::paper::calculus::{Binder, Lang, Language, Side, Term, Type};
use crate::syntax::printed::Printed;

/// All of a term that is one word.
pub fn term_word<L: Language>(term: &Term<L>) -> Option<&'static str> {
    terms::word(term).map(|(word, _)| word)
}

pub fn type_word(ty: Type) -> Option<&'static str> {
    types::word(ty).map(|(word, _)| word)
}

impl Printer<'_> {
    pub fn ty(self, ty: Type, budget: u32) -> Printed {
        match types::word(ty).filter(|_| budget > 0) {
            Some(word) => Printed::word(word, Lang::Source),
            None => self.marked_type(ty, None, budget),
        }
    }

    /// A type with the part at the end of `path` marked.
    pub fn marked_type(self, ty: Type, path: Option<&[Side]>, budget: u32) -> Printed {
        let arena = Arena::new();
        let mut job = Job::new(self, &arena, budget);
        let doc = job.operand(ty, 0, budget, path).group();
        job.render(doc, Lang::Source)
    }

    pub fn term<L: Language>(self, term: &Term<L>, budget: u32) -> Printed {
        match terms::word(term).filter(|_| budget > 0) {
            Some(word) => Printed::word(word, L::LANG),
            None => self.open_term(term, &[], budget, false),
        }
    }

    /// A term whose free variables are `scope`; with `mark_redex`, its next redex is marked.
    pub fn open_term<L: Language>(
        self,
        term: &Term<L>,
        scope: &[Binder],
        budget: u32,
        mark_redex: bool,
    ) -> Printed {
        let arena = Arena::new();
        let mut job = Job::new(self, &arena, budget);
        scope.iter().for_each(|binder| job.push(binder.name));
        let doc = job.term(term, TermSlot::new(Surroundings::Any, budget, mark_redex && !term.is_value()));
        job.render(doc, L::LANG)
    }
}
