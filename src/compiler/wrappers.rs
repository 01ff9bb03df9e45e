//! The dynamic type-checking wrappers, the compiler's second pass (figure 10).

use crate::calculus::Guard::{self, Confine, Protect};
use crate::calculus::Side::{Left, Right};
use crate::calculus::build::{app, boolean, if_, lam, map_pair, map_sum, seq, unit};
use crate::calculus::{Flaw, Helper, Position, Target, Term, Type, View};

/// `protect[τ]`: the value can only be used as a τ.
pub fn protect(ty: Type, flaw: Option<Flaw>) -> Term<Target> {
    wrapper(Protect, Position::whole(ty), flaw)
}

/// `confine[τ]`: the value can only behave as a τ.
pub fn confine(ty: Type, flaw: Option<Flaw>) -> Term<Target> {
    wrapper(Confine, Position::whole(ty), flaw)
}

fn wrapper(guard: Guard, position: Position, flaw: Option<Flaw>) -> Term<Target> {
    Term::helper(Helper::Wrapper(guard, position, flaw), None, move || {
        let part = |guard, side, ty| wrapper(guard, position.part(side, ty), flaw);
        let identity = || lam("x", None, |x| x());
        let function = |argument: Option<Term<Target>>, result| {
            lam("y", None, |y| {
                lam("x", None, |x| app(result, app(y(), argument.map_or_else(x, |w| app(w, x())))))
            })
        };
        match (guard, position.ty.view(), flaw) {
            (_, _, Some(Flaw::NoWrappers)) | (Confine, View::Bool, Some(Flaw::UncheckedBool)) => identity(),
            (Protect, View::Function(_, t2), Some(Flaw::UnconfinedArgument)) => {
                function(None, part(Protect, Right, t2))
            }

            (Protect, View::Unit | View::Bool, _) => identity(),
            (Confine, View::Unit, _) => lam("y", None, |y| seq(y(), unit())),
            (Confine, View::Bool, _) => lam("y", None, |y| if_(y(), boolean(true), boolean(false))),
            (_, View::Product(t1, t2), _) => {
                lam("y", None, |y| map_pair(y, part(guard, Left, t1), part(guard, Right, t2)))
            }
            (_, View::Sum(t1, t2), _) => {
                lam("y", None, |y| map_sum(y(), "x", part(guard, Left, t1), part(guard, Right, t2)))
            }
            (Protect, View::Function(t1, t2), _) => {
                function(Some(part(Confine, Left, t1)), part(Protect, Right, t2))
            }
            (Confine, View::Function(t1, t2), _) => {
                function(Some(part(Protect, Left, t1)), part(Confine, Right, t2))
            }
            (_, View::Recursive(t), _) => lam("y", None, |y| app(wrapper(guard, position.at(t), flaw), y())),
        }
    })
}
