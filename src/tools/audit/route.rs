//! A place in a type, and the two terms that meet there: a value of the type, and a use of one.

use fastrand::Rng;

use crate::paper::calculus::Connective::{self, Function, Product, Sum};
use crate::paper::calculus::build::{abstraction, app, binder, case, inj, let_in, pair, proj, unit, var};
use crate::paper::calculus::{Kind, Language, Side, Symbol, Term, Type};
use crate::tools::generation::inhabitant;

#[derive(Clone)]
pub struct Route {
    pub ty: Type,
    /// From the whole type inwards.
    turns: Vec<Side>,
    /// The type at the end.
    pub leaf: Type,
}

/// What a term does at the end of a route. The value and the use each need one of the two.
pub struct Ending<'a, L: Language> {
    pub gives: Term<L>,
    /// Makes a term of type `Unit` that evaluates its argument once.
    pub takes: &'a dyn Fn(Term<L>) -> Term<L>,
    /// For each boolean off the route.
    pub elsewhere: bool,
}

const TURNS: [(Connective, Side); 6] = [
    (Function, Side::Left),
    (Function, Side::Right),
    (Product, Side::Left),
    (Product, Side::Right),
    (Sum, Side::Left),
    (Sum, Side::Right),
];

/// One type of each form.
fn leaves() -> [Type; 5] {
    let (unit, boolean) = (Type::unit(), Type::bool());
    [unit, boolean, Type::product(unit, boolean), Type::sum(unit, boolean), Type::function(unit, boolean)]
}

impl Route {
    fn at(leaf: Type) -> Route {
        Route { ty: leaf, turns: Vec::new(), leaf }
    }

    fn inside(&self, (connective, side): (Connective, Side), sibling: Type) -> Route {
        let ty = Type::binary(connective, side.pick(self.ty, sibling), side.pick(sibling, self.ty));
        Route { ty, turns: [&[side], &self.turns[..]].concat(), leaf: self.leaf }
    }

    /// Every route of at most `depth` turns, shortest first. At the last depth, fewer types stand beside and at the end of it.
    pub fn all(depth: usize) -> Vec<Route> {
        let (unit, boolean) = (Type::unit(), Type::bool());
        let mut layer: Vec<(Route, Type)> =
            leaves().into_iter().flat_map(|leaf| [unit, boolean].map(|it| (Route::at(leaf), it))).collect();
        let mut routes: Vec<Route> = leaves().map(Route::at).into();
        for turns in 1..=depth {
            layer.retain(|(route, sibling)| turns < depth || *sibling == unit && route.leaf.size() == 1);
            layer = layer
                .iter()
                .flat_map(|(route, it)| TURNS.map(|turn| (route.inside(turn, *it), *it)))
                .collect();
            routes.extend(layer.iter().map(|(route, _)| route.clone()));
        }
        routes
    }

    /// Where only its side tells one injection from the other: as a value, and as an argument.
    pub fn to_equal_parts() -> Vec<Route> {
        let sum = Route::at(Type::sum(Type::unit(), Type::unit()));
        vec![sum.inside((Function, Side::Left), Type::unit()), sum]
    }

    pub fn random(depth: usize, rng: &mut Rng) -> Route {
        let leaf = Route::at(leaves()[rng.u64(..5) as usize]);
        (0..depth).fold(leaf, |route, _| {
            route.inside(TURNS[rng.u64(..6) as usize], leaves()[rng.u64(..5) as usize])
        })
    }

    /// The same route, to another type.
    pub fn ending_in(&self, leaf: Type) -> Route {
        fn with(ty: Type, turns: &[Side], leaf: Type) -> Type {
            match (turns.split_first(), ty.parts()) {
                (Some((Side::Left, rest)), Some((connective, a, b))) => {
                    Type::binary(connective, with(a, rest, leaf), b)
                }
                (Some((Side::Right, rest)), Some((connective, a, b))) => {
                    Type::binary(connective, a, with(b, rest, leaf))
                }
                _ => leaf,
            }
        }
        Route { ty: with(self.ty, &self.turns, leaf), turns: self.turns.clone(), leaf }
    }

    pub fn depth(&self) -> usize {
        self.turns.len()
    }

    /// Whether the value gives what is at the end, and its user takes it. If not, it is the other way round.
    pub fn is_outward(&self) -> bool {
        let turn = |(ty, is_outward): (Type, bool), side: &Side| {
            let (connective, a, b) = ty.parts().expect("a route stays inside its type");
            (side.pick(a, b), is_outward ^ ((connective, *side) == (Function, Side::Left)))
        };
        self.turns.iter().fold((self.ty, true), turn).1
    }

    /// A value of the whole type that follows the route.
    pub fn value<L: Language>(&self, ending: &Ending<L>) -> Term<L> {
        ending.value(self.ty, &self.turns)
    }

    /// A term that follows the route from `subject`, of the whole type.
    pub fn usage<L: Language>(&self, subject: Term<L>, ending: &Ending<L>) -> Term<L> {
        ending.usage(subject, self.ty, &self.turns)
    }
}

impl<L: Language> Ending<'_, L> {
    fn value(&self, ty: Type, turns: &[Side]) -> Term<L> {
        let (Some((side, rest)), Some((connective, a, b))) = (turns.split_first(), ty.parts()) else {
            return self.gives.clone();
        };
        let plain = |ty| plain(ty, self.elsewhere);
        match (connective, side) {
            (Product, Side::Left) => pair(self.value(a, rest), plain(b)),
            (Product, Side::Right) => pair(plain(a), self.value(b, rest)),
            (Sum, _) => inj(*side, ty, self.value(side.pick(a, b), rest)),
            (Function, Side::Left) => {
                abstraction(binder("x"), Some(a), then(self.usage(var(0), a, rest), plain(b)))
            }
            (Function, Side::Right) => abstraction(binder("_"), Some(a), self.value(b, rest)),
        }
    }

    fn usage(&self, subject: Term<L>, ty: Type, turns: &[Side]) -> Term<L> {
        let (Some((side, rest)), Some((connective, a, b))) = (turns.split_first(), ty.parts()) else {
            return (self.takes)(subject);
        };
        match (connective, side) {
            (Product, _) => self.usage(proj(*side, subject), side.pick(a, b), rest),
            (Sum, _) => {
                let arm = |arm| {
                    (
                        binder("x"),
                        if arm == *side { self.usage(var(0), side.pick(a, b), rest) } else { unit() },
                    )
                };
                case(subject, ty, Side::BOTH.map(arm))
            }
            (Function, Side::Left) => discard(app(subject, self.value(a, rest)), b),
            (Function, Side::Right) => self.usage(app(subject, plain(a, self.elsewhere)), b, rest),
        }
    }
}

/// Evaluates `term`, and gives `unit` whatever its value is.
pub fn discard<L: Language>(term: Term<L>, ty: impl Into<Option<Type>>) -> Term<L> {
    if matches!(term.kind(), Kind::Var(_)) { unit() } else { let_in(Symbol::new("_"), ty, term, unit()) }
}

/// `first`, of type `Unit`, and then the closed `value`.
fn then<L: Language>(first: Term<L>, value: Term<L>) -> Term<L> {
    match (first.kind(), value.kind()) {
        (Kind::Unit, _) => value,
        (_, Kind::Unit) => first,
        _ => let_in(Symbol::new("_"), Type::unit(), first, value),
    }
}

/// A value whose functions return at once. `choice` picks its booleans, and the sides of its sums.
pub fn plain<L: Language>(ty: Type, choice: bool) -> Term<L> {
    inhabitant(ty, choice, &mut |result| plain(result, choice)).expect("a route has no recursive type")
}
