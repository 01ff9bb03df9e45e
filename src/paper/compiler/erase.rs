//! Type erasure, the compiler's first pass (figure 9).

use rustc_hash::FxHashMap;

use crate::paper::calculus::build::{app, lam};
use crate::paper::calculus::{Helper, Injection, Kind, Label, Source, Target, Term, deep};

/// `erase(t)`, of a term or a context. The erasure of a name stays folded.
pub fn erase(term: &Term<Source>) -> Term<Target> {
    Eraser::default().erase(term)
}

/// λu's `fix`: `λf. (λx. f (λy. x x y)) (λx. f (λy. x x y))`.
pub fn z(erased: bool) -> Term<Target> {
    Term::helper(Helper::Z { erased }, None, || {
        lam("f", None, |f| {
            let half = || lam("x", None, |x| app(f(), lam("y", None, |y| app(app(x(), x()), y()))));
            app(half(), half())
        })
    })
}

#[derive(Default)]
struct Eraser {
    shared: FxHashMap<usize, Term<Target>>,
}

impl Eraser {
    fn erase(&mut self, term: &Term<Source>) -> Term<Target> {
        if !term.is_worth_sharing() {
            return deep(|| self.clause(term));
        }
        if let Some(erased) = self.shared.get(&term.address()) {
            return erased.clone();
        }
        let erased = deep(|| self.clause(term));
        self.shared.insert(term.address(), erased.clone());
        erased
    }

    fn clause(&mut self, term: &Term<Source>) -> Term<Target> {
        let kind = match term.kind() {
            Kind::Unit => Kind::Unit,
            Kind::Bool(b) => Kind::Bool(*b),
            Kind::Var(x) => Kind::Var(*x),
            Kind::Lam(x, t) => Kind::Lam(x.of_type(None), self.erase(t)),
            Kind::App(t1, t2) => Kind::App(self.erase(t1), self.erase(t2)),
            Kind::Pair(t1, t2) => Kind::Pair(self.erase(t1), self.erase(t2)),
            Kind::Proj(side, t) => Kind::Proj(*side, self.erase(t)),
            Kind::Inj(side, _, t) => Kind::Inj(*side, Injection::default(), self.erase(t)),
            Kind::Case(t, arms) => Kind::Case(
                self.erase(t),
                arms.each_ref().map(|(x, t)| (x.of_type(None), self.erase(t))).into(),
            ),
            Kind::If(t, t1, t2) => Kind::If(self.erase(t), self.erase(t1), self.erase(t2)),
            Kind::Seq(t1, t2) => Kind::Seq(self.erase(t1), self.erase(t2)),
            Kind::Fix((), _, t) => Kind::App(z(true), self.erase(t)),
            Kind::Hole => Kind::Hole,
            Kind::Wrong(untyped) | Kind::Operation(untyped, ..) => match *untyped {},
            Kind::Ascribe((), t, _) | Kind::Fold((), _, t) | Kind::Unfold((), t) => return self.erase(t),
            Kind::Name(named) => {
                let named = named.clone();
                let erased = Term::folded(Label::Erase(term.clone()), named.erased_form, None, move || {
                    erase(named.unfold())
                });
                return erased.at(term.origin());
            }
        };
        Term::from(kind, term.origin().clone())
    }
}
