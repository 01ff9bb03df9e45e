//! Repairs of a command's arguments: their order, their commas, and the number at their end.

use std::ops::Range;

use super::repair::Repair;
use super::words::{Words, on_one_line};
use crate::paper::calculus::{Lang, Symbol};
use crate::syntax::environment::Meaning;
use crate::syntax::grammar::token::{Bracket, Keyword as K};
use crate::syntax::grammar::{Stage, TokenKind as T};

const PREPOSITIONS: [&str; 3] = ["at", "depth", "from"];
/// More arguments than any command takes.
const MOST_ARGUMENTS: usize = 4;

pub fn repairs(words: &Words) -> Vec<Repair> {
    if words.kind(0) != T::Command || words.fault == 0 {
        return Vec::new();
    }
    let start = if words.kind(1) == T::Command { 2 } else { 1 };
    let arguments = listed(words, start);
    let mut repairs = swaps(words, &arguments);
    repairs.extend(redefinition(words));
    repairs.extend(uncompiled(words, &arguments));
    if start == 1 && arguments.len() > 1 {
        repairs.push(words.respacing(1..1, ":back").because("a context and a program go with `:back`"));
    }
    repairs.extend(renumbered(words, start));
    if words.kind(start) == T::Open(Bracket::Round) {
        let close = words.find_outer(start + 1, |_| false);
        repairs.push(
            words
                .respacing(start..close + 1, words.between(start + 1..close))
                .because("the arguments take no brackets"),
        );
    }
    repairs
}

/// The arguments that commas part, up to a type or a number's word. Variables before a `|-` are not among them.
fn listed(words: &Words, start: usize) -> Vec<Range<usize>> {
    let turnstile = words.positions().find(|at| words.from(*at).starts_with("|-") || words.word(*at) == "⊢");
    let mut start = turnstile.map_or(start, |at| at + if words.word(at) == "|" { 2 } else { 1 });
    let is_stop = |at| {
        matches!(words.kind(at), T::Comma | T::Colon | T::Lambda)
            || PREPOSITIONS.contains(&words.word(at)) && is_number(words, at + 1)
    };
    let (mut arguments, mut at) = (Vec::new(), start);
    while arguments.len() < MOST_ARGUMENTS {
        at = words.find_outer(at, is_stop);
        if words.kind(at) == T::Lambda {
            at = words.dot_of(at);
            continue;
        }
        arguments.extend((start < at).then_some(start..at));
        if words.kind(at) != T::Comma {
            break;
        }
        (start, at) = (at + 1, at + 1);
    }
    arguments
}

fn is_number(words: &Words, at: usize) -> bool {
    words.kind(at) == T::Number || words.word(at) == "exact"
}

fn swaps(words: &Words, arguments: &[Range<usize>]) -> Vec<Repair> {
    let reason = match words.word(0) {
        ":relate" | ":worlds" => "the λτ term comes first",
        ":uval" => "the level comes first",
        _ => "the context comes first",
    };
    let to_front = |last: &Range<usize>| {
        let others = words.between(arguments[0].start..last.start - 1);
        words.replacing(arguments[0].start..last.end, format!("{}, {others}", words.between(last.clone())))
    };
    arguments.iter().skip(1).map(|it| to_front(it).because(reason)).collect()
}

/// A context that was defined at the λτ prompt, where one of λu is wanted.
fn redefinition(words: &Words) -> Option<Repair> {
    let name = Some(words.word(words.fault)).filter(|_| words.stage == Stage::Naming)?;
    let Meaning::Context(context) = &words.environment.source.get(&Symbol::new(name))?.meaning else {
        return None;
    };
    let text = on_one_line(context.origin().users_span()?.as_str());
    let reason = "it was defined in λτ, and a λu context is needed";
    Some(
        Repair { preparation: Some(format!(":target def {name} = {text}")), ..Repair::default() }
            .because(reason),
    )
}

/// `compile(t)` where the command wants t.
fn uncompiled(words: &Words, arguments: &[Range<usize>]) -> Option<Repair> {
    let inner = |it: &Range<usize>| {
        let open = match words.kind(it.start) {
            T::Keyword(K::Compile | K::Erase) => it.start + 1,
            T::Open(Bracket::Semantic) => it.start,
            _ => return None,
        };
        let is_whole = words.find_outer(open + 1, |_| false) + 1 == it.end;
        is_whole.then(|| (words.bytes(it.clone()), words.between(open + 1..it.end - 1).to_owned()))
    };
    let compiles =
        matches!(words.word(0), ":back" | ":levels" | ":replay" | ":compile") || words.word(1) == ":back";
    let is_comparison = words.word(0) == ":equiv" && words.language == Lang::Source;
    let repair = Repair::of(arguments.iter().filter_map(inner)).because("the command compiles it");
    Some(repair).filter(|it| !it.edits.is_empty() && (compiles || is_comparison))
}

/// A number with the wrong words in front of it, or in the wrong place, or where none is taken.
fn renumbered(words: &Words, start: usize) -> Vec<Repair> {
    let (end, mut repairs) = (words.end(), Vec::new());
    if end > start + 2
        && [end - 3, end - 1].map(|at| words.kind(at)) == [T::Number; 2]
        && words.word(end - 2) == ","
    {
        let digits = words.word(end - 3).to_owned() + words.word(end - 1);
        repairs.push(words.replacing(end - 3..end, digits).because("a number has no commas"));
    }
    // Only what means nothing may be taken out: a name that is defined belongs to the term.
    let is_filler = |at: &usize| match words.kind(*at) {
        T::Name => words.is_unknown(words.word(*at)),
        kind => {
            matches!(kind, T::Comma | T::Colon | T::Equals | T::Semicolon | T::Keyword(K::In | K::Of))
                || words.word(*at) == "@"
        }
    };
    if end > start && is_number(words, end - 1) && words.kind(end - 2) != T::Dot {
        let fillers = (start..end - 1).rev().take(3).take_while(is_filler).count();
        for first in (end - 1 - fillers..end).rev() {
            repairs
                .extend(PREPOSITIONS.iter().chain(&[""]).map(|word| words.respacing(first..end - 1, word)));
        }
        if PREPOSITIONS.contains(&words.word(end - 2)) && words.fault == end - 2 {
            repairs.push(words.respacing(end - 2..end, "").because("this command takes no number"));
        }
    }
    let number = start + (start..end).take(2).take_while(is_filler).count();
    if is_number(words, number) {
        let rest = words.between(number + 1 + usize::from(words.kind(number + 1) == T::Comma)..end);
        let moved = |word| words.replacing(start..end, format!("{rest} {word} {}", words.word(number)));
        repairs.extend(PREPOSITIONS.map(|word| moved(word).because("the number comes last")));
    }
    repairs
}
