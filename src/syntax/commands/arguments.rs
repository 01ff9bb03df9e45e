//! The kinds of argument that commands take.

use std::path::PathBuf;

use nom::Parser;
use nom::sequence::terminated;

use crate::paper::calculus::{Precision, Span};
use crate::paper::clauses::Head;
use crate::syntax::grammar::input::{Failure, Input, Parsed, expect, number, precision};
use crate::syntax::grammar::surface::{Argument, Back, Body, Expr};
use crate::syntax::grammar::terms::term;
use crate::syntax::grammar::token::TokenKind as T;

/// A term and the comma after it. The comma is not waited for: more likely it was forgotten.
pub fn listed<'a>(usage: &'static str) -> impl Parser<Input<'a>, Output = Expr, Error = Failure> {
    terminated(term, expect(T::Comma, usage))
}

pub fn back<'a>(input: Input<'a>, usage: &'static str) -> Parsed<'a, Back> {
    (listed(usage), term, level(usage))
        .map(|(context, program, level)| Back { context, program, level })
        .parse(input)
}

/// An optional `at n` or `at exact`.
pub fn level<'a>(usage: &'static str) -> impl Fn(Input<'a>) -> Parsed<'a, Option<Precision>> {
    move |input| match input.optional() == T::Name && input.text() == "at" {
        true => precision(usage).map(Some).parse(input.advance()),
        false => Ok((input, None)),
    }
}

/// An optional `word N`.
pub fn clause<'a>(word: &'static str, usage: &'static str) -> impl Fn(Input<'a>) -> Parsed<'a, Option<u64>> {
    move |input| match input.optional() == T::Name && input.text() == word {
        true => number(usage).map(Some).parse(input.advance()),
        false => Ok((input, None)),
    }
}

/// Nothing, `paper`, or `paper` and a head. `case` stands for all five tools.
pub fn listed_clauses<'a>(input: Input<'a>, usage: &'static str) -> Parsed<'a, Body> {
    let head = input.advance();
    match (input.optional(), input.text()) {
        (T::End, _) => Ok((input, Body::Clauses)),
        (_, "paper") if head.optional() == T::End => Ok((head, Body::PaperClauses(Head::all().collect()))),
        (_, "paper") => {
            let is_meant =
                |it: &Head| it.name() == head.text() || matches!((it, head.text()), (Head::Case(_), "case"));
            match Vec::from_iter(Head::all().filter(is_meant)) {
                none if none.is_empty() => Err(head.refuse(
                    format!("{} has no clauses", head.describe()),
                    "the heads are `protect`, `confine`, `case`, `upgrade`, `downgrade`, `emulate`, `inject` and `extract`",
                )),
                heads => Ok((head.advance(), Body::PaperClauses(heads))),
            }
        }
        _ => Err(input.expected("`paper`", usage)),
    }
}

pub fn count<'a>(input: Input<'a>, usage: &'static str) -> Parsed<'a, u64> {
    if input.optional() == T::End { Ok((input, 1)) } else { number(usage)(input) }
}

pub fn insists(arguments: Input) -> bool {
    arguments.previous().text().ends_with('!')
}

fn end_of_line(mut input: Input) -> Input {
    while input.token().indent.is_none() {
        input = input.advance();
    }
    input
}

/// The rest of the line, split at spaces.
pub fn words(mut input: Input) -> Parsed<Vec<Argument>> {
    let mut words = Vec::new();
    while input.token().indent.is_none() {
        let first = input;
        input = input.advance();
        while input.token().indent.is_none() && input.is_adjacent() {
            input = input.advance();
        }
        words.push(first.span_to(input));
    }
    Ok((input, words))
}

/// The rest of the line, in quotes or up to a comment that follows a space.
pub fn path(input: Input) -> Parsed<PathBuf> {
    let Span { text, .. } = input.span();
    let line = text.content[input.token().start as usize..].lines().next().unwrap_or_default();
    let quoted = ['"', '\''].into_iter().find_map(|quote| line.strip_prefix(quote)?.split(quote).next());
    let bare = || {
        [" --", " #", "\t--", "\t#"]
            .iter()
            .fold(line, |line, mark| line.split(mark).next().unwrap_or(line))
            .trim_end()
    };
    Ok((end_of_line(input), quoted.unwrap_or_else(bare).into()))
}

/// An optional `under C`.
pub fn under(input: Input) -> Parsed<Option<Expr>> {
    match input.optional() == T::Name && input.is_under() {
        true => term.map(Some).parse(input.advance()),
        false => Ok((input, None)),
    }
}
