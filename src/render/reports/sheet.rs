//! The builder of a report's markup: labelled rows of prose, terms and types.

use crate::eval::{Interrupt, Interrupted};
use crate::paper::calculus::{Lang, Language, Shape, Term, Type};
use crate::render::markup::{Block, Content, Layout, Line, MARGIN, RowRole, Style, TableCell, message};
use crate::session::Session;
use crate::syntax::printer::{Printed, Printer};

pub struct Sheet<'a> {
    pub blocks: Vec<Block>,
    pub session: &'a Session,
    pub layout: Layout,
    /// The column at which the text beside a label starts.
    pub gutter: usize,
    /// Whether a term or a type has been cut.
    pub is_cut: bool,
    interrupt: &'a dyn Interrupt,
    is_stopped: bool,
}

/// What stands in front of a row: a role has a label of its own, and any other row is given one.
pub struct Heading<'a>(RowRole, &'a str);

impl From<RowRole> for Heading<'_> {
    fn from(role: RowRole) -> Self {
        Heading(role, role.label())
    }
}

impl<'a> From<(RowRole, &'a str)> for Heading<'a> {
    fn from((role, label): (RowRole, &'a str)) -> Self {
        Heading(role, label)
    }
}

impl<'a, T: AsRef<str> + ?Sized> From<&'a T> for Heading<'a> {
    fn from(label: &'a T) -> Self {
        Heading(RowRole::Other, label.as_ref())
    }
}

impl<'a> Sheet<'a> {
    pub fn new(session: &'a Session, layout: Layout, interrupt: &'a dyn Interrupt) -> Self {
        Sheet {
            blocks: Vec::new(),
            session,
            layout,
            gutter: MARGIN,
            is_cut: false,
            interrupt,
            is_stopped: false,
        }
    }

    /// Whether to write another row of a list whose length a setting decides. It also shows progress.
    pub fn goes_on(&mut self, rows: usize) -> bool {
        self.is_stopped = self.is_stopped || rows > 0 && self.interrupt.requested("rows", rows as u64);
        !self.is_stopped
    }

    pub fn finish(self) -> Result<Vec<Block>, Interrupted> {
        if self.is_stopped { Err(Interrupted) } else { Ok(self.blocks) }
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

    pub fn row<'l>(&mut self, heading: impl Into<Heading<'l>>, content: impl Into<Content>) {
        self.styled_row(heading.into(), Style::Faint, content.into());
    }

    /// A label that starts with a language takes its colour, and any other takes `style`.
    pub fn styled_row(&mut self, Heading(role, label): Heading, style: Style, content: Content) {
        let language = [Lang::Source, Lang::Target]
            .into_iter()
            .find(|language| label.starts_with(&language.to_string()));
        let label = self.line(label, language.map_or(style, Style::Code));
        self.blocks.push(Block::Row { role, label, gutter: self.gutter, content });
    }

    /// The term after `number` reductions.
    pub fn step(&mut self, number: u64, content: impl Into<Content>) {
        self.blocks.push(Block::Step { number, gutter: self.gutter, content: content.into() });
    }

    pub fn say<'l>(&mut self, heading: impl Into<Heading<'l>>, text: impl Into<Line>) {
        self.row(heading, self.prose(text, Style::Plain));
    }

    /// A row that opens with a word in its own style.
    pub fn announce<'l>(
        &mut self,
        heading: impl Into<Heading<'l>>,
        word: &str,
        style: Style,
        rest: impl Into<Line>,
    ) {
        self.row(
            heading,
            Content::Prose { lead: self.line(word, style), text: rest.into(), width: self.room() },
        );
    }

    pub fn aside(&mut self, text: impl Into<Line>) {
        self.row("", self.prose(text, Style::Faint));
    }

    /// Prose that has all the room beside a label.
    pub fn prose(&self, text: impl Into<Line>, style: Style) -> Content {
        Content::prose(text.into().styled(style), self.room())
    }

    /// Puts a faint remark after something.
    pub fn remark(&self, content: impl Into<Content>, remark: impl Into<Line>) -> Content {
        Content::Remarked(Box::new(content.into()), (message("(") + remark + ")").styled(Style::Faint))
    }

    pub fn shortened(&self, text: &str, width: usize) -> String {
        self.layout.shortened(text, width)
    }

    pub fn clipped(&self, line: Line, width: usize) -> Line {
        self.layout.clipped(line, width)
    }

    pub fn printer(&self, width: usize) -> Printer<'a> {
        Printer { environment: &self.session.environment, notation: self.layout.notation, width }
    }

    pub fn block(&mut self, printed: Printed) -> Vec<Line> {
        self.is_cut |= printed.is_cut;
        Line::printed(printed).collect()
    }

    pub fn term<L: Language>(&mut self, term: &Term<L>) -> Vec<Line> {
        self.block(self.printer(self.room()).term(term, self.nodes_allowed()))
    }

    pub fn ty(&mut self, ty: Type) -> Vec<Line> {
        self.block(self.printer(self.room()).ty(ty, self.nodes_allowed()))
    }

    /// The most of something that `print` can fit on one line of `width`, given a budget of nodes. It has no style yet.
    pub fn inline(&self, width: usize, print: impl Fn(Printer, u32) -> Printed) -> Line {
        let line = |budget| Line::inline(print(self.printer(Printer::ONE_LINE), budget));
        let mut lines = [64, 32, 24, 16, 12, 8, 5].into_iter().map(line);
        lines.find(|line| line.width() <= width).unwrap_or_else(|| self.clipped(line(3), width))
    }

    pub fn inline_term<L: Language>(&self, term: &Term<L>, width: usize) -> Line {
        self.inline(width, |printer, budget| printer.term(term, budget))
    }

    pub fn inline_type(&self, ty: Type, width: usize) -> Line {
        self.inline(width, |printer, budget| printer.ty(ty, budget))
    }

    pub fn inline_shape(&self, shape: &Shape, width: usize) -> Line {
        self.clipped(Line::inline(self.printer(Printer::ONE_LINE).shape(shape)), width)
    }

    /// The first row is the head.
    pub fn table(&mut self, rows: Vec<Vec<impl Into<TableCell>>>) {
        self.blocks.push(Block::Table(
            rows.into_iter().map(|row| row.into_iter().map(Into::into).collect()).collect(),
        ));
    }
}
