//! What the words after `:help` and `:check` name, and what is nearest when they name nothing.

use super::constructions::{CONSTRUCTIONS, construction};
use super::glossary::{GLOSSARY, headword};
use super::report::Help;
use super::set::SETTINGS;
use super::statements::{STATEMENTS, Statement, StatementKind, Testing};
use super::topics::TOPICS;
use crate::paper::calculus::{Span, Symbol};
use crate::syntax::commands::COMMANDS;
use crate::syntax::grammar::{Argument, Diagnostic};
use crate::tools::lemmas::{LEMMAS, Lemma};

pub fn help(words: &[Argument]) -> Result<Help, Diagnostic> {
    let (Some(first), Some(last)) = (words.first(), words.last()) else { return Ok(Help::Overview) };
    if let Some(statement) = statement(&mut &*words.iter().collect::<Vec<_>>()) {
        return statement.map(Help::Statement);
    }
    let phrase = words.iter().map(Argument::as_str).collect::<Vec<_>>().join(" ");
    help_on(&phrase).or_else(|| help_on(first.as_str())).ok_or_else(|| {
        let place = Span::new(&first.text, first.range().start..last.range().end);
        unknown("help on", &phrase, &place, help_words(), "`:help` lists the topics")
    })
}

fn help_on(written: &str) -> Option<Help> {
    let written = written.trim_start_matches(':');
    let name = match written {
        "def" | "component" | "it" => "entries",
        "types" | "syntax" | "case" | "let" => "terms",
        "glossary" => "words",
        name if SETTINGS.iter().any(|setting| setting.name == name) => "settings",
        name => name,
    };
    let word = headword(name).map(|word| &word.topic);
    let command = || COMMANDS.iter().find(|command| &command.name[1..] == name);
    let topic = |name| TOPICS.iter().find(|topic| topic.name == name).map(Help::Topic);
    let checked = || STATEMENTS.iter().find(|statement| statement.checks().contains(&name));
    (construction(written).map(Help::Topic))
        .or_else(|| command().map(|command| Help::Command(command, word)))
        .or_else(|| word.map(Help::Topic))
        .or_else(|| topic(name))
        .or_else(|| checked().map(Help::Statement))
        .or_else(|| topic("lemmas").filter(|_| is_kind(name) || Lemma::named(name).is_some()))
}

/// The checks that the words name, each once. No words name them all.
pub fn checks(mut words: &[&Argument]) -> Result<Vec<&'static Lemma>, Diagnostic> {
    let mut names = Vec::new();
    while let Some(&word) = words.first() {
        match statement(&mut words).transpose()? {
            Some(Statement { testing: Testing::By(checks), .. }) => names.extend(*checks),
            Some(it @ Statement { testing: Testing::Nearest(nearest), number, .. }) => {
                return Err(Diagnostic::new(format!("no check tests {}", it.name()), word).help(format!(
                    "`:check {nearest}` comes nearest, and `:help {number}` has an example to run"
                )));
            }
            None if is_kind(word.as_str()) => {
                return Err(Diagnostic::new(format!("`{}` needs a number", word.as_str()), word)
                    .help("write `:check lemma 5.12`, or `:check` alone to test them all"));
            }
            None => {
                let all = || LEMMAS.iter().map(|lemma| lemma.name).collect();
                let refusal =
                    || unknown("lemma", word.as_str(), word, all(), "`:help lemmas` lists them all");
                names.push(Lemma::named(word.as_str()).ok_or_else(refusal)?.name);
                words = &words[1..];
            }
        }
    }
    let mut lemmas: Vec<&Lemma> = Vec::new();
    for lemma in names.into_iter().filter_map(Lemma::named) {
        if lemmas.iter().all(|known| known.name != lemma.name) {
            lemmas.push(lemma);
        }
    }
    Ok(if lemmas.is_empty() { LEMMAS.iter().collect() } else { lemmas })
}

/// Takes `5.12`, `lemma 5.12` or `lemma-5.12` from the front of `words`. The number alone decides.
fn statement(words: &mut &[&Argument]) -> Option<Result<&'static Statement, Diagnostic>> {
    let (word, rest) = match **words {
        [kind, word, ref rest @ ..] if is_kind(kind.as_str()) => (word, rest),
        [word, ref rest @ ..] => (word, rest),
        [] => return None,
    };
    let (kind, number) = word.as_str().split_at(word.as_str().find(|c: char| c.is_ascii_digit())?);
    if !kind.is_empty() && !is_kind(kind) {
        return None;
    }
    *words = rest;
    let number = number.trim_end_matches(['.', ',']);
    Some(STATEMENTS.iter().find(|statement| statement.number == number).ok_or_else(|| {
        Diagnostic::new(format!("the paper has no statement `{}`", Symbol::new(number)), word)
            .help(format!("it has {}", numbering()))
    }))
}

/// Whether this is `lemma`, `Theorems`, `def.` or the like.
fn is_kind(written: &str) -> bool {
    let word = written.trim_end_matches(['.', '-', '_']).to_lowercase();
    let word = word.strip_suffix('s').unwrap_or(&word);
    StatementKind::ALL.map(StatementKind::name).contains(&word)
        || ["lem", "thm", "def", "ex", "corollary", "statement"].contains(&word)
}

/// The numbers of each section, as in "3.1, 4.1 to 4.7".
fn numbering() -> String {
    let section = |statement: &Statement| statement.number.split('.').next();
    let sections = STATEMENTS.chunk_by(|a, b| section(a) == section(b)).map(|section| match section {
        [first, .., last] => format!("{} to {}", first.number, last.number),
        _ => section[0].number.to_owned(),
    });
    sections.collect::<Vec<_>>().join(", ")
}

/// The error for a word that is none of many `choices`, which `listing` says where to find.
fn unknown(what: &str, written: &str, place: &Span, mut choices: Vec<&str>, listing: &str) -> Diagnostic {
    const FEW: usize = 3;
    let start: String = written.to_lowercase().chars().take(64).collect();
    let nearness = |choice: &str| {
        let choice = choice.to_lowercase();
        let is_inside = |part: &str, whole: &str| part.len() > 3 && whole.contains(part);
        let overlaps = is_inside(&start, &choice) || is_inside(&choice, &start);
        strsim::jaro_winkler(&start, &choice) + f64::from(u8::from(overlaps))
    };
    choices.sort_by(|a, b| nearness(b).total_cmp(&nearness(a)));
    let near = choices.iter().take(FEW).filter(|choice| nearness(choice) > 0.0);
    let advice = match near.map(|choice| format!("`{choice}`")).collect::<Vec<_>>() {
        near if near.is_empty() => listing.to_owned(),
        near => format!("nearest: {}; {listing}", near.join(", ")),
    };
    Diagnostic::new(format!("there is no {what} `{}`", Symbol::new(written)), place)
        .suggesting(written, choices, &advice)
}

/// The name of everything that `:help` explains, but for the statements.
pub fn help_words() -> Vec<&'static str> {
    let topics = TOPICS.iter().chain(CONSTRUCTIONS).chain(GLOSSARY.iter().map(|word| &word.topic));
    let commands = COMMANDS.iter().map(|command| &command.name[1..]);
    let mut words: Vec<_> =
        topics.map(|topic| topic.name).chain(commands).chain(LEMMAS.iter().map(|it| it.name)).collect();
    words.sort_unstable();
    words.dedup();
    words
}

/// The words that can go on naming a statement that `is_wanted`, after `previous` and from `start`.
#[cfg(any(feature = "cli", feature = "web"))]
pub fn statement_words(previous: &str, start: &str, is_wanted: fn(&Statement) -> bool) -> Vec<&'static str> {
    let wanted = STATEMENTS.iter().filter(|statement| is_wanted(statement));
    match StatementKind::ALL.map(StatementKind::name).into_iter().find(|kind| *kind == previous) {
        Some(kind) => wanted.filter(|it| it.kind.name() == kind).map(|it| it.number).collect(),
        // The numbers would crowd the list of all that could come.
        None if start.is_empty() => wanted.map(|it| it.kind.name()).collect(),
        None => wanted.flat_map(|it| [it.kind.name(), it.number]).collect(),
    }
}
