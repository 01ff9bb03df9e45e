//! The typing rules, one for each form of term.

use super::error::{Checked, Expectation, Problem, error};
use super::unify::{Partial, Unifier};
use crate::calculus::build::untagged;
use crate::calculus::matching::{TagMatch, rest_binder};
use crate::calculus::{Binder, Connective, Index, Kind, Source, Term, Type, deep, units};

#[derive(Default)]
pub struct Checker {
    pub unifier: Unifier,
    pub scope: Vec<(Binder, Partial)>,
    pub hole: Option<Partial>,
    pub depth: usize,
    pub visited: usize,
    pub stop_after: usize,
    pub lines: Vec<Line>,
    pub lines_wanted: usize,
    pub depth_wanted: usize,
    /// The address of a subterm whose line is wanted in any case.
    pub watched: Option<usize>,
    pub injections: Option<Vec<Partial>>,
    /// The type of each `fold` that has none written, outermost first.
    pub open_folds: Vec<Partial>,
    pub postponed: Vec<Rolling>,
}

/// A `fold` or an `unfold`: `content` must be `whole` unrolled, once `whole` is known.
pub struct Rolling {
    whole: Partial,
    content: Partial,
    term: Term<Source>,
}

pub struct Line {
    pub depth: usize,
    pub scope: Vec<(Binder, Partial)>,
    pub term: Term<Source>,
    pub ty: Partial,
}

impl Checker {
    pub fn new(scope: &[(Binder, Type)]) -> Self {
        let mut unifier = Unifier::default();
        let scope = scope.iter().map(|&(binder, ty)| (binder, unifier.known(ty))).collect();
        Checker { unifier, scope, ..Checker::default() }
    }

    pub fn infer(&mut self, term: &Term<Source>) -> Checked<Partial> {
        let is_wanted = self.lines.len() < self.lines_wanted && self.depth <= self.depth_wanted;
        let line = (is_wanted || self.watched == Some(term.address())).then(|| {
            let ty = self.unifier.open();
            self.lines.push(Line { depth: self.depth, scope: self.scope.clone(), term: term.clone(), ty });
            self.lines.len() - 1
        });
        self.depth += 1;
        let ty = deep(|| self.rule(term)).map_err(|mut error| {
            error.places.extend(term.origin().span().cloned());
            error
        })?;
        self.depth -= 1;
        if let Some(line) = line {
            self.lines[line].ty = ty;
        }
        self.visited += 1;
        if self.visited == self.stop_after {
            return Err(error(Problem::Infinite, term));
        }
        Ok(ty)
    }

    fn rule(&mut self, term: &Term<Source>) -> Checked<Partial> {
        use Connective::{Function, Product, Sum};
        if let Some(tag_match) = TagMatch::of(term) {
            return self.tag_match(&tag_match);
        }
        Ok(match term.kind() {
            Kind::Unit => self.unifier.known(Type::unit()),
            Kind::Bool(_) => self.unifier.known(Type::bool()),
            Kind::Var(Index(index)) => self.scope[self.scope.len() - 1 - *index as usize].1,
            Kind::Name(named) => self.annotation(named.ty),
            Kind::Hole => *self.hole.insert(self.unifier.open()),
            Kind::Lam(x, ty, body) => {
                let argument = self.annotation(*ty);
                let result = self.under(*x, argument, |checker| checker.infer(body))?;
                self.unifier.binary(Function, argument, result)
            }
            Kind::App(function, argument) => {
                if let Kind::Lam(x, None, body) = function.kind() {
                    let bound = self.infer(argument)?;
                    return self.under(*x, bound, |checker| checker.infer(body));
                }
                let (wanted, result) = self.split(function, Function)?;
                self.check(argument, wanted, Expectation::Argument)?;
                result
            }
            Kind::Pair(a, b) => {
                let (a, b) = (self.infer(a)?, self.infer(b)?);
                self.unifier.binary(Product, a, b)
            }
            Kind::Proj(side, pair) => {
                let (a, b) = self.split(pair, Product)?;
                side.pick(a, b)
            }
            Kind::Inj(side, level, content) => {
                if let (Some(n), Some((tag, content))) = (level, untagged(term, |term| term)) {
                    let wanted = self.unifier.known(tag.content(*n));
                    self.check(content, wanted, Expectation::Argument)?;
                    return Ok(self.unifier.known(Type::uval(n + 1)));
                }
                let (this, other) = (self.infer(content)?, self.unifier.open());
                let sum = self.unifier.binary(Sum, side.pick(this, other), side.pick(other, this));
                self.injections.iter_mut().for_each(|injections| injections.push(sum));
                sum
            }
            Kind::Case(sum, [(x, left), (y, right)]) => {
                let (a, b) = self.split(sum, Sum)?;
                let result = self.under(*x, a, |checker| checker.infer(left))?;
                self.under(*y, b, |checker| checker.check(right, result, Expectation::OtherBranch))?
            }
            Kind::If(condition, then, otherwise) => {
                let boolean = self.unifier.known(Type::bool());
                self.check(condition, boolean, Expectation::Condition)?;
                let result = self.infer(then)?;
                self.check(otherwise, result, Expectation::OtherBranch)?
            }
            Kind::Seq(first, then) => {
                let unit = self.unifier.known(Type::unit());
                self.check(first, unit, Expectation::Sequence)?;
                self.infer(then)?
            }
            Kind::Fix((), annotation, functional) => {
                let ty = self.annotation(*annotation);
                if self.unifier.split(ty, Function).is_none() {
                    return Err(error(Problem::NotA(Function, self.unifier.sketch(ty)), term));
                }
                let wanted = self.unifier.binary(Function, ty, ty);
                self.check(functional, wanted, Expectation::Functional)?;
                ty
            }
            Kind::Fold((), Some(ty), content) if ty.is_mu() => {
                let (whole, wanted) = (self.unifier.known(*ty), self.annotation(ty.content()));
                self.check(content, wanted, Expectation::Folded)?;
                whole
            }
            Kind::Fold((), annotation, content) => {
                let whole = self.annotation(*annotation);
                self.open_folds.extend(annotation.is_none().then_some(whole));
                let content = self.infer(content)?;
                self.roll(Rolling { whole, content, term: term.clone() })?;
                whole
            }
            Kind::Unfold((), folded) => {
                let (whole, content) = (self.infer(folded)?, self.unifier.open());
                self.roll(Rolling { whole, content, term: term.clone() })?;
                content
            }
            Kind::Wrong(untyped) => match *untyped {},
            Kind::Ascribe((), term, ty) => {
                let ty = self.unifier.known(*ty);
                self.check(term, ty, Expectation::Ascription)?
            }
        })
    }

    /// One rule for all the nested `case`s, so that an error is shown at the arm that has it.
    fn tag_match(&mut self, tag_match: &TagMatch<Source>) -> Checked<Partial> {
        let (mut rest, outer) = (tag_match.scrutinee_type(), self.scope.len());
        let whole = self.unifier.known(rest);
        self.check(tag_match.scrutinee, whole, Expectation::Scrutinee)?;
        let result = self.unifier.open();
        for arm in &tag_match.arms {
            if self.scope.len() < outer + arm.depth {
                (.., rest) = rest.structure().parts().expect("the tags that are left make a sum");
                self.scope.push((rest_binder(tag_match.level), self.unifier.known(rest)));
            }
            let content = self.unifier.known(arm.tag.content(tag_match.level));
            self.under(arm.binder, content, |it| it.check(arm.body, result, Expectation::OtherArm))?;
        }
        self.scope.truncate(outer);
        Ok(result)
    }

    fn roll(&mut self, rolling: Rolling) -> Checked<()> {
        if self.unifier.is_open(rolling.whole) {
            self.postponed.push(rolling);
            return Ok(());
        }
        let Rolling { whole, content, term } = rolling;
        let (inner, _) = term.children().next().expect("both forms have one part");
        let is_fold = matches!(term.kind(), Kind::Fold(..));
        let Some(unrolled) = self.unifier.as_known(whole).and_then(Type::content) else {
            return Err(error(
                Problem::NotRecursive(self.unifier.sketch(whole)),
                if is_fold { &term } else { inner },
            ));
        };
        let known = self.unifier.known(unrolled);
        if self.unifier.unify(content, known) {
            return Ok(());
        }
        let (role, other) = (Expectation::Folded, self.unifier.sketch(content));
        Err(match is_fold {
            true => error(Problem::Mismatch { role, expected: unrolled, found: other }, inner),
            false => error(Problem::Mismatch { role, expected: other, found: unrolled }, &term),
        })
    }

    /// Settles the postponed rollings. In a context some may stay, for the term in the hole to settle.
    pub fn finish(&mut self) -> Checked<()> {
        loop {
            let waiting = std::mem::take(&mut self.postponed);
            let count = waiting.len();
            // Types flow inwards through `fold`s and outwards through `unfold`s, so the passes take turns.
            waiting.into_iter().rev().try_for_each(|rolling| self.roll(rolling))?;
            // An `unfold` at a type that nothing decides is never reached, since no value has that type.
            match self.postponed.iter().find(|it| matches!(it.term.kind(), Kind::Fold(..))) {
                _ if self.postponed.len() < count => {}
                Some(open) if self.hole.is_none() => return Err(error(Problem::OpenFold, &open.term)),
                _ => return Ok(()),
            }
        }
    }

    fn annotation(&mut self, ty: Option<Type>) -> Partial {
        match ty {
            Some(ty) => self.unifier.known(ty),
            None => self.unifier.open(),
        }
    }

    pub fn under(
        &mut self,
        binder: Binder,
        ty: Partial,
        premise: impl FnOnce(&mut Self) -> Checked<Partial>,
    ) -> Checked<Partial> {
        self.scope.push((binder, ty));
        let result = premise(self);
        self.scope.pop();
        result
    }

    pub fn check(&mut self, term: &Term<Source>, expected: Partial, role: Expectation) -> Checked<Partial> {
        if units::any_value_is_unit()
            && let Some(ty) = self.unifier.as_known(expected)
            && self.passes_inwards(term, ty, role)?
        {
            return Ok(expected);
        }
        let found = self.infer(term)?;
        if self.unifier.unify(found, expected) {
            return Ok(expected);
        }
        let (expected, found) = (self.unifier.sketch(expected), self.unifier.sketch(found));
        Err(error(Problem::Mismatch { role, expected, found }, term))
    }

    pub fn split(&mut self, term: &Term<Source>, connective: Connective) -> Checked<(Partial, Partial)> {
        let ty = self.infer(term)?;
        let parts = self.unifier.split(ty, connective);
        parts.ok_or_else(|| error(Problem::NotA(connective, self.unifier.sketch(ty)), term))
    }
}
