//! The compiler from λτ to λu (section 4), and components and linking (section 7).

mod component;
mod erase;
mod link;
mod wrappers;

pub use component::{Component, Import};
pub use erase::{erase, z};
pub use link::{Fixpoint, LinkError, Part, link};
pub use wrappers::{confine, protect, untyped_helper};

use crate::paper::calculus::build::app;
use crate::paper::calculus::{Source, Target, Term, Type, Variant};

/// Definition 4.6: `⟦t⟧ = protect[τ] (erase(t))`.
pub fn compile(term: &Term<Source>, ty: Type, variant: Variant) -> Term<Target> {
    let _span =
        tracing::debug_span!(target: "uval::compiler", "compile", nodes = term.size(), changed = variant.is_changed()).entered();
    protected(erase(term), ty, variant)
}

fn protected(term: Term<Target>, ty: Type, variant: Variant) -> Term<Target> {
    if variant.only_erases() { term } else { app(protect(ty, variant), term) }
}
