//! Better advice for an entry that was refused because it is written as another language, or the
//! paper's PDF, would have it. Nothing here changes what is accepted.

mod recursion;
mod rewriting;
mod signs;
mod table;
mod words;

use self::table::{HABITS, Sign};
use self::words::Words;
use crate::paper::calculus::{Lang, Span};
use crate::syntax::environment::Environment;
use crate::syntax::grammar::Diagnostic;

/// The error, with the advice of the first habit that explains it, and with the lines that it drops.
pub fn advised(mut error: Diagnostic, language: Lang, environment: &Environment) -> Diagnostic {
    let dropped = error.0.dropped.clone();
    let words = dropped.as_ref().and_then(|entry| Words::new(entry, &error, language, environment));
    let advice = words.and_then(|words| {
        HABITS.iter().find_map(|habit| {
            let remedy = match habit.sign {
                Sign::Marks(marks) => marks.iter().any(|mark| words.has_near_fault(mark)).then(String::new),
                Sign::Anywhere(marks) => marks.iter().any(|mark| words.text.contains(mark)).then(String::new),
                Sign::Word(known) => known.iter().any(|word| words.has_unknown(word)).then(String::new),
                Sign::Seen(is_seen) => is_seen(&words).then(String::new),
                Sign::Found(find) => find(&words),
            }?;
            Some((habit.headline, habit.help.replace("{}", &remedy)))
        })
    });
    if let Some((headline, help)) = advice {
        (error.0.label, error.0.help) = (None, vec![help]);
        if !headline.is_empty() {
            error.0.message = headline.to_owned();
        }
    }
    match error.dropped_lines() {
        Some([first, last]) => {
            error.help(format!("lines {first} to {last} were read as one entry, and not run"))
        }
        None => error,
    }
}

/// The warning for a `;` that joins two lines.
pub fn runs_on(semicolon: &Span) -> Diagnostic {
    Diagnostic::new("`;` sequences, and does not end an entry: the next line is part of this one", semicolon)
        .help("remove the `;` to make two entries, or indent the next line to keep one")
}
