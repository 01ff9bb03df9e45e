//! Unification of types with open parts, on a graph, so that shared types are visited once.

use rustc_hash::FxHashMap;

use crate::paper::calculus::{Connective, Symbol, Type, deep};

/// A type that may still have open parts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Partial(usize);

#[derive(Clone, Copy)]
enum Metavariable {
    Open,
    Known(Type),
    Binary(Connective, Partial, Partial),
    Same(Partial),
}

/// The types that have been worked out, each with whether it had an open part.
pub type Resolved = FxHashMap<Partial, (Type, bool)>;

#[derive(Default)]
pub struct Unifier {
    slots: Vec<Metavariable>,
    /// What the present `unify` overwrote, so that a failure leaves the types fit to show.
    trail: Vec<(Partial, Metavariable)>,
}

impl Unifier {
    pub fn open(&mut self) -> Partial {
        self.add(Metavariable::Open)
    }

    pub fn known(&mut self, ty: Type) -> Partial {
        self.add(Metavariable::Known(ty))
    }

    pub fn binary(&mut self, connective: Connective, left: Partial, right: Partial) -> Partial {
        self.add(Metavariable::Binary(connective, left, right))
    }

    /// The two parts of `ty`, if it can be built with `connective`.
    pub fn split(&mut self, ty: Partial, connective: Connective) -> Option<(Partial, Partial)> {
        let (left, right) = (self.open(), self.open());
        let wanted = self.binary(connective, left, right);
        self.unify(wanted, ty).then_some((left, right))
    }

    pub fn is_open(&mut self, ty: Partial) -> bool {
        let root = self.root(ty);
        matches!(self.slots[root.0], Metavariable::Open)
    }

    /// The type, if it came whole from an annotation. Every `mu` does.
    pub fn as_known(&mut self, ty: Partial) -> Option<Type> {
        let root = self.root(ty);
        match self.slots[root.0] {
            Metavariable::Known(known) => Some(known),
            Metavariable::Open | Metavariable::Binary(..) | Metavariable::Same(_) => None,
        }
    }

    /// Makes the types equal, or changes nothing. There is no occurs check: see `is_finite`.
    pub fn unify(&mut self, a: Partial, b: Partial) -> bool {
        self.trail.clear();
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.root(a), self.root(b));
            if a != b && !self.merge(a, b, &mut pending) {
                while let Some((partial, slot)) = self.trail.pop() {
                    self.slots[partial.0] = slot;
                }
                return false;
            }
        }
        true
    }

    fn merge(&mut self, a: Partial, b: Partial, pending: &mut Vec<(Partial, Partial)>) -> bool {
        match (self.slots[a.0], self.slots[b.0]) {
            (Metavariable::Known(x), Metavariable::Known(y)) => return x == y,
            (Metavariable::Open, _) => {}
            (_, Metavariable::Open) | (Metavariable::Known(_), _) => return self.merge(b, a, pending),
            (Metavariable::Binary(connective, a1, a2), Metavariable::Known(ty)) => match ty.parts() {
                Some((found, b1, b2)) if found == connective => {
                    pending.extend([(a1, self.known(b1)), (a2, self.known(b2))]);
                }
                _ => return false,
            },
            (Metavariable::Binary(x, a1, a2), Metavariable::Binary(y, b1, b2)) if x == y => {
                pending.extend([(a1, b1), (a2, b2)])
            }
            _ => return false,
        }
        self.overwrite(a, Metavariable::Same(b));
        true
    }

    /// Whether no type contains itself: the occurs check, for all types in one pass.
    pub fn is_finite(&mut self) -> bool {
        const VISITING: u8 = 1;
        const DONE: u8 = 2;
        fn visit(unifier: &mut Unifier, ty: Partial, states: &mut [u8]) -> bool {
            let ty = unifier.root(ty);
            let Metavariable::Binary(_, left, right) = unifier.slots[ty.0] else { return true };
            if states[ty.0] == 0 {
                states[ty.0] = VISITING;
                if deep(|| visit(unifier, left, states) && visit(unifier, right, states)) {
                    states[ty.0] = DONE;
                }
            }
            states[ty.0] == DONE
        }
        let mut states = vec![0; self.slots.len()];
        (0..states.len()).all(|slot| visit(self, Partial(slot), &mut states))
    }

    /// Makes each open `whole` the `mu` that unrolls to its `content`, if there are such types.
    pub fn tie(&mut self, rollings: &[(Partial, Partial)]) -> bool {
        let mut contents: FxHashMap<Partial, Partial> = FxHashMap::default();
        let mut visits = 100_000_usize;
        // One whole has one content, and making two contents equal can make more wholes one.
        loop {
            let wholes = std::mem::take(&mut contents).len();
            for (whole, content) in rollings {
                let first = *contents.entry(self.root(*whole)).or_insert(*content);
                if !self.unify(first, *content) || visits == 0 {
                    return false;
                }
                visits -= 1;
            }
            if contents.len() == wholes && contents.keys().all(|whole| self.root(*whole) == *whole) {
                break;
            }
        }
        self.is_finite()
            && rollings.iter().all(|(whole, content)| {
                let Some(mu) = self.tied(*whole, &contents, &mut Vec::new(), 0, &mut visits) else {
                    return false;
                };
                let [mu, unrolled] = [Some(mu), mu.content()].map(|ty| ty.map(|ty| self.known(ty)));
                mu.zip(unrolled).is_some_and(|(mu, it)| self.unify(*whole, mu) && self.unify(*content, it))
            })
    }

    /// `ty` inside the `mu`s of `around`, the last `unguarded` of which have no connective below them yet.
    fn tied(
        &mut self,
        ty: Partial,
        contents: &FxHashMap<Partial, Partial>,
        around: &mut Vec<Partial>,
        unguarded: usize,
        visits: &mut usize,
    ) -> Option<Type> {
        let ty = self.root(ty);
        *visits = visits.checked_sub(1 + around.len() / 16)?;
        deep(|| {
            match (self.slots[ty.0], around.iter().rev().position(|whole| *whole == ty), contents.get(&ty)) {
                (Metavariable::Known(known), ..) => Some(known),
                (Metavariable::Binary(connective, a, b), ..) => {
                    let [a, b] = [a, b].map(|part| self.tied(part, contents, around, 0, visits));
                    Some(Type::binary(connective, a?, b?))
                }
                (_, Some(index), _) => (index >= unguarded).then(|| Type::bound(index as u32)),
                (_, None, Some(content)) => {
                    around.push(ty);
                    let body = self.tied(*content, contents, around, unguarded + 1, visits);
                    around.pop();
                    Some(Type::mu(Symbol::new("a"), body?))
                }
                (_, None, None) => Some(Type::unit()),
            }
        })
    }

    /// The type with `Unit` for each open part, and whether there was one.
    pub fn resolve(&mut self, ty: Partial) -> (Type, bool) {
        self.fill(ty, Type::unit(), &mut FxHashMap::default())
    }

    /// The type with `_` for each open part, for a message.
    pub fn sketch(&mut self, ty: Partial) -> Type {
        self.fill(ty, Type::blank(), &mut FxHashMap::default()).0
    }

    pub fn fill(&mut self, ty: Partial, blank: Type, done: &mut Resolved) -> (Type, bool) {
        let ty = self.root(ty);
        match self.slots[ty.0] {
            Metavariable::Known(known) => (known, false),
            Metavariable::Binary(..) if done.contains_key(&ty) => done[&ty],
            Metavariable::Binary(connective, left, right) => {
                // A type that contains itself shows a blank there.
                done.insert(ty, (blank, true));
                let (left, right) = deep(|| (self.fill(left, blank, done), self.fill(right, blank, done)));
                let filled = (Type::binary(connective, left.0, right.0), left.1 || right.1);
                done.insert(ty, filled);
                filled
            }
            Metavariable::Open | Metavariable::Same(_) => (blank, true),
        }
    }

    #[inline]
    fn root(&mut self, mut ty: Partial) -> Partial {
        while let Metavariable::Same(next) = self.slots[ty.0] {
            if let skip @ Metavariable::Same(_) = self.slots[next.0] {
                self.overwrite(ty, skip);
            }
            ty = next;
        }
        ty
    }

    fn overwrite(&mut self, ty: Partial, slot: Metavariable) {
        let old = std::mem::replace(&mut self.slots[ty.0], slot);
        self.trail.push((ty, old));
    }

    fn add(&mut self, slot: Metavariable) -> Partial {
        self.slots.push(slot);
        Partial(self.slots.len() - 1)
    }
}
