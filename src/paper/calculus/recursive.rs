//! Unrolling recursive types, and finding them in a term.

use rustc_hash::FxHashSet;

use super::{Language, Spelling, Term, Type, View, deep};

/// A changed helper can have a billion layers, so no more names than this are opened.
const MOST_NAMES: usize = 20_000;

impl<L: Language> Term<L> {
    /// Whether this is a term of λτμ only. A changed clause can hide a `mu` inside a helper whose type has none.
    pub fn has_recursion(&self) -> bool {
        if !self.may_have_recursion() {
            return false;
        }
        let (mut pending, mut seen, mut names) = (vec![self], FxHashSet::default(), 0..MOST_NAMES);
        while let Some(term) = pending.pop() {
            match term.named() {
                _ if !term.may_have_recursion() || !seen.insert(term.address()) => {}
                Some(named) if named.ty.is_some_and(Type::has_recursion) || names.next().is_none() => {
                    return true;
                }
                Some(named) => pending.push(named.unfold()),
                None if term.kind().is_recursive() => return true,
                None => pending.extend(term.children().map(|(child, _)| child)),
            }
        }
        false
    }
}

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
            Spelling::Bound(_) => whole,
            Spelling::Unit
            | Spelling::Bool
            | Spelling::UVal(_)
            | Spelling::Alias(..)
            | Spelling::Variable(_) => self,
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
