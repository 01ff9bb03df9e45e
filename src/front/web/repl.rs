//! The page's prompt: the visitor's session, and the tour when it is playing.

use std::rc::Rc;

use super::browser::{Channel, Downloads};
use super::markup;
use super::protocol::{PageEvent, PagePrompt, TourState};
use super::screen::{JsonLines, Poster, Shows};
use crate::front::engine::lesson::Lesson;
use crate::front::engine::output::JsonNesting;
use crate::front::engine::{Engine, Halt, Host};
use crate::front::lessons::{Transcript, prompt};
use crate::render::highlight;
use crate::session::Session;
use crate::syntax::entries::encoding::normalise;

pub struct Repl {
    pub engine: Engine,
    pub files: Rc<Downloads>,
    channel: Rc<Channel>,
    /// With all that has been typed in it, from which it can be played again.
    tour: Option<(Lesson, Vec<String>)>,
}

/// No more of an entry than this is shown above its reply.
const ECHOED_BYTES: usize = 20_000;

impl Repl {
    pub fn new(channel: &Rc<Channel>) -> Self {
        let files = Rc::new(Downloads::new(channel));
        let mut engine = Engine::new(true, Host { files: files.clone(), clock: channel.clone() });
        engine.is_interactive = true;
        Repl { engine, files, channel: Rc::clone(channel), tour: None }
    }

    /// The session in which what is typed would run.
    pub fn session(&self) -> &Session {
        self.tour.as_ref().map_or(&self.engine.session, |(lesson, _)| lesson.session())
    }

    /// Acts on what was typed at one prompt, and gives the state after it.
    pub fn run(&mut self, text: &str, width: usize) -> PageEvent {
        let is_step = self.tour.is_none() && text.trim().is_empty() && self.engine.is_stepping();
        let text = normalise(if is_step { ":next" } else { text });
        let text = prompt::pasted(&text, self.session().language).unwrap_or(text);
        if !text.trim().is_empty() {
            let shown = &text[..text.floor_char_boundary(ECHOED_BYTES)];
            let lines = markup::lines(&highlight(shown, None, self.session().language));
            self.channel.post(&PageEvent::Echo { prompt: self.prompt(), lines });
        }
        self.respond(&text, &mut Poster::new(&Rc::clone(&self.channel), width));
        self.state()
    }

    /// Brings a new engine to where an earlier one was.
    pub fn restore(&mut self, script: &str, tour: Option<Vec<String>>, width: usize) -> PageEvent {
        let channel = Rc::clone(&self.channel);
        let mut poster = Poster::new(&channel, width);
        poster.shows = Shows::Errors;
        self.files.is_muted.set(true);
        self.engine.run(script, None, &mut poster).ok();
        if let Some(typed) = tour {
            poster.shows = Shows::Nothing;
            self.begin_tour(&mut poster);
            typed.iter().for_each(|text| self.respond(text, &mut poster));
        }
        self.files.is_muted.set(false);
        self.state()
    }

    /// Runs a script as `uval --json` would.
    pub fn json(&mut self, script: &str) -> PageEvent {
        let mut output =
            JsonLines { channel: &self.channel, nesting: JsonNesting::default(), lines: Vec::new() };
        Engine::new(true, self.engine.host.clone()).run(script, None, &mut output).ok();
        PageEvent::Json { lines: output.lines }
    }

    fn respond(&mut self, text: &str, poster: &mut Poster) {
        if let Some((lesson, typed)) = &mut self.tour {
            typed.push(text.to_owned());
            if let Err(Halt::Quit) = lesson.respond(text, poster) {
                self.tour = None;
                poster.note("You are back in your own session.");
            }
            return;
        }
        poster.keeps_script = true;
        match self.engine.run(text, None, poster) {
            Err(Halt::Tour) => self.begin_tour(poster),
            Err(Halt::Quit) => poster.note("Close the page to leave. `:reset` starts afresh."),
            _ => {}
        }
    }

    fn begin_tour(&mut self, poster: &mut Poster) {
        let lesson = Lesson::new(&Transcript::tour(), true, self.engine.host.clone(), true);
        // Posting cannot fail.
        lesson.begin(poster).ok();
        self.tour = Some((lesson, Vec::new()));
    }

    fn prompt(&self) -> PagePrompt {
        let session = self.session();
        let text = prompt::text(session.language, session);
        PagePrompt { text, language: markup::language(session.language) }
    }

    fn state(&self) -> PageEvent {
        PageEvent::State {
            prompt: self.prompt(),
            script: self.engine.session.script().0,
            can_step_on: self.engine.is_stepping(),
            tour: self.tour.as_ref().map(|(lesson, typed)| TourState {
                next: lesson.next_entry().map(str::to_owned),
                typed: typed.clone(),
            }),
        }
    }
}
