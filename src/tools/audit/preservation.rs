//! Do equivalent terms stay equivalent once they are compiled?
//!
//! The pairs come from laws of λτ, applied at the end of a route: looking at the form of a value
//! changes nothing, and under `unit any` all values of type `Unit` are one. Nor do the number and the order of calls,
//! or a call that is followed by divergence.

use super::endings::{Party, inspect};
use super::route::{Ending, Route, discard};
use super::{Probed, Specimen, Yield};
use crate::eval::{Conditions, Interrupted};
use crate::paper::backtranslation::omega;
use crate::paper::calculus::build::{app, boolean, if_, lam, let_in, map_pair, map_sum, seq, unit, var};
use crate::paper::calculus::{Cause, Source, Symbol, Tag, Target, Term, Type, View};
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

/// The search's milliseconds for a pair that differs in its calls, which no route's own contexts can see.
const FOR_CALLS: u64 = 4;

pub fn probe(probe: &Specimen, conditions: Conditions) -> Probed<Leak> {
    let (mut tried, has_effects) = (Yield::default(), conditions.dialect.powers.has_effects());
    let mut test = |ty, terms, contexts: &[_], milliseconds| {
        if tried.witness.is_none() {
            attack(ty, terms, contexts, milliseconds, &mut tried, conditions)?;
        }
        Ok(())
    };
    match probe {
        Specimen::Route(route) => {
            if let Some(pair) = lawful_pair(route, conditions.dialect) {
                test(
                    route.ty,
                    pair,
                    &route.hostile(Party::Context),
                    u64::from(route.depth() <= SEARCHED_DEPTH),
                )?;
            }
            if has_effects && !route.is_outward() && Tag::of(route.leaf) == Tag::Fun {
                // The callback takes a boolean, so that two calls can differ.
                let route = route.ending_in(Type::function(Type::bool(), Type::unit()));
                pairs_of_calls(&route)
                    .into_iter()
                    .try_for_each(|pair| test(route.ty, pair, &[], FOR_CALLS))?;
            }
        }
        Specimen::Listed(_) => {}
        Specimen::Random(seed) => {
            let inner = Generator::new(*seed).ty(2);
            let pair = [lam("x", inner, |x| x()), expansion(inner)];
            test(Type::function(inner, inner), pair, &[], u64::from(seed.is_multiple_of(4)))?;
        }
    }
    Ok(tried)
}

/// Tries each of `contexts`, and then the search.
fn attack(
    ty: Type,
    terms: [Term<Source>; 2],
    contexts: &[Term<Target>],
    milliseconds: u64,
    tried: &mut Yield<Leak>,
    conditions: Conditions,
) -> Result<(), Interrupted> {
    let compiled = terms.each_ref().map(|term| compile(term, ty, conditions.dialect.variant));
    let leak = |witness: Option<Witness<Target>>| {
        // The law is not taken on trust.
        let is_lawful =
            witness.is_some() && matches!(compare(&terms, Some(ty), 50, conditions)?, Verdict::Equivalent(_));
        Ok(witness.filter(|_| is_lawful).map(|witness| Leak { ty, terms: terms.clone(), witness }))
    };
    for context in contexts {
        if tried.add(leak(Witness::confirm(context, &compiled, conditions)?)?) {
            return Ok(());
        }
    }
    if milliseconds > 0 {
        tried.add(leak(
            Question::new(&compiled, None, conditions)?.attack("", milliseconds)?.witness().cloned(),
        )?);
    }
    Ok(())
}

/// Where the route ends in a function of the context's: equivalent values that call it in other ways.
fn pairs_of_calls(route: &Route) -> [[Term<Source>; 2]; 3] {
    let calling = |arguments: &[bool], last: Term<Source>| {
        let calls = arguments.iter().rfold(last, |rest, it| seq(app(var(0), boolean(*it)), rest));
        let takes = |f| let_in(Symbol::new("f"), route.leaf, f, calls.clone());
        route.value(&Ending { gives: unit(), takes: &takes, elsewhere: true })
    };
    let never = || omega(Type::unit(), Cause::Written);
    [
        [calling(&[true], never()), calling(&[], never())],
        [calling(&[true], unit()), calling(&[true, true], unit())],
        [calling(&[true, false], unit()), calling(&[false, true], unit())],
    ]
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
