//! A clause of figure 10 or 16, as a user has rewritten it.

use super::template::Template;
use crate::paper::calculus::{Guard, Helper, Lang, Precision, Type, TypePosition, Variant, View};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Head {
    Protect,
    Confine,
    Inject,
    Extract,
}

pub struct Clause {
    pub head: Head,
    /// `Unit`, `Bool`, or a connective between two variables.
    pub pattern: Type,
    /// In λτ: 0, or n + 1.
    pub level: Option<Precision>,
    pub body: Template,
    /// Whether a clause for n + 1 makes sense at `exact` too.
    pub serves_exact: bool,
    /// Whether it is the paper's own, up to the names of its variables.
    pub is_papers: bool,
}

impl Head {
    pub const ALL: [Head; 4] = [Head::Protect, Head::Confine, Head::Inject, Head::Extract];

    pub fn name(self) -> &'static str {
        ["protect", "confine", "inject", "extract"][self as usize]
    }

    pub fn language(self) -> Lang {
        if matches!(self, Head::Protect | Head::Confine) { Lang::Target } else { Lang::Source }
    }

    /// λu's heads take no level.
    pub fn at(self, ty: Type, n: Precision, variant: Variant) -> Helper {
        match self {
            Head::Protect => Helper::Wrapper(Guard::Protect, TypePosition::whole(ty), variant),
            Head::Confine => Helper::Wrapper(Guard::Confine, TypePosition::whole(ty), variant),
            Head::Inject => Helper::Inject(ty, n, variant),
            Head::Extract => Helper::Extract(ty, n, variant),
        }
    }
}

impl Helper {
    /// For a helper that is defined by clauses: its head, its type, and in λτ its level.
    pub fn call(self) -> Option<(Head, Type, Option<Precision>)> {
        Some(match self {
            Helper::Wrapper(Guard::Protect, position, _) => (Head::Protect, position.ty, None),
            Helper::Wrapper(Guard::Confine, position, _) => (Head::Confine, position.ty, None),
            Helper::Inject(ty, n, _) => (Head::Inject, ty, Some(n)),
            Helper::Extract(ty, n, _) => (Head::Extract, ty, Some(n)),
            Helper::Z { .. }
            | Helper::Omega(..)
            | Helper::Unk(_)
            | Helper::Case(..)
            | Helper::Upgrade(..)
            | Helper::Downgrade(..) => return None,
        })
    }
}

impl Clause {
    /// The helper that it defines, with its variables left as they are.
    pub fn helper(&self, variant: Variant) -> Helper {
        self.head.at(self.pattern, self.level.unwrap_or(Precision::ZERO), variant)
    }

    pub fn matches(&self, ty: Type) -> bool {
        std::mem::discriminant::<View>(&self.pattern.view()) == std::mem::discriminant(&ty.view())
    }

    pub fn covers(&self, head: Head, ty: Type, n: Option<Precision>) -> bool {
        let is_at_level = match (self.level, n) {
            (Some(_), Some(Precision::Exact)) => self.serves_exact,
            (Some(own), Some(n)) => (own == Precision::ZERO) == (n == Precision::ZERO),
            _ => true,
        };
        self.head == head && is_at_level && self.matches(ty)
    }

    pub fn replaces(&self, other: &Clause) -> bool {
        (self.head, self.level) == (other.head, other.level) && self.matches(other.pattern)
    }
}
