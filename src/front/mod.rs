//! The ways in: the terminal, the web page and the library, around one engine.

#[cfg(feature = "cli")]
pub mod cli;
pub mod embedding;
pub mod engine;
pub mod lessons;
#[cfg(feature = "web")]
pub mod web;
