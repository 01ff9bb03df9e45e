//! Which results have a picture, and which picture.

use super::canvas::{Canvas, Room, set};
use super::{chart, derivation, descent, square, tree, worlds};
use crate::eval::{Interrupt, Interrupted};
use crate::paper::calculus::Shape;
use crate::render::formats::document::TYPESET;
use crate::render::markup::{Block, Style};
use crate::render::reports::{Answer, markup};
use crate::session::{Report, Session};

/// The picture of a result, to stand alone.
pub fn picture(
    reply: &Answer,
    session: &Session,
    width: f32,
    interrupt: &dyn Interrupt,
) -> Result<Option<Canvas>, Interrupted> {
    let Some(illustration) = reply.as_ref().ok().and_then(Illustration::of) else { return Ok(None) };
    let blocks = markup(reply, session, TYPESET, interrupt)?;
    let Some(mut canvas) = illustration.draw(&blocks, Room { width, is_alone: true }) else {
        return Ok(None);
    };
    // A picture has no prompt to say this.
    if let Some(changes) = session.changes() {
        canvas.quote(&[], 0.0, &set(&format!("[{changes}]"), Style::Faint));
    }
    Ok(Some(canvas))
}

type Drawing<'a> = dyn Fn(&[Block], Room) -> Option<Canvas> + 'a;

/// How to draw a report from its markup.
pub struct Illustration<'a>(Box<Drawing<'a>>);

impl<'a> Illustration<'a> {
    pub fn of(report: &'a Report) -> Option<Self> {
        Some(Illustration(match report {
            Report::Back(back) => Box::new(|blocks, room| {
                // Beside its report, a value's tree would only repeat a story that is told.
                let tells_story = back.source.blame().is_some() || !room.is_alone;
                tells_story.then(|| descent::draw(blocks, room)).flatten().or_else(|| {
                    let whole = Shape::of(back.target.value()?, Shape::LIMIT);
                    let is_worth_drawing = room.is_alone || whole.pieces().len() > 1;
                    is_worth_drawing.then(|| tree::of_back_translation(&whole, &back.source, blocks, room))
                })
            }),
            Report::UVal(n, Some(run)) => Box::new(|blocks, room| {
                Some(tree::of_value(&Shape::of(run.value()?, Shape::LIMIT), *n, blocks, room))
            }),
            Report::LevelTable(table) => Box::new(|blocks, room| Some(chart::draw(table, blocks, room))),
            Report::Replay(replay) => Box::new(|blocks, room| square::draw(replay, blocks, room)),
            Report::WorldTable(table) => Box::new(|blocks, room| worlds::draw(table, blocks, room)),
            Report::Type(_, judgements) if !judgements.is_empty() => Box::new(derivation::draw),
            _ => return None,
        }))
    }

    pub fn draw(&self, blocks: &[Block], room: Room) -> Option<Canvas> {
        (self.0)(blocks, room)
    }
}
