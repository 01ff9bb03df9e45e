//! Writes what inference has found into the term.

use super::error::{Checking, Problem, error};
use super::rules::{Checker, Rolling};
use super::unify::{Partial, Resolved};
use crate::paper::calculus::{Injection, Kind, Source, Term, Type, deep};

/// Which missing types to fill in.
#[derive(Clone, Copy, PartialEq)]
pub enum Gaps {
    All,
    /// Those with no open part.
    Decided,
}

impl Checker {
    /// The type that is `written` at `position` in the node `term`, or else a new one, for its gap.
    pub(super) fn written_or_gap(
        &mut self,
        written: Option<Type>,
        term: &Term<Source>,
        position: usize,
    ) -> Partial {
        match written {
            Some(ty) => self.unifier.known(ty),
            None => *self.gaps.entry((term.address(), position)).or_insert_with(|| self.unifier.open()),
        }
    }

    pub(super) fn completed(&mut self, term: &Term<Source>, gaps: Gaps) -> Term<Source> {
        self.filled(term, gaps, &mut Resolved::default())
    }

    fn filled(&mut self, term: &Term<Source>, gaps: Gaps, resolved: &mut Resolved) -> Term<Source> {
        if !term.has_gap() {
            return term.clone();
        }
        let mut kind = term.map(|child, _| deep(|| self.filled(child, gaps, resolved))).kind().clone();
        let is_fold = matches!(kind, Kind::Fold(..));
        for (position, slot) in slots(&mut kind).into_iter().flatten().enumerate() {
            let Some(gap) = self.gaps.get(&(term.address(), position)) else { continue };
            let (ty, defaulted) = self.unifier.fill(*gap, Type::unit(), resolved);
            // In a context, the term in the hole may be all that says which `mu` a `fold` is at.
            *slot = Some(ty).filter(|_| !defaulted || gaps == Gaps::All && !is_fold);
        }
        Term::from(kind, term.origin().clone())
    }

    /// An `unfold` at a type that nothing decides is never reached, since no value has that type.
    /// It is given the `mu` that unrolls to what is made of it.
    pub(super) fn settle_unreachable_unfolds(&mut self) -> Checking<()> {
        let Some(first) = self.postponed.first().map(|rolling| rolling.term.clone()) else { return Ok(()) };
        // Only a context can have an open `fold` left, and there the term in the hole is to decide.
        let is_unfold = |rolling: &Rolling| matches!(rolling.term.kind(), Kind::Unfold(..));
        let rollings: Vec<_> = self.postponed.iter().map(|it| (it.whole, it.content)).collect();
        let is_tied = self.postponed.iter().all(is_unfold) && self.unifier.tie(&rollings);
        if is_tied || self.hole.is_some() { Ok(()) } else { Err(error(Problem::OpenUnfold, &first)) }
    }
}

/// The types that a node carries.
fn slots(kind: &mut Kind<Source>) -> [Option<&mut Option<Type>>; 2] {
    match kind {
        Kind::Lam(x, _) => [Some(&mut x.ty), None],
        Kind::Inj(_, Injection { ty, .. }, _) | Kind::Fold((), ty, _) => [Some(ty), None],
        Kind::Case(_, arms) => arms.each_mut().map(|(x, _)| Some(&mut x.ty)),
        Kind::Unit
        | Kind::Bool(_)
        | Kind::Var(_)
        | Kind::Wrong(_)
        | Kind::Operation(..)
        | Kind::Hole
        | Kind::Name(_) => [None, None],
        Kind::App(..) | Kind::Pair(..) | Kind::Proj(..) | Kind::If(..) | Kind::Seq(..) => [None, None],
        Kind::Fix(..) | Kind::Unfold(..) | Kind::Ascribe(..) => [None, None],
    }
}

/// The term without the types that the printer leaves out.
pub fn as_printed(term: &Term<Source>) -> Term<Source> {
    let mut kind = term.map(|child, _| deep(|| as_printed(child))).kind().clone();
    if !matches!(kind, Kind::Lam(..) | Kind::Fold(..)) || term.is_lambda_of_let() {
        slots(&mut kind).into_iter().flatten().for_each(|slot| *slot = None);
    }
    Term::new(kind)
}
