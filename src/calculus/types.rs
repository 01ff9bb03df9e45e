//! The types of λτ.
//!
//! Types are interned, and each points at its canonical form: no aliases, and every written-out
//! `UVal[n]` folded. Equality is therefore one comparison of addresses, however large the type.

use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::Symbol;

/// The n of `UVal[n]`.
pub type Level = u64;

#[derive(Clone, Copy)]
pub struct Type(&'static Node);

struct Node {
    spelling: Spelling,
    /// `None` when this node is itself canonical.
    canonical: Option<Type>,
    view: OnceLock<View>,
    size: u32,
    is_data: bool,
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
    UVal(Level),
    Alias(Symbol, Type),
}

/// A type with its outermost name unfolded.
#[derive(Clone, Copy)]
pub enum View {
    Unit,
    Bool,
    Product(Type, Type),
    Sum(Type, Type),
    Function(Type, Type),
}

type Key = (u8, u64, usize);

static TYPES: LazyLock<Mutex<FxHashMap<Key, Type>>> = LazyLock::new(Mutex::default);
static UNIT: LazyLock<Type> = LazyLock::new(|| Type::intern(Spelling::Unit, None));
static BOOL: LazyLock<Type> = LazyLock::new(|| Type::intern(Spelling::Bool, None));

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

    pub fn uval(n: Level) -> Type {
        Type::intern(Spelling::UVal(n), (n == 0).then(Type::unit))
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
        // An alias has its view from birth, so this never recurses along a chain of them.
        *self.0.view.get_or_init(|| match self.0.spelling {
            Spelling::Unit | Spelling::UVal(0) => View::Unit,
            Spelling::Bool => View::Bool,
            Spelling::Binary(Connective::Product, a, b) => View::Product(a, b),
            Spelling::Binary(Connective::Sum, a, b) => View::Sum(a, b),
            Spelling::Binary(Connective::Function, a, b) => View::Function(a, b),
            Spelling::Alias(_, meaning) => meaning.view(),
            Spelling::UVal(n) => {
                let u = Type::uval(n - 1);
                let rest = [Type::unit(), Type::bool(), Type::product(u, u), Type::sum(u, u)]
                    .into_iter()
                    .rfold(Type::function(u, u), |rest, case| Type::sum(case, rest));
                View::Sum(Type::unit(), rest)
            }
        })
    }

    /// The view of a product, sum or function type, for code that treats the three alike.
    pub fn parts(self) -> Option<(Connective, Type, Type)> {
        match self.view() {
            View::Unit | View::Bool => None,
            View::Product(a, b) => Some((Connective::Product, a, b)),
            View::Sum(a, b) => Some((Connective::Sum, a, b)),
            View::Function(a, b) => Some((Connective::Function, a, b)),
        }
    }

    /// The n for which this is `UVal[n]`. `Unit` counts only when it was written `UVal[0]`.
    pub fn uval_level(self) -> Option<Level> {
        let mut written = self;
        while let Spelling::Alias(_, meaning) = written.spelling() {
            written = meaning;
        }
        match (written.spelling(), self.canonical().spelling()) {
            (Spelling::UVal(n), _) | (_, Spelling::UVal(n)) => Some(n),
            _ => None,
        }
    }

    /// The number of nodes as written, with names folded; it saturates.
    pub fn size(self) -> u32 {
        self.0.size
    }

    /// Whether no function type occurs in this one.
    pub fn is_data(self) -> bool {
        self.0.is_data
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
        let (key, size, is_data) = match spelling {
            Spelling::Unit => ((0, 0, 0), 1, true),
            Spelling::Bool => ((1, 0, 0), 1, true),
            Spelling::UVal(n) => ((2, n, 0), 1, n == 0),
            Spelling::Alias(name, meaning) => {
                view.get_or_init(|| meaning.view());
                ((3, name.address() as u64, meaning.address()), 1, meaning.is_data())
            }
            Spelling::Binary(connective, a, b) => (
                (4 + connective as u8, a.address() as u64, b.address()),
                a.size().saturating_add(b.size()).saturating_add(1),
                connective != Connective::Function && a.is_data() && b.is_data(),
            ),
        };
        let mut types = TYPES.lock().unwrap_or_else(PoisonError::into_inner);
        *types
            .entry(key)
            .or_insert_with(|| Type(Box::leak(Box::new(Node { spelling, canonical, view, size, is_data }))))
    }
}

/// Recognises the definition of `UVal[n+1]`, given canonical parts, and returns n + 1.
fn written_out_level(spelling: Spelling) -> Option<Level> {
    let split = |spelling, wanted| match spelling {
        Spelling::Binary(connective, a, b) if connective == wanted => Some((a, b)),
        _ => None,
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
    match u.spelling() {
        Spelling::Unit if fits => Some(1),
        Spelling::UVal(n) if fits => Some(n + 1),
        _ => None,
    }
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
