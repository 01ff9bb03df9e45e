//! Keeps deep input from overflowing the stack.

/// Runs one level of a recursion, on a new stack segment if this one is nearly full.
///
/// Every recursion whose depth the input decides goes through here.
#[inline]
pub fn deep<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 << 10, 16 << 20, level)
}
