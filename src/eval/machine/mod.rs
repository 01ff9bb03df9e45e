//! The machine: compiled code, flat closures and an explicit stack, counting the stepper's steps.
//!
//! Its state is a program counter, a frame pointer, a stack and a heap, all of words.
//! A frame holds the argument, then a copy of what the closure captured, then temporaries; the
//! word below it says where to return. Slots fill in order, so every word below the top is a live
//! value and the collector needs no maps.
//!
//! Steps are added up at compile time and charged at calls, returns and joins. A run can overshoot
//! its fuel by a block, which is harmless: nothing has an effect, and the count decides the outcome.
//!
//! `execute` is the inner loop. It leaves to `driver` for all that is rare: unfolding a
//! name, collecting, growing the stack, crossing conversions, polling for an interrupt and looking for a repeated call.

mod code;
mod compile;
mod conversions;
mod core;
mod crossing;
mod driver;
mod execute;
mod exit;
mod liveness;
mod loading;
mod op;
mod readback;
mod reentry;
mod registers;
mod roots;
mod running;
mod tracking;
mod watch;
mod wrappers;

pub use code::{Code, Mode};
pub use core::{Core, RawNeed};
pub use driver::{Finish, Follower, Machine};
pub use op::{BASE, Kinship, Pc, Track};
pub use running::{Counted, count, run};
pub use tracking::{Ledger, Occasion};
