//! The logical relations ≲ and ≳ (figures 6 to 8, and 12), decided as far as they can be.
//!
//! The value relation is followed clause by clause. The term relation quantifies over all related
//! evaluation contexts, so it is decided by what such a context can see. Call the side whose steps
//! the world bounds the *counted* side: λτ for ≲, λu for ≳. If it reaches a value with r steps
//! to spare, a context can inspect r layers of that value. So the terms are related if their
//! values are related in world r, leaving aside the last layer; and they are not if a mismatch
//! can be exposed within r steps. Anything between is `unknown`.

mod arguments;
mod claim;
mod contexts;
mod derivation;
mod functions;
mod goal;
mod judge;
mod open;
mod path;
mod pseudo;
mod question;
mod worlds;

pub use claim::{Claim, Tried};
pub use contexts::{Captured, Hole};
pub use derivation::{Derivation, Given, Reason, Relation, Standing};
pub use goal::{Assumption, Direction, Goal};
pub use path::Spending;
pub use pseudo::{Pseudo, PseudoView};
pub use question::{EFFORT, RelationQuestion};
pub use worlds::{Survey, WorldTable};
