//! Points at a place in what the user wrote, for an error or for blame.

use unicode_width::UnicodeWidthStr;

use super::sheet::Sheet;
use crate::paper::calculus::{Kind, Span, Target, Term};
use crate::render::markup::{Block, Content, Excerpt, Line, MARGIN, Style, message, printable, written};
use crate::session::report::Note;
use crate::syntax::grammar::{Diagnostic, Phrase, TokenKind, tokenize};
use crate::syntax::printer::Notation;

pub fn write_diagnostic(out: &mut Sheet, diagnostic: &Diagnostic) {
    write_complaint(out, "error: ", Style::Bad, diagnostic);
}

pub fn write_note(out: &mut Sheet, note: &Note) {
    match note {
        Note::Replaces { name, is_built_in: true } => {
            out.aside(message("note: this replaces the prelude's ") + Line::name(*name).quoted())
        }
        Note::Replaces { name, .. } => {
            out.aside(message("note: this replaces the earlier ") + Line::name(*name).quoted())
        }
        Note::UndoesChange => out.aside("note: this undoes your change of it"),
        Note::Recursion => out.aside("note: this is in λτμ, beyond the paper's λτ"),
        Note::ExactRow => out.aside("note: the exact row cuts nothing; it needs recursive types (λτμ)"),
        Note::Expectation(it) => {
            out.gutter = MARGIN;
            let (wanted, found) = (it.wanted.name(), it.found.name());
            match it.is_met() {
                true => out.announce("", "as expected", Style::Good, &format!(": {wanted}")),
                false => {
                    out.announce("", "not as expected", Style::Bad, &format!(": {found}, and not {wanted}"))
                }
            }
        }
        Note::Warning(warning) => {
            out.gutter = MARGIN;
            write_complaint(out, "  warning: ", Style::Doubtful, warning);
        }
    }
}

fn write_complaint(out: &mut Sheet, kind: &str, style: Style, Diagnostic(error): &Diagnostic) {
    let hanging =
        |word, style, text: &Phrase| Block::Paragraph { word: Line::new(word, style), text: text.into() };
    out.blocks.push(hanging(kind, style, &error.message));
    out.row("", excerpt(out, &error.span, error.label.as_ref().map(Line::from).unwrap_or_default(), style));
    out.blocks.extend(error.help.iter().map(|help| hanging("  help: ", Style::Strong, help)));
}

/// The start of some of the user's text, on one line.
pub fn typed_text(out: &Sheet, span: &Span, width: usize) -> Line {
    written(&start_of(out, span, width))
}

fn start_of(out: &Sheet, span: &Span, width: usize) -> String {
    let start: String = span.as_str().chars().take(4 * width).collect();
    out.shortened(&start.split_whitespace().collect::<Vec<_>>().join(" "), width)
}

/// The text of `term`, which is at `span`. A call keeps a one-word argument too, to tell it from the call inside it.
pub fn typed_term(out: &Sheet, term: &Term<Target>, span: &Span, width: usize) -> Line {
    let start = start_of(out, span, width);
    let last = span.as_str().rsplit(char::is_whitespace).next().unwrap_or_default();
    let is_call = matches!(term.kind(), Kind::App(..)) && !term.is_let();
    let is_name = last.len() <= width / 3 && last.chars().all(|c| c.is_alphanumeric() || c == '_');
    if !(is_name && is_call && start.ends_with(&out.spell("…"))) {
        return written(&start);
    }
    let end = format!(" {} {last}", out.spell("…"));
    let mut kept = start.match_indices(' ').map(|(at, _)| &start[..at]);
    let kept = kept.rfind(|kept| kept.width() + end.width() <= width);
    written(&kept.map_or(start.clone(), |kept| format!("{kept}{end}")))
}

/// The first line of `span`, pointed at in `style`, with `label`.
pub fn excerpt(out: &Sheet, span: &Span, label: Line, style: Style) -> Content {
    let ((number, column), content, range) = (span.line_and_column(), &span.text.content, span.range());
    let room = out.room().saturating_sub(number.to_string().len() + 4).max(8);
    // A line may be megabytes long, so only a window of it is handed on.
    let whole_before = &content[span.text.line_at(range.start).1..range.start];
    let rest = content[range.start..].char_indices().take_while(|(_, c)| *c != '\n').take(4 * room).last();
    let rest = &content[range.start..][..rest.map_or(0, |(at, c)| at + c.len_utf8())];
    let (place, after) = rest.split_at(range.len().min(rest.len()));
    let place = out.shortened(&printable(place), room * 2 / 3);
    let wanted_after = after.trim_end().width().min(room / 6);
    let before: String = whole_before.chars().rev().take(4 * room).collect();
    let before: String = out
        .shortened(&printable(&before), room.saturating_sub(place.width() + wanted_after))
        .chars()
        .rev()
        .collect();
    let after =
        out.shortened(printable(after).trim_end(), room.saturating_sub(before.width() + place.width()));
    let file = span.text.file.as_ref().map(|file| format!("{}:{number}:{column}", out.shortened(file, 200)));
    Content::Excerpt(Excerpt { file, number, before, place, after, label: label.styled(style), style })
}

pub fn point_at(out: &mut Sheet, place: Option<&Span>, label: &str) {
    match place {
        Some(place) => out.row("", excerpt(out, place, message(label), Style::Bad)),
        None if label.is_empty() => {}
        None => out.say("", label),
    }
}

/// The user's text, without its comments and line breaks.
pub fn on_one_line(out: &Sheet, place: &Span) -> String {
    let (text, mut line, mut end) = (place.as_str(), String::new(), 0);
    for token in tokenize(text).into_iter().filter(|token| token.kind != TokenKind::End) {
        line.extend((token.range().start > end).then_some(' '));
        let is_respelled = token.kind == TokenKind::Lambda && out.layout.notation == Notation::Ascii;
        line += if is_respelled { "\\" } else { &text[token.range()] };
        end = token.range().end;
    }
    out.spell(&line)
}
