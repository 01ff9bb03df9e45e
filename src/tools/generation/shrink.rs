//! Smaller terms to try in place of a counterexample or a witness.

use crate::paper::calculus::build::{boolean, unit};
use crate::paper::calculus::{Binder, Index, Kind, Language, Symbol, Term, deep};

/// A larger term is left as it is.
const LARGEST: u32 = 400;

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
        && let Kind::Lam(_, body) = function.kind()
        && body.holes() == 0
    {
        candidates.extend(Some(body.substitute(argument)).filter(|reduced| reduced.size() < term.size()));
    }
    // The lambda of a `let` means nothing without its argument.
    candidates.retain(|candidate| candidate.holes() == term.holes() && !candidate.is_lambda_of_let());
    for (position, (child, _)) in term.children().enumerate() {
        let rebuilt = deep(|| smaller(child)).into_iter().map(|smaller| term.with_child(position, &smaller));
        candidates.extend(rebuilt);
    }
    candidates
}

/// Shrinks `term` for as long as it `still_works`, within a fixed number of tries.
pub fn shrink<L: Language, E>(
    mut term: Term<L>,
    mut still_works: impl FnMut(&Term<L>) -> Result<bool, E>,
) -> Result<Term<L>, E> {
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

/// The same term with binders named for a reader: `_` if unused, and no name hiding another.
pub fn tidy<L: Language>(term: &Term<L>) -> Term<L> {
    fn is_called<L: Language>(term: &Term<L>, index: u32) -> bool {
        matches!(term.kind(), Kind::App(f, _) if matches!(f.kind(), Kind::Var(Index(i)) if *i == index))
            || term.children().any(|(child, x)| is_called(child, index + u32::from(x.is_some())))
    }
    fn rename<L: Language>(term: &Term<L>, used: [usize; 2]) -> Term<L> {
        let under = |x: &Binder, body: &Term<L>| {
            let (mut used, kind) = (used, usize::from(is_called(body, 0)));
            let mut name = "_".to_owned();
            if body.holes() > 0 || body.mentions(Index(0)) {
                let (letter, round) =
                    ([["x", "y", "z"], ["f", "g", "h"]][kind][used[kind] % 3], used[kind] / 3);
                name = if round == 0 { letter.to_owned() } else { format!("{letter}{round}") };
                used[kind] += 1;
            }
            let name = if body.holes() > 0 { x.name } else { Symbol::new(&name) };
            (Binder { name, ..*x }, rename(body, used))
        };
        match term.kind() {
            Kind::Lam(x, body) => {
                let (x, body) = under(x, body);
                Term::new(Kind::Lam(x, body))
            }
            Kind::Case(sum, arms) => {
                Term::new(Kind::Case(rename(sum, used), arms.each_ref().map(|(x, arm)| under(x, arm)).into()))
            }
            _ => term.map(|child, _| rename(child, used)),
        }
    }
    if term.size() <= LARGEST { rename(term, [0, 0]) } else { term.clone() }
}
