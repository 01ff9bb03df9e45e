//! Posts each reply to the page as soon as it is made.

use std::io;

use serde_json::{Value, json};

use super::browser::Channel;
use super::markup;
use crate::eval::Interrupt;
use crate::front::engine::Output;
use crate::front::engine::lesson::Screen;
use crate::front::engine::output::{JsonNesting, is_shown};
use crate::render::{self, Answer, Layout, Page, Style};
use crate::session::report::Inspection::Stepped;
use crate::session::{Report, Session};

pub struct Poster<'a> {
    channel: &'a Channel,
    width: usize,
    /// Whether the definitions are posted as they change, so that Stop loses none.
    pub keeps_script: bool,
    pub shows: Shows,
    errors: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shows {
    Everything,
    Errors,
    Nothing,
}

/// A file that is not a script at all would otherwise fill the page.
const MOST_ERRORS: usize = 50;

impl<'a> Poster<'a> {
    pub fn new(channel: &'a Channel, width: usize) -> Self {
        Poster { channel, width, keeps_script: false, shows: Shows::Everything, errors: 0 }
    }

    pub fn note(&self, text: &str) {
        if self.shows != Shows::Nothing {
            self.channel.post(&json!({ "kind": "note", "text": text }));
        }
    }
}

/// The lines and the picture of a reply.
pub fn drawn(reply: &Answer, session: &Session, width: usize) -> Value {
    let page = render::page(reply, session, Layout { width, ..Layout::default() });
    json!({ "kind": "reply", "lines": markup::lines(&page.0), "picture": render::picture(reply, session) })
}

fn role(reply: &Answer) -> &'static str {
    match reply {
        Err(_) => "error",
        Ok(
            Report::InSource(Stepped { is_start, .. })
            | Report::InTarget(Stepped { is_start, .. })
            | Report::SteppedTogether { is_start, .. },
        ) => match is_start {
            true => "first-step",
            false => "step",
        },
        Ok(report) if report.is_result() => "result",
        Ok(_) => "other",
    }
}

impl Interrupt for Poster<'_> {
    fn requested(&self, activity: &'static str, count: u64) -> bool {
        self.channel.requested(activity, count)
    }
}

impl Output for Poster<'_> {
    /// Only prose is laid out by this, and the browser wraps that itself.
    fn layout(&self) -> Layout {
        Layout { width: 10_000, ..Layout::default() }
    }

    fn receive(&mut self, reply: &Answer, session: &Session, depth: usize) -> io::Result<()> {
        let is_wanted = match self.shows {
            Shows::Everything => is_shown(reply, session, depth),
            Shows::Errors => reply.is_err(),
            Shows::Nothing => false,
        };
        self.errors += usize::from(reply.is_err());
        if reply.is_err() && self.errors > MOST_ERRORS {
            if self.errors == MOST_ERRORS + 1 {
                self.note("Further errors are not shown.");
            }
        } else if is_wanted {
            let mut event = drawn(reply, session, self.width);
            event["role"] = role(reply).into();
            if let (Err(error), 0) = (reply, depth) {
                event["place"] = markup::place(&error.0.span.text.content, error.0.span.range());
            }
            self.channel.post(&event);
        }
        if self.keeps_script && depth == 0 && role(reply) == "other" {
            self.channel.post(&json!({ "kind": "script", "script": session.script().0 }));
        }
        Ok(())
    }
}

impl Screen for Poster<'_> {
    fn show(&mut self, page: &Page) -> io::Result<()> {
        // A lesson shows prose, and entries behind their prompts.
        let first = page.0.first().and_then(|line| line.0.first());
        let kind =
            if first.is_some_and(|it| matches!(it.style, Style::Code(_))) { "played" } else { "prose" };
        if self.shows != Shows::Nothing {
            self.channel.post(&json!({ "kind": kind, "lines": markup::lines(&page.0) }));
        }
        Ok(())
    }
}

/// Gathers what `uval --json` would print.
pub struct JsonLines<'a> {
    pub channel: &'a Channel,
    pub nesting: JsonNesting,
    pub lines: Vec<String>,
}

impl Interrupt for JsonLines<'_> {
    fn requested(&self, activity: &'static str, count: u64) -> bool {
        self.channel.requested(activity, count)
    }
}

impl Output for JsonLines<'_> {
    fn receive(&mut self, reply: &Answer, session: &Session, depth: usize) -> io::Result<()> {
        let whole = self.nesting.add(reply, session, depth);
        self.lines.extend(whole.map(|it| it.line().trim_end().to_owned()));
        Ok(())
    }
}
