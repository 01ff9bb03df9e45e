//! Runs the entries of a text in a session, and does the I/O that they request.

use std::io;
use std::path::{Path, PathBuf};

use super::encoding::normalise;
use super::{demo, files};
use crate::calculus::{Lang, Span, Text};
use crate::eval::Interrupt;
use crate::render::{Layout, Reply};
use crate::session::{Refusal, Report, Session};
use crate::syntax::{Diagnostic, Entries, Entry, Request};

pub struct Driver {
    pub session: Session,
    /// Whether any entry has been refused.
    pub has_failed: bool,
    /// Whether `:tour` can wait for keys. If not, it is played straight through.
    pub is_interactive: bool,
    /// The folder that relative paths start from, if not the current one.
    base: PathBuf,
    /// Where a transcript's entries write, so that replaying one changes no file.
    pub scratch: Option<PathBuf>,
    /// The last result, with its entry and that entry's language.
    pub(super) last: Option<(Reply, Span, Lang)>,
    /// The files being run, outermost first.
    loading: Vec<PathBuf>,
    loads_left: u32,
}

/// Receives the reply to each entry, and watches over the entry while it runs.
pub trait Audience: Interrupt {
    /// `depth` counts the `:load`s around the entry.
    fn receive(&mut self, reply: &Reply, session: &Session, depth: usize) -> io::Result<()>;

    fn layout(&self) -> Layout {
        Layout::default()
    }
}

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

impl Driver {
    pub fn new(with_prelude: bool) -> Self {
        Driver {
            session: Session::new(with_prelude),
            has_failed: false,
            is_interactive: false,
            base: PathBuf::new(),
            scratch: None,
            last: None,
            loading: Vec::new(),
            loads_left: 0,
        }
    }

    /// For the transcript at `path`, whose entries load files from beside it.
    pub fn beside(path: &Path, with_prelude: bool) -> Self {
        Driver { base: path.parent().unwrap_or(path).to_owned(), ..Driver::new(with_prelude) }
    }

    pub fn is_stepping(&self) -> bool {
        use crate::session::report::Either::{Source, Target};
        match &self.last {
            Some((Ok(Report::Stepped(Source(stop), _)), ..)) => stop.run.is_none(),
            Some((Ok(Report::Stepped(Target(stop), _)), ..)) => stop.run.is_none(),
            _ => false,
        }
    }

    pub fn run(
        &mut self,
        content: &str,
        file: Option<&Path>,
        audience: &mut dyn Audience,
    ) -> Result<(), Halt> {
        self.run_nested(content, file, audience, 0).map(drop)
    }

    fn run_nested(
        &mut self,
        content: &str,
        file: Option<&Path>,
        audience: &mut dyn Audience,
        depth: usize,
    ) -> Result<Tally, Halt> {
        let outer = self.loading.len();
        self.loading.extend(file.and_then(|file| self.readable(file).canonicalize().ok()));
        let mut tally = Tally::default();
        let text = Text::new(file.map(|file| file.display().to_string()), normalise(content));
        let ran = Entries::new(text).try_for_each(|entry| {
            if audience.requested("entries", tally.entries as u64) {
                return Err(Halt::Interrupted);
            }
            if depth == 0 {
                self.loads_left = MOST_LOADS;
            }
            let reply = match &entry {
                Ok(entry) => self.answer(entry, file, audience, depth)?,
                Err(diagnostic) => Err(diagnostic.clone()),
            };
            tally.entries += 1;
            if let Err(failure) | Ok(Report::Loaded { first_failure: Some(failure), .. }) = &reply {
                (self.has_failed, tally.failures) = (true, tally.failures + 1);
                tally.first_failure.get_or_insert_with(|| failure.clone());
            }
            audience.receive(&reply, &self.session, depth).map_err(Halt::Unwritable)?;
            match (&reply, entry) {
                (Ok(Report::Request(Request::Quit)), _) => return Err(Halt::Quit),
                (Ok(Report::Request(Request::Tour)), _) => return Err(Halt::Tour),
                (Ok(report), Ok(entry)) if report.is_result() => {
                    self.last = Some((reply, entry.span, entry.language.unwrap_or(self.session.language)));
                }
                _ => {}
            }
            Ok(())
        });
        self.loading.truncate(outer);
        match ran {
            // In a loaded file, `:quit` ends that file only.
            Err(Halt::Quit) if depth > 0 => Ok(tally),
            ran => ran.map(|()| tally),
        }
    }

    fn answer(
        &mut self,
        entry: &Entry,
        file: Option<&Path>,
        audience: &mut dyn Audience,
        depth: usize,
    ) -> Result<Reply, Halt> {
        let request = match self.session.run(entry, audience) {
            Ok(Report::Request(request)) => request,
            Ok(report) => return Ok(Ok(report)),
            Err(Refusal::Error(diagnostic)) => return Ok(Err(diagnostic)),
            Err(Refusal::Interrupted) => return Err(Halt::Interrupted),
        };
        let beside = |path: &Path| match (path.strip_prefix("~"), std::env::home_dir()) {
            (Ok(rest), Some(home)) => home.join(rest),
            _ => file.and_then(Path::parent).unwrap_or(Path::new("")).join(path),
        };
        Ok(match request {
            Request::Load(path) => self.load(&beside(&path), entry, audience, depth)?,
            Request::Save { path, overwrite } => self.save(&beside(&path), overwrite, &entry.span),
            Request::Export { path, overwrite } => self.export(&beside(&path), overwrite, &entry.span),
            Request::Tour if !self.is_interactive || depth > 0 => {
                Ok(Report::Lesson(demo::tour_as_text(audience.layout())))
            }
            request => Ok(Report::Request(request)),
        })
    }

    fn load(
        &mut self,
        path: &Path,
        entry: &Entry,
        audience: &mut dyn Audience,
        depth: usize,
    ) -> Result<Reply, Halt> {
        let (real, file) = (self.readable(path), path.display().to_string());
        let refuse = |message: String, help: &str| Ok(Err(Diagnostic::new(message, &entry.span).help(help)));
        if real.canonicalize().is_ok_and(|real| self.loading.contains(&real)) {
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
        let content = match files::read(&real) {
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
        let tally = self.run_nested(&content, Some(path), audience, depth + 1);
        if entry.language.is_some() {
            self.session.language = outer;
        }
        tally.map(|Tally { entries, failures, first_failure }| {
            Ok(Report::Loaded { file, entries, failures, first_failure })
        })
    }

    fn readable(&self, path: &Path) -> PathBuf {
        Some(self.writable(path)).filter(|written| written.is_file()).unwrap_or_else(|| self.base.join(path))
    }
}
