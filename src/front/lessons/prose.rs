//! A lesson's Markdown, laid out for the screen. Only emphasis and HTML comments are left out.

use std::mem::take;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::mathematics::mathematics;
use crate::render::{self, Layout, Line, Page, Style};
use crate::syntax::entries::encoding::normalise;
use crate::syntax::printer::Notation;

pub const MARKDOWN: Options = Options::ENABLE_TABLES.union(Options::ENABLE_MATH);

pub fn prose(markdown: &str, layout: Layout) -> Page {
    let mut writer = ProseWriter {
        layout,
        lines: vec![Line::default()],
        text: String::new(),
        margins: Vec::new(),
        numbers: Vec::new(),
        links: Vec::new(),
        rows: Vec::new(),
    };
    Parser::new_ext(&normalise(markdown), MARKDOWN).for_each(|event| writer.take_in(event));
    Page(writer.lines)
}

struct ProseWriter {
    layout: Layout,
    lines: Vec<Line>,
    /// What has been read, and not yet laid out.
    text: String,
    /// What each open item or quotation puts before the next line.
    margins: Vec<String>,
    /// For each open list, the number of its next item.
    numbers: Vec<Option<u64>>,
    /// The address of each open link.
    links: Vec<String>,
    rows: Vec<Vec<String>>,
}

const QUOTED: &str = "> ";
const DEEPEST_MARGIN: usize = 8;

impl ProseWriter {
    fn take_in(&mut self, event: Event) {
        match event {
            Event::InlineHtml(tag) if tag.starts_with("<!--") => {}
            Event::InlineHtml(tag) if matches!(&*tag, "<br>" | "<br/>" | "<br />") => self.text.push('\n'),
            // What looks like a tag is more often a pair, or `UVal<n>`.
            Event::Text(text) | Event::InlineHtml(text) | Event::Html(text) => self.text += &text,
            Event::Code(code) => self.text += &format!("`{code}`"),
            Event::InlineMath(tex) | Event::DisplayMath(tex) if self.layout.notation == Notation::Ascii => {
                self.text += &format!("${tex}$")
            }
            Event::InlineMath(tex) | Event::DisplayMath(tex) => self.text += &mathematics(&tex),
            Event::SoftBreak => self.text.push(' '),
            Event::HardBreak => self.text.push('\n'),
            Event::Rule => {
                self.flush(Style::Plain);
                self.push(Line::new("-".repeat(self.room()), Style::Faint));
                self.gap();
            }
            Event::Start(tag) => self.open(tag),
            Event::End(tag) => self.close(tag),
            _ => {}
        }
    }

    fn open(&mut self, tag: Tag) {
        match tag {
            Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } => {
                return self.links.push(dest_url.into_string());
            }
            Tag::Emphasis | Tag::Strong => return,
            _ => self.flush(Style::Plain),
        }
        match tag {
            Tag::List(first) => self.numbers.push(first),
            Tag::Item => self.margins.push(match self.numbers.last_mut() {
                Some(Some(number)) => format!("{}. ", std::mem::replace(number, *number + 1)),
                _ => "- ".to_owned(),
            }),
            Tag::BlockQuote(_) => self.margins.push(QUOTED.to_owned()),
            Tag::TableHead | Tag::TableRow => self.rows.push(Vec::new()),
            _ => {}
        }
    }

    fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Link | TagEnd::Image => {
                let address = self.links.pop().filter(|address| !self.text.ends_with(address));
                return self.text.extend(address.map(|address| format!(" ({address})")));
            }
            TagEnd::TableCell => {
                let cell = take(&mut self.text);
                return self.rows.last_mut().into_iter().for_each(|row| row.push(self.layout.spell(&cell)));
            }
            TagEnd::Item => {
                self.flush(Style::Plain);
                return drop(self.margins.pop());
            }
            TagEnd::List(_) => {
                self.numbers.pop();
                if !self.numbers.is_empty() {
                    return;
                }
            }
            TagEnd::BlockQuote(_) => drop(self.margins.pop()),
            TagEnd::Paragraph => self.flush(Style::Plain),
            TagEnd::Heading(_) => self.flush(Style::Strong),
            TagEnd::HtmlBlock => {
                let html = take(&mut self.text);
                let mut parts = html.split("<!--");
                self.text.extend(parts.next());
                self.text.extend(parts.filter_map(|part| Some(part.split_once("-->")?.1)));
                self.flush(Style::Plain);
            }
            TagEnd::CodeBlock => {
                for line in take(&mut self.text).replace('\t', "    ").lines() {
                    self.push(Line::new(line, Style::Plain).indented(2));
                }
            }
            TagEnd::Table => self.table(),
            _ => return,
        }
        self.gap();
    }

    fn room(&self) -> usize {
        let margin: usize = self.margins.iter().take(DEEPEST_MARGIN).map(String::len).sum();
        self.layout.width.saturating_sub(margin).max(12)
    }

    fn push(&mut self, line: Line) {
        let mut margin = String::new();
        for part in self.margins.iter_mut().take(DEEPEST_MARGIN) {
            margin += part;
            // An item's mark stands before its first line only.
            if part != QUOTED {
                *part = " ".repeat(part.len());
            }
        }
        self.lines.push(Line::new(margin, Style::Plain).then(line));
    }

    fn gap(&mut self) {
        if self.lines.last().is_some_and(|last| last.width() > 0) {
            self.lines.push(Line::default());
        }
    }

    fn flush(&mut self, style: Style) {
        let text = take(&mut self.text);
        self.wrapped(&text, style, self.room()).into_iter().for_each(|line| self.push(line));
    }

    /// A word wider than a line is broken, since some languages are written without spaces.
    fn wrapped(&self, text: &str, style: Style, width: usize) -> Vec<Line> {
        let (mut broken, mut word) = (String::new(), 0);
        for c in self.layout.spell(text.trim()).chars() {
            let own = c.width().unwrap_or(0);
            word = if matches!(c, ' ' | '\n') { 0 } else { word + own };
            if word > width {
                broken.push(' ');
                word = own;
            }
            broken.push(c);
        }
        let layout = Layout { width, ..self.layout };
        broken.lines().flat_map(|line| render::paragraph(line, style, layout).0).collect()
    }

    /// The widest columns give way, and their cells wrap, until the table fits.
    fn table(&mut self) {
        let rows = take(&mut self.rows);
        let widest =
            |column| rows.iter().filter_map(|row| row.get(column)).map(|it: &String| it.width()).max();
        let wanted: Vec<usize> = (0..).map_while(widest).collect();
        let fits = |most: &usize| wanted.iter().map(|it| it.min(most) + 2).sum::<usize>() <= self.room() + 2;
        let most = (6..=self.room()).rev().find(fits).unwrap_or(6);
        let widths: Vec<usize> = wanted.iter().map(|width| most.min(*width)).collect();
        for (number, row) in rows.iter().enumerate() {
            let style = if number == 0 { Style::Strong } else { Style::Plain };
            let (mut lines, mut column) = (Vec::new(), 0);
            for (cell, width) in row.iter().zip(&widths) {
                let parts = self.wrapped(cell, style, *width);
                lines.resize(lines.len().max(parts.len()), Line::default());
                for (line, part) in lines.iter_mut().zip(parts) {
                    *line = take(line).padded(column).then(part);
                }
                column += width + 2;
            }
            if number == 0 {
                let rules: Vec<String> = widths.iter().map(|width| "-".repeat(*width)).collect();
                lines.push(Line::new(rules.join("  "), Style::Faint));
            }
            lines.into_iter().for_each(|line| self.push(line));
        }
    }
}
