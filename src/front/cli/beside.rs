//! What a transcript sees of the disk.

use std::cell::RefCell;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::front::engine::Files;

/// The files of a transcript. It reads what it has written itself, and anything else from beside its page.
pub struct Beside {
    folder: PathBuf,
    reads: Rc<dyn Files>,
    writes: Rc<dyn Files>,
    written: RefCell<FxHashSet<PathBuf>>,
}

impl Beside {
    pub fn new(page: &Path, reads: Rc<dyn Files>, writes: Rc<dyn Files>) -> Self {
        Beside {
            folder: page.parent().unwrap_or(page).to_owned(),
            reads,
            writes,
            written: RefCell::default(),
        }
    }

    fn locate(&self, path: &Path) -> (&dyn Files, PathBuf) {
        match self.written.borrow().contains(&self.writes.identity(path)) {
            true => (&*self.writes, path.to_owned()),
            false => (&*self.reads, self.folder.join(path)),
        }
    }
}

impl Files for Beside {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        let (files, path) = self.locate(path);
        files.open(&path)
    }

    fn write(&self, path: &Path, content: &[u8], may_replace: &dyn Fn(&[u8]) -> bool) -> io::Result<()> {
        self.writes.write(path, content, may_replace)?;
        self.written.borrow_mut().insert(self.writes.identity(path));
        Ok(())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        let (files, path) = self.locate(path);
        files.identity(&path)
    }

    fn home(&self) -> Option<PathBuf> {
        self.reads.home()
    }
}
