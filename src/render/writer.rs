//! Writes a report's markup: labelled rows of prose, terms and types.

use unicode_width::UnicodeWidthStr;

use super::layout::Layout;
pub use super::layout::MARGIN;
use super::markup::{Block, Content};
use super::page::{Line, Page, Style};
use super::terminal::terminal;
use crate::paper::calculus::{Lang, Language, Shape, Term, Type};
use crate::session::Session;
use crate::syntax::printer::{Fragment, Notation, Printed, Printer};

pub struct PageWriter<'a> {
    pub blocks: Vec<Block>,
    pub session: &'a Session,
    pub layout: Layout,
    /// The column at which the text beside a label starts.
    pub gutter: usize,
    /// Whether a term or a type has been cut.
    pub is_cut: bool,
    /// Whether this is for an export or a picture, where a derivation has more room.
    pub is_typeset: bool,
}

/// `12,345`.
pub fn figure(number: u64) -> String {
    let digits = number.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}

/// `1 step`, `2 steps`.
pub fn counted(number: u64, noun: &str) -> String {
    match (number, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{} {stem}ies", figure(number)),
        _ => format!("{} {noun}s", figure(number)),
    }
}

impl<'a> PageWriter<'a> {
    pub fn new(session: &'a Session, layout: Layout) -> Self {
        PageWriter { blocks: Vec::new(), session, layout, gutter: MARGIN, is_cut: false, is_typeset: false }
    }

    /// What has been written, laid out for a terminal.
    pub fn page(self) -> Page {
        terminal(self.blocks, self.layout)
    }

    /// Makes room for labels of this many columns.
    pub fn label_width(&mut self, width: usize) {
        self.gutter = MARGIN + width + 2;
    }

    /// The columns beside a label.
    pub fn room(&self) -> usize {
        self.layout.room(self.gutter)
    }

    pub fn rows_allowed(&self) -> usize {
        self.session.settings.rows as usize
    }

    pub fn nodes_allowed(&self) -> u32 {
        self.session.settings.nodes as u32
    }

    pub fn spell(&self, text: &str) -> String {
        self.layout.spell(text)
    }

    pub fn line(&self, text: &str, style: Style) -> Line {
        self.layout.line(text, style)
    }

    pub fn push(&mut self, line: Line) {
        self.blocks.push(Block::Line(line));
    }

    pub fn blank(&mut self) {
        self.blocks.push(Block::Blank);
    }

    pub fn row(&mut self, label: &str, content: impl Into<Content>) {
        self.styled_row(label, Style::Faint, content.into());
    }

    /// A label that starts with a language takes its colour, and any other takes `style`.
    pub fn styled_row(&mut self, label: &str, style: Style, content: Content) {
        let language = [Lang::Source, Lang::Target]
            .into_iter()
            .find(|language| label.starts_with(&language.to_string()));
        let label = self.line(label, language.map_or(style, Style::Code));
        self.blocks.push(Block::Row { label, gutter: self.gutter, content });
    }

    pub fn say(&mut self, label: &str, text: &str) {
        self.row(label, self.wrap(Line::default(), text, Style::Plain, self.room()));
    }

    /// A row that opens with a word in its own style.
    pub fn announce(&mut self, label: &str, word: &str, style: Style, rest: &str) {
        self.row(label, self.wrap(self.line(word, style), rest, Style::Plain, self.room()));
    }

    pub fn aside(&mut self, text: &str) {
        self.row("", self.wrap(Line::default(), text, Style::Faint, self.room()));
    }

    /// Prose that goes on from `lead`, in at most `width` columns of a terminal.
    pub fn wrap(&self, lead: Line, text: &str, style: Style, width: usize) -> Content {
        Content::Prose { lead, text: text.to_owned(), style, width }
    }

    /// Puts a faint remark after something.
    pub fn remark(&self, content: impl Into<Content>, remark: &str) -> Content {
        Content::Remarked(Box::new(content.into()), remark.to_owned())
    }

    pub fn shortened(&self, text: &str, width: usize) -> String {
        self.layout.shortened(text, width)
    }

    pub fn printer(&self, width: usize) -> Printer<'a> {
        Printer { environment: &self.session.environment, notation: self.layout.notation, width }
    }

    pub fn block(&mut self, printed: Printed) -> Vec<Line> {
        self.is_cut |= printed.is_cut;
        let line = |fragments: Vec<Fragment>| {
            fragments.into_iter().fold(Line::default(), |line, fragment| {
                let style = if fragment.is_marked {
                    Style::Marked(fragment.language)
                } else {
                    Style::Code(fragment.language)
                };
                let indent = if line.0.iter().all(|piece| piece.style == Style::Plain) {
                    fragment.text.len() - fragment.text.trim_start().len()
                } else {
                    0
                };
                line.with(&fragment.text[..indent], Style::Plain).with(&fragment.text[indent..], style)
            })
        };
        printed.lines.into_iter().map(line).collect()
    }

    pub fn term<L: Language>(&mut self, term: &Term<L>) -> Vec<Line> {
        self.block(self.printer(self.room()).term(term, self.nodes_allowed()))
    }

    pub fn ty(&mut self, ty: Type) -> Vec<Line> {
        self.block(self.printer(self.room()).ty(ty, self.nodes_allowed()))
    }

    /// The most of something that `print` can fit on one line of `width`, given a budget of nodes.
    pub fn inline(&self, width: usize, print: impl Fn(Printer, u32) -> Printed) -> String {
        let mut texts = [64, 32, 24, 16, 12, 8, 5, 3]
            .into_iter()
            .map(|budget| print(self.printer(Printer::ONE_LINE), budget).text());
        texts
            .find(|text| text.width() <= width)
            .unwrap_or_else(|| self.shortened(&print(self.printer(Printer::ONE_LINE), 3).text(), width))
    }

    pub fn inline_term<L: Language>(&self, term: &Term<L>, width: usize) -> String {
        self.inline(width, |printer, budget| printer.term(term, budget))
    }

    pub fn inline_type(&self, ty: Type, width: usize) -> String {
        self.inline(width, |printer, budget| printer.ty(ty, budget))
    }

    pub fn inline_shape(&self, shape: &Shape, width: usize) -> String {
        let text = shape.to_string();
        let text = if self.layout.notation == Notation::Ascii {
            text
        } else {
            text.replace('<', "⟨").replace('>', "⟩").replace("...", "…")
        };
        self.shortened(&text, width)
    }

    /// Lines with a marked stretch, and a note about it.
    pub fn underlined(&self, block: Vec<Line>, note: &str) -> Content {
        Content::Underlined(block, note.to_owned())
    }

    /// A first row of faint titles is the table's head.
    pub fn table(&mut self, rows: Vec<Vec<Line>>) {
        self.blocks.push(Block::Table(rows));
    }
}
