//! Reads entries on a terminal that cannot move its cursor.
//!
//! rustyline's own way prints the prompt among the results, and cannot give up an entry at Ctrl-C.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// While an entry is being typed: its prompt, and its lines so far.
static TYPING: Mutex<Option<(String, String)>> = Mutex::new(None);

/// The terminals that rustyline does not drive.
pub fn is_plain() -> bool {
    std::env::var("TERM").is_ok_and(|term| ["dumb", "emacs", "cons25"].contains(&&*term.to_lowercase()))
}

/// Reads lines for as long as `waits` says, with `hint` after the first. `None` at the end of the input.
pub fn read(prompt: &str, hint: &str, waits: impl Fn(&str) -> bool) -> io::Result<Option<String>> {
    *typing() = Some((prompt.to_owned(), String::new()));
    show(prompt);
    let read = loop {
        let mut line = String::new();
        match io::stdin().read_line(&mut line) {
            Ok(0) => break Ok(None),
            Ok(_) => {}
            Err(error) => break Err(error),
        }
        let mut typing = typing();
        let (_, text) = typing.get_or_insert_default();
        *text += line.trim_end_matches(['\n', '\r']);
        if !waits(text) {
            break Ok(Some(std::mem::take(text)));
        }
        if !text.contains('\n') {
            show(&format!("{hint}\n"));
        }
        text.push('\n');
    };
    *typing() = None;
    read
}

/// At Ctrl-C the terminal drops the line being typed. A thread, if there can be one, drops those before it.
#[cfg(unix)]
pub fn abandon_at_ctrl_c() {
    use signal_hook::{consts::SIGINT, iterator::Signals};
    let abandon = |_| {
        if let Some((prompt, text)) = &mut *typing() {
            text.clear();
            show(&format!("\n{prompt}"));
        }
    };
    if is_plain()
        && let Ok(mut signals) = Signals::new([SIGINT])
    {
        std::thread::Builder::new().spawn(move || signals.forever().for_each(abandon)).ok();
    }
}

fn typing() -> MutexGuard<'static, Option<(String, String)>> {
    TYPING.lock().unwrap_or_else(PoisonError::into_inner)
}

fn show(text: &str) {
    let mut screen: Box<dyn Write> =
        if io::stdout().is_terminal() { Box::new(io::stdout()) } else { Box::new(io::stderr()) };
    screen.write_all(text.as_bytes()).and_then(|()| screen.flush()).ok();
}
