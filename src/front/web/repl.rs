//! The page's prompt: the visitor's session, and a lesson when one is playing.

use std::rc::Rc;

use super::browser::{Channel, Downloads};
use super::protocol::{LessonChoice, PageEvent, PageExercise, TourState};
use super::screen::{JsonLines, Poster, Shows, page_prompt};
use crate::front::engine::lesson::{HandedIn, Lesson};
use crate::front::engine::output::JsonNesting;
use crate::front::engine::{Engine, Halt, Host};
use crate::front::lessons::catalogue::LESSONS;
use crate::front::lessons::exercise::Blank;
use crate::front::lessons::outline::Task;
use crate::front::lessons::prompt;
use crate::paper::calculus::Text;
use crate::session::Session;
use crate::syntax::entries::Entries;
use crate::syntax::entries::encoding::normalise;
use crate::syntax::grammar::Body;

pub struct Repl {
    pub engine: Engine,
    pub files: Rc<Downloads>,
    channel: Rc<Channel>,
    tour: Option<Playing>,
    /// A session with nothing changed, while the stepper is in it.
    apart: Option<Engine>,
    can_step_on: bool,
}

struct Playing {
    choice: LessonChoice,
    lesson: Lesson,
    /// From this it can be played again.
    typed: Vec<String>,
}

/// Nothing is laid out while a session is restored.
const ANY_WIDTH: usize = 80;

impl Repl {
    pub fn new(channel: &Rc<Channel>) -> Self {
        let files = Rc::new(Downloads::new(channel));
        let mut engine = Engine::new(true, Host { files: files.clone(), clock: channel.clone() });
        engine.is_interactive = true;
        Repl { engine, files, channel: Rc::clone(channel), tour: None, apart: None, can_step_on: false }
    }

    /// The session in which what is typed would run.
    pub fn session(&self) -> &Session {
        self.tour.as_ref().map_or(&self.engine.session, |it| it.lesson.session())
    }

    /// Acts on what was typed at one prompt, and gives the state after it.
    pub fn run(&mut self, text: &str, is_apart: bool, width: usize) -> PageEvent {
        let is_step = self.tour.is_none() && text.trim().is_empty() && self.can_step_on;
        let text = normalise(if is_step { ":next" } else { text });
        let text = prompt::pasted(&text, self.session().language).unwrap_or(text);
        let channel = Rc::clone(&self.channel);
        let mut poster = Poster::new(&channel, width);
        if is_apart {
            self.apart = Some(Engine::new(true, self.engine.host.clone()));
        }
        if let Some(apart) =
            self.apart.as_mut().filter(|it| is_apart || self.tour.is_none() && is_move(&text, &it.session))
        {
            poster.echo(&text, apart.session.language, &apart.session, false);
            apart.run(&text, None, &mut poster).ok();
            self.engine.take_result_of(apart);
            self.can_step_on = apart.is_stepping();
            if is_apart && self.engine.session.journal.changes > 0 {
                poster.note("As in the idea, this used the paper's compiler, and none of your definitions or settings.");
            }
            self.apart.take_if(|it| !it.session.is_stepping());
            return self.state();
        }
        if !text.trim().is_empty() {
            poster.echo(&text, self.session().language, self.session(), false);
        }
        self.respond(&text, &mut poster);
        self.apart.take_if(|_| poster.has_begun_stepping);
        self.can_step_on = self.apart.is_none() && self.engine.is_stepping();
        self.state()
    }

    /// Brings a new engine to where an earlier one was.
    pub fn restore(
        &mut self,
        script: &str,
        tour: Option<Vec<String>>,
        lesson: Option<LessonChoice>,
    ) -> PageEvent {
        let channel = Rc::clone(&self.channel);
        let mut poster = Poster::new(&channel, ANY_WIDTH);
        poster.shows = Shows::Skipped;
        self.files.is_muted.set(true);
        self.engine.run(script, None, &mut poster).ok();
        if let Some(typed) = tour {
            poster.shows = Shows::Nothing;
            self.begin(lesson.unwrap_or(LessonChoice::of(&LESSONS[0])), &mut poster);
            // If the lesson is gone, what was typed in it must not run in the visitor's own session.
            for text in &typed {
                if self.tour.is_some() {
                    self.respond(text, &mut poster);
                }
            }
        }
        self.files.is_muted.set(false);
        self.state()
    }

    pub fn play(&mut self, lesson: LessonChoice) -> PageEvent {
        self.begin(lesson, &mut Poster::new(&Rc::clone(&self.channel), ANY_WIDTH));
        self.state()
    }

    pub fn split(&self, script: &str) -> PageEvent {
        let (mut reader, mut starts) = (Entries::new(Text::new(None, script.to_owned())), Vec::new());
        while let (Some(start), Some(_)) =
            (reader.next_start(), reader.next(&self.engine.session.environment))
        {
            starts.push(start);
        }
        starts.push(script.len());
        PageEvent::Entries {
            entries: starts.windows(2).map(|it| script[it[0]..it[1]].trim_end().to_owned()).collect(),
        }
    }

    /// Runs a script as `uval --json` would.
    pub fn json(&mut self, script: &str) -> PageEvent {
        let mut output =
            JsonLines { channel: &self.channel, nesting: JsonNesting::default(), lines: Vec::new() };
        Engine::new(true, self.engine.host.clone()).run(script, None, &mut output).ok();
        PageEvent::Json { lines: output.lines }
    }

    fn respond(&mut self, text: &str, poster: &mut Poster) {
        if let Some(Playing { choice, lesson, typed }) = &mut self.tour {
            let responded = lesson.respond(text, poster);
            // An answer need not be judged again: a right one only moved the lesson on.
            match lesson.attempt.take() {
                Some(HandedIn { exercise, answer, is_right }) => {
                    typed.extend(is_right.then(String::new));
                    self.channel.post(&PageEvent::Judged {
                        lesson: choice.name.clone(),
                        exercise,
                        answer,
                        is_right,
                    });
                }
                None => typed.push(text.to_owned()),
            }
            if let Err(Halt::Quit) = responded {
                self.tour = None;
                poster.note("You are back in your own session.");
            }
            return;
        }
        poster.changes_posted = Some(self.engine.session.journal.changes);
        match self.engine.run(text, None, poster) {
            Err(Halt::Tour) => self.begin(LessonChoice::of(&LESSONS[0]), poster),
            Err(Halt::Quit) => poster.note("Close the page to leave. `:reset` starts afresh."),
            _ => {}
        }
    }

    fn begin(&mut self, choice: LessonChoice, poster: &mut Poster) {
        match choice.transcript().map(|it| Lesson::new(&it, true, self.engine.host.clone(), true)) {
            Ok(lesson) => {
                // Posting cannot fail.
                lesson.begin(poster).ok();
                self.tour = Some(Playing { choice, lesson, typed: Vec::new() });
            }
            Err(problem) => poster.note(&format!("This lesson cannot be played: {problem}.")),
        }
    }

    fn state(&self) -> PageEvent {
        let own = &self.engine.session;
        PageEvent::State {
            prompt: page_prompt(self.session().language, self.session()),
            script: own.script().0,
            script_with_it: own.journal.script(own.language, true).0,
            loaded: self.files.opened.take(),
            can_step_on: self.can_step_on,
            tour: self.tour.as_ref().map(Playing::state),
        }
    }
}

impl Playing {
    fn state(&self) -> TourState {
        let (next, exercise) = match self.lesson.task() {
            Some(Task::Entry(exchange)) => (Some(exchange.entry.clone()), None),
            Some(Task::Exercise(it)) => {
                let lead =
                    if let Blank::Body { lead, .. } = it.blank() { Some(lead.to_owned()) } else { None };
                (
                    None,
                    Some(PageExercise {
                        name: it.name.clone(),
                        lead,
                        language: it.language().into(),
                        start: it.start.clone(),
                    }),
                )
            }
            None => (None, None),
        };
        let sequel = self.choice.built_in().and_then(|it| it.next()).map(|it| it.name);
        TourState { lesson: self.choice.name.clone(), next, exercise, sequel, typed: self.typed.clone() }
    }
}

/// Whether `text` only moves the stepper.
fn is_move(text: &str, session: &Session) -> bool {
    let mut entries = Entries::new(Text::new(None, text.to_owned()));
    let first = entries.next(&session.environment);
    matches!(first, Some(Ok(entry)) if matches!(entry.body, Body::Move(_))) && entries.next_start().is_none()
}
