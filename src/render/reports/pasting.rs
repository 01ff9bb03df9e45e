//! Entries that a result offers, to be pasted back.

use crate::paper::calculus::build::{ascribe, binder};
use crate::paper::calculus::{Binder, Lang, Language, Source, Term, Type};
use crate::render::markup::{Line, written};
use crate::syntax::elaboration::reads_back_at;
use crate::syntax::printer::Printer;

pub const BUDGET: u32 = 5000;

/// An entry, in the colour of its language.
pub struct Offer(Vec<Line>);

impl Offer {
    pub fn new(language: Lang, lines: impl IntoIterator<Item = Line>) -> Self {
        Offer(lines.into_iter().map(|line| line.of(language)).collect())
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
        let (head, body) = (head + Line::signs(" ="), Vec::from_iter(Line::printed(printed)));
        match &body[..] {
            [only] if head.length() + 1 + only.length() <= printer.width => {
                Offer::new(L::LANG, [head + Line::signs(" ") + only.clone()])
            }
            _ => Offer::new(
                L::LANG,
                std::iter::once(head).chain(body.into_iter().map(|line| line.indented(2))),
            ),
        }
    }

    pub fn text(&self) -> String {
        self.0.iter().map(Line::text).collect::<Vec<_>>().join("\n")
    }

    pub fn indented(self, spaces: usize) -> impl Iterator<Item = Line> {
        self.0.into_iter().map(move |line| line.indented(spaces))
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
