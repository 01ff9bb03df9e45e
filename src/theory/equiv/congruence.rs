//! Terms that differ only in closed parts are equivalent if those parts are, since the rest of
//! either term is just one more context. A part often has a lower order than the whole.

use crate::calculus::build::{boolean, if_};
use crate::calculus::typing::infer;
use crate::calculus::{Source, Term, Type, deep};
use crate::eval::Interrupted;

/// Whether two closed terms of this type are proved equivalent.
type Prover<'a> = &'a mut dyn FnMut(&[Term<Source>; 2], Type) -> Result<bool, Interrupted>;

const MOST_VISITS: u32 = 200;

pub fn are_congruent([a, b]: &[Term<Source>; 2], prove: Prover) -> Result<bool, Interrupted> {
    have_equivalent_parts(a, b, prove, &mut { MOST_VISITS })
}

fn have_equivalent_parts(
    a: &Term<Source>,
    b: &Term<Source>,
    prove: Prover,
    visits: &mut u32,
) -> Result<bool, Interrupted> {
    let (a, b) = (a.head(), b.head());
    *visits = visits.saturating_sub(1);
    if *visits == 0 || !a.same_root_as(b) {
        return Ok(false);
    }
    for ((a, _), (b, _)) in a.children().zip(b.children()) {
        if a.same_as(b) || deep(|| have_equivalent_parts(a, b, prove, visits))? {
            continue;
        }
        let either = if_(boolean(true), a.clone(), b.clone());
        match (*visits > 0 && either.is_closed()).then(|| infer(&either, &[])) {
            Some(Ok(typing)) if prove(&[a.clone(), b.clone()], typing.ty)? => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}
