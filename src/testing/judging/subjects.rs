//! The terms whose mutants the proof rules are tried on. The generator seldom makes the forms that proofs
//! have stumbled over, so they are added.

use std::sync::LazyLock;

use crate::eval::State;
use crate::paper::backtranslation::{extract, inject, omega};
use crate::paper::calculus::build::{
    abstraction, app, binder, boolean, case, fix, fold, if_, inj, lam, let_in, pair, proj, unfold, unit, var,
};
use crate::paper::calculus::typing::Scope;
use crate::paper::calculus::{
    Binder, Cause, Precision, Side, Source, Symbol, Term, Text, Type, Variant, View,
};
use crate::paper::dialect::Dialect;
use crate::session::Session;
use crate::syntax::entries::Entries;
use crate::tools::generation::Generator;

/// Up to fourth order, and small enough for the judge.
pub fn small_types() -> Vec<Type> {
    let (unit, bool, to) = (Type::unit(), Type::bool(), Type::function);
    let (pair, either) = (Type::product(bool, bool), Type::sum(bool, bool));
    let (operator, action) = (to(bool, bool), to(unit, unit));
    vec![
        bool,
        operator,
        to(bool, to(bool, either)),
        Type::product(either, operator),
        to(pair, pair),
        to(either, either),
        to(operator, operator),
        to(Type::product(operator, action), bool),
        to(to(unit, either), to(bool, unit)),
        to(to(action, unit), unit),
        to(to(to(unit, bool), bool), bool),
        to(to(to(bool, unit), unit), unit),
        to(to(action, action), action),
        to(to(to(action, unit), unit), unit),
    ]
}

/// Numbers, lists and trees; and with a function inside, streams and lazy numbers.
pub fn recursive_types() -> Vec<Type> {
    let (unit, bool, to, a) = (Type::unit(), Type::bool(), Type::function, Type::bound(0));
    let mu = |body| Type::mu(Symbol::new("a"), body);
    let (number, list) = (mu(Type::sum(unit, a)), mu(Type::sum(unit, Type::product(bool, a))));
    let tree = mu(Type::sum(unit, Type::product(a, a)));
    let (stream, lazy) = (mu(to(unit, Type::product(bool, a))), mu(Type::sum(unit, to(unit, a))));
    let each = [number, list, tree, stream, lazy].into_iter().flat_map(|ty| [to(ty, ty), to(ty, unit)]);
    each.chain([to(number, to(number, number)), to(number, to(number, bool)), to(bool, stream)]).collect()
}

/// A closed term of type `ty`.
pub fn subject(ty: Type, generator: &mut Generator) -> Term<Source> {
    let term = match (generator.below(6), ty.view()) {
        // Nothing but the bound term says what type p has.
        (0, _) => {
            let both = pair(generator.source(ty, 3), generator.source(ty, 3));
            let_in(binder("p").name, Type::product(ty, ty), both, proj(Side::Left, var(0)))
        }
        (1..4, View::Function(argument, result)) if argument.is_mu() => {
            by_recursion(argument, result, generator)
        }
        // A callback that can pass itself on.
        (1, View::Function(callee, result))
            if let View::Function(callback, answer) = callee.view()
                && answer == result
                && !callback.is_data() =>
        {
            let functional = generator.source(Type::function(callee, Type::function(callback, callback)), 3);
            abstraction(binder("f"), Some(callee), app(var(0), fix(callback, app(functional, var(0)))))
        }
        _ => {
            let depth = 3 + generator.below(3) as u32;
            generator.source(ty, depth)
        }
    };
    match generator.below(8) {
        0..3 => with_dead_arm(&term, &mut Vec::new(), generator),
        3 => across_changed_clauses(term, ty, generator),
        _ => term,
    }
}

/// The term some way into its run.
pub fn reduced(term: &Term<Source>, steps: u64) -> Term<Source> {
    let mut state = State::new(term.clone(), Dialect::PAPER);
    (0..steps).for_each(|_| drop(state.step()));
    state.term()
}

/// The plainest function of type `ty`, which a recursive one may turn out to be: the identity or a constant.
pub fn plain_rival(ty: Type, generator: &mut Generator) -> Term<Source> {
    match ty.view() {
        View::Function(a, b) if a == b => lam("x", a, |x| x()),
        View::Function(a, b) => abstraction(binder("_"), Some(a), plain_rival(b, generator)),
        _ => generator.source(ty, 1),
    }
}

/// A function that calls itself on each part of its argument that has the same type, even behind a function.
fn by_recursion(argument: Type, result: Type, generator: &mut Generator) -> Term<Source> {
    /// A term like `subject`, of type `ty`, with the function at index `own` called on those parts.
    fn mapped(subject: Term<Source>, ty: Type, [from, to]: [Type; 2], own: u32) -> (Term<Source>, Type) {
        let part = |subject, ty, binders| mapped(subject, ty, [from, to], own + binders);
        match ty.view() {
            _ if ty == from => (app(var(own), subject), to),
            View::Product(a, b) => {
                let [(x, a), (y, b)] =
                    Side::BOTH.map(|side| part(proj(side, subject.clone()), side.pick(a, b), 0));
                (pair(x, y), Type::product(a, b))
            }
            View::Sum(a, b) => {
                let [(x, a), (y, b)] = [a, b].map(|ty| part(var(0), ty, 1));
                let sum = Type::sum(a, b);
                let arm = |(side, content)| (binder("y"), inj(side, sum, content));
                (case(subject, ty, [(Side::Left, x), (Side::Right, y)].map(arm)), sum)
            }
            // A copy may wait for its call, and anything else has to make it.
            View::Function(a, b) if from == to => {
                let (body, b) = part(app(subject.shifted(1), var(0)), b, 1);
                (abstraction(binder("y"), Some(a), body), Type::function(a, b))
            }
            View::Function(_, b) => part(app(subject, unit()), b, 0),
            View::Unit | View::Bool | View::Recursive(_) | View::Unknown => (subject, ty),
        }
    }
    let (ty, content) = (Type::function(argument, result), argument.structure());
    let (parts, parts_type) = mapped(unfold(var(0)), content, [argument, result], 1);
    let body = match argument == result && generator.below(3) > 0 {
        true => fold(argument, parts),
        false => app(generator.source(Type::function(parts_type, result), 4), parts),
    };
    fix(ty, abstraction(binder("r"), Some(ty), abstraction(binder("x"), Some(argument), body)))
}

/// `term` with one part t made `case (if b then inr t else inr t) of inl y ↦ unfold y | inr x ↦ x`.
/// Only the annotations say what type the arm that is never taken has.
fn with_dead_arm(term: &Term<Source>, scope: &mut Vec<Binder>, generator: &mut Generator) -> Term<Source> {
    let children: Vec<_> = term.children().collect();
    if !children.is_empty() && (term.is_lambda_of_let() || generator.below(3) > 0) {
        let position = generator.below(children.len() as u64) as usize;
        scope.extend(children[position].1);
        return term.with_child(position, &with_dead_arm(children[position].0, scope, generator));
    }
    let ty = Scope::of(scope).type_of(term).expect("a generated term is well typed");
    let sum = Type::sum(Type::mu(Symbol::new("a"), ty), ty);
    let test = |(index, x): (u32, &Binder)| match x.ty?.view() {
        View::Bool => Some(var(index)),
        View::Product(a, _) if a == Type::bool() => Some(proj(Side::Left, var(index))),
        View::Function(a, b) if [a, b] == [Type::bool(); 2] => Some(app(var(index), boolean(true))),
        _ => None,
    };
    let flag = (0..).zip(scope.iter().rev()).find_map(test).unwrap_or_else(|| boolean(true));
    let live = inj(Side::Right, sum, term.clone());
    let dead = if generator.below(3) > 0 { unfold(var(0)) } else { omega(ty, Cause::Written) };
    case(if_(flag, live.clone(), live), sum, [(binder("y"), dead), (binder("x"), var(0))])
}

/// `extract[ty, n] (inject[ty, n] term)`, under clauses of which some have a dead arm or a `mu` inside.
fn across_changed_clauses(term: Term<Source>, ty: Type, generator: &mut Generator) -> Term<Source> {
    const CLAUSES: [&str; 4] = [
        r"def inject[Bool, n+1] = \x: Bool. in_Bool[n] (if x then false else true)",
        r"def inject[Bool, n+1] = \x: Bool. in_Bool[n] (unfold (fold[mu a. Bool] x))",
        r"def extract[Bool, n+1] = \x: UVal[n+1]. case inr (case_Bool[n] x) of inl y => unfold y | inr b => b",
        r"def extract[Unit, n+1] = \x: UVal[n+1]. let y = inl x in unit",
    ];
    static VARIANTS: LazyLock<[Variant; 4]> = LazyLock::new(|| {
        CLAUSES.map(|clause| {
            let mut session = Session::new(false);
            let entry = Entries::new(Text::new(None, clause.to_owned())).next(&session.environment);
            assert!(entry.is_some_and(|it| it.is_ok_and(|entry| session.run(&entry, &(), &()).is_ok())));
            session.environment.dialect.variant
        })
    });
    let variant = VARIANTS[generator.below(4) as usize];
    let n = if ty.has_recursion() { Precision::Exact } else { (3 + generator.below(3)).into() };
    app(extract(ty, n, variant), app(inject(ty, n, variant), term))
}
