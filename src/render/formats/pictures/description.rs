//! A report as one paragraph, for a screen reader to say in place of its picture.

use crate::render::formats::document::TYPESET;
use crate::render::formats::terminal::Page;
use crate::render::markup::{Block, Content, Excerpt, Line, Style};

/// In columns.
const LONGEST: usize = 1500;

pub fn description(blocks: &[Block]) -> String {
    let mut blocks = blocks.to_vec();
    for block in &mut blocks {
        if let Block::Row { content, .. } = block {
            spell_out_excerpts(content);
        }
    }
    let text = Page::of(blocks, TYPESET).text();
    let words = text.split_whitespace().filter(|word| !word.chars().all(|c| c == '^'));
    TYPESET.shortened(&words.collect::<Vec<_>>().join(" "), LONGEST)
}

/// A terminal would give each the number of its line.
fn spell_out_excerpts(content: &mut Content) {
    match content {
        Content::Excerpt(Excerpt { before, place, after, label, .. }) => {
            *content = vec![Line::new(format!("{before}{place}{after}"), Style::Plain), label.clone()].into();
        }
        Content::Remarked(it, _) | Content::Indented(_, it) | Content::Offer(_, it) => spell_out_excerpts(it),
        Content::Stack(all) => all.iter_mut().for_each(spell_out_excerpts),
        Content::Lines(_)
        | Content::Prose { .. }
        | Content::Underlined(..)
        | Content::Run(_)
        | Content::Descent(_) => {}
    }
}
