//! Ctrl-C, or SIGINT from another program, as a flag that long work looks at.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once};

use signal_hook::consts::SIGINT;

/// The signal's handler sets it itself. A thread might not start, or be so late as to stop the wrong entry.
static IS_PRESSED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on Ctrl-C stops the running entry, and not the process.
pub fn catch() {
    static CAUGHT: Once = Once::new();
    CAUGHT.call_once(|| {
        // Without the handler, Ctrl-C still works in the blunt way.
        signal_hook::flag::register(SIGINT, Arc::clone(&IS_PRESSED)).ok();
        #[cfg(unix)]
        super::plain::abandon_at_ctrl_c();
    });
}

pub fn is_pressed() -> bool {
    IS_PRESSED.load(Ordering::Relaxed)
}

pub fn forget() {
    IS_PRESSED.store(false, Ordering::Relaxed);
}
