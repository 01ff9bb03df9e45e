//! What the page lends the engine: a way to post events, a clock, and files.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

use super::protocol::PageEvent;
use crate::eval::{Clock, Interrupt};
use crate::front::engine::Files;
use crate::render::figure;

/// The page, as a [`WebSession`](crate::WebSession) sees it.
pub trait Browser: Clock {
    /// Hands the page one event, a JSON object. It must not wait for the request to end.
    fn post(&self, event: &str);
}

pub struct Channel {
    browser: Box<dyn Browser>,
    next_progress: Cell<Duration>,
}

const PROGRESS_EVERY: Duration = Duration::from_millis(150);

impl Channel {
    pub fn new(browser: impl Browser + 'static) -> Self {
        Channel { browser: Box::new(browser), next_progress: Cell::default() }
    }

    pub fn post(&self, event: &PageEvent) {
        self.browser.post(&serde_json::to_string(event).expect("its keys are strings"));
    }

    /// Starts the wait for the next report of progress.
    pub fn begin(&self) {
        self.next_progress.set(self.now() + PROGRESS_EVERY);
    }
}

impl Clock for Channel {
    fn now(&self) -> Duration {
        self.browser.now()
    }
}

/// It never asks to stop: a busy worker cannot be told anything, so the page ends it instead.
impl Interrupt for Channel {
    fn requested(&self, activity: &'static str, count: u64) -> bool {
        if self.now() >= self.next_progress.get() {
            self.post(&PageEvent::Progress { text: format!("{activity}: {}", figure(count)) });
            self.begin();
        }
        false
    }
}

/// The files that the visitor has opened or written. Each that is written is also a download.
pub struct Downloads {
    channel: Rc<Channel>,
    files: RefCell<BTreeMap<PathBuf, Vec<u8>>>,
    /// Set while entries are run for a second time.
    pub is_muted: Cell<bool>,
    /// The names of those that have been read since this was last taken.
    pub opened: RefCell<Vec<String>>,
}

impl Downloads {
    pub fn new(channel: &Rc<Channel>) -> Self {
        Downloads {
            channel: Rc::clone(channel),
            files: RefCell::default(),
            is_muted: Cell::new(false),
            opened: RefCell::default(),
        }
    }

    pub fn add(&self, path: impl AsRef<Path>, content: Vec<u8>) {
        self.files.borrow_mut().insert(self.identity(path.as_ref()), content);
    }

    pub fn names(&self) -> Vec<String> {
        self.files.borrow().keys().map(|name| name.display().to_string()).collect()
    }
}

impl Files for Downloads {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        let missing = || io::Error::new(ErrorKind::NotFound, "the page has only the files given to Open");
        let content = self.files.borrow().get(&self.identity(path)).cloned().ok_or_else(missing)?;
        self.opened.borrow_mut().push(self.identity(path).display().to_string());
        Ok(Box::new(io::Cursor::new(content)))
    }

    /// A download replaces nothing on the disk, so there is nothing to ask.
    fn write(&self, path: &Path, content: &[u8], _: &dyn Fn(&[u8]) -> bool) -> io::Result<()> {
        self.add(path, content.to_vec());
        if !self.is_muted.get() {
            let (name, text) = (self.identity(path).display().to_string(), String::from_utf8_lossy(content));
            self.channel.post(&PageEvent::Download { name, text: text.into_owned() });
        }
        Ok(())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.file_name().unwrap_or_default().into()
    }
}
