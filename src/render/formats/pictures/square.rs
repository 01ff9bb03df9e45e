//! `:replay` as the paper's square: up from λu to the back-translation, across, and down.

use super::canvas::{Anchor, Canvas, EDGE, LINE, Point, Room, broken, measure, sentence, set};
use crate::paper::calculus::Lang;
use crate::render::formats::notation::{Atom, atoms};
use crate::render::markup::{Block, Content, Line, RowRole, Style, sentences};
use crate::tools::levels::replay::Replay;

/// Between the corners.
const ACROSS: f32 = 48.0;
const RISE: f32 = 70.0;
/// The width of an implication's number.
const LABEL: f32 = 28.0;
/// The height of all but the lines in the corners.
const AROUND: f32 = RISE + 90.0;

/// The lines in a corner: a term, how its run went, and its value.
fn corner(block: &Block, (width, height): Point) -> Option<Vec<Vec<Atom>>> {
    let Block::Row { content: Content::Run(run), .. } = block else { return None };
    let value = run.value.iter().map(|phrase| atoms(phrase).into_iter().skip(1).collect());
    let mut term = vec![atoms(&run.whole_term())];
    // A long term is broken before what fills the hole.
    if measure(&term[0]) > width - 8.0 {
        term = [&run.context, &run.filling]
            .map(|it| atoms(&it.iter().cloned().fold(Line::default(), Line::then)))
            .into();
    }
    let phrases = term.into_iter().chain([set(&run.fate, run.style)]).chain(value);
    let mut phrases: Vec<_> = phrases.map(|phrase| broken(&phrase, width - 8.0)).collect();
    while phrases.iter().map(Vec::len).sum::<usize>() as f32 * LINE > height {
        let Some(longest) = phrases.iter_mut().filter(|it| it.len() > 1).max_by_key(|it| it.len()) else {
            break;
        };
        longest.pop();
        let last = longest.last_mut()?;
        let ellipsis = set("…", last.pop()?.style);
        last.extend(ellipsis);
    }
    Some(phrases.concat())
}

pub fn draw(replay: &Replay, blocks: &[Block], room: Room) -> Option<Canvas> {
    let width = (room.width - ACROSS.max(room.width / 9.0)) / 2.0 - EDGE;
    let corners: Vec<_> =
        blocks.iter().filter_map(|block| corner(block, (width, (room.height - AROUND) / 2.0))).collect();
    let title = match (corners.len(), replay.broken_implication()) {
        (..4, _) => return None,
        (_, Some(number)) => format!("The proof breaks at implication {number}"),
        (_, None) => "The proof's three implications".to_owned(),
    };
    let is_corner = |block: &Block| matches!(block, Block::Row { content: Content::Run(_), .. });
    let mut canvas = Canvas::new(room, &title, blocks, is_corner);
    let height = corners.iter().map(Vec::len).max()? as f32 * LINE + 16.0;
    let (left, right, top) = (EDGE, room.width - EDGE - width, canvas.y + 4.0);
    let bottom = top + height + RISE;
    for (lines, (x, y)) in corners.iter().zip([(left, bottom), (left, top), (right, top), (right, bottom)]) {
        canvas.frame(
            (x, y),
            (width, height),
            Style::Code(if y == top { Lang::Source } else { Lang::Target }),
        );
        for (number, line) in lines.iter().enumerate() {
            let y = y + height / 2.0 + (number as f32 - (lines.len() - 1) as f32 / 2.0) * LINE;
            canvas.text((x + width / 2.0, y), Anchor::Middle, line);
        }
    }
    let (upper, lower, across) = (top + height + 6.0, bottom - 6.0, top + height / 2.0);
    let arrows = [
        [(left + width / 2.0, lower), (left + width / 2.0, upper)],
        [(left + width + 6.0, across), (right - 6.0, across)],
        [(right + width / 2.0, upper), (right + width / 2.0, lower)],
    ];
    for (number, arrow) in (1..).zip(arrows) {
        implication(&mut canvas, number, arrow, replay.broken_implication() == Some(number));
    }
    let border = (upper + lower) / 2.0;
    canvas.dashed(&[(room.width / 2.0 - 70.0, border), (room.width / 2.0 + 70.0, border)], Style::Faint);
    canvas.text((room.width / 2.0, border - 13.0), Anchor::Middle, &set("λτ, back-translated", Style::Faint));
    canvas.text((room.width / 2.0, border + 12.0), Anchor::Middle, &set("λu, compiled", Style::Faint));
    canvas.y = bottom + height + 4.0;
    let mut grounds: Vec<_> =
        (1..=3).zip(sentences(blocks, RowRole::Implication).map(|it| atoms(&it))).collect();
    if grounds.iter().map(|(_, it)| canvas.height_of_quote(LABEL, it)).sum::<f32>() > canvas.height_left() {
        grounds.retain(|(number, _)| replay.broken_implication() == Some(*number));
    }
    for (number, sentence) in grounds {
        canvas.quote(&set(&format!("({number})"), Style::Plain), LABEL, &sentence);
    }
    canvas.quote(&[], 0.0, &sentence(blocks, RowRole::Conclusion));
    Some(canvas)
}

/// A broken one is dashed and crossed out.
fn implication(canvas: &mut Canvas, number: usize, [from, to]: [(f32, f32); 2], is_broken: bool) {
    let (x, y) = ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0);
    let style = if is_broken { Style::Bad } else { Style::Plain };
    if is_broken {
        canvas.dashed(&[from, to], style);
        canvas.line(&[(x - 7.0, y - 7.0), (x + 7.0, y + 7.0)], style);
        canvas.line(&[(x - 7.0, y + 7.0), (x + 7.0, y - 7.0)], style);
    } else {
        canvas.line(&[from, to], style);
    }
    canvas.head(from, to, style);
    let beside = [(x - 26.0, y), (x, y - 19.0), (x + 26.0, y)][number - 1];
    canvas.text(beside, Anchor::Middle, &set(&format!("({number})"), style));
}
