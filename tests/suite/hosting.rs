//! A session that is handed its files, its clock and its interrupt.

use std::cell::Cell;
use std::io::{self, Read};
use std::path::Path;
use std::time::Duration;

use uval::{Clock, Files, Interrupt, Session};

use crate::replies::assert_refused;

/// One file, which cannot be written.
struct Library;

impl Files for Library {
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        if path == "lib.uval" {
            Ok(Box::new(&b"def yes = not false"[..]))
        } else {
            Err(io::ErrorKind::NotFound.into())
        }
    }

    fn write(&self, _: &Path, _: &[u8], _: &dyn Fn(&[u8]) -> bool) -> io::Result<()> {
        Err(io::ErrorKind::ReadOnlyFilesystem.into())
    }
}

#[test]
fn it_sees_only_the_files_that_it_is_handed() {
    let replies = Session::hosted(Library, ()).run(":load lib.uval\nyes\n:load Cargo.toml\n:save s.uval");
    assert_eq!(replies[1].json()["source"]["value"], "true");
    assert_refused(&replies[2], "cannot read");
    assert_refused(&replies[3], "read-only");
}

/// An hour passes each time that it is read.
struct Hasty(Cell<u64>);

impl Clock for Hasty {
    fn now(&self) -> Duration {
        Duration::from_secs(3600 * self.0.replace(self.0.get() + 1))
    }
}

#[test]
fn its_clock_cuts_a_search_short() {
    let entry = r":target :equiv \m n. add m (succ n), \m n. succ (add m n)";
    let verdict = |mut session: Session| session.run(entry)[0].json()["target"]["verdict"].clone();
    assert_eq!(verdict(Session::hosted(Library, ())), "equivalent");
    assert_eq!(verdict(Session::hosted(Library, Hasty(Cell::new(0)))), "unknown");
}

struct AtAMillionSteps;

impl Interrupt for AtAMillionSteps {
    fn requested(&self, activity: &'static str, count: u64) -> bool {
        activity == "steps" && count > 1_000_000
    }
}

#[test]
fn an_interrupt_stops_the_script_and_keeps_the_session() {
    let mut session = Session::new();
    let replies = session
        .run_until("def kept = true\n:target fix (\\f x. f (inr x)) unit\ndef lost = true", &AtAMillionSteps);
    assert_eq!(replies.len(), 1);
    let replies = session.run("kept\nlost");
    assert_eq!(replies[0].json()["source"]["value"], "true");
    assert_refused(&replies[1], "`lost` is not defined");
}
