//! The names of the paper's families of terms. Their definitions are in `compiler` and
//! `backtranslation`.

use std::num::{NonZeroU16, NonZeroU32};

use super::{Powers, Precision, Side, Tag, Type};

/// Which clauses were changed when a helper was named. `clauses/` gives these out, and knows what each means.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Variant {
    /// Absent for the paper's.
    pub number: Option<NonZeroU32>,
    /// Whether one of the clauses has a `mu` in it.
    pub has_recursion: bool,
    /// Those that the clauses use.
    pub powers: Powers,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Helper {
    /// λu's `fix`; `erased` when it stands for λτ's, and so belongs to a compiled program.
    Z {
        erased: bool,
    },
    Wrapper(Guard, TypePosition, Variant),
    Omega(Type, Cause),
    Unk(Precision),
    Case(Tag, Precision, Variant),
    Upgrade(Precision, Precision, Variant),
    Downgrade(Precision, Precision, Variant),
    Inject(Type, Precision, Variant),
    Extract(Type, Precision, Variant),
}

impl Helper {
    /// The name without its parameters.
    pub fn family(self) -> &'static str {
        match self {
            Helper::Z { .. } => "fix",
            Helper::Wrapper(Guard::Protect, ..) => "protect",
            Helper::Wrapper(Guard::Confine, ..) => "confine",
            Helper::Omega(..) => "omega",
            Helper::Unk(_) => "unk",
            Helper::Case(tag, ..) => tag.destructor(),
            Helper::Upgrade(..) => "upgrade",
            Helper::Downgrade(..) => "downgrade",
            Helper::Inject(..) => "inject",
            Helper::Extract(..) => "extract",
        }
    }

    /// What stands in the brackets: a type, then levels.
    pub fn parameters(self) -> (Option<Type>, [Option<Precision>; 2]) {
        match self {
            Helper::Z { .. } => (None, [None, None]),
            Helper::Wrapper(_, TypePosition { ty, .. }, _) | Helper::Omega(ty, _) => (Some(ty), [None, None]),
            Helper::Unk(n) => (None, [Some(n), None]),
            Helper::Case(_, n, _) => (None, [Some(n), None]),
            Helper::Upgrade(n, d, _) | Helper::Downgrade(n, d, _) => (None, [Some(n), Some(d)]),
            Helper::Inject(ty, n, _) | Helper::Extract(ty, n, _) => (Some(ty), [Some(n), None]),
        }
    }

    /// For a family whose clauses can be changed, the variant that this member was made under.
    pub fn variant(self) -> Option<Variant> {
        match self {
            Helper::Wrapper(.., variant)
            | Helper::Case(.., variant)
            | Helper::Upgrade(.., variant)
            | Helper::Downgrade(.., variant)
            | Helper::Inject(.., variant)
            | Helper::Extract(.., variant) => Some(variant),
            Helper::Z { .. } | Helper::Omega(..) | Helper::Unk(_) => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Guard {
    Protect,
    Confine,
}

/// The part `ty` of the type `whole`, so that a wrapper can say where a type was broken.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TypePosition {
    pub ty: Type,
    pub whole: Type,
    /// The turns from `whole`, after a leading 1 bit, unless there are too many to keep.
    turns: Option<NonZeroU16>,
}

impl TypePosition {
    /// Past this depth positions merge, or the wrappers of a huge type would not be shared.
    const DEPTH: u32 = 10;

    pub fn whole(ty: Type) -> Self {
        TypePosition { ty, whole: ty, turns: Some(NonZeroU16::MIN) }
    }

    pub fn part(self, side: Side, ty: Type) -> Self {
        let kept = self.turns.filter(|turns| turns.ilog2() < Self::DEPTH);
        let turns = kept.and_then(|turns| NonZeroU16::new(turns.get() << 1 | side as u16));
        TypePosition { ty, whole: self.whole, turns }
    }

    /// The same place, seen at another type: that inside a `mu`.
    pub fn at(self, ty: Type) -> Self {
        TypePosition { ty, ..self }
    }

    pub fn path(self) -> Option<Vec<Side>> {
        let turns = self.turns?.get();
        Some((0..turns.ilog2()).rev().map(|bit| Side::BOTH[usize::from(turns >> bit & 1)]).collect())
    }
}

/// Why an `omega` is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    Written,
    /// `case_…` met a value with another tag, perhaps `unk`.
    Mismatch {
        wanted: Tag,
        found: Tag,
    },
    /// The emulation of a test for this form met `unk`.
    Tested(Tag),
    InjectAtZero,
    ExtractAtZero,
    EmulatedWrong,
}
