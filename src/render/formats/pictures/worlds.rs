//! `:worlds` as two lanes, one for each direction, and a bar for where each failing world goes.

use super::canvas::{Anchor, Canvas, EDGE, LINE, Room, measure, set};
use crate::paper::calculus::Lang;
use crate::render::formats::notation::atoms;
use crate::render::markup::{Block, Line, RowRole, Style, TableCell, figure, sentences};
use crate::render::reports::relations::{sides, symbol};
use crate::tools::relations::{Derivation, Direction, WorldTable};

const LANE: f32 = 72.0;
const GAP: f32 = 6.0;
const BAR: f32 = 12.0;
/// With less room than this, a reason goes under its verdicts.
const LEAST_REASON: f32 = 170.0;

pub fn draw(table: &WorldTable, blocks: &[Block], room: Room) -> Option<Canvas> {
    let rows =
        blocks.iter().find_map(|block| if let Block::Table(rows) = block { Some(rows) } else { None })?;
    let title = "In which worlds the terms are related";
    let mut canvas = Canvas::new(room, title, blocks, |block| matches!(block, Block::Table(_)));
    draw_lanes(&mut canvas, rows);
    let longest = table.surveys.iter().filter_map(|it| it.fails_from()).fold(1, u64::max);
    let mut sentences = sentences(blocks, RowRole::Conclusion);
    for ((survey, direction), sentence) in table.surveys.iter().zip(Direction::BOTH).zip(&mut sentences) {
        let sign = set(symbol(direction), Style::Strong);
        canvas.y += 4.0;
        canvas.quote(&sign, 20.0, &atoms(&sentence));
        if let Some(failure) = survey.failure().filter(|it| it.goal.world > 0) {
            if !canvas.is_quoting {
                let purpose = format!(" spends world {} on", figure(failure.goal.world));
                canvas.y += 6.0;
                canvas.caption(&[sign, set(&purpose, Style::Plain)].concat());
            }
            draw_spending(&mut canvas, failure, direction, longest);
        }
    }
    sentences.for_each(|it| canvas.quote(&[], 0.0, &atoms(&it)));
    Some(canvas)
}

/// The rows are those of the report's table: worlds, two verdicts, and a reason.
fn draw_lanes(canvas: &mut Canvas, rows: &[Vec<TableCell>]) {
    let cell = |row: &[TableCell], at: usize| row[at].0.iter().cloned().fold(Line::default(), Line::then);
    let lanes = EDGE + rows.iter().map(|row| measure(&atoms(&cell(row, 0)))).fold(0.0, f32::max) + GAP;
    for (number, row) in rows.iter().enumerate() {
        let (top, verdicts) = (canvas.y, [1, 2].map(|at| cell(row, at)));
        canvas.y += 4.0;
        let middle = canvas.y + LINE / 2.0;
        let (reason, reasons) = (atoms(&cell(row, 3)), lanes + 2.0 * (LANE + GAP));
        let is_beside = canvas.width - reasons >= LEAST_REASON;
        if is_beside {
            canvas.paragraph(reasons, &reason);
        }
        canvas.y = canvas.y.max(top + 4.0 + LINE) + 4.0;
        canvas.text((EDGE, middle), Anchor::Start, &atoms(&cell(row, 0)));
        for (x, verdict) in [lanes, lanes + LANE + GAP].into_iter().zip(verdicts) {
            if let Some(word) = verdict.0.first().filter(|_| number > 0) {
                canvas.shade((x, top + 1.0), (LANE, canvas.y - top - 2.0), word.style, 0.16);
            }
            canvas.text((x + LANE / 2.0, middle), Anchor::Middle, &atoms(&verdict));
        }
        if !is_beside && number > 0 {
            canvas.paragraph(lanes, &reason);
        }
    }
}

/// A bar as long as the world, to the scale of the `longest`, with its key below it.
fn draw_spending(canvas: &mut Canvas, failure: &Derivation, direction: Direction, longest: u64) {
    let spending = failure.spending();
    let language = if direction == Direction::Below { Lang::Source } else { Lang::Target };
    let shares = [
        (spending.calls + spending.layers, "▷", Style::Faint),
        (spending.steps.unwrap_or(0), sides(direction).0, Style::Code(language)),
        (spending.left, "to see", Style::Plain),
    ];
    let (mut bar, mut key, top) = (EDGE + 20.0, EDGE + 20.0, canvas.y + 4.0);
    let unit = (canvas.width - EDGE - bar - 2.0 * GAP) / longest as f32;
    for (amount, purpose, style) in shares.into_iter().filter(|it| it.0 > 0) {
        let (length, name) =
            ((unit * amount as f32).max(3.0), set(&format!("{purpose}: {}", figure(amount)), style));
        canvas.shade((bar, top), (length - 1.0, BAR), style, 0.85);
        key = key.max(bar).min(canvas.width - EDGE - measure(&name)).max(key);
        canvas.text((key, top + BAR + LINE / 2.0 + 2.0), Anchor::Start, &name);
        (bar, key) = (bar + length, key + measure(&name) + GAP);
    }
    canvas.y = top + BAR + LINE + 2.0;
}
