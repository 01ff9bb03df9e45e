//! How terms and types are written in JSON, and how much of them.

use std::borrow::Cow;

use serde::Serialize;

use crate::paper::calculus::{Binder, Lang, Language, Term, Type};
use crate::session::Session;
use crate::syntax::printer::{Notation, Printed, Printer, type_word};

/// The most nodes of a term or a type: when it stands alone, and when it is in a list.
pub const TERM_NODES: u32 = 10_000;
const LISTED_NODES: u32 = 60;
pub const LIST_ITEMS: usize = 1000;

/// Each file of this folder adds the methods that make its fields.
pub struct Encoder<'a> {
    pub printer: Printer<'a>,
    pub session: &'a Session,
}

#[derive(Serialize)]
pub struct TermFields {
    pub term: String,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub cut: bool,
}

impl<'a> Encoder<'a> {
    pub fn new(session: &'a Session) -> Self {
        let environment = &session.environment;
        let printer = Printer { environment, notation: Notation::Ascii, width: Printer::ONE_LINE };
        Encoder { printer, session }
    }

    pub fn ty(&self, ty: Type) -> Cow<'static, str> {
        type_word(ty).map_or_else(|| self.printer.ty(ty, TERM_NODES).text().into(), Cow::from)
    }

    pub fn printed<L: Language>(&self, term: &Term<L>) -> Printed {
        self.printer.term(term, TERM_NODES.max(self.session.settings.nodes as u32))
    }

    pub fn term<L: Language>(&self, term: &Term<L>) -> TermFields {
        let printed = self.printed(term);
        TermFields { term: printed.text(), cut: printed.is_cut }
    }

    pub fn listed_type(&self, ty: Type) -> String {
        self.printer.ty(ty, LISTED_NODES).text()
    }

    pub fn listed_term<L: Language>(&self, term: &Term<L>, scope: &[Binder]) -> String {
        self.printer.open_term(term, scope, LISTED_NODES, false).text()
    }
}

pub fn language_name(language: Lang) -> &'static str {
    match language {
        Lang::Source => "source",
        Lang::Target => "target",
    }
}
