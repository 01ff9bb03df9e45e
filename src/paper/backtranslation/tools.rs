//! The basic tools for working with `UVal[n]` (figure 11).

use crate::paper::calculus::build::{
    Variable, app, fix, fold, inj, lam, match_tags, pair, tagged, unit, untagged,
};
use crate::paper::calculus::{Cause, Helper, Kind, Level, Precision, Source, Tag, Term, Type, View, deep};

/// `omega[τ] = fix[Unit → τ] (λx: Unit → τ. x) unit`.
pub fn omega(ty: Type, cause: Cause) -> Term<Source> {
    Term::helper(Helper::Omega(ty, cause), Some(ty), move || {
        let delayed = Type::function(Type::unit(), ty);
        app(fix(delayed, lam("x", delayed, |x| x())), unit())
    })
}

/// `unk[0] = unit` and `unk[n+1] = in_unk[n]`.
pub fn unk(n: Level) -> Term<Source> {
    Term::helper(Helper::Unk(n), Some(Type::uval(n)), move || match n {
        0 => unit(),
        _ => tagged(Tag::Unk, n - 1, unit()),
    })
}

/// `case_…[n]`: what the tag holds, or `omega` on any other tag.
pub fn case_tag(wanted: Tag, n: Precision) -> Term<Source> {
    let (whole, content) = (Type::uval(n.above()), wanted.content(n));
    Term::helper(Helper::Case(wanted, n), Some(Type::function(whole, content)), move || {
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
            _ => lam("x", whole, |x| only(x, content, &|z| z)),
        }
    })
}

/// The same value of type `ty`, with `in_…[n]` for the injections of its first `nodes` nodes.
pub fn with_tag_names(value: &Term<Source>, ty: Type, nodes: &mut usize) -> Term<Source> {
    if *nodes == 0 {
        return value.clone();
    }
    *nodes -= 1;
    deep(|| match (ty.uval_level(), value.kind(), ty.view()) {
        (Some(n), ..) => match (n.below(), untagged(value, Term::head)) {
            (None, _) | (_, Some((Tag::Unk, _))) => unk(n.depth()),
            (Some(n), Some((tag, content))) => tagged(tag, n, with_tag_names(content, tag.content(n), nodes)),
            _ => value.clone(),
        },
        (_, Kind::Fold((), Some(written), a), View::Recursive(t)) => {
            fold(*written, with_tag_names(a, t, nodes))
        }
        (_, Kind::Pair(a, b), View::Product(t1, t2)) => {
            pair(with_tag_names(a, t1, nodes), with_tag_names(b, t2, nodes))
        }
        (_, Kind::Inj(side, _, a), View::Sum(t1, t2)) => {
            inj(*side, ty, with_tag_names(a, side.pick(t1, t2), nodes))
        }
        _ => value.clone(),
    })
}
