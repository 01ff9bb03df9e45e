//! Builders with which a definition reads like its figure, and never counts an index.

use super::matching::{nest_arms, tags_at};
use super::{
    Binder, Index, Injection, Kind, Language, Operation, Origin, Precision, Role, Side, Source, Symbol, Tag,
    Target, Term, Type, deep,
};

pub fn unit<L: Language>() -> Term<L> {
    Term::new(Kind::Unit)
}

pub fn boolean<L: Language>(value: bool) -> Term<L> {
    Term::new(Kind::Bool(value))
}

pub fn var<L: Language>(index: u32) -> Term<L> {
    Term::new(Kind::Var(Index(index)))
}

pub fn hole<L: Language>() -> Term<L> {
    Term::new(Kind::Hole)
}

pub fn wrong() -> Term<Target> {
    Term::new(Kind::Wrong(()))
}

pub fn operation<L: Language>(operation: Operation, operands: impl IntoIterator<Item = Term<L>>) -> Term<L> {
    let untyped = L::UNTYPED.expect("only λu has powers");
    Term::new(Kind::Operation(untyped, operation, operands.into_iter().collect()))
}

pub fn app<L: Language>(function: Term<L>, argument: Term<L>) -> Term<L> {
    Term::new(Kind::App(function, argument))
}

pub fn pair<L: Language>(first: Term<L>, second: Term<L>) -> Term<L> {
    Term::new(Kind::Pair(first, second))
}

pub fn proj<L: Language>(side: Side, pair: Term<L>) -> Term<L> {
    Term::new(Kind::Proj(side, pair))
}

/// `inl content` or `inr content`, of type `sum`. Here and below, λu leaves the type out.
pub fn inj<L: Language>(side: Side, sum: impl Into<Option<Type>>, content: Term<L>) -> Term<L> {
    Term::new(Kind::Inj(side, Injection { ty: L::TYPED.and(sum.into()), tag_level: None }, content))
}

pub fn seq<L: Language>(first: Term<L>, then: Term<L>) -> Term<L> {
    Term::new(Kind::Seq(first, then))
}

pub fn if_<L: Language>(condition: Term<L>, then: Term<L>, otherwise: Term<L>) -> Term<L> {
    Term::new(Kind::If(condition, then, otherwise))
}

pub fn fix(ty: Type, functional: Term<Source>) -> Term<Source> {
    Term::new(Kind::Fix((), Some(ty), functional))
}

pub fn ascribe(term: Term<Source>, ty: Type) -> Term<Source> {
    Term::new(Kind::Ascribe((), term, ty))
}

/// `fold[ty] content`; in λu, `content`.
pub fn fold<L: Language>(ty: Type, content: Term<L>) -> Term<L> {
    match L::TYPED {
        Some(typed) => Term::new(Kind::Fold(typed, Some(ty), content)),
        None => content,
    }
}

/// `unfold term`; in λu, `term`.
pub fn unfold<L: Language>(term: Term<L>) -> Term<L> {
    match L::TYPED {
        Some(typed) => Term::new(Kind::Unfold(typed, term)),
        None => term,
    }
}

/// `in_…[n] content`.
pub fn tagged<L: Language>(tag: Tag, n: impl Into<Precision>, content: Term<L>) -> Term<L> {
    fn nest<L: Language>(
        mut path: impl Iterator<Item = Side>,
        sum: Option<Type>,
        content: Term<L>,
    ) -> Term<L> {
        let Some(side) = path.next() else { return content };
        inj(side, sum, nest(path, sum.and_then(|sum| sum.summand(side)), content))
    }
    let n = n.into();
    let whole = Type::uval(n.above());
    let nested = nest(tag.path(n), Some(whole.structure()), content);
    let (Kind::Inj(side, sum, inner), false) = (nested.kind(), n == Precision::Exact) else {
        return fold(whole, nested);
    };
    Term::new(Kind::Inj(*side, Injection { tag_level: Some(n), ..*sum }, inner.clone()))
}

/// The inverse of [`tagged`], looking through the injections that `open` exposes.
pub fn untagged<L: Language>(term: &Term<L>, open: fn(&Term<L>) -> &Term<L>) -> Option<(Tag, &Term<L>)> {
    let (mut content, tags) = if let Kind::Fold(_, _, content) = open(term).kind() {
        (content, &Tag::ALL[1..5])
    } else {
        (term, &Tag::ALL[..5])
    };
    for tag in tags {
        let Kind::Inj(side, _, inner) = open(content).kind() else { return None };
        content = inner;
        if *side == Side::Left {
            return Some((*tag, content));
        }
    }
    Some((Tag::Fun, content))
}

pub fn binder(name: &str) -> Binder {
    Binder::new(Symbol::new(name), Role::Plain)
}

/// A lambda around a body that already counts it as index 0.
pub fn abstraction<L: Language>(binder: Binder, ty: Option<Type>, body: Term<L>) -> Term<L> {
    Term::new(Kind::Lam(binder.of_type(L::TYPED.and(ty)), body))
}

/// `let name = bound in body`, around a body that already counts it as index 0.
pub fn let_in<L: Language>(
    name: Symbol,
    ty: impl Into<Option<Type>>,
    bound: Term<L>,
    body: Term<L>,
) -> Term<L> {
    app(abstraction(Binder::new(name, Role::Let), ty.into(), body), bound)
}

/// A `case` on a term of type `sum`, with arms that already count their variable as index 0.
pub fn case<L: Language>(
    scrutinee: Term<L>,
    sum: impl Into<Option<Type>>,
    arms: [(Binder, Term<L>); 2],
) -> Term<L> {
    let (sum, [left, right]) = (L::TYPED.and(sum.into()), arms);
    let arm = |side, (x, body): (Binder, _)| (x.of_type(sum.and_then(|sum| sum.summand(side))), body);
    Term::new(Kind::Case(scrutinee, Box::new([arm(Side::Left, left), arm(Side::Right, right)])))
}

/// Hands out the variable of a binder, as often as it is called.
pub type Variable<'a, L> = &'a dyn Fn() -> Term<L>;

/// `λname: ty. body`. Other terms inside `body` must be closed.
pub fn lam<L: Language>(
    name: &str,
    ty: impl Into<Option<Type>>,
    body: impl FnOnce(Variable<L>) -> Term<L>,
) -> Term<L> {
    let (binder, body) = bind(name, body);
    abstraction(binder, ty.into(), body)
}

/// `case scrutinee of in_unk[n] ↦ … | in_Unit[n] name ↦ … | …`.
pub fn match_tags<'a>(
    scrutinee: Term<Source>,
    n: Precision,
    name: impl Fn(Tag) -> &'a str,
    arm: impl Fn(Tag, Variable<Source>) -> Term<Source>,
) -> Term<Source> {
    let arms = tags_at(n).map(|(tag, _)| bind(name(tag), |content| arm(tag, content)));
    nest_arms(scrutinee, n, arms.collect(), &Origin::Generated)
}

/// The shape that every wrapper has at a pair: `⟨left t.1, right t.2⟩`.
pub fn map_pair<L: Language>(t: Variable<L>, left: Term<L>, right: Term<L>) -> Term<L> {
    pair(app(left, proj(Side::Left, t())), app(right, proj(Side::Right, t())))
}

/// And at a sum: `case t of inl x ↦ inl (left x) | inr x ↦ inr (right x)`, from one sum type to another.
pub fn map_sum<L: Language>(
    t: Term<L>,
    [from, to]: [Type; 2],
    name: &str,
    left: Term<L>,
    right: Term<L>,
) -> Term<L> {
    let arm = |side, convert| bind(name, |x| inj(side, to, app(convert, x())));
    case(t, from, [arm(Side::Left, left), arm(Side::Right, right)])
}

/// Builds the body around a placeholder, known by its address, and then numbers its occurrences.
fn bind<L: Language>(name: &str, body: impl FnOnce(Variable<L>) -> Term<L>) -> (Binder, Term<L>) {
    fn number<L: Language>(term: &Term<L>, placeholder: usize, depth: u32) -> Term<L> {
        if term.address() == placeholder {
            return var(depth);
        }
        if term.reach() == 0 {
            return term.clone();
        }
        deep(|| term.map(|child, binder| number(child, placeholder, depth + u32::from(binder.is_some()))))
    }
    // Far enough out that no term around it looks closed.
    let placeholder = var(u32::MAX / 2);
    let body = number(&body(&|| placeholder.clone()), placeholder.address(), 0);
    (Binder::new(Symbol::new(name), Role::Hidden), body)
}

/// `λy: A. fix[A → B] functional y`, for the `fix` node `site`.
pub fn unrolled<L: Language>(site: &Term<L>, functional: &Term<L>) -> Term<L> {
    let recursive = functional.head().children().next().and_then(|(_, f)| f?.ty);
    let argument = recursive.and_then(Type::parts).map(|(_, argument, _)| argument);
    abstraction(binder("y"), argument, app(site.with_child(0, functional), var(0))).at(site.origin())
}
