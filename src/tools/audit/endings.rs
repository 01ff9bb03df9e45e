//! What a term can do at the end of a route: keep to the type there, or break it.

use super::route::{Ending, Route, discard, plain};
use crate::paper::backtranslation::omega;
use crate::paper::calculus::build::{
    abstraction, app, binder, boolean, case, if_, inj, pair, proj, seq, unit, var, wrong,
};
use crate::paper::calculus::{Cause, Language, Side, Source, Tag, Target, Term, Type, View};

/// The least use of a value of type `ty` that needs it to have the form `tag`.
pub fn inspect<L: Language>(tag: Tag, subject: Term<L>, ty: Type) -> Term<L> {
    let part = |side: Side| ty.parts().map(|(_, a, b)| side.pick(a, b));
    match tag {
        Tag::Unk => discard(subject, ty),
        Tag::Unit => seq(subject, unit()),
        Tag::Bool => if_(subject, unit(), unit()),
        Tag::Prod => discard(proj(Side::Left, subject), part(Side::Left)),
        Tag::Sum => case(subject, ty, [(); 2].map(|()| (binder("_"), unit()))),
        Tag::Fun => discard(app(subject, unit()), part(Side::Right)),
    }
}

/// A λu value of each form.
pub fn any_values() -> [Term<Target>; 7] {
    let (identity, yes) = (abstraction(binder("x"), None, var(0)), || boolean(true));
    [
        yes(),
        unit(),
        boolean(false),
        pair(unit(), yes()),
        inj(Side::Left, None, unit()),
        inj(Side::Right, None, yes()),
        identity,
    ]
}

fn never() -> Term<Source> {
    omega(Type::unit(), Cause::Written)
}

/// A use of a value of type `ty` that ends only on `plain(ty, choice)`.
fn expect(ty: Type, choice: bool, subject: Term<Source>) -> Term<Source> {
    let only = |wanted: bool, rest: Term<Source>| if wanted == choice { rest } else { never() };
    match ty.view() {
        View::Bool => if_(subject, only(true, unit()), only(false, unit())),
        View::Product(_, b) => expect(b, choice, proj(Side::Right, subject)),
        View::Sum(a, b) => {
            let arm = |(is_left, ty)| (binder("x"), only(is_left, expect(ty, choice, var(0))));
            case(subject, ty, [(true, a), (false, b)].map(arm))
        }
        View::Function(a, b) => expect(b, choice, app(subject, plain(a, choice))),
        View::Unit | View::Recursive(_) | View::Unknown => seq(subject, unit()),
    }
}

/// Which side of a route a term is on.
#[derive(Clone, Copy, PartialEq)]
pub enum Party {
    Value,
    Context,
}

impl Route {
    pub fn term<L: Language>(&self, role: Party, ending: &Ending<L>) -> Term<L> {
        if role == Party::Value {
            self.value(ending)
        } else {
            self.usage(crate::paper::calculus::build::hole(), ending)
        }
    }

    fn gives(&self, role: Party) -> bool {
        self.is_outward() == (role == Party::Value)
    }

    /// Well-typed terms: those that give each plain value, or those that end on only one of them.
    pub fn faithful(&self, role: Party) -> Vec<Term<Source>> {
        let choices = &[true, false][..if self.leaf == Type::unit() { 1 } else { 2 }];
        let with =
            |gives, takes: &dyn Fn(_) -> _, elsewhere| self.term(role, &Ending { gives, takes, elsewhere });
        let mut terms: Vec<_> = choices
            .iter()
            .map(|it| with(plain(self.leaf, *it), &|x| expect(self.leaf, *it, x), !it))
            .collect();
        // A use that does not look, or a function that must not be called.
        match self.leaf.view() {
            _ if !self.gives(role) => terms.push(with(unit(), &|x| discard(x, self.leaf), true)),
            View::Function(a, b) => terms.push(with(
                abstraction(binder("_"), Some(a), omega(b, Cause::Written)),
                &|x| discard(x, self.leaf),
                true,
            )),
            _ => {}
        }
        terms
    }

    /// λu terms that give a value of each form, or that use what they are given as one of each form.
    pub fn hostile(&self, role: Party) -> Vec<Term<Target>> {
        let with = |gives, takes: &dyn Fn(_) -> _| self.term(role, &Ending { gives, takes, elsewhere: true });
        if self.gives(role) {
            return any_values().map(|value| with(value, &|x| discard(x, self.leaf))).into();
        }
        let only_false = with(unit(), &|x| if_(x, wrong(), unit()));
        Tag::ALL
            .map(|tag| with(unit(), &|x| inspect(tag, x, self.leaf)))
            .into_iter()
            .chain([only_false])
            .collect()
    }
}
