//! Points at a place in what the user wrote, for an error or for blame.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use unicode_width::UnicodeWidthStr;

use super::page::{Line, Style, printable};
use super::writer::{MARGIN, PageWriter};
use crate::calculus::Span;
use crate::grammar::Diagnostic;
use crate::session::report::Note;

impl PageWriter<'_> {
    pub fn diagnostic(&mut self, diagnostic: &Diagnostic) {
        self.complaint("error: ", Style::Bad, diagnostic);
    }

    pub fn note(&mut self, note: &Note) {
        match note {
            Note::Replaces { name, is_built_in: true } => {
                self.aside(&format!("note: this replaces the prelude's `{name}`"))
            }
            Note::Replaces { name, .. } => self.aside(&format!("note: this replaces the earlier `{name}`")),
            Note::Warning(warning) => {
                self.gutter = MARGIN;
                self.complaint("  warning: ", Style::Doubtful, warning);
            }
        }
    }

    fn complaint(&mut self, kind: &str, style: Style, Diagnostic(error): &Diagnostic) {
        let hanging = |writer: &Self, word: &str, style, text: &str| {
            let lines = writer.wrap(
                Line::default(),
                text,
                Style::Plain,
                writer.layout.width.saturating_sub(word.len()),
            );
            Line::new(word, style).leading(word.len(), lines)
        };
        self.page.0.extend(hanging(self, kind, style, &error.message));
        let excerpt = self.excerpt(&error.span, error.label.as_deref().unwrap_or(""), style);
        self.row("", excerpt);
        for help in &error.help {
            self.page.0.extend(hanging(self, "  help: ", Style::Strong, help));
        }
    }

    /// The first line of `span`, with carets in `style` under it and `label` after them.
    pub fn excerpt(&self, span: &Span, label: &str, style: Style) -> Vec<Line> {
        let ((number, column), content, range) = (span.line_and_column(), &span.text.content, span.range());
        let room = self.room().saturating_sub(number.to_string().len() + 4).max(8);
        // A line may be megabytes long, so only a window of it is handed on.
        let whole_before = &content[span.text.line_at(range.start).1..range.start];
        let rest =
            content[range.start..].char_indices().take_while(|(_, c)| *c != '\n').take(4 * room).last();
        let rest = &content[range.start..][..rest.map_or(0, |(at, c)| at + c.len_utf8())];
        let (place, after) = rest.split_at(range.len().min(rest.len()));
        let place = self.shortened(&printable(place), room * 2 / 3);
        let wanted_after = after.trim_end().width().min(room / 6);
        let before: String = whole_before.chars().rev().take(4 * room).collect();
        let before: String = self
            .shortened(&printable(&before), room.saturating_sub(place.width() + wanted_after))
            .chars()
            .rev()
            .collect();
        let after =
            self.shortened(printable(after).trim_end(), room.saturating_sub(before.width() + place.width()));
        let source = format!("{before}{place}{after} ");

        let annotation = AnnotationKind::Primary.span(before.len()..before.len() + place.len());
        let group = Group::with_level(Level::ERROR)
            .element(Snippet::source(&source).line_start(number).annotation(annotation));
        let drawn = Renderer::plain().term_width(self.layout.width + 80).render(&[group]);
        let mut rows =
            drawn.lines().filter_map(|row| row.split_once('|')).filter(|(_, text)| !text.trim().is_empty());
        let file =
            span.text.file.iter().map(|file| {
                self.line(&format!("{}:{number}:{column}", self.shortened(file, 200)), Style::Faint)
            });
        let mut lines: Vec<Line> = file.collect();
        let in_gutter = |(gutter, text): (&str, &str), style| {
            Line::new(format!("{gutter}|"), Style::Faint).with(text.trim_end(), style)
        };
        lines.extend(rows.next().map(|row| in_gutter(row, Style::Plain)));
        let carets = rows.next().map_or_else(Line::default, |row| in_gutter(row, style));
        let gutter = Line::new(format!("{} | ", " ".repeat(number.to_string().len())), Style::Faint);
        if carets.width() + 1 + self.spell(label).width() <= self.room() {
            lines.push(carets.then(self.line(&format!(" {label}"), style)));
        } else {
            lines.push(carets);
            let label =
                self.wrap(Line::default(), label, style, room).into_iter().filter(|line| line.width() > 0);
            lines.extend(label.map(|line| gutter.clone().then(line)));
        }
        lines
    }
}
