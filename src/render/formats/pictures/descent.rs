//! The lost value's way down through the levels, as a staircase.

use super::canvas::{Anchor, Canvas, EDGE, LINE, Room, measure, sentence, set};
use crate::render::formats::notation::{Atom, atoms};
use crate::render::markup::{Block, Content, RowRole, Rung, Style};

const BOX: f32 = 26.0;
const STAIR: f32 = 22.0;
/// From this width on, a reason stands beside its value.
const BESIDE: f32 = 560.0;

pub fn draw(blocks: &[Block], room: Room) -> Option<Canvas> {
    let rungs = blocks.iter().find_map(|block| match block {
        Block::Row { content: Content::Descent(rungs), .. } => Some(rungs),
        _ => None,
    })?;
    let top = &rungs.first()?.at.as_ref()?.0;
    let is_path = |block: &Block| matches!(block, Block::Row { role: RowRole::Path, .. });
    let mut canvas = Canvas::new(room, &format!("How {top} loses a value"), blocks, is_path);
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
            canvas.dashed(&[(0.0, start), (room.width, start)], Style::Bad);
            canvas.y += 12.0;
        }
        let (value, middle) = (atoms(value), canvas.y + BOX / 2.0);
        canvas.text((EDGE, middle), Anchor::Start, &set(level, Style::Plain));
        if let Some((from, y)) = above.replace((x + 7.0, canvas.y + BOX)) {
            let tip = (x - 1.0, middle);
            canvas.line(&[(from, y), (from, middle), tip], Style::Faint);
            canvas.head((from, middle), tip, Style::Faint);
        }
        let mut right = boxed(&mut canvas, x, &value);
        if is_lost {
            let (from, tip) = ((right + 6.0, middle), (right + 34.0, middle));
            canvas.line(&[from, tip], Style::Bad);
            canvas.head(from, tip, Style::Bad);
            right = boxed(&mut canvas, right + 40.0, &set("`unk`", Style::Bad));
            if right + 40.0 < room.width {
                canvas.text((right + 8.0, middle), Anchor::Start, &set("lost", Style::Bad));
                right += 40.0;
            }
        }
        if room.width >= BESIDE {
            canvas.y += (BOX - LINE) / 2.0;
            canvas.paragraph(right.max(0.45 * room.width) + 14.0, &atoms(reason));
            canvas.y += 6.0;
        } else {
            canvas.y += BOX + 2.0;
            canvas.paragraph(x + 14.0, &atoms(reason));
        }
        canvas.y += 10.0;
        if is_lost {
            canvas.shade((0.0, start), (room.width, canvas.y - start), Style::Bad, 0.08);
        }
        x += stair;
    }
    for role in [RowRole::Cut, RowRole::Consequence, RowRole::LeastLevel] {
        canvas.quote(&set(role.label(), Style::Faint), 44.0, &sentence(blocks, role));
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
