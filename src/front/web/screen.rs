//! Posts each reply to the page as soon as it is made.

use std::io;

use super::browser::Channel;
use super::markup;
use super::protocol::{DrawnReply, PageEvent, ReplyRole};
use crate::eval::Interrupt;
use crate::front::engine::Output;
use crate::front::engine::lesson::Screen;
use crate::front::engine::output::{JsonNesting, is_shown};
use crate::render::{self, Answer, Layout, Page, Style};
use crate::session::report::Arrival;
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
            self.channel.post(&PageEvent::Note { text: text.to_owned() });
        }
    }
}

/// The lines and the picture of a reply.
pub fn drawn(reply: &Answer, session: &Session, width: usize) -> DrawnReply {
    let page = render::page(reply, session, Layout { width: width.clamp(20, 120), ..Layout::default() });
    DrawnReply {
        lines: markup::lines(&page.0),
        picture: render::picture(reply, session, &()).unwrap_or_default(),
    }
}

fn role(reply: &Answer) -> ReplyRole {
    match reply {
        Err(_) => ReplyRole::Error,
        Ok(
            Report::InSource(Stepped { arrival, .. })
            | Report::InTarget(Stepped { arrival, .. })
            | Report::SteppedTogether { arrival, .. },
        ) => match arrival {
            Arrival::Start => ReplyRole::FirstStep,
            Arrival::Move => ReplyRole::Step,
            Arrival::Overrun => ReplyRole::Other,
        },
        Ok(report) if report.is_result() => ReplyRole::Result,
        Ok(_) => ReplyRole::Other,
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
            let span = reply.as_ref().err().filter(|_| depth == 0).map(|error| &error.0.span);
            self.channel.post(&PageEvent::Reply {
                drawn: drawn(reply, session, self.width),
                role: role(reply),
                place: span.map(|span| markup::place(&span.text.content, span.range())),
            });
        }
        if self.keeps_script && depth == 0 && role(reply) == ReplyRole::Other {
            self.channel.post(&PageEvent::Script { script: session.script().0 });
        }
        Ok(())
    }
}

impl Screen for Poster<'_> {
    fn show(&mut self, page: &Page) -> io::Result<()> {
        // A lesson shows prose, and entries behind their prompts.
        let first = page.0.first().and_then(|line| line.0.first());
        let is_played = first.is_some_and(|it| matches!(it.style, Style::Code(_)));
        if self.shows != Shows::Nothing {
            let lines = markup::lines(&page.0);
            self.channel.post(&if is_played {
                PageEvent::Played { lines }
            } else {
                PageEvent::Prose { lines }
            });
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
