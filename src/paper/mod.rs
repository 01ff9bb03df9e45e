//! The definitions of the paper: its two languages, its compiler and its back-translation.

pub mod backtranslation;
pub mod calculus;
pub mod compiler;
