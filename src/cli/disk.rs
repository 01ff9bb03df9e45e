//! The machine's own files and clock.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use crate::engine::files::Beside;
use crate::engine::{Files, Host};
use crate::eval::Clock;

pub struct Disk;

struct Stopwatch(Instant);

pub fn host() -> Host {
    Host { files: Rc::new(Disk), clock: Rc::new(Stopwatch(Instant::now())) }
}

/// For the transcript at `page`, whose entries write to `writes`.
pub fn host_beside(page: &Path, writes: impl Files + 'static) -> Host {
    Host { files: Rc::new(Beside::new(page, Rc::new(Disk), Rc::new(writes))), ..host() }
}

impl Clock for Stopwatch {
    fn now(&self) -> Duration {
        self.0.elapsed()
    }
}

impl Files for Disk {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(File::open(path)?))
    }

    /// Writes beside `path` and then renames, so that a failure leaves what was there.
    fn write(&self, path: &Path, bytes: &[u8], may_replace: &dyn Fn(&[u8]) -> bool) -> io::Result<()> {
        // A link keeps pointing at the file, and the file keeps its permissions.
        let path = self.identity(path);
        let existing = fs::metadata(&path).ok();
        if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            return Err(io::Error::other("it is not a regular file"));
        }
        let mut start = Vec::new();
        File::open(&path).and_then(|old| old.take(1024).read_to_end(&mut start)).ok();
        let overwrite = may_replace(&start);
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut draft =
            tempfile::Builder::new().prefix(".uval").make_in(folder, |draft| File::create_new(draft))?;
        draft.write_all(bytes)?;
        if let Some(existing) = existing {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.as_file().sync_all()?;
        if overwrite { draft.persist(&path) } else { draft.persist_noclobber(&path) }
            .map(drop)
            .map_err(|error| error.error)
    }

    fn identity(&self, path: &Path) -> PathBuf {
        fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
    }

    fn home(&self) -> Option<PathBuf> {
        std::env::home_dir()
    }
}
