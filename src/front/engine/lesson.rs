//! Plays a transcript a step at a time, for any front end.
//!
//! The lesson's entries run in one session and the user's in another, which follows the first. Nothing
//! flows back, so no aside can change what the lesson shows.

use std::io;
use std::rc::Rc;

use super::output::Output;
use super::rehearsal::{Copies, Rehearsal};
use super::running::{Engine, Halt, Host, LastResult};
use crate::eval::Interrupt;
use crate::front::lessons::outline::Outline;
use crate::front::lessons::showing::Narration;
use crate::front::lessons::{Transcript, prompt};
use crate::paper::calculus::{Lang, Symbol};
use crate::render::Answer;
use crate::session::Session;

/// An output that also shows what is no entry's reply.
pub trait Screen: Output {
    fn show(&mut self, narration: Narration) -> io::Result<()>;
}

/// No entry starts with `-` or `/`, so these keys take nothing from the language.
#[cfg(feature = "cli")]
pub const KEYS: &str = "[-] back  [/] sections";
const INTRODUCTION: &str = "Enter runs the next entry, `-` goes back one, `/` lists the sections, and `/2` or \
    `/WORDS` jumps to one. Type your own entries at any time: they do not change the lesson. `:quit` or \
    Ctrl-D leaves.";

/// A later step is reached by running on from the last that is kept.
const MOST_SNAPSHOTS: usize = 1000;

pub struct Lesson {
    outline: Outline,
    /// The step whose entry runs next.
    position: usize,
    script: Engine,
    files: Rc<Rehearsal>,
    /// The state before each step so far.
    snapshots: Vec<LessonState>,
    aside: Engine,
    /// The language that the user has switched to; without one, their prompt is the next entry's.
    chosen_language: Option<Lang>,
}

#[derive(Clone)]
struct LessonState {
    position: usize,
    session: Session,
    last: Option<Rc<LastResult>>,
    copies: Copies,
}

impl Lesson {
    /// A lesson that is not interactive only goes forwards, and shows no keys.
    pub fn new(transcript: &Transcript, with_prelude: bool, host: Host, is_interactive: bool) -> Self {
        let files = Rc::new(Rehearsal::new(host.files.clone()));
        let mut script = Engine::new(with_prelude, Host { files: files.clone(), ..host.clone() });
        let mut aside = Engine::new(with_prelude, host);
        (script.is_interactive, aside.is_interactive) = (is_interactive, is_interactive);
        let (outline, snapshots) = (Outline::of(transcript), Vec::new());
        let mut lesson =
            Lesson { outline, position: 0, script, files, snapshots, aside, chosen_language: None };
        lesson.snapshots.push(lesson.snapshot());
        lesson.follow(&lesson.snapshot());
        lesson
    }

    /// The session in which the user's entries run.
    pub fn session(&self) -> &Session {
        &self.aside.session
    }

    /// What an empty line would run; at the end it leaves the lesson.
    pub fn next_entry(&self) -> Option<&str> {
        self.outline.steps[self.position].exchange.as_ref().map(|exchange| exchange.entry.as_str())
    }

    pub fn begin(&self, screen: &mut dyn Screen) -> io::Result<()> {
        if self.script.is_interactive {
            self.note(INTRODUCTION, screen)?;
        }
        self.show_prose(0, screen)
    }

    /// Acts on what was typed at one prompt. [`Halt::Quit`] means that the lesson is over.
    pub fn respond(&mut self, text: &str, screen: &mut dyn Screen) -> Result<(), Halt> {
        let shown = match (text.trim(), text.trim().strip_prefix('/')) {
            ("", _) if self.next_entry().is_none() => return Err(Halt::Quit),
            ("", _) => self.advance(screen),
            ("-", _) => self.go_back(screen),
            (_, Some(query)) => self.jump(query.trim(), screen),
            _ => return self.run_aside(text, screen),
        };
        shown.map_err(Halt::Unwritable)
    }

    fn advance(&mut self, screen: &mut dyn Screen) -> io::Result<()> {
        if let Some(exchange) = &self.outline.steps[self.position].exchange {
            screen.show(Narration::Entry(exchange, &self.script.session))?;
        }
        let before = self.script.is_interactive.then(|| self.snapshot());
        match self.run_step(true, screen) {
            Err(Halt::Unwritable(error)) => return Err(error),
            Err(Halt::Interrupted) => self.note("interrupted; that entry changed nothing", screen)?,
            _ => {}
        }
        if let Some(name) = before.and_then(|before| self.follow(&before)) {
            self.note(
                &format!("In your entries `{name}` is still your own; `:reset` forgets yours."),
                screen,
            )?;
        }
        self.show_prose(0, screen)
    }

    fn run_aside(&mut self, text: &str, screen: &mut dyn Screen) -> Result<(), Halt> {
        let language = self.aside.session.language;
        let pasted = prompt::pasted(text, language);
        let ran = self.aside.run(pasted.as_deref().unwrap_or(text), None, screen);
        let (now, was_reset) = (self.aside.session.language, !self.aside.session.is_aside());
        if was_reset || now != language {
            self.chosen_language = (!was_reset && now != self.language()).then_some(now);
        }
        if was_reset {
            self.follow(&self.snapshot());
            self.note("What the lesson has defined and set is still there.", screen)
                .map_err(Halt::Unwritable)?;
        }
        match ran {
            Err(Halt::Tour) => {
                self.note("A lesson is playing; `:quit` leaves it.", screen).map_err(Halt::Unwritable)
            }
            ran => ran,
        }
    }

    fn go_back(&mut self, screen: &mut dyn Screen) -> io::Result<()> {
        let Some(step) = self.position.checked_sub(1) else {
            return self.note("The lesson is at its first entry.", screen);
        };
        let section = self.outline.section_at(step).map(|it| &self.outline.sections[it]);
        self.move_to(step, section.filter(|it| it.step == step).map_or(0, |it| it.offset), screen)
    }

    fn jump(&mut self, query: &str, screen: &mut dyn Screen) -> io::Result<()> {
        let (found, advice) = match self.outline.find(query) {
            _ if self.outline.sections.is_empty() => {
                return self.note("This lesson has no headings.", screen);
            }
            _ if query.is_empty() => ((0..self.outline.sections.len()).collect(), String::new()),
            found if found.is_empty() => {
                let query = Symbol::new(query);
                return self.note(&format!("There is no section `{query}`; `/` lists them."), screen);
            }
            found if found.len() == 1 => {
                let section = &self.outline.sections[found[0]];
                return self.move_to(section.step, section.offset, screen);
            }
            found => {
                let advice = format!("{} sections match. ", found.len());
                (found, advice)
            }
        };
        screen.show(Narration::Contents {
            outline: &self.outline,
            positions: &found,
            step: self.position,
        })?;
        self.note(&format!("{advice}`/NUMBER` or `/WORDS` jumps to one."), screen)
    }

    /// Shows only where the lesson now stands, and the prose there from `offset` on.
    fn move_to(&mut self, step: usize, offset: usize, screen: &mut dyn Screen) -> io::Result<()> {
        let before = self.snapshot();
        let nearest = &self.snapshots[step.min(self.snapshots.len() - 1)];
        if step < self.position || nearest.position > self.position {
            self.restore(nearest.clone());
        }
        while self.position < step {
            if let Err(Halt::Interrupted) = self.run_step(false, &mut Unseen(screen)) {
                self.snapshots.truncate(self.position);
                self.restore(before);
                return self.note("interrupted; the lesson is where it was", screen);
            }
        }
        self.follow(&before);
        if step < self.outline.entries() {
            self.note(&format!("Next is entry {} of {}.", step + 1, self.outline.entries()), screen)?;
        }
        self.show_prose(offset, screen)
    }

    /// Moves on by one step, whatever comes of its entry.
    fn run_step(&mut self, is_shown: bool, output: &mut dyn Output) -> Result<(), Halt> {
        let Some(exchange) = &self.outline.steps[self.position].exchange else { return Ok(()) };
        self.files.begin_step(self.position, is_shown);
        self.script.session.language = exchange.language;
        let ran = self.script.run(&exchange.entry, None, output);
        self.position += 1;
        // An entry that was interrupted the last time may have run now, so later states are stale.
        self.snapshots.truncate(self.position);
        if self.script.is_interactive
            && self.snapshots.len() == self.position
            && self.position < MOST_SNAPSHOTS
        {
            self.snapshots.push(self.snapshot());
        }
        ran
    }

    /// Brings the user's session from `before` to here. Returns a new name of the lesson's that theirs hides.
    fn follow(&mut self, before: &LessonState) -> Option<Symbol> {
        let hidden = self.aside.session.follow(&before.session, &self.script.session);
        self.aside.session.language = self.chosen_language.unwrap_or(self.language());
        if before.last.as_ref().map(Rc::as_ptr) != self.script.last.as_ref().map(Rc::as_ptr) {
            self.aside.last = self.script.last.clone();
        }
        hidden.into_iter().min_by(|a, b| a.as_str().cmp(b.as_str()))
    }

    fn language(&self) -> Lang {
        let next = self.outline.steps[self.position].exchange.as_ref();
        next.map_or(self.script.session.language, |exchange| exchange.language)
    }

    fn snapshot(&self) -> LessonState {
        LessonState {
            position: self.position,
            session: self.script.session.clone(),
            last: self.script.last.clone(),
            copies: self.files.copies.borrow().clone(),
        }
    }

    fn restore(&mut self, LessonState { position, session, last, copies }: LessonState) {
        (self.position, self.script.session, self.script.last) = (position, session, last);
        self.files.copies.replace(copies);
    }

    fn show_prose(&self, offset: usize, screen: &mut dyn Screen) -> io::Result<()> {
        let Some(text) = &self.outline.steps[self.position].prose else { return Ok(()) };
        screen.show(Narration::Prose(&text[offset..]))
    }

    fn note(&self, text: &str, screen: &mut dyn Screen) -> io::Result<()> {
        screen.show(Narration::Note(text))
    }
}

/// Drops the replies of the entries that are passed over, which can still be interrupted.
struct Unseen<'a>(&'a dyn Screen);

impl Interrupt for Unseen<'_> {
    fn requested(&self, activity: &'static str, count: u64) -> bool {
        self.0.requested(activity, count)
    }
}

impl Output for Unseen<'_> {
    fn receive(&mut self, _: &Answer, _: &Session, _: usize) -> io::Result<()> {
        Ok(())
    }
}
