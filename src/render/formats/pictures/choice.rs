//! Which results have a picture, and which picture.

use super::canvas::{Canvas, LINE, PARTING, Room, set};
use super::slide::fitted;
use super::{chart, derivation, descent, square, tree, worlds};
use crate::eval::{Interrupt, Interrupted};
use crate::paper::calculus::Shape;
use crate::render::formats::document::TYPESET;
use crate::render::formats::publishing::published;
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
    let room = Room { width, height: f32::INFINITY, is_alone: true };
    Ok(drawer(reply, session, interrupt)?.and_then(|draw| draw(room)))
}

/// The same, in the shape of a slide.
pub fn slide(
    reply: &Answer,
    session: &Session,
    interrupt: &dyn Interrupt,
) -> Result<Option<Canvas>, Interrupted> {
    Ok(drawer(reply, session, interrupt)?.and_then(|draw| fitted(&draw)))
}

fn drawer(
    reply: &Answer,
    session: &Session,
    interrupt: &dyn Interrupt,
) -> Result<Option<impl Fn(Room) -> Option<Canvas>>, Interrupted> {
    let Some(illustration) = reply.as_ref().ok().and_then(Illustration::of) else { return Ok(None) };
    let blocks = published(markup(reply, session, TYPESET, interrupt)?);
    // A picture has no prompt to say this.
    let changes = session.changes().map(|it| set(&format!("[{it}]"), Style::Faint));
    Ok(Some(move |room: Room| {
        let height = room.height - changes.as_ref().map_or(0.0, |_| PARTING + LINE);
        let mut canvas = illustration.draw(&blocks, Room { height, ..room })?;
        if let Some(changes) = &changes {
            canvas.y += PARTING;
            canvas.caption(changes);
        }
        Some(canvas)
    }))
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
