//! Runs the entries of a text in a session, and serves their requests for files and the tour.

use std::cell::OnceCell;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::files::{self, Files, Memory};
use super::output::{Output, Recording};
use super::paths::{resolve, restore_accents};
use crate::eval::Clock;
use crate::front::lessons::showing::Narration;
use crate::front::lessons::{Exchange, LessonPart, Transcript};
use crate::paper::calculus::{Lang, Span, Text};
use crate::render::{Answer, Layout};
use crate::session::{Refusal, Report, Session, Setup};
use crate::syntax::advice::{Examiner, Refused, advised};
use crate::syntax::entries::Entries;
use crate::syntax::entries::encoding::{line_feeds, normalise};
use crate::syntax::grammar::{Body, Diagnostic, Entry, Phrase, Request};

/// What a front end lends the engine.
#[derive(Clone)]
pub struct Host {
    pub files: Rc<dyn Files>,
    pub clock: Rc<dyn Clock>,
}

impl Default for Host {
    fn default() -> Self {
        Host { files: Rc::new(Memory::default()), clock: Rc::new(()) }
    }
}

pub struct Engine {
    pub session: Session,
    pub host: Host,
    /// Whether any entry has been refused.
    pub has_failed: bool,
    /// Whether any entry has shown a statement to be false.
    pub has_refuted: bool,
    /// Whether any entry has not come out as its `:expect` said.
    pub has_surprised: bool,
    /// Whether `:tour` can wait for keys. If not, it is played straight through.
    pub is_interactive: bool,
    pub(super) last: Option<Rc<LastResult>>,
    /// The files being run, outermost first.
    loading: Vec<PathBuf>,
    loads_left: u32,
    last_load: Option<Load>,
}

/// All that `:reload` needs to do the same again.
#[derive(Clone)]
struct Load {
    path: PathBuf,
    language: Lang,
    /// Whether the prompt keeps its language, whatever the file switches to.
    keeps_language: bool,
}

/// What may follow a text.
#[derive(Clone, Copy, Default)]
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only the terminal reads a stream"))]
pub(super) enum Sequel {
    #[default]
    Final,
    /// More lines, which may continue its last entry.
    Open,
    /// More lines, which continue its last entry only if that is unfinished.
    Prompt,
}

/// A text as it was typed, and where it stands.
#[derive(Clone, Copy, Default)]
struct Passage<'a> {
    content: &'a str,
    file: Option<&'a Path>,
    lines_before: usize,
    ending: Sequel,
}

/// A result, with its entry, that entry's language, and what it was run under.
pub(super) type LastResult = (Answer, Span, Lang, Setup);

/// Why the rest of a text was not run.
#[cfg_attr(not(feature = "cli"), allow(dead_code, reason = "only a front end reports the cause"))]
pub enum Halt {
    Quit,
    Tour,
    Interrupted,
    Unwritable(io::Error),
}

#[derive(Default)]
struct Tally {
    entries: usize,
    failures: usize,
    first_failure: Option<Diagnostic>,
    /// The line of an entry that was not run, since more of it may come.
    waiting: Option<usize>,
}

/// Files that each load the next twice would take for ever, without a cycle.
const MOST_LOADS: u32 = 1000;
const DEEPEST_LOAD: usize = 64;
/// After this many refusals, a text is likely not uval at all, and no more repairs are tried.
const MOST_REPAIRS: usize = 1000;

impl Engine {
    pub fn new(with_prelude: bool, host: Host) -> Self {
        Engine {
            session: Session::new(with_prelude),
            has_failed: false,
            has_refuted: false,
            has_surprised: false,
            is_interactive: false,
            host,
            last: None,
            loading: Vec::new(),
            loads_left: 0,
            last_load: None,
        }
    }

    #[cfg(any(feature = "cli", feature = "web"))]
    pub fn is_stepping(&self) -> bool {
        self.session.is_stepping()
            && matches!(self.last.as_deref(), Some((Ok(report), ..)) if report.can_step_on())
    }

    /// Another engine in the same state, in which nothing is written to a file.
    #[cfg(any(feature = "cli", feature = "web"))]
    pub fn copy(&self) -> Engine {
        let files = Rc::new(super::rehearsal::Rehearsal::new(self.host.files.clone()));
        Engine { session: self.session.clone(), ..Engine::new(false, Host { files, ..self.host.clone() }) }
    }

    /// Takes the result that `:export` would write from another engine.
    #[cfg(feature = "web")]
    pub fn take_result_of(&mut self, other: &Engine) {
        self.last = other.last.clone();
    }

    /// The output of a transcript's entry, and whether it failed.
    pub fn record(&mut self, exchange: &Exchange, layout: Layout) -> (String, bool) {
        let mut recording = Recording { text: String::new(), layout };
        (self.session.language, self.has_failed) = (exchange.language, false);
        // Nothing that could halt a recording matters to the entries after it.
        self.run(&exchange.entry, None, &mut recording).ok();
        (recording.text, self.has_failed)
    }

    pub fn run(&mut self, content: &str, file: Option<&Path>, output: &mut dyn Output) -> Result<(), Halt> {
        let load = file.map(|file| self.load_of(file.to_owned(), None));
        let ran = self.run_nested(Passage { content, file, ..Passage::default() }, output, 0);
        self.last_load = load.or(self.last_load.take());
        ran.map(drop)
    }

    /// Runs only the first entry of `content`, and gives its reply instead of showing it.
    #[cfg(any(feature = "cli", feature = "web"))]
    pub fn run_first(&mut self, content: &str, output: &mut dyn Output) -> Result<Option<Answer>, Halt> {
        let entry = Entries::new(Text::new(None, normalise(content))).next(&self.session.environment);
        self.loads_left = MOST_LOADS;
        let reply = match &entry {
            None => return Ok(None),
            Some(Ok(entry)) => self.answer(entry, None, output, 0)?,
            Some(Err(diagnostic)) => Err(diagnostic.clone()),
        };
        Ok(Some(reply.map_err(|error| self.advised(error, None, true))))
    }

    /// Runs a piece of a stream. Returns the line of the entry that waits for the next piece.
    #[cfg(feature = "cli")]
    pub(super) fn run_part(
        &mut self,
        content: &str,
        lines_before: usize,
        ending: Sequel,
        output: &mut dyn Output,
    ) -> Result<Option<usize>, Halt> {
        Ok(self.run_nested(Passage { content, file: None, lines_before, ending }, output, 0)?.waiting)
    }

    fn run_nested(&mut self, script: Passage, output: &mut dyn Output, depth: usize) -> Result<Tally, Halt> {
        let outer = self.loading.len();
        self.loading.extend(script.file.map(|file| self.host.files.identity(file)));
        let mut tally = Tally::default();
        let ran = self.run_entries(script, &mut tally, output, depth);
        self.loading.truncate(outer);
        output.flush().map_err(Halt::Unwritable)?;
        match ran {
            // In a loaded file, `:quit` ends that file only.
            Err(Halt::Quit) if depth > 0 => Ok(tally),
            ran => ran.map(|()| tally),
        }
    }

    fn run_entries(
        &mut self,
        script: Passage,
        tally: &mut Tally,
        output: &mut dyn Output,
        depth: usize,
    ) -> Result<(), Halt> {
        let name = script.file.map(|file| file.display().to_string());
        let text = Text::after(script.lines_before, name, normalise(script.content));
        let mut entries = Entries::new(Rc::clone(&text));
        let typed = OnceCell::new();
        while let (start, Some(mut entry)) = (entries.next_start(), entries.next(&self.session.environment)) {
            let is_unfinished = entry.as_ref().is_err_and(|error| error.0.is_unfinished);
            let waits = match script.ending {
                Sequel::Final => false,
                Sequel::Open => is_unfinished || entries.next_start().is_none(),
                Sequel::Prompt => is_unfinished,
            };
            if waits {
                tally.waiting = start.map(|start| text.line_at(start).0);
                break;
            }
            if let Ok(Entry { body: Body::Request(request), span, .. }) = &mut entry
                && let Request::Load(path) | Request::Save { path, .. } | Request::Export { path, .. } =
                    request
            {
                let lines: &Vec<String> =
                    typed.get_or_init(|| line_feeds(script.content).lines().map(String::from).collect());
                let line = span.text.line_at(span.range().end).0 - script.lines_before;
                lines.get(line - 1).into_iter().for_each(|line| restore_accents(path, line));
            }
            let owes_reply = depth == 0 && output.answers_interrupts();
            if output.requested("entries", tally.entries as u64) && !owes_reply {
                return Err(Halt::Interrupted);
            }
            if depth == 0 {
                self.loads_left = MOST_LOADS;
            }
            let reply = match &entry {
                Ok(entry) => self.answer(entry, script.file, output, depth),
                Err(diagnostic) => Ok(Err(diagnostic.clone())),
            };
            let named = entry.as_ref().ok().and_then(|entry| entry.language);
            let reply = match (reply, &entry) {
                (Err(Halt::Interrupted), Ok(entry)) if owes_reply => Err(interruption(entry)),
                (reply, _) => {
                    reply?.map_err(|error| self.advised(error, named, tally.failures < MOST_REPAIRS))
                }
            };
            tally.entries += 1;
            self.has_refuted |= reply.as_ref().is_ok_and(Report::is_refuted);
            let expectation = reply.as_ref().ok().and_then(|report| self.session.expectation_of(report));
            self.has_surprised |= expectation.is_some_and(|it| !it.is_met());
            if let Err(failure) | Ok(Report::Loaded { first_failure: Some(failure), .. }) = &reply {
                (self.has_failed, tally.failures) = (true, tally.failures + 1);
                tally.first_failure.get_or_insert_with(|| failure.clone());
            }
            output.receive(&reply, &self.session, depth).map_err(Halt::Unwritable)?;
            match (&reply, entry) {
                (Ok(Report::Request(Request::Quit)), _) => return Err(Halt::Quit),
                (Ok(Report::Request(Request::Tour)), _) => return Err(Halt::Tour),
                (Ok(report), Ok(entry)) if report.is_result() => {
                    let language = entry.language.unwrap_or(self.session.language);
                    self.last = Some(Rc::new((reply, entry.span, language, self.session.setup())));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn advised(&self, error: Diagnostic, named: Option<Lang>, may_repair: bool) -> Diagnostic {
        let refused =
            Refused { prompt: self.session.language, named, environment: &self.session.environment };
        let examiner: &mut dyn Examiner = &mut self.session.examination();
        let _span = tracing::debug_span!("advise").entered();
        advised(error, refused, may_repair.then_some(examiner)).naming_its_place()
    }

    fn answer(
        &mut self,
        entry: &Entry,
        file: Option<&Path>,
        output: &mut dyn Output,
        depth: usize,
    ) -> Result<Answer, Halt> {
        let request = match self.session.run(entry, output, &*self.host.clock) {
            Ok(Report::Request(request)) => request,
            Ok(report) => return Ok(Ok(report)),
            Err(Refusal::Error(mut diagnostic)) => {
                diagnostic.0.dropped = Some(entry.span.clone());
                return Ok(Err(diagnostic));
            }
            Err(Refusal::Interrupted) => return Err(Halt::Interrupted),
        };
        let beside = |path: &Path| resolve(path, file, &*self.host.files);
        Ok(match request {
            Request::Load(path) => {
                self.reloadable(self.load_of(beside(&path), entry.language), entry, output, depth)?
            }
            Request::Reload => match self.last_load.clone() {
                Some(load) if entry.language.is_none() => self.reloadable(load, entry, output, depth)?,
                Some(load) => {
                    self.reloadable(self.load_of(load.path, entry.language), entry, output, depth)?
                }
                None => Err(Diagnostic::new("no file has been loaded yet", &entry.span)
                    .help("begin with `:load FILE`")),
            },
            Request::Save { path, overwrite } => self.save(&beside(&path), overwrite, &entry.span),
            Request::Export { path, overwrite } => {
                self.export(&beside(&path), overwrite, &entry.span, output).map_err(|_| Halt::Interrupted)?
            }
            Request::Tour if !self.is_interactive || depth > 0 => {
                Ok(Report::Lesson(self.tour_as_text(output.layout())))
            }
            request => Ok(Report::Request(request)),
        })
    }

    fn load_of(&self, path: PathBuf, language: Option<Lang>) -> Load {
        Load { path, language: language.unwrap_or(self.session.language), keeps_language: language.is_some() }
    }

    /// A load is remembered once it is over, so that it counts, and not those inside it. One that was
    /// refused has read no file, and does not count.
    fn reloadable(
        &mut self,
        load: Load,
        entry: &Entry,
        output: &mut dyn Output,
        depth: usize,
    ) -> Result<Answer, Halt> {
        let answer = self.load(&load, entry, output, depth);
        if !matches!(answer, Ok(Err(_))) {
            self.last_load = Some(load);
        }
        answer
    }

    fn load(
        &mut self,
        Load { path, language, keeps_language }: &Load,
        entry: &Entry,
        output: &mut dyn Output,
        depth: usize,
    ) -> Result<Answer, Halt> {
        let file = path.display().to_string();
        let refuse = |message: Phrase, help: &str| Ok(Err(Diagnostic::new(message, &entry.span).help(help)));
        if self.loading.contains(&self.host.files.identity(path)) {
            return refuse(
                Phrase::verbatim(&file) + " is already being loaded, so this would be a cycle",
                "remove one `:load` of the cycle",
            );
        }
        if self.loads_left == 0 || depth == DEEPEST_LOAD {
            return refuse("one entry may load 1,000 files, nested 64 deep".into(), "load each file once");
        }
        self.loads_left -= 1;
        let content = match files::read(&*self.host.files, path) {
            Ok(decoded) => decoded.raw,
            Err(reason) => {
                return refuse(
                    Phrase::new("cannot read ") + Phrase::verbatim(&file) + format!(": {reason}"),
                    "a path starts beside the file that holds the `:load`, or in the current folder",
                );
            }
        };
        let outer = self.session.language;
        self.session.language = *language;
        let tally = self.run_nested(
            Passage { content: &content, file: Some(path), ..Passage::default() },
            output,
            depth + 1,
        );
        // A `:reload` of a file that switches no language leaves the prompt as it is.
        if *keeps_language || self.session.language == *language {
            self.session.language = outer;
        }
        tally.map(|Tally { entries, failures, first_failure, .. }| {
            Ok(Report::Loaded { file, entries, failures, first_failure })
        })
    }

    /// For when nobody can press a key.
    fn tour_as_text(&self, layout: Layout) -> String {
        let mut engine = Engine::new(true, self.host.clone());
        let text = |part| match part {
            LessonPart::Prose(markdown) => Narration::Prose(markdown).page(layout).text(),
            LessonPart::Exercise(exercise) => Narration::Exercise(exercise).page(layout).text(),
            LessonPart::Entry(exchange) => {
                Narration::Entry(exchange.language, &exchange.entry, &engine.session).page(layout).text()
                    + &engine.record(exchange, layout).0
            }
        };
        Transcript::tour().parts().into_iter().map(text).collect()
    }
}

/// The reply to an entry that was stopped. Programs know it by its message.
fn interruption(entry: &Entry) -> Diagnostic {
    let mut error = Diagnostic::new("interrupted", &entry.span);
    error.0.dropped = Some(entry.span.clone());
    error.help(match entry.body {
        Body::Request(Request::Load(_) | Request::Reload) => {
            "the entries that had finished still count; the rest of the file was not run"
        }
        _ => "this entry changed nothing",
    })
}
