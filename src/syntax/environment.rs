//! What the names of a session mean.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::paper::calculus::typing::Typing;
use crate::paper::calculus::{Language, Precision, Source, Symbol, Target, Term, Type};
use crate::paper::compiler::Component;
use crate::paper::dialect::Dialect;

#[derive(Clone, Default)]
pub struct Environment {
    pub source: Namespace<Source>,
    pub target: Namespace<Target>,
    /// Each alias, as a type spelled with that name, and when it was made.
    pub aliases: FxHashMap<Symbol, (Type, usize)>,
    pub dialect: Dialect,
    /// The names that some context binds around its hole, or some component imports.
    pub captured: FxHashSet<Symbol>,
}

pub type Namespace<L> = FxHashMap<Symbol, Definition<L>>;

#[derive(Clone)]
pub struct Definition<L: Language> {
    pub meaning: Meaning<L>,
    /// Present in λτ.
    pub typing: Option<Typing>,
    pub back_translation: Option<Rc<BackTranslation>>,
    /// Its place among all the definitions of the session. `it` has none.
    pub number: Option<usize>,
}

impl<L: Language> Definition<L> {
    pub fn ty(&self) -> Option<Type> {
        match &self.meaning {
            Meaning::Component(component) => component.ty,
            _ => self.typing.map(|typing| typing.ty),
        }
    }
}

#[derive(Clone)]
pub enum Meaning<L: Language> {
    /// The folded name.
    Term(Term<L>),
    /// With its ascriptions and its open types, since it is checked again each time it is plugged.
    Context(Term<L>),
    Component(Component<L>),
}

/// What a λτ term or context was made from, so that its divergence can be explained.
#[derive(Clone)]
pub struct BackTranslation {
    pub context: Term<Target>,
    pub level: Precision,
    /// The type of the hole and what fills it; a plain `emulate` has neither.
    pub ty: Option<Type>,
    pub program: Option<Term<Source>>,
}

/// A language whose names an environment holds.
pub trait Namespaced: Language {
    fn namespace(environment: &Environment) -> &Namespace<Self>;
    fn namespace_mut(environment: &mut Environment) -> &mut Namespace<Self>;
}

impl Namespaced for Source {
    fn namespace(environment: &Environment) -> &Namespace<Source> {
        &environment.source
    }

    fn namespace_mut(environment: &mut Environment) -> &mut Namespace<Source> {
        &mut environment.source
    }
}

impl Namespaced for Target {
    fn namespace(environment: &Environment) -> &Namespace<Target> {
        &environment.target
    }

    fn namespace_mut(environment: &mut Environment) -> &mut Namespace<Target> {
        &mut environment.target
    }
}

impl Environment {
    /// Whether `name` still means the folded term at `address`, in either language.
    pub fn is_current(&self, name: Symbol, address: usize) -> bool {
        fn holds<L: Language>(namespace: &Namespace<L>, name: Symbol, address: usize) -> bool {
            matches!(namespace.get(&name), Some(Definition { meaning: Meaning::Term(term), .. })
                if term.named().is_some_and(|named| Rc::as_ptr(named).addr() == address))
        }
        holds(&self.source, name, address) || holds(&self.target, name, address)
    }

    pub fn defines(&self, name: Symbol) -> bool {
        self.source.contains_key(&name) || self.target.contains_key(&name)
    }
}
