//! Terms and contexts of both languages: immutable, shared, with de Bruijn indices.

use std::cell::Cell;
use std::hash::Hasher;
use std::rc::Rc;

use rustc_hash::FxHasher;

use super::{Binder, Language, Named, Operation, Origin, Powers, Precision, Role, Side, Tag, Type, deep};

pub struct Term<L: Language>(Rc<TermNode<L>>);

/// A type is absent in λu, and in λτ until elaboration has inferred it.
#[derive(Clone)]
pub enum Kind<L: Language> {
    Unit,
    Bool(bool),
    Var(Index),
    Lam(Binder, Term<L>),
    App(Term<L>, Term<L>),
    Pair(Term<L>, Term<L>),
    Proj(Side, Term<L>),
    Inj(Side, Injection, Term<L>),
    /// The arms are boxed, or every node would need room for two binders.
    Case(Term<L>, Box<[(Binder, Term<L>); 2]>),
    If(Term<L>, Term<L>, Term<L>),
    Seq(Term<L>, Term<L>),
    Fix(L::Typed, Option<Type>, Term<L>),
    Fold(L::Typed, Option<Type>, Term<L>),
    Unfold(L::Typed, Term<L>),
    /// Only the type checker reads these; they are dropped before a term runs.
    Ascribe(L::Typed, Term<L>, Type),
    Wrong(L::Untyped),
    /// Of a stronger attacker, with at most two operands.
    Operation(L::Untyped, Operation, Vec<Term<L>>),
    Hole,
    /// A closed term, folded.
    Name(Rc<Named<L>>),
}

/// A variable, as the number of binders between it and its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Index(pub u32);

/// What an `inl` or an `inr` knows beside its side.
#[derive(Clone, Copy, Default)]
pub struct Injection {
    /// The sum. It is never printed.
    pub ty: Option<Type>,
    /// The n, if this is the outermost injection of an `in_…[n]`.
    pub tag_level: Option<Precision>,
}

/// What a closed term is, as far as evaluation cares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Function,
    /// Any other value.
    Data,
    Computation,
}

/// A node knows these facts about the term below it, so that nothing walks a term to find them.
struct TermNode<L: Language> {
    kind: Kind<L>,
    origin: Origin,
    reach: u32,
    size: u32,
    hash: u32,
    holes: u8,
    form: Form,
    /// The form of its erasure, which has no `fold` or `unfold`.
    erased_form: Form,
    marks: u8,
}

type ChildMap<'a, L> = &'a mut dyn FnMut(&Term<L>, Option<Binder>) -> Term<L>;

/// The bits of `marks`: what occurs in a term.
const ASCRIPTION: u8 = 1;
const RECURSION: u8 = 2;
const GAP: u8 = 4;
const CELL: u8 = 8;
/// The powers that it uses stand above those.
const POWERS_SHIFT: u8 = 4;

/// A walk down a term of this size fits in the stack that [`deep`] keeps spare.
pub(super) const SHALLOW: u32 = 24;

thread_local! {
    static LIVE_NODES: Cell<usize> = const { Cell::new(0) };
}

/// How many nodes this thread holds, by which the stepper bounds its memory.
pub fn live_nodes() -> usize {
    LIVE_NODES.get()
}

impl<L: Language> Term<L> {
    pub fn new(kind: Kind<L>) -> Self {
        Term::from(kind, Origin::Generated)
    }

    pub fn from(kind: Kind<L>, origin: Origin) -> Self {
        let mut reach = if let Kind::Var(Index(index)) = &kind { index + 1 } else { 0 };
        let (mut size, mut holes) = (kind.size(), u8::from(matches!(kind, Kind::Hole)));
        let mut hasher = FxHasher::default();
        hasher.write_u64(kind.fingerprint());
        let mut marks = ASCRIPTION * u8::from(matches!(kind, Kind::Ascribe(..)));
        if L::TYPED.is_some() {
            let is_hidden = matches!(&kind, Kind::Name(named) if named.may_have_recursion);
            marks |= RECURSION * u8::from(is_hidden || kind.is_recursive());
            marks |= GAP * u8::from(kind.types().any(|ty| ty.is_none()));
        } else if let Kind::Operation(_, operation, _) = &kind {
            marks |= Powers::from(operation.power()).0 << POWERS_SHIFT;
            marks |= CELL * u8::from(matches!(operation, Operation::Cell(_)));
        } else if let Kind::Name(named) = &kind {
            marks |= named.powers.0 << POWERS_SHIFT;
        }
        for (child, binder) in kind.children() {
            reach = reach.max(child.0.reach.saturating_sub(binder.is_some().into()));
            size = child.size().saturating_add(size);
            holes = holes.saturating_add(child.0.holes);
            marks |= child.0.marks;
            hasher.write_u32(child.0.hash);
        }
        let form = kind.form(Term::form);
        let erased_form = if marks & RECURSION == 0 { form } else { kind.erased_form() };
        LIVE_NODES.set(LIVE_NODES.get() + 1);
        let hash = hasher.finish() as u32;
        Term(Rc::new(TermNode { kind, origin, reach, size, hash, holes, form, erased_form, marks }))
    }

    /// The same term, coming from `origin`.
    pub fn at(mut self, origin: &Origin) -> Self {
        match Rc::get_mut(&mut self.0) {
            Some(node) => node.origin = origin.clone(),
            None => return Term::from(self.kind().clone(), origin.clone()),
        }
        self
    }

    pub fn kind(&self) -> &Kind<L> {
        &self.0.kind
    }

    pub fn origin(&self) -> &Origin {
        &self.0.origin
    }

    /// How many enclosing binders the term reaches out to: one more than its largest free index.
    pub fn reach(&self) -> u32 {
        self.0.reach
    }

    /// Whether the term has no free variable, no hole, and no cell, which means something only in its own run.
    pub fn is_closed(&self) -> bool {
        self.0.reach == 0 && self.0.holes == 0 && !self.has_cell()
    }

    pub fn has_cell(&self) -> bool {
        self.0.marks & CELL != 0
    }

    /// Those that it may use, inside its names too.
    pub fn powers(&self) -> Powers {
        Powers(self.0.marks >> POWERS_SHIFT)
    }

    /// The number of nodes as printed, with names folded; it saturates.
    pub fn size(&self) -> u32 {
        self.0.size
    }

    pub fn holes(&self) -> u8 {
        self.0.holes
    }

    pub fn form(&self) -> Form {
        self.0.form
    }

    pub fn is_value(&self) -> bool {
        self.0.form != Form::Computation
    }

    /// Whether this is a call that was written as a `let`.
    pub fn is_let(&self) -> bool {
        matches!(self.kind(), Kind::App(function, _) if function.is_lambda_of_let())
    }

    pub fn is_lambda_of_let(&self) -> bool {
        matches!(self.kind(), Kind::Lam(x, ..) if x.role == Role::Let)
    }

    pub fn is_wrong(&self) -> bool {
        matches!(self.kind(), Kind::Wrong(_))
    }

    pub(super) fn has_ascription(&self) -> bool {
        self.0.marks & ASCRIPTION != 0
    }

    /// `false` is certain: the term is of λτ. [`Term::has_recursion`] looks closer.
    pub fn may_have_recursion(&self) -> bool {
        self.0.marks & RECURSION != 0
    }

    /// Whether some binder, injection or `fold` in it has no type yet.
    pub fn has_gap(&self) -> bool {
        self.0.marks & GAP != 0
    }

    pub(super) fn erased_form(&self) -> Form {
        self.0.erased_form
    }

    /// Equal for terms that differ only in binder names and annotations.
    pub fn hash(&self) -> u32 {
        self.0.hash
    }

    pub fn address(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    /// Whether a walk might meet this large term many times, and so should remember it.
    pub fn is_worth_sharing(&self) -> bool {
        self.size() > 32 && Rc::strong_count(&self.0) > 1
    }

    /// The direct subterms from left to right, each with the binder it is under.
    pub fn children(&self) -> impl Iterator<Item = (&Term<L>, Option<Binder>)> {
        self.kind().children()
    }

    /// This node around new children; `change` sees them as [`Term::children`] lists them.
    pub fn map(&self, mut change: impl FnMut(&Term<L>, Option<Binder>) -> Term<L>) -> Term<L> {
        self.map_with(&mut change)
    }

    /// It is large and has many callers, so it is compiled once.
    fn map_with(&self, change: ChildMap<L>) -> Term<L> {
        let kind = match self.kind() {
            Kind::Lam(x, body) => Kind::Lam(*x, change(body, Some(*x))),
            Kind::App(f, a) => Kind::App(change(f, None), change(a, None)),
            Kind::Pair(a, b) => Kind::Pair(change(a, None), change(b, None)),
            Kind::Proj(side, t) => Kind::Proj(*side, change(t, None)),
            Kind::Inj(side, sum, t) => Kind::Inj(*side, *sum, change(t, None)),
            Kind::Case(t, arms) => {
                let [(x, a), (y, b)] = &**arms;
                Kind::Case(change(t, None), Box::new([(*x, change(a, Some(*x))), (*y, change(b, Some(*y)))]))
            }
            Kind::If(c, a, b) => Kind::If(change(c, None), change(a, None), change(b, None)),
            Kind::Seq(a, b) => Kind::Seq(change(a, None), change(b, None)),
            Kind::Fix(typed, ty, t) => Kind::Fix(*typed, *ty, change(t, None)),
            Kind::Fold(typed, ty, t) => Kind::Fold(*typed, *ty, change(t, None)),
            Kind::Unfold(typed, t) => Kind::Unfold(*typed, change(t, None)),
            Kind::Operation(untyped, operation, operands) => {
                Kind::Operation(*untyped, *operation, operands.iter().map(|it| change(it, None)).collect())
            }
            Kind::Ascribe(typed, t, ty) => Kind::Ascribe(*typed, change(t, None), *ty),
            Kind::Unit | Kind::Bool(_) | Kind::Var(_) | Kind::Wrong(_) | Kind::Hole | Kind::Name(_) => {
                return self.clone();
            }
        };
        Term::from(kind, self.origin().clone())
    }

    pub fn with_child(&self, position: usize, new: &Term<L>) -> Term<L> {
        let mut positions = 0..;
        self.map(|old, _| if positions.next() == Some(position) { new } else { old }.clone())
    }

    /// The term with names at its root unfolded.
    pub fn head(&self) -> &Term<L> {
        let mut term = self;
        while let Kind::Name(named) = term.kind() {
            term = named.unfold();
        }
        term
    }

    /// A value with the names and the `fold`s at its root opened.
    pub fn bare(&self) -> &Term<L> {
        let mut value = self.head();
        while let Kind::Fold(_, _, content) = value.kind() {
            value = content.head();
        }
        value
    }

    pub fn named(&self) -> Option<&Rc<Named<L>>> {
        if let Kind::Name(named) = self.kind() { Some(named) } else { None }
    }
}

impl<L: Language> Kind<L> {
    /// `of` gives the form of a child.
    fn form(&self, of: impl Fn(&Term<L>) -> Form) -> Form {
        use Kind::*;
        let data_if = |is_value: bool| if is_value { Form::Data } else { Form::Computation };
        match self {
            Lam(..) => Form::Function,
            Name(named) => named.form,
            Unit | Bool(_) => Form::Data,
            Operation(_, operation, _) => data_if(matches!(operation, super::Operation::Cell(_))),
            Pair(a, b) => data_if(of(a) != Form::Computation && of(b) != Form::Computation),
            Inj(_, _, a) | Fold(_, _, a) => data_if(of(a) != Form::Computation),
            App(..) | Proj(..) | Case(..) | If(..) | Seq(..) | Fix(..) | Unfold(..) => Form::Computation,
            Var(_) | Ascribe(..) | Wrong(_) | Hole => Form::Computation,
        }
    }

    fn erased_form(&self) -> Form {
        if let Kind::Fold(_, _, term) | Kind::Unfold(_, term) = self {
            return term.erased_form();
        }
        if let Kind::Name(named) = self { named.erased_form } else { self.form(Term::erased_form) }
    }

    /// How many of its children are evaluated, from the left, before the node does anything.
    pub fn operands(&self) -> usize {
        use Kind::*;
        match self {
            Unit | Bool(_) | Var(_) | Lam(..) | Wrong(_) | Hole | Name(_) => 0,
            Proj(..) | Inj(..) | Case(..) | If(..) | Seq(..) | Fix(..) | Fold(..) | Unfold(..)
            | Ascribe(..) => 1,
            App(..) | Pair(..) => 2,
            Operation(_, operation, _) => operation.strict_operands(),
        }
    }

    /// The form of value that it takes apart or calls, if it does.
    pub fn needed_form(&self) -> Option<Tag> {
        use Kind::*;
        match self {
            App(..) | Fix(..) => Some(Tag::Fun),
            Proj(..) => Some(Tag::Prod),
            Case(..) => Some(Tag::Sum),
            If(..) => Some(Tag::Bool),
            Seq(..) => Some(Tag::Unit),
            Unit | Bool(_) | Var(_) | Lam(..) | Pair(..) | Inj(..) | Wrong(_) | Hole | Name(_) => None,
            Fold(..) | Unfold(..) | Ascribe(..) | Operation(..) => None,
        }
    }

    /// Each type that it must carry in λτ.
    fn types(&self) -> impl Iterator<Item = Option<Type>> {
        use Kind::*;
        let types = match self {
            Lam(Binder { ty, .. }, _) | Inj(_, Injection { ty, .. }, _) | Fold(_, ty, _) => [Some(*ty), None],
            Case(_, arms) => [Some(arms[0].0.ty), Some(arms[1].0.ty)],
            Ascribe(_, _, ty) => [Some(Some(*ty)), None],
            Unit | Bool(_) | Var(_) | Wrong(_) | Hole | Name(_) | Operation(..) => [None, None],
            App(..) | Pair(..) | Proj(..) | If(..) | Seq(..) | Fix(..) | Unfold(..) => [None, None],
        };
        types.into_iter().flatten()
    }

    /// Whether the node itself belongs to λτμ only.
    pub(super) fn is_recursive(&self) -> bool {
        matches!(self, Kind::Fold(..) | Kind::Unfold(..)) || self.types().flatten().any(Type::has_recursion)
    }

    /// In nodes as printed, without its children.
    #[expect(clippy::wildcard_enum_match_arm, reason = "any other form is one node")]
    fn size(&self) -> u32 {
        match self {
            Kind::Lam(x, _) => x.annotation().map_or(1, Type::size),
            Kind::Fix(_, Some(ty), _) | Kind::Fold(_, Some(ty), _) => ty.size(),
            Kind::Name(named) => named.label.size(),
            _ => 1,
        }
    }

    #[inline]
    fn children(&self) -> impl Iterator<Item = (&Term<L>, Option<Binder>)> {
        let free = |term| Some((term, None));
        let mut rest = match self {
            Kind::Lam(x, body) => [Some((body, Some(x))), None, None],
            Kind::Proj(_, t)
            | Kind::Inj(_, _, t)
            | Kind::Fix(_, _, t)
            | Kind::Ascribe(_, t, _)
            | Kind::Fold(_, _, t)
            | Kind::Unfold(_, t) => [free(t), None, None],
            Kind::App(a, b) | Kind::Pair(a, b) | Kind::Seq(a, b) => [free(a), free(b), None],
            Kind::Case(t, arms) => {
                let [(x, a), (y, b)] = &**arms;
                [free(t), Some((a, Some(x))), Some((b, Some(y)))]
            }
            Kind::If(c, a, b) => [free(c), free(a), free(b)],
            Kind::Operation(_, _, operands) => {
                [operands.first().and_then(free), operands.get(1).and_then(free), None]
            }
            Kind::Unit | Kind::Bool(_) | Kind::Var(_) | Kind::Wrong(_) | Kind::Hole | Kind::Name(_) => {
                [None, None, None]
            }
        };
        std::iter::from_fn(move || {
            let [first, second, third] = rest;
            rest = [second, third, None];
            first.map(|(child, binder)| (child, binder.copied()))
        })
    }

    /// Tells nodes apart, leaving aside their children and annotations.
    pub(super) fn fingerprint(&self) -> u64 {
        let (constructor, detail) = match self {
            Kind::Unit => (0, 0),
            Kind::Bool(b) => (1, *b as u64),
            Kind::Var(Index(index)) => (2, u64::from(*index)),
            Kind::Lam(..) => (3, 0),
            Kind::App(..) => (4, 0),
            Kind::Pair(..) => (5, 0),
            Kind::Proj(side, _) => (6, *side as u64),
            Kind::Inj(side, ..) => (7, *side as u64),
            Kind::Case(..) => (8, 0),
            Kind::If(..) => (9, 0),
            Kind::Seq(..) => (10, 0),
            Kind::Fix(..) => (11, 0),
            Kind::Ascribe(..) => (12, 0),
            Kind::Wrong(_) => (13, 0),
            Kind::Hole => (14, 0),
            Kind::Name(named) => (15, Rc::as_ptr(named).addr() as u64),
            Kind::Fold(..) => (16, 0),
            Kind::Unfold(..) => (17, 0),
            Kind::Operation(_, operation, _) => (18, operation.number()),
        };
        detail << 5 | constructor
    }
}

impl<L: Language> Clone for Term<L> {
    fn clone(&self) -> Self {
        Term(Rc::clone(&self.0))
    }
}

impl<L: Language> Drop for TermNode<L> {
    fn drop(&mut self) {
        LIVE_NODES.set(LIVE_NODES.get() - 1);
        // A name counts as one node, however much it holds.
        if self.size > SHALLOW || matches!(self.kind, Kind::Name(_)) {
            deep(|| self.kind = Kind::Unit);
        }
    }
}
