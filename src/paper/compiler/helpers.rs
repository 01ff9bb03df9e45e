//! λu's helpers by name, for the clauses that use them.

use super::erase::z;
use super::wrappers::wrapper;
use crate::paper::calculus::{Helper, Target, Term};
use crate::paper::clauses::Helpers;

impl Helpers for Target {
    fn named(helper: Helper) -> Term<Target> {
        let Helper::Wrapper(guard, position, variant) = helper else {
            return z(helper == Helper::Z { erased: true });
        };
        wrapper(guard, position, variant)
    }
}
