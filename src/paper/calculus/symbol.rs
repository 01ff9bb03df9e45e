//! Identifiers that are cheap to copy.

use std::fmt;
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// An identifier, two words wide.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Symbol(Letters);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Letters {
    /// In place, so that nothing outlasts the term that has the name.
    Short {
        length: u8,
        bytes: [u8; SHORT],
    },
    Long(&'static String),
}

const SHORT: usize = 14;

/// The one copy of `text`, which lasts as long as the process.
pub fn interned(text: &str) -> &'static String {
    static TEXTS: LazyLock<Mutex<FxHashMap<&str, &String>>> = LazyLock::new(Mutex::default);
    let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
    texts.get(text).copied().unwrap_or_else(|| {
        let copy: &String = Box::leak(Box::new(text.to_owned()));
        texts.insert(copy, copy);
        copy
    })
}

impl Symbol {
    #[inline]
    pub fn new(text: &str) -> Self {
        if text.len() > SHORT {
            return Symbol(Letters::Long(interned(text)));
        }
        let mut bytes = [0; SHORT];
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        Symbol(Letters::Short { length: text.len() as u8, bytes })
    }

    pub fn as_str(&self) -> &str {
        match &self.0 {
            Letters::Short { length, bytes } => {
                str::from_utf8(&bytes[..usize::from(*length)]).expect("they are the bytes of a string")
            }
            Letters::Long(text) => text,
        }
    }

    /// Whether this is `_`, which binds nothing.
    pub fn is_wildcard(self) -> bool {
        self == Symbol::new("_")
    }
}

/// For messages: a name too long for the screen is cut.
impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.as_str();
        match text.char_indices().nth(60) {
            Some((cut, _)) => write!(f, "{}…", &text[..cut]),
            None => f.write_str(text),
        }
    }
}
