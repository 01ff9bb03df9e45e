//! Section 4's remark: a language in which any value has type `Unit`, and `;` accepts any value.
//!
//! The choice holds for all that an entry does, in the checker and in every evaluator, and for terms
//! that were made before it. So it is set around the entry, and not handed down to each of them.

use std::cell::Cell;

thread_local! {
    static IS_ANY: Cell<bool> = const { Cell::new(false) };
    static WAS_NEEDED: Cell<bool> = const { Cell::new(false) };
}

pub fn any_value_is_unit() -> bool {
    IS_ANY.get()
}

/// Does `work` in the one language or the other.
pub fn with_any_unit<R>(is_any: bool, work: impl FnOnce() -> R) -> R {
    let outer = (IS_ANY.replace(is_any), WAS_NEEDED.replace(false));
    let result = work();
    IS_ANY.set(outer.0);
    WAS_NEEDED.set(outer.1);
    result
}

/// Whether some term of the present work has type `Unit` only because any has.
pub fn was_needed() -> bool {
    WAS_NEEDED.get()
}

pub fn note_need() {
    WAS_NEEDED.set(true);
}
