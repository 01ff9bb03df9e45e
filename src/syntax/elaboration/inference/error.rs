//! Why a term has no type.

use crate::paper::calculus::{Connective, Source, Span, Term, Type};

pub struct TypeError {
    pub problem: Problem,
    /// The places of the offending term and of those around it, innermost first.
    pub places: Vec<Span>,
}

pub enum Problem {
    Mismatch {
        role: Demand,
        expected: Type,
        found: Type,
    },
    NotA(Connective, Type),
    Infinite,
    /// A `fold` or an `unfold` at this type, which is no `mu`.
    NotRecursive(Type),
    /// Nothing says which `mu` a `fold` is at.
    OpenFold,
    /// Nothing says so of an `unfold`, and no `mu` would do.
    OpenUnfold,
}

/// Why a term had to have some type.
#[derive(Clone, Copy)]
pub enum Demand {
    Argument,
    Condition,
    Sequence,
    OtherBranch,
    Functional,
    Ascription,
    Folded,
    /// It is matched on UVal's tags.
    Scrutinee,
    OtherArm,
}

pub type Checking<T> = Result<T, Box<TypeError>>;

pub fn error(problem: Problem, term: &Term<Source>) -> Box<TypeError> {
    Box::new(TypeError { problem, places: term.origin().span().cloned().into_iter().collect() })
}
