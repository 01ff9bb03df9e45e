//! `:levels` as a chart: a bar for how much of the result each level keeps, and one for its steps.

use super::canvas::{Anchor, Canvas, EDGE, LINE, Room, measure, sentence, set};
use super::growth::{self, StepCurve};
use crate::paper::calculus::{Lang, Piece, Shape};
use crate::render::formats::document::TYPESET;
use crate::render::markup::{Block, Line, RowRole, Style, logarithm, message};
use crate::render::reports::levels::{Band, bands};
use crate::syntax::environment::Environment;
use crate::syntax::printer::Printer;
use crate::tools::levels::table::LevelTable;

const BAR: f32 = 10.0;
const BAND: f32 = 44.0;

pub fn draw(table: &LevelTable, blocks: &[Block], room: Room) -> Canvas {
    let (mut bands, exact) = bands(table);
    bands.push(exact);
    let levels = |band: &Band| set(&band.name(), Style::Plain);
    let steps = |band: &Band| set(&band.steps_in_figures().unwrap_or("not run".to_owned()), Style::Plain);
    let keeps = EDGE + bands.iter().map(|band| measure(&levels(band))).fold(34.0, f32::max) + 12.0;
    let cost = bands.iter().map(|band| measure(&steps(band))).fold(0.4 * (room.width - 200.0), f32::max);
    let costs = (room.width - EDGE - cost).max(keeps + 190.0);
    let (room, whole_room) = (costs - keeps - 16.0, Room { width: costs + cost + EDGE, ..room });
    let title = "What each level keeps, and what it costs";
    let mut canvas = Canvas::new(whole_room, title, blocks, |block| matches!(block, Block::Table(_)));
    for (x, title) in [(EDGE, "level"), (keeps, "keeps of the result"), (costs, "steps")] {
        canvas.text((x, canvas.y + LINE / 2.0), Anchor::Start, &set(title, Style::Faint));
    }
    canvas.y += LINE + 2.0;
    canvas.line(&[(EDGE, canvas.y), (costs + cost, canvas.y)], Style::Faint);
    let whole = table.target.value().map_or(1, |value| Shape::of(value, Shape::LIMIT).pieces().len());
    let dearest =
        bands.iter().filter_map(|band| Some(logarithm(band.steps.as_ref()?.end()))).fold(1.0, f32::max);
    let growth = StepCurve::of(table).filter(|_| canvas.height_left() > 4.0 * BAND + growth::HEIGHT);
    // The last two bands say what works. Room is kept for the `⋮` before them, and for a sentence.
    let fitting = ((canvas.height_left() - 3.0 * LINE - growth.as_ref().map_or(0.0, |_| growth::HEIGHT))
        / BAND) as usize;
    let left_out = fitting.saturating_sub(2)..bands.len().saturating_sub(2);
    for (at, band) in bands.iter().enumerate() {
        if left_out.contains(&at) {
            if at == left_out.start {
                canvas.y += 4.0;
                canvas.caption(&set("⋮", Style::Faint));
            }
            continue;
        }
        let (text, bar) = (canvas.y + 15.0, canvas.y + 27.0);
        canvas.text((EDGE, text), Anchor::Start, &levels(band));
        let (tilde, most) = (if band.is_predicted { "~ " } else { "" }, (room / 8.8) as usize - 2);
        let (outcome, style) = match &band.decoded {
            Some(shape) => {
                let kept = shape.pieces().iter().filter(|piece| **piece != Piece::Unknown).count();
                canvas.shade((keeps, bar), (room, BAR), Style::Faint, 0.2);
                canvas.shade(
                    (keeps, bar),
                    (room * (kept as f32 / whole as f32).min(1.0), BAR),
                    Style::Good,
                    1.0,
                );
                let shape = Line::inline(Printer::plain(&Environment::default()).shape(shape));
                (TYPESET.clipped(shape, most), Style::Code(Lang::Target))
            }
            None => {
                canvas.text((keeps, bar + BAR / 2.0), Anchor::Start, &set(band.reason, Style::Faint));
                (message(band.outcome.name()), band.style())
            }
        };
        canvas.text((keeps, text), Anchor::Start, &[set(tilde, Style::Plain), set(outcome, style)].concat());
        canvas.text((costs, text), Anchor::Start, &steps(band));
        // The pale part reaches the most steps of a band, and the solid part the fewest.
        for (steps, opacity) in band.steps.iter().flat_map(|it| [(it.end(), 0.35), (it.start(), 1.0)]) {
            let length = (cost * (logarithm(steps) - dearest).exp2()).max(1.0);
            canvas.shade((costs, bar), (length, BAR), Style::Code(Lang::Source), opacity);
        }
        canvas.y += BAND;
    }
    growth.inspect(|it| it.draw(&mut canvas));
    canvas.quote(&[], 0.0, &sentence(blocks, RowRole::LeastLevel));
    if bands.iter().any(|band| band.is_predicted) {
        canvas.quote(&set("~", Style::Plain), 14.0, &sentence(blocks, RowRole::Prediction));
    }
    canvas
}
