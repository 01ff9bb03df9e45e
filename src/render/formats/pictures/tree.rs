//! A value as a tree, with the horizon of level n across it, and `unk` in place of what is lost.

use super::canvas::{Anchor, Canvas, EDGE, Room, measure, set};
use crate::paper::calculus::{Lang, Level, Piece, Precision, Shape};
use crate::render::markup::{Block, Line, Style, counted, figure, written};
use crate::tools::levels::AtLevel;

const MOST_LEAVES: usize = 10;
const MOST_ROWS: Level = 12;
const COLUMN: f32 = 48.0;
const ROW: f32 = 44.0;
/// The height of the title, the horizon's name and the moral.
const WORDS: f32 = 100.0;

struct TreeNode {
    piece: Piece,
    row: Level,
    /// Whether it is under an `unk`.
    is_lost: bool,
    parent: Option<usize>,
}

pub fn of_value(whole: &Shape, n: Precision, blocks: &[Block], room: Room) -> Canvas {
    draw(whole, &cut(whole, n), n, &format!("What UVal[{n}] holds of the value"), blocks, room)
}

pub fn of_back_translation(whole: &Shape, at: &AtLevel, blocks: &[Block], room: Room) -> Canvas {
    let ran = at.run.value().map(|value| Shape::decode(value, at.level, Shape::LIMIT));
    let kept = ran.or_else(|| at.forecast()?);
    let title = match kept {
        Some(_) => format!("What UVal[{}] keeps of the result", at.level),
        None => format!("Level {} gives no value. It could hold this much of the λu result", at.level),
    };
    draw(whole, &kept.unwrap_or_else(|| cut(whole, at.level)), at.level, &title, blocks, room)
}

fn cut(whole: &Shape, n: Precision) -> Shape {
    let depths = whole.depths();
    whole.without(|piece| depths[piece] >= n.depth())
}

/// `whole` in preorder, with an `unk` put in above each part that `kept` lacks.
fn nodes(whole: &Shape, kept: &Shape) -> Vec<TreeNode> {
    let (mut nodes, mut kept, mut places) = (Vec::<TreeNode>::new(), kept.pieces().iter(), vec![None]);
    for &piece in whole.pieces() {
        let mut parent: Option<usize> = places.pop().flatten();
        let (mut row, mut is_lost) = parent.map_or((0, false), |at| (nodes[at].row + 1, nodes[at].is_lost));
        if !is_lost && kept.next() == Some(&Piece::Unknown) {
            nodes.push(TreeNode { piece: Piece::Unknown, row, is_lost, parent });
            (parent, row, is_lost) = (Some(nodes.len() - 1), row + 1, true);
        }
        places.extend(std::iter::repeat_n(Some(nodes.len()), piece.arity()));
        nodes.push(TreeNode { piece, row, is_lost, parent });
    }
    nodes
}

/// Opens nodes from the top down while there is room. One that stays closed is drawn as `…`.
fn opened(nodes: &[TreeNode], last_row: Level) -> Vec<bool> {
    let mut order: Vec<usize> = (0..nodes.len()).collect();
    order.sort_by_key(|at| (nodes[*at].is_lost, nodes[*at].row));
    let (mut is_open, mut leaves) = (vec![false; nodes.len()], 1);
    for at in order {
        let (node, more) = (&nodes[at], nodes[at].piece.arity().saturating_sub(1));
        let fits = node.piece.arity() == 0 || node.row < last_row && leaves + more <= MOST_LEAVES;
        is_open[at] = fits && node.parent.is_none_or(|parent| is_open[parent]);
        leaves += if is_open[at] { more } else { 0 };
    }
    is_open
}

fn label(piece: Piece) -> &'static str {
    match piece {
        Piece::Unit => "unit",
        Piece::Bool(true) => "true",
        Piece::Bool(false) => "false",
        Piece::Function => "fun",
        Piece::Cell => "cell",
        Piece::Pair => "⟨,⟩",
        Piece::Inj(side) => side.pick("inl", "inr"),
        Piece::Unknown => "unk",
        Piece::Cut => "…",
    }
}

fn draw(
    whole: &Shape,
    kept: &Shape,
    precision: Precision,
    title: &str,
    blocks: &[Block],
    room: Room,
) -> Canvas {
    let (nodes, n) = (nodes(whole, kept), precision.depth());
    let is_open = opened(&nodes, MOST_ROWS.min(((room.height - WORDS) / ROW - 1.0) as Level));
    let shown: Vec<usize> =
        (0..nodes.len()).filter(|at| nodes[*at].parent.is_none_or(|it| is_open[it])).collect();
    let (mut columns, mut leaves) = (vec![0.0; nodes.len()], 0.0);
    // From the right, so that a node's parts are placed before it.
    for &at in shown.iter().rev() {
        let parts: Vec<f32> =
            shown.iter().filter(|it| nodes[**it].parent == Some(at)).map(|it| columns[*it]).collect();
        columns[at] =
            if parts.is_empty() { leaves + 0.5 } else { parts.iter().sum::<f32>() / parts.len() as f32 };
        leaves += f32::from(parts.is_empty());
    }
    let level = |row: Level| {
        let here = precision.level().map_or(precision, |n| (n - row).into());
        set(Line::member("UVal", [Line::level(here)]), Style::Code(Lang::Source))
    };
    let left = EDGE + measure(&level(0)) + 8.0;
    let room = Room { width: room.width.max(left + leaves * COLUMN + EDGE), ..room };
    let mut canvas = Canvas::new(room, title, blocks, |_| false);
    let (top, right) = (canvas.y, canvas.width - EDGE);
    let column = ((right - left) / leaves).min(3.0 * COLUMN);
    let x = |at: usize| (left + right + column * leaves) / 2.0 - column * columns[at];
    let y = |row: Level| top + (row as f32 + 0.5) * ROW;
    let rows = shown.iter().map(|at| nodes[*at].row + 1).max().unwrap_or(0);
    (0..rows.min(n.saturating_add(1)))
        .for_each(|row| canvas.text((EDGE, y(row)), Anchor::Start, &level(row)));
    for &at in &shown {
        let (node, centre) = (&nodes[at], (x(at), y(nodes[at].row)));
        if let Some(parent) = node.parent {
            let edge = [(x(parent), centre.1 - ROW + 12.0), (centre.0, centre.1 - 12.0)];
            if node.is_lost { canvas.dashed(&edge, Style::Faint) } else { canvas.line(&edge, Style::Plain) }
        }
        let style = match node.piece {
            Piece::Unknown => Style::Bad,
            _ if node.is_lost => Style::Faint,
            _ => Style::Code(Lang::Target),
        };
        if node.piece == Piece::Unknown {
            canvas.frame((centre.0 - 20.0, centre.1 - 11.0), (40.0, 22.0), style);
        }
        let text = label(if is_open[at] { node.piece } else { Piece::Cut });
        canvas.text(centre, Anchor::Middle, &set(written(text), style));
    }
    canvas.y = top + rows as f32 * ROW;
    precision.level().inspect(|n| horizon(&mut canvas, *n, rows));
    let mut losses = nodes.iter().filter(|node| node.piece == Piece::Unknown).peekable();
    let moral = match (losses.peek().is_some(), losses.any(|node| node.row < n)) {
        (false, _) if whole.pieces().contains(&Piece::Cut) => "The value is too large to follow to its end.",
        (false, _) if precision == Precision::Exact => "Nothing is lost: UVal[exact] has no horizon.",
        (false, _) => "Nothing is lost: the whole value is above the horizon.",
        (_, false) => "UVal[0] holds only `unk`. What hangs from an `unk` is lost.",
        (_, true) => {
            "What hangs from an `unk` is lost. An `unk` above the horizon was made earlier, lower down."
        }
    };
    canvas.caption(&set(moral, Style::Plain));
    canvas
}

/// Across a tree of `rows`, which ends where the canvas has come to.
fn horizon(canvas: &mut Canvas, n: Level, rows: Level) {
    let (bottom, right) = (canvas.y, canvas.width);
    let y = bottom - rows.saturating_sub(n) as f32 * ROW;
    canvas.dashed(&[(0.0, y), (right, y)], Style::Bad);
    canvas.shade((0.0, y), (right, bottom + 24.0 - y), Style::Bad, 0.08);
    let name = match n.checked_sub(rows) {
        Some(more @ 1..) => format!("the horizon is {} further down", counted(more, "level")),
        Some(_) => format!("the horizon of level {}", figure(n)),
        None => format!("below the horizon of level {}", figure(n)),
    };
    canvas.text((right - EDGE, bottom + 12.0), Anchor::End, &set(&name, Style::Bad));
    canvas.y += 30.0;
}
