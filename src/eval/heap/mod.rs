//! The machine's values, and the collector of its heap. It knows nothing of code or frames.

mod compaction;
mod generations;
mod word;

pub use generations::{Generations, MEMORY_LIMIT, MEMORY_LIMIT_MIB};
pub use word::{Word, tag};
