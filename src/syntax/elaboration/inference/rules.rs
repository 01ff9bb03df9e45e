//! The typing rules, one for each form of term.

use rustc_hash::FxHashMap;

use super::error::{Checking, Demand, Problem, error};
use super::unify::{Partial, Unifier};
use crate::paper::calculus::build::untagged;
use crate::paper::calculus::matching::{TagMatch, rest_binder};
use crate::paper::calculus::{Binder, Connective, Index, Kind, Source, Term, Type, deep};
use crate::paper::dialect::Dialect;

#[derive(Default)]
pub struct Checker {
    pub dialect: Dialect,
    /// Whether some term has type `Unit` only because any has.
    pub needs_any_unit: bool,
    pub unifier: Unifier,
    pub scope: Vec<(Binder, Partial)>,
    pub hole: Option<Partial>,
    pub depth: usize,
    pub visited: usize,
    pub stop_after: usize,
    pub lines: Vec<DerivationLine>,
    pub lines_wanted: usize,
    pub depth_wanted: usize,
    /// The types that the term leaves out, by the address of the node and their position in it.
    pub gaps: FxHashMap<(usize, usize), Partial>,
    pub postponed: Vec<Rolling>,
}

/// A `fold` or an `unfold`: `content` must be `whole` unrolled, once `whole` is known.
pub struct Rolling {
    pub whole: Partial,
    pub content: Partial,
    pub term: Term<Source>,
}

pub struct DerivationLine {
    pub depth: usize,
    pub scope: Vec<(Binder, Partial)>,
    pub term: Term<Source>,
    pub ty: Partial,
}

impl Checker {
    pub fn new(scope: &[Binder], dialect: Dialect) -> Self {
        let mut checker = Checker { dialect, ..Checker::default() };
        checker.scope = scope.iter().map(|binder| (*binder, checker.annotation(binder.ty))).collect();
        checker
    }

    pub fn infer(&mut self, term: &Term<Source>) -> Checking<Partial> {
        let is_wanted = self.lines.len() < self.lines_wanted && self.depth <= self.depth_wanted;
        let line = is_wanted.then(|| {
            let ty = self.unifier.open();
            self.lines.push(DerivationLine {
                depth: self.depth,
                scope: self.scope.clone(),
                term: term.clone(),
                ty,
            });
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

    fn rule(&mut self, term: &Term<Source>) -> Checking<Partial> {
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
            Kind::Lam(x, body) => {
                let argument = self.written_or_gap(x.ty, term, 0);
                let result = self.under(*x, argument, |checker| checker.infer(body))?;
                self.unifier.binary(Function, argument, result)
            }
            Kind::App(function, argument) => {
                if let (Kind::Lam(x, body), true) = (function.kind(), term.is_let()) {
                    let bound = self.bound_by(function, x, argument)?;
                    return self.under(*x, bound, |checker| checker.infer(body));
                }
                let (wanted, result) = self.split(function, Function)?;
                self.check(argument, wanted, Demand::Argument)?;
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
            Kind::Inj(side, injection, content) => {
                if let (Some(n), Some((tag, content))) = (injection.tag_level, untagged(term, |term| term)) {
                    let wanted = self.unifier.known(tag.content(n));
                    self.check(content, wanted, Demand::Argument)?;
                    return Ok(self.unifier.known(Type::uval(n.above())));
                }
                let sum = self.written_or_gap(injection.ty, term, 0);
                let (a, b) = self.unifier.split(sum, Sum).expect("an injection's type is open or a sum");
                self.check(content, side.pick(a, b), Demand::Argument)?;
                sum
            }
            Kind::Case(sum, arms) => {
                let [(x, left), (y, right)] = &**arms;
                let [a, b] = self.arms_of(term, sum, [x, y])?;
                let result = self.under(*x, a, |checker| checker.infer(left))?;
                self.under(*y, b, |checker| checker.check(right, result, Demand::OtherBranch))?
            }
            Kind::If(condition, then, otherwise) => {
                let boolean = self.unifier.known(Type::bool());
                self.check(condition, boolean, Demand::Condition)?;
                let result = self.infer(then)?;
                self.check(otherwise, result, Demand::OtherBranch)?
            }
            Kind::Seq(first, then) => {
                let unit = self.unifier.known(Type::unit());
                self.check(first, unit, Demand::Sequence)?;
                self.infer(then)?
            }
            Kind::Fix((), annotation, functional) => {
                let ty = self.annotation(*annotation);
                if self.unifier.split(ty, Function).is_none() {
                    return Err(error(Problem::NotA(Function, self.unifier.sketch(ty)), term));
                }
                let wanted = self.unifier.binary(Function, ty, ty);
                self.check(functional, wanted, Demand::Functional)?;
                ty
            }
            Kind::Fold((), Some(ty), content) if ty.is_mu() => {
                let (whole, wanted) = (self.unifier.known(*ty), self.annotation(ty.content()));
                self.check(content, wanted, Demand::Folded)?;
                whole
            }
            Kind::Fold((), annotation, content) => {
                let whole = self.written_or_gap(*annotation, term, 0);
                let content = self.infer(content)?;
                self.roll(Rolling { whole, content, term: term.clone() })?;
                whole
            }
            Kind::Unfold((), folded) => {
                let (whole, content) = (self.infer(folded)?, self.unifier.open());
                self.roll(Rolling { whole, content, term: term.clone() })?;
                content
            }
            Kind::Wrong(untyped) | Kind::Operation(untyped, ..) => match *untyped {},
            Kind::Ascribe((), term, ty) => {
                let ty = self.unifier.known(*ty);
                self.check(term, ty, Demand::Ascription)?
            }
        })
    }

    /// The type of the variable `x` of the `let` whose lambda is `function`.
    pub fn bound_by(
        &mut self,
        function: &Term<Source>,
        x: &Binder,
        bound: &Term<Source>,
    ) -> Checking<Partial> {
        let ty = self.written_or_gap(x.ty, function, 0);
        self.check(bound, ty, Demand::Argument)
    }

    /// The types of the variables of the `case` node `term`.
    pub fn arms_of(
        &mut self,
        term: &Term<Source>,
        sum: &Term<Source>,
        binders: [&Binder; 2],
    ) -> Checking<[Partial; 2]> {
        let [a, b] = [0, 1].map(|position| self.written_or_gap(binders[position].ty, term, position));
        let (left, right) = self.split(sum, Connective::Sum)?;
        let [expected, found] =
            [(a, b), (left, right)].map(|(a, b)| self.unifier.binary(Connective::Sum, a, b));
        self.expect(sum, found, expected, Demand::Argument).map(|_| [a, b])
    }

    /// One rule for all the nested `case`s, so that an error is shown at the arm that has it.
    fn tag_match(&mut self, tag_match: &TagMatch<Source>) -> Checking<Partial> {
        let (mut rest, outer) = (tag_match.scrutinee_type(), self.scope.len());
        let whole = self.unifier.known(rest);
        self.check(tag_match.scrutinee, whole, Demand::Scrutinee)?;
        let result = self.unifier.open();
        for arm in &tag_match.arms {
            if self.scope.len() < outer + arm.depth {
                (.., rest) = rest.structure().parts().expect("the tags that are left make a sum");
                self.scope.push((rest_binder(tag_match.level), self.unifier.known(rest)));
            }
            let content = self.unifier.known(arm.tag.content(tag_match.level));
            self.under(arm.binder, content, |it| it.check(arm.body, result, Demand::OtherArm))?;
        }
        self.scope.truncate(outer);
        Ok(result)
    }

    fn roll(&mut self, rolling: Rolling) -> Checking<()> {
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
        let (role, other) = (Demand::Folded, self.unifier.sketch(content));
        Err(match is_fold {
            true => error(Problem::Mismatch { role, expected: unrolled, found: other }, inner),
            false => error(Problem::Mismatch { role, expected: other, found: unrolled }, &term),
        })
    }

    /// Settles the postponed rollings. In a context some may stay, for the term in the hole to settle.
    pub fn finish(&mut self) -> Checking<()> {
        loop {
            let waiting = std::mem::take(&mut self.postponed);
            let count = waiting.len();
            // Types flow inwards through `fold`s and outwards through `unfold`s, so the passes take turns.
            waiting.into_iter().rev().try_for_each(|rolling| self.roll(rolling))?;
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
        premise: impl FnOnce(&mut Self) -> Checking<Partial>,
    ) -> Checking<Partial> {
        self.scope.push((binder, ty));
        let result = premise(self);
        self.scope.pop();
        result
    }

    pub fn check(&mut self, term: &Term<Source>, expected: Partial, role: Demand) -> Checking<Partial> {
        if self.dialect.any_unit
            && let Some(ty) = self.unifier.as_known(expected)
            && self.passes_inwards(term, ty, role)?
        {
            return Ok(expected);
        }
        let found = self.infer(term)?;
        self.expect(term, found, expected, role)
    }

    fn expect(
        &mut self,
        term: &Term<Source>,
        found: Partial,
        expected: Partial,
        role: Demand,
    ) -> Checking<Partial> {
        if self.unifier.unify(found, expected) {
            return Ok(expected);
        }
        let (expected, found) = (self.unifier.sketch(expected), self.unifier.sketch(found));
        Err(error(Problem::Mismatch { role, expected, found }, term))
    }

    pub fn split(&mut self, term: &Term<Source>, connective: Connective) -> Checking<(Partial, Partial)> {
        let ty = self.infer(term)?;
        let parts = self.unifier.split(ty, connective);
        parts.ok_or_else(|| error(Problem::NotA(connective, self.unifier.sketch(ty)), term))
    }
}
