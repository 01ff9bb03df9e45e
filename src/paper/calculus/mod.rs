//! The types and terms of λτ and λu (section 2 of the paper).

mod binder;
pub mod build;
mod equality;
mod helper;
mod lang;
mod language;
pub mod matching;
mod name;
mod origin;
mod power;
mod precision;
mod recursive;
mod shape;
mod side;
mod stack;
mod substitution;
mod symbol;
mod term;
mod text;
mod types;
pub mod typing;

pub use binder::{Binder, Role};
pub use helper::{Cause, Guard, Helper, Tag, TypePosition, Variant};
pub use lang::Lang;
pub use language::{Language, Source, Target};
pub use name::{Label, Named, Part};
pub use origin::Origin;
pub use power::{Operation, Power, Powers};
pub use precision::{Level, Precision};
pub use shape::{Piece, Shape};
pub use side::Side;
pub use stack::deep;
pub use symbol::{Symbol, interned};
pub use term::{Form, Index, Injection, Kind, Term, live_nodes};
pub use text::{Span, Text};
pub use types::{Connective, Spelling, Type, View};
