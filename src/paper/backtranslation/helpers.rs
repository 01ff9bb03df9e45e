//! λτ's helpers by name, for the clauses that use them.

use super::grade::{downgrade, upgrade};
use super::inject::{extract, inject};
use super::tools::{case_tag, omega, unk};
use crate::paper::calculus::{Helper, Source, Term};
use crate::paper::clauses::Helpers;

impl Helpers for Source {
    fn named(helper: Helper) -> Term<Source> {
        match helper {
            Helper::Omega(ty, cause) => omega(ty, cause),
            Helper::Unk(n) => unk(n),
            Helper::Case(tag, n) => case_tag(tag, n),
            Helper::Upgrade(n, d) => upgrade(n, d),
            Helper::Downgrade(n, d) => downgrade(n, d),
            Helper::Inject(ty, n, variant) => inject(ty, n, variant),
            Helper::Extract(ty, n, variant) => extract(ty, n, variant),
            Helper::Z { .. } | Helper::Wrapper(..) => unreachable!("these are λu's"),
        }
    }
}
