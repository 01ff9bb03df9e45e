//! Contexts are told apart only by whether they end. This turns a difference of results into one of ending.

use crate::paper::calculus::build::{binder, if_, proj, seq, unit, var, wrong};
use crate::paper::calculus::{Kind, Piece, Shape, Side, Target, Term};

/// A term with one free variable, which ends if that is one of two values, and goes wrong if it is the other.
pub struct Discriminator {
    pub test: Term<Target>,
    /// Whether it ends on the first value.
    pub passes_first: bool,
}

/// `None` if the outlines do not differ, as far as they go. Functions are not called.
pub fn discriminator([a, b]: [&Shape; 2]) -> Option<Discriminator> {
    let mut paths = vec![var(0)];
    for (&first, &second) in a.pieces().iter().zip(b.pieces()) {
        let part = paths.pop()?;
        match first {
            _ if first == Piece::Cut || second == Piece::Cut => return None,
            _ if first != second => {
                let passes_first = first != Piece::Function;
                return Some(Discriminator {
                    test: demand(if passes_first { first } else { second }, part)?,
                    passes_first,
                });
            }
            Piece::Pair => paths.extend([Side::Right, Side::Left].map(|side| proj(side, part.clone()))),
            Piece::Inj(side) => paths.push(on_side(side, part, "x", var(0))),
            Piece::Unit | Piece::Bool(_) | Piece::Function | Piece::Cell | Piece::Unknown | Piece::Cut => {}
        }
    }
    None
}

/// Ends just if `value` starts with `piece`.
fn demand(piece: Piece, value: Term<Target>) -> Option<Term<Target>> {
    match piece {
        Piece::Unit => Some(seq(value, unit())),
        Piece::Bool(true) => Some(if_(value, unit(), wrong())),
        Piece::Bool(false) => Some(if_(value, wrong(), unit())),
        Piece::Pair => Some(proj(Side::Left, value)),
        Piece::Inj(side) => Some(on_side(side, value, "_", unit())),
        Piece::Function | Piece::Cell | Piece::Unknown | Piece::Cut => None,
    }
}

fn on_side(side: Side, sum: Term<Target>, name: &str, then: Term<Target>) -> Term<Target> {
    let (taken, other) = ((binder(name), then), (binder("_"), wrong()));
    Term::new(Kind::Case(sum, Box::new(if side == Side::Left { [taken, other] } else { [other, taken] })))
}
