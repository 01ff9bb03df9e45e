//! What comparing terms needs to know of their language. A type is `None` exactly in λu.

use crate::paper::backtranslation::omega;
use crate::paper::calculus::build::wrong;
use crate::paper::calculus::{Cause, Language, Source, Target, Term, Type};
use crate::paper::compiler::erase;

pub trait Observed: Language {
    fn erased(term: &Term<Self>) -> Term<Target>;
    fn failure(ty: Option<Type>) -> Term<Self>;
    /// A failure that nothing can catch.
    fn divergence(ty: Option<Type>) -> Term<Self>;
}

impl Observed for Source {
    fn erased(term: &Term<Source>) -> Term<Target> {
        erase(term)
    }

    fn failure(ty: Option<Type>) -> Term<Source> {
        omega(ty.unwrap_or_else(Type::unit), Cause::Written)
    }

    fn divergence(ty: Option<Type>) -> Term<Source> {
        Source::failure(ty)
    }
}

impl Observed for Target {
    fn erased(term: &Term<Target>) -> Term<Target> {
        term.clone()
    }

    fn failure(_: Option<Type>) -> Term<Target> {
        wrong()
    }

    fn divergence(_: Option<Type>) -> Term<Target> {
        erase(&Source::failure(None))
    }
}
