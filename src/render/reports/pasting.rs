//! Entries that a result offers, to be pasted back.

use super::sheet::Sheet;
use crate::paper::calculus::build::{ascribe, binder};
use crate::paper::calculus::{Binder, Lang, Language, Source, Term, Type};
use crate::render::markup::{Content, Line, written};
use crate::syntax::elaboration::reads_back_at;
use crate::syntax::printer::{Printed, Printer};

pub const BUDGET: u32 = 5000;

/// An entry, in the colour of its language.
pub struct Offer {
    lines: Vec<Line>,
    /// Whether the offers after it rely on it.
    is_definition: bool,
}

/// One row for each. A click on it first makes the definitions above it.
pub fn write_offers(out: &mut Sheet, offers: impl IntoIterator<Item = Offer>) {
    let mut definitions = String::new();
    for offer in offers {
        let entries = format!("{definitions}{}", offer.text());
        if offer.is_definition {
            definitions = format!("{entries}\n");
        }
        let offer = Content::Offer(entries, Box::new(offer.lines.into()));
        out.row("", Content::Indented(2, Box::new(offer)));
    }
}

impl Offer {
    pub fn new(language: Lang, lines: impl IntoIterator<Item = Line>) -> Self {
        Offer { lines: lines.into_iter().map(|line| line.of(language)).collect(), is_definition: false }
    }

    /// One that is the same for every result.
    pub fn fixed(language: Lang, entry: &str) -> Self {
        Offer::new(language, entry.lines().map(written))
    }

    /// `head = term`. A free variable is called `other`.
    pub fn definition<L: Language>(head: Line, term: &Term<L>, printer: Printer) -> Self {
        let printed = Printer { width: printer.width - 2, ..printer }.open_term(
            term,
            &[binder("other")],
            BUDGET,
            false,
        );
        Offer { is_definition: true, ..Offer::equation(L::LANG, head, printed, printer.width) }
    }

    /// `head = body`, on one line if that fits in `width`.
    pub fn equation(language: Lang, head: Line, body: Printed, width: usize) -> Self {
        let (head, body) = (head + Line::signs(" ="), Vec::from_iter(Line::printed(body)));
        match &body[..] {
            [only] if head.length() + 1 + only.length() <= width => {
                Offer::new(language, [head + Line::signs(" ") + only.clone()])
            }
            _ => Offer::new(
                language,
                std::iter::once(head).chain(body.into_iter().map(|line| line.indented(2))),
            ),
        }
    }

    /// `type name = meaning`.
    pub fn alias(name: &str, meaning: Type, printer: Printer) -> Self {
        let line = written(&format!("type {name} = ")) + whole_type(meaning, printer);
        Offer { is_definition: true, ..Offer::new(Lang::Source, [line]) }
    }

    pub fn text(&self) -> String {
        self.lines.iter().map(Line::text).collect::<Vec<_>>().join("\n")
    }
}

/// In full, on one line.
pub fn whole_type(ty: Type, printer: Printer) -> Line {
    Line::inline(Printer { width: Printer::ONE_LINE, ..printer }.ty(ty, BUDGET))
}

/// `term`, with an ascription if it needs one to read back at the type `wanted`.
pub fn evidently(term: &Term<Source>, wanted: Type, scope: &[Binder]) -> Term<Source> {
    if reads_back_at(term, scope, wanted) { term.clone() } else { ascribe(term.clone(), wanted) }
}
