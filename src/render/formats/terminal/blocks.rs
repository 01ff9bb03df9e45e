//! Each block as lines that fit the screen.

use super::carets;
use crate::render::markup::{
    Block, Content, HANG, Layout, Line, MARGIN, RunLine, Rung, Style, TableCell, descent_columns,
};

pub fn block(block: Block, layout: Layout) -> Vec<Line> {
    match block {
        Block::Row { label, gutter, content, .. } => row(label, gutter, content, layout),
        Block::Step { number, gutter, content } => {
            let number = format!("{number:>width$}", width = gutter - MARGIN - 2);
            row(Line::new(number, Style::Faint), gutter, content, layout)
        }
        Block::Table(rows) => {
            let cell = |cell: TableCell| cell.0.into_iter().fold(Line::default(), Line::then);
            table(rows.into_iter().map(|row| row.into_iter().map(cell).collect()).collect(), layout.width)
        }
        Block::Derivation { gutter, inferences } => (inferences.into_iter())
            .flat_map(|it| {
                let left = Line::new(
                    layout.spell(format!("{} ⊢ ", it.assumptions.text()).trim_start()),
                    Style::Faint,
                );
                let judgement = vec![left.then(it.claim).indented(it.indent)];
                row(Line::new(it.rule, Style::Faint), gutter, judgement.into(), layout)
            })
            .collect(),
        Block::Cases { indent, sum, cases } => {
            let count = cases.len();
            let branches = (1..).zip(cases).map(|(number, (name, content))| {
                let fork = layout.line(if number == count { "└─ " } else { "├─ " }, Style::Faint);
                fork.with(name, Style::Plain).padded(9).then(content)
            });
            std::iter::once(sum).chain(branches).map(|line| line.indented(indent)).collect()
        }
        Block::Paragraph { word, text } => {
            let column = word.width();
            let room = layout.width.saturating_sub(column);
            word.leading(column, layout.wrap(Line::default(), &text, room))
        }
        Block::Line(line) => vec![line],
        Block::Blank => vec![Line::default()],
    }
}

fn row(label: Line, gutter: usize, content: Content, layout: Layout) -> Vec<Line> {
    let (mut label, mut above) = (label.indented(MARGIN), Vec::new());
    if label.width() + 1 > gutter && label.width() > MARGIN {
        above.push(std::mem::take(&mut label));
    }
    above.extend(label.leading(gutter, lines(content, layout.room(gutter), layout)));
    above
}

fn lines(content: Content, room: usize, layout: Layout) -> Vec<Line> {
    match content {
        Content::Lines(lines) => lines,
        Content::Prose { lead, text, width } => layout.wrap(lead, &text, width),
        Content::Remarked(content, remark) => {
            let mut lines = lines(*content, room, layout);
            let beside = Line::new(layout.spell(&remark.text()), Style::Faint);
            match lines.pop_if(|last| last.width() + 2 + beside.width() <= room) {
                Some(last) => lines.push(last.with("  ", Style::Plain).then(beside)),
                None => lines.extend(layout.wrap(Line::default(), &remark, room)),
            }
            lines
        }
        Content::Underlined(lines, note) => {
            carets::underlined(lines, Line::new(layout.spell(&note.text()), Style::Strong), room)
        }
        Content::Excerpt(excerpt) => carets::excerpt(&excerpt, room, layout),
        Content::Run(it) => run(it, room),
        Content::Descent(rungs) => descent(rungs, room, layout),
        Content::Indented(by, content) => {
            lines(*content, room.saturating_sub(by), layout).into_iter().map(|it| it.indented(by)).collect()
        }
        Content::Offer(_, shown) => lines(*shown, room, layout),
        Content::Stack(contents) => contents.into_iter().flat_map(|it| lines(it, room, layout)).collect(),
    }
}

fn run(RunLine { context, filling, fate, style, value }: RunLine, room: usize) -> Vec<Line> {
    let mut block = filled([context, filling].concat(), 0, room);
    let outcome: Vec<Line> =
        fate.split(' ').map(|word| Line::new(format!(" {word}"), style)).chain(value).collect();
    let width: usize = outcome.iter().map(Line::width).sum();
    match block.pop_if(|last| last.width() + width <= room) {
        Some(last) => block.push(outcome.into_iter().fold(last, Line::then)),
        None => block.extend(filled(outcome, HANG, room)),
    }
    block
}

/// As many phrases on each line as fit. One that starts a line loses its leading space.
fn filled(phrases: Vec<Line>, first_indent: usize, room: usize) -> Vec<Line> {
    let mut lines: Vec<Line> = Vec::new();
    for mut phrase in phrases {
        if let Some(last) = lines.pop_if(|last| last.width() + phrase.width() <= room) {
            lines.push(last.then(phrase));
            continue;
        }
        phrase.0.iter_mut().take(1).for_each(|piece| piece.text = piece.text.trim_start().to_owned());
        lines.push(phrase.indented(if lines.is_empty() { first_indent } else { HANG }));
    }
    lines
}

fn descent(rungs: Vec<Rung>, room: usize, layout: Layout) -> Vec<Line> {
    let (left, middle) = descent_columns(rungs.iter().filter_map(|rung| rung.at.as_ref()));
    let mut block = Vec::new();
    for Rung { at, reason } in rungs {
        let (lead, column) = match at {
            Some((level, value)) => (Line::new(level, Style::Strong).padded(left).then(value), middle),
            None => (layout.line("…", Style::Faint), left),
        };
        // In a narrow window the reason goes under the value.
        let column = if column + 24 > room && lead.width() > 3 { 2 } else { column };
        let lines = layout.wrap(Line::default(), &reason, room.saturating_sub(column));
        if lead.width() > column {
            block.push(lead);
            block.extend(Line::default().leading(column, lines));
        } else {
            block.extend(lead.leading(column, lines));
        }
    }
    block
}

/// Aligned columns from the margin on; the last is left ragged.
fn table(rows: Vec<Vec<Line>>, screen: usize) -> Vec<Line> {
    let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
    let inner_width =
        |column: usize| rows.iter().filter(|row| column + 1 < row.len()).map(|row| row[column].width()).max();
    let widths: Vec<usize> = (0..columns)
        .map(|column| inner_width(column).filter(|width| *width > 0).map_or(0, |width| width + 2))
        .collect();
    let fits = |row: &Vec<Line>| {
        row.split_last().is_none_or(|(last, rest)| {
            MARGIN + widths[..rest.len()].iter().sum::<usize>() + last.width() <= screen
        })
    };
    let (is_aligned, mut lines) = (rows.iter().all(fits), Vec::new());
    for row in rows {
        let mut line = Line::default().padded(MARGIN);
        for (cell, width) in row.into_iter().zip(&widths) {
            // In a narrow window, what does not fit goes on under the row.
            if !is_aligned
                && line.width() > MARGIN
                && cell.width() > 0
                && line.width() + cell.width() > screen
            {
                lines.push(std::mem::replace(&mut line, Line::default().padded(3 * MARGIN)));
            }
            line = line.then(cell.padded(*width));
        }
        lines.push(line);
    }
    lines
}
