//! The names of the paper's families of terms. Their definitions are in `compiler` and
//! `backtranslation`.

use std::num::{NonZeroU16, NonZeroU32};

use super::{Powers, Precision, Side, Type, View};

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

/// The six cases of `UVal[n+1]`, in order. `UVal[exact]` lacks the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tag {
    Unk,
    Unit,
    Bool,
    Prod,
    Sum,
    Fun,
}

impl Tag {
    pub const ALL: [Tag; 6] = [Tag::Unk, Tag::Unit, Tag::Bool, Tag::Prod, Tag::Sum, Tag::Fun];

    pub fn constructor(self) -> &'static str {
        ["in_unk", "in_Unit", "in_Bool", "in_prod", "in_sum", "in_fun"][self as usize]
    }

    pub fn destructor(self) -> &'static str {
        ["case_unk", "case_Unit", "case_Bool", "case_prod", "case_sum", "case_fun"][self as usize]
    }

    /// The form of the values of `ty`, once they are erased.
    pub fn of(ty: Type) -> Tag {
        match ty.structure().view() {
            View::Unit => Tag::Unit,
            View::Bool => Tag::Bool,
            View::Product(..) => Tag::Prod,
            View::Sum(..) => Tag::Sum,
            View::Function(..) => Tag::Fun,
            View::Recursive(_) | View::Unknown => Tag::Unk,
        }
    }

    /// The tags of `UVal[n+1]`.
    pub fn at(n: impl Into<Precision>) -> &'static [Tag] {
        &Tag::ALL[usize::from(n.into() == Precision::Exact)..]
    }

    /// The injections that make up the tag in `UVal[n+1]`, outermost first.
    pub fn path(self, n: impl Into<Precision>) -> impl DoubleEndedIterator<Item = Side> {
        let last = (self != Tag::Fun).then_some(Side::Left);
        std::iter::repeat_n(Side::Right, self as usize - Tag::at(n)[0] as usize).chain(last)
    }

    /// The type of what the tag holds in `UVal[n+1]`.
    pub fn content(self, n: impl Into<Precision>) -> Type {
        let u = Type::uval(n);
        match self {
            Tag::Unk | Tag::Unit => Type::unit(),
            Tag::Bool => Type::bool(),
            Tag::Prod => Type::product(u, u),
            Tag::Sum => Type::sum(u, u),
            Tag::Fun => Type::function(u, u),
        }
    }

    /// The λu values that the tag stands for, in a sentence.
    pub fn noun(self) -> &'static str {
        ["unk", "unit", "a boolean", "a pair", "an inl or inr", "a function"][self as usize]
    }
}
