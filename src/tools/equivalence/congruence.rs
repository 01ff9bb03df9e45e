//! Terms that differ only in some parts are equivalent if those parts are, since the rest of either
//! term is just one more context. A part is often smaller, or of a lower order, than the whole.

use super::observed::Observed;
use crate::eval::Interrupted;
use crate::paper::calculus::build::{abstraction, binder};
use crate::paper::calculus::typing::type_of;
use crate::paper::calculus::{Binder, Kind, Term, Type, deep};

/// Whether two closed terms, which in λτ have this type, are proved equivalent.
type PartProver<'a, L> = &'a mut dyn FnMut(&[Term<L>; 2], Option<Type>) -> Result<bool, Interrupted>;

const MOST_VISITS: u32 = 200;
const MOST_ATTEMPTS: u32 = 8;
/// Of a part, which is walked to find its type.
const LARGEST: u32 = 20_000;

pub fn are_congruent<L: Observed>([a, b]: &[Term<L>; 2], prove: PartProver<L>) -> Result<bool, Interrupted> {
    Descent { prove, path: Vec::new(), visits: MOST_VISITS, attempts: MOST_ATTEMPTS }.parts(a, b)
}

struct Descent<'a, L: Observed> {
    prove: PartProver<'a, L>,
    /// The nodes of the first term above the present part, each with the binder that the next is under.
    path: Vec<(Term<L>, Option<Binder>)>,
    visits: u32,
    attempts: u32,
}

impl<L: Observed> Descent<'_, L> {
    /// Whether `a` and `b` have the same root, and equivalent children.
    fn parts(&mut self, a: &Term<L>, b: &Term<L>) -> Result<bool, Interrupted> {
        let (a, b) = (a.head(), b.head());
        self.visits = self.visits.saturating_sub(1);
        if self.visits == 0 || a.size().max(b.size()) > LARGEST || !a.same_root_as(b) {
            return Ok(false);
        }
        for ((x, binder), (y, _)) in a.children().zip(b.children()) {
            self.path.push((a.clone(), binder));
            let holds = x.same_as(y) || deep(|| self.parts(x, y))? || self.as_wholes(x, y)?;
            self.path.pop();
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Proves two parts equivalent as functions of the variables around them.
    fn as_wholes(&mut self, a: &Term<L>, b: &Term<L>) -> Result<bool, Interrupted> {
        let is_the_whole_again = self.path.iter().all(|(node, _)| matches!(node.kind(), Kind::Lam(..)));
        if is_the_whole_again || self.attempts == 0 || self.visits == 0 || b.size() > LARGEST {
            return Ok(false);
        }
        let scope =
            self.path.iter().rev().filter_map(|(_, binder)| *binder).take(a.reach().max(b.reach()) as usize);
        let close =
            |part: &Term<L>| scope.clone().fold(part.clone(), |body, x| abstraction(binder("x"), x.ty, body));
        let parts = [close(a), close(b)];
        let ty = type_of(&parts[0]);
        if type_of(&parts[1]) != ty || ty.is_none() && L::TYPED.is_some() {
            return Ok(false);
        }
        self.attempts -= 1;
        (self.prove)(&parts, ty)
    }
}
