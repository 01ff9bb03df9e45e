//! Which results have a picture, and which picture.

use super::canvas::{Canvas, set};
use super::{chart, derivation, descent, square, tree, worlds};
use crate::eval::{Interrupt, Interrupted};
use crate::paper::calculus::Shape;
use crate::render::formats::document::{EXPORT_MARK, TYPESET};
use crate::render::markup::{Block, Style};
use crate::render::reports::{Answer, markup};
use crate::session::{Report, Session};

/// A file has no page around it to give it colours.
const COLOURS: &str =
    "<style>svg:root{color:#1a1a1a;background:#fff;--source:#006eb8;--target:#d81b5a;--faint:#666}
@media (prefers-color-scheme:dark){svg:root{color:#e6e6e6;background:#16181c;
--source:#6cb6ff;--target:#ff7ba5;--good:#56d364;--bad:#ff8a80;--faint:#a0a0a0}}</style>\n";

/// One self-contained `<svg>` element, for the results that have a picture. It takes its colours from
/// `currentColor`, and from `--source`, `--target`, `--good`, `--bad` and `--faint` where those are set.
pub fn picture(
    reply: &Answer,
    session: &Session,
    interrupt: &dyn Interrupt,
) -> Result<Option<String>, Interrupted> {
    let Some(draw) = reply.as_ref().ok().and_then(drawing) else { return Ok(None) };
    let Some(mut canvas) = draw(&markup(reply, session, TYPESET, interrupt)?) else { return Ok(None) };
    // A picture has no prompt to say this.
    if let Some(changes) = session.changes() {
        canvas.y += 6.0;
        canvas.caption(&set(&format!("[{changes}]"), Style::Faint));
    }
    Ok(Some(canvas.finish()))
}

/// The picture as a file, with colours of its own for light and dark.
pub fn svg_file(picture: &str) -> String {
    format!("<!-- {EXPORT_MARK} -->\n{}{COLOURS}</svg>\n", picture.trim_end_matches("</svg>"))
}

type Drawing<'a> = Box<dyn Fn(&[Block]) -> Option<Canvas> + 'a>;

/// How to draw a report from its markup, which is not worth making for one that has no picture.
fn drawing(report: &Report) -> Option<Drawing<'_>> {
    Some(match report {
        Report::Back(back) => Box::new(|blocks| {
            back.source.blame().and_then(|_| descent::draw(blocks)).or_else(|| {
                let whole = Shape::of(back.target.value()?, Shape::LIMIT);
                Some(tree::of_back_translation(&whole, &back.source, blocks))
            })
        }),
        Report::UVal(n, Some(run)) => {
            Box::new(|blocks| Some(tree::of_value(&Shape::of(run.value()?, Shape::LIMIT), *n, blocks)))
        }
        Report::LevelTable(table) => Box::new(|blocks| Some(chart::draw(table, blocks))),
        Report::Replay(replay) => Box::new(|blocks| square::draw(replay, blocks)),
        Report::WorldTable(table) => Box::new(|blocks| worlds::draw(table, blocks)),
        Report::Type(..) => Box::new(derivation::draw),
        _ => return None,
    })
}
