//! The typing judgement of λτ (figure 4), with unification for what `inl` and `inr` leave open.

use super::build::{ascribe, hole, untagged};
use super::unify::{Partial, Unifier};
use super::{Binder, Connective, Index, Kind, Source, Span, Term, Type, deep};

#[derive(Clone, Copy)]
pub struct Typing {
    pub ty: Type,
    /// Whether a part of `ty` stayed open and became `Unit`.
    pub defaulted: bool,
    /// For a context, the type of its hole, with `_` for what any type would fill.
    pub hole: Option<Type>,
    /// `ty` with `_` for its open parts.
    pub sketch: Type,
}

pub struct TypeError {
    pub problem: Problem,
    /// The places of the offending term and of those around it, innermost first.
    pub places: Vec<Span>,
}

pub enum Problem {
    Mismatch { role: Expectation, expected: Type, found: Type },
    NotA(Connective, Type),
    Infinite,
}

/// Why a term had to have some type.
#[derive(Clone, Copy)]
pub enum Expectation {
    Argument,
    Condition,
    Sequence,
    OtherBranch,
    Functional,
    Ascription,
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
    if !checker.unifier.is_finite() {
        return Err(locate_infinite_type(term, scope, checker.visited));
    }
    let (resolved, defaulted) = checker.unifier.resolve(ty);
    let sketch = if defaulted { checker.unifier.sketch(ty) } else { resolved };
    let hole = checker.hole.map(|hole| checker.unifier.sketch(hole));
    Ok(Typing { ty: resolved, defaulted, hole, sketch })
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
    if checker.check(term, ty, Expectation::Ascription).is_err() {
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
    checker.infer(&ascribe(term.clone(), ty)).ok()?;
    Some(checker.injections?.into_iter().map(|sum| checker.unifier.resolve(sum).0).collect())
}

/// The type of `part`, and of the variables around it, as they are in the closed `whole` of type `ty`.
///
/// A part must never be typed alone: a `let` has no annotation, so only the whole decides its type.
/// `part` is known by its address, and must occur once.
pub fn type_in_whole(whole: &Term<Source>, ty: Type, part: &Term<Source>) -> Option<(Vec<Type>, Type)> {
    let mut checker = Checker { watched: Some(part.address()), ..Checker::default() };
    checker.infer(&ascribe(whole.clone(), ty)).ok()?;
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

#[derive(Default)]
struct Checker {
    unifier: Unifier,
    scope: Vec<(Binder, Partial)>,
    hole: Option<Partial>,
    depth: usize,
    visited: usize,
    stop_after: usize,
    lines: Vec<Line>,
    lines_wanted: usize,
    depth_wanted: usize,
    /// The address of a subterm whose line is wanted in any case.
    watched: Option<usize>,
    injections: Option<Vec<Partial>>,
}

struct Line {
    depth: usize,
    scope: Vec<(Binder, Partial)>,
    term: Term<Source>,
    ty: Partial,
}

type Checked<T = Partial> = Result<T, Box<TypeError>>;

fn error(problem: Problem, term: &Term<Source>) -> Box<TypeError> {
    Box::new(TypeError { problem, places: term.origin().span().cloned().into_iter().collect() })
}

impl Checker {
    fn new(scope: &[(Binder, Type)]) -> Self {
        let mut unifier = Unifier::default();
        let scope = scope.iter().map(|&(binder, ty)| (binder, unifier.known(ty))).collect();
        Checker { unifier, scope, ..Checker::default() }
    }

    fn infer(&mut self, term: &Term<Source>) -> Checked {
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

    fn rule(&mut self, term: &Term<Source>) -> Checked {
        use Connective::{Function, Product, Sum};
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
            Kind::Wrong(untyped) => match *untyped {},
            Kind::Ascribe((), term, ty) => {
                let ty = self.unifier.known(*ty);
                self.check(term, ty, Expectation::Ascription)?
            }
        })
    }

    fn annotation(&mut self, ty: Option<Type>) -> Partial {
        match ty {
            Some(ty) => self.unifier.known(ty),
            None => self.unifier.open(),
        }
    }

    fn under(&mut self, binder: Binder, ty: Partial, premise: impl FnOnce(&mut Self) -> Checked) -> Checked {
        self.scope.push((binder, ty));
        let result = premise(self);
        self.scope.pop();
        result
    }

    fn check(&mut self, term: &Term<Source>, expected: Partial, role: Expectation) -> Checked {
        let found = self.infer(term)?;
        if self.unifier.unify(found, expected) {
            return Ok(expected);
        }
        let (expected, found) = (self.unifier.sketch(expected), self.unifier.sketch(found));
        Err(error(Problem::Mismatch { role, expected, found }, term))
    }

    fn split(&mut self, term: &Term<Source>, connective: Connective) -> Checked<(Partial, Partial)> {
        let ty = self.infer(term)?;
        let parts = self.unifier.split(ty, connective);
        parts.ok_or_else(|| error(Problem::NotA(connective, self.unifier.sketch(ty)), term))
    }
}
