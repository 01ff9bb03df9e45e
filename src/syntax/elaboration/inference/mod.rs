//! Type inference, by unification. It is done once, here, and what it finds is written into the term.

#![deny(clippy::wildcard_enum_match_arm, reason = "a new form of term must not compile until it is handled")]

mod any_unit;
mod completion;
mod error;
mod rules;
mod unify;

pub use error::{Demand, Problem, TypeError};

use self::completion::{Gaps, as_printed};
use self::error::{Checking, error};
use self::rules::Checker;
use crate::paper::calculus::typing::Typing;
use crate::paper::calculus::{Binder, Source, Term, Type};
use crate::paper::dialect::Dialect;

/// A term that has a type, and all that was found on the way.
pub struct Inferred {
    pub typing: Typing,
    /// With every type in place. What nothing decides has become `Unit`.
    pub term: Term<Source>,
    /// With those left open, so that more text around it can still decide them.
    pub draft: Term<Source>,
    pub needs_any_unit: bool,
}

/// One line of a derivation: `scope ⊢ term : ty`, a premise of the nearest shallower line above.
pub struct Judgement {
    pub depth: usize,
    pub scope: Vec<(Binder, Type)>,
    pub term: Term<Source>,
    pub ty: Type,
}

/// The type of a term or context whose free variables are `scope`, outermost first.
pub fn infer(term: &Term<Source>, scope: &[Binder], dialect: Dialect) -> Checking<Inferred> {
    let _span =
        tracing::debug_span!(target: "uval::calculus::typing", "check", nodes = term.size()).entered();
    let mut checker = Checker::new(scope, dialect);
    let ty = checker.infer(term)?;
    checker.finish()?;
    if !checker.unifier.is_finite() {
        return Err(locate_infinite_type(term, scope, dialect, checker.visited));
    }
    let (resolved, defaulted) = checker.unifier.resolve(ty);
    let sketch = if defaulted { checker.unifier.sketch(ty) } else { resolved };
    let hole = checker.hole.map(|hole| checker.unifier.sketch(hole));
    let draft = if hole.is_some() { checker.completed(term, Gaps::Decided) } else { term.clone() };
    checker.settle_unreachable_unfolds()?;
    let term = checker.completed(term, Gaps::All);
    let ty = if defaulted { checker.unifier.resolve(ty).0 } else { resolved };
    Ok(Inferred {
        typing: Typing { ty, defaulted, hole, sketch, has_recursion: term.has_recursion() },
        term,
        draft,
        needs_any_unit: checker.needs_any_unit,
    })
}

/// Whether `term`, printed and entered again, would have the type `ty`.
pub fn reads_back_at(term: &Term<Source>, scope: &[Binder], ty: Type) -> bool {
    infer(&as_printed(term), scope, Dialect::PAPER).is_ok_and(|inferred| inferred.typing.ty == ty)
}

/// The first `lines` judgements, down to `depth`, of the derivation that `term` has type `ty`.
pub fn derive(
    term: &Term<Source>,
    scope: &[Binder],
    dialect: Dialect,
    ty: Type,
    depth: usize,
    lines: usize,
) -> Vec<Judgement> {
    let mut checker = Checker { lines_wanted: lines, depth_wanted: depth, ..Checker::new(scope, dialect) };
    let ty = checker.unifier.known(ty);
    if checker.check(term, ty, Demand::Ascription).and_then(|_| checker.finish()).is_err() {
        return Vec::new();
    }
    let mut resolve = |ty| checker.unifier.resolve(ty).0;
    let lines = checker.lines.into_iter().map(|line| Judgement {
        depth: line.depth,
        scope: line.scope.into_iter().map(|(binder, ty)| (binder, resolve(ty))).collect(),
        term: line.term,
        ty: resolve(line.ty),
    });
    lines.collect()
}

/// Bisects for the first subterm after which some type contains itself.
fn locate_infinite_type(
    term: &Term<Source>,
    scope: &[Binder],
    dialect: Dialect,
    subterms: usize,
) -> Box<TypeError> {
    let stop_after = |visits| {
        let mut checker = Checker { stop_after: visits, ..Checker::new(scope, dialect) };
        let error = checker.infer(term).err();
        (checker.unifier.is_finite(), error)
    };
    let (mut finite, mut infinite) = (0, subterms);
    while finite + 1 < infinite {
        let middle = finite.midpoint(infinite);
        *if stop_after(middle).0 { &mut finite } else { &mut infinite } = middle;
    }
    stop_after(infinite).1.unwrap_or_else(|| error(Problem::Infinite, term))
}
