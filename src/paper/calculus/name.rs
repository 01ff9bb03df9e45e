//! Folded names: closed terms that unfold one layer on demand, once, and are shared.
//!
//! Written out, `downgrade[n,1]` has about 6ⁿ nodes. Folded, a run pays for the layers it enters.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{
    Cause, Form, Helper, Kind, Language, Origin, Powers, Precision, Source, Symbol, Target, Term, Type,
    Variant, deep,
};

type Deferred<L> = Box<dyn FnOnce() -> Term<L>>;

pub struct Named<L: Language> {
    pub label: Label,
    pub form: Form,
    pub erased_form: Form,
    pub(super) may_have_recursion: bool,
    pub(super) powers: Powers,
    /// Present in λτ.
    pub ty: Option<Type>,
    definition: OnceCell<Term<L>>,
    /// Makes the definition, if that is not there yet.
    define: Cell<Option<Deferred<L>>>,
}

/// How a folded name is written.
#[derive(Clone)]
pub enum Label {
    Def(Symbol),
    Helper(Helper),
    Erase(Term<Source>),
    Emulate(Precision, Term<Target>, Variant),
    Part(Part),
}

/// In a clause for `emulate`, a name of the pattern, which stands for any term. It is never run.
#[derive(Clone, Copy)]
pub struct Part {
    pub name: Symbol,
    /// Among the pattern's children. The pattern for a variable has none, and is its own part.
    pub position: Option<usize>,
    /// What the pattern binds in it.
    pub variable: Option<Symbol>,
}

impl<L: Language> Named<L> {
    pub fn unfold(&self) -> &Term<L> {
        self.definition.get_or_init(|| self.define.take().expect("no definition needs itself")())
    }

    /// The name that this erases, or else this one's own label.
    pub fn label_unerased(&self) -> &Label {
        let erased = if let Label::Erase(term) = &self.label { term.named() } else { None };
        erased.map_or(&self.label, |named| &named.label)
    }

    /// The helper that this is, or is the erasure of.
    pub fn helper(&self) -> Option<Helper> {
        if let Label::Helper(helper) = self.label_unerased() { Some(*helper) } else { None }
    }

    /// If that is an `omega`, why it is there.
    pub fn omega(&self) -> Option<Cause> {
        if let Helper::Omega(_, cause) = self.helper()? { Some(cause) } else { None }
    }
}

impl Label {
    /// If it rests on clauses that can be changed, the variant that it was made under.
    pub fn variant(&self) -> Option<Variant> {
        match self {
            Label::Helper(helper) => helper.variant(),
            Label::Emulate(.., variant) => Some(*variant),
            Label::Def(_) | Label::Erase(_) | Label::Part(_) => None,
        }
    }

    pub(super) fn size(&self) -> u32 {
        match self {
            Label::Def(_) | Label::Part(_) => 0,
            Label::Helper(helper) => helper.parameters().0.map_or(0, Type::size),
            Label::Erase(term) => term.size(),
            Label::Emulate(_, term, _) => term.size(),
        }
        .saturating_add(1)
    }

    /// A table entry keeps its label alive, so the addresses in its key are not reused.
    fn key(&self) -> Key {
        fn identity<L: Language>(term: &Term<L>) -> usize {
            term.named().map_or(term.address(), |named| Rc::as_ptr(named).addr())
        }
        match self {
            Label::Def(_) | Label::Part(_) => unreachable!("these are shared by whoever named them"),
            Label::Helper(helper @ Helper::Wrapper(_, position, _)) => {
                Key::Helper(*helper, [position.ty, position.whole].map(Type::address))
            }
            Label::Helper(helper) => {
                Key::Helper(*helper, [helper.parameters().0.map_or(0, Type::address), 0])
            }
            Label::Erase(term) => Key::Erasure(identity(term)),
            Label::Emulate(n, term, variant) => Key::Emulation(*n, identity(term), *variant),
        }
    }
}

#[derive(PartialEq, Eq, Hash)]
pub enum Key {
    /// With the spellings of its types, since it prints them.
    Helper(Helper, [usize; 2]),
    Erasure(usize),
    Emulation(Precision, usize, Variant),
}

pub type NameTable<L> = FxHashMap<Key, Term<L>>;

/// The table is emptied at this size. Sharing only saves work, so nothing else changes.
const TABLE_LIMIT: usize = 20_000;

impl<L: Language> Term<L> {
    /// A user's name for the closed term `body`.
    pub fn definition(name: Symbol, ty: Option<Type>, body: Term<L>) -> Term<L> {
        let (label, form, erased_form) = (Label::Def(name), body.form(), body.erased_form());
        let may_have_recursion = body.may_have_recursion() || ty.is_some_and(Type::has_recursion);
        let powers = body.powers();
        let (definition, define) = (body.into(), Cell::new(None));
        Term::new(Kind::Name(Rc::new(Named {
            label,
            form,
            erased_form,
            may_have_recursion,
            powers,
            ty,
            definition,
            define,
        })))
    }

    /// What stands for `part`, which in λτ has type `ty`.
    pub fn placeholder(part: Part, ty: Option<Type>) -> Term<L> {
        let (label, form) = (Label::Part(part), Form::Computation);
        let (definition, define) = (Term::new(Kind::Unit).into(), Cell::new(None));
        let named = Named {
            label,
            form,
            erased_form: form,
            may_have_recursion: false,
            powers: Powers::NONE,
            ty,
            definition,
            define,
        };
        Term::new(Kind::Name(Rc::new(named)))
    }

    pub fn part(&self) -> Option<Part> {
        if let Label::Part(part) = self.named()?.label { Some(part) } else { None }
    }

    /// The name for `label`, if there is one already.
    pub fn shared(label: &Label) -> Option<Term<L>> {
        L::table().with_borrow(|table| table.get(&label.key()).cloned())
    }

    /// The shared name for `label`, which `define` will unfold when it is first needed.
    pub fn folded(
        label: Label,
        form: Form,
        ty: Option<Type>,
        define: impl FnOnce() -> Term<L> + 'static,
    ) -> Term<L> {
        L::table().with_borrow_mut(|table| {
            if table.len() >= TABLE_LIMIT {
                table.clear();
            }
            let name = table.entry(label.key()).or_insert_with(|| {
                let variant = label.variant();
                let may_have_recursion =
                    ty.is_some_and(|ty| ty.has_recursion() || variant.is_some_and(|it| it.has_recursion));
                let (definition, define) =
                    (OnceCell::new(), Cell::new(Some(Box::new(define) as Deferred<L>)));
                Term::new(Kind::Name(Rc::new(Named {
                    label,
                    form,
                    erased_form: form,
                    may_have_recursion,
                    powers: variant.unwrap_or_default().powers,
                    ty,
                    definition,
                    define,
                })))
            });
            name.clone()
        })
    }

    /// For a name that is going out of use: the table would keep it alive, for the sake of its erasure.
    pub fn unshare_erasure(&self) {
        if let Some(named) = self.named() {
            Target::table().with_borrow_mut(|table| table.remove(&Key::Erasure(Rc::as_ptr(named).addr())));
        }
    }

    /// A member of one of the paper's families. Every node of its definition remembers it.
    pub fn helper(helper: Helper, ty: Option<Type>, define: impl FnOnce() -> Term<L> + 'static) -> Term<L> {
        let form = match helper {
            Helper::Omega(..) => Form::Computation,
            Helper::Unk(_) => Form::Data,
            Helper::Z { .. }
            | Helper::Wrapper(..)
            | Helper::Case(..)
            | Helper::Upgrade(..)
            | Helper::Downgrade(..)
            | Helper::Inject(..)
            | Helper::Extract(..) => Form::Function,
        };
        Term::folded(Label::Helper(helper), form, ty, move || {
            define().stamp(&Origin::Helper(Rc::new(helper)))
        })
    }

    fn stamp(&self, origin: &Origin) -> Term<L> {
        deep(|| self.map(|child, _| child.stamp(origin))).at(origin)
    }

    /// The term with one more layer of every name unfolded, or `None` past `allowance` nodes.
    pub fn unfold_layer(&self, allowance: &mut u64) -> Option<Term<L>> {
        let (term, cost) = match self.named() {
            Some(named) => (Some(named.unfold().clone()), named.unfold().size()),
            None => (None, 1),
        };
        *allowance = allowance.checked_sub(cost.into())?;
        let mut fits = true;
        let term = term.unwrap_or_else(|| {
            self.map(|child, _| {
                let unfolded = if fits { deep(|| child.unfold_layer(allowance)) } else { None };
                fits &= unfolded.is_some();
                unfolded.unwrap_or_else(|| child.clone())
            })
        });
        fits.then_some(term)
    }
}
