//! The dynamic type-checking wrappers, the compiler's second pass (figure 10).

use crate::paper::calculus::Guard::{self, Confine, Protect};
use crate::paper::calculus::Side::{Left, Right};
use crate::paper::calculus::build::{app, boolean, if_, lam, map_pair, map_sum, seq, unit};
use crate::paper::calculus::{Helper, Target, Term, Type, TypePosition, Variant, View};
use crate::paper::clauses::by_clauses;

/// `protect[τ]`: the value can only be used as a τ.
pub fn protect(ty: Type, variant: Variant) -> Term<Target> {
    wrapper(Protect, TypePosition::whole(ty), variant)
}

/// `confine[τ]`: the value can only behave as a τ.
pub fn confine(ty: Type, variant: Variant) -> Term<Target> {
    wrapper(Confine, TypePosition::whole(ty), variant)
}

pub(super) fn wrapper(guard: Guard, position: TypePosition, variant: Variant) -> Term<Target> {
    by_clauses(Helper::Wrapper(guard, position, variant), None, move || clause(guard, position, variant))
}

fn clause(guard: Guard, position: TypePosition, variant: Variant) -> Term<Target> {
    let part = |guard, side, ty| wrapper(guard, position.part(side, ty), variant);
    let function =
        |argument, result| lam("y", None, |y| lam("x", None, |x| app(result, app(y(), app(argument, x())))));
    match (guard, position.ty.view()) {
        (Protect, View::Unit | View::Bool) => lam("x", None, |x| x()),
        (Confine, View::Unit) => lam("y", None, |y| seq(y(), unit())),
        (Confine, View::Bool) => lam("y", None, |y| if_(y(), boolean(true), boolean(false))),
        (_, View::Product(t1, t2)) => {
            lam("y", None, |y| map_pair(y, part(guard, Left, t1), part(guard, Right, t2)))
        }
        (_, View::Sum(t1, t2)) => lam("y", None, |y| {
            map_sum(y(), [position.ty; 2], "x", part(guard, Left, t1), part(guard, Right, t2))
        }),
        (Protect, View::Function(t1, t2)) => function(part(Confine, Left, t1), part(Protect, Right, t2)),
        (Confine, View::Function(t1, t2)) => function(part(Protect, Left, t1), part(Confine, Right, t2)),
        (_, View::Recursive(t)) => lam("y", None, |y| app(wrapper(guard, position.at(t), variant), y())),
        (_, View::Unknown) => unreachable!("no clause is for a variable"),
    }
}
