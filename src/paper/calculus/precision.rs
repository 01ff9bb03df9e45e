//! How much of a λu value a back-translation keeps.

use std::fmt;

/// The n of `UVal[n]`.
pub type Level = u64;

/// The n of a clause for n + 1. It lies beyond every level that can be written, and `UVal[n]` has no parts.
pub const ANY_LEVEL: Level = 1 << 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Precision {
    Level(Level),
    /// In λτμ, where `UVal` is one recursive type. It is its own next level, and never 0.
    Exact,
}

impl Precision {
    pub fn level(self) -> Option<Level> {
        match self {
            Precision::Level(n) => Some(n),
            Precision::Exact => None,
        }
    }

    /// n + 1.
    pub fn above(self) -> Precision {
        self.level().map_or(self, |n| Precision::Level(n + 1))
    }

    /// n − 1, unless n is 0.
    pub fn below(self) -> Option<Precision> {
        self.level().map_or(Some(self), |n| n.checked_sub(1).map(Precision::Level))
    }

    /// How many layers of a value it keeps.
    pub fn depth(self) -> Level {
        self.level().unwrap_or(Level::MAX)
    }
}

impl From<Level> for Precision {
    fn from(n: Level) -> Self {
        Precision::Level(n)
    }
}

impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Precision::Level(n) => match (n / ANY_LEVEL, n % ANY_LEVEL) {
                (0, n) => n.fmt(f),
                (times, 0) => f.write_str(&vec!["n"; times as usize].join("+")),
                (_, more) => write!(f, "{}+{more}", Precision::Level(n - more)),
            },
            Precision::Exact => f.write_str("exact"),
        }
    }
}
