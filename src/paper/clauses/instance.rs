//! Defines a helper or an emulation: by a changed clause, with its variables filled in, or else by the paper's.

use std::cell::OnceCell;

use super::family::Head;
use super::template::{Stencil, Template};
use crate::paper::calculus::build::{app, inj, lam, operation, tagged, unit, var};
use crate::paper::calculus::{
    Binder, Helper, Index, Kind, Language, Part, Precision, Role, Side, Spelling, Tag, Target, Term, Type,
    TypePosition, Variant, View, deep,
};

/// A language with families of helpers, which a clause may use.
pub trait Helpers: Language {
    fn named(helper: Helper) -> Term<Self>;

    /// `emulate[n](u)` in λτ. In λu, a term stands for itself.
    fn emulation(n: Precision, u: &Term<Target>, variant: Variant) -> Term<Self>;
}

/// The name of `helper`, which in λτ has type `ty`.
pub fn by_clauses<L: Helpers>(
    helper: Helper,
    ty: Option<Type>,
    papers: impl FnOnce() -> Term<L> + 'static,
) -> Term<L> {
    Term::helper(helper, ty, move || {
        let ((at, [n, d]), variant) = (helper.parameters(), helper.variant().unwrap_or_default());
        let is_inductive = !matches!(helper.head(), Some(Head::Case(_)));
        if at.is_some_and(|it| matches!(it.view(), View::Unknown))
            || is_inductive && n.is_some_and(Precision::is_unknown)
        {
            // Inside a clause, no case of its definition is known to apply.
            return lam("x", ty.and_then(Type::parts).map(|(_, argument, _)| argument), |x| {
                app(L::named(helper), x())
            });
        }
        let Some(clause) = variant.clause_for(helper) else { return papers() };
        let position = if let Helper::Wrapper(_, position, _) = helper {
            Some(position)
        } else {
            at.map(TypePosition::whole)
        };
        let n = if is_inductive { n.and_then(Precision::below) } else { n };
        let levels = [n, d].map(|it| it.unwrap_or(Precision::ZERO));
        Instance { variant, types: clause.subject.ty().zip(position), levels, emulated: None }
            .term(&clause.body, Depth::default())
    })
}

/// `emulate[n](u)` by the body of a clause for the form of `u`.
pub fn emulation_by<L: Helpers>(
    body: &Template,
    n: Precision,
    u: &Term<Target>,
    variant: Variant,
) -> Term<L> {
    let emulated = Some(Emulated { whole: u, emulations: Default::default() });
    Instance { variant, types: None, levels: [n, Precision::ZERO], emulated }.term(body, Depth::default())
}

/// A pattern as a term.
pub(super) fn rebuilt<L: Helpers>(pattern: &Template) -> Term<L> {
    Instance { variant: Variant::PAPER, types: None, levels: [Precision::N, Precision::D], emulated: None }
        .term(pattern, Depth::default())
}

/// A clause at one type and level, or at one term.
struct Instance<'a, L: Language> {
    variant: Variant,
    /// The pattern, and what it stands for.
    types: Option<(Type, TypePosition)>,
    /// For n and d.
    levels: [Precision; 2],
    emulated: Option<Emulated<'a, L>>,
}

struct Emulated<'a, L: Language> {
    whole: &'a Term<Target>,
    /// Those of its parts, once they are needed.
    emulations: [OnceCell<Term<L>>; 3],
}

/// How many of the clause's binders stand above a node.
#[derive(Clone, Copy, Default)]
struct Depth {
    all: u32,
    /// Those that stand below the binder of a part's variable, if there is one.
    below_variable: Option<u32>,
}

impl<L: Helpers> Instance<'_, L> {
    fn term(&self, Template { node, children, .. }: &Template, depth: Depth) -> Term<L> {
        let part = |position: usize| deep(|| self.term(&children[position], depth));
        let under = |x: Binder, position: usize| deep(|| self.under(x, &children[position], depth));
        let ty = |ty: Option<Type>| ty.map(|ty| self.ty(ty));
        let typed = || L::TYPED.expect("a clause is used in its own language");
        Term::new(match *node {
            Stencil::Unit => Kind::Unit,
            Stencil::Bool(b) => Kind::Bool(b),
            Stencil::Var(index) => Kind::Var(index),
            Stencil::Lam(x) => {
                let (x, body) = under(x, 0);
                Kind::Lam(x, body)
            }
            Stencil::App => Kind::App(part(0), part(1)),
            Stencil::Pair => Kind::Pair(part(0), part(1)),
            Stencil::Proj(side) => Kind::Proj(side, part(0)),
            Stencil::Inj(side, sum) => return inj(side, ty(sum), part(0)),
            Stencil::Tagged(tag, n) if !Tag::at(n.at(self.levels)).contains(&tag) => Kind::Unit,
            Stencil::Tagged(tag, n) => return tagged(tag, n.at(self.levels), part(0)),
            Stencil::Case([x, y]) => Kind::Case(part(0), Box::new([under(x, 1), under(y, 2)])),
            Stencil::If => Kind::If(part(0), part(1), part(2)),
            Stencil::Seq => Kind::Seq(part(0), part(1)),
            Stencil::Fix(annotation) => Kind::Fix(typed(), ty(annotation), part(0)),
            Stencil::Fold(annotation) => Kind::Fold(typed(), ty(annotation), part(0)),
            Stencil::Unfold => Kind::Unfold(typed(), part(0)),
            Stencil::Wrong => Kind::Wrong(L::UNTYPED.expect("a clause is used in its own language")),
            Stencil::Operation(it) => return operation(it, (0..children.len()).map(part)),
            // What has no meaning at `exact` becomes `unit`, on which the clause fails its check there.
            Stencil::Helper(helper) => return self.helper(helper).unwrap_or_else(unit),
            Stencil::Captured(helper) => return L::named(helper),
            Stencil::Part(part) => return self.part(part, depth),
        })
    }

    /// A binder takes the user's name where it binds the user's variable. Any other is kept from the hole.
    fn under(&self, x: Binder, body: &Template, depth: Depth) -> (Binder, Term<L>) {
        let below_variable =
            if body.scope_of.is_some() { Some(0) } else { depth.below_variable.map(|it| it + 1) };
        let term = self.term(body, Depth { all: depth.all + 1, below_variable });
        let users = self
            .emulated
            .as_ref()
            .zip(body.scope_of)
            .and_then(|(it, position)| it.whole.children().nth(position)?.1);
        let role = match x.role {
            _ if users.is_none() && term.holes() > 0 => Role::Private,
            Role::Rest(n) => Role::Rest(n.at(self.levels)),
            own @ (Role::Plain | Role::Let | Role::Hidden | Role::Private | Role::Partner) => own,
        };
        let name = users.map(|it| it.name).filter(|it| !it.is_wildcard() || !term.mentions(Index(0)));
        (Binder { name: name.unwrap_or(x.name), role, ty: x.ty.map(|ty| self.ty(ty)) }, term)
    }

    /// Its emulation, with each variable of the user's moved past the clause's own.
    fn part(&self, part: Part, Depth { all, below_variable }: Depth) -> Term<L> {
        let (Some(Emulated { whole, emulations }), [n, _]) = (&self.emulated, self.levels) else {
            return Term::placeholder(part, None);
        };
        let Some((emulation, (u, _))) =
            part.position.and_then(|at| emulations.iter().zip(whole.children()).nth(at))
        else {
            return match whole.part() {
                Some(variable) => Term::placeholder(variable, Some(Type::uval(n))),
                None => L::emulation(n, whole, Variant::PAPER).shifted(all),
            };
        };
        let emulation = emulation.get_or_init(|| L::emulation(n, u, self.variant));
        match below_variable {
            None => emulation.shifted(all),
            Some(_) if all == 1 => emulation.clone(),
            Some(own) => {
                emulation.replace_free(&|Index(index)| var(if index == 0 { own } else { index - 1 + all }))
            }
        }
    }

    fn helper(&self, helper: Helper) -> Option<Term<L>> {
        let (at, variant) = (|n: Precision| n.at(self.levels), self.variant);
        let level = |n: Precision| Some(at(n)).filter(|n| *n != Precision::Exact);
        Some(L::named(match helper {
            Helper::Z { .. } => helper,
            Helper::Wrapper(guard, TypePosition { ty, .. }, _) => {
                let side = self.variables().find(|(_, variable, _)| *variable == ty).map(|(side, ..)| side);
                let (whole, ty) = (self.types.map(|(_, position)| position), self.ty(ty));
                let position = whole.map(|whole| side.map_or(whole.at(ty), |side| whole.part(side, ty)));
                Helper::Wrapper(guard, position.unwrap_or(TypePosition::whole(ty)), variant)
            }
            Helper::Omega(ty, cause) => Helper::Omega(self.ty(ty), cause),
            Helper::Unk(n) => Helper::Unk(level(n)?),
            Helper::Case(tag, n, _) => Helper::Case(tag, at(n), variant),
            Helper::Upgrade(n, ..) | Helper::Downgrade(n, ..) if level(n).is_none() => {
                return Some(lam("x", Type::uval(Precision::Exact), |x| x()));
            }
            Helper::Upgrade(n, d, _) => Helper::Upgrade(level(n)?, level(d)?, variant),
            Helper::Downgrade(n, d, _) => Helper::Downgrade(level(n)?, level(d)?, variant),
            Helper::Inject(ty, n, _) => Helper::Inject(self.ty(ty), at(n), variant),
            Helper::Extract(ty, n, _) => Helper::Extract(self.ty(ty), at(n), variant),
        }))
    }

    /// The pattern's variables, each with the part that it stands for.
    fn variables(&self) -> impl Iterator<Item = (Side, Type, Type)> {
        let both = self.types.and_then(|(pattern, position)| pattern.parts().zip(position.ty.parts()));
        both.into_iter()
            .flat_map(|((_, a, b), (_, left, right))| [(Side::Left, a, left), (Side::Right, b, right)])
    }

    fn ty(&self, ty: Type) -> Type {
        deep(|| match ty.spelling() {
            _ if !ty.is_generic() => ty,
            Spelling::UVal(n) => Type::uval(n.at(self.levels)),
            Spelling::Binary(connective, a, b) => Type::binary(connective, self.ty(a), self.ty(b)),
            Spelling::Mu(name, body) => Type::mu(name, self.ty(body)),
            Spelling::Unit | Spelling::Bool | Spelling::Alias(..) | Spelling::Bound(_) => ty,
            Spelling::Variable(_) => {
                self.variables().find(|(_, variable, _)| *variable == ty).map_or(ty, |(.., part)| part)
            }
        })
    }
}
