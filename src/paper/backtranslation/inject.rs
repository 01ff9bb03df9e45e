//! Injecting λτ values into `UVal[n]`, and extracting them (figure 16).

use super::{case_tag, downgrade, omega, unk, upgrade};
use crate::paper::calculus::build::{app, fold, lam, map_pair, map_sum, tagged, unfold};
use crate::paper::calculus::{Cause, Helper, Instance, Precision, Source, Tag, Term, Type, Variant, View};

/// `extract[τ,n] : UVal[n] → τ`.
pub fn extract(ty: Type, n: impl Into<Precision>, variant: Variant) -> Term<Source> {
    let n = n.into();
    let u = Type::uval(n);
    by_clauses(Helper::Extract(ty, n, variant), Type::function(u, ty), move || {
        lam("x", u, |x| {
            let open = |tag, n| app(case_tag(tag, n), x());
            let (inject, extract) = (|ty, n| inject(ty, n, variant), |ty, n| extract(ty, n, variant));
            match (ty.view(), n.below()) {
                (View::Recursive(t), _) => fold(ty, app(extract(t, n), x())),
                (_, None) => omega(ty, Cause::ExtractAtZero),
                (View::Unit, Some(n)) => open(Tag::Unit, n),
                (View::Bool, Some(n)) => open(Tag::Bool, n),
                (View::Function(t1, t2), Some(n)) => {
                    lam("y", t1, |y| app(extract(t2, n), app(open(Tag::Fun, n), app(inject(t1, n), y()))))
                }
                (View::Product(t1, t2), Some(n)) => {
                    map_pair(&|| open(Tag::Prod, n), extract(t1, n), extract(t2, n))
                }
                (View::Sum(t1, t2), Some(n)) => {
                    map_sum(open(Tag::Sum, n), [Tag::Sum.content(n), ty], "y", extract(t1, n), extract(t2, n))
                }
            }
        })
    })
}

/// `inject[τ,n] : τ → UVal[n]`.
pub fn inject(ty: Type, n: impl Into<Precision>, variant: Variant) -> Term<Source> {
    let n = n.into();
    let u = Type::uval(n);
    by_clauses(Helper::Inject(ty, n, variant), Type::function(ty, u), move || {
        let (inject, extract) = (|ty, n| inject(ty, n, variant), |ty, n| extract(ty, n, variant));
        lam("x", ty, |x| match (ty.view(), n.below()) {
            (View::Recursive(t), _) => app(inject(t, n), unfold(x())),
            (_, None) => omega(u, Cause::InjectAtZero),
            (View::Unit, Some(n)) => tagged(Tag::Unit, n, x()),
            (View::Bool, Some(n)) => tagged(Tag::Bool, n, x()),
            // The paper calls both binders x.
            (View::Function(t1, t2), Some(n)) => tagged(
                Tag::Fun,
                n,
                lam("z", Type::uval(n), |z| app(inject(t2, n), app(x(), app(extract(t1, n), z())))),
            ),
            (View::Product(t1, t2), Some(n)) => {
                tagged(Tag::Prod, n, map_pair(x, inject(t1, n), inject(t2, n)))
            }
            (View::Sum(t1, t2), Some(n)) => tagged(
                Tag::Sum,
                n,
                map_sum(x(), [ty, Tag::Sum.content(n)], "y", inject(t1, n), inject(t2, n)),
            ),
        })
    })
}

/// A helper that the user's clause defines, if there is one, and otherwise the paper's.
fn by_clauses(helper: Helper, ty: Type, papers: impl FnOnce() -> Term<Source> + 'static) -> Term<Source> {
    Term::helper(helper, Some(ty), move || Instance::of(helper, typed_helper).unwrap_or_else(papers))
}

/// Any of λτ's helpers.
pub fn typed_helper(helper: Helper) -> Term<Source> {
    match helper {
        Helper::Omega(ty, cause) => omega(ty, cause),
        Helper::Unk(n) => unk(n),
        Helper::Case(tag, n) => case_tag(tag, n),
        Helper::Upgrade(n, d) => upgrade(n, d),
        Helper::Downgrade(n, d) => downgrade(n, d),
        Helper::Inject(ty, n, variant) => inject(ty, n, variant),
        Helper::Extract(ty, n, variant) => extract(ty, n, variant),
        Helper::Z { .. } | Helper::Wrapper(..) => unreachable!("these are λu's"),
    }
}
