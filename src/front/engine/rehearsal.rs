//! The files of a lesson, whose entries may be run unseen, or more than once.
//!
//! An entry really writes only the first time that it is shown. The lesson reads back its own copy of
//! what it wrote, so that its later entries run the same however they were reached.

use std::cell::{Cell, RefCell};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::files::Files;

pub type Copies = FxHashMap<PathBuf, Rc<[u8]>>;

/// What came of a real write.
type Written = Result<(), (ErrorKind, String)>;

pub struct Rehearsal {
    real: Rc<dyn Files>,
    pub copies: RefCell<Copies>,
    /// The step being run, whether it is shown, and how many writes it has made.
    running: Cell<(usize, bool, usize)>,
    /// By step, and by the number of the write in that step.
    written: RefCell<FxHashMap<(usize, usize), Written>>,
}

impl Rehearsal {
    pub fn new(real: Rc<dyn Files>) -> Self {
        Rehearsal { real, copies: RefCell::default(), running: Cell::default(), written: RefCell::default() }
    }

    pub fn begin_step(&self, step: usize, is_shown: bool) {
        self.running.set((step, is_shown, 0));
    }
}

fn plain(path: &Path) -> PathBuf {
    path.strip_prefix(".").unwrap_or(path).components().collect()
}

impl Files for Rehearsal {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        match self.copies.borrow().get(&plain(path)) {
            Some(content) => Ok(Box::new(io::Cursor::new(Rc::clone(content)))),
            None => self.real.open(path),
        }
    }

    fn write(&self, path: &Path, content: &[u8], may_replace: &dyn Fn(&[u8]) -> bool) -> io::Result<()> {
        let (step, is_shown, writes) = self.running.get();
        self.running.set((step, is_shown, writes + 1));
        let (mut written, mut copies) = (self.written.borrow_mut(), self.copies.borrow_mut());
        if is_shown {
            written.entry((step, writes)).or_insert_with(|| {
                self.real.write(path, content, may_replace).map_err(|error| (error.kind(), error.to_string()))
            });
        }
        match written.get(&(step, writes)) {
            Some(Err((kind, message))) => return Err(io::Error::new(*kind, message.clone())),
            None if copies.get(&plain(path)).is_some_and(|old| !may_replace(old)) => {
                return Err(ErrorKind::AlreadyExists.into());
            }
            _ => {}
        }
        copies.insert(plain(path), content.into());
        Ok(())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.real.identity(path)
    }

    fn home(&self) -> Option<PathBuf> {
        self.real.home()
    }
}
