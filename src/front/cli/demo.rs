//! Plays a transcript a keypress at a time. Its entries really run; the output in it is not read.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::console::{Console, write_out};
use super::disk::{Disk, host_beside};
use super::editor::{Editor, Keyed};
use super::plain::is_plain;
use crate::front::engine::Halt;
use crate::front::engine::lesson::{KEYS, Lesson};
use crate::front::lessons::Transcript;

/// Without an editor, the transcript is played straight through.
pub fn play(
    transcript: &Transcript,
    path: &Path,
    with_prelude: bool,
    mut editor: Option<&mut Editor>,
    console: &mut Console,
) -> io::Result<()> {
    let mut lesson = Lesson::new(transcript, with_prelude, host_beside(path, Disk), editor.is_some());
    lesson.begin(console)?;
    loop {
        let text = match (&mut editor, lesson.next_entry()) {
            (None, None) => return Ok(()),
            (None, Some(_)) => String::new(),
            (Some(editor), next) => {
                match editor.read(lesson.session(), console, next.or(Some("leave the lesson")), KEYS)? {
                    Keyed::Text(text) => text,
                    Keyed::End => return Ok(()),
                }
            }
        };
        if editor.is_some() && text.trim().is_empty() && !is_plain() && io::stdout().is_terminal() {
            // The entry takes the place of the empty line.
            write_out("\x1b[A\x1b[2K")?;
        }
        if let Some(Halt::Quit) = console.attend(|console| lesson.respond(&text, console))? {
            return Ok(());
        }
    }
}
