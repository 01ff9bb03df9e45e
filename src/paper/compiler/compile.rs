//! The compiler (definition 4.6).

use super::erase::erase;
use super::wrappers::protect;
use crate::paper::calculus::build::app;
use crate::paper::calculus::{Source, Target, Term, Type, Variant};
use crate::paper::clauses::WrapperSite;

/// Definition 4.6: `⟦t⟧ = protect[τ] (erase(t))`.
pub fn compile(term: &Term<Source>, ty: Type, variant: Variant) -> Term<Target> {
    let _span =
        tracing::debug_span!(target: "uval::compiler", "compile", nodes = term.size(), changed = variant.is_changed()).entered();
    protected(erase(term), ty, variant)
}

pub(super) fn protected(term: Term<Target>, ty: Type, variant: Variant) -> Term<Target> {
    if variant.wraps(WrapperSite::Export) { app(protect(ty, variant), term) } else { term }
}
