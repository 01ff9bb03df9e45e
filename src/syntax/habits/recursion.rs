//! A definition or a type that uses its own name, written again with `fix` or `mu`.

use super::words::Words;
use crate::paper::calculus::Lang;
use crate::syntax::elaboration::Elaborator;
use crate::syntax::grammar::surface::Syntax;
use crate::syntax::grammar::{Body, TokenKind as T};
use crate::syntax::printer::{Notation, Printer};

pub const SPIN: &str =
    r"a function can call itself through `fix`, as in `def spin = fix \spin: Unit -> Bool. \u: Unit. spin u`";

/// `let rec f = t`, `def rec f x = t`, `letrec f = t`, and `def f = t` with an undefined f inside t.
pub fn function(words: &Words) -> Option<String> {
    let marked =
        words.positions().find_map(|at| match (words.word(at), words.word(at + 1), words.kind(at + 2)) {
            ("let" | "def", "rec", T::Name) => Some((at, at + 2)),
            ("letrec" | "defrec", ..) if words.is_unknown(words.word(at)) => Some((at, at + 1)),
            _ => None,
        });
    let is_own_name = words.is_unbound && words.fault > 1 && words.word(words.fault) == words.word(1);
    let (start, name) =
        marked.or((is_own_name && matches!(words.word(0), "def" | "let")).then_some((0, 1)))?;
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
    let rewritten = |binder| {
        words.working_entry(&format!("{}{keyword} {f} = fix \\{binder}. {body}", words.before(start)))
    };
    Some(match binder.filter(|_| body.starts_with(['\\', 'λ'])).and_then(rewritten) {
        Some(entry) => format!("write `{entry}`"),
        None => SPIN.to_owned(),
    })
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
    let entry = words.parsed(&format!("let {f} = {body}"))?;
    let (name, bound) = match &entry.body {
        Body::Def(name, bound) => (name, bound),
        Body::Term(term) if let Syntax::Let(name, _, bound, _) = &*term.syntax => (name, bound),
        _ => return None,
    };
    let ty = Elaborator::new(words.environment).recursive_type(name, bound)?;
    let printed = Printer { notation: Notation::Ascii, ..Printer::plain(words.environment) }.ty(ty, 60);
    (!printed.is_cut).then(|| printed.text())
}

/// `type L = Unit + L`.
pub fn ty(words: &Words) -> Option<String> {
    let name = words.word(1);
    if words.word(0) != "type"
        || words.fault < 3
        || words.word(words.fault) != name
        || !words.is_unknown(name)
    {
        return None;
    }
    let variable =
        ["a", "b", "self"].into_iter().find(|it| words.positions().all(|at| words.word(at) != *it))?;
    let body = (3..words.positions().end).map(|at| {
        let gap = &words.text[words.range(at).end..words.range(at + 1).start];
        format!("{}{gap}", if words.word(at) == name { variable } else { words.word(at) })
    });
    let body: String = body.collect();
    let body = if body.trim() == variable { format!("Unit + {variable}") } else { body };
    Some(words.entry(&format!("type {name} = mu {variable}. {body}")))
}
