//! Takes text and gives replies. It does no I/O of its own: a front end hands it its files, its clock
//! and an output, which is also its interrupt.

#[cfg(any(feature = "cli", feature = "web"))]
pub mod completion;
#[cfg(feature = "cli")]
pub mod feed;
pub mod files;
#[cfg(any(feature = "cli", feature = "web"))]
pub mod judging;
#[cfg(any(feature = "cli", feature = "web"))]
pub mod lesson;
pub mod output;
pub mod paths;
#[cfg(any(feature = "cli", feature = "web"))]
mod rehearsal;
mod running;
mod writing;

pub use files::Files;
pub use output::Output;
#[cfg(any(feature = "cli", feature = "web"))]
pub use running::Halt;
pub use running::{Engine, Host};
