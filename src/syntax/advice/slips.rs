//! Slips of one word: a sign or a keyword that is missing, or one too many, or in another's place.

use super::repair::Repair;
use super::words::Words;
use crate::paper::calculus::Symbol;
use crate::syntax::grammar::token::{Bracket, Keyword as K};
use crate::syntax::grammar::{Stage, TokenKind as T};

/// Those of one row are equally likely. No term is among them: a repair never makes one up.
const MISSING: &[&[&str]] = &[
    &[".", ",", "=>", "=", ":", "|", "then", "else", "in", "of"],
    &["\\", "if", "case", "let", "def"],
    &["->", "*", "+"],
];

/// Each list holds repairs that are equally likely.
pub fn repairs(words: &Words) -> impl Iterator<Item = Vec<Repair>> {
    let is_syntax = words.stage == Stage::Parsing;
    let doubled = words
        .around_fault()
        .filter(|at| !words.word(*at).is_empty() && words.word(*at) == words.word(at + 1));
    let doubled = doubled
        .filter(move |at| is_syntax || !matches!(words.kind(*at), T::Open(_) | T::Close(_) | T::Number));
    let doubled =
        doubled.map(|at| vec![words.replacing(at..at + 2, words.word(at)).because("a word is repeated")]);
    let near = words.around_fault().filter(move |at| *at <= words.fault + 1);
    let inserted = near.clone().flat_map(move |at| {
        // A comma is no remedy for a wrong type, and `[] true` is one context with its program forgotten.
        let follows_hole = at > 0 && words.kind(at - 1) == T::Hole && words.kind(at + 1) == T::End;
        let is_likely = move |new: &&&str| {
            words.stage != Stage::Typing
                && fits(words, at, new)
                && (**new != "," || is_syntax && !follows_hole)
        };
        MISSING
            .iter()
            .map(move |row| row.iter().filter(is_likely).map(|new| inserting(words, at, new)).collect())
    });
    let is_replaceable = move |at: &usize| is_syntax && is_sign(words, *at) || is_joiner(words, *at);
    let replaced = near.clone().filter(is_replaceable).flat_map(move |at| {
        let end = (at + 1..).find(|it| !(is_sign(words, *it) && words.is_attached(*it))).unwrap_or(at + 1);
        MISSING.iter().map(move |row| {
            row.iter().filter(|new| fits(words, at, new)).map(|new| words.correcting(at..end, new)).collect()
        })
    });
    let removed =
        near.filter(move |at| is_syntax && may_be_stray(words, *at)).map(|at| vec![removing(words, at)]);
    // Of the places for a lambda's dot, the first that works binds the fewest variables.
    let lambda = (0..words.fault).rev().take(40).find(|at| is_syntax && words.kind(*at) == T::Lambda);
    let dotted =
        lambda.into_iter().flat_map(|it| it + 2..=words.fault).map(|at| vec![inserting(words, at, ".")]);
    let brackets = if is_syntax { brackets(words) } else { Vec::new() };
    doubled
        .chain(brackets.into_iter().map(|it| vec![it]))
        .chain(replaced)
        .chain(removed)
        .chain(dotted)
        .chain(inserted)
}

/// A type takes `=>` for its arrow too, but there `*` and `+` are as likely.
fn fits(words: &Words, at: usize, new: &str) -> bool {
    new != "=>" || (0..at).rev().take(40).any(|it| matches!(words.kind(it), T::Bar | T::Keyword(K::Of)))
}

fn removing(words: &Words, at: usize) -> Repair {
    let headline = format!("unexpected `{}`", Symbol::new(words.word(at)));
    let reason =
        if words.word(at) == ";" { "`;` sequences two terms, and does not end an entry" } else { "" };
    words.respacing(at..at + 1, "").saying(headline).at(at..at + 1).because(reason)
}

fn inserting(words: &Words, at: usize, new: &str) -> Repair {
    let (side, beside) = if at < words.end() { ("before", at) } else { ("after", at.saturating_sub(1)) };
    let headline = format!("`{new}` is missing {side} `{}`", Symbol::new(words.word(beside)));
    words.respacing(at..at, new).saying(headline).at(beside..beside + 1)
}

fn is_sign(words: &Words, at: usize) -> bool {
    match words.kind(at) {
        T::Keyword(keyword) => matches!(keyword, K::Then | K::Else | K::In | K::Of),
        T::Name | T::Number | T::Command | T::Hole | T::Lambda | T::Open(_) | T::Close(_) | T::End => false,
        // A brace is a bracket, and a minus is part of its number.
        _ => {
            !(matches!(words.word(at), "{" | "}") || words.word(at) == "-" && words.kind(at + 1) == T::Number)
        }
    }
}

/// A word that stands between two arguments, where their comma should.
fn is_joiner(words: &Words, at: usize) -> bool {
    words.kind(0) == T::Command && matches!(words.word(at), "and" | "with" | "vs" | "to" | "on")
}

/// Taking out an operator would turn it into a call.
fn may_be_stray(words: &Words, at: usize) -> bool {
    let is_between_terms = at > 0
        && (words.atom_end(at - 1).is_some() || matches!(words.kind(at - 1), T::Close(_)))
        && words.atom_end(at + 1).is_some();
    is_sign(words, at) && !is_between_terms
}

/// For the first bracket that has no partner: the partner, or else without it.
fn brackets(words: &Words) -> Vec<Repair> {
    let mut open: Vec<(usize, Bracket)> = Vec::new();
    let closing = |bracket, before: usize, after: usize| {
        let places = (after + 2..=before).rev().take(40);
        places.map(move |at| words.respacing(at..at, T::Close(bracket).spelling()))
    };
    let without = |at: usize| words.respacing(at..at + 1, "");
    for at in words.positions() {
        match (words.kind(at), open.last().copied()) {
            (T::Open(bracket), _) => open.push((at, bracket)),
            (T::Close(bracket), Some((_, last))) if bracket == last => drop(open.pop()),
            (T::Close(bracket), last) => {
                let mut repairs = Vec::new();
                if let Some((start, other)) = last {
                    repairs.push(words.replacing(at..at + 1, T::Close(other).spelling()));
                    repairs.push(words.replacing(start..start + 1, T::Open(bracket).spelling()));
                    repairs.extend(closing(other, at, start));
                }
                let opening = (0..at.saturating_sub(1))
                    .rev()
                    .take(40)
                    .map(|it| words.respacing(it..it, T::Open(bracket).spelling()));
                let (needless, opening): (Vec<_>, Vec<_>) = (vec![without(at)], opening.collect());
                // A bracket at the very end is likely one too many. Elsewhere it ends something.
                repairs.extend(
                    if at + 1 == words.end() && bracket == Bracket::Round {
                        [needless, opening]
                    } else {
                        [opening, needless]
                    }
                    .concat(),
                );
                return repairs;
            }
            _ => {}
        }
    }
    open.last()
        .map_or(Vec::new(), |&(at, bracket)| closing(bracket, words.end(), at).chain([without(at)]).collect())
}
