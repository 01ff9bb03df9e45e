//! A reply for the web page, where a picture takes the place of the blocks that it shows.

use super::inline::{Html, offer};
use crate::eval::{Interrupt, Interrupted};
use crate::render::formats::document::TYPESET;
use crate::render::formats::element::{Element, element};
use crate::render::formats::notation::Digits;
use crate::render::formats::pictures::{Illustration, Room, svg};
use crate::render::markup::{Block, Layout, Line, RowRole, Style};
use crate::render::reports::{Answer, markup};
use crate::session::{Report, Session};

/// In a picture's units.
const COLUMN: f32 = 8.4;
/// A browser can wrap what a terminal this narrow would cut.
const NARROWEST: usize = 48;

pub fn live_reply(
    reply: &Answer,
    session: &Session,
    columns: usize,
    interrupt: &dyn Interrupt,
) -> Result<Vec<Element>, Interrupted> {
    let illustration = reply.as_ref().ok().and_then(Illustration::of);
    let least = if illustration.is_some() { TYPESET.width } else { NARROWEST };
    let blocks = markup(reply, session, Layout { width: columns.clamp(least, 120), ..TYPESET }, interrupt)?;
    let is_verbatim = matches!(reply, Ok(Report::Help(_) | Report::Settings | Report::Notice(_)));
    let writer = Html { digits: Digits::of("", &blocks), session: Some(session), can_run: true, is_verbatim };
    let repair = reply.as_ref().err().and_then(|error| error.0.repair.as_deref());
    let repair = repair.filter(|it| session.is_harmless(it));
    let repair = repair.map(|it| offer(it).class("repair").set("title", it).with("Try it"));
    Ok(illustrated(blocks, illustration, writer, columns).into_iter().chain(repair).collect())
}

/// A reply with only some of its rows, for a place where no entry can be run.
pub fn live_excerpt(
    reply: &Answer,
    session: &Session,
    columns: usize,
    wanted: fn(RowRole) -> bool,
) -> Vec<Element> {
    let illustration = reply.as_ref().ok().and_then(Illustration::of);
    let layout = Layout { width: columns.clamp(NARROWEST, 120), ..TYPESET };
    let mut blocks = markup(reply, session, layout, &()).unwrap_or_default();
    blocks.retain(|block| match block {
        Block::Row { role, .. } => wanted(*role),
        block => matches!(block, Block::Paragraph { .. }),
    });
    if let [Block::Row { label, .. }] = &mut blocks[..] {
        *label = Line::default();
    }
    let writer = Html { session: Some(session), ..Html::plain(Digits::of("", &blocks)) };
    illustrated(blocks, illustration, writer, columns)
}

fn illustrated(
    blocks: Vec<Block>,
    illustration: Option<Illustration>,
    writer: Html,
    columns: usize,
) -> Vec<Element> {
    let room = Room { width: columns.clamp(30, 120) as f32 * COLUMN, height: f32::INFINITY, is_alone: false };
    let Some(canvas) = illustration.and_then(|it| it.draw(&blocks, room)) else {
        return writer.blocks(&blocks);
    };
    let [before, drawn, after] = parted(blocks, canvas.shows);
    // A screen reader gets the blocks, which have more structure than a drawing.
    let picture = match drawn.is_empty() {
        true => element("div").with(svg(&canvas)),
        false => element("div").with_all([
            svg(&canvas).set("aria-hidden", true),
            element("div").class("unseen").with_all(Html { session: None, ..writer }.blocks(&drawn)),
        ]),
    };
    [writer.blocks(&before), vec![picture.class("picture wide")], writer.blocks(&after)].concat()
}

/// The blocks before a picture, those that it shows, and those after it.
fn parted(blocks: Vec<Block>, shows: impl Fn(&Block) -> bool) -> [Vec<Block>; 3] {
    let (mut parts, mut implications) = ([Vec::new(), Vec::new(), Vec::new()], 0);
    for mut block in blocks {
        // The square's arrows have numbers.
        if let Block::Row { role: RowRole::Implication, label, .. } = &mut block {
            implications += 1;
            *label = Line::new(format!("({implications})"), Style::Faint);
        }
        let part = if shows(&block) { 1 } else { 2 * usize::from(!parts[1].is_empty()) };
        parts[part].push(block);
    }
    parts
}

/// A paragraph that is no entry's reply.
pub fn live_sentence(line: &Line) -> Element {
    Html { is_verbatim: true, ..Html::plain(Digits::AsTyped) }.line(line)
}
