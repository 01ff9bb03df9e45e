//! The loop at the prompt.

use std::io;
use std::path::Path;

use super::console::Console;
use super::driver::{Audience, Driver, Halt};
use super::editor::{Editor, Typed};
use super::{demo, prompt};
use crate::render::{self, Style};

pub fn repl(driver: &mut Driver, console: &mut Console) -> io::Result<()> {
    let mut editor = Editor::new(console)?;
    let banner = concat!(
        "uval ",
        env!("CARGO_PKG_VERSION"),
        ". Type a term, :help for the commands, or :tour for a guide."
    );
    console.print_error(&render::paragraph(banner, Style::Faint, &driver.session, console.layout()));
    driver.is_interactive = true;
    loop {
        let next = driver.is_stepping().then_some(":next");
        let Typed::Text(text) = editor.read(&driver.session, console, next)? else { return Ok(()) };
        match run(next.filter(|_| text.trim().is_empty()).unwrap_or(&text), driver, console)? {
            Some(Halt::Quit) => return Ok(()),
            Some(Halt::Tour) => {
                demo::play(&demo::tour(), Path::new(""), true, Some(&mut editor), console)?;
                console.tell("", Style::Plain, "You are back in your own session.");
            }
            _ => {}
        }
    }
}

/// Runs what was typed at one prompt, and says what is left for the caller to do.
pub fn run(text: &str, driver: &mut Driver, console: &mut Console) -> io::Result<Option<Halt>> {
    console.begin();
    let pasted = prompt::pasted(text, driver.session.language);
    match driver.run(pasted.as_deref().unwrap_or(text), None, console) {
        Err(Halt::Unwritable(error)) => Err(error),
        Err(Halt::Interrupted) => {
            console.tell("  interrupted", Style::Doubtful, "; that entry changed nothing");
            Ok(None)
        }
        ran => Ok(ran.err()),
    }
}
