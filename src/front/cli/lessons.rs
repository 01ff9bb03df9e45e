//! Finds a lesson on the disk, or among those that are built in.

use std::io;
use std::path::{Path, PathBuf};

use super::console::Console;
use super::disk::Disk;
use super::status::Status;
use crate::front::engine::files;
use crate::front::lessons::Transcript;
use crate::front::lessons::catalogue::{self, BuiltIn, LESSONS};
use crate::front::lessons::outline::Outline;
use crate::render::{Line, Page, Style};

pub struct Found {
    pub path: PathBuf,
    text: String,
    first_bad_line: Option<usize>,
    pub built_in: Option<&'static BuiltIn>,
}

/// A file comes before a built-in lesson of its name. A built-in folder gives each of its lessons.
pub fn find(path: &Path) -> Result<Vec<Found>, String> {
    let built_in = catalogue::find(&path.to_string_lossy());
    if !built_in.is_empty() && (path.is_dir() || !path.exists()) {
        return Ok(built_in.into_iter().map(Found::from).collect());
    }
    let advice = if path.exists() { "" } else { "; `uval demo --list` names the built-in lessons" };
    let decoded = files::read(&Disk, path)
        .map_err(|reason| format!("cannot read {}: {reason}{advice}", path.display()))?;
    Ok(vec![Found {
        path: path.to_owned(),
        first_bad_line: decoded.first_bad_line(),
        text: decoded.raw,
        built_in: None,
    }])
}

impl From<&'static BuiltIn> for Found {
    fn from(lesson: &'static BuiltIn) -> Self {
        Found {
            path: PathBuf::new(),
            text: lesson.text.to_owned(),
            first_bad_line: None,
            built_in: Some(lesson),
        }
    }
}

impl Found {
    pub fn transcript(&self) -> Result<Transcript<'_>, String> {
        let path = self.path.display();
        match Transcript::parse(&self.text) {
            Ok(transcript) if !transcript.is_empty() => Ok(transcript),
            Ok(_) => Err(format!("{path} has no Markdown block that opens with ```uval and holds a prompt")),
            Err(problem) => {
                let cause = self
                    .first_bad_line
                    .map(|line| format!("; line {line} is not in UTF-8, so save the file as that"));
                Err(format!("{path}:{}: {}{}", problem.line, problem.message, cause.unwrap_or_default()))
            }
        }
    }
}

pub fn list(console: &Console) -> io::Result<Status> {
    let row = |lesson: &BuiltIn| {
        let outline = Outline::of(&Transcript::parse(lesson.text).ok()?);
        Some(
            Line::new(lesson.name, Style::Strong)
                .padded(29)
                .with(console.spell(outline.title()?), Style::Plain),
        )
    };
    console.print(&Page(LESSONS.iter().filter_map(row).collect())).map(|()| Status::Accepted)
}
