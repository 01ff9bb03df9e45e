//! Chooses the advice: an entry that is accepted, or else a habit's explanation, and for a command its usage.

use super::habits::HABITS;
use super::search::{Examiner, Mended, Trials, changed};
use super::words::{Words, on_one_line};
use crate::paper::calculus::{Lang, Span};
use crate::syntax::commands::{CommandSpec, command_named};
use crate::syntax::environment::Environment;
use crate::syntax::grammar::Diagnostic;

/// Where an entry was refused.
#[derive(Clone, Copy)]
pub struct Refused<'a> {
    pub prompt: Lang,
    /// From a `:source` or `:target` that is not in the entry's text.
    pub named: Option<Lang>,
    pub environment: &'a Environment,
}

/// A longer entry is not repaired, and of a longer offer only the part around the change is shown.
const LONGEST_REPAIRED: usize = 100_000;
const LONGEST_SHOWN: usize = 240;
const AROUND_CHANGE: usize = 30;

/// The error with its advice, and with the lines that it drops. Without an examiner, no repair is tried.
pub fn advised(mut error: Diagnostic, refused: Refused, examiner: Option<&mut dyn Examiner>) -> Diagnostic {
    let entry = error.0.dropped.clone();
    if let Some(entry) = entry.filter(|it| it.range().len() <= LONGEST_REPAIRED && it.contains(&error.0.span))
    {
        advise(&mut error, &entry, refused, examiner);
    }
    match error.dropped_lines() {
        Some([first, last]) => {
            error.help(format!("lines {first} to {last} were read as one entry, and not run"))
        }
        None => error,
    }
}

fn advise(error: &mut Diagnostic, entry: &Span, mut refused: Refused, examiner: Option<&mut dyn Examiner>) {
    let mut text = entry.as_str();
    for (prefix, language) in [(":source ", Lang::Source), (":target ", Lang::Target)] {
        text.strip_prefix(prefix).inspect(|rest| (text, refused.named) = (rest.trim_start(), Some(language)));
    }
    let (start, language) = (entry.range().end - text.len(), refused.named.unwrap_or(refused.prompt));
    let fault = error.0.span.range();
    let fault = fault.start.saturating_sub(start)..fault.end.saturating_sub(start);
    let original = error.clone();
    let words = Words::new(text, fault, &original, language, refused.environment);
    let line = on_one_line(text);
    let habit = HABITS.iter().find(|habit| words.is_short() && habit.sign.is_in(&words));
    // Bytes that could not be decoded are mended in the file, not in the entry.
    let examiner = examiner.filter(|_| !error.0.span.as_str().contains(char::REPLACEMENT_CHARACTER));
    if let Some(mended) = examiner.and_then(|examiner| Trials::new(examiner, &words).mend(&line, language)) {
        let headlines = [mended.repair.headline.as_str(), habit.map_or("", |habit| habit.headline)];
        if let Some(headline) = headlines.into_iter().find(|it| !it.is_empty()) {
            (error.0.message, error.0.label) = (headline.into(), None);
        }
        if let Some(place) = mended.repair.place.clone().map(|positions| words.bytes(positions)) {
            error.0.span = Span::new(&entry.text, start + place.start..start + place.end);
        }
        return offer(error, &line, &mended, refused);
    }
    if let Some(habit) = habit {
        (error.0.label, error.0.help) = (None, vec![habit.help.into()]);
        if !habit.headline.is_empty() {
            error.0.message = habit.headline.into();
        }
    } else if let Some(nearest) = error.0.guesses.first() {
        error.0.label = Some(format!("the nearest is `{nearest}`").into());
    }
    // An error in a word comes with the words that would do.
    let needs_usage = |spec: &&CommandSpec| words.fault > 0 && !spec.takes_words();
    if let Some(usage) = command_named(words.word(0)).filter(needs_usage).map(|spec| spec.advice().into())
        && !error.0.help.contains(&usage)
    {
        error.0.help.push(usage);
    }
}

fn offer(error: &mut Diagnostic, old: &str, Mended { text, language, repair }: &Mended, refused: Refused) {
    let prefix = match language {
        _ if refused.named.is_none() && *language == refused.prompt => "",
        Lang::Source => ":source ",
        Lang::Target => ":target ",
    };
    let entry = repair.preparation.clone().unwrap_or_else(|| format!("{prefix}{text}"));
    let shown = match repair.preparation.as_ref() {
        _ if entry.len() <= LONGEST_SHOWN => entry.clone(),
        Some(_) => excerpt(&entry, 0..0),
        None if old == text => excerpt(&entry, 0..0),
        None => excerpt(text, changed(old, text)),
    };
    let help = match repair.reason {
        "" if *language != refused.named.unwrap_or(refused.prompt) => {
            format!("in {language}, write `{shown}`")
        }
        "" => format!("write `{shown}`"),
        reason => format!("{reason}: write `{shown}`"),
    };
    (error.0.help, error.0.repair) = (vec![help.into()], Some(entry));
}

fn excerpt(text: &str, change: std::ops::Range<usize>) -> String {
    let start = text.floor_char_boundary(change.start.saturating_sub(AROUND_CHANGE));
    let end = text.floor_char_boundary((change.end + AROUND_CHANGE).min(start + LONGEST_SHOWN));
    let ellipsis = |is_cut| if is_cut { "…" } else { "" };
    format!("{}{}{}", ellipsis(start > 0), &text[start..end], ellipsis(end < text.len()))
}

/// The warning for a `;` that joins two lines.
pub fn runs_on(semicolon: &Span) -> Diagnostic {
    Diagnostic::new("`;` sequences, and does not end an entry: the next line is part of this one", semicolon)
        .help("remove the `;` to make two entries, or indent the next line to keep one")
}
