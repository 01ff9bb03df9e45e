//! Markup for a reader who does not have the user's files: no positions in them, and a printer's quotation marks.

use crate::render::markup::{Block, Content, Line, Sort};

pub fn published(mut blocks: Vec<Block>) -> Vec<Block> {
    for block in &mut blocks {
        match block {
            Block::Row { content, .. } | Block::Step { content, .. } => publish(content),
            Block::Table(rows) => {
                rows.iter_mut().flatten().flat_map(|cell| &mut cell.0).for_each(curl_quotes)
            }
            Block::Paragraph { text: line, .. } | Block::Line(line) => curl_quotes(line),
            Block::Derivation { .. } | Block::Cases { .. } | Block::Blank => {}
        }
    }
    blocks
}

fn publish(content: &mut Content) {
    match content {
        Content::Excerpt(excerpt) => {
            excerpt.file = None;
            curl_quotes(&mut excerpt.label);
        }
        Content::Lines(lines) => lines.iter_mut().for_each(curl_quotes),
        Content::Prose { text: line, .. } | Content::Underlined(_, line) => curl_quotes(line),
        Content::Remarked(content, remark) => {
            publish(content);
            curl_quotes(remark);
        }
        Content::Descent(rungs) => rungs.iter_mut().for_each(|rung| curl_quotes(&mut rung.reason)),
        Content::Indented(_, content) | Content::Offer(_, content) => publish(content),
        Content::Stack(contents) => contents.iter_mut().for_each(publish),
        Content::Run(_) => {}
    }
}

/// Only in words. Code and entries stay as they were typed.
fn curl_quotes(line: &mut Line) {
    let mut before = ' ';
    for segment in &mut line.0 {
        let curled = |c| match (c, std::mem::replace(&mut before, c)) {
            ('"', ' ' | '(' | '[') if segment.sort == Sort::Words => '“',
            ('"', _) if segment.sort == Sort::Words => '”',
            _ => c,
        };
        segment.text = segment.text.chars().map(curled).collect();
    }
}
