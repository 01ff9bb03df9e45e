//! Carries strings between the page and [`uval::WebSession`]. `web/src/wasm.ts` is the other side.
//!
//! It is a crate of its own because imports and exports are `unsafe`, which uval forbids.

#![cfg(target_arch = "wasm32")]

use std::cell::RefCell;
use std::time::Duration;

use uval::{Browser, Clock, WebSession};

#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    /// The page copies these bytes before it returns.
    safe fn post(start: *const u8, length: usize);
    /// The same, for the message of a panic, which ends the module.
    safe fn panicked(start: *const u8, length: usize);
}

struct Page;

impl Clock for Page {
    fn now(&self) -> Duration {
        Duration::from_secs_f64(milliseconds() / 1000.0)
    }
}

impl Browser for Page {
    fn post(&self, event: &str) {
        post(event.as_ptr(), event.len());
    }
}

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static SESSION: RefCell<WebSession> = RefCell::new(WebSession::new(Page));
}

/// Where the page is to write its next request, which has `length` bytes of UTF-8.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    REQUEST.with_borrow_mut(|request| {
        *request = vec![0; length];
        request.as_mut_ptr()
    })
}

/// Serves the request that the page has written.
#[unsafe(no_mangle)]
pub extern "C" fn serve() {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        panicked(message.as_ptr(), message.len());
    }));
    SESSION.with_borrow_mut(|session| session.serve(&String::from_utf8_lossy(&REQUEST.take())));
}
