//! The files that `:load`, `:save` and `:export` see.

use std::cell::RefCell;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::syntax::entries::encoding::{Decoded, decode};

/// A place to read and write files: a disk, a browser's storage, or a table in memory.
pub trait Files {
    /// The content of a file.
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>>;

    /// Writes a whole file, or changes nothing.
    ///
    /// If the file exists, `may_replace` is shown how it starts. On `false`, the error is
    /// [`ErrorKind::AlreadyExists`].
    fn write(&self, path: &Path, content: &[u8], may_replace: &dyn Fn(&[u8]) -> bool) -> io::Result<()>;

    /// One spelling for all the paths to a file, by which a cycle of `:load`s is noticed.
    fn identity(&self, path: &Path) -> PathBuf {
        path.components().collect()
    }

    /// The folder that `~` stands for.
    fn home(&self) -> Option<PathBuf> {
        None
    }
}

pub const SIZE_LIMIT: u64 = 16 << 20;

/// The error is a reason, to follow "cannot read FILE: ".
pub fn read(files: &dyn Files, path: &Path) -> Result<Decoded, String> {
    read_from(files.open(path).map_err(reason)?)
}

pub fn read_from(source: impl Read) -> Result<Decoded, String> {
    let mut bytes = Vec::new();
    source.take(SIZE_LIMIT + 1).read_to_end(&mut bytes).map_err(reason)?;
    check_size(bytes.len())?;
    decode(&bytes)
}

pub fn check_size(bytes: usize) -> Result<(), String> {
    match bytes as u64 > SIZE_LIMIT {
        true => Err("it is larger than the limit of 16 MiB; split it into several files".to_owned()),
        false => Ok(()),
    }
}

/// The system's words, without its error number.
pub fn reason(error: io::Error) -> String {
    let text = error.to_string();
    let words = text.split(" (os error").next().unwrap_or_default();
    words.chars().take(1).flat_map(char::to_lowercase).chain(words.chars().skip(1)).collect()
}

/// Files that last as long as this does. There are no folders, so only a path's last name counts.
#[derive(Default)]
pub struct Memory(RefCell<FxHashMap<PathBuf, Vec<u8>>>);

impl Files for Memory {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        let content = self.0.borrow().get(&self.identity(path)).cloned().ok_or(ErrorKind::NotFound)?;
        Ok(Box::new(io::Cursor::new(content)))
    }

    fn write(&self, path: &Path, content: &[u8], may_replace: &dyn Fn(&[u8]) -> bool) -> io::Result<()> {
        let (mut files, name) = (self.0.borrow_mut(), self.identity(path));
        if files.get(&name).is_some_and(|old| !may_replace(old)) {
            return Err(ErrorKind::AlreadyExists.into());
        }
        files.insert(name, content.to_vec());
        Ok(())
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.file_name().unwrap_or_default().into()
    }
}
