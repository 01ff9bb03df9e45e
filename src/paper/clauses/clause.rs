//! A clause of one of the paper's figures, as a user has rewritten it.

use super::family::{Cases, Head};
use super::instance::{Helpers, rebuilt};
use super::template::Template;
use crate::paper::calculus::build::{
    abstraction, app, binder, boolean, case, if_, inj, pair, proj, seq, unit, wrong,
};
use crate::paper::calculus::{
    Guard, Helper, Part, Precision, Side, Symbol, Target, Term, Type, TypePosition, Variant, View,
};

#[derive(Clone)]
pub struct Clause {
    pub subject: Subject,
    pub body: Template,
    /// Whether a clause for every n makes sense at `exact` too.
    pub serves_exact: bool,
    /// Whether it is the paper's own, up to the names of its variables.
    pub is_papers: bool,
}

/// What a clause defines: all that stands before its `=`.
#[derive(Clone)]
pub struct Subject {
    pub head: Head,
    pub pattern: Pattern,
    /// In λτ: 0, n or n + 1.
    pub level: Option<Precision>,
}

#[derive(Clone)]
pub enum Pattern {
    /// The family goes by its level alone.
    None,
    /// `Unit`, `Bool`, or a connective between two variables.
    Type(Type),
    /// One form of λu, with a name for each part.
    Term(Template),
}

impl Subject {
    /// One for each of the paper's clauses of `head`.
    pub fn all(head: Head) -> Vec<Subject> {
        let [a, b] = ["A", "B"].map(|name| Type::variable(Symbol::new(name)));
        let types = [Type::unit(), Type::bool(), Type::product(a, b), Type::sum(a, b), Type::function(a, b)];
        let inductive = vec![Some(Precision::ZERO), Some(Precision::N.above())];
        let (patterns, levels): (Vec<Pattern>, _) = match head.family().cases {
            Cases::Types => (types.map(Pattern::Type).into(), vec![None]),
            Cases::TypesAndLevels => (types.map(Pattern::Type).into(), inductive),
            Cases::Levels => (vec![Pattern::None], inductive),
            Cases::One => (vec![Pattern::None], vec![Some(Precision::N)]),
            Cases::Terms => {
                let pattern = |form| Pattern::Term(Template::of(form).ok().expect("a form is small"));
                (term_forms().iter().map(pattern).collect(), vec![Some(Precision::N)])
            }
        };
        let at =
            |level| patterns.iter().map(move |pattern| Subject { head, pattern: pattern.clone(), level });
        levels.into_iter().flat_map(at).collect()
    }

    /// Its name, with the pattern's variables left as they are.
    pub fn name<L: Helpers>(&self, variant: Variant) -> Term<L> {
        self.name_at(self.level.unwrap_or(Precision::ZERO), variant)
    }

    /// λu's heads take no notice of `n`.
    pub fn name_at<L: Helpers>(&self, n: Precision, variant: Variant) -> Term<L> {
        let wrapper = |guard, ty| Helper::Wrapper(guard, TypePosition::whole(ty), variant);
        L::named(match (self.head, &self.pattern) {
            (Head::Protect, Pattern::Type(ty)) => wrapper(Guard::Protect, *ty),
            (Head::Confine, Pattern::Type(ty)) => wrapper(Guard::Confine, *ty),
            (Head::Case(tag), _) => Helper::Case(tag, n, variant),
            (Head::Upgrade, _) => Helper::Upgrade(n, Precision::D, variant),
            (Head::Downgrade, _) => Helper::Downgrade(n, Precision::D, variant),
            (Head::Emulate, Pattern::Term(form)) => return L::emulation(n, &rebuilt(form), variant),
            (Head::Inject, Pattern::Type(ty)) => Helper::Inject(*ty, n, variant),
            (Head::Extract, Pattern::Type(ty)) => Helper::Extract(*ty, n, variant),
            _ => unreachable!("a head has the pattern that its family calls for"),
        })
    }

    /// Whether a clause of this kind can be asked for at `exact`.
    pub fn reaches_exact(&self) -> bool {
        self.level.is_some_and(Precision::is_open) && self.head.family().cases != Cases::Levels
    }

    pub fn ty(&self) -> Option<Type> {
        if let Pattern::Type(ty) = self.pattern { Some(ty) } else { None }
    }

    pub fn matches(&self, ty: Type) -> bool {
        let form = |ty: Type| std::mem::discriminant::<View>(&ty.view());
        self.ty().is_some_and(|pattern| form(pattern) == form(ty))
    }
}

impl Clause {
    pub fn covers(&self, helper: Helper) -> bool {
        let (ty, [n, _]) = helper.parameters();
        helper.head() == Some(self.subject.head)
            && n.is_none_or(|n| self.is_for_level(n))
            && ty.is_none_or(|ty| self.subject.matches(ty))
    }

    pub fn emulates(&self, n: Precision, u: &Term<Target>) -> bool {
        matches!(&self.subject.pattern, Pattern::Term(form) if form.fits(u)) && self.is_for_level(n)
    }

    fn is_for_level(&self, n: Precision) -> bool {
        match (self.subject.level, n) {
            (_, Precision::Exact) => self.serves_exact,
            (Some(Precision::N), _) => true,
            (own, _) => (own == Some(Precision::ZERO)) == (n == Precision::ZERO),
        }
    }

    pub fn replaces(&self, Clause { subject: other, .. }: &Clause) -> bool {
        (self.subject.head, self.subject.level) == (other.head, other.level)
            && match (&self.subject.pattern, &other.pattern) {
                (Pattern::Term(a), Pattern::Term(b)) => a.node.same_as(b.node),
                _ => other.ty().is_none_or(|ty| self.subject.matches(ty)),
            }
    }
}

/// In the order of figure 15.
fn term_forms() -> [Term<Target>; 15] {
    let named = |name, position, variable: Option<&str>| {
        Term::placeholder(
            Part { name: Symbol::new(name), position, variable: variable.map(Symbol::new) },
            None,
        )
    };
    let part = |name, position| named(name, Some(position), None);
    let arm = |x, name, position| (binder(x), named(name, Some(position), Some(x)));
    [
        unit(),
        boolean(true),
        boolean(false),
        named("x", None, None),
        abstraction(binder("x"), None, arm("x", "u", 0).1),
        app(part("f", 0), part("a", 1)),
        pair(part("a", 0), part("b", 1)),
        inj(Side::Left, None, part("u", 0)),
        inj(Side::Right, None, part("u", 0)),
        proj(Side::Left, part("u", 0)),
        proj(Side::Right, part("u", 0)),
        seq(part("a", 0), part("b", 1)),
        wrong(),
        case(part("u", 0), None, [arm("x", "a", 1), arm("y", "b", 2)]),
        if_(part("c", 0), part("a", 1), part("b", 2)),
    ]
}
