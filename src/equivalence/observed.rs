//! What comparing terms needs to know of their language. A type is `None` exactly in λu.

use crate::backtranslation::omega;
use crate::calculus::build::wrong;
use crate::calculus::{Cause, Language, Source, Target, Term, Type, typing};
use crate::compiler::erase;

pub trait Observed: Language {
    fn erased(term: &Term<Self>) -> Term<Target>;
    fn failure(ty: Option<Type>) -> Term<Self>;
    fn accepts(context: &Term<Self>, ty: Option<Type>) -> bool;
    fn has_type(term: &Term<Self>, ty: Option<Type>) -> bool;
    fn injection_types(term: &Term<Self>, ty: Option<Type>) -> Option<Vec<Type>>;
    fn type_in_whole(
        whole: &Term<Self>,
        ty: Option<Type>,
        part: &Term<Self>,
    ) -> Option<(Vec<Type>, Option<Type>)>;
}

impl Observed for Source {
    fn erased(term: &Term<Source>) -> Term<Target> {
        erase(term)
    }

    fn failure(ty: Option<Type>) -> Term<Source> {
        omega(ty.unwrap_or_else(Type::unit), Cause::Written)
    }

    fn accepts(context: &Term<Source>, ty: Option<Type>) -> bool {
        ty.is_some_and(|ty| typing::takes(context, ty))
    }

    fn has_type(term: &Term<Source>, ty: Option<Type>) -> bool {
        ty.is_some_and(|ty| typing::has_type(term, ty))
    }

    fn injection_types(term: &Term<Source>, ty: Option<Type>) -> Option<Vec<Type>> {
        typing::injection_types(term, ty?)
    }

    fn type_in_whole(
        whole: &Term<Source>,
        ty: Option<Type>,
        part: &Term<Source>,
    ) -> Option<(Vec<Type>, Option<Type>)> {
        typing::type_in_whole(whole, ty?, part).map(|(scope, ty)| (scope, Some(ty)))
    }
}

impl Observed for Target {
    fn erased(term: &Term<Target>) -> Term<Target> {
        term.clone()
    }

    fn failure(_: Option<Type>) -> Term<Target> {
        wrong()
    }

    fn accepts(_: &Term<Target>, _: Option<Type>) -> bool {
        true
    }

    fn has_type(_: &Term<Target>, _: Option<Type>) -> bool {
        true
    }

    fn injection_types(_: &Term<Target>, _: Option<Type>) -> Option<Vec<Type>> {
        Some(Vec::new())
    }

    fn type_in_whole(
        _: &Term<Target>,
        _: Option<Type>,
        _: &Term<Target>,
    ) -> Option<(Vec<Type>, Option<Type>)> {
        Some((Vec::new(), None))
    }
}
