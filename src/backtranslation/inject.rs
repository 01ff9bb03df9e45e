//! Injecting λτ values into `UVal[n]`, and extracting them (figure 16).

use super::{case_tag, omega};
use crate::calculus::build::{app, case, fold, inj, lam, map_pair, map_sum, tagged, unfold};
use crate::calculus::{Cause, Flaw, Helper, Precision, Side, Source, Tag, Term, Type, View};

/// `extract[τ,n] : UVal[n] → τ`.
pub fn extract(ty: Type, n: impl Into<Precision>, flaw: Option<Flaw>) -> Term<Source> {
    let n = n.into();
    let u = Type::uval(n);
    Term::helper(Helper::Extract(ty, n, flaw), Some(Type::function(u, ty)), move || {
        if let Some(t) = ty.content() {
            return lam("x", u, |x| fold(ty, app(extract(t, n, flaw), x())));
        }
        let Some(n) = n.below() else { return lam("x", u, |_| omega(ty, Cause::ExtractAtZero)) };
        let (inject, extract) = (|ty| inject(ty, n, flaw), |ty| extract(ty, n, flaw));
        lam("x", u, |x| {
            let open = |tag| app(case_tag(tag, n), x());
            match ty.view() {
                View::Unit => open(Tag::Unit),
                View::Bool => open(Tag::Bool),
                View::Function(t1, t2) => {
                    lam("y", t1, |y| app(extract(t2), app(open(Tag::Fun), app(inject(t1), y()))))
                }
                View::Product(t1, t2) => map_pair(&|| open(Tag::Prod), extract(t1), extract(t2)),
                View::Sum(t1, t2) => map_sum(open(Tag::Sum), "y", extract(t1), extract(t2)),
                View::Recursive(_) => unreachable!("a mu costs no level"),
            }
        })
    })
}

/// `inject[τ,n] : τ → UVal[n]`.
pub fn inject(ty: Type, n: impl Into<Precision>, flaw: Option<Flaw>) -> Term<Source> {
    let n = n.into();
    let u = Type::uval(n);
    Term::helper(Helper::Inject(ty, n, flaw), Some(Type::function(ty, u)), move || {
        if let Some(t) = ty.content() {
            return lam("x", ty, |x| app(inject(t, n, flaw), unfold(x())));
        }
        let Some(n) = n.below() else { return lam("x", ty, |_| omega(u, Cause::InjectAtZero)) };
        let (inject, extract) = (|ty| inject(ty, n, flaw), |ty| extract(ty, n, flaw));
        lam("x", ty, |x| match ty.view() {
            View::Unit => tagged(Tag::Unit, n, x()),
            View::Bool => tagged(Tag::Bool, n, x()),
            // The paper calls both binders x.
            View::Function(t1, t2) => tagged(
                Tag::Fun,
                n,
                lam("z", Type::uval(n), |z| app(inject(t2), app(x(), app(extract(t1), z())))),
            ),
            View::Product(t1, t2) => tagged(Tag::Prod, n, map_pair(x, inject(t1), inject(t2))),
            View::Sum(t1, t2) if flaw == Some(Flaw::MisprintedInject) => {
                let right = |ty, y| inj(Side::Right, app(inject(ty), y));
                tagged(Tag::Sum, n, case(x(), "y", |y| right(t1, y()), |y| right(t2, y())))
            }
            View::Sum(t1, t2) => tagged(Tag::Sum, n, map_sum(x(), "y", inject(t1), inject(t2))),
            View::Recursive(_) => unreachable!("a mu costs no level"),
        })
    })
}
