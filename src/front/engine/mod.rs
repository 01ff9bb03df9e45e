//! Takes text and gives replies. It does no I/O of its own: a front end hands it its files, its clock
//! and an output, which is also its interrupt.

pub mod completion;
pub mod feed;
pub mod files;
pub mod lesson;
pub mod output;
pub mod paths;
mod rehearsal;
mod running;
mod writing;

pub use files::Files;
pub use output::Output;
pub use running::{Engine, Halt, Host};
