//! Terms and contexts of both languages: immutable, shared, with de Bruijn indices.

use std::cell::Cell;
use std::hash::Hasher;
use std::rc::Rc;

use rustc_hash::FxHasher;

use super::{Helper, Lang, Language, Level, Named, Precision, Span, Symbol, Type, deep};

pub struct Term<L: Language>(Rc<Node<L>>);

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
    Case(Term<L>, [(Binder, Term<L>); 2]),
    If(Term<L>, Term<L>, Term<L>),
    Seq(Term<L>, Term<L>),
    Fix(L::Typed, Option<Type>, Term<L>),
    Fold(L::Typed, Option<Type>, Term<L>),
    Unfold(L::Typed, Term<L>),
    /// Only the type checker reads these; they are dropped before a term runs.
    Ascribe(L::Typed, Term<L>, Type),
    Wrong(L::Untyped),
    Hole,
    /// A closed term, folded.
    Name(Rc<Named<L>>),
}

/// A variable, as the number of binders between it and its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Index(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Side; 2] = [Side::Left, Side::Right];

    pub fn pick<T>(self, left: T, right: T) -> T {
        match self {
            Side::Left => left,
            Side::Right => right,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Binder {
    /// A hint: the printer changes it if it would capture.
    pub name: Symbol,
    pub role: Role,
    /// Only a lambda's is printed.
    pub ty: Option<Type>,
}

impl Binder {
    pub fn new(name: Symbol, role: Role) -> Binder {
        Binder { name, role, ty: None }
    }

    pub fn of_type(self, ty: impl Into<Option<Type>>) -> Binder {
        Binder { ty: ty.into(), ..self }
    }

    /// The type that is written after a lambda's variable.
    pub fn annotation(self) -> Option<Type> {
        self.ty.filter(|_| self.role != Role::Let)
    }
}

/// What an `inl` or an `inr` knows beside its side.
#[derive(Clone, Copy, Default)]
pub struct Injection {
    /// The sum. It is never printed.
    pub ty: Option<Type>,
    /// The n, if this is the outermost injection of an `in_…[n]`.
    pub tag_level: Option<Level>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// Of a lambda that is applied on the spot and printed as `let`.
    Let,
    /// Made by a definition of the paper, so a term plugged below it cannot name it.
    Hidden,
    /// The other component, in a `link` of two: it serves an import of any name.
    Partner,
    /// In a match on the tags `in_…[n]`, what is left when a tag is ruled out. Nothing can name it.
    Rest(Precision),
}

/// Where a node came from. Substitution, erasure and emulation all keep it.
#[derive(Clone, Default)]
pub enum Origin {
    #[default]
    Generated,
    Written(Span, Lang),
    Helper(Rc<Helper>),
}

impl Origin {
    pub fn span(&self) -> Option<&Span> {
        match self {
            Origin::Written(span, _) => Some(span),
            _ => None,
        }
    }

    /// The place, if it is in the user's own text and not in the prelude.
    pub fn users_span(&self) -> Option<&Span> {
        self.span().filter(|span| !span.text.is_built_in)
    }

    pub fn helper(&self) -> Option<Helper> {
        match self {
            Origin::Helper(helper) => Some(**helper),
            _ => None,
        }
    }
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
struct Node<L: Language> {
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

/// The bits of `marks`: what occurs in a term.
const ASCRIPTION: u8 = 1;
const RECURSION: u8 = 2;
const GAP: u8 = 4;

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
        let (mut reach, mut size, mut holes) = match &kind {
            Kind::Var(Index(index)) => (index + 1, 1, 0u8),
            Kind::Hole => (0, 1, 1),
            Kind::Lam(x, _) => (0, x.annotation().map_or(1, Type::size), 0),
            Kind::Fix(_, Some(ty), _) | Kind::Fold(_, Some(ty), _) => (0, ty.size(), 0),
            Kind::Name(named) => (0, named.label.size(), 0),
            _ => (0, 1, 0),
        };
        let mut hasher = FxHasher::default();
        hasher.write_u64(kind.fingerprint());
        let of_type = |ty: Option<Type>| match ty {
            Some(ty) => RECURSION * u8::from(ty.has_recursion()),
            None => GAP * u8::from(L::TYPED.is_some()),
        };
        let mut marks = match &kind {
            Kind::Ascribe(_, _, ty) => ASCRIPTION | of_type(Some(*ty)),
            Kind::Lam(Binder { ty, .. }, _) | Kind::Inj(_, Injection { ty, .. }, _) => of_type(*ty),
            Kind::Case(_, [(x, _), (y, _)]) => of_type(x.ty) | of_type(y.ty),
            Kind::Name(named) => RECURSION * u8::from(named.may_have_recursion),
            Kind::Fold(_, ty, _) => RECURSION | of_type(*ty),
            Kind::Unfold(..) => RECURSION,
            _ => 0,
        };
        for (child, binder) in kind.children() {
            reach = reach.max(child.0.reach.saturating_sub(binder.is_some().into()));
            size = child.size().saturating_add(size);
            holes = holes.saturating_add(child.0.holes);
            marks |= child.0.marks;
            hasher.write_u32(child.0.hash);
        }
        let form = kind.form(Term::form);
        let erased_form = match &kind {
            _ if marks & RECURSION == 0 => form,
            Kind::Fold(_, _, term) | Kind::Unfold(_, term) => term.erased_form(),
            Kind::Name(named) => named.erased_form,
            _ => kind.form(Term::erased_form),
        };
        LIVE_NODES.set(LIVE_NODES.get() + 1);
        let hash = hasher.finish() as u32;
        Term(Rc::new(Node { kind, origin, reach, size, hash, holes, form, erased_form, marks }))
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

    /// Whether the term has no free variable and no hole.
    pub fn is_closed(&self) -> bool {
        self.0.reach == 0 && self.0.holes == 0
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
    pub(super) fn may_have_recursion(&self) -> bool {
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
        let kind = match self.kind() {
            Kind::Lam(x, body) => Kind::Lam(*x, change(body, Some(*x))),
            Kind::App(f, a) => Kind::App(change(f, None), change(a, None)),
            Kind::Pair(a, b) => Kind::Pair(change(a, None), change(b, None)),
            Kind::Proj(side, t) => Kind::Proj(*side, change(t, None)),
            Kind::Inj(side, sum, t) => Kind::Inj(*side, *sum, change(t, None)),
            Kind::Case(t, arms) => {
                Kind::Case(change(t, None), arms.each_ref().map(|(x, arm)| (*x, change(arm, Some(*x)))))
            }
            Kind::If(c, a, b) => Kind::If(change(c, None), change(a, None), change(b, None)),
            Kind::Seq(a, b) => Kind::Seq(change(a, None), change(b, None)),
            Kind::Fix(typed, ty, t) => Kind::Fix(*typed, *ty, change(t, None)),
            Kind::Fold(typed, ty, t) => Kind::Fold(*typed, *ty, change(t, None)),
            Kind::Unfold(typed, t) => Kind::Unfold(*typed, change(t, None)),
            Kind::Ascribe(typed, t, ty) => Kind::Ascribe(*typed, change(t, None), *ty),
            _ => return self.clone(),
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
        match self.kind() {
            Kind::Name(named) => Some(named),
            _ => None,
        }
    }
}

impl<L: Language> Kind<L> {
    /// `of` gives the form of a child.
    fn form(&self, of: impl Fn(&Term<L>) -> Form) -> Form {
        let is_value = |term| of(term) != Form::Computation;
        match self {
            Kind::Lam(..) => Form::Function,
            Kind::Name(named) => named.form,
            Kind::Unit | Kind::Bool(_) => Form::Data,
            Kind::Pair(a, b) if is_value(a) && is_value(b) => Form::Data,
            Kind::Inj(_, _, a) | Kind::Fold(_, _, a) if is_value(a) => Form::Data,
            _ => Form::Computation,
        }
    }

    fn children(&self) -> impl Iterator<Item = (&Term<L>, Option<Binder>)> {
        let free = |term| Some((term, None));
        match self {
            Kind::Lam(x, body) => [Some((body, Some(*x))), None, None],
            Kind::Proj(_, t)
            | Kind::Inj(_, _, t)
            | Kind::Fix(_, _, t)
            | Kind::Ascribe(_, t, _)
            | Kind::Fold(_, _, t)
            | Kind::Unfold(_, t) => [free(t), None, None],
            Kind::App(a, b) | Kind::Pair(a, b) | Kind::Seq(a, b) => [free(a), free(b), None],
            Kind::Case(t, [(x, a), (y, b)]) => [free(t), Some((a, Some(*x))), Some((b, Some(*y)))],
            Kind::If(c, a, b) => [free(c), free(a), free(b)],
            _ => [None, None, None],
        }
        .into_iter()
        .flatten()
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
        };
        detail << 5 | constructor
    }
}

impl<L: Language> Clone for Term<L> {
    fn clone(&self) -> Self {
        Term(Rc::clone(&self.0))
    }
}

impl<L: Language> Drop for Node<L> {
    fn drop(&mut self) {
        LIVE_NODES.set(LIVE_NODES.get() - 1);
        let kind = std::mem::replace(&mut self.kind, Kind::Unit);
        deep(|| drop(kind));
    }
}
