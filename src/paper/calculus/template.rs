//! The body of a clause: a term with type variables and a level left open. Unlike a term it has no
//! shared parts, so any thread may read it.

use super::build::{inj, lam, tagged, unit, untagged};
use super::{
    ANY_LEVEL, Binder, Clause, Helper, Index, Kind, Label, Language, Level, Position, Precision, Role, Side,
    Spelling, Tag, Term, Type, Variant, deep,
};

pub struct Template {
    node: Node,
    children: Vec<Template>,
    pub(super) may_have_recursion: bool,
}

#[derive(Clone, Copy)]
enum Node {
    Unit,
    Bool(bool),
    Var(Index),
    Lam(Binder),
    App,
    Pair,
    Proj(Side),
    Inj(Side, Option<Type>),
    Tagged(Tag, Level),
    Case([Binder; 2]),
    If,
    Seq,
    Fix(Option<Type>),
    Fold(Option<Type>),
    Unfold,
    Wrong,
    /// Written in the clause, so it means what it does when the clause is used.
    Helper(Helper),
    /// Inside a definition that the clause names, so it keeps the meaning that it had then.
    Captured(Helper),
}

/// Why a term cannot be a clause's body.
pub enum Unfit {
    TooLarge,
    /// A helper at a variable stands inside `erase`, `compile` or `emulate`.
    Translated,
}

impl Template {
    pub const LARGEST: u32 = 5000;

    /// A closed term, with its definitions written out.
    pub fn of<L: Language>(term: &Term<L>) -> Result<Template, Unfit> {
        Template::copy(term, false, &mut { Template::LARGEST })
    }

    fn copy<L: Language>(term: &Term<L>, is_captured: bool, room: &mut u32) -> Result<Template, Unfit> {
        *room = room.checked_sub(1).ok_or(Unfit::TooLarge)?;
        let mut children: Vec<&Term<L>> = term.children().map(|(child, _)| child).collect();
        let node = match term.kind() {
            Kind::Name(named) => match &named.label {
                Label::Helper(helper) if is_captured => Node::Captured(*helper),
                Label::Helper(helper) => Node::Helper(*helper),
                Label::Erase(inner) if is_generic_helper(inner) => return Err(Unfit::Translated),
                Label::Emulate(_, inner) if is_generic_helper(inner) => return Err(Unfit::Translated),
                label => {
                    let is_captured = is_captured || matches!(label, Label::Def(_));
                    return deep(|| Template::copy(named.unfold(), is_captured, room));
                }
            },
            Kind::Inj(side, sum, _) => match sum.tag_level.zip(untagged(term, |term| term)) {
                Some((n, (tag, content))) => {
                    children = vec![content];
                    Node::Tagged(tag, n)
                }
                None => Node::Inj(*side, sum.ty),
            },
            Kind::Unit => Node::Unit,
            Kind::Bool(b) => Node::Bool(*b),
            Kind::Var(index) => Node::Var(*index),
            Kind::Lam(x, _) => Node::Lam(*x),
            Kind::App(..) => Node::App,
            Kind::Pair(..) => Node::Pair,
            Kind::Proj(side, _) => Node::Proj(*side),
            Kind::Case(_, [(x, _), (y, _)]) => Node::Case([*x, *y]),
            Kind::If(..) => Node::If,
            Kind::Seq(..) => Node::Seq,
            Kind::Fix(_, ty, _) => Node::Fix(*ty),
            Kind::Fold(_, ty, _) => Node::Fold(*ty),
            Kind::Unfold(..) => Node::Unfold,
            Kind::Wrong(_) => Node::Wrong,
            Kind::Ascribe(..) | Kind::Hole => unreachable!("a clause's body is ready to run"),
        };
        let children = children.into_iter().map(|child| deep(|| Template::copy(child, is_captured, room)));
        let children = children.collect::<Result<_, _>>()?;
        Ok(Template { node, children, may_have_recursion: term.may_have_recursion() })
    }
}

fn is_generic_helper<L: Language>(term: &Term<L>) -> bool {
    let Some(Label::Helper(helper)) = term.named().map(|named| &named.label) else { return false };
    let (ty, levels) = helper.parameters();
    ty.is_some_and(Type::is_generic)
        || levels.into_iter().flatten().filter_map(Precision::level).any(|n| n >= ANY_LEVEL)
}

/// A clause at one type and level.
pub struct Instance<L: Language> {
    clause: &'static Clause,
    variant: Variant,
    position: Position,
    n: Precision,
    make: fn(Helper) -> Term<L>,
}

impl<L: Language> Instance<L> {
    /// The definition of `helper`, if a changed clause gives it. `make` turns a helper into its term.
    pub fn of(helper: Helper, make: fn(Helper) -> Term<L>) -> Option<Term<L>> {
        let variant = helper.variant()?;
        let (clause, (_, ty, n)) = (variant.clause_for(helper)?, helper.call()?);
        let position =
            if let Helper::Wrapper(_, position, _) = helper { position } else { Position::whole(ty) };
        let n = n.and_then(Precision::below).unwrap_or(0.into());
        Some(Instance { clause, variant, position, n, make }.term(&clause.body))
    }

    fn term(&self, Template { node, children, .. }: &Template) -> Term<L> {
        let part = |position: usize| deep(|| self.term(&children[position]));
        let ty = |ty: Option<Type>| ty.map(|ty| self.ty(ty));
        let typed = || L::TYPED.expect("a clause is used in its own language");
        Term::new(match *node {
            Node::Unit => Kind::Unit,
            Node::Bool(b) => Kind::Bool(b),
            Node::Var(index) => Kind::Var(index),
            Node::Lam(x) => Kind::Lam(self.binder(x), part(0)),
            Node::App => Kind::App(part(0), part(1)),
            Node::Pair => Kind::Pair(part(0), part(1)),
            Node::Proj(side) => Kind::Proj(side, part(0)),
            Node::Inj(side, sum) => return inj(side, ty(sum), part(0)),
            Node::Tagged(tag, n) if !Tag::at(self.level(n.into())).contains(&tag) => Kind::Unit,
            Node::Tagged(tag, n) => return tagged(tag, self.level(n.into()), part(0)),
            Node::Case([x, y]) => Kind::Case(part(0), [(self.binder(x), part(1)), (self.binder(y), part(2))]),
            Node::If => Kind::If(part(0), part(1), part(2)),
            Node::Seq => Kind::Seq(part(0), part(1)),
            Node::Fix(annotation) => Kind::Fix(typed(), ty(annotation), part(0)),
            Node::Fold(annotation) => Kind::Fold(typed(), ty(annotation), part(0)),
            Node::Unfold => Kind::Unfold(typed(), part(0)),
            Node::Wrong => Kind::Wrong(L::UNTYPED.expect("a clause is used in its own language")),
            // What has no meaning at `exact` becomes `unit`, on which the clause fails its check there.
            Node::Helper(helper) => return self.helper(helper).unwrap_or_else(unit),
            Node::Captured(helper) => return (self.make)(helper),
        })
    }

    fn helper(&self, helper: Helper) -> Option<Term<L>> {
        let level = |n: Level| self.level(n.into()).level();
        Some((self.make)(match helper {
            Helper::Z { .. } => helper,
            Helper::Wrapper(guard, Position { ty, .. }, _) => {
                let side = self.variables().find(|(_, variable, _)| *variable == ty).map(|(side, ..)| side);
                let position =
                    side.map_or(self.position.at(self.ty(ty)), |side| self.position.part(side, self.ty(ty)));
                Helper::Wrapper(guard, position, self.variant)
            }
            Helper::Omega(ty, cause) => Helper::Omega(self.ty(ty), cause),
            Helper::Unk(n) => Helper::Unk(level(n)?),
            Helper::Case(tag, n) => Helper::Case(tag, self.level(n)),
            Helper::Upgrade(n, _) | Helper::Downgrade(n, _) if level(n).is_none() => {
                return Some(lam("x", Type::uval(Precision::Exact), |x| x()));
            }
            Helper::Upgrade(n, d) => Helper::Upgrade(level(n)?, level(d)?),
            Helper::Downgrade(n, d) => Helper::Downgrade(level(n)?, level(d)?),
            Helper::Inject(ty, n, _) => Helper::Inject(self.ty(ty), self.level(n), self.variant),
            Helper::Extract(ty, n, _) => Helper::Extract(self.ty(ty), self.level(n), self.variant),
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
            Spelling::UVal(n) => Type::uval(self.level(n.into())),
            Spelling::Binary(connective, a, b) => Type::binary(connective, self.ty(a), self.ty(b)),
            Spelling::Mu(name, body) => Type::mu(name, self.ty(body)),
            _ => self.variables().find(|(_, variable, _)| *variable == ty).map_or(ty, |(.., part)| part),
        })
    }

    fn level(&self, written: Precision) -> Precision {
        match (written, self.n) {
            (Precision::Level(level @ ANY_LEVEL..), Precision::Level(n)) => {
                (level / ANY_LEVEL * n + level % ANY_LEVEL).into()
            }
            (Precision::Level(ANY_LEVEL..), Precision::Exact) => Precision::Exact,
            _ => written,
        }
    }

    fn binder(&self, binder: Binder) -> Binder {
        let role = if let Role::Rest(n) = binder.role { Role::Rest(self.level(n)) } else { binder.role };
        Binder { role, ty: binder.ty.map(|ty| self.ty(ty)), ..binder }
    }
}
