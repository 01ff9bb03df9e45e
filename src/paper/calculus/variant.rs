//! The compiler and the back-translation as they stand: the paper's, or with some clauses changed.

use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Clause, Flaw, Helper, Lang, Type};

/// Interned, as a type is, so that each helper can say which variant it belongs to.
#[derive(Clone, Copy, Default)]
pub struct Variant(Option<&'static Changes>);

struct Changes {
    flaw: Option<Flaw>,
    /// The flaw's first, and then the user's.
    clauses: Vec<&'static Clause>,
    flawed_clauses: usize,
}

type Key = (Option<Flaw>, Vec<usize>);

static VARIANTS: LazyLock<Mutex<FxHashMap<Key, Variant>>> = LazyLock::new(Mutex::default);

impl Variant {
    pub const PAPER: Variant = Variant(None);

    fn new(flaw: Option<Flaw>, flawed: &[&'static Clause], own: &[&'static Clause]) -> Variant {
        if flaw.is_none() && own.is_empty() {
            return Variant::PAPER;
        }
        let clauses = [flawed, own].concat();
        let key = (flaw, clauses.iter().map(|clause| std::ptr::from_ref(*clause).addr()).collect());
        let changes = Changes { flaw, clauses, flawed_clauses: flawed.len() };
        let mut variants = VARIANTS.lock().unwrap_or_else(PoisonError::into_inner);
        *variants.entry(key).or_insert_with(|| Variant(Some(Box::leak(Box::new(changes)))))
    }

    /// With another flaw, which comes with `clauses`. The user's own stay on top of those.
    pub fn with_flaw(self, flaw: Option<Flaw>, clauses: &[&'static Clause]) -> Variant {
        Variant::new(flaw, clauses, self.own_clauses())
    }

    pub fn with_clause(self, clause: &'static Clause) -> Variant {
        let kept = self.own_clauses().iter().copied().filter(|old| !clause.replaces(old));
        Variant::new(self.flaw(), self.split().0, &kept.chain([clause]).collect::<Vec<_>>())
    }

    pub fn is_paper(self) -> bool {
        self.0.is_none()
    }

    pub fn is_changed(self) -> bool {
        self.0.is_some()
    }

    pub fn flaw(self) -> Option<Flaw> {
        self.0?.flaw
    }

    /// Whether `compile` calls no wrapper. It calls them again once one of them is the user's.
    pub fn only_erases(self) -> bool {
        self.flaw() == Some(Flaw::NoWrappers)
            && self.own_clauses().iter().all(|clause| clause.head.language() == Lang::Source)
    }

    pub fn own_clauses(self) -> &'static [&'static Clause] {
        self.split().1
    }

    /// The clauses that are in force in place of the paper's.
    pub fn clauses(self) -> impl Iterator<Item = &'static Clause> {
        let (flawed, own) = self.split();
        flawed.iter().filter(|old| !own.iter().any(|new| new.replaces(old))).chain(own).copied()
    }

    /// The changed clause that defines `helper`, if there is one.
    pub fn clause_for(self, helper: Helper) -> Option<&'static Clause> {
        let (head, ty, n) = self.0.and(helper.call())?;
        self.clauses().find(|clause| clause.covers(head, ty, n))
    }

    /// Whether `inject` or `extract` at `ty` can come to a changed clause.
    pub fn changes_crossing_at(self, ty: Type) -> bool {
        let clauses: Vec<_> = self.clauses().filter(|clause| clause.level.is_some()).collect();
        let (mut pending, mut seen) = (std::collections::VecDeque::from([ty]), FxHashSet::default());
        while let Some(ty) = pending.pop_front().filter(|_| !clauses.is_empty()).map(Type::structure) {
            if clauses.iter().any(|clause| clause.matches(ty)) {
                return true;
            }
            pending.extend(ty.parts().filter(|_| seen.insert(ty)).into_iter().flat_map(|(_, a, b)| [a, b]));
        }
        false
    }

    fn split(self) -> (&'static [&'static Clause], &'static [&'static Clause]) {
        self.0.map_or((&[], &[]), |changes| changes.clauses.split_at(changes.flawed_clauses))
    }

    fn address(self) -> usize {
        self.0.map_or(0, |changes| std::ptr::from_ref(changes).addr())
    }
}

impl PartialEq for Variant {
    fn eq(&self, other: &Self) -> bool {
        self.address() == other.address()
    }
}

impl Eq for Variant {}

impl Hash for Variant {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address().hash(state);
    }
}
