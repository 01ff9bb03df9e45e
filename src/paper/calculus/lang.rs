//! The two languages, as values.

use std::fmt;

/// One of the paper's two languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lang {
    /// λτ, the simply-typed source language.
    Source,
    /// λu, the untyped target language.
    Target,
}

impl Lang {
    /// The command that switches to it.
    pub fn command(self) -> &'static str {
        if self == Lang::Source { ":source" } else { ":target" }
    }
}

impl fmt::Display for Lang {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Lang::Source => "λτ",
            Lang::Target => "λu",
        })
    }
}
