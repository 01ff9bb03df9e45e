//! Upgrading and downgrading values (figure 14).

use super::tools::unk;
use crate::paper::calculus::build::{app, lam, map_pair, map_sum, match_tags, tagged, unit};
use crate::paper::calculus::{Helper, Precision, Source, Tag, Term, Type, Variant};
use crate::paper::clauses::{Head, by_clauses};

/// `downgrade[n,d] : UVal[n+d] → UVal[n]`.
pub fn downgrade(n: impl Into<Precision>, d: impl Into<Precision>, variant: Variant) -> Term<Source> {
    let (n, d, variant) = (n.into(), d.into(), variant.seen_by(Head::Downgrade));
    let ty = Type::function(Type::uval(n + d), Type::uval(n));
    by_clauses(Helper::Downgrade(n, d, variant), Some(ty), move || match n.below() {
        None => lam("v", Type::uval(d), |_| unk(0)),
        Some(n) => convert(n + d, n, downgrade(n, d, variant), upgrade(n, d, variant)),
    })
}

/// `upgrade[n,d] : UVal[n] → UVal[n+d]`.
pub fn upgrade(n: impl Into<Precision>, d: impl Into<Precision>, variant: Variant) -> Term<Source> {
    let (n, d, variant) = (n.into(), d.into(), variant.seen_by(Head::Upgrade));
    let ty = Type::function(Type::uval(n), Type::uval(n + d));
    by_clauses(Helper::Upgrade(n, d, variant), Some(ty), move || match n.below() {
        None => lam("x", Type::uval(0), |_| unk(d)),
        Some(n) => convert(n, n + d, upgrade(n, d, variant), downgrade(n, d, variant)),
    })
}

/// The inductive case of both, `UVal[from+1] → UVal[to+1]`, given the two ways one level down.
fn convert(from: Precision, to: Precision, forth: Term<Source>, back: Term<Source>) -> Term<Source> {
    let (forth, back) = (|| forth.clone(), || back.clone());
    lam("x", Type::uval(from.above()), |x| {
        let name = |tag| if tag == Tag::Unk { "_" } else { "y" };
        match_tags(x(), from, name, |tag, y| {
            let content = match tag {
                Tag::Unk => unit(),
                Tag::Unit | Tag::Bool => y(),
                Tag::Prod => map_pair(y, forth(), forth()),
                Tag::Sum => map_sum(y(), [from, to].map(|n| tag.content(n)), "x", forth(), forth()),
                // The paper gives upgrade's z the type UVal[n]; it has to be UVal[n+d].
                Tag::Fun => lam("z", Type::uval(to), |z| app(forth(), app(y(), app(back(), z())))),
            };
            tagged(tag, to, content)
        })
    })
}
