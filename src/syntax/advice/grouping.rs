//! Repairs of how the parts of a term are grouped: brackets, the order of arguments, and `fold`.

use std::ops::Range;

use super::repair::Repair;
use super::words::Words;
use crate::paper::calculus::{Lang, Symbol};
use crate::syntax::grammar::token::{Bracket, Keyword as K};
use crate::syntax::grammar::{Stage, TokenKind as T};

/// Only this many parts of a call are regrouped, and only this many ends are tried for a term.
const MOST_PARTS: usize = 6;
const MOST_ENDS: usize = 4;

pub fn repairs(words: &Words) -> Vec<Repair> {
    match words.stage {
        Stage::Parsing => bracketings(words),
        Stage::Typing => [foldings(words), regroupings(words)].concat(),
        Stage::Naming | Stage::Checking => Vec::new(),
    }
}

/// Where a term that starts at `start` may end, nearest first.
fn ends(words: &Words, start: usize) -> impl Iterator<Item = usize> {
    let is_stop = |at| {
        matches!(words.kind(at), T::Comma | T::Bar | T::Colon | T::Keyword(K::Then | K::Else | K::In | K::Of))
            || matches!(words.word(at), "at" | "depth" | "from")
    };
    let next =
        move |end: &usize| (*end < words.end() && is_stop(*end)).then(|| words.find_outer(end + 1, is_stop));
    std::iter::successors(Some(words.find_outer(start, is_stop)), next)
        .take(MOST_ENDS)
        .filter(move |end| *end > start)
}

/// Whether a term starts here, and not merely an argument.
fn starts_term(words: &Words, at: usize) -> bool {
    at == 0
        || matches!(
            words.kind(at - 1),
            T::Command
                | T::Dot
                | T::Comma
                | T::Equals
                | T::MapsTo
                | T::Semicolon
                | T::Open(Bracket::Round | Bracket::Angle)
        ) && words.kind(at) != T::Number
        || matches!(words.kind(at - 1), T::Keyword(K::If | K::Then | K::Else | K::In | K::Case))
}

fn bracketings(words: &Words) -> Vec<Repair> {
    let (fault, end) = (words.fault, words.end());
    let starts = words.around_fault().filter(|at| *at < fault && starts_term(words, *at));
    match words.kind(fault) {
        T::Keyword(K::Inl | K::Inr) => {
            let content = (fault..end).find_map(|at| words.atom_end(at));
            content
                .into_iter()
                .chain(ends(words, fault))
                .map(|end| words.wrapping(fault..end, "(", ")"))
                .collect()
        }
        T::Keyword(K::If | K::Case | K::Let) => {
            ends(words, fault).map(|end| words.wrapping(fault..end, "(", ")")).collect()
        }
        T::Colon if fault + 1 < end && words.kind(0) != T::Command || words.word(0) == ":type" => {
            let wrapped =
                |start| words.wrapping(start..end, "(", ")").because("a type is given inside brackets");
            starts.collect::<Vec<_>>().into_iter().rev().map(wrapped).collect()
        }
        T::Comma if words.kind(0) != T::Command => starts
            .map(|start| words.wrapping(start..end, "<", ">").because("a pair needs brackets"))
            .collect(),
        T::Open(Bracket::Square) if fault > 0 && !words.is_attached(fault) => {
            let gap = words.range(fault - 1).end..words.range(fault).start;
            vec![Repair::of([(gap, String::new())]).because("no space goes before this bracket")]
        }
        _ => Vec::new(),
    }
}

/// The parts of the call in which the error lies.
fn call_at_fault(words: &Words) -> Vec<Range<usize>> {
    let parts_from = |start| {
        let parts = std::iter::successors(words.atom_end(start).map(|end| start..end), |last| {
            Some(last.end..words.atom_end(last.end)?)
        });
        parts.take_while(|it| words.kind(it.start + 1) != T::Number).take(MOST_PARTS).collect::<Vec<_>>()
    };
    let calls =
        words.around_fault().filter(|at| *at <= words.fault && starts_term(words, *at)).map(parts_from);
    calls
        .into_iter()
        .find(|parts| parts.len() > 1 && parts.iter().any(|it| it.contains(&words.fault)))
        .unwrap_or_default()
}

fn regroupings(words: &Words) -> Vec<Repair> {
    let parts = call_at_fault(words);
    let pairs = || (0..parts.len()).flat_map(|i| (i + 1..parts.len()).map(move |j| (i, j)));
    let grouped = pairs().filter(|(i, _)| *i > 0).map(|(i, j)| {
        words
            .wrapping(parts[i].start..parts[j].end, "(", ")")
            .because("a call that is an argument needs brackets")
    });
    let projected = parts.last().filter(|it| it.len() > 2 && words.kind(it.end - 2) == T::Dot).map(|last| {
        words
            .wrapping(parts[0].start..last.end - 2, "(", ")")
            .because("a projection binds tighter than a call")
    });
    let swapped = pairs().map(|(i, j)| {
        let reason = if i == 0 { "the function comes first" } else { "the arguments go the other way round" };
        words.swapping(parts[i].clone(), parts[j].clone()).because(reason)
    });
    grouped.chain(projected).chain(swapped).collect()
}

/// A `fold` or an `unfold` around the marked term or a part of it, and then around what is near.
fn foldings(words: &Words) -> Vec<Repair> {
    let is_recursive = |at| {
        let name = Symbol::new(words.word(at));
        let ty = words
            .environment
            .aliases
            .get(&name)
            .map(|it| it.0)
            .or_else(|| words.environment.source.get(&name)?.ty());
        matches!(words.word(at), "mu" | "exact")
            || words.word(at).starts_with('μ')
            || ty.is_some_and(|ty| ty.has_recursion())
    };
    if words.language == Lang::Target
        || !words.positions().any(|at| words.kind(at) == T::Name && is_recursive(at))
    {
        return Vec::new();
    }
    let (mut inside, outside): (Vec<_>, Vec<_>) =
        words.around_fault().partition(|at| words.marked.contains(&words.range(*at).start));
    // A function is seldom what is folded: more often it is what the function returns.
    if words.kind(words.fault) == T::Lambda || words.kind(words.fault + 1) == T::Lambda {
        inside.sort_by_key(|at| std::cmp::Reverse(*at));
    }
    let mut repairs = Vec::new();
    for start in inside.into_iter().chain(outside) {
        let (atom, is_term) = (words.atom_end(start), starts_term(words, start));
        let wholes = ends(words, start).filter(|end| is_term && Some(*end) != atom);
        for (end, word) in wholes.chain(atom).flat_map(|end| [(end, "fold"), (end, "unfold")]) {
            let is_bare =
                Some(end) == atom || matches!(words.kind(start), T::Lambda | T::Keyword(K::Inl | K::Inr));
            let (open, close) = match (is_term && words.kind(end) != T::Dot, is_bare) {
                (true, true) => (format!("{word} "), ""),
                (true, false) => (format!("{word} ("), ")"),
                (false, _) => (format!("({word} "), ")"),
            };
            let repair = words
                .wrapping(start..end, &open, close)
                .because("a recursive type is not equal to its unrolling");
            repairs.push(repair.saying(format!("`{word}` is missing here")).at(start..end));
        }
    }
    repairs
}
