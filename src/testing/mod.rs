//! Tests that need core terms, and so are inside the crate.

#[cfg(fuzzing)]
pub mod fuzzing;
pub mod judging;
#[cfg(test)]
pub mod properties;
