//! Results as SVG. A picture takes its words from the report's markup, so the two cannot disagree.

mod canvas;
mod chart;
mod derivation;
mod descent;
mod rows;
mod square;
mod tree;

use self::canvas::{Canvas, set};
use super::{Answer, EXPORT_MARK, Style, typeset, typeset_text};
use crate::paper::calculus::Shape;
use crate::session::{Report, Session};

/// A file has no page around it to give it colours.
const COLOURS: &str =
    "<style>svg:root{color:#1a1a1a;background:#fff;--source:#006eb8;--target:#d81b5a;--faint:#666}
@media (prefers-color-scheme:dark){svg:root{color:#e6e6e6;background:#16181c;
--source:#6cb6ff;--target:#ff7ba5;--good:#56d364;--bad:#ff8a80;--faint:#a0a0a0}}</style>\n";

/// One self-contained `<svg>` element, for the results that have a picture. It takes its colours from
/// `currentColor`, and from `--source`, `--target`, `--good`, `--bad` and `--faint` where those are set.
pub fn picture(reply: &Answer, session: &Session) -> Option<String> {
    let mut canvas = draw(reply, session)?;
    // A picture has no prompt to say this.
    if let Some(changes) = session.changes() {
        canvas.y += 6.0;
        canvas.caption(&set(&format!("[{changes}]"), Style::Faint));
    }
    Some(canvas.finish())
}

/// The picture as a file, with colours of its own for light and dark.
pub fn svg_file(picture: &str) -> String {
    format!("<!-- {EXPORT_MARK} -->\n{}{COLOURS}</svg>\n", picture.trim_end_matches("</svg>"))
}

fn draw(reply: &Answer, session: &Session) -> Option<Canvas> {
    let blocks = || typeset(reply, session);
    let text = || typeset_text(reply, session);
    match reply.as_ref().ok()? {
        Report::Back(back) => {
            back.source.blame().and_then(|_| descent::draw(&blocks(), text())).or_else(|| {
                let whole = Shape::of(back.target.value()?, Shape::LIMIT);
                Some(tree::of_back_translation(&whole, &back.source, text()))
            })
        }
        Report::UVal(n, Some(run)) => {
            Some(tree::of_value(&Shape::of(run.value()?, Shape::LIMIT), *n, text()))
        }
        Report::LevelTable(table) => Some(chart::draw(table, &blocks(), text())),
        Report::Replay(replay) => square::draw(replay, &blocks(), text()),
        Report::Type(..) => derivation::draw(&blocks(), text()),
        _ => None,
    }
}
