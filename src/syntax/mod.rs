//! From text to core terms, and back: the nom grammar, elaboration and the printer.

mod arguments;
mod commands;
mod comparing;
mod constructions;
mod diagnostic;
mod elaborate;
mod entries;
mod environment;
mod grammar;
mod input;
mod linking;
mod print;
mod relating;
mod replaying;
mod surface;
mod token;
mod type_errors;
mod unbound;

pub use commands::{COMMANDS, CommandSpec};
pub use diagnostic::Diagnostic;
pub use elaborate::{Elaborate, Elaborator};
pub use entries::Entries;
pub use environment::{BackTranslation, Definition, Environment, Meaning};
pub use grammar::CONSTRUCTIONS;
pub use print::{Fragment, Notation, Printed, Printer};
pub use surface::{Back, Body, Entry, Expr, Motion, Name, Relate, Request, TypeExpr, Word};
pub use token::{KEYWORDS, Token, TokenKind, tokenize};

/// How deep a term or a type may be written.
pub const NESTING_LIMIT: u32 = 100_000;
/// The largest level that may be written.
pub const LEVEL_LIMIT: u64 = 1_000_000_000;
