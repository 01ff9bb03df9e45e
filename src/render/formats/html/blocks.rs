//! Each block as HTML.

use super::inline::{Html, offer};
use crate::render::formats::element::{Child, Element, element};
use crate::render::formats::grid::{GridCell, grid};
use crate::render::formats::inference::{Forest, Tree, derivation};
use crate::render::formats::notation::judgement;
use crate::render::markup::{
    Block, Content, Excerpt, Inference, Line, Rung, Style, TableCell, arrow, message, sections,
};

/// In characters.
const DERIVATION_WIDTH: usize = 90;
/// On a narrow screen, a longer label stands above its row.
const LONG_LABEL: usize = 9;

impl Html<'_> {
    pub fn blocks(self, blocks: &[Block]) -> Vec<Element> {
        sections(blocks).flat_map(|section| self.section(section)).collect()
    }

    fn section(self, blocks: &[Block]) -> Vec<Element> {
        match &blocks[0] {
            _ if blocks.iter().any(|block| matches!(block, Block::Step { .. })) => {
                vec![self.reduction(blocks)]
            }
            Block::Row { .. } | Block::Step { .. } => self.rows(blocks),
            Block::Table(rows) => vec![element("div").class("wide").with(self.table(rows))],
            Block::Derivation { inferences, .. } => self.derivation(inferences),
            Block::Cases { indent, sum, cases } => {
                let case = |(name, content): &(&str, Line)| {
                    element("li").with(*name).with(": ").with_all(self.set(content))
                };
                let whole =
                    [self.line(sum).with(" is one of"), element("ul").with_all(cases.iter().map(case))];
                vec![indented(indent / 2).with_all(whole)]
            }
            Block::Paragraph { word, text } => {
                let word =
                    Line::new(word.text().trim_start(), word.0.first().map_or(Style::Plain, |it| it.style));
                vec![Html { is_verbatim: true, ..self }.line(&(word + text.clone()))]
            }
            Block::Line(it) => vec![self.line(it)],
            Block::Blank => Vec::new(),
        }
    }

    /// A row without a label belongs to the label above it, and stands alone if there is none.
    fn rows(self, blocks: &[Block]) -> Vec<Element> {
        let (mut alone, mut listed, mut has_long_label) = (Vec::new(), Vec::new(), false);
        for block in blocks {
            let Block::Row { label, content, .. } = block else { continue };
            if !label.0.is_empty() {
                // Figures are set in columns.
                let term = if label.text().contains(char::is_alphabetic) {
                    element("dt")
                } else {
                    element("dt").class("figures")
                };
                listed.push(term.with_all(self.set(label)));
                has_long_label |= label.width() > LONG_LABEL;
            }
            match listed.is_empty() {
                true => alone.push(element("div").with_all(self.content(content))),
                false => listed.push(element("dd").with_all(self.content(content))),
            }
        }
        let list = if has_long_label { element("dl").class("long") } else { element("dl") };
        alone.extend((!listed.is_empty()).then(|| list.with_all(listed)));
        alone
    }

    fn table(self, rows: &[Vec<TableCell>]) -> Element {
        let grid = grid(rows);
        let row = |cells: &Vec<GridCell>, is_head: bool| {
            let cell = |it: &GridCell| {
                let cell = element(if is_head && !it.atoms.is_empty() { "th" } else { "td" });
                let cell = if it.span > 1 { cell.set("colspan", it.span) } else { cell };
                cell.with_all(self.inline(&it.atoms))
            };
            element("tr").with_all(cells.iter().map(cell))
        };
        let body = element("tbody").with_all(grid.body.iter().map(|cells| row(cells, false)));
        element("table").with(element("thead").with(row(&grid.head, true))).with(body)
    }

    fn reduction(self, blocks: &[Block]) -> Element {
        let mut last = None;
        let row = |block: &Block| {
            let (label, arrow, content) = match block {
                Block::Row { label, content, .. } => (label.clone(), "", content),
                Block::Step { number, content, .. } => (
                    Line::new(number.to_string(), Style::Plain),
                    arrow(last.replace(*number), *number),
                    content,
                ),
                _ => return None,
            };
            let cells = [element("td").with(arrow), element("td").with_all(self.content(content))];
            Some(element("tr").with(self.row_head(&label)).with_all(cells))
        };
        element("table").class("reduction").with_all(blocks.iter().filter_map(row))
    }

    fn row_head(self, label: &Line) -> Element {
        let cell = if label.0.is_empty() { element("td") } else { element("th").set("scope", "row") };
        cell.with_all(self.set(label))
    }

    fn content(self, content: &Content) -> Vec<Element> {
        match content {
            Content::Lines(lines) => lines.iter().map(|line| self.line(line)).collect(),
            Content::Prose { lead, text, .. } => vec![self.line(&(lead.clone() + text.clone()))],
            Content::Remarked(it, remark) => self.ending_in(self.content(it), "remark", remark),
            Content::Underlined(lines, note) => {
                self.ending_in(lines.iter().map(|line| self.line(line)).collect(), "pointer", note)
            }
            Content::Excerpt(excerpt) => vec![self.quotation(excerpt)],
            Content::Run(run) => vec![self.line(&run.unbroken())],
            Content::Descent(rungs) => vec![element("table").with_all(rungs.iter().map(|it| self.rung(it)))],
            Content::Indented(by, it) => {
                vec![indented(*by).with_all(self.content(it))]
            }
            Content::Stack(all) => all.iter().flat_map(|it| self.content(it)).collect(),
            Content::Offer(entries, shown) if self.runs(|it| it.is_harmless(entries)) => {
                // A button holds no paragraphs, and no other control.
                let lines = Html { session: None, is_verbatim: true, ..self }.content(shown);
                let lines = lines.into_iter().map(|line| Element { tag: "span", ..line });
                vec![offer(entries).class("offer").with_all(lines)]
            }
            Content::Offer(_, shown) => Html { is_verbatim: true, ..self }.content(shown),
        }
    }

    fn ending_in(self, mut paragraphs: Vec<Element>, class: &str, aside: &Line) -> Vec<Element> {
        let aside = element("span").class(class).with_all(self.set(&aside.clone().styled(Style::Faint)));
        let last = paragraphs.pop_if(|last| last.tag == "p").unwrap_or_else(|| element("p"));
        paragraphs.push(last.with(" ").with(aside));
        paragraphs
    }

    fn quotation(self, Excerpt { file, before, place, after, label, style, .. }: &Excerpt) -> Element {
        // What is missing has no text of its own to underline.
        let marked = element("mark").class("mistake").with(if place.is_empty() { "\u{A0}" } else { place });
        let label = (!label.0.is_empty()).then(|| self.set(&(message(" ← ") + label.clone()).styled(*style)));
        element("blockquote")
            .with_all(file.iter().map(|file| element("cite").with(file.as_str()).with(" ")))
            .with(element("code").with(before.as_str()).with(marked).with(after.as_str()))
            .with_all(label.into_iter().flatten())
    }

    fn rung(self, Rung { at, reason }: &Rung) -> Element {
        let cell = |line| element("td").with_all(self.set(line));
        match at {
            Some((level, value)) => element("tr").with_all([
                self.row_head(&Line::new(level, Style::Plain)),
                cell(value),
                cell(reason),
            ]),
            None => element("tr").with_all([element("td").with("…"), cell(reason).set("colspan", 2)]),
        }
    }

    fn derivation(self, inferences: &[Inference]) -> Vec<Element> {
        let Forest { trees, contexts } = derivation(inferences, DERIVATION_WIDTH);
        let part = |(number, tree)| {
            let name = (number > 0).then(|| part_name(number).with(" = "));
            element("figure").class("rules wide").with_all(name).with(element("ul").with(self.rule(&tree)))
        };
        let context = |it| element("p").with("where ").with_all(self.inline(&judgement(it)));
        trees.into_iter().enumerate().map(part).chain(contexts.iter().map(context)).collect()
    }

    fn rule(self, tree: &Tree) -> Element {
        match tree {
            Tree::Part(number) => element("li").with(part_name(*number)),
            Tree::Omitted => element("li").with("⋮"),
            Tree::Rule(name, conclusion, premises) => element("li").with_all([
                element("ul").with_all(premises.iter().map(|it| self.rule(it))),
                element("p").with_all(self.inline(&judgement(conclusion))),
                element("small").with(*name),
            ]),
        }
    }

    pub fn line(self, line: &Line) -> Element {
        element("p").with_all(self.set(line))
    }
}

fn indented(by: usize) -> Element {
    element("div").set("style", format!("margin-left: {by}ch"))
}

fn part_name(number: usize) -> Element {
    let number: Child = number.to_string().as_str().into();
    element("span").with(element("var").with("D")).with(element("sub").with(number))
}
