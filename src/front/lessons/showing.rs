//! What a lesson shows besides replies, and how a terminal lays that out.

use super::outline::Outline;
use super::prompt;
use super::prose::prose;
use super::transcript::Exchange;
use crate::render::{Layout, Line, Page, Style, highlight, paragraph};
use crate::session::Session;

pub enum Narration<'a> {
    /// In Markdown.
    Prose(&'a str),
    /// An entry of the lesson, which is about to run in this session.
    Entry(&'a Exchange, &'a Session),
    /// The sections at `positions`, while the lesson is at `step`.
    Contents { outline: &'a Outline, positions: &'a [usize], step: usize },
    /// A message, with code in backticks.
    Note(&'a str),
}

impl Narration<'_> {
    pub fn page(&self, layout: Layout) -> Page {
        match *self {
            Narration::Prose(markdown) => prose(markdown, layout),
            Narration::Entry(exchange, session) => echo(exchange, session, layout),
            Narration::Contents { outline, positions, step } => contents(outline, positions, step, layout),
            Narration::Note(text) => paragraph(text, Style::Faint, layout),
        }
    }
}

/// An entry as if it had been typed.
fn echo(exchange: &Exchange, session: &Session, layout: Layout) -> Page {
    let prompt =
        Line::new(layout.spell(&prompt::text(exchange.language, session)), Style::Code(exchange.language));
    let lines = highlight(&exchange.entry, None, exchange.language);
    Page(prompt.leading(4, lines))
}

/// The sections at `positions`, one a line, with a mark on the one that holds `step`.
fn contents(outline: &Outline, positions: &[usize], step: usize, layout: Layout) -> Page {
    const MOST_ROWS: usize = 20;
    let current = outline.section_at(step);
    let before_current = positions.partition_point(|position| Some(*position) < current);
    let first = before_current.saturating_sub(MOST_ROWS / 2).min(positions.len().saturating_sub(MOST_ROWS));
    let shown = &positions[first..positions.len().min(first + MOST_ROWS)];
    let digits = shown.iter().map(|it| outline.sections[*it].number.len()).max().unwrap_or(0).min(12);
    let row = |position: &usize| {
        let (section, is_current) = (&outline.sections[*position], Some(*position) == current);
        let mark = if is_current { '>' } else { ' ' };
        let text = layout.spell(&format!("{mark} {:>digits$}  {}", section.number, section.title));
        let text: String = text.chars().take(layout.width).collect();
        Line::new(text, if is_current { Style::Strong } else { Style::Plain })
    };
    let left_out = positions.len() - shown.len();
    let more = (left_out > 0).then(|| Line::new(format!("  and {left_out} more"), Style::Faint));
    Page(shown.iter().map(row).chain(more).collect())
}
