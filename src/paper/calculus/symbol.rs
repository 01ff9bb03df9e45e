//! Interned identifiers.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// An identifier, one word wide and compared by address.
#[derive(Clone, Copy)]
pub struct Symbol(&'static String);

static SYMBOLS: LazyLock<Mutex<FxHashMap<&'static str, Symbol>>> = LazyLock::new(Mutex::default);

impl Symbol {
    pub fn new(text: &str) -> Self {
        let mut symbols = SYMBOLS.lock().unwrap_or_else(PoisonError::into_inner);
        symbols.get(text).copied().unwrap_or_else(|| {
            let symbol = Symbol(Box::leak(Box::new(text.to_owned())));
            symbols.insert(symbol.as_str(), symbol);
            symbol
        })
    }

    pub fn as_str(self) -> &'static str {
        self.0
    }

    /// Whether this is `_`, which binds nothing.
    pub fn is_wildcard(self) -> bool {
        self.0 == "_"
    }

    pub(super) fn address(self) -> usize {
        std::ptr::from_ref(self.0).addr()
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address().hash(state);
    }
}

/// For messages: a name too long for the screen is cut.
impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.char_indices().nth(60) {
            Some((cut, _)) => write!(f, "{}…", &self.0[..cut]),
            None => f.write_str(self.0),
        }
    }
}
