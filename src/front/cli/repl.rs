//! The loop at the prompt.

use std::io;

use super::console::Console;
use super::demo;
use super::disk::host;
use super::editor::{Editor, Keyed};
use crate::front::engine::lesson::Lesson;
use crate::front::engine::{Engine, Halt, Output};
use crate::front::lessons::Transcript;
use crate::render::{self, Style};

pub fn repl(engine: &mut Engine, console: &mut Console) -> io::Result<()> {
    let mut editor = Editor::new(console)?;
    let banner = concat!(
        "uval ",
        env!("CARGO_PKG_VERSION"),
        ". Type a term, :help for the commands, or :tour for a guide."
    );
    console.print_error(&render::paragraph(banner, Style::Faint, console.layout()));
    loop {
        let next = engine.is_stepping().then_some(":next");
        let Keyed::Text(text) = editor.read(&engine.session, console, next, "")? else { return Ok(()) };
        match console.run(next.filter(|_| text.trim().is_empty()).unwrap_or(&text), engine)? {
            Some(Halt::Quit) => return Ok(()),
            Some(Halt::Tour) => {
                let tour = Lesson::new(&Transcript::tour(), true, host(), true);
                demo::play(tour, "leave the lesson", None, Some(&mut editor), console)?;
                console.tell("", Style::Plain, "You are back in your own session.");
            }
            _ => {}
        }
    }
}
