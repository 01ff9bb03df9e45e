//! Whether the changed clauses unfold to a finite term, at every type and level.
//!
//! Each is unfolded with its variables left open. It may stop at a smaller type, or at one that is no
//! larger and a level lower. If all of them get there, induction on the type and the level does the rest.

use rustc_hash::FxHashSet;

use super::clause::Clause;
use super::instance::Helpers;
use crate::paper::calculus::{
    Helper, Label, Language, Precision, Source, Spelling, Target, Term, Type, Variant, deep,
};

/// How many helpers one clause may go through.
const MOST_HELPERS: usize = 500;

/// A clause that cannot be shown to stop unfolding.
pub fn endless_clause(variant: Variant) -> Option<&'static Clause> {
    variant.clauses().find(|clause| {
        let exact = clause.serves_exact.then(|| clause.head.at(clause.pattern, Precision::Exact, variant));
        [Some(clause.helper(variant)), exact].into_iter().flatten().any(|helper| {
            let mut walk = Walk { clause, variant, open: Vec::new(), done: FxHashSet::default() };
            !if clause.level.is_some() {
                walk.ends(&Source::named(helper))
            } else {
                walk.ends(&Target::named(helper))
            }
        })
    })
}

type Unfolding = (u8, Type, Option<Precision>);

struct Walk {
    clause: &'static Clause,
    variant: Variant,
    open: Vec<Unfolding>,
    done: FxHashSet<Unfolding>,
}

impl Walk {
    fn ends<L: Language>(&mut self, term: &Term<L>) -> bool {
        let Some(named) = term.named() else {
            return term.children().all(|(child, _)| deep(|| self.ends(child)));
        };
        let call = |helper: &Helper| helper.call().filter(|_| helper.variant() == Some(self.variant));
        let Some((head, ty, n)) =
            (if let Label::Helper(helper) = &named.label { call(helper) } else { None })
        else {
            return true;
        };
        let call = (head as u8, ty, n);
        if self.done.contains(&call) || matches!(ty.spelling(), Spelling::Variable(_)) {
            return true;
        }
        if n == Some(Precision::N) {
            return self.is_no_larger(ty);
        }
        // `UVal[n]` is as large as n is, so no argument by size covers it.
        let is_unbounded = matches!(ty.spelling(), Spelling::UVal(Precision::Open { .. }))
            || n.is_some_and(Precision::is_unknown);
        if is_unbounded || self.open.contains(&call) || self.open.len() + self.done.len() > MOST_HELPERS {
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
        is_leaf(ty) || self.clause.pattern.parts().is_some() && ty.parts().is_some_and(has_two_leaves)
    }
}
