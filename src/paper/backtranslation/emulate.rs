//! Emulating λu terms in `UVal[n]` (figure 15).

use super::grade::{downgrade, upgrade};
use super::tools::{case_tag, omega};
use crate::paper::calculus::build::{app, tagged};
use crate::paper::calculus::{
    Binder, Cause, Form, Injection, Kind, Label, Precision, Role, Source, Tag, Target, Term, Type, deep,
};

/// `emulate[n](u)`, of a term or a context. It stays folded wherever `u` is closed.
pub fn emulate(n: impl Into<Precision>, u: &Term<Target>) -> Term<Source> {
    let n = n.into();
    if !u.is_closed() {
        return deep(|| clause(n, u));
    }
    // With no `downgrade` to run, the emulation of a value is a value.
    let form = if n == Precision::Exact && u.is_value() { Form::Data } else { Form::Computation };
    let (label, u) = (Label::Emulate(n, u.clone()), u.clone());
    Term::folded(label, form, Some(Type::uval(n)), move || clause(n, u.head()))
}

fn clause(n: Precision, u: &Term<Target>) -> Term<Source> {
    let emulate = |t| emulate(n, t);
    // The one node that does what `u` does keeps its origin; the rest is plumbing.
    let same = |kind| Term::from(kind, u.origin().clone());
    // A value is built one level up and cut down to n, and is brought up again to be taken apart.
    // At `exact`, n + 1 is n.
    let down = |t| if n == Precision::Exact { t } else { app(downgrade(n, 1), t) };
    let up = |t| if n == Precision::Exact { t } else { app(upgrade(n, 1), t) };
    let build = |tag, kind| down(tagged(tag, n, same(kind)));
    let inspect = |tag, t| app(case_tag(tag, n), up(emulate(t)));
    let variable = |x: &Binder| not_let(*x).of_type(Type::uval(n));
    let sum = || Injection { ty: Some(Tag::Sum.content(n)), tag_level: None };
    match u.kind() {
        Kind::Unit => build(Tag::Unit, Kind::Unit),
        Kind::Bool(b) => build(Tag::Bool, Kind::Bool(*b)),
        Kind::Var(x) => same(Kind::Var(*x)),
        Kind::Lam(x, t) => build(Tag::Fun, Kind::Lam(variable(x), emulate(t))),
        Kind::App(t1, t2) => app(inspect(Tag::Fun, t1), emulate(t2)),
        Kind::Pair(t1, t2) => build(Tag::Prod, Kind::Pair(emulate(t1), emulate(t2))),
        Kind::Inj(side, _, t) => build(Tag::Sum, Kind::Inj(*side, sum(), emulate(t))),
        Kind::Proj(side, t) => same(Kind::Proj(*side, inspect(Tag::Prod, t))),
        Kind::Seq(t1, t2) => same(Kind::Seq(inspect(Tag::Unit, t1), emulate(t2))),
        Kind::Wrong(()) => omega(Type::uval(n), Cause::EmulatedWrong),
        Kind::Case(t, arms) => {
            same(Kind::Case(inspect(Tag::Sum, t), arms.each_ref().map(|(x, t)| (variable(x), emulate(t)))))
        }
        Kind::If(t, t1, t2) => same(Kind::If(inspect(Tag::Bool, t), emulate(t1), emulate(t2))),
        Kind::Hole => same(Kind::Hole),
        Kind::Name(named) => emulate(named.unfold()),
        Kind::Fix(typed, ..) | Kind::Ascribe(typed, ..) | Kind::Fold(typed, ..) | Kind::Unfold(typed, _) => {
            match *typed {}
        }
    }
}

/// The emulation of a `let` is no longer a lambda applied on the spot.
fn not_let(binder: Binder) -> Binder {
    if binder.role == Role::Let { Binder { role: Role::Plain, ..binder } } else { binder }
}
