//! The files, entries and standard input that the command line names.

use std::io;
use std::path::Path;

use super::arguments::Script;
use super::console::Console;
use super::disk::Disk;
use super::incoming::{Incoming, is_piped};
use crate::front::engine::feed::Feed;
use crate::front::engine::{Engine, Halt, files};

pub enum OpenScript<'a> {
    Text(String, Option<&'a Path>),
    /// Standard input, which is run as it arrives.
    Pipe,
}

/// Why not all the scripts were run.
pub enum ScriptEnd {
    Halted(Halt),
    /// With the message.
    Unreadable(String),
}

/// The error is a message.
pub fn open(script: &Script) -> Result<OpenScript<'_>, String> {
    let (read, file) = match script {
        Script::Entry(entry) => return Ok(OpenScript::Text(entry.clone(), None)),
        Script::File(path) if path.as_os_str() == "-" && is_piped() => return Ok(OpenScript::Pipe),
        Script::File(path) if path.as_os_str() == "-" => (files::read_from(io::stdin()), None),
        Script::File(path) if path.extension().is_some_and(|ending| ending == "md") => (
            Err("it is a transcript; play it with `uval demo`, or check it with `uval test`".to_owned()),
            Some(path.as_path()),
        ),
        Script::File(path) => (files::read(&Disk, path), Some(path.as_path())),
    };
    read.map(|decoded| OpenScript::Text(decoded.raw, file)).map_err(|reason| unreadable(file, &reason))
}

pub fn run(
    source: &OpenScript,
    is_stream: bool,
    engine: &mut Engine,
    console: &mut Console,
) -> Result<(), ScriptEnd> {
    if let OpenScript::Text(text, file) = source {
        return engine.run(text, *file, console).map_err(ScriptEnd::Halted);
    }
    if is_stream {
        console.begin_stream();
    }
    let (mut incoming, mut feed) = (Incoming::start(), Feed::new(is_stream));
    loop {
        let lines = incoming.lines().map_err(|reason| ScriptEnd::Unreadable(unreadable(None, &reason)))?;
        // The wait was no entry's work.
        console.end_progress();
        if is_stream {
            console.begin();
        }
        let Some(lines) = lines else { return feed.finish(engine, console).map_err(ScriptEnd::Halted) };
        feed.add(&lines, engine, console).map_err(ScriptEnd::Halted)?;
        if is_stream {
            // A conversation may go on for ever, so its limits are those of one turn.
            incoming.forgive(feed.held_bytes());
        }
    }
}

fn unreadable(file: Option<&Path>, reason: &str) -> String {
    let name = file.map_or("standard input".to_owned(), |file| file.display().to_string());
    format!("cannot read {name}: {reason}")
}
