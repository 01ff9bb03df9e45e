//! Emulating λu terms in `UVal[n]` (figure 15).

use super::grade::{downgrade, upgrade};
use super::tools::{case_tag, omega};
use crate::paper::calculus::build::{app, boolean, match_tags, tagged};
use crate::paper::calculus::{
    Binder, Cause, Form, Injection, Kind, Label, Operation, Precision, Role, Source, Tag, Target, Term, Type,
    Variant, deep,
};
use crate::paper::clauses::{Head, emulation_by};

/// `emulate[n](u)`, of a term or a context. It stays folded wherever `u` is closed.
pub fn emulate(n: impl Into<Precision>, u: &Term<Target>, variant: Variant) -> Term<Source> {
    let (n, variant) = (n.into(), variant.seen_by(Head::Emulate));
    if !u.is_closed() {
        return deep(|| clause(n, u, variant));
    }
    let label = Label::Emulate(n, u.clone(), variant);
    Term::shared(&label).unwrap_or_else(|| {
        let (form, u) = (deep(|| form(n, u, variant)), u.clone());
        Term::folded(label, form, Some(Type::uval(n)), move || clause(n, root(&u), variant))
    })
}

/// Whether the emulation of the closed `u` is a value. The paper's is one only where it has no `downgrade` to run.
fn form(n: Precision, u: &Term<Target>, variant: Variant) -> Form {
    let is_value = if variant.is_paper() {
        n == Precision::Exact && u.is_value()
    } else {
        let u = root(u);
        let part_is_value = |position: usize| {
            u.children()
                .nth(position)
                .is_some_and(|(part, _)| part.is_closed() && emulate(n, part, variant).is_value())
        };
        match (variant.emulation_of(n, u), u.kind()) {
            (Some(changed), _) => changed.body.is_value(&part_is_value),
            (None, Kind::Unit | Kind::Bool(_) | Kind::Lam(..)) => n == Precision::Exact,
            (None, Kind::Pair(..) | Kind::Inj(..)) => {
                n == Precision::Exact && (0..u.children().count()).all(part_is_value)
            }
            _ => false,
        }
    };
    if is_value { Form::Data } else { Form::Computation }
}

/// What the names at the top of `u` stand for. A clause's part stands for nothing.
fn root(mut u: &Term<Target>) -> &Term<Target> {
    while let Some(named) = u.named().filter(|_| u.part().is_none()) {
        u = named.unfold();
    }
    u
}

fn clause(n: Precision, u: &Term<Target>, variant: Variant) -> Term<Source> {
    if let Some(changed) = variant.emulation_of(n, u) {
        return emulation_by(&changed.body, n, u, variant);
    }
    let emulate = |t| emulate(n, t, variant);
    // The one node that does what `u` does keeps its origin; the rest is plumbing.
    let same = |kind| Term::from(kind, u.origin().clone());
    // A value is built one level up and cut down to n, and is brought up again to be taken apart.
    // At `exact`, n + 1 is n.
    let down = |t| if n == Precision::Exact { t } else { app(downgrade(n, 1, variant), t) };
    let up = |t| if n == Precision::Exact { t } else { app(upgrade(n, 1, variant), t) };
    let build = |tag, kind| down(tagged(tag, n, same(kind)));
    let inspect = |tag, t| app(case_tag(tag, n, variant), up(emulate(t)));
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
        Kind::Case(t, arms) => same(Kind::Case(
            inspect(Tag::Sum, t),
            arms.each_ref().map(|(x, t)| (variable(x), emulate(t))).into(),
        )),
        Kind::If(t, t1, t2) => same(Kind::If(inspect(Tag::Bool, t), emulate(t1), emulate(t2))),
        Kind::Operation((), Operation::Is(wanted), operands) => {
            let answer = match_tags(
                up(emulate(&operands[0])),
                n,
                |_| "_",
                |found, _| match found {
                    Tag::Unk => omega(Type::bool(), Cause::Tested(*wanted)),
                    Tag::Unit | Tag::Bool | Tag::Prod | Tag::Sum | Tag::Fun => boolean(found == *wanted),
                },
            );
            down(tagged(Tag::Bool, n, answer))
        }
        Kind::Operation(..) => unreachable!("a term with effects is refused before it is emulated"),
        Kind::Hole => same(Kind::Hole),
        Kind::Name(named) => u
            .part()
            .map_or_else(|| emulate(named.unfold()), |part| Term::placeholder(part, Some(Type::uval(n)))),
        Kind::Fix(typed, ..) | Kind::Ascribe(typed, ..) | Kind::Fold(typed, ..) | Kind::Unfold(typed, _) => {
            match *typed {}
        }
    }
}

/// The emulation of a `let` is no longer a lambda applied on the spot.
fn not_let(binder: Binder) -> Binder {
    if binder.role == Role::Let { Binder { role: Role::Plain, ..binder } } else { binder }
}
