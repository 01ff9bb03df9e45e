//! `uval mark`: judges each student's file against the exercises of a lesson.

use std::io;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::console::Console;
use super::disk::{Disk, host_beside};
use super::lessons;
use super::marks::{Format, Mark, Marks};
use super::status::Status;
use crate::eval::Interrupt;
use crate::front::engine::Engine;
use crate::front::engine::files::{self, Memory};
use crate::front::engine::judging::{Ruling, Unseen, judge};
use crate::front::lessons::answers::Answers;
use crate::front::lessons::{Exercise, LessonPart};
use crate::render::Layout;
use crate::syntax::entries::encoding::normalise;

/// Fuel ends most endless answers long before this.
const PATIENCE: Duration = Duration::from_secs(60);

struct Deadline(Instant);

impl Interrupt for Deadline {
    fn requested(&self, _: &'static str, _: u64) -> bool {
        Instant::now() > self.0
    }
}

pub fn mark(
    lesson: &Path,
    files: &[PathBuf],
    format: Format,
    with_prelude: bool,
    console: &Console,
) -> io::Result<Status> {
    let exercises = match exercises(lesson, with_prelude) {
        Ok(exercises) => exercises,
        Err(message) => return Ok(console.complain(&message)),
    };
    let (names, mut status) = (exercises.iter().map(|it| it.0.name.as_str()), Status::Accepted);
    let widest = files.iter().map(|file| file.display().to_string().chars().count()).max().unwrap_or(0);
    format.write_head(names, widest, console)?;
    for file in files {
        let marks = marks_of(file, &exercises);
        status = status.max(if marks.right == marks.of { Status::Accepted } else { Status::Refused });
        format.write_row(&marks, widest, console)?;
    }
    Ok(status)
}

/// Each exercise, with the lesson's session as it is there.
fn exercises(lesson: &Path, with_prelude: bool) -> Result<Vec<(Exercise, Engine)>, String> {
    let mut exercises = Vec::new();
    for page in lessons::find(lesson)? {
        let transcript = page.transcript()?;
        let mut engine =
            Engine::new(with_prelude || page.built_in.is_some(), host_beside(&page.path, Memory::default()));
        for part in transcript.parts() {
            match part {
                LessonPart::Prose(_) => {}
                LessonPart::Entry(exchange) => drop(engine.record(exchange, Layout::default())),
                LessonPart::Exercise(exercise) => exercises.push((exercise.clone(), engine.copy())),
            }
        }
    }
    match exercises.is_empty() {
        true => Err(format!("{} has no Markdown block that opens with ```uval-exercise", lesson.display())),
        false => Ok(exercises),
    }
}

fn marks_of(file: &Path, exercises: &[(Exercise, Engine)]) -> Marks {
    // To open a pipe could take for ever.
    let read = match file.exists() && !file.is_file() {
        true => Err("it is not a regular file".to_owned()),
        false => files::read(&Disk, file),
    };
    let answers = Answers::parse(&read.as_ref().map(|it| normalise(&it.raw)).unwrap_or_default());
    let whole = Some(answers.preamble.trim()).filter(|_| exercises.len() == 1 && !answers.has_names());
    let mark = |(exercise, engine): &(Exercise, Engine)| {
        let answer = answers.get(&exercise.name).or(whole).filter(|it| !it.is_empty());
        let ruling =
            answer.map(|it| judge(engine, exercise, it, &mut Unseen(&Deadline(Instant::now() + PATIENCE))));
        let (verdict, reason) = match ruling {
            None => ("missing", None),
            Some(Ok(Ruling::Right)) => ("right", None),
            Some(Ok(Ruling::Wrong(reason))) => ("wrong", Some(reason)),
            Some(Err(_)) => ("wrong", Some(format!("it ran for more than {} seconds", PATIENCE.as_secs()))),
        };
        Mark { name: exercise.name.clone(), verdict, reason, answer: answer.map(String::from) }
    };
    let exercises: Vec<Mark> = exercises.iter().map(mark).collect();
    let error = match read {
        Err(reason) => Some(format!("cannot read it: {reason}")),
        Ok(_) if exercises.iter().any(|it| it.answer.is_some()) => None,
        Ok(_) => Some(format!("it has no answer under a line such as `## {}`", exercises[0].name)),
    };
    let right = exercises.iter().filter(|it| it.verdict == "right").count();
    Marks { file: file.display().to_string(), right, of: exercises.len(), error, exercises }
}
