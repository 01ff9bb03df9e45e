//! Finds the `uval` and `uval-exercise` blocks of a Markdown page, and takes off their margins as CommonMark counts them.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

pub struct Fenced {
    /// With its fences.
    pub range: Range<usize>,
    /// The number of the opening fence's line.
    pub line: usize,
    pub fence: String,
    /// For an exercise, the words after its tag.
    pub exercise: Option<String>,
    /// What a new line must start with, inside a list or a quotation.
    pub margin: String,
    /// Each line between the fences: its place, and its text without the margin. `None` if never closed.
    pub lines: Option<Vec<(Range<usize>, String)>>,
}

/// The text with a line feed for each lone CR, so that every offset stays as it was.
pub fn with_line_feeds(text: &str) -> Cow<'_, str> {
    match text.contains('\r') {
        true => text.split("\r\n").map(|it| it.replace('\r', "\n")).collect::<Vec<_>>().join("\r\n").into(),
        false => text.into(),
    }
}

pub fn blocks(text: &str) -> Vec<Fenced> {
    let start = text.len() - text.trim_start_matches('\u{FEFF}').len();
    let (mut blocks, mut line, mut counted) = (Vec::new(), 1, 0);
    let mut events = Parser::new(&text[start..]).into_offset_iter();
    while let Some((event, range)) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { continue };
        let (tag, name) = info.trim().split_once(char::is_whitespace).unwrap_or((info.trim(), ""));
        let exercise = tag.eq_ignore_ascii_case("uval-exercise").then(|| name.trim().to_owned());
        if exercise.is_none() && !tag.eq_ignore_ascii_case("uval") {
            continue;
        }
        let mut content = String::new();
        while let Some((Event::Text(piece), _)) = events.next() {
            content += &piece;
        }
        let range = start + range.start..start + range.end;
        line += text[counted..range.start].matches('\n').count();
        counted = range.start;
        let before = text[start..range.start].rsplit('\n').next().unwrap_or_default();
        let fence: String = text[range.clone()].chars().take_while(|c| matches!(c, '`' | '~')).collect();
        let lines = inner_lines(text, range.clone(), &fence, &content);
        blocks.push(Fenced { range, line, fence, exercise, margin: margin(before), lines });
    }
    blocks
}

fn inner_lines(
    text: &str,
    range: Range<usize>,
    fence: &str,
    content: &str,
) -> Option<Vec<(Range<usize>, String)>> {
    let mut end = range.start;
    let place = |line: &str| {
        end += line.len();
        end - line.len()..end
    };
    let mut places: Vec<_> = text[range].split_inclusive('\n').map(place).skip(1).collect();
    let closing = text[places.pop()?].trim_start_matches([' ', '\t', '>']).trim_end();
    let is_closed = closing.starts_with(fence) && closing.trim_matches(['`', '~']).is_empty();
    is_closed.then(|| places.into_iter().zip(content.lines().map(|it| it.trim_end().to_owned())).collect())
}

/// From what stands before an opening fence. A `>` takes one space with it, so each needs its own.
fn margin(before: &str) -> String {
    let blanked: String = before.chars().map(|c| if c == '>' || c == '\t' { c } else { ' ' }).collect();
    if !before.contains('>') {
        return blanked;
    }
    let (mut margin, mut column) = (String::new(), 0);
    for (at, c) in before.char_indices() {
        let width = if c == '\t' { 4 - column % 4 } else { 1 };
        column += width;
        match c {
            '>' if before[at + 1..].starts_with([' ', '\t', '>']) => margin.push('>'),
            '>' => margin += "> ",
            _ => margin += &" ".repeat(width),
        }
    }
    margin
}

/// What stops a transcript from being read or updated.
pub struct TranscriptProblem {
    pub line: usize,
    pub message: String,
}
