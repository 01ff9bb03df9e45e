//! The paper's clauses, changed in every small way.

mod backtranslation;
mod wrappers;
