//! A definition or a type that uses its own name, written again with `fix` or `mu`.

use super::repair::Repair;
use super::words::Words;
use crate::paper::calculus::{Lang, Text};
use crate::syntax::elaboration::Elaborator;
use crate::syntax::entries::Entries;
use crate::syntax::grammar::surface::Syntax;
use crate::syntax::grammar::token::{Bracket, Keyword};
use crate::syntax::grammar::{Body, Stage, TokenKind as T};
use crate::syntax::printer::{Notation, Printer};

pub const NOT_RECURSIVE: &str = "definitions are not recursive";

pub fn repairs(words: &Words) -> Vec<Repair> {
    [function, ty, delayed]
        .into_iter()
        .filter(|_| words.is_short())
        .filter_map(|habit| habit(words))
        .collect()
}

/// The positions of the keyword and the name, in `let rec f = t`, `def rec f x = t`, `letrec f = t`, and
/// `def f = t` with an undefined f inside t.
pub fn recursive_definition(words: &Words) -> Option<(usize, usize)> {
    let marked =
        words.positions().find_map(|at| match (words.word(at), words.word(at + 1), words.kind(at + 2)) {
            ("let" | "def", "rec", T::Name) => Some((at, at + 2)),
            ("letrec" | "defrec", ..) if words.is_unknown(words.word(at)) => Some((at, at + 1)),
            _ => None,
        });
    let is_own_name =
        words.stage == Stage::Naming && words.fault > 1 && words.word(words.fault) == words.word(1);
    marked.or((is_own_name && matches!(words.word(0), "def" | "let")).then_some((0, 1)))
}

fn function(words: &Words) -> Option<Repair> {
    let (start, name) = recursive_definition(words)?;
    let equals = words.find_outer(name, |at| words.kind(at) == T::Equals);
    let (keyword, f) = (&words.word(start)[..3], words.word(name));
    let (annotation, parameters) = match words.kind(name + 1) {
        T::Colon => (words.between(name + 1..equals), String::new()),
        _ => ("", lambdas(words, name + 1..equals)),
    };
    let body = format!("{parameters}{}", words.from(equals + 1));
    let binder = match words.language {
        Lang::Target => Some(f.to_owned()),
        Lang::Source if !annotation.is_empty() => Some(format!("{f}{annotation}")),
        Lang::Source => inferred(words, f, &body).map(|ty| format!("{f}: {ty}")),
    };
    let binder = binder.filter(|_| body.starts_with(['\\', 'λ']))?;
    Some(
        words
            .rewritten(format!("{}{keyword} {f} = fix \\{binder}. {body}", words.before(start)))
            .saying(NOT_RECURSIVE),
    )
}

/// `x (y z: Bool) : Bool` as `\x. \y: Bool. \z: Bool. `, without the type of the result.
pub fn lambdas(words: &Words, parameters: std::ops::Range<usize>) -> String {
    let (mut lambdas, mut at) = (String::new(), parameters.start);
    while at < parameters.end && words.kind(at) != T::Colon {
        let (names, ty, next) = match words.kind(at) {
            T::Open(_) => {
                let close = words.find_outer(at + 1, |_| false);
                let colon = words.find_outer(at + 1, |it| words.kind(it) == T::Colon);
                (at + 1..colon, words.between(colon..close), close + 1)
            }
            _ => (at..at + 1, "", at + 1),
        };
        lambdas.extend(names.map(|name| format!("\\{}{ty}. ", words.word(name))));
        at = next;
    }
    lambdas
}

fn inferred(words: &Words, f: &str, body: &str) -> Option<String> {
    let entry = Entries::new(Text::new(None, format!("let {f} = {body}"))).next(words.environment)?.ok()?;
    let (name, bound) = match &entry.body {
        Body::Def(name, bound) => (name, bound),
        Body::Term(term) if let Syntax::Let(name, _, bound, _) = &*term.syntax => (name, bound),
        _ => return None,
    };
    let ty = Elaborator::new(words.environment).recursive_type(name, bound)?;
    let printed = Printer { notation: Notation::Ascii, ..Printer::plain(words.environment) }.ty(ty, 60);
    (!printed.is_cut).then(|| printed.text())
}

/// `type L = Unit + L`, and the same under a `mu` whose variable it should have used.
fn ty(words: &Words) -> Option<Repair> {
    let name = words.word(1);
    if words.word(0) != "type"
        || words.fault < 3
        || words.word(words.fault) != name
        || !words.is_unknown(name)
    {
        return None;
    }
    let bound = match words.word(3) {
        "mu" | "μ" => Some(words.word(4)),
        word => word.strip_prefix('μ'),
    };
    let fresh = ["a", "b", "self"].into_iter().find(|it| words.positions().all(|at| words.word(at) != *it));
    let variable = bound.or(fresh)?;
    let binder = bound.is_none().then(|| (words.bytes(3..3), format!("mu {variable}. ")));
    let uses = (3..words.end())
        .filter(|at| words.word(*at) == name)
        .map(|at| (words.range(at), variable.to_owned()));
    let repair = Repair::of(binder.into_iter().chain(uses));
    Some(match bound {
        Some(_) => repair.saying("inside a `mu`, its variable stands for the whole type"),
        None => repair.saying("λτ has no recursive types, which is the paper's premise").because(
            "the paper unrolls such a type n times, as `UVal[n]` does; λτμ, beyond the paper, has `mu`",
        ),
    })
}

/// `fix \p: A * B. t`, which becomes a function of `Unit` that gives the pair.
fn delayed(words: &Words) -> Option<Repair> {
    let is_fix = |at: &usize| words.kind(*at) == T::Keyword(Keyword::Fix);
    let fix = (0..=words.fault).rev().find(is_fix).filter(|_| words.stage != Stage::Parsing)?;
    let is_open = |at, bracket| words.kind(at) == T::Open(bracket);
    let after =
        if is_open(fix + 1, Bracket::Square) { words.find_outer(fix + 2, |_| false) + 1 } else { fix + 1 };
    let lambda = after + usize::from(is_open(after, Bracket::Round));
    let (p, dot) = (words.word(lambda + 1), words.dot_of(lambda));
    if words.kind(lambda) != T::Lambda
        || words.kind(lambda + 2) != T::Colon
        || words.kind(dot + 1) == T::Lambda
    {
        return None;
    }
    let end =
        words.find_outer(dot + 1, |at| words.word(at) == "in" && !words.between(dot..at).contains("let"));
    let uses =
        (dot + 1..end).filter(|at| words.word(*at) == p).map(|at| (words.range(at), format!("({p} unit)")));
    let start = format!("(fix \\{p}: Unit -> {}. \\_: Unit.", words.between(lambda + 3..dot));
    let close = (words.bytes(dot..end).end..words.bytes(dot..end + lambda - after).end, ") unit".to_owned());
    let edits = [(words.bytes(fix..dot + 1), start)].into_iter().chain(uses).chain([close]);
    let is_pair = (lambda..dot).any(|at| words.kind(at) == T::Times) || is_open(dot + 1, Bracket::Angle);
    is_pair.then(|| {
        Repair::of(edits).saying("`fix` makes only functions").because("delay the pair behind `unit`")
    })
}
