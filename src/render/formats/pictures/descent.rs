//! The lost value's way down through the levels, as a staircase.

use super::canvas::{Anchor, Canvas, EDGE, WIDTH, measure, sentence, set};
use crate::render::formats::notation::{Atom, atoms};
use crate::render::markup::{Block, Content, RowRole, Rung, Style};

const BOX: f32 = 26.0;
const STAIR: f32 = 22.0;

pub fn draw(blocks: &[Block]) -> Option<Canvas> {
    let rungs = blocks.iter().find_map(|block| match block {
        Block::Row { role: RowRole::Path, content: Content::Stack(parts), .. } => match parts.last() {
            Some(Content::Descent(rungs)) => Some(rungs),
            _ => None,
        },
        _ => None,
    })?;
    let top = &rungs.first()?.at.as_ref()?.0;
    let mut canvas = Canvas::new(WIDTH, &format!("How {top} loses a value"), blocks);
    let stair = STAIR.min(90.0 / rungs.len() as f32).max(14.0);
    let (mut x, mut above) = (EDGE + measure(&set(top, Style::Plain)) + 12.0, None);
    for (number, Rung { at, reason }) in rungs.iter().enumerate() {
        let Some((level, value)) = at else {
            canvas.text((EDGE + 16.0, canvas.y + 8.0), Anchor::Start, &set("⋮", Style::Faint));
            canvas.paragraph(x, &atoms(reason));
            canvas.y += 10.0;
            continue;
        };
        let (is_lost, start) = (number + 1 == rungs.len(), canvas.y);
        if is_lost {
            canvas.dashed(&[(0.0, start), (WIDTH, start)], Style::Bad);
            canvas.y += 12.0;
        }
        let (value, middle) = (atoms(value), canvas.y + BOX / 2.0);
        canvas.text((EDGE, middle), Anchor::Start, &set(level, Style::Plain));
        if let Some((from, y)) = above.replace((x + 7.0, canvas.y + BOX)) {
            let tip = (x - 1.0, middle);
            canvas.line(&[(from, y), (from, middle), tip], Style::Faint);
            canvas.head((from, middle), tip, Style::Faint);
        }
        let right = boxed(&mut canvas, x, &value);
        if is_lost {
            let (from, tip) = ((right + 6.0, middle), (right + 34.0, middle));
            canvas.line(&[from, tip], Style::Bad);
            canvas.head(from, tip, Style::Bad);
            let right = boxed(&mut canvas, right + 40.0, &set("`unk`", Style::Bad));
            if right + 40.0 < WIDTH {
                canvas.text((right + 8.0, middle), Anchor::Start, &set("lost", Style::Bad));
            }
        }
        canvas.y += BOX + 2.0;
        canvas.paragraph(x + 14.0, &atoms(reason));
        canvas.y += 10.0;
        if is_lost {
            canvas.shade((0.0, start), (WIDTH, canvas.y - start), Style::Bad, 0.08);
        }
        x += stair;
    }
    for role in [RowRole::Cut, RowRole::Consequence, RowRole::LeastLevel] {
        canvas.y += 6.0;
        canvas.text((EDGE, canvas.y + 9.5), Anchor::Start, &set(role.label(), Style::Faint));
        canvas.paragraph(EDGE + 44.0, &sentence(blocks, role));
    }
    Some(canvas)
}

/// Returns the box's right edge.
fn boxed(canvas: &mut Canvas, x: f32, label: &[Atom]) -> f32 {
    let width = measure(label) + 16.0;
    canvas.frame((x, canvas.y), (width, BOX), label.first().map_or(Style::Plain, |atom| atom.style));
    canvas.text((x + width / 2.0, canvas.y + BOX / 2.0), Anchor::Middle, label);
    x + width
}
