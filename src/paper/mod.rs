//! The definitions of the paper: its two languages, its compiler and its back-translation.

#![deny(clippy::wildcard_enum_match_arm, reason = "a new form of term must not compile until it is handled")]

pub mod backtranslation;
pub mod calculus;
pub mod clauses;
pub mod compiler;
pub mod dialect;
