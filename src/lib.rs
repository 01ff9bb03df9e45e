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
//!
//! The default feature `cli` adds the terminal, the disk and the system's clock. Without it the
//! library does no I/O of its own, and [`Session::hosted`] is how to hand it some. The feature `web` adds
//! `WebSession`, the engine's side of the web page.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod eval;
mod front;
mod paper;
mod render;
mod session;
mod syntax;
#[cfg(any(test, fuzzing))]
mod testing;
mod tools;

pub use eval::{Clock, Interrupt};
#[cfg(feature = "cli")]
pub use front::cli::run_command_line;
pub use front::embedding::{Reply, Session};
pub use front::engine::Files;
#[cfg(feature = "web")]
pub use front::web::{Browser, WebSession};
#[cfg(fuzzing)]
pub use testing::fuzzing;
