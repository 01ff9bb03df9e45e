//! The typing judgement of λτ (figure 4).
//!
//! A core term carries every type that elaboration found, so its own type follows from those of its
//! parts. Nothing here infers, and nothing has a default.

use rustc_hash::FxHashMap;

use super::{Binder, Index, Kind, Language, Term, Type, View, deep};

/// What elaboration found of a whole term.
#[derive(Clone, Copy)]
pub struct Typing {
    pub ty: Type,
    /// Whether a part of `ty` stayed open and became `Unit`.
    pub defaulted: bool,
    /// For a context, the type of its hole, with `_` for what any type would fill.
    pub hole: Option<Type>,
    /// `ty` with `_` for its open parts.
    pub sketch: Type,
    /// Whether the term is of λτμ only.
    pub has_recursion: bool,
}

/// What the variables and the hole stand for.
#[derive(Default)]
pub struct Scope {
    /// Outermost first.
    pub binders: Vec<Binder>,
    pub hole: Option<Type>,
}

/// The type of `term`, given those of its children. `None` if they do not fit, or a type is missing.
pub fn conclusion<L: Language>(term: &Term<L>, premises: &[Type], scope: &Scope) -> Option<Type> {
    let given = |is_met: bool, ty: Type| is_met.then_some(ty);
    match (term.kind(), premises.first().map(|first| first.view()), premises) {
        (Kind::Unit, ..) => Some(Type::unit()),
        (Kind::Bool(_), ..) => Some(Type::bool()),
        (Kind::Var(Index(index)), ..) => scope.binders.iter().rev().nth(*index as usize)?.ty,
        (Kind::Name(named), ..) => named.ty,
        (Kind::Hole, ..) => scope.hole,
        (Kind::Lam(x, _), _, &[body]) => Some(Type::function(x.ty?, body)),
        (Kind::App(..), Some(View::Function(a, b)), &[_, argument]) => given(argument == a, b),
        (Kind::Pair(..), _, &[a, b]) => Some(Type::product(a, b)),
        (Kind::Proj(side, _), Some(View::Product(a, b)), _) => Some(side.pick(a, b)),
        (Kind::Inj(side, sum, _), _, &[content]) => given(sum.ty?.summand(*side)? == content, sum.ty?),
        (Kind::Case(_, arms), Some(View::Sum(a, b)), &[_, left, right]) => {
            let [(x, _), (y, _)] = &**arms;
            given(x.ty? == a && y.ty? == b && left == right, left)
        }
        (Kind::If(..), _, &[condition, a, b]) => given(condition == Type::bool() && a == b, a),
        (Kind::Seq(..), _, &[first, then]) => given(first == Type::unit(), then),
        (Kind::Fix(_, written, _), Some(View::Function(a, b)), _) => {
            given(a == b && matches!(a.view(), View::Function(..)) && written.is_none_or(|it| it == a), a)
        }
        (Kind::Fold(_, ty, _), _, &[content]) => given((*ty)?.content()? == content, (*ty)?),
        (Kind::Unfold(..), Some(View::Recursive(content)), _) => Some(content),
        (Kind::Ascribe(_, _, ty), _, &[found]) => given(found == *ty, *ty),
        (Kind::Lam(..) | Kind::Pair(..) | Kind::Inj(..) | Kind::Fold(..) | Kind::Ascribe(..), ..) => None,
        (Kind::App(..) | Kind::Proj(..) | Kind::Case(..) | Kind::If(..) | Kind::Seq(..), ..) => None,
        (Kind::Fix(..) | Kind::Unfold(..) | Kind::Wrong(_) | Kind::Operation(..), ..) => None,
    }
}

impl Scope {
    pub fn of(binders: &[Binder]) -> Scope {
        Scope { binders: binders.to_vec(), hole: None }
    }

    pub fn around_hole(ty: Type) -> Scope {
        Scope { binders: Vec::new(), hole: Some(ty) }
    }

    pub fn type_of<L: Language>(mut self, term: &Term<L>) -> Option<Type> {
        L::TYPED.and_then(|_| self.walk(term, &mut FxHashMap::default()))
    }

    fn walk<L: Language>(&mut self, term: &Term<L>, shared: &mut FxHashMap<usize, Type>) -> Option<Type> {
        let is_shared = term.is_closed() && term.is_worth_sharing();
        if is_shared && let Some(known) = shared.get(&term.address()) {
            return Some(*known);
        }
        let (mut premises, mut count) = ([Type::unit(); 3], 0);
        for (child, binder) in term.children() {
            self.binders.extend(binder);
            premises[count] = deep(|| self.walk(child, shared))?;
            self.binders.pop_if(|_| binder.is_some());
            count += 1;
        }
        let ty = conclusion(term, &premises[..count], self)?;
        shared.extend(is_shared.then_some((term.address(), ty)));
        Some(ty)
    }
}

/// The type of a closed term. A λu term has none.
pub fn type_of<L: Language>(term: &Term<L>) -> Option<Type> {
    Scope::default().type_of(term)
}

pub fn has_type<L: Language>(term: &Term<L>, ty: Type) -> bool {
    type_of(term) == Some(ty)
}

/// Whether the closed `context` is well typed around a term of type `ty`.
pub fn takes<L: Language>(context: &Term<L>, ty: Type) -> bool {
    Scope::around_hole(ty).type_of(context).is_some()
}
