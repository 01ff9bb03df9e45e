//! The types and terms of λτ and λu (section 2 of the paper).

pub mod build;
mod clause;
mod equality;
mod flaw;
mod helper;
mod language;
pub mod matching;
mod name;
mod precision;
mod recursive;
mod shape;
mod substitution;
mod symbol;
mod template;
mod term;
mod text;
mod types;
pub mod typing;
pub mod units;
mod variant;

pub use clause::{Clause, Head};
pub use flaw::Flaw;
pub use helper::{Cause, Guard, Helper, Position, Tag};
pub use language::{Lang, Language, Source, Target};
pub use name::{Label, Named};
pub use precision::{ANY_LEVEL, Level, Precision};
pub use shape::{Piece, Shape};
pub use symbol::Symbol;
pub use template::{Instance, Template, Unfit};
pub use term::{Binder, Form, Index, Injection, Kind, Origin, Role, Side, Term, live_nodes};
pub use text::{Span, Text};
pub use types::{Connective, Spelling, Type, View};
pub use variant::Variant;

/// Runs one level of a recursion, on a new stack segment if this one is nearly full.
///
/// Every recursion whose depth the input decides goes through here.
pub fn deep<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 << 10, 16 << 20, level)
}
