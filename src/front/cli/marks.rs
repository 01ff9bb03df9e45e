//! A student's marks as a row of a table, of JSON or of CSV.

use std::io;

use serde::Serialize;

use super::console::{Console, write_out};
use crate::front::engine::Output;
use crate::render::{Line, Page, Style, json_line, printable};

#[derive(Clone, Copy)]
pub enum Format {
    Table,
    Json,
    Csv,
}

#[derive(Serialize)]
pub struct Marks {
    pub file: String,
    pub right: usize,
    pub of: usize,
    /// Why the file as a whole could not be marked.
    pub error: Option<String>,
    pub exercises: Vec<Mark>,
}

#[derive(Serialize)]
pub struct Mark {
    pub name: String,
    pub verdict: &'static str,
    pub reason: Option<String>,
    pub answer: Option<String>,
}

/// A spreadsheet's cell holds 32,767 characters.
const LONGEST_CELL: usize = 20_000;
const MOST_NAMED: usize = 6;

impl Format {
    /// `widest` is that of the files' names.
    pub fn write_head<'a>(
        self,
        names: impl Iterator<Item = &'a str>,
        widest: usize,
        console: &Console,
    ) -> io::Result<()> {
        match self {
            Format::Table => {
                let [file, right] = ["file", "right"].map(|it| Line::new(it, Style::Faint));
                console.print(&Page(vec![columns(file, right, widest)]))
            }
            Format::Json => Ok(()),
            Format::Csv => {
                let each = names.flat_map(|name| [name.to_owned(), format!("{name} answer")]);
                write_out(&csv(["file", "right", "of", "error"].map(String::from).into_iter().chain(each)))
            }
        }
    }

    pub fn write_row(self, marks: &Marks, widest: usize, console: &Console) -> io::Result<()> {
        match self {
            Format::Table => {
                let style = if marks.right == marks.of { Style::Good } else { Style::Bad };
                let score = Line::new(format!("{} of {}", marks.right, marks.of), style);
                let lead = columns(Line::new(&marks.file, Style::Plain), score, widest);
                let (layout, column) = (console.layout(), lead.width().min(44));
                let remark = layout.wrap(
                    Line::default(),
                    &Line::new(remark(marks), Style::Plain),
                    layout.room(column),
                );
                console.print(&Page(lead.leading(column, remark)))
            }
            Format::Json => write_out(&json_line(marks)),
            Format::Csv => {
                let each = marks
                    .exercises
                    .iter()
                    .flat_map(|it| [it.verdict.to_owned(), it.answer.clone().unwrap_or_default()]);
                let start = [
                    marks.file.clone(),
                    marks.right.to_string(),
                    marks.of.to_string(),
                    marks.error.clone().unwrap_or_default(),
                ];
                write_out(&csv(start.into_iter().chain(each)))
            }
        }
    }
}

fn columns(file: Line, right: Line, widest: usize) -> Line {
    file.with("  ", Style::Plain)
        .padded(widest.clamp(4, 32) + 2)
        .then(right.with("  ", Style::Plain).padded(10))
}

fn remark(marks: &Marks) -> String {
    let those = |verdict: &str| {
        let names: Vec<&str> =
            marks.exercises.iter().filter(|it| it.verdict == verdict).map(|it| it.name.as_str()).collect();
        let more =
            names.get(MOST_NAMED..).filter(|it| !it.is_empty()).map(|it| format!(" and {} more", it.len()));
        (!names.is_empty()).then(|| {
            format!(
                "{verdict}: {}{}",
                names[..names.len().min(MOST_NAMED)].join(", "),
                more.unwrap_or_default()
            )
        })
    };
    match (&marks.error, &marks.exercises[..]) {
        (Some(error), _) | (_, [Mark { reason: Some(error), .. }]) => error.clone(),
        _ => ["wrong", "missing"].into_iter().filter_map(those).collect::<Vec<_>>().join("; "),
    }
}

fn csv(cells: impl Iterator<Item = String>) -> String {
    let cell = |text: String| {
        let text: String = printable(&text).chars().take(LONGEST_CELL).collect();
        // A spreadsheet would run these as a formula, even inside quotes, and some part cells at a semicolon.
        let is_formula =
            |text: &str| text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        let parts: Vec<String> =
            text.split(';').map(|it| if is_formula(it) { format!("'{it}") } else { it.to_owned() }).collect();
        format!("\"{}\"", parts.join(";").replace('"', "\"\""))
    };
    cells.map(cell).collect::<Vec<_>>().join(",") + "\r\n"
}
