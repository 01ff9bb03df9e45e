//! From text to surface trees: the lexer, and the nom grammar of types and terms.

mod constructions;
mod diagnostic;
mod finding;
pub mod input;
mod names;
mod patterns;
mod phrase;
pub mod subscripts;
pub mod surface;
pub mod terms;
pub mod token;
pub mod types;

pub use constructions::CONSTRUCTIONS;
pub use diagnostic::{Diagnostic, Stage, nearest};
pub use finding::Finding;
pub use input::LEVEL_LIMIT;
pub use names::Names;
pub use phrase::{Phrase, PhrasePart};
pub use surface::{Argument, Back, Body, Entry, Expr, Motion, Name, Relate, Request, TypeExpr};
pub use token::{KEYWORDS, Token, TokenKind, tokenize};
