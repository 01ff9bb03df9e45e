//! Runs the entries of a text in a session, and serves their requests for files and the tour.

use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::files::{self, Files, Memory};
use super::output::{Output, Recording};
use crate::calculus::{Lang, Span, Text};
use crate::entries::Entries;
use crate::entries::encoding::normalise;
use crate::eval::Clock;
use crate::grammar::{Diagnostic, Entry, Request};
use crate::habits::advised;
use crate::lessons::prose::prose;
use crate::lessons::showing::echo;
use crate::lessons::{Exchange, Part, Transcript};
use crate::render::{Answer, Layout};
use crate::session::{Refusal, Report, Session};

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
    /// Whether `:tour` can wait for keys. If not, it is played straight through.
    pub is_interactive: bool,
    pub(super) last: Option<Rc<LastResult>>,
    /// The files being run, outermost first.
    loading: Vec<PathBuf>,
    loads_left: u32,
}

/// A result, with its entry and that entry's language.
pub(super) type LastResult = (Answer, Span, Lang);

/// Why the rest of a text was not run.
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
}

/// Files that each load the next twice would take for ever, without a cycle.
const MOST_LOADS: u32 = 1000;
const DEEPEST_LOAD: usize = 64;

impl Engine {
    pub fn new(with_prelude: bool, host: Host) -> Self {
        Engine {
            session: Session::new(with_prelude),
            has_failed: false,
            is_interactive: false,
            host,
            last: None,
            loading: Vec::new(),
            loads_left: 0,
        }
    }

    pub fn is_stepping(&self) -> bool {
        matches!(self.last.as_deref(), Some((Ok(report), ..)) if report.can_step_on())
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
        self.run_nested(content, file, output, 0).map(drop)
    }

    fn run_nested(
        &mut self,
        content: &str,
        file: Option<&Path>,
        output: &mut dyn Output,
        depth: usize,
    ) -> Result<Tally, Halt> {
        let outer = self.loading.len();
        self.loading.extend(file.map(|file| self.host.files.identity(file)));
        let mut tally = Tally::default();
        let text = Text::new(file.map(|file| file.display().to_string()), normalise(content));
        let ran = self.run_entries(Entries::new(text), file, output, depth, &mut tally);
        self.loading.truncate(outer);
        match ran {
            // In a loaded file, `:quit` ends that file only.
            Err(Halt::Quit) if depth > 0 => Ok(tally),
            ran => ran.map(|()| tally),
        }
    }

    fn run_entries(
        &mut self,
        mut entries: Entries,
        file: Option<&Path>,
        output: &mut dyn Output,
        depth: usize,
        tally: &mut Tally,
    ) -> Result<(), Halt> {
        while let Some(entry) = entries.next(&self.session.environment) {
            if output.requested("entries", tally.entries as u64) {
                return Err(Halt::Interrupted);
            }
            if depth == 0 {
                self.loads_left = MOST_LOADS;
            }
            let reply = match &entry {
                Ok(entry) => self.answer(entry, file, output, depth)?,
                Err(diagnostic) => {
                    Err(advised(diagnostic.clone(), self.session.language, &self.session.environment))
                }
            };
            tally.entries += 1;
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
                    self.last = Some(Rc::new((reply, entry.span, language)));
                }
                _ => {}
            }
        }
        Ok(())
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
                let language = entry.language.unwrap_or(self.session.language);
                return Ok(Err(advised(diagnostic, language, &self.session.environment)));
            }
            Err(Refusal::Interrupted) => return Err(Halt::Interrupted),
        };
        let beside = |path: &Path| match (path.strip_prefix("~"), self.host.files.home()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => file.and_then(Path::parent).unwrap_or(Path::new("")).join(path),
        };
        Ok(match request {
            Request::Load(path) => self.load(&beside(&path), entry, output, depth)?,
            Request::Save { path, overwrite } => self.save(&beside(&path), overwrite, &entry.span),
            Request::Export { path, overwrite } => self.export(&beside(&path), overwrite, &entry.span),
            Request::Tour if !self.is_interactive || depth > 0 => {
                Ok(Report::Lesson(self.tour_as_text(output.layout())))
            }
            request => Ok(Report::Request(request)),
        })
    }

    fn load(
        &mut self,
        path: &Path,
        entry: &Entry,
        output: &mut dyn Output,
        depth: usize,
    ) -> Result<Answer, Halt> {
        let file = path.display().to_string();
        let refuse = |message: String, help: &str| Ok(Err(Diagnostic::new(message, &entry.span).help(help)));
        if self.loading.contains(&self.host.files.identity(path)) {
            return refuse(
                format!("{file} is already being loaded, so this would be a cycle"),
                "remove one `:load` of the cycle",
            );
        }
        if self.loads_left == 0 || depth == DEEPEST_LOAD {
            return refuse(
                "one entry may load 1,000 files, nested 64 deep".to_owned(),
                "load each file once",
            );
        }
        self.loads_left -= 1;
        let content = match files::read(&*self.host.files, path) {
            Ok(decoded) => decoded.raw,
            Err(reason) => {
                return refuse(
                    format!("cannot read {file}: {reason}"),
                    "a path starts beside the file that holds the `:load`, or in the current folder",
                );
            }
        };
        let outer = self.session.language;
        self.session.language = entry.language.unwrap_or(outer);
        let tally = self.run_nested(&content, Some(path), output, depth + 1);
        if entry.language.is_some() {
            self.session.language = outer;
        }
        tally.map(|Tally { entries, failures, first_failure }| {
            Ok(Report::Loaded { file, entries, failures, first_failure })
        })
    }

    /// For when nobody can press a key.
    fn tour_as_text(&self, layout: Layout) -> String {
        let mut engine = Engine::new(true, self.host.clone());
        let text = |part| match part {
            Part::Prose(markdown) => prose(markdown, &engine.session, layout).text(),
            Part::Entry(exchange) => {
                echo(exchange, &engine.session, layout).text() + &engine.record(exchange, layout).0
            }
        };
        Transcript::tour().parts().into_iter().map(text).collect()
    }
}
