//! Smaller terms to try in place of a counterexample or a witness.

use crate::calculus::build::{boolean, unit};
use crate::calculus::{Index, Kind, Language, Role, Term, deep};

/// Terms that differ from `term` in one place and are smaller, the boldest cuts first. They keep
/// its hole and are well scoped, but need not be well typed.
fn smaller<L: Language>(term: &Term<L>) -> Vec<Term<L>> {
    let mut candidates = Vec::new();
    if term.size() > 1 || matches!(term.kind(), Kind::Var(_)) {
        candidates.extend([unit(), boolean(true), boolean(false)]);
    }
    for (child, binder) in term.children() {
        match binder {
            None => candidates.push(child.clone()),
            Some(_) if child.holes() == 0 && !child.mentions(Index(0)) => {
                candidates.push(child.substitute(&unit()))
            }
            Some(_) => {}
        }
    }
    if let Kind::App(function, argument) = term.kind()
        && let Kind::Lam(_, _, body) = function.kind()
        && body.holes() == 0
    {
        candidates.extend(Some(body.substitute(argument)).filter(|reduced| reduced.size() < term.size()));
    }
    candidates.retain(|candidate| candidate.holes() == term.holes() && !is_bare_let(candidate));
    for (position, (child, _)) in term.children().enumerate() {
        let rebuilt = deep(|| smaller(child)).into_iter().map(|smaller| term.with_child(position, &smaller));
        candidates.extend(rebuilt);
    }
    candidates
}

/// The lambda of a `let` means nothing without its argument.
fn is_bare_let<L: Language>(term: &Term<L>) -> bool {
    matches!(term.kind(), Kind::Lam(x, ..) if x.role == Role::Let)
}

/// Shrinks `term` for as long as it `still_works`, within a fixed number of tries.
pub fn shrink<L: Language, E>(
    mut term: Term<L>,
    mut still_works: impl FnMut(&Term<L>) -> Result<bool, E>,
) -> Result<Term<L>, E> {
    const LARGEST: u32 = 400;
    let mut tries = 0..1500;
    'smaller: while term.size() <= LARGEST {
        for (candidate, _) in smaller(&term).into_iter().zip(&mut tries) {
            if still_works(&candidate)? {
                term = candidate;
                continue 'smaller;
            }
        }
        break;
    }
    Ok(term)
}
