//! The types of λτ, and of λτμ, which adds recursive ones.
//!
//! Types are interned, and each points at its canonical form: no aliases, one name for all
//! binders, and every written-out `UVal[n]` folded. Equality is therefore one comparison of addresses.

use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Precision, Side, Symbol};

#[derive(Clone, Copy)]
pub struct Type(&'static TypeNode);

struct TypeNode {
    spelling: Spelling,
    /// `None` when this node is itself canonical.
    canonical: Option<Type>,
    view: OnceLock<View>,
    size: u32,
    /// How many enclosing `mu`s it reaches out to.
    reach: u32,
    is_first_order: bool,
    has_recursion: bool,
    is_generic: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Connective {
    Function,
    Sum,
    Product,
}

/// A type as it was written, which only printing cares about.
#[derive(Clone, Copy)]
pub enum Spelling {
    Unit,
    Bool,
    Binary(Connective, Type, Type),
    /// Never at `exact`, which is a name for a `mu`.
    UVal(Precision),
    Alias(Symbol, Type),
    /// `mu a. T`, with a name for a, and T.
    Mu(Symbol, Type),
    /// The variable of a `mu`, as the number of others in between.
    Bound(u32),
    /// In a clause: any type, of which nothing is known.
    Variable(Symbol),
}

/// A type with its outermost name unfolded.
#[derive(Clone, Copy)]
pub enum View {
    Unit,
    Bool,
    Product(Type, Type),
    Sum(Type, Type),
    Function(Type, Type),
    /// `mu a. T`, with `T[a := mu a. T]`.
    Recursive(Type),
    /// In a clause: a type variable, or `UVal[n]`.
    Unknown,
}

/// The form and its parts, and the name if it has one.
type TypeKey = ((u8, u64, usize), Option<Symbol>);

static TYPES: LazyLock<Mutex<FxHashMap<TypeKey, Type>>> = LazyLock::new(Mutex::default);
static UNIT: LazyLock<Type> = LazyLock::new(|| Type::intern(Spelling::Unit, None));
static BOOL: LazyLock<Type> = LazyLock::new(|| Type::intern(Spelling::Bool, None));
static EXACT: LazyLock<Type> = LazyLock::new(|| {
    Type::alias(Symbol::new("UVal[exact]"), Type::mu(Symbol::new("a"), known_cases(Type::bound(0))))
});

/// `Unit + Bool + u * u + (u + u) + (u -> u)`.
fn known_cases(u: Type) -> Type {
    [Type::unit(), Type::bool(), Type::product(u, u), Type::sum(u, u)]
        .into_iter()
        .rfold(Type::function(u, u), |rest, case| Type::sum(case, rest))
}

impl Type {
    pub fn unit() -> Type {
        *UNIT
    }

    pub fn bool() -> Type {
        *BOOL
    }

    pub fn product(left: Type, right: Type) -> Type {
        Type::binary(Connective::Product, left, right)
    }

    pub fn sum(left: Type, right: Type) -> Type {
        Type::binary(Connective::Sum, left, right)
    }

    pub fn function(argument: Type, result: Type) -> Type {
        Type::binary(Connective::Function, argument, result)
    }

    pub fn uval(n: impl Into<Precision>) -> Type {
        match n.into() {
            Precision::Exact => *EXACT,
            n @ (Precision::Level(_) | Precision::Open { .. }) => {
                Type::intern(Spelling::UVal(n), (n == Precision::ZERO).then(Type::unit))
            }
        }
    }

    /// `mu name. body`, where `body` already counts the variable as index 0.
    pub fn mu(name: Symbol, body: Type) -> Type {
        let plain = Symbol::new("a");
        let is_canonical = name == plain && body.0.canonical.is_none();
        Type::intern(Spelling::Mu(name, body), (!is_canonical).then(|| Type::mu(plain, body.canonical())))
    }

    /// `_`: in a sketch of a type, a part that nothing decides.
    pub fn blank() -> Type {
        Type::alias(Symbol::new("_"), Type::unit())
    }

    pub fn variable(name: Symbol) -> Type {
        Type::intern(Spelling::Variable(name), None)
    }

    pub fn bound(index: u32) -> Type {
        Type::intern(Spelling::Bound(index), None)
    }

    pub fn alias(name: Symbol, meaning: Type) -> Type {
        Type::intern(Spelling::Alias(name, meaning), Some(meaning.canonical()))
    }

    pub fn binary(connective: Connective, left: Type, right: Type) -> Type {
        let spelling = Spelling::Binary(connective, left, right);
        let canonical = if left.0.canonical.is_some() || right.0.canonical.is_some() {
            Some(Type::binary(connective, left.canonical(), right.canonical()).canonical())
        } else {
            written_out_level(spelling).map(Type::uval)
        };
        Type::intern(spelling, canonical)
    }

    pub fn spelling(self) -> Spelling {
        self.0.spelling
    }

    pub fn view(self) -> View {
        // An alias has its view from birth, or names a `mu`, so this never recurses along a chain of them.
        *self.0.view.get_or_init(|| match self.0.spelling {
            Spelling::Unit | Spelling::UVal(Precision::ZERO) => View::Unit,
            Spelling::Variable(_) => View::Unknown,
            Spelling::Bool => View::Bool,
            Spelling::Binary(Connective::Product, a, b) => View::Product(a, b),
            Spelling::Binary(Connective::Sum, a, b) => View::Sum(a, b),
            Spelling::Binary(Connective::Function, a, b) => View::Function(a, b),
            Spelling::Alias(_, meaning) if !meaning.is_mu() => meaning.view(),
            Spelling::Alias(..) | Spelling::Mu(..) => View::Recursive(self.unrolled()),
            Spelling::Bound(_) => unreachable!("only a closed type is looked into"),
            Spelling::UVal(n) => {
                n.below().map_or(View::Unknown, |n| View::Sum(Type::unit(), known_cases(Type::uval(n))))
            }
        })
    }

    /// The view of a product, sum or function type, for code that treats the three alike.
    pub fn parts(self) -> Option<(Connective, Type, Type)> {
        match self.view() {
            View::Unit | View::Bool | View::Recursive(_) | View::Unknown => None,
            View::Product(a, b) => Some((Connective::Product, a, b)),
            View::Sum(a, b) => Some((Connective::Sum, a, b)),
            View::Function(a, b) => Some((Connective::Function, a, b)),
        }
    }

    /// What `inl` or `inr` takes to make this type, if it is a sum.
    pub fn summand(self, side: Side) -> Option<Type> {
        if let View::Sum(a, b) = self.view() { Some(side.pick(a, b)) } else { None }
    }

    /// The n for which this is `UVal[n]`. `Unit` counts only when it was written `UVal[0]`.
    pub fn uval_level(self) -> Option<Precision> {
        match (self.without_alias().spelling(), self.canonical().spelling()) {
            (Spelling::UVal(n), _) | (_, Spelling::UVal(n)) => Some(n),
            _ => (self.is_mu() && self == *EXACT).then_some(Precision::Exact),
        }
    }

    /// Whether a `UVal` occurs in it, as [`Type::uval_level`] counts them.
    pub fn mentions_uval(self) -> bool {
        let (mut pending, mut seen) = (vec![self], FxHashSet::default());
        while let Some(ty) = pending.pop().map(Type::without_alias) {
            match ty.spelling() {
                _ if !seen.insert(ty.address()) => {}
                _ if ty.uval_level().is_some() => return true,
                Spelling::Binary(_, a, b) => pending.extend([a, b]),
                Spelling::Mu(_, inner) | Spelling::Alias(_, inner) => pending.push(inner),
                Spelling::Unit
                | Spelling::Bool
                | Spelling::UVal(_)
                | Spelling::Bound(_)
                | Spelling::Variable(_) => {}
            }
        }
        false
    }

    pub(super) fn without_alias(mut self) -> Type {
        while let Spelling::Alias(_, meaning) = self.spelling() {
            self = meaning;
        }
        self
    }

    pub fn is_mu(self) -> bool {
        matches!(self.canonical().spelling(), Spelling::Mu(..))
    }

    /// Whether a `mu` occurs in it, so that it is a type of λτμ only.
    pub fn has_recursion(self) -> bool {
        self.0.has_recursion
    }

    /// Whether a clause's type variable or level occurs in it.
    pub fn is_generic(self) -> bool {
        self.0.is_generic
    }

    pub fn reach(self) -> u32 {
        self.0.reach
    }

    /// The number of nodes as written, with names folded; it saturates.
    pub fn size(self) -> u32 {
        self.0.size
    }

    /// Whether no function type and no `mu` occurs in this one, so that its values can be listed.
    pub fn is_data(self) -> bool {
        self.is_first_order() && !self.has_recursion()
    }

    /// Whether no function type occurs in this one, so that each value is a finite tree.
    pub fn is_first_order(self) -> bool {
        self.0.is_first_order
    }

    /// Tells apart the spellings of one type.
    pub fn address(self) -> usize {
        std::ptr::from_ref(self.0).addr()
    }

    fn canonical(self) -> Type {
        self.0.canonical.unwrap_or(self)
    }

    fn intern(spelling: Spelling, canonical: Option<Type>) -> Type {
        let view = OnceLock::new();
        let (key, size, is_first_order) = match spelling {
            Spelling::Unit => ((0, 0, 0), 1, true),
            Spelling::Bool => ((1, 0, 0), 1, true),
            Spelling::UVal(Precision::Open { times: [n, d], plus }) => {
                ((2, plus, usize::from(n) << 16 | usize::from(d)), 1, false)
            }
            Spelling::UVal(n) => ((2, n.depth(), 0), 1, n == Precision::ZERO),
            Spelling::Alias(_, meaning) => {
                if !meaning.is_mu() {
                    view.get_or_init(|| meaning.view());
                }
                ((3, 0, meaning.address()), 1, meaning.is_first_order())
            }
            Spelling::Mu(_, body) => {
                ((7, 0, body.address()), body.size().saturating_add(1), body.is_first_order())
            }
            Spelling::Variable(_) => ((9, 0, 0), 1, false),
            Spelling::Bound(index) => ((8, index.into(), 0), 1, true),
            Spelling::Binary(connective, a, b) => (
                (4 + connective as u8, a.address() as u64, b.address()),
                a.size().saturating_add(b.size()).saturating_add(1),
                connective != Connective::Function && a.is_first_order() && b.is_first_order(),
            ),
        };
        let (reach, has_recursion) = match spelling {
            Spelling::Bound(index) => (index + 1, true),
            Spelling::Mu(_, body) => (body.reach().saturating_sub(1), true),
            Spelling::Alias(_, meaning) => (0, meaning.has_recursion()),
            Spelling::Binary(_, a, b) => (a.reach().max(b.reach()), a.has_recursion() || b.has_recursion()),
            Spelling::Unit | Spelling::Bool | Spelling::UVal(_) | Spelling::Variable(_) => (0, false),
        };
        let is_generic = match spelling {
            Spelling::Variable(_) | Spelling::UVal(Precision::Open { .. }) => true,
            Spelling::Mu(_, body) => body.is_generic(),
            Spelling::Binary(_, a, b) => a.is_generic() || b.is_generic(),
            Spelling::Unit
            | Spelling::Bool
            | Spelling::UVal(_)
            | Spelling::Alias(..)
            | Spelling::Bound(_) => false,
        };
        let name = match spelling {
            Spelling::Alias(name, _) | Spelling::Mu(name, _) | Spelling::Variable(name) => Some(name),
            Spelling::Unit
            | Spelling::Bool
            | Spelling::Binary(..)
            | Spelling::UVal(_)
            | Spelling::Bound(_) => None,
        };
        let node =
            TypeNode { spelling, canonical, view, size, reach, is_first_order, has_recursion, is_generic };
        let mut types = TYPES.lock().unwrap_or_else(PoisonError::into_inner);
        *types.entry((key, name)).or_insert_with(|| Type(Box::leak(Box::new(node))))
    }
}

/// Recognises the definition of `UVal[n+1]`, given canonical parts, and returns n + 1.
fn written_out_level(spelling: Spelling) -> Option<Precision> {
    let split = |spelling, wanted| {
        let Spelling::Binary(connective, a, b) = spelling else { return None };
        (connective == wanted).then_some((a, b))
    };
    let (unk, rest) = split(spelling, Connective::Sum)?;
    let (unit, rest) = split(rest.spelling(), Connective::Sum)?;
    let (boolean, rest) = split(rest.spelling(), Connective::Sum)?;
    let (product, rest) = split(rest.spelling(), Connective::Sum)?;
    let (sum, function) = split(rest.spelling(), Connective::Sum)?;
    let (u, _) = split(product.spelling(), Connective::Product)?;
    let of_u = |ty: Type, connective| split(ty.spelling(), connective) == Some((u, u));
    let fits = [unk, unit, boolean] == [Type::unit(), Type::unit(), Type::bool()]
        && of_u(product, Connective::Product)
        && of_u(sum, Connective::Sum)
        && of_u(function, Connective::Function);
    let n = if u == Type::unit() { Precision::ZERO } else { u.uval_level()? };
    (fits && n != Precision::Exact).then(|| n.above())
}

impl PartialEq for Type {
    fn eq(&self, other: &Self) -> bool {
        self.canonical().address() == other.canonical().address()
    }
}

impl Eq for Type {}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.canonical().address().hash(state);
    }
}
