//! Which file a typed path means.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::files::Files;

/// What `typed` may stand for, itself first: its accents may be stored either way, and a shell or a dragged
/// file puts `\` before a space.
pub fn spellings(typed: &str) -> Vec<String> {
    let (mut unescaped, mut characters) = (String::new(), typed.chars().peekable());
    while let Some(c) = characters.next() {
        unescaped.push(characters.next_if(|next| c == '\\' && !next.is_alphanumeric()).unwrap_or(c));
    }
    let mut spellings = Vec::new();
    for text in [typed, &unescaped] {
        for spelling in [text.to_owned(), text.nfc().collect(), text.nfd().collect()] {
            if !spellings.contains(&spelling) {
                spellings.push(spelling);
            }
        }
    }
    spellings
}

/// Entries are read with their accents composed. This spells `path` as the `line` that it came from does.
pub fn restore_accents(path: &mut PathBuf, line: &str) {
    const LONGEST_PATH: usize = 4096;
    if line.len() > LONGEST_PATH || is_nfc(line) {
        return;
    }
    let wanted = path.to_string_lossy().into_owned();
    let starts = line.match_indices([' ', '\t', '"', '\'']).map(|(at, _)| &line[at + 1..]);
    // Either spelling decomposes to the same number of characters, which says where the path ends.
    let length = wanted.nfd().count();
    let cut = |rest: &str| -> String {
        let mut taken = 0;
        let fits = |c: &char| {
            taken += std::iter::once(*c).nfd().count();
            taken <= length
        };
        rest.chars().take_while(fits).collect()
    };
    if let Some(typed) = starts.map(cut).find(|typed| typed.nfc().eq(wanted.chars())) {
        *path = typed.into();
    }
}

/// The first spelling that exists, or else the first whose folder does. A relative path starts beside `file`.
pub fn resolve(typed: &Path, file: Option<&Path>, files: &dyn Files) -> PathBuf {
    let place = |path: &Path| match (path.strip_prefix("~"), files.home()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => file.and_then(Path::parent).unwrap_or(Path::new("")).join(path),
    };
    let paths: Vec<PathBuf> =
        spellings(&typed.to_string_lossy()).iter().map(|it| place(it.as_ref())).collect();
    if paths.len() == 1 {
        return place(typed);
    }
    let exists = |path: &Path| !files.open(path).is_err_and(|error| error.kind() == ErrorKind::NotFound);
    let found = paths.iter().find(|path| exists(path));
    found.or_else(|| paths.iter().find(|path| path.parent().is_some_and(exists))).unwrap_or(&paths[0]).clone()
}
