//! The approximate back-translation (section 5) and the exact one (section 1), as ordinary well-typed λτ terms.

mod emulate;
mod grade;
mod growth;
mod helpers;
mod inject;
mod tag_names;
mod tools;

pub use emulate::emulate;
pub use grade::{downgrade, upgrade};
pub use growth::is_too_large_to_emulate;
pub use inject::{extract, inject};
pub use tag_names::{with_inner_tag_names, with_tag_names};
pub use tools::{case_tag, omega, unk};

use crate::paper::calculus::build::{app, hole};
use crate::paper::calculus::{Precision, Source, Target, Term, Type, Variant};
use crate::paper::compiler::Component;

/// `backtranslate[τ,n](C) = emulate[n](C)[inject[τ,n] []]`.
///
/// Definition 5.11 prints `emulate[n+1]`, which is ill-typed; figure 17 has it as here.
pub fn backtranslate(ty: Type, n: Precision, context: &Term<Target>, variant: Variant) -> Term<Source> {
    let _span = tracing::debug_span!(target: "uval::backtranslation", "backtranslate", level = %n, nodes = context.size()).entered();
    emulate(n, context, variant).plug(&app(inject(ty, n, variant), hole()))
}

/// A component for the hole of a back-translation: its imports arrive as `UVal[n]` and cross by
/// `extract`, where the modular compiler's cross by `confine`.
pub fn extracting_imports(component: &Component<Source>, n: Precision, variant: Variant) -> Term<Source> {
    component.guard_imports(&component.term, |ty| extract(ty, n, variant))
}
