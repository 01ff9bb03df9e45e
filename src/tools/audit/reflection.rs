//! Do different terms stay different once they are compiled?

use super::endings::Party;
use super::route::Route;
use super::{Attempted, Probed, Specimen, Yield};
use crate::eval::{Conditions, Interrupted};
use crate::paper::calculus::{Source, Term, Type};
use crate::paper::compiler::{compile, erase};
use crate::tools::equivalence::{Verdict, Witness, compare};
use crate::tools::generation::tidy;

/// Two terms that a λτ context tells apart, and that are proved equivalent once compiled.
pub struct Collapse {
    pub ty: Type,
    pub terms: [Term<Source>; 2],
}

/// For each `:equiv`.
const MILLISECONDS: u64 = 10;

pub fn probe(specimen: &Specimen, conditions: Conditions) -> Probed<Collapse> {
    let route = match specimen {
        Specimen::Listed(number) => &Route::to_equal_parts().swap_remove(*number),
        // Deeper down, a pair that no small context tells apart is seldom proved anything.
        Specimen::Route(route) if route.depth() <= 3 => route,
        Specimen::Route(_) | Specimen::Random(_) => return Ok(Yield::default()),
    };
    let (values, uses) = (route.faithful(Party::Value), route.faithful(Party::Context));
    let mut tried = Yield::default();
    for other in &values[1..] {
        if tried.add(Collapse::of(route, [values[0].clone(), other.clone()], &uses, conditions)?) {
            break;
        }
    }
    Ok(tried)
}

impl Collapse {
    fn of(
        route: &Route,
        terms: [Term<Source>; 2],
        uses: &[Term<Source>],
        conditions: Conditions,
    ) -> Result<Attempted<Collapse>, Interrupted> {
        let mut is_different = false;
        for context in uses {
            is_different = is_different || Witness::confirm(context, &terms, conditions)?.is_some();
        }
        if !is_different {
            return Ok(Attempted::Undecided);
        }
        let compiled = terms.each_ref().map(|term| compile(term, route.ty, conditions.dialect.variant));
        for context in uses.iter().map(erase).chain(route.hostile(Party::Context)) {
            if Witness::confirm(&context, &compiled, conditions)?.is_some() {
                return Ok(Attempted::Passed);
            }
        }
        Ok(match compare(&compiled, None, MILLISECONDS, conditions)? {
            Verdict::Equivalent(_) => Attempted::Refutes(Collapse { ty: route.ty, terms }),
            Verdict::Different(_) => Attempted::Passed,
            Verdict::Unknown(_) => Attempted::Undecided,
        })
    }

    pub fn tidied(self, _: Conditions) -> Result<Self, Interrupted> {
        Ok(Collapse { terms: self.terms.each_ref().map(tidy), ..self })
    }
}
