//! From text to surface trees: the lexer, and the nom grammar of types and terms.

mod diagnostic;
pub mod input;
pub mod surface;
pub mod terms;
pub mod token;

pub use diagnostic::Diagnostic;
pub use surface::{Back, Body, Entry, Expr, Motion, Name, Relate, Request, TypeExpr, Word};
pub use terms::CONSTRUCTIONS;
pub use token::{KEYWORDS, Token, TokenKind, tokenize};
