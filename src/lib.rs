//! Runs *Modular, Fully-Abstract Compilation by Approximate Back-Translation*, by Dominique
//! Devriese, Marco Patrignani, Frank Piessens and Steven Keuchel.
//!
//! A [`Session`] takes the same entries as the `uval` program, and gives a [`Reply`] to each.
//!
//! ```
//! let mut session = uval::Session::new();
//! session.run(r"def id = \x: Unit. x");
//!
//! let replies = session.run(":back [] unit, id at 1");
//! let result = replies[0].json();
//! assert_eq!(result["source"]["outcome"], "diverges");
//! assert_eq!(result["least_level"], 2);
//! println!("{}", replies[0].text());
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod backtranslation;
mod calculus;
mod cli;
mod compiler;
mod embedding;
mod eval;
#[cfg(test)]
mod properties;
mod render;
mod session;
mod syntax;
mod theory;

pub use cli::run_command_line;
pub use embedding::{Reply, Session};
