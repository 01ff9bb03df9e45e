//! Open terms, and the modular compiler (section 7.2).

use super::compile::protected;
use super::erase::erase;
use super::wrappers::confine;
use crate::paper::calculus::build::{abstraction, app, var};
use crate::paper::calculus::{
    Binder, Index, Kind, Language, Role, Source, Symbol, Target, Term, Type, Variant,
};
use crate::paper::clauses::WrapperSite;

/// A function whose free variables are its imports, the last import being index 0.
#[derive(Clone)]
pub struct Component<L: Language> {
    pub imports: Vec<Import>,
    pub term: Term<L>,
    /// Present in λτ.
    pub ty: Option<Type>,
}

#[derive(Clone, Copy)]
pub struct Import {
    pub name: Symbol,
    /// Present in λτ.
    pub ty: Option<Type>,
}

impl Import {
    pub fn binder(self) -> Binder {
        Binder { name: self.name, role: Role::Plain, ty: self.ty }
    }
}

impl<L: Language> Component<L> {
    pub fn closed(term: Term<L>, ty: Option<Type>) -> Self {
        Component { imports: Vec::new(), term, ty }
    }

    /// A component's term in a scope where its imports, in order, are the given variables.
    pub fn capture(term: &Term<L>, imports: &[Index]) -> Term<L> {
        term.replace_free(&|Index(index)| var(imports[imports.len() - 1 - index as usize].0))
    }
}

impl Component<Source> {
    pub fn erase(&self) -> Component<Target> {
        self.with_term(erase(&self.term))
    }

    /// Definition 7.2: `protect[τ] (λx. (λimport. erase(t)) (confine[σ] import))`.
    pub fn compile(&self, variant: Variant) -> Component<Target> {
        let _span =
            tracing::debug_span!(target: "uval::compiler::component", "compile", nodes = self.term.size(), imports = self.imports.len()).entered();
        let erased = self.erase();
        let function = match variant.wraps(WrapperSite::Import) {
            true => self.guard_imports(&erased.term, |ty| confine(ty, variant)),
            false => erased.term,
        };
        self.with_term(protected(function, self.source_type(), variant))
    }

    pub fn source_type(&self) -> Type {
        self.ty.expect("a λτ component has a type")
    }

    /// Turns `λx. t` into `λx. (λimport. t) (guard(σ) import)`, for each import in turn.
    pub fn guard_imports<L: Language>(&self, function: &Term<L>, guard: impl Fn(Type) -> Term<L>) -> Term<L> {
        let count = self.imports.len() as u32;
        let (Kind::Lam(x, body), 1..) = (function.head().kind(), count) else { return function.clone() };
        // The imports move inside x.
        let body = body.replace_free(&|Index(index)| var(index.checked_sub(1).unwrap_or(count)));
        let rebound =
            self.imports.iter().rfold(body, |body, import| abstraction(import.binder(), import.ty, body));
        let applied = self.imports.iter().zip((1..=count).rev()).fold(rebound, |term, (import, index)| {
            app(term, app(guard(import.ty.expect("a λτ import has a type")), var(index)))
        });
        abstraction(*x, x.ty, applied).at(function.head().origin())
    }

    fn with_term(&self, term: Term<Target>) -> Component<Target> {
        let imports = self.imports.iter().map(|import| Import { ty: None, ..*import }).collect();
        Component { imports, term, ty: None }
    }
}
