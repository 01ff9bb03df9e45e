//! Plays a transcript a keypress at a time. Its entries really run; the output in it is not read.

use std::io;
use std::path::Path;

use super::console::{Console, is_dumb, write_out};
use super::disk::{Disk, host_beside};
use super::editor::{Editor, Typed};
use crate::engine::{Engine, Halt, Output};
use crate::lessons::showing::{echo, prose};
use crate::lessons::{Part, Transcript};
use crate::render::{self, Style};

/// Without an editor, the transcript is played straight through.
pub fn play(
    transcript: &Transcript,
    path: &Path,
    with_prelude: bool,
    mut editor: Option<&mut Editor>,
    console: &mut Console,
) -> io::Result<()> {
    let mut engine = Engine::new(with_prelude, host_beside(path, Disk));
    engine.is_interactive = editor.is_some();
    if editor.is_some() {
        let keys = "Enter runs the next entry. Type your own at any time; :quit or Ctrl-D leaves.";
        console.print(&render::paragraph(keys, Style::Faint, &engine.session, console.layout()))?;
    }
    for part in transcript.parts() {
        let exchange = match part {
            Part::Prose(text) => {
                console.print(&prose(text, &engine.session, console.layout()))?;
                continue;
            }
            Part::Entry(exchange) => exchange,
        };
        engine.session.language = exchange.language;
        while let Some(editor) = &mut editor {
            let Typed::Text(text) = editor.read(&engine.session, console, Some(&exchange.entry))? else {
                return Ok(());
            };
            match console.run(&text, &mut engine)? {
                _ if text.trim().is_empty() => break,
                Some(Halt::Quit) => return Ok(()),
                Some(Halt::Tour) => console.tell("", Style::Plain, "  a lesson is playing; :quit leaves it"),
                _ => {}
            }
        }
        if editor.is_some() && !is_dumb() {
            // The entry takes the place of the empty line.
            write_out("\x1b[A\x1b[2K")?;
        }
        engine.session.language = exchange.language;
        console.print(&echo(exchange, &engine.session, console.layout()))?;
        console.run(&exchange.entry, &mut engine)?;
    }
    Ok(())
}
