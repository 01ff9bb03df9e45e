//! `uval test`: replays transcripts, and shows or repairs what differs.

use std::io;
use std::path::{Path, PathBuf};

use similar::{ChangeTag, TextDiff};

use super::console::Console;
use super::disk::{Disk, host_beside};
use super::status::Status;
use crate::front::engine::files::{self, Memory};
use crate::front::engine::judging::{Ruling, Unseen, judge};
use crate::front::engine::{Engine, Files};
use crate::front::lessons::{Exercise, Transcript, TranscriptProblem};
use crate::render::{Layout, Line, Page, Style, counted};

const MOST_DIFF_LINES: usize = 200;

pub fn test(paths: &[PathBuf], update: bool, with_prelude: bool, console: &Console) -> io::Result<Status> {
    let mut statuses = Vec::new();
    for path in paths {
        let mut found = Vec::new();
        let searched = gather(path, &mut found).map_err(files::reason);
        let checked: Vec<_> =
            found.iter().map(|file| check(file, update, with_prelude, console)).collect::<io::Result<_>>()?;
        let checked: Vec<Status> = checked.into_iter().flatten().collect();
        if searched.is_err() || checked.is_empty() {
            let reason = searched
                .err()
                .unwrap_or("it has no Markdown block that opens with ```uval and holds a prompt".to_owned());
            console.tell("error: ", Style::Bad, &format!("cannot test {}: {reason}", path.display()));
            statuses.push(Status::Unusable);
        }
        statuses.extend(checked);
    }
    let passed = statuses.iter().filter(|status| **status == Status::Accepted).count();
    console.print(&Page(vec![Line::new(
        format!("{passed} passed, {} failed", statuses.len() - passed),
        Style::Strong,
    )]))?;
    Ok(statuses.into_iter().max().unwrap_or(Status::Accepted))
}

/// `path`, or the Markdown files below it in order. Links to folders are not followed.
fn gather(path: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    if !path.metadata()?.is_dir() {
        found.push(path.to_owned());
        return Ok(());
    }
    let mut entries = path.read_dir()?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_key(|entry| entry.path());
    for entry in entries.iter().filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b".")) {
        if entry.file_type()?.is_dir()
            || entry.path().extension().is_some_and(|ending| ending == "md") && entry.path().is_file()
        {
            gather(&entry.path(), found)?;
        }
    }
    Ok(())
}

/// `None` for a page with no entry in it.
fn check(path: &Path, update: bool, with_prelude: bool, console: &Console) -> io::Result<Option<Status>> {
    let headline = |word, style, rest: &str| {
        Line::new(word, style).padded(8).with(format!("{}{rest}", path.display()), Style::Plain)
    };
    let unusable = |action: &str, reason: String| {
        console.tell("error: ", Style::Bad, &format!("cannot {action} {}: {reason}", path.display()));
        Ok(Some(Status::Unusable))
    };
    let decoded = match files::read(&Disk, path) {
        Ok(decoded) => decoded,
        Err(reason) => return unusable("read", reason),
    };
    let (entries, (updated, problems)) = match Transcript::parse(&decoded.raw) {
        Ok(transcript) if transcript.is_empty() => return Ok(None),
        Ok(transcript) => {
            // What the entries write stays in memory, so that a replay changes no file.
            let engine = Engine::new(with_prelude, host_beside(path, Memory::default()));
            let exercises = transcript.exercises().count() as u64;
            let exercises =
                if exercises > 0 { format!(", {}", counted(exercises, "exercise")) } else { String::new() };
            (
                counted(transcript.exchanges().count() as u64, "entry") + &exercises,
                replay(&transcript, engine),
            )
        }
        Err(problem) => (String::new(), (decoded.raw.clone(), vec![problem])),
    };
    let (status, lines) = match decoded.encoding {
        _ if problems.is_empty() && updated == decoded.raw => {
            (Status::Accepted, vec![headline("ok", Style::Good, &format!(" ({entries})"))])
        }
        Some(encoding) if problems.is_empty() && update => {
            match Disk.write(path, &encoding.encode(&updated), &|_| true) {
                Ok(()) => (
                    Status::Accepted,
                    [vec![headline("updated", Style::Doubtful, "")], diff(&decoded.raw, &updated)].concat(),
                ),
                Err(error) => return unusable("write", files::reason(error)),
            }
        }
        None if problems.is_empty() && update => {
            return unusable("update", "some of its bytes are not UTF-8; save it as UTF-8".to_owned());
        }
        _ => {
            let mut lines = [vec![headline("FAILED", Style::Bad, "")], diff(&decoded.raw, &updated)].concat();
            let explain = |TranscriptProblem { line, message }: &TranscriptProblem| {
                format!("{}:{line}: {}", path.display(), console.spell(message))
            };
            lines.extend(problems.iter().take(20).map(|problem| Line::new(explain(problem), Style::Bad)));
            lines.extend(decoded.first_bad_line().map(|line| {
                let message =
                    "these bytes are not UTF-8, and may be in a legacy code page; save the file as UTF-8";
                Line::new(explain(&TranscriptProblem { line, message: message.to_owned() }), Style::Bad)
            }));
            let advice = if problems.is_empty() {
                "if the new output is right, --update writes it"
            } else {
                "the file was left as it is"
            };
            lines.extend((problems.is_empty() || update).then(|| Line::new(advice, Style::Faint)));
            (Status::Refused, lines)
        }
    };
    console.print(&Page(lines)).map(|()| Some(status))
}

/// The text with today's output, and the problems of its entries, its expectations and its exercises.
fn replay(transcript: &Transcript, mut engine: Engine) -> (String, Vec<TranscriptProblem>) {
    let (mut exercises, mut more) = (transcript.exercises().peekable(), Vec::new());
    let (updated, mut problems) = transcript.replay(|exchange| {
        while let Some(exercise) = exercises.next_if(|it| it.line < exchange.line) {
            more.extend(problems_of(exercise, &engine));
        }
        let recorded = engine.record(exchange, Layout::default());
        if std::mem::take(&mut engine.has_surprised) {
            more.push(TranscriptProblem {
                line: exchange.line,
                message: "this expectation is not met".to_owned(),
            });
        }
        recorded
    });
    problems.extend(more.into_iter().chain(exercises.flat_map(|it| problems_of(it, &engine))));
    problems.sort_by_key(|problem| problem.line);
    (updated, problems)
}

fn problems_of(exercise: &Exercise, engine: &Engine) -> Vec<TranscriptProblem> {
    let judged = |answer| {
        judge(engine, exercise, answer, &mut Unseen(&()))
            .unwrap_or(Ruling::Wrong("it was stopped".to_owned()))
    };
    let right = exercise.right.iter().filter_map(|answer| match judged(answer) {
        Ruling::Right => None,
        Ruling::Wrong(reason) => Some(format!("the model answer `{answer}` does not pass: {reason}")),
    });
    let wrong = [&exercise.start].into_iter().chain(&exercise.wrong).filter(|it| judged(it) == Ruling::Right);
    let wrong = wrong.map(|answer| format!("`{answer}` passes, though it is a start or a wrong answer"));
    let missing =
        exercise.right.is_empty().then(|| "this exercise has no model answer; add `answer: …`".to_owned());
    right
        .chain(wrong)
        .chain(missing)
        .map(|message| TranscriptProblem { line: exercise.line, message })
        .collect()
}

fn diff(old: &str, new: &str) -> Vec<Line> {
    let diff = TextDiff::configure().timeout(std::time::Duration::from_secs(1)).diff_lines(old, new);
    let mut lines = Vec::new();
    for hunk in diff.unified_diff().context_radius(2).iter_hunks() {
        lines.push(Line::new(hunk.header().to_string(), Style::Faint));
        lines.extend(hunk.iter_changes().map(|change| {
            let (sign, style) = match change.tag() {
                ChangeTag::Delete => ('-', Style::Bad),
                ChangeTag::Insert => ('+', Style::Good),
                ChangeTag::Equal => (' ', Style::Plain),
            };
            Line::new(
                std::iter::once(sign).chain(change.value().trim_end().chars().take(400)).collect::<String>(),
                style,
            )
        }));
    }
    if lines.len() > MOST_DIFF_LINES {
        let hidden = lines.split_off(MOST_DIFF_LINES).len();
        lines.push(Line::new(format!("and {}", counted(hidden as u64, "more line")), Style::Faint));
    }
    lines
}
