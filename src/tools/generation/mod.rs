//! Makes random types, terms and contexts from a seed, and makes a counterexample small.

mod dice;
mod generator;
mod inhabitant;
mod shrink;

pub use generator::Generator;
pub use inhabitant::inhabitant;
pub use shrink::{shrink, tidy};
