//! Points at a place in what the user wrote, for an error or for blame.

use unicode_width::UnicodeWidthStr;

use super::markup::{Block, Content, Excerpt};
use super::page::{Line, Style, printable};
use super::writer::{MARGIN, PageWriter};
use crate::paper::calculus::{Kind, Span, Target, Term};
use crate::session::report::Note;
use crate::syntax::grammar::Diagnostic;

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
        let message = |word, style, text: &String| Block::Paragraph {
            word: Line::new(word, style),
            text: text.clone(),
            style: Style::Plain,
        };
        self.blocks.push(message(kind, style, &error.message));
        self.row("", self.excerpt(&error.span, error.label.as_deref().unwrap_or(""), style));
        self.blocks.extend(error.help.iter().map(|help| message("  help: ", Style::Strong, help)));
    }

    /// The start of some of the user's text, on one line.
    pub fn quoted(&self, span: &Span, width: usize) -> String {
        let start: String = span.as_str().chars().take(4 * width).collect();
        self.shortened(&start.split_whitespace().collect::<Vec<_>>().join(" "), width)
    }

    /// The text of `term`, which is at `span`. A call keeps a one-word argument too, to tell it from the call inside it.
    pub fn quoted_term(&self, term: &Term<Target>, span: &Span, width: usize) -> String {
        let start = self.quoted(span, width);
        let last = span.as_str().rsplit(char::is_whitespace).next().unwrap_or_default();
        let is_call = matches!(term.kind(), Kind::App(..)) && !term.is_let();
        let is_name = last.len() <= width / 3 && last.chars().all(|c| c.is_alphanumeric() || c == '_');
        if !(is_name && is_call && start.ends_with(&self.spell("…"))) {
            return start;
        }
        let end = format!(" {} {last}", self.spell("…"));
        let mut kept = start.match_indices(' ').map(|(at, _)| &start[..at]);
        kept.rfind(|kept| kept.width() + end.width() <= width)
            .map_or(start.clone(), |kept| format!("{kept}{end}"))
    }

    /// The first line of `span`, pointed at in `style`, with `label`.
    pub fn excerpt(&self, span: &Span, label: &str, style: Style) -> Content {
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
        let file =
            span.text.file.as_ref().map(|file| format!("{}:{number}:{column}", self.shortened(file, 200)));
        Content::Excerpt(Excerpt { file, number, before, place, after, label: label.to_owned(), style })
    }
}
