//! The prompt, as the REPL shows it and as transcripts hold it.

use crate::paper::calculus::Lang;
use crate::session::Session;

/// In a transcript, starts each further line of an entry.
pub const CONTINUED: &str = "..> ";

pub fn text(language: Lang, session: &Session) -> String {
    match session.changes() {
        None => format!("{language}> "),
        Some(changes) => format!("{language} [{changes}]> "),
    }
}

/// The language of the prompt that `line` starts with, and what follows the prompt.
pub fn strip(line: &str) -> Option<(Lang, &str)> {
    let names = [("λτ", Lang::Source), ("lt", Lang::Source), ("λu", Lang::Target), ("lu", Lang::Target)];
    let (language, rest) =
        names.into_iter().find_map(|(name, language)| Some((language, line.strip_prefix(name)?)))?;
    let rest = rest.strip_prefix(" [").and_then(|rest| Some(rest.split_once(']')?.1)).unwrap_or(rest);
    let entry = rest.strip_prefix('>')?;
    Some((language, entry.strip_prefix(char::is_whitespace).unwrap_or(entry)))
}

/// The entries in lines that were copied from a transcript with their prompts, if `text` is that.
#[cfg(any(feature = "cli", feature = "web"))]
pub fn pasted(text: &str, language: Lang) -> Option<String> {
    strip(text.trim_start())?;
    let entries = text.trim_start().lines().filter_map(|line| match strip(line) {
        Some((wanted, entry)) if wanted == language => Some(entry.to_owned()),
        Some((Lang::Source, entry)) => Some(format!(":source {entry}")),
        Some((Lang::Target, entry)) => Some(format!(":target {entry}")),
        None => line.strip_prefix(CONTINUED).map(String::from),
    });
    Some(entries.collect::<Vec<_>>().join("\n"))
}
