//! How large an emulation becomes, where a changed clause repeats a part or moves it under a binder.

use rustc_hash::FxHashSet;

use crate::paper::calculus::{Label, Precision, Target, Term, Variant, deep};
use crate::paper::clauses::Head;

/// The nodes that emulating one term may copy.
const MOST_COPIED: usize = 5_000_000;

pub fn is_too_large_to_emulate(u: &Term<Target>, variant: Variant) -> bool {
    let mut growth = Growth { variant, copied: 0, seen: FxHashSet::default() };
    if variant.clauses().any(|clause| clause.subject.head == Head::Emulate) {
        growth.size(u);
    }
    growth.copied > MOST_COPIED
}

struct Growth {
    variant: Variant,
    copied: usize,
    seen: FxHashSet<usize>,
}

impl Growth {
    /// Of the emulation, in which each closed part is one name.
    fn size(&mut self, u: &Term<Target>) -> usize {
        if self.copied > MOST_COPIED || u.is_closed() && !self.seen.insert(u.address()) {
            return 1;
        }
        if let Some(named) = u.named() {
            // The paper's helpers have no end, and each layer is small.
            if matches!(named.label_unerased(), Label::Def(_)) {
                deep(|| self.size(named.unfold()));
            }
            return 1;
        }
        let changed = self.variant.emulation_of(Precision::N, u).map(|clause| &clause.body);
        let mut size = changed.map_or(1, |body| body.size());
        for (position, (part, _)) in u.children().enumerate() {
            size += changed.map_or(1, |body| body.uses(Some(position))) * deep(|| self.size(part));
        }
        self.copied += changed.map_or(0, |_| size);
        if u.is_closed() || self.copied > MOST_COPIED { 1 } else { size }
    }
}
