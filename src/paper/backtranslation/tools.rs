//! The basic tools for working with `UVal[n]` (figure 11).

use crate::paper::calculus::build::{Variable, app, fix, lam, match_tags, tagged, unit};
use crate::paper::calculus::{Cause, Helper, Precision, Source, Tag, Term, Type, Variant};
use crate::paper::clauses::{Head, by_clauses};

/// `omega[τ] = fix[Unit → τ] (λx: Unit → τ. x) unit`.
pub fn omega(ty: Type, cause: Cause) -> Term<Source> {
    Term::helper(Helper::Omega(ty, cause), Some(ty), move || {
        let delayed = Type::function(Type::unit(), ty);
        app(fix(delayed, lam("x", delayed, |x| x())), unit())
    })
}

/// `unk[0] = unit` and `unk[n+1] = in_unk[n]`.
pub fn unk(n: impl Into<Precision>) -> Term<Source> {
    let n = n.into();
    Term::helper(Helper::Unk(n), Some(Type::uval(n)), move || match n.below() {
        None => unit(),
        Some(n) => tagged(Tag::Unk, n, unit()),
    })
}

/// `case_…[n]`: what the tag holds, or `omega` on any other tag.
pub fn case_tag(wanted: Tag, n: Precision, variant: Variant) -> Term<Source> {
    let (whole, content) = (Type::uval(n.above()), wanted.content(n));
    let helper = Helper::Case(wanted, n, variant.seen_by(Head::Case(wanted)));
    by_clauses(helper, Some(Type::function(whole, content)), move || {
        let only = |x: Variable<Source>, result: Type, arm: &dyn Fn(Term<Source>) -> Term<Source>| {
            let variable = if wanted == Tag::Fun { "z" } else { "x" };
            let name = |found| if found == wanted { variable } else { "_" };
            match_tags(x(), n, name, |found, z| match found == wanted {
                true => arm(z()),
                false => omega(result, Cause::Mismatch { wanted, found }),
            })
        };
        let u = Type::uval(n);
        match wanted {
            Tag::Fun => lam("x", whole, |x| lam("y", u, |y| only(x, u, &|z| app(z, y())))),
            Tag::Unk | Tag::Unit | Tag::Bool | Tag::Prod | Tag::Sum => {
                lam("x", whole, |x| only(x, content, &|z| z))
            }
        }
    })
}
