//! Plays a transcript a step at a time, for any front end.
//!
//! The lesson's entries run in one session and the user's in another, which follows the first. Nothing
//! flows back, so no aside can change what the lesson shows.

use std::io;
use std::rc::Rc;

use super::judging::{Ruling, Unseen, judge};
use super::output::{Output, Screen};
use super::rehearsal::{Copies, Rehearsal};
use super::running::{Engine, Halt, Host, LastResult};
use crate::front::lessons::outline::{Outline, Task};
use crate::front::lessons::showing::Narration;
use crate::front::lessons::{Exchange, Transcript, prompt};
use crate::paper::calculus::{Lang, Symbol};
use crate::session::Session;

/// No entry starts with `-`, `/`, `=` or `?`, so these keys take nothing from the language.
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
    /// How many hints have been given at this step.
    hints_given: usize,
    /// The latest answer, until a front end takes it to keep.
    pub attempt: Option<HandedIn>,
}

pub struct HandedIn {
    pub exercise: String,
    pub answer: String,
    #[cfg_attr(not(feature = "web"), allow(dead_code, reason = "only the page shows progress"))]
    pub is_right: bool,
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
        let mut lesson = Lesson {
            outline,
            position: 0,
            script,
            files,
            snapshots,
            aside,
            chosen_language: None,
            hints_given: 0,
            attempt: None,
        };
        lesson.snapshots.push(lesson.snapshot());
        lesson.follow(&lesson.snapshot());
        lesson
    }

    /// The session in which the user's entries run.
    pub fn session(&self) -> &Session {
        &self.aside.session
    }

    /// What an empty line would run or skip; at the end it leaves the lesson.
    pub fn task(&self) -> Option<&Task> {
        self.outline.steps[self.position].task.as_ref()
    }

    fn exchange(&self) -> Option<&Exchange> {
        if let Task::Entry(exchange) = self.task()? { Some(exchange) } else { None }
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
            ("", _) if self.task().is_none() => return Err(Halt::Quit),
            ("", _) => self.advance(screen),
            ("?", _) if let Some(Task::Exercise(_)) = self.task() => self.hint(screen),
            (typed, _) if let Some(answer) = typed.strip_prefix('=') => {
                return self.answer(answer.trim(), screen);
            }
            ("-", _) => self.go_back(screen),
            (_, Some(query)) => self.jump(query.trim(), screen),
            _ => return self.run_aside(text, screen),
        };
        shown.map_err(Halt::Unwritable)
    }

    fn hint(&mut self, screen: &mut dyn Screen) -> io::Result<()> {
        let hints = if let Some(Task::Exercise(it)) = self.task() { &it.hints[..] } else { &[] };
        let number = self.hints_given.checked_rem(hints.len());
        let text = number.map(|at| format!("Hint {} of {}: {}", at + 1, hints.len(), hints[at]));
        self.hints_given += 1;
        self.note(text.as_deref().unwrap_or("This exercise has no hints."), screen)
    }

    /// A right answer moves the lesson on.
    fn answer(&mut self, answer: &str, screen: &mut dyn Screen) -> Result<(), Halt> {
        let Some(Task::Exercise(exercise)) = self.task() else {
            return self
                .note("`=` gives an answer, but the lesson is not at an exercise.", screen)
                .map_err(Halt::Unwritable);
        };
        let ruling = judge(&self.script, exercise, answer, screen)?;
        let is_right = ruling == Ruling::Right;
        self.attempt =
            Some(HandedIn { exercise: exercise.name.clone(), answer: answer.to_owned(), is_right });
        let shown = match ruling {
            Ruling::Right => screen
                .show(Narration::Ruling(true, "Each expectation is met."))
                .and_then(|()| self.advance(screen)),
            Ruling::Wrong(reason) => screen.show(Narration::Ruling(false, &sentence(&reason))),
        };
        shown.map_err(Halt::Unwritable)
    }

    fn advance(&mut self, screen: &mut dyn Screen) -> io::Result<()> {
        if let Some(exchange) = self.exchange() {
            screen.show(Narration::Entry(exchange.language, &exchange.entry, &self.script.session))?;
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
        let ran = match &self.outline.steps[self.position].task {
            None => return Ok(()),
            Some(Task::Exercise(_)) => Ok(()),
            Some(Task::Entry(exchange)) => {
                self.files.begin_step(self.position, is_shown);
                self.script.session.language = exchange.language;
                self.script.run(&exchange.entry, None, output)
            }
        };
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
        self.hints_given = 0;
        let hidden = self.aside.session.follow(&before.session, &self.script.session);
        self.aside.session.language = self.chosen_language.unwrap_or(self.language());
        if before.last.as_ref().map(Rc::as_ptr) != self.script.last.as_ref().map(Rc::as_ptr) {
            self.aside.last = self.script.last.clone();
        }
        hidden.into_iter().min_by(|a, b| a.as_str().cmp(b.as_str()))
    }

    fn language(&self) -> Lang {
        match self.task() {
            Some(Task::Entry(exchange)) => exchange.language,
            Some(Task::Exercise(exercise)) => exercise.language(),
            None => self.script.session.language,
        }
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
        if let Some(text) = &self.outline.steps[self.position].prose {
            screen.show(Narration::Prose(&text[offset..]))?;
        }
        match self.task() {
            Some(Task::Exercise(exercise)) => screen.show(Narration::Exercise(exercise)),
            _ => Ok(()),
        }
    }

    fn note(&self, text: &str, screen: &mut dyn Screen) -> io::Result<()> {
        screen.show(Narration::Note(text))
    }
}

/// With a capital and a full stop. A refusal's own words have been shown already.
fn sentence(reason: &str) -> String {
    let mut letters = reason.split(": ").next().unwrap_or_default().chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).chain(['.']).collect()
}
