//! How a terminal points: with carets on the line below.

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
    let mut lines: Vec<Line> = file.iter().map(|file| Line::new(layout.spell(file), Style::Faint)).collect();
    // Terminals disagree on the width of what a joiner joins.
    let [before, place, after] = [before, place, after].map(|it| it.replace('\u{200D}', ""));
    let source = format!("{before}{place}{after}");
    lines.push(
        Line::new(format!("{number} |"), Style::Faint).with(format!(" {source}").trim_end(), Style::Plain),
    );
    let bar = Line::new(format!("{} |", " ".repeat(number.to_string().len())), Style::Faint);
    let (lead, marks) = (before.width(), "^".repeat(place.width().max(1)));
    let carets = bar.clone().with(format!(" {}{marks}", " ".repeat(lead)), style);
    let gutter = bar.with(" ", Style::Faint);
    let spelled = layout.spell(&label.text());
    if carets.width() + 1 + spelled.width() <= room {
        lines.push(carets.then(Line::new(format!(" {spelled}"), style)));
    } else if let Some(lead) = lead.checked_sub(spelled.width() + 1) {
        let labelled = Line::new(format!("{spelled} {marks}"), style);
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
