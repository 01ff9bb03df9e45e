//! From text to core terms, and back.

pub mod advice;
pub mod commands;
pub mod elaboration;
pub mod entries;
pub mod environment;
pub mod grammar;
mod printed;
pub mod printer;
