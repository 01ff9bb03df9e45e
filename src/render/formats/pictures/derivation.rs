//! A typing derivation as inference rules.

use super::canvas::{Anchor, Canvas, EDGE, LINE, Room, broken, measure, set};
use crate::render::formats::inference::{Forest, Tree, derivation};
use crate::render::formats::notation::{Atom, Class, judgement};
use crate::render::markup::{Block, Inference, Line, Style};
use crate::syntax::printer::Lexeme;

const MOST_RULES: usize = 40;
/// The width of a character of a judgement.
const CHARACTER: f32 = 8.6;
/// What a judgement leaves free for the names of the rules below it. A longer one takes several lines.
const MARGINS: f32 = 70.0;
const PADDING: f32 = 8.0;
const GAP: f32 = 14.0;

pub fn draw(blocks: &[Block], room: Room) -> Option<Canvas> {
    let inferences = blocks.iter().find_map(|block| match block {
        Block::Derivation { inferences, .. } => Some(inferences),
        _ => None,
    })?;
    let first = |count: usize| draw_rules(&inferences[..count], blocks, room);
    let mut shorter_and_shorter = (2..=inferences.len().min(MOST_RULES)).rev().map(first);
    shorter_and_shorter.find(|it| it.height_left() >= 0.0).or_else(|| Some(first(inferences.len().min(1))))
}

fn draw_rules(inferences: &[Inference], blocks: &[Block], room: Room) -> Canvas {
    let Forest { trees, contexts } = derivation(inferences, ((room.width - 2.0 * EDGE) / CHARACTER) as usize);
    let longest = room.width - MARGINS;
    let widest = trees.iter().map(|tree| size(tree, longest).0).fold(0.0, f32::max);
    let room = Room { width: room.width.max(widest + 2.0 * EDGE), ..room };
    let is_whole = |block: &Block| matches!(block, Block::Derivation { inferences, .. } if inferences.len() <= MOST_RULES);
    let mut canvas = Canvas::new(room, "A typing derivation", blocks, is_whole);
    for (number, tree) in trees.iter().enumerate() {
        if number > 0 {
            canvas.y += 12.0;
            canvas.caption(&[set("where ", Style::Faint), name(number), set(" is", Style::Faint)].concat());
        }
        let (width, height) = size(tree, longest);
        canvas.y += height;
        let corner = ((canvas.width - width) / 2.0, canvas.y);
        place(&mut canvas, tree, longest, corner);
    }
    canvas.y += if contexts.is_empty() { 0.0 } else { 12.0 };
    contexts.iter().for_each(|it| canvas.caption(&[set("where ", Style::Faint), judgement(it)].concat()));
    canvas
}

fn name(part: usize) -> Vec<Atom> {
    set(Line::code(Lexeme::Variable, &format!("D{part}")), Style::Plain)
}

/// Breaks before the `⊢` and the last `:` outside the term, where it can.
fn lines(judgement: &[Atom], longest: f32) -> Vec<Vec<Atom>> {
    let is_typed = |pair: &[Atom]| pair[0].class == Class::Space && pair[1].text == ":";
    let turnstile = judgement.iter().position(|atom| atom.text == "⊢").unwrap_or(0);
    let colon = judgement.windows(2).rposition(is_typed).map_or(turnstile, |at| (at + 1).max(turnstile));
    let mut lines: Vec<Vec<Atom>> = Vec::new();
    for part in [&judgement[..turnstile], &judgement[turnstile..colon], &judgement[colon..]] {
        match lines.last_mut().filter(|line| measure(line) + measure(part) <= longest) {
            Some(line) => line.extend_from_slice(part),
            None => lines.push(part.to_vec()),
        }
    }
    lines.iter().flat_map(|line| broken(line, longest)).collect()
}

fn extent(lines: &[Vec<Atom>]) -> (f32, f32) {
    (lines.iter().map(|line| measure(line)).fold(0.0, f32::max), lines.len() as f32 * LINE + PADDING)
}

/// What stands under the bar, the rule's name, and the premises.
fn parts<'a>(tree: &'a Tree, longest: f32) -> (Vec<Vec<Atom>>, Vec<Atom>, &'a [Tree<'a>]) {
    match tree {
        Tree::Rule(rule, conclusion, premises) => {
            (lines(&judgement(conclusion), longest), set(*rule, Style::Faint), premises)
        }
        Tree::Part(number) => (vec![name(*number)], Vec::new(), &[]),
        Tree::Omitted => (vec![set("⋮", Style::Faint)], Vec::new(), &[]),
    }
}

fn side_by_side(premises: &[Tree], longest: f32) -> (f32, f32) {
    premises
        .iter()
        .map(|it| size(it, longest))
        .reduce(|a, b| (a.0 + GAP + b.0, a.1.max(b.1)))
        .unwrap_or((0.0, 10.0))
}

fn size(tree: &Tree, longest: f32) -> (f32, f32) {
    let (conclusion, rule, premises) = parts(tree, longest);
    let (width, height) = side_by_side(premises, longest);
    let own = extent(&conclusion);
    (width.max(own.0) + 4.0 + measure(&rule), height + own.1)
}

/// From its bottom left corner.
fn place(canvas: &mut Canvas, tree: &Tree, longest: f32, (left, bottom): (f32, f32)) {
    let (conclusion, rule, premises) = parts(tree, longest);
    let (above, own) = (side_by_side(premises, longest).0, extent(&conclusion));
    let (bar, y) = (above.max(own.0), bottom - own.1);
    for (number, line) in conclusion.iter().enumerate() {
        canvas.text(
            (left + bar / 2.0, y + PADDING / 2.0 + (number as f32 + 0.5) * LINE),
            Anchor::Middle,
            line,
        );
    }
    if !rule.is_empty() {
        canvas.line(&[(left, y), (left + bar, y)], Style::Plain);
        canvas.text((left + bar + 4.0, y - 1.0), Anchor::Start, &rule);
    }
    let mut x = left + (bar - above) / 2.0;
    for premise in premises {
        place(canvas, premise, longest, (x, y));
        x += size(premise, longest).0 + GAP;
    }
}
