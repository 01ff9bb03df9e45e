//! An exercise: entries with a blank, and the expectations that an answer must meet.

use super::fences::TranscriptProblem;
use super::prompt;
use crate::paper::calculus::Lang;

pub const BLANK: &str = "___";

#[derive(Clone, Default)]
pub struct Exercise {
    pub name: String,
    pub line: usize,
    pub entries: Vec<(Lang, String)>,
    pub start: String,
    pub hints: Vec<String>,
    /// The words that an answer may not use.
    pub forbidden: Vec<String>,
    /// Answers that must pass, and others that must not.
    pub right: Vec<String>,
    pub wrong: Vec<String>,
}

pub enum Blank<'a> {
    /// What follows `lead` in the definition or the clause at this position.
    Body { position: usize, lead: &'a str },
    /// A number, wherever the blank stands.
    Number,
}

impl Exercise {
    /// From the lines of the block whose fence is at `line`.
    pub fn parse<'a>(
        name: &str,
        line: usize,
        lines: impl Iterator<Item = &'a str>,
    ) -> Result<Self, TranscriptProblem> {
        let problem = |line, message: &str| Err(TranscriptProblem { line, message: message.to_owned() });
        let mut exercise = Exercise { name: name.to_owned(), line, ..Exercise::default() };
        let mut fields: Vec<(usize, String)> = Vec::new();
        for (number, text) in
            (line + 1..).zip(lines).filter(|(_, it)| !it.is_empty() && !it.starts_with("--"))
        {
            let more = text.strip_prefix(prompt::CONTINUED).or(text.starts_with([' ', '\t']).then_some(text));
            match (more, fields.last_mut()) {
                (Some(more), Some((_, field))) => *field += &format!("\n{more}"),
                _ => fields.push((number, text.to_owned())),
            }
        }
        for (number, field) in fields {
            match (
                prompt::strip(&field),
                field.split_once(':').map(|(key, value)| (key, value.trim().to_owned())),
            ) {
                (Some((language, entry)), _) => exercise.entries.push((language, entry.to_owned())),
                (_, Some(("start", text))) => exercise.start = text,
                (_, Some(("hint", text))) => {
                    exercise.hints.push(text.split_whitespace().collect::<Vec<_>>().join(" "))
                }
                (_, Some(("without", text))) => {
                    exercise.forbidden.extend(text.replace(',', " ").split_whitespace().map(String::from))
                }
                (_, Some(("answer", text))) => exercise.right.push(text),
                (_, Some(("wrong", text))) => exercise.wrong.push(text),
                _ => {
                    return problem(
                        number,
                        "expected a prompt, or `start:`, `hint:`, `without:`, `answer:` or `wrong:`",
                    );
                }
            }
        }
        let blanks: usize = exercise.entries.iter().map(|(_, entry)| entry.matches(BLANK).count()).sum();
        match exercise.blank() {
            _ if name.is_empty()
                || !name.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '.')) =>
            {
                problem(
                    line,
                    "an exercise needs a name of letters, digits and hyphens, as in ```uval-exercise my-attack",
                )
            }
            _ if blanks == 0 => problem(
                line,
                "this exercise has no blank; write `___` as the body of a `def`, or for a number",
            ),
            Blank::Body { .. } if blanks > 1 => {
                problem(line, "an exercise has one blank; use the name that it defines")
            }
            _ if !exercise.entries.iter().any(|(_, entry)| entry.contains(":expect ")) => {
                problem(line, "this exercise expects nothing; add an entry with `:expect`")
            }
            _ => Ok(exercise),
        }
    }

    pub fn blank(&self) -> Blank<'_> {
        let body = self.entries.iter().enumerate().find_map(|(position, (_, entry))| {
            let lead = entry.strip_suffix(BLANK)?.trim_end();
            (lead == "def" || lead.ends_with('=')).then_some(Blank::Body { position, lead })
        });
        body.unwrap_or(Blank::Number)
    }

    /// Of the blank.
    pub fn language(&self) -> Lang {
        self.entries[if let Blank::Body { position, .. } = self.blank() { position } else { 0 }].0
    }

    /// The entries with `answer` in the blank. The error says what is wrong with it.
    pub fn filled(&self, answer: &str) -> Result<Vec<(Lang, String)>, String> {
        let mut entries = self.entries.clone();
        if let Blank::Body { position, lead } = self.blank() {
            // The indent keeps each line in the entry.
            entries[position].1 = format!("{lead} {}", answer.replace('\n', "\n  "));
            return Ok(entries);
        }
        let words = answer.lines().flat_map(|line| line.split("--").next()).collect::<Vec<_>>().join(" ");
        let number: u32 = words.trim().parse().map_err(|_| "the answer is a number, such as 3".to_owned())?;
        let less = format!("{BLANK} - 1");
        for (_, entry) in &mut entries {
            if entry.contains(&less) {
                *entry = entry
                    .replace(&less, &number.checked_sub(1).ok_or("the answer is more than 0")?.to_string());
            }
            *entry = entry.replace(BLANK, &number.to_string());
        }
        Ok(entries)
    }
}
