//! Reading within the size limit, and writing all or nothing.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use super::encoding::{Decoded, decode};

const SIZE_LIMIT: u64 = 16 << 20;

/// The error is a reason, to follow "cannot read FILE: ".
pub fn read(path: &Path) -> Result<Decoded, String> {
    read_from(File::open(path).map_err(reason)?)
}

pub fn read_from(source: impl Read) -> Result<Decoded, String> {
    let mut bytes = Vec::new();
    source.take(SIZE_LIMIT + 1).read_to_end(&mut bytes).map_err(reason)?;
    if bytes.len() as u64 > SIZE_LIMIT {
        return Err("it is larger than the limit of 16 MiB; split it into several files".to_owned());
    }
    decode(&bytes)
}

/// Writes beside `path` and then renames, so that a failure leaves what was there.
pub fn write(path: &Path, bytes: &[u8], overwrite: bool) -> io::Result<()> {
    // A link keeps pointing at the file, and the file keeps its permissions.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return Err(io::Error::other("it is not a regular file"));
    }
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

/// The system's words, without its error number.
pub fn reason(error: io::Error) -> String {
    let text = error.to_string();
    let words = text.split(" (os error").next().unwrap_or_default();
    words.chars().take(1).flat_map(char::to_lowercase).chain(words.chars().skip(1)).collect()
}
