//! The compiler and the back-translation as they stand: the paper's, or with some clauses changed.

use std::num::NonZeroU32;
use std::sync::{LazyLock, PoisonError, RwLock};

use rustc_hash::{FxHashMap, FxHashSet};

use super::clause::Clause;
use super::family::Head;
use super::flaw::{Flaw, WrapperSite};
use crate::paper::calculus::{Helper, Label, Lang, Powers, Precision, Target, Term, Type, Variant};

struct Changes {
    flaw: Option<&'static Flaw>,
    flawed: Vec<&'static Clause>,
    /// The user's, which stand on top of those.
    own: Vec<&'static Clause>,
}

/// Variants are interned, as types are, so that each helper can say which it belongs to.
#[derive(Default)]
struct Registry {
    changes: Vec<&'static Changes>,
    variants: FxHashMap<(Option<&'static str>, Vec<usize>), Variant>,
}

static REGISTRY: LazyLock<RwLock<Registry>> = LazyLock::new(RwLock::default);

impl Variant {
    pub const PAPER: Variant = Variant { number: None, has_recursion: false, powers: Powers::NONE };

    fn new(flaw: Option<&'static Flaw>, flawed: &[&'static Clause], own: &[&'static Clause]) -> Variant {
        // The paper's own clause is a change only from a flaw's.
        let is_change = |clause: &&Clause| !clause.is_papers || flawed.iter().any(|old| clause.replaces(old));
        let own: &[&Clause] = &own.iter().copied().filter(is_change).collect::<Vec<_>>();
        if flaw.is_none() && own.is_empty() {
            return Variant::PAPER;
        }
        let addresses = own.iter().map(|clause| std::ptr::from_ref(*clause).addr()).collect();
        let Registry { changes, variants } = &mut *REGISTRY.write().unwrap_or_else(PoisonError::into_inner);
        *variants.entry((flaw.map(|flaw| flaw.name), addresses)).or_insert_with(|| {
            changes.push(Box::leak(Box::new(Changes { flaw, flawed: flawed.to_vec(), own: own.to_vec() })));
            let has_recursion = flawed.iter().chain(own).any(|clause| clause.body.may_have_recursion);
            let powers = own.iter().fold(Powers::NONE, |all, clause| all | clause.body.powers());
            Variant { number: NonZeroU32::new(changes.len() as u32), has_recursion, powers }
        })
    }

    fn changes(self) -> Option<&'static Changes> {
        let position = self.number?.get() as usize - 1;
        Some(REGISTRY.read().unwrap_or_else(PoisonError::into_inner).changes[position])
    }

    /// With another flaw, which comes with `clauses`. The user's own stay on top of those.
    pub fn with_flaw(self, flaw: Option<&'static Flaw>, clauses: &[&'static Clause]) -> Variant {
        Variant::new(flaw, clauses, self.own_clauses())
    }

    pub fn with_clause(self, clause: &'static Clause) -> Variant {
        let kept = self.own_clauses().iter().copied().filter(|old| !clause.replaces(old));
        Variant::new(self.flaw(), self.split().0, &kept.chain([clause]).collect::<Vec<_>>())
    }

    pub fn is_paper(self) -> bool {
        self.number.is_none()
    }

    pub fn is_changed(self) -> bool {
        self.number.is_some()
    }

    /// Whether the compiler calls a wrapper at `site`. A flaw whose clauses do nothing skips them, until one is the user's.
    pub fn wraps(self, site: WrapperSite) -> bool {
        let Some(Changes { flaw: Some(flaw), flawed, own }) = self.changes() else { return true };
        let is_overruled =
            !flawed.is_empty() && own.iter().any(|clause| clause.subject.head.language() == Lang::Target);
        is_overruled || !flaw.unwrapped.contains(&site)
    }

    pub fn flaw(self) -> Option<&'static Flaw> {
        self.changes()?.flaw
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
        self.clauses().find(|clause| clause.covers(helper))
    }

    /// The changed clause that defines `emulate[n](u)`, if there is one.
    pub fn emulation_of(self, n: Precision, u: &Term<Target>) -> Option<&'static Clause> {
        self.clauses().find(|clause| clause.emulates(n, u))
    }

    /// Whether a member of this family can come to a changed clause.
    pub fn changes_under(self, head: Head) -> bool {
        self.clauses().any(|clause| head.rests_on(clause.subject.head))
    }

    /// What a member of this family is named under. One that no change touches is the paper's own, so what is known
    /// of that holds of it. The wrappers and their mirrors always keep the variant, since a flaw may skip them.
    pub fn seen_by(self, head: Head) -> Variant {
        let is_crossing = matches!(head, Head::Protect | Head::Confine | Head::Inject | Head::Extract);
        if is_crossing || self.changes_under(head) { self } else { Variant::PAPER }
    }

    /// Whether `label`, if it were written now, would mean the same.
    pub fn has_named(self, label: &Label) -> bool {
        let head = if let Label::Helper(helper) = label { helper.head() } else { Some(Head::Emulate) };
        label.variant().zip(head).is_none_or(|(variant, head)| variant == self.seen_by(head))
    }

    /// Whether `inject` or `extract` at `ty` can come to a changed clause.
    pub fn changes_crossing_at(self, ty: Type) -> bool {
        let clauses: Vec<_> = self.clauses().filter(|clause| clause.subject.level.is_some()).collect();
        let (mut pending, mut seen) = (std::collections::VecDeque::from([ty]), FxHashSet::default());
        while let Some(ty) = pending.pop_front().filter(|_| !clauses.is_empty()).map(Type::structure) {
            if clauses.iter().any(|clause| clause.subject.matches(ty)) {
                return true;
            }
            pending.extend(ty.parts().filter(|_| seen.insert(ty)).into_iter().flat_map(|(_, a, b)| [a, b]));
        }
        false
    }

    fn split(self) -> (&'static [&'static Clause], &'static [&'static Clause]) {
        self.changes().map_or((&[], &[]), |changes| (&changes.flawed, &changes.own))
    }
}
