//! How a terminal points: with carets on the line below.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use unicode_width::UnicodeWidthStr;

use crate::render::markup::{Excerpt, Layout, Line, Style};

/// Adds carets under the marked stretch, and `note` after them. A long one has them only at its ends.
pub fn underlined(block: Vec<Line>, note: Line, room: usize) -> Vec<Line> {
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
    match last {
        _ if note.width() == 0 => {}
        Some(last) if lines[last].width() + 1 + note.width() <= room => {
            lines[last] = lines[last].clone().with(" ", Style::Plain).then(note);
        }
        Some(last) => lines.insert(last + 1, note.clone().indented(room.saturating_sub(note.width()))),
        None => lines.push(note),
    }
    lines
}

pub fn excerpt(excerpt: &Excerpt, room: usize, layout: Layout) -> Vec<Line> {
    let (Excerpt { file, number, before, place, after, label, .. }, style) = (excerpt, excerpt.style);
    let source = format!("{before}{place}{after} ");

    let annotation = AnnotationKind::Primary.span(before.len()..before.len() + place.len());
    let group = Group::with_level(Level::ERROR)
        .element(Snippet::source(&source).line_start(*number).annotation(annotation));
    let drawn = Renderer::plain().term_width(layout.width + 80).render(&[group]);
    let mut rows =
        drawn.lines().filter_map(|row| row.split_once('|')).filter(|(_, text)| !text.trim().is_empty());
    let mut lines: Vec<Line> = file.iter().map(|file| Line::new(layout.spell(file), Style::Faint)).collect();
    let in_gutter = |(gutter, text): (&str, &str), style| {
        Line::new(format!("{gutter}|"), Style::Faint).with(text.trim_end(), style)
    };
    lines.extend(rows.next().map(|row| in_gutter(row, Style::Plain)));
    let marks = rows.next();
    let carets = marks.map_or_else(Line::default, |row| in_gutter(row, style));
    let marks = marks.map_or("", |(_, text)| text.trim_end());
    // The blank columns between the gutter and the carets.
    let lead = (marks.len() - marks.trim_start().len()).saturating_sub(1);
    let gutter = Line::new(format!("{} | ", " ".repeat(number.to_string().len())), Style::Faint);
    let spelled = layout.spell(&label.text());
    if carets.width() + 1 + spelled.width() <= room {
        lines.push(carets.then(Line::new(format!(" {spelled}"), style)));
    } else if let Some(lead) = lead.checked_sub(spelled.width() + 1) {
        let labelled = Line::new(format!("{spelled} {}", marks.trim_start()), style);
        lines.push(gutter.then(labelled.indented(lead)));
    } else {
        lines.push(carets);
        let label = layout
            .wrap(Line::default(), label, room.saturating_sub(number.to_string().len() + 4).max(8))
            .into_iter()
            .filter(|line| line.width() > 0);
        lines.extend(label.map(|line| gutter.clone().then(line)));
    }
    lines
}
