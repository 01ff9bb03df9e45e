//! Collects replies as text, and gathers those of a loaded file into the reply to its `:load`.

use std::io;

use serde_json::Value;

use super::driver::Audience;
use crate::eval::Interrupt;
use crate::render::{self, Layout, Reply};
use crate::session::{Report, Session};

/// The replies so far, without colour.
#[derive(Default)]
pub struct Recording {
    pub text: String,
    pub layout: Layout,
}

/// For each `:load` under way, the replies of its file.
#[derive(Default)]
pub struct JsonNesting(Vec<Vec<Value>>);

/// A loaded file's definitions are only counted.
pub fn is_shown(reply: &Reply, depth: usize) -> bool {
    depth == 0 || !matches!(reply, Ok(Report::Defined(_)))
}

impl JsonNesting {
    /// The object for an outermost entry; that of any other is kept for its `:load`.
    pub fn add(&mut self, reply: &Reply, session: &Session, depth: usize) -> Option<Value> {
        let mut object = render::json(reply, session);
        self.0.resize(depth + 1, Vec::new());
        if let Ok(Report::Loaded { .. }) = reply {
            object["results"] = std::mem::take(&mut self.0[depth]).into();
        }
        match depth.checked_sub(1) {
            Some(outer) => self.0[outer].push(object),
            None => return Some(object),
        }
        None
    }
}

impl Interrupt for Recording {}

impl Audience for Recording {
    fn receive(&mut self, reply: &Reply, session: &Session, depth: usize) -> io::Result<()> {
        if is_shown(reply, depth) {
            self.text += &render::page(reply, session, self.layout).text(false);
        }
        Ok(())
    }
}
