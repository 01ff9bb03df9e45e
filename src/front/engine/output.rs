//! Where replies go: to a front end, or into text or JSON.

use std::io;

use crate::eval::Interrupt;
use crate::render::{self, Answer, Json, Layout};
use crate::session::report::Note;
use crate::session::{Report, Session};

/// Receives the reply to each entry, and watches over the entry while it runs.
pub trait Output: Interrupt {
    /// `depth` counts the `:load`s around the entry.
    fn receive(&mut self, reply: &Answer, session: &Session, depth: usize) -> io::Result<()>;

    /// A text has been run, as far as it will be. Replies may be held back until then, or until an entry takes long.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Whether an interrupted entry gets a reply, and the next is run. If not, the rest of the text is dropped.
    fn answers_interrupts(&self) -> bool {
        false
    }

    fn layout(&self) -> Layout {
        Layout::default()
    }
}

/// The replies so far, without colour.
#[derive(Default)]
pub struct Recording {
    pub text: String,
    pub layout: Layout,
}

/// For each `:load` under way, the replies of its file.
#[derive(Default)]
pub struct JsonNesting(Vec<Vec<Json>>);

/// A loaded file's definitions are only counted, unless there is a warning on one.
pub fn is_shown(reply: &Answer, session: &Session, depth: usize) -> bool {
    let Ok(report @ (Report::Defined(_) | Report::Clauses { is_new: true, .. })) = reply else { return true };
    depth == 0 || session.notes_on(report).iter().any(|note| matches!(note, Note::Warning(_)))
}

impl JsonNesting {
    /// The object for an outermost entry; that of any other is kept for its `:load`.
    pub fn add(&mut self, reply: &Answer, session: &Session, depth: usize) -> Option<Json> {
        let mut object = render::json(reply, session);
        self.0.resize_with(depth + 1, Vec::new);
        // A `:load` that was interrupted has results too.
        if matches!(reply, Ok(Report::Loaded { .. })) || !self.0[depth].is_empty() {
            object.results = Some(std::mem::take(&mut self.0[depth]));
        }
        match depth.checked_sub(1) {
            Some(outer) => self.0[outer].push(object),
            None => return Some(object),
        }
        None
    }
}

impl Interrupt for Recording {}

impl Output for Recording {
    fn receive(&mut self, reply: &Answer, session: &Session, depth: usize) -> io::Result<()> {
        if is_shown(reply, session, depth) {
            self.text += &render::page(reply, session, self.layout).text();
        }
        Ok(())
    }
}

/// An output that also shows what is no entry's reply.
#[cfg(any(feature = "cli", feature = "web"))]
pub trait Screen: Output {
    fn show(&mut self, narration: crate::front::lessons::showing::Narration) -> io::Result<()>;
}
