//! Whether a clause is the paper's own, retyped.
//!
//! A wrong "yes" would let theorem 6.2 be cited for another compiler. So the two are compared node for node,
//! and nothing is reduced.

use super::template::{Stencil, Template};
use crate::paper::calculus::{Language, Term, deep};

impl Template {
    /// Whether this is how `papers` is defined. That is a name of the paper's at this clause's own pattern and
    /// level, so both have the same type variables.
    pub fn defines<L: Language>(&self, papers: &Term<L>) -> bool {
        papers.named().and_then(|name| Template::of(name.unfold()).ok()).is_some_and(|it| self.same_as(&it))
    }

    fn same_as(&self, other: &Template) -> bool {
        self.node.same_as(other.node)
            && self.scope_of == other.scope_of
            && self.children.iter().zip(&other.children).all(|(a, b)| deep(|| a.same_as(b)))
    }
}

impl Stencil {
    /// Nodes that are the same have as many children.
    pub(super) fn same_as(self, other: Stencil) -> bool {
        use Stencil as S;
        match (self, other) {
            (S::Unit, S::Unit)
            | (S::App, S::App)
            | (S::Pair, S::Pair)
            | (S::If, S::If)
            | (S::Seq, S::Seq)
            | (S::Wrong, S::Wrong) => true,
            (S::Part(a), S::Part(b)) => a.position == b.position,
            (S::Bool(a), S::Bool(b)) => a == b,
            (S::Var(a), S::Var(b)) => a.0 == b.0,
            (S::Lam(x), S::Lam(y)) => x.ty == y.ty,
            (S::Proj(a), S::Proj(b)) => a == b,
            (S::Inj(a, s), S::Inj(b, t)) => (a, s) == (b, t),
            (S::Tagged(a, m), S::Tagged(b, n)) => (a, m) == (b, n),
            (S::Case(xs), S::Case(ys)) => xs.map(|x| x.ty) == ys.map(|y| y.ty),
            // Both follow the variant in which the clause is used, which a captured helper does not.
            (S::Helper(a), S::Helper(b)) => (a.family(), a.parameters()) == (b.family(), b.parameters()),
            // The paper's clauses have no other form.
            _ => false,
        }
    }
}
