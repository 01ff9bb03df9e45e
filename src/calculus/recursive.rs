//! Unrolling recursive types.

use super::{Spelling, Type, View, deep};

impl Type {
    /// `T[a := self]`, for a closed `mu a. T` or a name for one.
    pub(super) fn unrolled(self) -> Type {
        let Spelling::Mu(_, body) = self.without_alias().spelling() else { unreachable!("this is a mu") };
        body.with(0, self)
    }

    /// The type with the closed `whole` for its outermost variable, which has this `index`.
    fn with(self, index: u32, whole: Type) -> Type {
        deep(|| match self.spelling() {
            _ if self.reach() <= index => self,
            Spelling::Binary(connective, a, b) => {
                Type::binary(connective, a.with(index, whole), b.with(index, whole))
            }
            Spelling::Mu(name, body) => Type::mu(name, body.with(index + 1, whole)),
            _ => whole,
        })
    }

    /// The `mu`s at the root, outermost first: the type of each `fold` around a value's first constructor.
    pub fn folds(self) -> impl Iterator<Item = Type> {
        std::iter::successors(Some(self), |ty| ty.content()).take_while(|ty| ty.is_mu())
    }

    /// The type with every `mu` at its root unrolled.
    pub fn structure(self) -> Type {
        self.folds().last().and_then(Type::content).unwrap_or(self)
    }

    /// What a `fold` at this type holds.
    pub fn content(self) -> Option<Type> {
        match self.is_mu().then(|| self.view()) {
            Some(View::Recursive(unrolled)) => Some(unrolled),
            _ => None,
        }
    }
}
