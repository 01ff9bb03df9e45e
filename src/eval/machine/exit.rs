//! Why the inner loop has stopped.

use super::op::Track;
use crate::eval::heap::Word;
use crate::paper::calculus::Cause;

pub enum Exit {
    Halt(Word),
    /// With the value of the wrong form, unless the instruction is `wrong` itself.
    Wrong(Option<Word>),
    Omega(Cause),
    Load(u32),
    /// The instruction needs `words` of heap; its frame is live below `top`. It will be retried.
    HeapFull {
        top: u32,
        words: usize,
    },
    /// The call has no room for its frame. It will be retried.
    StackFull,
    /// A call has been made, and the budget or the watch asks for attention.
    Entered,
    WatchedCallReturned,
    Track(Track),
    /// The instruction is a `Convert` or a `Cross`.
    Crossing,
}
