//! How much of a λu value a back-translation keeps.

use std::fmt;
use std::ops::Add;

/// The n of `UVal[n]`.
pub type Level = u64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Precision {
    Level(Level),
    /// In a clause, which is for every n and d: so many times each of them, and `plus`.
    Open {
        times: [u16; 2],
        plus: Level,
    },
    /// In λτμ, where `UVal` is one recursive type. It is its own next level, and never 0.
    Exact,
}

impl Precision {
    pub const ZERO: Precision = Precision::Level(0);
    /// A clause's own n.
    pub const N: Precision = Precision::Open { times: [1, 0], plus: 0 };
    /// The distance of a clause for `upgrade` or `downgrade`.
    pub const D: Precision = Precision::Open { times: [0, 1], plus: 0 };

    pub fn level(self) -> Option<Level> {
        if let Precision::Level(n) = self { Some(n) } else { None }
    }

    pub fn is_open(self) -> bool {
        matches!(self, Precision::Open { .. })
    }

    /// Whether it may or may not be 0, so that nothing is known of `UVal` here.
    pub fn is_unknown(self) -> bool {
        matches!(self, Precision::Open { plus: 0, .. })
    }

    /// n + 1.
    pub fn above(self) -> Precision {
        self + Precision::Level(1)
    }

    /// n − 1, unless n may be 0.
    pub fn below(self) -> Option<Precision> {
        Some(match self {
            Precision::Level(n) => Precision::Level(n.checked_sub(1)?),
            Precision::Open { times, plus } => Precision::Open { times, plus: plus.checked_sub(1)? },
            Precision::Exact => self,
        })
    }

    /// With these for a clause's n and d.
    pub fn at(self, levels: [Precision; 2]) -> Precision {
        let Precision::Open { times, plus } = self else { return self };
        repeated(levels, times).fold(Precision::Level(plus), Precision::add)
    }

    /// How many layers of a value it keeps.
    pub fn depth(self) -> Level {
        self.level().unwrap_or(Level::MAX)
    }
}

fn repeated<T: Clone>(both: [T; 2], times: [u16; 2]) -> impl Iterator<Item = T> {
    both.into_iter().zip(times).flat_map(|(it, times)| std::iter::repeat_n(it, times.into()))
}

impl Add for Precision {
    type Output = Precision;

    fn add(self, other: Precision) -> Precision {
        let terms = |it| match it {
            Precision::Level(plus) => Some(([0, 0], plus)),
            Precision::Open { times, plus } => Some((times, plus)),
            Precision::Exact => None,
        };
        match terms(self).zip(terms(other)) {
            Some((([0, 0], a), ([0, 0], b))) => Precision::Level(a + b),
            Some(((x, a), (y, b))) => Precision::Open { times: [x[0] + y[0], x[1] + y[1]], plus: a + b },
            None => Precision::Exact,
        }
    }
}

impl From<Level> for Precision {
    fn from(n: Level) -> Self {
        Precision::Level(n)
    }
}

impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Precision::Level(n) => n.fmt(f),
            Precision::Open { times, plus: 0 } => {
                f.write_str(&Vec::from_iter(repeated(["n", "d"], times)).join("+"))
            }
            Precision::Open { times, plus } => write!(f, "{}+{plus}", Precision::Open { times, plus: 0 }),
            Precision::Exact => f.write_str("exact"),
        }
    }
}
