//! λτ's helpers by name, for the clauses that use them.

use super::emulate::emulate;
use super::grade::{downgrade, upgrade};
use super::inject::{extract, inject};
use super::tools::{case_tag, omega, unk};
use crate::paper::calculus::{Helper, Precision, Source, Target, Term, Variant};
use crate::paper::clauses::Helpers;

impl Helpers for Source {
    fn named(helper: Helper) -> Term<Source> {
        match helper {
            Helper::Omega(ty, cause) => omega(ty, cause),
            Helper::Unk(n) => unk(n),
            Helper::Case(tag, n, variant) => case_tag(tag, n, variant),
            Helper::Upgrade(n, d, variant) => upgrade(n, d, variant),
            Helper::Downgrade(n, d, variant) => downgrade(n, d, variant),
            Helper::Inject(ty, n, variant) => inject(ty, n, variant),
            Helper::Extract(ty, n, variant) => extract(ty, n, variant),
            Helper::Z { .. } | Helper::Wrapper(..) => unreachable!("these are λu's"),
        }
    }

    fn emulation(n: Precision, u: &Term<Target>, variant: Variant) -> Term<Source> {
        emulate(n, u, variant)
    }
}
