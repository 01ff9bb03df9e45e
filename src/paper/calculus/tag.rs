//! The forms that a λu value can have, as UVal tags them.

use super::{Precision, Side, Type, View};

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
