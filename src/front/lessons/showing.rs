//! What a lesson shows besides replies, and how a terminal lays that out.

use super::exercise::Exercise;
use super::outline::Outline;
use super::prompt;
use super::prose::prose;
use crate::paper::calculus::Lang;
use crate::render::{Layout, Line, Page, Style, highlight, paragraph};
use crate::session::Session;

pub enum Narration<'a> {
    /// In Markdown.
    Prose(&'a str),
    /// An entry of the lesson, which is about to run in this session.
    Entry(Lang, &'a str, &'a Session),
    /// Its entries with their blank, and nothing that would give it away.
    Exercise(&'a Exercise),
    /// Whether an answer is right, and a message.
    Ruling(bool, &'a str),
    /// The sections at `positions`, while the lesson is at `step`.
    Contents { outline: &'a Outline, positions: &'a [usize], step: usize },
    /// A message, with code in backticks.
    Note(&'a str),
}

impl Narration<'_> {
    pub fn page(&self, layout: Layout) -> Page {
        match *self {
            Narration::Prose(markdown) => prose(markdown, layout),
            Narration::Entry(language, entry, session) => {
                Page(echo(&prompt::text(language, session), language, entry, layout))
            }
            Narration::Exercise(exercise) => card(exercise, layout),
            Narration::Ruling(is_right, text) => {
                let (word, style) = ruling(is_right);
                Page(layout.wrap(Line::new(word, style), &Line::from(text), layout.width))
            }
            Narration::Contents { outline, positions, step } => contents(outline, positions, step, layout),
            Narration::Note(text) => paragraph(text, Style::Faint, layout),
        }
    }
}

/// An entry as if it had been typed.
fn echo(prompt: &str, language: Lang, entry: &str, layout: Layout) -> Vec<Line> {
    Line::new(layout.spell(prompt), Style::Code(language)).leading(4, highlight(entry, None, language))
}

pub fn ruling(is_right: bool) -> (&'static str, Style) {
    if is_right { ("Right. ", Style::Good) } else { ("Not yet. ", Style::Bad) }
}

/// The sentence that says which words an answer may not use.
pub fn restriction(exercise: &Exercise) -> Option<String> {
    let words: Vec<String> = exercise.forbidden.iter().map(|word| format!("`{word}`")).collect();
    (!words.is_empty()).then(|| format!("Do it without {}.", words.join(", ")))
}

fn card(exercise: &Exercise, layout: Layout) -> Page {
    let mut lines = vec![Line::new("Exercise ", Style::Strong).with(&exercise.name, Style::Faint)];
    for (language, entry) in &exercise.entries {
        lines.extend(
            echo(&format!("{language}> "), *language, entry, layout).into_iter().map(|it| it.indented(2)),
        );
    }
    let start = (!exercise.start.is_empty()).then(|| format!("A first try is `= {}`.", exercise.start));
    let advice = [Some("Type `=` and what goes in the blank.".to_owned()), restriction(exercise), start];
    lines.extend(
        paragraph(&advice.into_iter().flatten().collect::<Vec<_>>().join(" "), Style::Faint, layout).0,
    );
    Page(lines)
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
