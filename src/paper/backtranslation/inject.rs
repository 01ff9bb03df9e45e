//! Injecting λτ values into `UVal[n]`, and extracting them (figure 16).

use super::tools::{case_tag, omega};
use crate::paper::calculus::build::{app, fold, lam, map_pair, map_sum, tagged, unfold};
use crate::paper::calculus::{Cause, Helper, Precision, Source, Tag, Term, Type, Variant, View};
use crate::paper::clauses::by_clauses;

/// `extract[τ,n] : UVal[n] → τ`.
pub fn extract(ty: Type, n: impl Into<Precision>, variant: Variant) -> Term<Source> {
    let n = n.into();
    let u = Type::uval(n);
    by_clauses(Helper::Extract(ty, n, variant), Some(Type::function(u, ty)), move || {
        lam("x", u, |x| {
            let open = |tag, n| app(case_tag(tag, n, variant), x());
            let (inject, extract) = (|ty, n| inject(ty, n, variant), |ty, n| extract(ty, n, variant));
            match (ty.view(), n.below()) {
                (View::Recursive(t), _) => fold(ty, app(extract(t, n), x())),
                (_, None) | (View::Unknown, _) => omega(ty, Cause::ExtractAtZero),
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
    by_clauses(Helper::Inject(ty, n, variant), Some(Type::function(ty, u)), move || {
        let (inject, extract) = (|ty, n| inject(ty, n, variant), |ty, n| extract(ty, n, variant));
        lam("x", ty, |x| match (ty.view(), n.below()) {
            (View::Recursive(t), _) => app(inject(t, n), unfold(x())),
            (_, None) | (View::Unknown, _) => omega(u, Cause::InjectAtZero),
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
