//! The library's public face: entries in, text and JSON out.

use std::io;

use crate::cli::driver::{Audience, Driver};
use crate::cli::recording::{JsonNesting, Recording};
use crate::eval::Interrupt;
use crate::{render, session};

/// Definitions and settings, kept from one entry to the next.
///
/// It prints nothing. Only `:load`, `:save` and `:export` touch files.
pub struct Session(Driver);

/// What came of one entry.
#[derive(Clone, Debug)]
pub struct Reply {
    text: String,
    json: serde_json::Value,
}

impl Session {
    /// A session with the prelude's definitions.
    pub fn new() -> Self {
        Session(Driver::new(true))
    }

    /// A session with no definitions.
    pub fn without_prelude() -> Self {
        Session(Driver::new(false))
    }

    /// Runs each entry of `script`, up to a `:quit`. One that fails changes nothing.
    pub fn run(&mut self, script: &str) -> Vec<Reply> {
        let mut collector = Collector::default();
        // Only `:quit` can halt a collector, and its reply has been kept.
        self.0.run(script, None, &mut collector).ok();
        collector.replies
    }
}

impl Default for Session {
    fn default() -> Self {
        Session::new()
    }
}

impl Reply {
    /// What the REPL would print, at 80 columns and without colour. Its wording may change.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What `uval --json` would print. Fields may be added, but none is removed or changed.
    pub fn json(&self) -> &serde_json::Value {
        &self.json
    }

    /// Whether the entry was refused. Divergence and `wrong` are results, not errors.
    pub fn is_error(&self) -> bool {
        self.json.get("error").is_some()
    }
}

#[derive(Default)]
struct Collector {
    replies: Vec<Reply>,
    recording: Recording,
    json: JsonNesting,
}

impl Interrupt for Collector {}

impl Audience for Collector {
    fn receive(&mut self, reply: &render::Reply, session: &session::Session, depth: usize) -> io::Result<()> {
        self.recording.receive(reply, session, depth)?;
        if let Some(json) = self.json.add(reply, session, depth) {
            self.replies.push(Reply { text: std::mem::take(&mut self.recording.text), json });
        }
        Ok(())
    }
}
