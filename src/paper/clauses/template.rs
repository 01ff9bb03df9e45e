//! The body of a clause: a term with type variables and a level left open. Unlike a term it has no
//! shared parts, so any thread may read it.

use crate::paper::calculus::build::untagged;
use crate::paper::calculus::{
    Binder, Helper, Index, Kind, Label, Language, Operation, Part, Powers, Precision, Side, Tag, Term, Type,
    deep,
};

#[derive(Clone)]
pub struct Template {
    pub(super) node: Stencil,
    pub(super) children: Vec<Template>,
    pub(super) may_have_recursion: bool,
    /// The position of the part whose variable is bound by the binder just above this node.
    pub(super) scope_of: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Stencil {
    Unit,
    Bool(bool),
    Var(Index),
    Lam(Binder),
    App,
    Pair,
    Proj(Side),
    Inj(Side, Option<Type>),
    Tagged(Tag, Precision),
    Case([Binder; 2]),
    If,
    Seq,
    Fix(Option<Type>),
    Fold(Option<Type>),
    Unfold,
    Wrong,
    Operation(Operation),
    /// Written in the clause, so it means what it does when the clause is used.
    Helper(Helper),
    /// Inside a definition that the clause names, so it keeps the meaning that it had then.
    Captured(Helper),
    /// In a pattern, a part. In a body, its emulation.
    Part(Part),
}

/// Why a term cannot be a clause's body.
pub enum Unfit {
    TooLarge,
    /// A helper at a variable stands inside `erase`, `compile` or `emulate`.
    Translated,
    /// A part is emulated at a level other than n.
    OtherLevel(Part),
    /// The variable that the pattern binds in this part is not in scope as a `UVal[n]`.
    Unbound(Part),
    /// It stands under the variable of another part.
    Entangled(Part),
    Repeated(Part),
}

impl Template {
    pub const LARGEST: u32 = 5000;

    /// A closed term, with its definitions written out.
    pub fn of<L: Language>(term: &Term<L>) -> Result<Template, Unfit> {
        let mut template = Template::copy(term, false, &mut { Template::LARGEST })?;
        template.bind_parts()?;
        Ok(template)
    }

    /// Those that it uses itself, and not through a helper that follows the clauses.
    pub fn powers(&self) -> Powers {
        let own = if let Stencil::Operation(operation) = self.node {
            operation.power().into()
        } else if let Stencil::Captured(Helper::Wrapper(.., variant)) = self.node {
            variant.powers
        } else {
            Powers::NONE
        };
        self.children.iter().fold(own, |all, child| all | deep(|| child.powers()))
    }

    fn copy<L: Language>(term: &Term<L>, is_captured: bool, room: &mut u32) -> Result<Template, Unfit> {
        *room = room.checked_sub(1).ok_or(Unfit::TooLarge)?;
        let mut children: Vec<&Term<L>> = term.children().map(|(child, _)| child).collect();
        let node = match term.kind() {
            Kind::Name(named) => match &named.label {
                Label::Helper(helper) if is_captured => Stencil::Captured(*helper),
                Label::Helper(helper) => Stencil::Helper(*helper),
                Label::Erase(inner) if is_generic_helper(inner) => return Err(Unfit::Translated),
                Label::Emulate(_, inner, _) if is_generic_helper(inner) => return Err(Unfit::Translated),
                Label::Part(part) => Stencil::Part(*part),
                Label::Emulate(n, inner, _) if let Some(part) = inner.part() => match *n {
                    Precision::N => Stencil::Part(part),
                    Precision::Level(_) | Precision::Open { .. } | Precision::Exact => {
                        return Err(Unfit::OtherLevel(part));
                    }
                },
                label @ (Label::Def(_) | Label::Erase(_) | Label::Emulate(..)) => {
                    let is_captured = is_captured || matches!(label, Label::Def(_));
                    return deep(|| Template::copy(named.unfold(), is_captured, room));
                }
            },
            Kind::Inj(side, sum, _) => match sum.tag_level.zip(untagged(term, |term| term)) {
                Some((n, (tag, content))) => {
                    children = vec![content];
                    Stencil::Tagged(tag, n)
                }
                None => Stencil::Inj(*side, sum.ty),
            },
            Kind::Unit => Stencil::Unit,
            Kind::Bool(b) => Stencil::Bool(*b),
            Kind::Var(index) => Stencil::Var(*index),
            Kind::Lam(x, _) => Stencil::Lam(*x),
            Kind::App(..) => Stencil::App,
            Kind::Pair(..) => Stencil::Pair,
            Kind::Proj(side, _) => Stencil::Proj(*side),
            Kind::Case(_, arms) => Stencil::Case([arms[0].0, arms[1].0]),
            Kind::If(..) => Stencil::If,
            Kind::Seq(..) => Stencil::Seq,
            Kind::Fix(_, ty, _) => Stencil::Fix(*ty),
            Kind::Fold(_, ty, _) => Stencil::Fold(*ty),
            Kind::Unfold(..) => Stencil::Unfold,
            Kind::Wrong(_) => Stencil::Wrong,
            Kind::Operation(_, operation, _) => Stencil::Operation(*operation),
            Kind::Ascribe(..) | Kind::Hole => unreachable!("a clause's body is ready to run"),
        };
        let children = children.into_iter().map(|child| deep(|| Template::copy(child, is_captured, room)));
        let children = children.collect::<Result<_, _>>()?;
        Ok(Template { node, children, may_have_recursion: term.may_have_recursion(), scope_of: None })
    }
}

fn is_generic_helper<L: Language>(term: &Term<L>) -> bool {
    let Some(Label::Helper(helper)) = term.named().map(|named| &named.label) else { return false };
    let (ty, levels) = helper.parameters();
    ty.is_some_and(Type::is_generic) || levels.into_iter().flatten().any(Precision::is_open)
}
