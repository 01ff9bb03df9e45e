//! What Tab offers: commands, their words, and the names of the language being typed.

use crate::front::lessons::mathematics::ENTRY_SYMBOLS;
use crate::paper::calculus::{Lang, Symbol};
use crate::session::{SETTINGS, Session, Statement, help_words, statement_words};
use crate::syntax::commands::COMMANDS;
use crate::syntax::grammar::{CONSTRUCTIONS, Finding, KEYWORDS, Names};
use crate::tools::lemmas::LEMMAS;

/// A session's names as they were at the prompt.
pub struct Vocabulary {
    pub language: Lang,
    /// λτ's, with the type aliases, and λu's.
    names: [Vec<Symbol>; 2],
}

pub enum Completion {
    /// The words that could replace the text from this offset on.
    Words(usize, Vec<String>),
    /// A path starts at this offset.
    Paths(usize),
}

/// Near enough to tell whether an entry is finished.
impl Names for Vocabulary {
    fn is_term(&self, name: Symbol) -> bool {
        self.names.iter().any(|names| names.contains(&name))
    }

    fn is_context(&self, name: Symbol) -> bool {
        self.is_term(name)
    }

    fn is_type(&self, name: Symbol) -> bool {
        self.is_term(name)
    }
}

/// The symbol that the end of `typed` names, or the names that it could become.
fn symbols(typed: &str) -> Option<Completion> {
    let (before, start) = typed.rsplit_once('\\')?;
    let fitting: Vec<_> = ENTRY_SYMBOLS.iter().filter(|(name, _)| name.starts_with(start)).collect();
    let words = match fitting[..] {
        [] => return None,
        [(_, symbol)] => vec![symbol.to_string()],
        _ => fitting.iter().map(|(name, _)| format!("\\{name}")).collect(),
    };
    // One letter is more likely the variable of a lambda.
    (start.len() != 1).then_some(Completion::Words(before.len(), words))
}

impl Vocabulary {
    pub fn of(session: &Session) -> Self {
        let environment = &session.environment;
        let source = environment.source.keys().chain(environment.aliases.keys()).copied().collect();
        Vocabulary {
            language: session.language,
            names: [source, environment.target.keys().copied().collect()],
        }
    }

    /// Completes the last word of `typed`.
    pub fn complete(&self, typed: &str) -> Completion {
        let line = typed.rsplit('\n').next().unwrap_or_default();
        let (before, last) = line.rsplit_once(char::is_whitespace).unwrap_or(("", line));
        let words: Vec<&str> = before.split_whitespace().collect();
        let mut words = &words[..];
        while let [":source" | ":target", rest @ ..] | [":expect", _, rest @ ..] = words {
            words = rest;
        }
        let is_checked = |statement: &Statement| !statement.checks().is_empty();
        let (start, candidates): (&str, Vec<&str>) = match words[..] {
            [] | [":trace" | ":step"] if last.starts_with(':') => {
                (last, COMMANDS.iter().map(|command| command.name).collect())
            }
            [command @ (":load" | ":l" | ":save" | ":save!" | ":export" | ":export!"), ..] => {
                let path = line.split_once(command).map_or("", |(_, rest)| rest).trim_start();
                return Completion::Paths(typed.len() - path.trim_start_matches(['"', '\'']).len());
            }
            [":help"] => (last, [help_words(), statement_words("", last, |_| true)].concat()),
            [":help", "full"] => (last, vec!["abstraction"]),
            [":help", kind] => (last, statement_words(kind, last, |_| true)),
            [":check", .., kind @ ("lemma" | "theorem")] => (last, statement_words(kind, last, is_checked)),
            [":check", .., "seed" | "count"] => (last, Vec::new()),
            [":check", ..] => {
                let names = LEMMAS.iter().map(|lemma| lemma.name).chain(["seed", "count"]);
                (last, names.chain(statement_words("", last, is_checked)).collect())
            }
            [":expect"] => (last, Finding::EXPECTABLE.map(Finding::name).into()),
            [":audit", ..] => (last, vec!["seed", "count"]),
            [":set"] => (last, SETTINGS.iter().map(|setting| setting.name).collect()),
            [":set", name, ..] => {
                (last, SETTINGS.iter().filter(|it| it.name == name).flat_map(|it| it.choices()).collect())
            }
            _ => {
                if let Some(symbols) = symbols(typed) {
                    return symbols;
                }
                let is_inner = |c: char| (c.is_alphanumeric() || c == '_' || c == '\'') && c != 'λ';
                (&last[last.trim_end_matches(is_inner).len()..], self.words(typed))
            }
        };
        let mut matching: Vec<String> =
            candidates.into_iter().filter(|word| word.starts_with(start)).map(String::from).collect();
        matching.sort();
        matching.dedup();
        Completion::Words(typed.len() - start.len(), matching)
    }

    fn words(&self, typed: &str) -> Vec<&str> {
        const MIXING: [&str; 14] = [
            ":back",
            ":levels",
            ":replay",
            ":relate",
            ":worlds",
            ":uval",
            ":env",
            ":type",
            ":compile",
            "compile(",
            "erase(",
            "emulate[",
            "backtranslate[",
            "⟦",
        ];
        let languages = match typed.split_whitespace().next() {
            _ if MIXING.iter().any(|word| typed.contains(word)) => vec![Lang::Source, Lang::Target],
            Some(":source") => vec![Lang::Source],
            Some(":target") => vec![Lang::Target],
            _ => vec![self.language],
        };
        let names =
            languages.iter().flat_map(|language| &self.names[*language as usize]).map(|name| name.as_str());
        let built_in = KEYWORDS.iter().map(|(word, _)| *word).chain(CONSTRUCTIONS.map(|(word, _)| word));
        names.chain(built_in).chain(["Unit", "Bool", "UVal", "EmulDV", "fold", "unfold", "exact"]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn help_and_check_complete_words_and_numbers() {
        let vocabulary = Vocabulary::of(&Session::new(false));
        for (typed, expected) in [
            (":help impr", "imprecise"),
            (":help fu", "full-abstraction"),
            (":help full a", "abstraction"),
            (":help 5.1", "5.1 5.10 5.11 5.12"),
            (":help definition ", "4.6 5.11 7.1 7.2"),
            (":check 5.1", "5.12"),
            (":check erase theorem 6", "6.1 6.2"),
            (":check count 5", ""),
        ] {
            let Completion::Words(_, words) = vocabulary.complete(typed) else { panic!("{typed}") };
            assert_eq!(words.join(" "), expected, "{typed}");
        }
    }
}
