//! λu's helpers by name, for the clauses that use them.

use super::erase::z;
use super::wrappers::wrapper;
use crate::paper::calculus::{Helper, Precision, Target, Term, Variant};
use crate::paper::clauses::Helpers;

impl Helpers for Target {
    fn named(helper: Helper) -> Term<Target> {
        let Helper::Wrapper(guard, position, variant) = helper else {
            return z(helper == Helper::Z { erased: true });
        };
        wrapper(guard, position, variant)
    }

    fn emulation(_: Precision, u: &Term<Target>, _: Variant) -> Term<Target> {
        u.clone()
    }
}
