//! What may stand in front of an entry: its language, and an expectation.

use crate::paper::calculus::Lang;
use crate::syntax::commands::command_named;
use crate::syntax::grammar::input::{Failure, Input, Parsed};
use crate::syntax::grammar::{Body, Diagnostic, Finding, TokenKind as T};

#[derive(Default)]
pub struct Prefixes<'a> {
    pub language: Option<Lang>,
    /// With its word.
    expected: Option<(Finding, Input<'a>)>,
}

pub fn prefixes(mut input: Input) -> Parsed<Prefixes> {
    let mut prefixes = Prefixes::default();
    while input.kind() == T::Command {
        let (next, is_last) = (input.advance(), input.advance().optional() == T::End);
        input = match input.text() {
            ":source" | ":target" if !is_last => {
                prefixes.language = Some(if input.text() == ":source" { Lang::Source } else { Lang::Target });
                next
            }
            ":expect" if prefixes.expected.is_none() => {
                if is_last || next.advance().optional() == T::End {
                    let usage = command_named(":expect").map(|it| it.advice()).unwrap_or_default();
                    return Err(input.refuse("`:expect` needs a word and an entry", usage));
                }
                prefixes.expected = Some((finding(next)?, next));
                next.advance()
            }
            _ => break,
        };
    }
    Ok((input, prefixes))
}

fn listed(findings: &[Finding]) -> String {
    findings.iter().map(|it| format!("`{}`", it.name())).collect::<Vec<_>>().join(", ")
}

fn finding(word: Input) -> Result<Finding, nom::Err<Failure>> {
    Finding::EXPECTABLE.into_iter().find(|it| it.name() == word.text()).ok_or_else(|| {
        let error = Diagnostic::new(format!("{} is not something to expect", word.describe()), &word.span());
        let help = format!("write one of {} before the entry", listed(&Finding::EXPECTABLE));
        word.fail(error.suggesting(word.text(), Finding::EXPECTABLE.map(Finding::name), &help))
    })
}

impl Prefixes<'_> {
    /// The expectation, if it is one that `body` could meet.
    pub fn expectation_of(&self, body: &Body) -> Result<Option<Finding>, nom::Err<Failure>> {
        match (self.expected, body.findings()) {
            (Some((_, word)), []) => Err(word.previous().refuse(
                "nothing can be expected of this entry",
                "`:expect` goes with a term, `:back`, `:equiv`, `:relate`, `:check` or `:audit`",
            )),
            (Some((expected, word)), possible) if !possible.contains(&expected) => Err(word.refuse(
                format!("this entry cannot come out as `{}`", expected.name()),
                format!("expect one of {}", listed(possible)),
            )),
            (expected, _) => Ok(expected.map(|(finding, _)| finding)),
        }
    }
}
