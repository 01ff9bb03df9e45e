//! Lays out a page: labelled rows of wrapped prose, terms and types.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::Layout;
use super::page::{Line, Page, Style};
use crate::calculus::{Lang, Language, Shape, Term, Type};
use crate::printer::{Fragment, Notation, Printed, Printer};
use crate::session::Session;

pub struct PageWriter<'a> {
    pub page: Page,
    pub session: &'a Session,
    pub layout: Layout,
    /// The column at which the text beside a label starts.
    pub gutter: usize,
    /// Whether a term or a type has been cut.
    pub is_cut: bool,
}

pub const MARGIN: usize = 2;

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
        PageWriter { page: Page::default(), session, layout, gutter: MARGIN, is_cut: false }
    }

    /// Makes room for labels of this many columns.
    pub fn label_width(&mut self, width: usize) {
        self.gutter = MARGIN + width + 2;
    }

    /// The columns beside a label.
    pub fn room(&self) -> usize {
        self.layout.width.saturating_sub(self.gutter).max(12)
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
        Line::new(self.spell(text), style)
    }

    pub fn push(&mut self, line: Line) {
        self.page.0.push(line);
    }

    pub fn blank(&mut self) {
        self.push(Line::default());
    }

    /// A label that starts with a language takes its colour.
    pub fn row(&mut self, label: &str, block: Vec<Line>) {
        let language = [Lang::Source, Lang::Target]
            .into_iter()
            .find(|language| label.starts_with(&language.to_string()));
        let mut label = self.line(label, language.map_or(Style::Faint, Style::Code)).indented(MARGIN);
        if label.width() + 1 > self.gutter && label.width() > MARGIN {
            self.push(std::mem::take(&mut label));
        }
        self.page.0.extend(label.leading(self.gutter, block));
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

    /// Goes on from `line` with `text`, breaking at spaces, but within backticks only if need be.
    pub fn wrap(&self, mut line: Line, text: &str, style: Style, width: usize) -> Vec<Line> {
        let (text, mut is_quoted) = (self.spell(text), false);
        let phrases = text.split(|c| {
            is_quoted ^= c == '`';
            c == ' ' && !is_quoted
        });
        let words = phrases.flat_map(|phrase| phrase.split(move |c| c == ' ' && phrase.width() > width));
        let mut lines = Vec::new();
        for (position, word) in words.enumerate() {
            if position > 0 && line.width() + 1 + word.width() > width {
                lines.push(std::mem::take(&mut line));
            } else if position > 0 {
                line = line.with(" ", style);
            }
            line = line.with(self.shortened(word, 200), style);
        }
        lines.push(line);
        lines
    }

    /// Puts a faint remark after a block, or under it if there is no room.
    pub fn remark(&self, mut block: Vec<Line>, remark: &str) -> Vec<Line> {
        let remark = format!("({remark})");
        match block.pop_if(|last| last.width() + 2 + self.spell(&remark).width() <= self.room()) {
            Some(last) => block.push(last.with("  ", Style::Plain).then(self.line(&remark, Style::Faint))),
            None => block.extend(self.wrap(Line::default(), &remark, Style::Faint, self.room())),
        }
        block
    }

    /// `text` with an ellipsis for what does not fit in `width`.
    pub fn shortened(&self, text: &str, width: usize) -> String {
        if text.len() < 8 * width && text.width() <= width {
            return text.to_owned();
        }
        let ellipsis = self.spell("…");
        let mut room = width.saturating_sub(ellipsis.width());
        let fits =
            |c: &char| room.checked_sub(c.width().unwrap_or(1).max(1)).map(|left| room = left).is_some();
        text.chars().take_while(fits).collect::<String>() + &ellipsis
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

    /// Adds carets under the marked stretch, and `note` after them. A long one has them only at its ends.
    pub fn underlined(&self, block: Vec<Line>, note: &str) -> Vec<Line> {
        let is_marked = |line: &Line| line.0.iter().any(|piece| matches!(piece.style, Style::Marked(_)));
        let ends = [block.iter().position(is_marked), block.iter().rposition(is_marked)];
        let is_short = block.iter().filter(|line| is_marked(line)).count() <= 4;
        let (mut lines, mut last) = (Vec::new(), None);
        for (number, line) in block.into_iter().enumerate() {
            let carets = line.0.iter().fold(Line::default(), |carets, piece| match piece.style {
                Style::Marked(language) => carets.with("^".repeat(piece.text.width()), Style::Code(language)),
                _ => carets.with(" ".repeat(piece.text.width()), Style::Plain),
            });
            lines.push(line);
            if let Some(end) = carets.0.iter().rposition(|piece| piece.style != Style::Plain)
                && (is_short || ends.contains(&Some(number)))
            {
                last = Some(lines.len());
                lines.push(Line(carets.0[..=end].to_vec()));
            }
        }
        let note = self.line(note, Style::Strong);
        match last {
            _ if note.width() == 0 => {}
            Some(last) if lines[last].width() + 1 + note.width() <= self.room() => {
                lines[last] = lines[last].clone().with(" ", Style::Plain).then(note);
            }
            Some(last) => {
                lines.insert(last + 1, note.clone().indented(self.room().saturating_sub(note.width())))
            }
            None => lines.push(note),
        }
        lines
    }

    /// Aligned columns from the margin on; the last is left ragged.
    pub fn table(&mut self, rows: Vec<Vec<Line>>) {
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let inner_width = |column: usize| {
            rows.iter().filter(|row| column + 1 < row.len()).map(|row| row[column].width()).max()
        };
        let widths: Vec<usize> = (0..columns)
            .map(|column| inner_width(column).filter(|width| *width > 0).map_or(0, |width| width + 2))
            .collect();
        let fits = |row: &Vec<Line>| {
            row.split_last().is_none_or(|(last, rest)| {
                MARGIN + widths[..rest.len()].iter().sum::<usize>() + last.width() <= self.layout.width
            })
        };
        let is_aligned = rows.iter().all(fits);
        for row in rows {
            let mut line = Line::default().padded(MARGIN);
            for (cell, width) in row.into_iter().zip(&widths) {
                // In a narrow window, what does not fit goes on under the row.
                if !is_aligned
                    && line.width() > MARGIN
                    && cell.width() > 0
                    && line.width() + cell.width() > self.layout.width
                {
                    self.push(std::mem::replace(&mut line, Line::default().padded(3 * MARGIN)));
                }
                line = line.then(cell.padded(*width));
            }
            self.push(line);
        }
    }
}
