//! Whether the changed clauses unfold to a finite term, at every type and level.
//!
//! Each is unfolded with its variables left open. It may stop at a smaller type, or at one that is no
//! larger and a level lower; a helper that takes no type counts as one at `Unit`. If all of them get there, induction on the type and the level does the rest.

use rustc_hash::FxHashSet;

use super::clause::{Clause, Subject};
use super::family::Head;
use crate::paper::calculus::{
    Label, Language, Precision, Source, Spelling, Target, Term, Type, Variant, deep,
};

/// How many helpers one clause may go through.
const MOST_HELPERS: usize = 500;

/// A clause that cannot be shown to stop unfolding.
pub fn endless_clause(variant: Variant) -> Option<&'static Clause> {
    // An emulation goes by the parts of its term, and no helper leads back to one.
    variant.clauses().filter(|clause| clause.subject.head != Head::Emulate).find(|clause| {
        let (subject, exact) = (&clause.subject, clause.serves_exact.then_some(Precision::Exact));
        let walk = || Walk { subject, variant, open: Vec::new(), done: FxHashSet::default() };
        !match subject.level {
            Some(n) => {
                exact.into_iter().chain([n]).all(|n| walk().ends(&subject.name_at::<Source>(n, variant)))
            }
            None => walk().ends(&subject.name::<Target>(variant)),
        }
    })
}

type Unfolding = (&'static str, (Option<Type>, [Option<Precision>; 2]));

struct Walk {
    subject: &'static Subject,
    variant: Variant,
    open: Vec<Unfolding>,
    done: FxHashSet<Unfolding>,
}

impl Walk {
    fn ends<L: Language>(&mut self, term: &Term<L>) -> bool {
        let Some(named) = term.named() else {
            return term.children().all(|(child, _)| deep(|| self.ends(child)));
        };
        let Label::Helper(helper) = named.label else { return true };
        let is_changed =
            |head: &Head| helper.variant() == Some(self.variant) && self.variant.changes_under(*head);
        let Some(head) = helper.head().filter(is_changed) else { return true };
        let call @ (_, (ty, [n, _])) = (helper.family(), helper.parameters());
        let spelling = ty.map(Type::spelling);
        if self.done.contains(&call) || matches!(spelling, Some(Spelling::Variable(_))) {
            return true;
        }
        // `case_…[n]` is about `UVal[n+1]`, and has one clause for all levels.
        let inductive = n.filter(|_| !matches!(head, Head::Case(_)));
        if inductive == Some(Precision::N) {
            return ty.is_none_or(|ty| self.is_no_larger(ty));
        }
        // `UVal[n]` is as large as n is, so no argument by size covers it.
        let is_unbounded = matches!(spelling, Some(Spelling::UVal(Precision::Open { .. })))
            || inductive.is_some_and(Precision::is_unknown);
        // With no case for 0, a tool that comes back to itself does so at every level.
        let is_circle = self
            .open
            .iter()
            .any(|(family, (at, [m, _]))| (*family, *at) == (call.0, ty) && (*m == n || inductive.is_none()));
        if is_unbounded || is_circle || self.open.len() + self.done.len() > MOST_HELPERS {
            return false;
        }
        self.open.push(call);
        let ends = deep(|| self.ends(named.unfold()));
        self.done.extend(self.open.pop());
        ends
    }

    /// Than the pattern, whatever its variables stand for.
    fn is_no_larger(&self, ty: Type) -> bool {
        let is_leaf = |ty: Type| {
            matches!(ty.spelling(), Spelling::Variable(_)) || ty == Type::unit() || ty == Type::bool()
        };
        let has_two_leaves = |(_, a, b)| is_leaf(a) && is_leaf(b) && (a != b || !a.is_generic());
        is_leaf(ty)
            || self.subject.ty().and_then(Type::parts).is_some() && ty.parts().is_some_and(has_two_leaves)
    }
}
