//! The state of one call of the printer, and the pieces that terms and types are both made of.

use pretty::{Arena, DocAllocator, DocBuilder};
use rustc_hash::FxHashMap;

use super::output::{Annotation, Lines};
use crate::paper::calculus::{Lang, Precision, Symbol};
use crate::syntax::environment::Environment;
use crate::syntax::printed::{Enclosure, Lexeme, Printed};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Unicode,
    Ascii,
    /// Unicode, with the [`Lexeme`] of each fragment, for a format that sets code as the paper does.
    Paper,
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub environment: &'a Environment,
    pub notation: Notation,
    pub width: usize,
}

impl<'a> Printer<'a> {
    /// A width at which nothing wraps.
    pub const ONE_LINE: usize = usize::MAX / 4;

    /// For the middle of a sentence.
    pub fn plain(environment: &'a Environment) -> Self {
        Printer { environment, notation: Notation::Unicode, width: Printer::ONE_LINE }
    }
}

pub(super) type Doc<'a> = DocBuilder<'a, Arena<'a, Annotation>, Annotation>;

pub(super) struct Job<'a> {
    pub printer: Printer<'a>,
    pub arena: &'a Arena<'a, Annotation>,
    pub scope: Vec<Symbol>,
    pub in_scope: FxHashMap<Symbol, usize>,
    /// The variables of the `mu`s around the type being printed.
    pub type_scope: Vec<Symbol>,
    indent: usize,
    /// Bounds the whole job, since a name that has been redefined unfolds past its own size.
    pub nodes_left: u32,
    is_cut: bool,
    /// Whether an arm of a match is still to come, which a match printed here would take for its own.
    pub is_before_arm: bool,
}

impl<'a> Job<'a> {
    pub fn new(printer: Printer<'a>, arena: &'a Arena<'a, Annotation>, budget: u32) -> Self {
        let (scope, in_scope) = (Vec::new(), FxHashMap::default());
        Job {
            printer,
            arena,
            scope,
            in_scope,
            type_scope: Vec::new(),
            indent: 0,
            nodes_left: budget.saturating_mul(2),
            is_cut: false,
            is_before_arm: false,
        }
    }

    pub fn text(&self, text: impl Into<std::borrow::Cow<'a, str>>) -> Doc<'a> {
        self.arena.text(text)
    }

    pub fn lexeme(&self, lexeme: Lexeme, text: impl Into<std::borrow::Cow<'a, str>>) -> Doc<'a> {
        let doc = self.text(text);
        if self.printer.notation == Notation::Paper { doc.annotate(Annotation::Lexeme(lexeme)) } else { doc }
    }

    pub fn keyword(&self, text: &'static str) -> Doc<'a> {
        self.lexeme(Lexeme::Keyword, text)
    }

    /// `family[…]`, or the family alone if it has no parameters.
    pub fn member(&self, family: &'a str, parameters: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
        let (family, mut parameters) = (self.lexeme(Lexeme::Family, family), parameters.into_iter());
        let Some(first) = parameters.next() else { return family };
        let start = family + self.lexeme(Lexeme::Open(Enclosure::Subscript), "[") + first;
        parameters.fold(start, |doc, next| doc + self.lexeme(Lexeme::Comma, ",") + next)
            + self.lexeme(Lexeme::Close, "]")
    }

    pub fn level(&self, n: Precision) -> Doc<'a> {
        self.lexeme(Lexeme::Level, n.to_string())
    }

    /// `family[n]`. A UVal is full of these, so for a terminal it is one text.
    pub fn at_level(&self, family: &'a str, n: Precision) -> Doc<'a> {
        match self.printer.notation {
            Notation::Paper => self.member(family, [self.level(n)]),
            Notation::Unicode | Notation::Ascii => self.text(format!("{family}[{n}]")),
        }
    }

    pub fn glyph(&self, unicode: &'static str, ascii: &'static str) -> Doc<'a> {
        self.text(if self.printer.notation == Notation::Ascii { ascii } else { unicode })
    }

    pub fn ellipsis(&mut self) -> Doc<'a> {
        self.is_cut = true;
        self.glyph("…", "...")
    }

    pub fn name(&mut self, lexeme: Lexeme, name: Symbol) -> Doc<'a> {
        // A long name is charged by its length, or a few could flood the screen.
        match self.nodes_left.checked_sub(name.as_str().len() as u32 / 16) {
            Some(left) => self.nodes_left = left,
            None => return self.ellipsis(),
        }
        self.lexeme(lexeme, name.as_str().to_owned())
    }

    /// Indents by `by`, until half the width is used up.
    pub fn nest(&mut self, by: usize, inner: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        let by = if self.indent * 2 < self.printer.width { by } else { 0 };
        self.indent += by;
        let doc = inner(self);
        self.indent -= by;
        doc.nest(by as isize)
    }

    /// `inner` after a space, or indented on the next line.
    pub fn hang(&mut self, inner: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        self.nest(2, |job| job.arena.line() + inner(job))
    }

    pub fn brackets(&mut self, inner: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        let outer = std::mem::take(&mut self.is_before_arm);
        let doc = self.text("(") + self.nest(1, inner) + ")";
        self.is_before_arm = outer;
        doc
    }

    /// Takes one node from the budgets, or reports that there is none for a tree of this size.
    pub fn afford(&mut self, size: u32, budget: u32) -> bool {
        let can = self.nodes_left > 0 && budget >= size.min(3);
        self.nodes_left -= u32::from(can);
        can
    }

    pub fn render(self, doc: Doc<'a>, language: Lang) -> Printed {
        let mut lines = Lines { lines: vec![Vec::new()], marks: vec![Annotation::Language(language)] };
        let Ok(()) = doc.group().render_raw(self.printer.width, &mut lines);
        Printed { lines: lines.lines, is_cut: self.is_cut }
    }
}

/// Shares a node's budget among its children: the small ones and the `favourite` come first.
pub fn share<const N: usize>(budget: u32, sizes: [u32; N], favourite: Option<usize>) -> [u32; N] {
    let (mut left, mut shares) = (budget.saturating_sub(1), [0; N]);
    let mut order: [usize; N] = std::array::from_fn(|child| child);
    order.sort_by_key(|&child| (Some(child) == favourite, sizes[child]));
    for (served, child) in order.into_iter().enumerate() {
        let waiting = (N - served) as u32 + if favourite.is_some_and(|f| f != child) { 2 } else { 0 };
        shares[child] = sizes[child].min((left / waiting).max(1));
        left = left.saturating_sub(shares[child]);
    }
    if let Some(favourite) = favourite {
        shares[favourite] = (shares[favourite] + left).max(3);
    }
    shares
}
