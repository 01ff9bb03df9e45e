//! A result as an export shows it.

use super::notation::Digits;
use super::publishing::published;
use crate::eval::{Interrupt, Interrupted};
use crate::render::markup::{Block, Layout, Line, printable};
use crate::render::reports::{Answer, markup};
use crate::session::Session;
use crate::syntax::printer::Notation;

/// Each exported file has this in its first lines, so that a later export may replace it.
pub const EXPORT_MARK: &str = "Exported by uval";

/// Of exports and pictures.
pub const TYPESET: Layout = Layout { width: 80, notation: Notation::Paper };

/// A result under the entry that gave it.
pub struct Document {
    /// Each line of the entry, with its prompt.
    pub(super) entry: Vec<(Line, String)>,
    pub(super) blocks: Vec<Block>,
    pub(super) digits: Digits,
}

impl Document {
    pub fn new(
        prompt: Line,
        entry: &str,
        reply: &Answer,
        session: &Session,
        interrupt: &dyn Interrupt,
    ) -> Result<Self, Interrupted> {
        let (blocks, mut prompt) = (published(markup(reply, session, TYPESET, interrupt)?), Some(prompt));
        let line = |line| {
            (prompt.take().unwrap_or_default(), printable(&TYPESET.shortened(line, 2000)).into_owned())
        };
        Ok(Document { entry: entry.lines().map(line).collect(), digits: Digits::of(entry, &blocks), blocks })
    }
}
