//! Do equivalent terms stay equivalent once they are compiled?
//!
//! The pairs come from laws of λτ, applied at the end of a route: looking at the form of a value
//! changes nothing, and under `unit any` all values of type `Unit` are one.

use super::endings::{Party, inspect};
use super::route::{Ending, Route, discard};
use super::{Probed, Specimen, Yield};
use crate::eval::{Conditions, Interrupted};
use crate::paper::calculus::build::{app, boolean, if_, lam, map_pair, map_sum, seq, unit};
use crate::paper::calculus::{Source, Tag, Target, Term, Type, View};
use crate::paper::compiler::compile;
use crate::paper::dialect::Dialect;
use crate::tools::equivalence::{Question, Verdict, Witness, compare};
use crate::tools::generation::{Generator, tidy};

pub struct Leak {
    pub ty: Type,
    pub terms: [Term<Source>; 2],
    pub witness: Witness<Target>,
}

/// Up to this depth the search of `:equiv` is tried too, for wrappers that move a value off its route.
const SEARCHED_DEPTH: usize = 2;

pub fn probe(probe: &Specimen, conditions: Conditions) -> Probed<Leak> {
    let (ty, pair, contexts, is_searched) = match probe {
        Specimen::Route(route) => (
            route.ty,
            lawful_pair(route, conditions.dialect),
            route.hostile(Party::Context),
            route.depth() <= SEARCHED_DEPTH,
        ),
        Specimen::Listed(_) => return Ok(Yield::default()),
        Specimen::Random(seed) => {
            let inner = Generator::new(*seed).ty(2);
            let pair = [lam("x", inner, |x| x()), expansion(inner)];
            (Type::function(inner, inner), Some(pair), Vec::new(), seed.is_multiple_of(4))
        }
    };
    let mut tried = Yield::default();
    let Some(terms) = pair else { return Ok(tried) };
    let compiled = terms.each_ref().map(|term| compile(term, ty, conditions.dialect.variant));
    let leak = |witness: Option<Witness<Target>>| {
        // The law is not taken on trust.
        let is_lawful =
            witness.is_some() && matches!(compare(&terms, Some(ty), 50, conditions)?, Verdict::Equivalent(_));
        Ok(witness.filter(|_| is_lawful).map(|witness| Leak { ty, terms: terms.clone(), witness }))
    };
    for context in contexts {
        if tried.add(leak(Witness::confirm(&context, &compiled, conditions)?)?) {
            return Ok(tried);
        }
    }
    if is_searched {
        tried.add(leak(Question::new(&compiled, None, conditions)?.attack("", 1)?.witness().cloned())?);
    }
    Ok(tried)
}

/// Two equivalent values that differ only at the end of the route, if a law applies there.
fn lawful_pair(route: &Route, dialect: Dialect) -> Option<[Term<Source>; 2]> {
    let with = |gives, takes: &dyn Fn(_) -> _| route.value(&Ending { gives, takes, elsewhere: true });
    match (route.is_outward(), Tag::of(route.leaf)) {
        (true, Tag::Unit) if dialect.any_unit => {
            Some([unit(), boolean(true)].map(|value| with(value, &|x| discard(x, route.leaf))))
        }
        // A call may not return, so it is more than a look.
        (true, _) | (_, Tag::Fun) => None,
        (false, tag) => {
            Some([with(unit(), &|x| discard(x, route.leaf)), with(unit(), &|x| inspect(tag, x, route.leaf))])
        }
    }
}

/// The identity at `ty`, written so that it takes its argument apart and builds it again.
fn expansion(ty: Type) -> Term<Source> {
    lam("x", ty, |x| match ty.view() {
        View::Unit => seq(x(), unit()),
        View::Bool => if_(x(), boolean(true), boolean(false)),
        View::Product(a, b) => map_pair(x, expansion(a), expansion(b)),
        View::Sum(a, b) => map_sum(x(), [ty; 2], "y", expansion(a), expansion(b)),
        View::Function(a, b) => lam("y", a, |y| app(expansion(b), app(x(), app(expansion(a), y())))),
        View::Recursive(_) | View::Unknown => x(),
    })
}

impl Leak {
    pub fn shrunk(self, conditions: Conditions) -> Result<Self, Interrupted> {
        let compiled = self.terms.each_ref().map(|term| compile(term, self.ty, conditions.dialect.variant));
        Ok(Leak {
            witness: self.witness.shrunk(&compiled, None, conditions)?,
            terms: self.terms.each_ref().map(tidy),
            ty: self.ty,
        })
    }
}
