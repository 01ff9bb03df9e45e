//! The one table of the families whose clauses can be changed.

use crate::paper::calculus::{Guard, Helper, Lang, Precision, Tag, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Head {
    Protect,
    Confine,
    Case(Tag),
    Upgrade,
    Downgrade,
    Emulate,
    Inject,
    Extract,
}

/// What a family has one clause for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cases {
    /// Each form of type.
    Types,
    /// Each form of type, at 0 and at n + 1.
    TypesAndLevels,
    /// 0 and n + 1, at any distance d.
    Levels,
    /// All n at once.
    One,
    /// Each form of λu term.
    Terms,
}

pub struct Family {
    pub name: &'static str,
    pub figure: u8,
    pub cases: Cases,
}

impl Head {
    /// In the paper's order.
    pub fn all() -> impl Iterator<Item = Head> {
        let tools = Tag::ALL[1..].iter().map(|tag| Head::Case(*tag));
        let rest = [Head::Downgrade, Head::Upgrade, Head::Emulate, Head::Extract, Head::Inject];
        [Head::Protect, Head::Confine].into_iter().chain(tools).chain(rest)
    }

    pub fn family(self) -> Family {
        let (name, figure, cases) = match self {
            Head::Protect => ("protect", 10, Cases::Types),
            Head::Confine => ("confine", 10, Cases::Types),
            Head::Case(tag) => (tag.destructor(), 11, Cases::One),
            Head::Upgrade => ("upgrade", 14, Cases::Levels),
            Head::Downgrade => ("downgrade", 14, Cases::Levels),
            Head::Emulate => ("emulate", 15, Cases::Terms),
            Head::Inject => ("inject", 16, Cases::TypesAndLevels),
            Head::Extract => ("extract", 16, Cases::TypesAndLevels),
        };
        Family { name, figure, cases }
    }

    pub fn name(self) -> &'static str {
        self.family().name
    }

    pub fn language(self) -> Lang {
        if self.family().cases == Cases::Types { Lang::Target } else { Lang::Source }
    }

    /// Whether the paper's clauses for this family can come to `other`, or are its own.
    pub fn rests_on(self, other: Head) -> bool {
        let is_conversion = matches!(other, Head::Upgrade | Head::Downgrade);
        match self {
            Head::Protect | Head::Confine => other.language() == Lang::Target,
            Head::Case(_) => other == self,
            Head::Upgrade | Head::Downgrade => is_conversion,
            Head::Emulate => is_conversion || matches!(other, Head::Emulate | Head::Case(_)),
            Head::Inject | Head::Extract => matches!(other, Head::Inject | Head::Extract | Head::Case(_)),
        }
    }
}

impl Helper {
    /// Its family, if that is defined by clauses.
    pub fn head(self) -> Option<Head> {
        Some(match self {
            Helper::Wrapper(Guard::Protect, ..) => Head::Protect,
            Helper::Wrapper(Guard::Confine, ..) => Head::Confine,
            Helper::Case(tag, ..) => Head::Case(tag),
            Helper::Upgrade(..) => Head::Upgrade,
            Helper::Downgrade(..) => Head::Downgrade,
            Helper::Inject(..) => Head::Inject,
            Helper::Extract(..) => Head::Extract,
            Helper::Z { .. } | Helper::Omega(..) | Helper::Unk(_) => return None,
        })
    }

    /// For a helper that takes a value between the program and its context: its head, its type, and in λτ its level.
    pub fn crossing(self) -> Option<(Head, Type, Option<Precision>)> {
        let (ty, [n, _]) = self.parameters();
        Some((self.head()?, ty?, n))
    }
}
