//! What the parser must know of the user's names. No word was reserved for the forms of λτμ, so
//! where a text could mean either, the user's name wins.

use crate::paper::calculus::Symbol;
use crate::syntax::environment::{Environment, Meaning};

pub trait Names {
    /// Whether it is defined, or some context may bind it around its hole.
    fn is_term(&self, name: Symbol) -> bool;
    fn is_context(&self, name: Symbol) -> bool;
    fn is_type(&self, name: Symbol) -> bool;
}

impl Names for Environment {
    fn is_term(&self, name: Symbol) -> bool {
        self.defines(name) || self.captured.contains(&name)
    }

    fn is_context(&self, name: Symbol) -> bool {
        self.source.get(&name).is_some_and(|it| matches!(it.meaning, Meaning::Context(_)))
            || self.target.get(&name).is_some_and(|it| matches!(it.meaning, Meaning::Context(_)))
    }

    fn is_type(&self, name: Symbol) -> bool {
        self.aliases.contains_key(&name)
    }
}
