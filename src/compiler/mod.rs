//! The compiler from λτ to λu (section 4), and components and linking (section 7).

mod component;
mod erase;
mod link;
mod wrappers;

pub use component::{Component, Import};
pub use erase::{erase, z};
pub use link::{Fixpoint, LinkError, Part, link};
pub use wrappers::{confine, protect};

use crate::calculus::build::app;
use crate::calculus::{Flaw, Source, Target, Term, Type};

/// Definition 4.6: `⟦t⟧ = protect[τ] (erase(t))`.
pub fn compile(term: &Term<Source>, ty: Type, flaw: Option<Flaw>) -> Term<Target> {
    let _span = tracing::debug_span!("compile", nodes = term.size(), broken = flaw.map(Flaw::name)).entered();
    protected(erase(term), ty, flaw)
}

fn protected(term: Term<Target>, ty: Type, flaw: Option<Flaw>) -> Term<Target> {
    match flaw {
        Some(Flaw::NoWrappers) => term,
        _ => app(protect(ty, flaw), term),
    }
}
