//! Checking under `:set unit any`. An expected type is passed inwards, so that `\x: Bool. x` has type
//! `Bool -> Unit` there; where it comes to `Unit`, any term will do.

use super::error::{Checking, Demand};
use super::rules::Checker;
use crate::paper::calculus::matching::TagMatch;
use crate::paper::calculus::{Kind, Source, Term, Type, View, deep};

impl Checker {
    /// False if the term's form does not let `ty` in, and then nothing has been checked.
    pub(super) fn passes_inwards(&mut self, term: &Term<Source>, ty: Type, role: Demand) -> Checking<bool> {
        let check = |checker: &mut Self, term: &Term<Source>, ty: Type| {
            let expected = checker.unifier.known(ty);
            deep(|| checker.check(term, expected, role))
        };
        match (term.kind(), ty.view()) {
            (Kind::If(condition, then, otherwise), _) => {
                let boolean = self.unifier.known(Type::bool());
                self.check(condition, boolean, Demand::Condition)?;
                check(self, then, ty).and_then(|_| check(self, otherwise, ty))
            }
            (Kind::Seq(first, then), _) => {
                check(self, first, Type::unit()).and_then(|_| check(self, then, ty))
            }
            (Kind::Case(sum, arms), _) if TagMatch::of(term).is_none() => {
                let [(x, left), (y, right)] = &**arms;
                let [a, b] = self.arms_of(term, sum, [x, y])?;
                self.under(*x, a, |it| check(it, left, ty))
                    .and_then(|_| self.under(*y, b, |it| check(it, right, ty)))
            }
            (Kind::App(function, bound), _)
                if let (Kind::Lam(x, body), true) = (function.kind(), term.is_let()) =>
            {
                let bound = self.bound_by(function, x, bound)?;
                self.under(*x, bound, |it| check(it, body, ty))
            }
            _ if ty == Type::unit() => {
                let (found, unit) = (self.infer(term)?, self.unifier.known(ty));
                self.needs_any_unit |= !self.unifier.unify(found, unit);
                Ok(unit)
            }
            (Kind::Lam(x, body), View::Function(a, b)) if x.ty == Some(a) => {
                let argument = self.unifier.known(a);
                self.under(*x, argument, |it| check(it, body, b))
            }
            (Kind::Pair(first, second), View::Product(a, b)) => {
                check(self, first, a).and_then(|_| check(self, second, b))
            }
            (Kind::Inj(side, injection, content), View::Sum(a, b)) => {
                let (sum, known) = (self.written_or_gap(injection.ty, term, 0), self.unifier.known(ty));
                self.needs_any_unit |= !self.unifier.unify(sum, known);
                check(self, content, side.pick(a, b))
            }
            (Kind::Fold((), Some(written), content), View::Recursive(inner)) if *written == ty => {
                check(self, content, inner)
            }
            _ => return Ok(false),
        }?;
        Ok(true)
    }
}
