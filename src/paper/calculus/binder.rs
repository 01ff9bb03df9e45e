//! The variable that a lambda, a `let` or an arm binds.

use super::{Precision, Symbol, Type};

#[derive(Clone, Copy)]
pub struct Binder {
    /// A hint: the printer changes it if it would capture.
    pub name: Symbol,
    pub role: Role,
    /// Only a lambda's is printed.
    pub ty: Option<Type>,
}

impl Binder {
    pub fn new(name: Symbol, role: Role) -> Binder {
        Binder { name, role, ty: None }
    }

    pub fn of_type(self, ty: impl Into<Option<Type>>) -> Binder {
        Binder { ty: ty.into(), ..self }
    }

    /// Whether a term below it can name it.
    pub fn is_visible(self) -> bool {
        !matches!(self.role, Role::Hidden | Role::Private | Role::Rest(_)) && !self.name.is_wildcard()
    }

    /// The type that is written after a lambda's variable.
    pub fn annotation(self) -> Option<Type> {
        self.ty.filter(|_| self.role != Role::Let)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Plain,
    /// Of a lambda that is applied on the spot and printed as `let`.
    Let,
    /// Made by a definition of the paper, so a term plugged below it cannot name it.
    Hidden,
    /// Put around a hole by a changed clause. A term that is plugged below it does not even count it.
    Private,
    /// The other component, in a `link` of two: it serves an import of any name.
    Partner,
    /// In a match on the tags `in_…[n]`, what is left when a tag is ruled out. Nothing can name it.
    Rest(Precision),
}
