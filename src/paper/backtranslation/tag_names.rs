//! Gives a term its `in_…[n]` back, which a run leaves as plain injections.

use super::tools::unk;
use crate::paper::calculus::build::{fold, inj, pair, tagged, untagged};
use crate::paper::calculus::{Injection, Kind, Source, Tag, Term, Type, View, deep};

/// The same term of type `ty`, with `in_…[n]` for the injections among its first `nodes` nodes of data, and as many of code.
pub fn with_tag_names(term: &Term<Source>, ty: Type, nodes: &mut usize) -> Term<Source> {
    let mut tagger = Tagger { data: *nodes, code: *nodes };
    let tagged = tagger.data(term, ty);
    *nodes = tagger.data;
    tagged
}

/// The same for the parts of a term that has no type by itself, such as a context.
pub fn with_inner_tag_names(term: &Term<Source>, nodes: usize) -> Term<Source> {
    Tagger { data: nodes, code: nodes }.parts(term)
}

/// The nodes that are left to visit. A long function does not take those of the data beside it.
struct Tagger {
    data: usize,
    code: usize,
}

impl Tagger {
    /// Follows the type, which alone tells `unk[0]` from `unit`.
    fn data(&mut self, term: &Term<Source>, ty: Type) -> Term<Source> {
        let Some(left) = self.data.checked_sub(1) else { return term.clone() };
        self.data = left;
        deep(|| match (ty.uval_level(), term.kind(), ty.view()) {
            (Some(n), ..) => match (n.below(), untagged(term, Term::head)) {
                (None, _) | (_, Some((Tag::Unk, _))) if term.is_value() => unk(n),
                (Some(n), Some((tag, content))) if tag != Tag::Unk => {
                    tagged(tag, n, self.data(content, tag.content(n)))
                }
                _ => self.parts(term),
            },
            (_, Kind::Fold((), Some(written), a), View::Recursive(t)) => fold(*written, self.data(a, t)),
            (_, Kind::Pair(a, b), View::Product(t1, t2)) => pair(self.data(a, t1), self.data(b, t2)),
            (_, Kind::Inj(side, _, a), View::Sum(t1, t2)) => inj(*side, ty, self.data(a, side.pick(t1, t2))),
            _ => self.parts(term),
        })
    }

    /// Looks inside code for the injections that carry a UVal as their type.
    fn parts(&mut self, term: &Term<Source>) -> Term<Source> {
        let Some(left) = self.code.checked_sub(1) else { return term.clone() };
        self.code = left;
        term.map(|part, _| {
            if let Kind::Inj(_, Injection { ty: Some(ty), tag_level: None }, _) | Kind::Fold((), Some(ty), _) = part.kind()
                && ty.uval_level().is_some()
            {
                self.data(part, *ty)
            } else {
                deep(|| self.parts(part))
            }
        })
    }
}
