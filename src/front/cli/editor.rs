//! The line editor: multi-line entries, completion, highlighting and history.

use std::borrow::Cow;
use std::cell::Cell;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use rustyline::completion::{Completer, Pair};
use rustyline::error::ReadlineError;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{Behavior, ColorMode, CompletionType, Config, Context};
use unicode_width::UnicodeWidthStr;

use super::colours::paint;
use super::console::Console;
use super::disk::{Disk, paths_starting};
use super::plain::{self, is_plain};
use crate::front::engine::completion::{Completion, Vocabulary};
use crate::front::engine::{Files, Output};
use crate::front::lessons::prompt;
use crate::render::{Layout, Style, highlight, printable};
use crate::session::Session;
use crate::syntax::entries::Entries;

pub struct Editor {
    editor: rustyline::Editor<Assistant, FileHistory>,
    history: Option<PathBuf>,
}

pub enum Keyed {
    Text(String),
    End,
}

struct Assistant {
    vocabulary: Vocabulary,
    /// Shown while the line is empty.
    hint: Option<String>,
    /// Set for the last redraw of a line, which marks no bracket.
    is_final: Cell<bool>,
}

const GO_ON: &str = "[go on, or Enter to give up]";
const HISTORY_ITEMS: usize = 10_000;
/// A longer line is not coloured, since that is done again at each key.
const HIGHLIGHTED_BYTES: usize = 20_000;

impl Editor {
    pub fn new(console: &Console) -> io::Result<Self> {
        let colours = if console.is_coloured { ColorMode::Forced } else { ColorMode::Disabled };
        // The prompt belongs on the terminal, even when the results go to a file.
        let behaviour = if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm };
        let config = Config::builder().max_history_size(HISTORY_ITEMS).map_err(io::Error::other)?;
        let config = config
            .completion_type(CompletionType::List)
            .color_mode(colours)
            .tab_stop(1)
            .behavior(behaviour)
            .build();
        let mut editor = rustyline::Editor::with_config(config).map_err(io::Error::other)?;
        let folders = directories::ProjectDirs::from("", "", "uval");
        let history =
            folders.map(|folders| folders.state_dir().unwrap_or(folders.data_local_dir()).join("history"));
        // History is a convenience: a missing file or a read-only home is no error.
        if let Some(file) = &history
            && editor.load_history(file).is_err()
            && mend_history(file)
        {
            editor.clear_history().and_then(|()| editor.load_history(file)).ok();
        }
        Ok(Editor { editor, history })
    }

    /// Reads until the entry is complete. `next` is what Enter alone would run, and `keys` names any others.
    pub fn read(
        &mut self,
        session: &Session,
        console: &Console,
        next: Option<&str>,
        keys: &str,
    ) -> io::Result<Keyed> {
        let plain = console.spell(&prompt::text(session.language, session));
        let style = if session.environment.dialect.variant.is_changed() {
            Style::Bad
        } else {
            Style::Code(session.language)
        };
        let styled = if console.is_coloured { paint(style, &plain) } else { plain.clone() };
        let room = console.layout().width.saturating_sub(plain.chars().count() + 1);
        let hint = next.map(|next| hint(next, keys, room, console.layout()));
        if let (Some(hint), true) = (&hint, is_plain()) {
            console.tell("", Style::Plain, String::as_str(hint));
        }
        self.editor.set_helper(Some(Assistant {
            vocabulary: Vocabulary::of(session),
            hint,
            is_final: Cell::new(false),
        }));
        loop {
            let read = match is_plain() {
                true => plain::read(&plain, GO_ON, |text| {
                    self.editor.helper().is_some_and(|it| waits(text, &it.vocabulary))
                })
                .map_err(ReadlineError::Io)
                .and_then(|text| text.ok_or(ReadlineError::Eof)),
                false => self.editor.readline(&(&plain, &styled)),
            };
            match read {
                Ok(text) => {
                    self.remember(text.trim_end());
                    return Ok(Keyed::Text(text));
                }
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Eof) => return Ok(Keyed::End),
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    console.tell(
                        "\nerror: ",
                        Style::Bad,
                        "the terminal sent bytes that are not UTF-8; set its encoding to UTF-8",
                    );
                }
                Err(error) => return Err(io::Error::other(error)),
            }
        }
    }

    /// Each item is written at once, so that a killed process loses none.
    fn remember(&mut self, text: &str) {
        if let (Ok(true), Some(file)) = (self.editor.add_history_entry(text), &self.history) {
            file.parent().map(std::fs::create_dir_all);
            if self.editor.append_history(file).is_err() && mend_history(file) {
                self.editor.append_history(file).ok();
            }
        }
    }
}

/// `keys` stands at the right, if all of `next` leaves room for it.
fn hint(next: &str, keys: &str, room: usize, layout: Layout) -> String {
    let next = layout.shortened(&format!("[Enter] {}", printable(next)), room);
    match room.checked_sub(next.width() + keys.len()) {
        Some(gap @ 2..) if !keys.is_empty() => next + &" ".repeat(gap) + keys,
        _ => next,
    }
}

/// rustyline neither reads past a byte that is not UTF-8 nor adds to its file. Returns whether one was replaced.
fn mend_history(file: &Path) -> bool {
    std::fs::read(file).is_ok_and(|bytes| match String::from_utf8_lossy(&bytes) {
        Cow::Owned(mended) => Disk.write(file, mended.as_bytes(), &|_| true).is_ok(),
        Cow::Borrowed(_) => false,
    })
}

/// An empty line gives up on an unfinished entry, so that its error can be shown.
fn waits(text: &str, vocabulary: &Vocabulary) -> bool {
    // An answer to an exercise is a term after its `=`.
    let text = text.strip_prefix('=').unwrap_or(text);
    !text.trim_end_matches(' ').ends_with('\n') && Entries::is_unfinished(text, vocabulary)
}

impl rustyline::Helper for Assistant {}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if waits(context.input(), &self.vocabulary) {
            ValidationResult::Incomplete
        } else {
            ValidationResult::Valid(None)
        })
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context) -> rustyline::Result<(usize, Vec<Pair>)> {
        match self.vocabulary.complete(&line[..cursor]) {
            Completion::Paths(start) => {
                let paths = paths_starting(&line[start..cursor]).into_iter();
                Ok((start, paths.map(|(display, replacement)| Pair { display, replacement }).collect()))
            }
            Completion::Words(start, words) => Ok((
                start,
                words.into_iter().map(|word| Pair { display: word.clone(), replacement: word }).collect(),
            )),
        }
    }
}

/// A hint that the right arrow does not complete.
pub struct Remark(String);

impl rustyline::hint::Hint for Remark {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Remark;

    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Remark> {
        match line {
            "" => self.hint.clone().map(Remark),
            _ if cursor == line.len()
                && line.ends_with('\n')
                && Entries::is_unfinished(line, &self.vocabulary) =>
            {
                Some(Remark(GO_ON.to_owned()))
            }
            _ => None,
        }
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        if line.len() > HIGHLIGHTED_BYTES {
            return line.into();
        }
        let lines = highlight(line, (!self.is_final.get()).then_some(cursor), self.vocabulary.language);
        lines.iter().map(|line| line.painted(paint)).collect::<Vec<_>>().join("\n").into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        paint(Style::Faint, hint).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        true
    }
}
