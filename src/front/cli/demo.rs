//! Plays a lesson a keypress at a time. Its entries really run; the output in it is not read.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::console::{Console, has_keyboard, write_out};
use super::ctrl_c;
use super::disk::{Disk, host_beside};
use super::editor::{Editor, Keyed};
use super::lessons::{self, Found};
use super::pager::Pager;
use super::plain::is_plain;
use super::status::Status;
use crate::front::engine::lesson::{HandedIn, KEYS, Lesson};
use crate::front::engine::{Files, Halt, files};
use crate::front::lessons::answers::Answers;
use crate::front::lessons::catalogue::LESSONS;
use crate::front::lessons::outline::Task;
use crate::render::{Style, counted};
use crate::syntax::entries::encoding::normalise;

const EXERCISE_KEYS: &str = "[= ANSWER] answer  [?] hint  [-] back";

/// Plays the lesson at `path`, or the tour. The lessons of a built-in folder follow one another.
pub fn demonstrate(
    path: Option<&Path>,
    answers: Option<&Path>,
    with_prelude: bool,
    console: &mut Console,
) -> io::Result<Status> {
    let found = match path.map_or_else(|| Ok(vec![Found::from(&LESSONS[0])]), lessons::find) {
        Ok(found) => found,
        Err(message) => return Ok(console.complain(&message)),
    };
    let mut editor = has_keyboard().then(|| Editor::new(console)).transpose()?;
    if editor.is_some() {
        ctrl_c::catch();
    }
    for (number, page) in (1..).zip(&found) {
        let transcript = match page.transcript() {
            Ok(transcript) => transcript,
            Err(message) => return Ok(console.complain(&message)),
        };
        let host = host_beside(&page.path, Disk);
        let lesson =
            Lesson::new(&transcript, with_prelude || page.built_in.is_some(), host, editor.is_some());
        let last_key = if number < found.len() { "the next lesson" } else { "leave the lesson" };
        if !play(lesson, last_key, answers, editor.as_mut(), console)? {
            break;
        }
        if let Some(next) =
            page.built_in.and_then(|it| it.next()).filter(|_| number == found.len() && editor.is_some())
        {
            console.tell("", Style::Plain, &format!("The next lesson is `uval demo {}`.", next.name));
        }
    }
    Ok(Status::Accepted)
}

/// Says whether it came to its end. Without an editor, the lesson is played straight through.
pub fn play(
    mut lesson: Lesson,
    last_key: &str,
    answers: Option<&Path>,
    editor: Option<&mut Editor>,
    console: &mut Console,
) -> io::Result<bool> {
    let has_screen = editor.is_some() && !is_plain() && io::stdout().is_terminal();
    console.pager.replace(has_screen.then(Pager::default));
    let played = lesson.begin(console).and_then(|()| go_on(&mut lesson, last_key, answers, editor, console));
    console.pager.take();
    played
}

fn go_on(
    lesson: &mut Lesson,
    last_key: &str,
    answers: Option<&Path>,
    mut editor: Option<&mut Editor>,
    console: &mut Console,
) -> io::Result<bool> {
    // One Enter too many must not pass over an exercise.
    let mut may_skip = editor.is_none();
    loop {
        let waiting = console.pager.borrow().as_ref().map_or(0, Pager::waiting);
        let more = format!("more: {}", counted(waiting as u64, "line"));
        let (next, keys) = match lesson.task() {
            _ if waiting > 0 => (more.as_str(), KEYS),
            Some(Task::Entry(exchange)) => (exchange.entry.as_str(), KEYS),
            Some(Task::Exercise(_)) if may_skip => ("again, to skip", EXERCISE_KEYS),
            Some(Task::Exercise(_)) => ("twice, to skip", EXERCISE_KEYS),
            None => (last_key, KEYS),
        };
        let text = match editor
            .as_mut()
            .map(|it| it.read(lesson.session(), console, Some(next), keys))
            .transpose()?
        {
            Some(Keyed::Text(text)) => text,
            Some(Keyed::End) => return Ok(false),
            None => String::new(),
        };
        let (is_enter, was_at_end) = (text.trim().is_empty(), lesson.task().is_none());
        let held = console.pager.borrow_mut().as_mut().map(Pager::turn);
        if is_enter && held.is_some() {
            // What comes next takes the place of the empty line.
            write_out("\x1b[A\x1b[2K")?;
        }
        // A key that moves the lesson leaves the rest unread.
        if let Some(held) = held.filter(|_| waiting > 0 && !text.trim_start().starts_with(['-', '/'])) {
            let pager = if is_enter { None } else { console.pager.take() };
            console.print(&held)?;
            match pager {
                Some(pager) => drop(console.pager.replace(Some(pager))),
                None => continue,
            }
        }
        if is_enter && !may_skip && matches!(lesson.task(), Some(Task::Exercise(_))) {
            may_skip = true;
            continue;
        }
        may_skip = editor.is_none();
        if let Some(Halt::Quit) = console.attend(|console| lesson.respond(&text, console))? {
            return Ok(is_enter && was_at_end);
        }
        if let Some((attempt, file)) = lesson.attempt.take().zip(answers)
            && let Err(reason) = keep(&attempt, file)
        {
            console.complain(&format!("cannot keep the answer in {}: {reason}", file.display()));
        }
    }
}

fn keep(attempt: &HandedIn, file: &Path) -> Result<(), String> {
    let old = if file.exists() { normalise(&files::read(&Disk, file)?.raw) } else { String::new() };
    let mut answers = Answers::parse(&old);
    answers.set(&attempt.exercise, &attempt.answer);
    Disk.write(file, answers.text().as_bytes(), &|_| true).map_err(files::reason)
}
