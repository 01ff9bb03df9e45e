//! The machine's own files and clock.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::{Duration, Instant};

use super::beside::Beside;
use crate::eval::Clock;
use crate::front::engine::paths::{resolve, spellings};
use crate::front::engine::{Files, Host};

pub struct Disk;

struct Stopwatch(Instant);

pub fn host() -> Host {
    Host { files: Rc::new(Disk), clock: Rc::new(Stopwatch(Instant::now())) }
}

/// For the transcript at `page`, whose entries write to `writes`.
pub fn host_beside(page: &Path, writes: impl Files + 'static) -> Host {
    Host { files: Rc::new(Beside::new(page, Rc::new(Disk), Rc::new(writes))), ..host() }
}

/// For Tab: each name in a folder that goes on from `typed`, with the whole path to put in its place.
pub fn paths_starting(typed: &str) -> Vec<(String, String)> {
    let matching = |typed: &String| {
        let (folder, start) = typed.split_at(typed.rfind(std::path::is_separator).map_or(0, |at| at + 1));
        let mut found = Vec::new();
        for entry in resolve(folder.as_ref(), None, &Disk).join(".").read_dir().ok()?.flatten() {
            if let Some(name) = entry.file_name().to_str().filter(|name| name.starts_with(start)) {
                let ending = if entry.path().is_dir() { std::path::MAIN_SEPARATOR_STR } else { "" };
                found.push((name.to_owned(), format!("{folder}{name}{ending}")));
            }
        }
        found.sort();
        (!found.is_empty()).then_some(found)
    };
    spellings(typed).iter().find_map(matching).unwrap_or_default()
}

/// Gives `draft` the owner of the `old` file, and says whether renaming it would then lose nothing.
#[cfg(unix)]
fn can_stand_for(draft: &File, old: &Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    fchown(draft, Some(old.uid()), Some(old.gid())).is_ok() && old.nlink() == 1
}

#[cfg(not(unix))]
fn can_stand_for(_: &File, _: &Metadata) -> bool {
    true
}

/// Whether the file is marked so, which stops even the superuser here, or this user may not write it.
fn is_read_only(path: &Path, file: &Metadata) -> bool {
    file.permissions().readonly()
        || File::options().write(true).open(path).is_err_and(|it| it.kind() == ErrorKind::PermissionDenied)
}

/// Writes in place, which keeps the owner and every hard link. After a failure the old content is put back.
fn rewrite(mut file: File, bytes: &[u8]) -> io::Result<()> {
    let (length, mut old) = (file.metadata()?.len(), Vec::new());
    (&file).take(bytes.len() as u64).read_to_end(&mut old)?;
    let mut put = |bytes: &[u8], length| {
        file.rewind()?;
        file.write_all(bytes)?;
        file.sync_all()?;
        file.set_len(length)
    };
    put(bytes, bytes.len() as u64).inspect_err(|_| drop(put(&old, length)))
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
        // A rename asks only the folder's permission, so it would replace such a file.
        if existing.as_ref().is_some_and(|existing| is_read_only(&path, existing)) {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
        }
        if existing.is_none() && path.is_symlink() {
            return fs::write(path, bytes);
        }
        let mut start = Vec::new();
        File::open(&path).and_then(|old| old.take(1024).read_to_end(&mut start)).ok();
        let overwrite = may_replace(&start);
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let draft = tempfile::Builder::new().prefix(".uval").make_in(folder, |draft| File::create_new(draft));
        if let Some(existing) = existing.as_ref().filter(|_| overwrite)
            && !draft.as_ref().is_ok_and(|draft| can_stand_for(draft.as_file(), existing))
            && let Ok(file) = File::options().read(true).write(true).open(&path)
        {
            return rewrite(file, bytes);
        }
        let mut draft = draft?;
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
