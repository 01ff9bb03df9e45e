//! Linking (definition 7.1), for any number of components.
//!
//! ```text
//! t₁ + t₂ = fix (λp. λ_. ⟨λx₁'. ((λx₂. t₁) (p unit).2) x₁', λx₂'. ((λx₁. t₂) (p unit).1) x₂'⟩) unit
//! ```

use super::{Component, z};
use crate::paper::calculus::build::{abstraction, app, fix, hole, lam, pair, proj, unit};
use crate::paper::calculus::{Binder, Language, Role, Side, Source, Symbol, Target, Term, Type, View};

/// One argument of `link`.
pub struct LinkPart<L: Language> {
    /// The name by which the others import it.
    pub name: Option<Symbol>,
    /// `None` for the hole, which imports all the others.
    pub component: Option<Component<L>>,
    pub ty: Option<Type>,
}

impl<L: Language> LinkPart<L> {
    pub fn new(name: Option<Symbol>, component: Component<L>) -> Self {
        LinkPart { name, ty: component.ty, component: Some(component) }
    }

    pub fn hole() -> Self {
        LinkPart { name: None, component: None, ty: None }
    }

    /// In λτ, the type of the link of `parts`.
    pub fn tuple_type(parts: &[LinkPart<L>]) -> Option<Type> {
        parts.iter().rev().filter_map(|part| part.ty).reduce(|rest, ty| Type::product(ty, rest))
    }
}

/// Each holds the position of the part at fault.
pub enum LinkError {
    Missing(usize, Symbol),
    Twice(usize, Symbol),
    Mismatch { importer: usize, import: Symbol, expected: Type, provider: usize, found: Type },
    NotAFunction(usize, Type),
    UntypedHole(usize),
}

/// The one place where the two linkers differ.
pub trait Fixpoint: Language {
    fn fixpoint(ty: Option<Type>, functional: Term<Self>) -> Term<Self>;
}

impl Fixpoint for Source {
    fn fixpoint(ty: Option<Type>, functional: Term<Source>) -> Term<Source> {
        fix(ty.expect("λτ parts have types"), functional)
    }
}

impl Fixpoint for Target {
    fn fixpoint(_: Option<Type>, functional: Term<Target>) -> Term<Target> {
        app(z(false), functional)
    }
}

/// The tuple of `parts`, each with its imports filled in. There is at least one part.
pub fn link<L: Fixpoint>(mut parts: Vec<LinkPart<L>>) -> Result<Term<L>, LinkError> {
    let wiring = wire(&mut parts)?;
    if L::TYPED.is_some() {
        check_types(&mut parts, &wiring)?;
    }
    let delayed = LinkPart::tuple_type(&parts).map(|ty| Type::function(Type::unit(), ty));
    let select = |tuple, position| {
        let rest = (0..position).fold(tuple, |tuple, _| proj(Side::Right, tuple));
        if position + 1 < parts.len() { proj(Side::Left, rest) } else { rest }
    };
    let functional = lam("p", delayed, |p| {
        let linked = parts.iter().zip(&wiring).map(|(part, imports)| {
            let body = part.component.as_ref().map_or_else(hole, |component| component.term.clone());
            let closed = imports.iter().rfold(body, |body, &(x, from)| abstraction(x, parts[from].ty, body));
            let filled =
                imports.iter().fold(closed, |term, &(_, from)| app(term, select(app(p(), unit()), from)));
            lam("x", part.ty.and_then(Type::parts).map(|(_, argument, _)| argument), |x| app(filled, x()))
        });
        let tuple = linked.rev().reduce(|rest, first| pair(first, rest)).unwrap_or_else(unit);
        lam("_", Type::unit(), |_| tuple)
    });
    Ok(app(L::fixpoint(delayed, functional), unit()))
}

/// For each part, its imports, each with the position of the part that provides it.
type Wiring = Vec<Vec<(Binder, usize)>>;

fn wire<L: Language>(parts: &mut [LinkPart<L>]) -> Result<Wiring, LinkError> {
    let imports = |part: &LinkPart<L>| {
        part.component.as_ref().map_or(Vec::new(), |component| component.imports.clone())
    };
    if parts.len() == 2 && parts.iter().all(|part| imports(part).len() <= 1) {
        let partner = |this: usize, other: usize| {
            let name = match (&parts[this].component, imports(&parts[this]).first()) {
                (_, Some(import)) => import.name,
                (Some(_), None) => Symbol::new("_"),
                (None, None) => parts[other].name.unwrap_or_else(|| Symbol::new("other")),
            };
            vec![(Binder::new(name, Role::Partner), other)]
        };
        return Ok(vec![partner(0, 1), partner(1, 0)]);
    }
    let provider = |parts: &[LinkPart<L>], name| parts.iter().position(|part| part.name == Some(name));
    // A hole without a name stands for the first import that nothing else provides.
    let unmet = parts.iter().flat_map(imports).find(|import| provider(parts, import.name).is_none());
    if let Some(hole) = parts.iter_mut().find(|part| part.component.is_none() && part.name.is_none()) {
        hole.name = unmet.map(|import| import.name);
    }
    let named = || parts.iter().enumerate().filter_map(|(position, part)| Some((position, part.name?)));
    if let Some((position, name)) = named().find(|&(position, name)| provider(parts, name) != Some(position))
    {
        return Err(LinkError::Twice(position, name));
    }
    let wire_part = |(this, part): (usize, &LinkPart<L>)| {
        let names: Vec<Symbol> = match &part.component {
            Some(component) => component.imports.iter().map(|import| import.name).collect(),
            None => named().filter(|&(other, _)| other != this).map(|(_, name)| name).collect(),
        };
        let wire_import = |name| {
            let from = provider(parts, name).ok_or(LinkError::Missing(this, name))?;
            Ok((Binder::new(name, Role::Plain), from))
        };
        names.into_iter().map(wire_import).collect()
    };
    parts.iter().enumerate().map(wire_part).collect()
}

/// Holds each import to its provider's type. A hole takes the type at which it is imported.
fn check_types<L: Language>(parts: &mut [LinkPart<L>], wiring: &Wiring) -> Result<(), LinkError> {
    for (importer, wires) in wiring.iter().enumerate() {
        let imports =
            parts[importer].component.as_ref().map_or(Vec::new(), |component| component.imports.clone());
        for (import, &(_, provider)) in imports.iter().zip(wires) {
            let Some(expected) = import.ty else { continue };
            let found = *parts[provider].ty.get_or_insert(expected);
            if found != expected {
                return Err(LinkError::Mismatch { importer, import: import.name, expected, provider, found });
            }
        }
    }
    parts.iter().enumerate().try_for_each(|(position, part)| match part.ty {
        Some(ty) if matches!(ty.view(), View::Function(..)) => Ok(()),
        Some(ty) => Err(LinkError::NotAFunction(position, ty)),
        None => Err(LinkError::UntypedHole(position)),
    })
}
