//! Standard output and standard error: replies, colour, progress and Ctrl-C.

use std::cell::{Cell, RefCell};
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use super::arguments::{Arguments, When};
use super::colours::paint;
use super::ctrl_c;
use super::pager::Pager;
use super::status::Status;
use crate::eval::{Interrupt, Interrupted};
use crate::front::engine::output::{JsonNesting, Screen, is_shown};
use crate::front::engine::{Engine, Halt, Output};
use crate::front::lessons::prompt;
use crate::front::lessons::showing::Narration;
use crate::render::{self, Answer, Layout, Line, Page, Paint, Style, UNPAINTED, figure};
use crate::session::Session;
use crate::syntax::printer::Notation;

pub struct Console {
    pub is_coloured: bool,
    are_errors_coloured: bool,
    notation: Notation,
    json: Option<JsonNesting>,
    is_stream: bool,
    is_on_screen: bool,
    /// Lines of JSON that are not written yet, and since when the first has waited.
    held: RefCell<(String, Instant)>,
    /// How many errors there have been since the last prompt.
    errors: usize,
    /// When progress is next shown, if standard error is a terminal.
    next_progress: Cell<Option<Instant>>,
    /// The columns of the progress line now on screen.
    progress_width: Cell<usize>,
    /// Present while a lesson plays on a screen.
    pub pager: RefCell<Option<Pager>>,
}

static WRITES: AtomicUsize = AtomicUsize::new(0);

/// A file that is not a script at all would otherwise fill the screen.
const MOST_ERRORS: usize = 50;

/// A write for each reply would take longer than a small entry does.
const MOST_HELD: usize = 32 << 10;
const LONGEST_HELD: Duration = Duration::from_millis(10);

pub fn has_keyboard() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

fn is_dumb() -> bool {
    std::env::var_os("TERM").is_some_and(|term| term == "dumb")
}

impl Console {
    pub fn new(arguments: &Arguments) -> Self {
        let is_refused = is_dumb() || std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        let wants_colour = |is_terminal| {
            arguments.color == When::Always || arguments.color == When::Auto && is_terminal && !is_refused
        };
        // colored looks only at standard output, so the choice is made here, for each stream.
        colored::control::set_override(true);
        Console {
            is_coloured: wants_colour(io::stdout().is_terminal()),
            are_errors_coloured: wants_colour(io::stderr().is_terminal()),
            notation: if arguments.ascii { Notation::Ascii } else { Notation::Unicode },
            json: arguments.json.then(JsonNesting::default),
            is_stream: false,
            is_on_screen: io::stdout().is_terminal(),
            held: RefCell::new((String::new(), Instant::now())),
            errors: 0,
            next_progress: Cell::new(
                io::stderr().is_terminal().then(|| Instant::now() + Duration::from_secs(1)),
            ),
            progress_width: Cell::new(0),
            pager: RefCell::default(),
        }
    }

    /// From now on Ctrl-C stops one entry, which gets a reply like any other.
    pub fn begin_stream(&mut self) {
        ctrl_c::catch();
        self.is_stream = true;
    }

    pub fn are_errors_coloured(&self) -> bool {
        self.are_errors_coloured
    }

    pub fn spell(&self, text: &str) -> String {
        self.layout().spell(text)
    }

    /// Runs what was typed at one prompt, and says what is left for the caller to do.
    pub fn run(&mut self, text: &str, engine: &mut Engine) -> io::Result<Option<Halt>> {
        let pasted = prompt::pasted(text, engine.session.language);
        self.attend(|console| engine.run(pasted.as_deref().unwrap_or(text), None, console))
    }

    /// Does the work of one prompt, which Ctrl-C can stop.
    pub fn attend(&mut self, work: impl FnOnce(&mut Self) -> Result<(), Halt>) -> io::Result<Option<Halt>> {
        self.begin();
        match work(self) {
            Err(Halt::Unwritable(error)) => Err(error),
            Err(Halt::Interrupted) => {
                self.tell_interrupted();
                Ok(None)
            }
            ran => Ok(ran.err()),
        }
    }

    pub fn complain(&self, message: &str) -> Status {
        self.tell("error: ", Style::Bad, message);
        Status::Unusable
    }

    pub fn tell_interrupted(&self) {
        self.tell("  interrupted", Style::Doubtful, "; that entry changed nothing");
    }

    pub fn begin(&mut self) {
        ctrl_c::forget();
        self.errors = 0;
        self.json = self.json.take().map(|_| JsonNesting::default());
        self.end_progress();
    }

    pub fn print(&self, page: &Page) -> io::Result<()> {
        self.end_progress();
        let fitting = self.pager.borrow_mut().as_mut().map(|pager| pager.admit(page));
        write_out(&fitting.as_ref().unwrap_or(page).painted(painter(self.is_coloured)))
    }

    /// For what is no entry's reply. A closed standard error is nothing to stop for.
    pub fn tell(&self, word: &str, style: Style, message: &str) {
        let line = Line::new(word, style).with(self.spell(message), Style::Plain);
        self.print_error(&Page(vec![line]));
    }

    pub fn print_error(&self, page: &Page) {
        // Both streams are the one screen then, and must stay in order.
        if self.pager.borrow().is_some() {
            return drop(self.print(page));
        }
        self.end_progress();
        io::stderr().write_all(page.painted(painter(self.are_errors_coloured)).as_bytes()).ok();
    }

    fn release(&self) -> io::Result<()> {
        let lines = &mut self.held.borrow_mut().0;
        write_out(lines).inspect(|()| lines.clear())
    }

    /// Wipes the progress line, and starts the wait for the next.
    pub fn end_progress(&self) {
        if self.progress_width.get() > 0 {
            // Two more, for the `^C` that the terminal may have echoed.
            write!(io::stderr(), "\r{}\r", " ".repeat(self.progress_width.take() + 2)).ok();
        }
        self.next_progress.set(self.next_progress.get().map(|_| Instant::now() + Duration::from_secs(1)));
    }
}

fn painter(is_coloured: bool) -> Paint {
    if is_coloured { paint } else { UNPAINTED }
}

pub fn write_out(text: &str) -> io::Result<()> {
    WRITES.fetch_add(text.len(), Ordering::Relaxed);
    let mut out = io::stdout().lock();
    out.write_all(text.as_bytes()).and_then(|()| out.flush())
}

/// How many bytes have been written. It stands still while an entry runs, or nobody reads the replies.
pub fn writes() -> usize {
    WRITES.load(Ordering::Relaxed)
}

impl Interrupt for Console {
    fn requested(&self, activity: &'static str, count: u64) -> bool {
        let is_overdue =
            |(lines, since): &(String, Instant)| !lines.is_empty() && since.elapsed() > LONGEST_HELD;
        if is_overdue(&self.held.borrow()) {
            // If this fails, so does the next write, which reports it.
            self.release().ok();
        }
        if self.next_progress.get().is_some_and(|next| Instant::now() >= next) {
            let text = format!("  working ({activity}: {}); Ctrl-C stops", figure(count));
            let text = &text[..text.len().min(self.layout().width - 3)];
            let width = self.progress_width.get().max(text.len());
            write!(io::stderr(), "\r{text:width$}").ok();
            self.progress_width.set(width);
            self.next_progress.set(Some(Instant::now() + Duration::from_millis(200)));
        }
        ctrl_c::is_pressed()
    }
}

impl Screen for Console {
    fn show(&mut self, narration: Narration) -> io::Result<()> {
        self.print(&narration.page(self.layout()))
    }
}

impl Output for Console {
    fn layout(&self) -> Layout {
        let size = self.is_on_screen.then(|| terminal_size::terminal_size_of(io::stdout())).flatten();
        let width = size.map_or(80, |(width, _)| usize::from(width.0));
        Layout { width: width.clamp(20, 120), notation: self.notation }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.release()
    }

    fn answers_interrupts(&self) -> bool {
        self.is_stream
    }

    fn receive(&mut self, reply: &Answer, session: &Session, depth: usize) -> io::Result<()> {
        self.reply(reply, session, depth)?;
        if self.is_stream && depth == 0 {
            // It was meant for this entry, even if it came too late.
            ctrl_c::forget();
        }
        Ok(())
    }
}

impl Console {
    fn reply(&mut self, reply: &Answer, session: &Session, depth: usize) -> io::Result<()> {
        if let Some(nesting) = &mut self.json {
            let whole = nesting.add(reply, session, depth);
            let Some(whole) = whole else { return Ok(()) };
            self.end_progress();
            let (lines, since) = self.held.get_mut();
            if lines.is_empty() {
                *since = Instant::now();
            }
            lines.push_str(&whole.line());
            return if lines.len() > MOST_HELD { self.release() } else { Ok(()) };
        }
        self.errors += usize::from(reply.is_err());
        match reply {
            Ok(_) if is_shown(reply, session, depth) => {
                match render::watched_page(reply, session, self.layout(), self) {
                    Ok(page) => self.print(&page)?,
                    Err(Interrupted) => self.tell(
                        "  interrupted",
                        Style::Doubtful,
                        "; that entry ran, but its result is not shown",
                    ),
                }
            }
            Err(_) if self.errors <= MOST_ERRORS => {
                self.print_error(&render::page(reply, session, self.layout()))
            }
            Err(_) if self.errors == MOST_ERRORS + 1 => {
                self.tell("note: ", Style::Strong, "further errors are not shown; --json lists them all")
            }
            _ => {}
        }
        Ok(())
    }
}
