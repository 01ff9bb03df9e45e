//! Posts each reply to the page as soon as it is made.

use std::io;

use super::browser::Channel;
use super::prose::{card, prose};
use super::protocol::{PageEvent, PageNode, PagePrompt, ReplyRole};
use super::{editing, markup};
use crate::eval::Interrupt;
use crate::front::engine::Output;
use crate::front::engine::output::{JsonNesting, Screen, is_shown};
use crate::front::lessons::prompt;
use crate::front::lessons::showing::{Narration, ruling};
use crate::paper::calculus::Lang;
use crate::render::{Answer, Line, element, live_reply, live_sentence, message};
use crate::session::report::Arrival;
use crate::session::report::Inspection::Stepped;
use crate::session::{Report, Session};

pub struct Poster<'a> {
    channel: &'a Channel,
    width: usize,
    /// How many of the session's changes the page has, if it is sent each at once so that Stop loses none.
    pub changes_posted: Option<usize>,
    pub shows: Shows,
    pub has_begun_stepping: bool,
    errors: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shows {
    Everything,
    /// Only the entries that are refused.
    Skipped,
    Nothing,
}

/// A file that is not a script at all would otherwise fill the page.
const MOST_ERRORS: usize = 50;
/// No more of an entry than this is shown above its reply.
const ECHOED_BYTES: usize = 20_000;

impl<'a> Poster<'a> {
    pub fn new(channel: &'a Channel, width: usize) -> Self {
        Poster {
            channel,
            width,
            changes_posted: None,
            shows: Shows::Everything,
            has_begun_stepping: false,
            errors: 0,
        }
    }

    fn post(&self, event: impl FnOnce() -> PageEvent) {
        if self.shows == Shows::Everything {
            self.channel.post(&event());
        }
    }

    pub fn note(&self, text: &str) {
        let note = || live_sentence(&message(text)).class("note");
        self.post(|| PageEvent::Prose { body: markup::nodes([note()]) });
    }

    pub fn echo(&self, text: &str, language: Lang, session: &Session, is_played: bool) {
        let text = text[..text.floor_char_boundary(ECHOED_BYTES)].trim_end();
        self.post(|| PageEvent::Echo {
            prompt: page_prompt(language, session),
            text: text.to_owned(),
            marks: editing::marks(text, None, language, session),
            is_played,
        });
    }

    fn post_changes(&mut self, reply: &Answer, session: &Session) {
        let changes = session.journal.changes;
        let Some(posted) = self.changes_posted.as_mut().map(|it| std::mem::replace(it, changes)) else {
            return;
        };
        let (text, is_whole) = match (reply, session.journal.latest_line()) {
            (Ok(Report::Switched(language)), _) => (format!("{}\n", language.command()), false),
            _ if changes == posted => return,
            (_, Some(line)) if changes == posted + 1 => (line + "\n", false),
            _ => (session.script().0, true),
        };
        self.channel.post(&PageEvent::Script { text, is_whole });
    }
}

pub fn page_prompt(language: Lang, session: &Session) -> PagePrompt {
    PagePrompt { text: prompt::text(language, session), language: language.into() }
}

pub fn drawn(reply: &Answer, session: &Session, width: usize, interrupt: &dyn Interrupt) -> Vec<PageNode> {
    markup::nodes(live_reply(reply, session, width, interrupt).unwrap_or_default())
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
    fn receive(&mut self, reply: &Answer, session: &Session, depth: usize) -> io::Result<()> {
        self.post_changes(reply, session);
        self.errors += usize::from(reply.is_err());
        self.has_begun_stepping |= role(reply) == ReplyRole::FirstStep;
        match reply {
            Err(error) if self.shows == Shows::Skipped => {
                let entry = error.0.dropped.as_ref().unwrap_or(&error.0.span);
                // With the `:source` or `:target` in front of it.
                let start = entry.text.line_at(entry.range().start).1;
                self.channel.post(&PageEvent::Skipped {
                    entry: entry.text.content[start..entry.range().end].to_owned(),
                    reason: markup::nodes(live_sentence(&(&error.0.message).into()).children),
                });
            }
            Err(_) if self.errors == MOST_ERRORS + 1 => self.note("Further errors are not shown."),
            Err(_) if self.errors > MOST_ERRORS => {}
            _ if is_shown(reply, session, depth) => {
                let span = reply.as_ref().err().filter(|_| depth == 0).map(|error| &error.0.span);
                self.post(|| PageEvent::Reply {
                    body: drawn(reply, session, self.width, self.channel),
                    role: role(reply),
                    place: span.map(|span| markup::place(&span.text.content, span.range())),
                });
            }
            _ => {}
        }
        Ok(())
    }
}

impl Screen for Poster<'_> {
    fn show(&mut self, narration: Narration) -> io::Result<()> {
        match narration {
            Narration::Prose(markdown) => {
                self.post(|| PageEvent::Prose { body: markup::nodes(prose(markdown)) })
            }
            Narration::Entry(language, entry, session) => self.echo(entry, language, session, true),
            Narration::Exercise(exercise) => {
                self.post(|| PageEvent::Prose { body: markup::nodes([card(exercise)]) })
            }
            Narration::Ruling(is_right, text) => {
                let (word, style) = ruling(is_right);
                let ruling = live_sentence(&(Line::new(word, style) + text)).class("ruling");
                self.post(|| PageEvent::Prose { body: markup::nodes([ruling]) });
            }
            Narration::Note(text) => self.note(text),
            Narration::Contents { outline, positions, step } => {
                let item = |position: &usize| {
                    let section = &outline.sections[*position];
                    let jump = element("button").set("data-entry", format!("/{}", section.number));
                    let jump = jump.set("aria-current", outline.section_at(step) == Some(*position));
                    element("li").with(jump.with(format!("{}  {}", section.number, section.title).as_str()))
                };
                let list = element("ul").class("contents").with_all(positions.iter().take(200).map(item));
                self.post(|| PageEvent::Prose { body: markup::nodes([list]) });
            }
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
