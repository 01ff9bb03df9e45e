//! The typing judgement of λτ (figure 4), with unification for what `inl` and `inr` leave open.

mod any_unit;
mod error;
mod rules;
mod unify;

pub use error::{Expectation, Problem, TypeError};

use self::error::error;
use self::rules::Checker;
use super::build::{ascribe, hole};
use super::{Binder, Kind, Source, Term, Type, deep};

#[derive(Clone, Copy)]
pub struct Typing {
    pub ty: Type,
    /// Whether a part of `ty` stayed open and became `Unit`.
    pub defaulted: bool,
    /// For a context, the type of its hole, with `_` for what any type would fill.
    pub hole: Option<Type>,
    /// `ty` with `_` for its open parts.
    pub sketch: Type,
    /// Whether the term is of λτμ only.
    pub has_recursion: bool,
}

/// One line of a derivation: `scope ⊢ term : ty`, a premise of the nearest shallower line above.
pub struct Judgement {
    pub depth: usize,
    pub scope: Vec<(Binder, Type)>,
    pub term: Term<Source>,
    pub ty: Type,
}

/// The type of a term or context whose free variables have the types `scope`, outermost first.
pub fn infer(term: &Term<Source>, scope: &[(Binder, Type)]) -> Result<Typing, Box<TypeError>> {
    let _span = tracing::debug_span!("check", nodes = term.size()).entered();
    let mut checker = Checker::new(scope);
    let ty = checker.infer(term)?;
    checker.finish()?;
    if !checker.unifier.is_finite() {
        return Err(locate_infinite_type(term, scope, checker.visited));
    }
    let (resolved, defaulted) = checker.unifier.resolve(ty);
    let sketch = if defaulted { checker.unifier.sketch(ty) } else { resolved };
    let hole = checker.hole.map(|hole| checker.unifier.sketch(hole));
    Ok(Typing { ty: resolved, defaulted, hole, sketch, has_recursion: term.has_recursion() })
}

/// The well-typed `term`, with the inferred type on each `fold` that had none.
pub fn with_fold_types(term: &Term<Source>, scope: &[(Binder, Type)]) -> Term<Source> {
    fn fill(term: &Term<Source>, next: &mut dyn FnMut() -> Option<Type>) -> Term<Source> {
        deep(|| match term.kind() {
            _ if !term.has_open_fold() => term.clone(),
            Kind::Fold((), None, content) => {
                Term::from(Kind::Fold((), next(), fill(content, next)), term.origin().clone())
            }
            // The checker meets a `let`'s bound term first.
            Kind::App(function, bound) if matches!(function.kind(), Kind::Lam(_, None, _)) => {
                let bound = fill(bound, next);
                Term::from(Kind::App(fill(function, next), bound), term.origin().clone())
            }
            _ => term.map(|child, _| fill(child, next)),
        })
    }
    let mut checker = Checker::new(scope);
    if checker.infer(term).and_then(|_| checker.finish()).is_err() {
        return term.clone();
    }
    let mut folds = checker.open_folds.into_iter();
    fill(term, &mut || checker.unifier.as_known(folds.next()?))
}

/// Whether the closed `term` can be given the type `ty`.
pub fn has_type(term: &Term<Source>, ty: Type) -> bool {
    infer(&ascribe(term.clone(), ty), &[]).is_ok()
}

/// Whether the closed `context` is well typed around a term of type `ty`.
pub fn takes(context: &Term<Source>, ty: Type) -> bool {
    infer(&context.plug(&ascribe(hole(), ty)), &[]).is_ok()
}

/// The first `lines` judgements, down to `depth`, of the derivation that `term` has type `ty`.
pub fn derive(
    term: &Term<Source>,
    scope: &[(Binder, Type)],
    ty: Type,
    depth: usize,
    lines: usize,
) -> Vec<Judgement> {
    let mut checker = Checker { lines_wanted: lines, depth_wanted: depth, ..Checker::new(scope) };
    let ty = checker.unifier.known(ty);
    if checker.check(term, ty, Expectation::Ascription).and_then(|_| checker.finish()).is_err() {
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

/// The type of each `inl` and `inr` of the closed `term` of type `ty`, innermost first, and a `let`'s
/// bound term before its body. The injections of an `in_…[n]` are left out.
pub fn injection_types(term: &Term<Source>, ty: Type) -> Option<Vec<Type>> {
    let mut checker = Checker { injections: Some(Vec::new()), ..Checker::default() };
    checker.infer(&ascribe(term.clone(), ty)).and_then(|_| checker.finish()).ok()?;
    Some(checker.injections?.into_iter().map(|sum| checker.unifier.resolve(sum).0).collect())
}

/// The type of `part`, and of the variables around it, as they are in the closed `whole` of type `ty`.
///
/// A part must never be typed alone: a `let` has no annotation, so only the whole decides its type.
/// `part` is known by its address, and must occur once.
pub fn type_in_whole(whole: &Term<Source>, ty: Type, part: &Term<Source>) -> Option<(Vec<Type>, Type)> {
    let mut checker = Checker { watched: Some(part.address()), ..Checker::default() };
    checker.infer(&ascribe(whole.clone(), ty)).and_then(|_| checker.finish()).ok()?;
    let line = checker.lines.pop()?;
    let mut resolve = |ty| checker.unifier.resolve(ty).0;
    Some((line.scope.iter().map(|(_, ty)| resolve(*ty)).collect(), resolve(line.ty)))
}

/// Bisects for the first subterm after which some type contains itself.
fn locate_infinite_type(term: &Term<Source>, scope: &[(Binder, Type)], subterms: usize) -> Box<TypeError> {
    let stop_after = |visits| {
        let mut checker = Checker { stop_after: visits, ..Checker::new(scope) };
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
