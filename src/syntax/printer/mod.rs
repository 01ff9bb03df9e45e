//! Prints terms and types with the fewest brackets. What it prints in full parses back the same.
//!
//! Each call has a budget of nodes, shared out among the children, so a huge term costs no more
//! than a small one, and shows its outline with `…` for the rest.

mod terms;
mod types;

pub use terms::word as term_word;
pub use types::word as type_word;

use std::convert::Infallible;

use pretty::{Arena, DocAllocator, DocBuilder, Render, RenderAnnotated};
use rustc_hash::FxHashMap;

use self::terms::{Place, Slot};
use crate::paper::calculus::{Binder, Lang, Language, Side, Symbol, Term, Type};
use crate::syntax::environment::Environment;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Notation {
    Unicode,
    Ascii,
}

#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub environment: &'a Environment,
    pub notation: Notation,
    pub width: usize,
}

#[derive(Default)]
pub struct Printed {
    pub lines: Vec<Vec<Fragment>>,
    /// Whether a part was left out.
    pub is_cut: bool,
}

pub struct Fragment {
    pub text: String,
    pub language: Lang,
    pub is_marked: bool,
}

impl Printed {
    /// Most results are one word, which needs no layout.
    fn word(word: &str, language: Lang) -> Self {
        Printed {
            lines: vec![vec![Fragment { text: word.to_owned(), language, is_marked: false }]],
            is_cut: false,
        }
    }

    pub fn text(&self) -> String {
        let mut text = String::new();
        for (number, line) in self.lines.iter().enumerate() {
            text.extend((number > 0).then_some('\n'));
            line.iter().for_each(|fragment| text.push_str(&fragment.text));
        }
        text
    }
}

impl<'a> Printer<'a> {
    /// A width at which nothing wraps.
    pub const ONE_LINE: usize = usize::MAX / 4;

    /// For the middle of a sentence.
    pub fn plain(environment: &'a Environment) -> Self {
        Printer { environment, notation: Notation::Unicode, width: Printer::ONE_LINE }
    }

    pub fn ty(self, ty: Type, budget: u32) -> Printed {
        match type_word(ty).filter(|_| budget > 0) {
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
        match term_word(term).filter(|_| budget > 0) {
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
        let doc = job.term(term, Slot::new(Place::Any, budget, mark_redex && !term.is_value()));
        job.render(doc, L::LANG)
    }
}

#[derive(Clone, Copy)]
enum Mark {
    Language(Lang),
    /// The next redex, or a part of a type.
    Underline,
}

type Doc<'a> = DocBuilder<'a, Arena<'a, Mark>, Mark>;

struct Job<'a> {
    printer: Printer<'a>,
    arena: &'a Arena<'a, Mark>,
    scope: Vec<Symbol>,
    in_scope: FxHashMap<Symbol, usize>,
    /// The variables of the `mu`s around the type being printed.
    type_scope: Vec<Symbol>,
    indent: usize,
    /// Bounds the whole job, since a name that has been redefined unfolds past its own size.
    nodes_left: u32,
    is_cut: bool,
    /// Whether an arm of a match is still to come, which a match printed here would take for its own.
    is_before_arm: bool,
}

impl<'a> Job<'a> {
    fn new(printer: Printer<'a>, arena: &'a Arena<'a, Mark>, budget: u32) -> Self {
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

    fn text(&self, text: impl Into<std::borrow::Cow<'a, str>>) -> Doc<'a> {
        self.arena.text(text)
    }

    fn glyph(&self, unicode: &'static str, ascii: &'static str) -> Doc<'a> {
        self.text(if self.printer.notation == Notation::Unicode { unicode } else { ascii })
    }

    fn ellipsis(&mut self) -> Doc<'a> {
        self.is_cut = true;
        self.glyph("…", "...")
    }

    fn name(&mut self, name: Symbol) -> Doc<'a> {
        // A long name is charged by its length, or a few could flood the screen.
        match self.nodes_left.checked_sub(name.as_str().len() as u32 / 16) {
            Some(left) => self.nodes_left = left,
            None => return self.ellipsis(),
        }
        self.text(name.as_str())
    }

    /// Indents by `by`, until half the width is used up.
    fn nest(&mut self, by: usize, inner: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        let by = if self.indent * 2 < self.printer.width { by } else { 0 };
        self.indent += by;
        let doc = inner(self);
        self.indent -= by;
        doc.nest(by as isize)
    }

    /// `inner` after a space, or indented on the next line.
    fn hang(&mut self, inner: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        self.nest(2, |job| job.arena.line() + inner(job))
    }

    fn brackets(&mut self, inner: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        let outer = std::mem::take(&mut self.is_before_arm);
        let doc = self.text("(") + self.nest(1, inner) + ")";
        self.is_before_arm = outer;
        doc
    }

    /// Takes one node from the budgets, or reports that there is none for a tree of this size.
    fn afford(&mut self, size: u32, budget: u32) -> bool {
        let can = self.nodes_left > 0 && budget >= size.min(3);
        self.nodes_left -= u32::from(can);
        can
    }

    fn render(self, doc: Doc<'a>, language: Lang) -> Printed {
        let mut lines = Lines { lines: vec![Vec::new()], marks: vec![Mark::Language(language)] };
        let Ok(()) = doc.group().render_raw(self.printer.width, &mut lines);
        Printed { lines: lines.lines, is_cut: self.is_cut }
    }
}

/// Shares a node's budget among its children: the small ones and the `favourite` come first.
fn share<const N: usize>(budget: u32, sizes: [u32; N], favourite: Option<usize>) -> [u32; N] {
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

struct Lines {
    lines: Vec<Vec<Fragment>>,
    marks: Vec<Mark>,
}

impl Render for Lines {
    type Error = Infallible;

    fn write_str(&mut self, text: &str) -> Result<usize, Infallible> {
        let is_marked = self.marks.iter().any(|mark| matches!(mark, Mark::Underline));
        let innermost = self.marks.iter().rev().find_map(|mark| match mark {
            Mark::Language(language) => Some(*language),
            Mark::Underline => None,
        });
        let language = innermost.unwrap_or(Lang::Source);
        for (number, piece) in text.split('\n').enumerate() {
            if number > 0 {
                self.lines.push(Vec::new());
            }
            let line = self.lines.last_mut().expect("there is always a line");
            match line.last_mut() {
                Some(last) if (last.language, last.is_marked) == (language, is_marked) => {
                    last.text.push_str(piece)
                }
                _ => line.push(Fragment { text: piece.to_owned(), language, is_marked }),
            }
        }
        Ok(text.len())
    }

    fn fail_doc(&self) -> Infallible {
        unreachable!("no document here can fail")
    }
}

impl RenderAnnotated<'_, Mark> for Lines {
    fn push_annotation(&mut self, mark: &Mark) -> Result<(), Infallible> {
        self.marks.push(*mark);
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), Infallible> {
        self.marks.pop();
        Ok(())
    }
}
