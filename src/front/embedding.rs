//! The library's public face: entries in, text and JSON out.

use std::io;
use std::rc::Rc;

use crate::eval::{Clock, Interrupt};
use crate::front::engine::output::{JsonNesting, Recording};
use crate::front::engine::{Engine, Files, Host, Output};
use crate::{render, session};

/// Definitions and settings, kept from one entry to the next.
///
/// It prints nothing. Only `:load`, `:save` and `:export` touch files: those on the disk, or
/// without the feature `cli`, files in memory.
pub struct Session(Engine);

/// What came of one entry.
#[derive(Clone, Debug)]
pub struct Reply {
    text: String,
    json: serde_json::Value,
}

impl Session {
    /// A session with the prelude's definitions.
    pub fn new() -> Self {
        Session(Engine::new(true, usual_host()))
    }

    /// A session with no definitions.
    pub fn without_prelude() -> Self {
        Session(Engine::new(false, usual_host()))
    }

    /// A session with the prelude's definitions, which sees only these files and this clock.
    pub fn hosted(files: impl Files + 'static, clock: impl Clock + 'static) -> Self {
        Session(Engine::new(true, Host { files: Rc::new(files), clock: Rc::new(clock) }))
    }

    /// Runs each entry of `script`, up to a `:quit`. One that fails changes nothing.
    pub fn run(&mut self, script: &str) -> Vec<Reply> {
        self.run_until(script, &())
    }

    /// The same, but stops when `interrupt` asks. The entry that it stops has no reply, and changes nothing.
    pub fn run_until(&mut self, script: &str, interrupt: &dyn Interrupt) -> Vec<Reply> {
        let (recording, json) = (Recording::default(), JsonNesting::default());
        let mut collector = Collector { replies: Vec::new(), recording, json, interrupt };
        // Whatever halts the script, the replies so far are the answer.
        self.0.run(script, None, &mut collector).ok();
        collector.replies
    }

    /// For uval's own benchmarks, and no part of the API: what a λu name means, as a Scheme program.
    #[cfg(feature = "scheme")]
    #[doc(hidden)]
    pub fn scheme(&self, name: &str) -> Option<String> {
        render::scheme(name, &self.0.session.environment)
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

fn usual_host() -> Host {
    #[cfg(feature = "cli")]
    return crate::front::cli::disk::host();
    #[cfg(not(feature = "cli"))]
    Host::default()
}

struct Collector<'a> {
    interrupt: &'a dyn Interrupt,
    replies: Vec<Reply>,
    recording: Recording,
    json: JsonNesting,
}

impl Interrupt for Collector<'_> {
    fn requested(&self, activity: &'static str, count: u64) -> bool {
        self.interrupt.requested(activity, count)
    }
}

impl Output for Collector<'_> {
    fn receive(
        &mut self,
        reply: &render::Answer,
        session: &session::Session,
        depth: usize,
    ) -> io::Result<()> {
        self.recording.receive(reply, session, depth)?;
        if let Some(json) = self.json.add(reply, session, depth) {
            self.replies
                .push(Reply { text: std::mem::take(&mut self.recording.text), json: json.into_value() });
        }
        Ok(())
    }
}
