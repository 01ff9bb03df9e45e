//! Defines a helper: by a changed clause, with its variables filled in, or else by the paper's.

use super::clause::Clause;
use super::template::{Stencil, Template};
use crate::paper::calculus::build::{app, inj, lam, tagged, unit};
use crate::paper::calculus::{
    Binder, Helper, Kind, Language, Precision, Role, Side, Spelling, Tag, Term, Type, TypePosition, Variant,
    View, deep,
};

/// A language with families of helpers, which a clause may use.
pub trait Helpers: Language {
    fn named(helper: Helper) -> Term<Self>;
}

/// The name of `helper`, which in λτ has type `ty`.
pub fn by_clauses<L: Helpers>(
    helper: Helper,
    ty: Option<Type>,
    papers: impl FnOnce() -> Term<L> + 'static,
) -> Term<L> {
    Term::helper(helper, ty, move || {
        let (at, [n, _]) = helper.parameters();
        if at.is_some_and(|it| matches!(it.view(), View::Unknown)) || n.is_some_and(Precision::is_unknown) {
            // Inside a clause, no case of its definition is known to apply.
            return lam("x", ty.and_then(Type::parts).map(|(_, argument, _)| argument), |x| {
                app(L::named(helper), x())
            });
        }
        Instance::of(helper).map_or_else(papers, |instance| instance.term(&instance.clause.body))
    })
}

/// A clause at one type and level.
struct Instance {
    clause: &'static Clause,
    variant: Variant,
    position: TypePosition,
    n: Precision,
}

impl Instance {
    fn of(helper: Helper) -> Option<Instance> {
        let variant = helper.variant()?;
        let (clause, (_, ty, n)) = (variant.clause_for(helper)?, helper.call()?);
        let position =
            if let Helper::Wrapper(_, position, _) = helper { position } else { TypePosition::whole(ty) };
        Some(Instance {
            clause,
            variant,
            position,
            n: n.and_then(Precision::below).unwrap_or(Precision::ZERO),
        })
    }

    fn term<L: Helpers>(&self, Template { node, children, .. }: &Template) -> Term<L> {
        let part = |position: usize| deep(|| self.term(&children[position]));
        let ty = |ty: Option<Type>| ty.map(|ty| self.ty(ty));
        let typed = || L::TYPED.expect("a clause is used in its own language");
        Term::new(match *node {
            Stencil::Unit => Kind::Unit,
            Stencil::Bool(b) => Kind::Bool(b),
            Stencil::Var(index) => Kind::Var(index),
            Stencil::Lam(x) => Kind::Lam(self.binder(x), part(0)),
            Stencil::App => Kind::App(part(0), part(1)),
            Stencil::Pair => Kind::Pair(part(0), part(1)),
            Stencil::Proj(side) => Kind::Proj(side, part(0)),
            Stencil::Inj(side, sum) => return inj(side, ty(sum), part(0)),
            Stencil::Tagged(tag, n) if !Tag::at(n.at(self.n)).contains(&tag) => Kind::Unit,
            Stencil::Tagged(tag, n) => return tagged(tag, n.at(self.n), part(0)),
            Stencil::Case([x, y]) => {
                Kind::Case(part(0), [(self.binder(x), part(1)), (self.binder(y), part(2))])
            }
            Stencil::If => Kind::If(part(0), part(1), part(2)),
            Stencil::Seq => Kind::Seq(part(0), part(1)),
            Stencil::Fix(annotation) => Kind::Fix(typed(), ty(annotation), part(0)),
            Stencil::Fold(annotation) => Kind::Fold(typed(), ty(annotation), part(0)),
            Stencil::Unfold => Kind::Unfold(typed(), part(0)),
            Stencil::Wrong => Kind::Wrong(L::UNTYPED.expect("a clause is used in its own language")),
            // What has no meaning at `exact` becomes `unit`, on which the clause fails its check there.
            Stencil::Helper(helper) => return self.helper(helper).unwrap_or_else(unit),
            Stencil::Captured(helper) => return L::named(helper),
        })
    }

    fn helper<L: Helpers>(&self, helper: Helper) -> Option<Term<L>> {
        let level = |n: Precision| Some(n.at(self.n)).filter(|n| *n != Precision::Exact);
        Some(L::named(match helper {
            Helper::Z { .. } => helper,
            Helper::Wrapper(guard, TypePosition { ty, .. }, _) => {
                let side = self.variables().find(|(_, variable, _)| *variable == ty).map(|(side, ..)| side);
                let position =
                    side.map_or(self.position.at(self.ty(ty)), |side| self.position.part(side, self.ty(ty)));
                Helper::Wrapper(guard, position, self.variant)
            }
            Helper::Omega(ty, cause) => Helper::Omega(self.ty(ty), cause),
            Helper::Unk(n) => Helper::Unk(level(n)?),
            Helper::Case(tag, n) => Helper::Case(tag, n.at(self.n)),
            Helper::Upgrade(n, _) | Helper::Downgrade(n, _) if level(n).is_none() => {
                return Some(lam("x", Type::uval(Precision::Exact), |x| x()));
            }
            Helper::Upgrade(n, d) => Helper::Upgrade(level(n)?, level(d)?),
            Helper::Downgrade(n, d) => Helper::Downgrade(level(n)?, level(d)?),
            Helper::Inject(ty, n, _) => Helper::Inject(self.ty(ty), n.at(self.n), self.variant),
            Helper::Extract(ty, n, _) => Helper::Extract(self.ty(ty), n.at(self.n), self.variant),
        }))
    }

    /// The pattern's variables, each with the part that it stands for.
    fn variables(&self) -> impl Iterator<Item = (Side, Type, Type)> {
        let both = self.clause.pattern.parts().zip(self.position.ty.parts());
        both.into_iter()
            .flat_map(|((_, a, b), (_, left, right))| [(Side::Left, a, left), (Side::Right, b, right)])
    }

    fn ty(&self, ty: Type) -> Type {
        deep(|| match ty.spelling() {
            _ if !ty.is_generic() => ty,
            Spelling::UVal(n) => Type::uval(n.at(self.n)),
            Spelling::Binary(connective, a, b) => Type::binary(connective, self.ty(a), self.ty(b)),
            Spelling::Mu(name, body) => Type::mu(name, self.ty(body)),
            Spelling::Unit | Spelling::Bool | Spelling::Alias(..) | Spelling::Bound(_) => ty,
            Spelling::Variable(_) => {
                self.variables().find(|(_, variable, _)| *variable == ty).map_or(ty, |(.., part)| part)
            }
        })
    }

    fn binder(&self, binder: Binder) -> Binder {
        let role = if let Role::Rest(n) = binder.role { Role::Rest(n.at(self.n)) } else { binder.role };
        Binder { role, ty: binder.ty.map(|ty| self.ty(ty)), ..binder }
    }
}
