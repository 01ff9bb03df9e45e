//! The compiler from λτ to λu (section 4), and components and linking (section 7).

mod compile;
mod component;
mod erase;
mod helpers;
mod link;
mod wrappers;

pub use compile::compile;
pub use component::{Component, Import};
pub use erase::{erase, z};
pub use link::{Fixpoint, LinkError, LinkPart, link};
pub use wrappers::{confine, protect};
