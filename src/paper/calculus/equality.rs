//! Whether two terms are the same, up to the names of binders and the unfolding of names.

use rustc_hash::FxHashSet;

use super::{Kind, Label, Language, Term};

/// Two huge helpers can agree for a billion layers, so a comparison gives up after this many.
const UNFOLDINGS: usize = 50_000;

impl<L: Language> Term<L> {
    /// `true` is certain. `false` may also mean that the names were too deep to compare.
    pub fn same_as(&self, other: &Term<L>) -> bool {
        let mut compared = FxHashSet::default();
        let mut unfoldings = 0..UNFOLDINGS;
        let mut pending = vec![(self, other)];
        while let Some((a, b)) = pending.pop() {
            let is_known = a.address() == b.address()
                || same_name(a, b)
                || (a.size() > 8 || a.named().is_some()) && !compared.insert((a.address(), b.address()));
            match (a.kind(), b.kind()) {
                _ if is_known => {}
                (Kind::Name(_), _) | (_, Kind::Name(_)) if unfoldings.next().is_none() => return false,
                (Kind::Name(a), Kind::Name(b)) => pending.push((a.unfold(), b.unfold())),
                (Kind::Name(a), _) => pending.push((a.unfold(), b)),
                (_, Kind::Name(b)) => pending.push((a, b.unfold())),
                _ if !a.same_root_as(b) => return false,
                _ => pending.extend(a.children().zip(b.children()).map(|((a, _), (b, _))| (a, b))),
            }
        }
        true
    }

    /// Whether the outermost nodes agree, leaving aside their children and the types that are not printed.
    pub fn same_root_as(&self, other: &Term<L>) -> bool {
        match (self.kind(), other.kind()) {
            (Kind::Lam(x, _), Kind::Lam(y, _)) => {
                x.annotation().zip(y.annotation()).is_none_or(|(x, y)| x == y)
            }
            (Kind::Fold(_, Some(x), _), Kind::Fold(_, Some(y), _)) => x == y,
            (x, y) => x.fingerprint() == y.fingerprint(),
        }
    }
}

pub(super) fn same_name<L: Language>(a: &Term<L>, b: &Term<L>) -> bool {
    let (Some(a), Some(b)) = (a.named(), b.named()) else { return false };
    match (&a.label, &b.label) {
        (Label::Helper(a), Label::Helper(b)) => {
            (a.family(), a.parameters(), a.variant()) == (b.family(), b.parameters(), b.variant())
        }
        (Label::Erase(a), Label::Erase(b)) => same_name(a, b),
        _ => std::rc::Rc::ptr_eq(a, b),
    }
}
