//! Gives a value its `in_…[n]` back, which a run leaves as plain injections.

use super::tools::unk;
use crate::paper::calculus::build::{fold, inj, pair, tagged, untagged};
use crate::paper::calculus::{Kind, Source, Tag, Term, Type, View, deep};

/// The same value of type `ty`, with `in_…[n]` for the injections of its first `nodes` nodes.
pub fn with_tag_names(value: &Term<Source>, ty: Type, nodes: &mut usize) -> Term<Source> {
    if *nodes == 0 {
        return value.clone();
    }
    *nodes -= 1;
    deep(|| match (ty.uval_level(), value.kind(), ty.view()) {
        (Some(n), ..) => match (n.below(), untagged(value, Term::head)) {
            (None, _) | (_, Some((Tag::Unk, _))) => unk(n),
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
