//! Signs and words that other languages and keyboards have for ours, and names that are nearly right.

use unicode_normalization::UnicodeNormalization;

use super::repair::Repair;
use super::words::Words;
use crate::paper::calculus::{Lang, Symbol};
use crate::syntax::commands::command_named;
use crate::syntax::grammar::token::Bracket;
use crate::syntax::grammar::{CONSTRUCTIONS, KEYWORDS, Stage, TokenKind as T, nearest};

/// What is written, and what it may stand for, likeliest first.
const SIGNS: &[(&[&str], &[&str])] = &[
    (&["==>", "=>>", "~>", "-->", "|->", "⟹"], &["=>", "->", "."]),
    (&["->", "→"], &["=>", "."]),
    (&["=>", "↦", "⇒"], &["->", ".", "="]),
    (&[":=", "==", "<-", "←"], &["="]),
    (&["::"], &[":"]),
    (&["||"], &["|"]),
    (&[","], &[".", "|", "*"]),
    (&["."], &[",", "=>"]),
    (&["="], &["=>", "."]),
    (&[":"], &[".", "=", "=>", "then"]),
    (&[";"], &["in", ",", "|"]),
    (&["|", "\\/"], &["+"]),
    (&["&", "x", "/\\"], &["*"]),
    (&[">", "-"], &["->", "=>"]),
    (&["^", "/", "%", "&"], &["\\"]),
];

const LAMBDAS: [&str; 5] = ["fun", "fn", "lambda", "lam", "function"];

/// Each is replaced wherever it stands, unless the user has that name.
const WORDS: &[(&[&str], &str)] = &[
    (&LAMBDAS, "\\"),
    (&["inj₁", "inj1", "in₁", "in1", "ι₁", "ι1", "Left", "left", "Inl", "InL", "INL", "inL"], "inl"),
    (&["inj₂", "inj2", "in₂", "in2", "ι₂", "ι2", "Right", "right", "Inr", "InR", "INR", "inR"], "inr"),
    (&["match", "switch"], "case"),
    (&["with"], "of"),
    (&["tt"], "unit"),
    (&["end", "fi", "endif", "esac"], ""),
    (&["elif", "elsif"], "else if"),
    (&["Boolean", "boolean", "𝔹"], "Bool"),
    (&["roll"], "fold"),
    (&["unroll"], "unfold"),
];

const PROJECTIONS: [(&[&str], &str); 2] = [
    (&["fst", "first", "proj₁", "proj1", "π₁", "π1", "pi1", "pr1", "car", "_1"], "1"),
    (&["snd", "second", "proj₂", "proj2", "π₂", "π2", "pi2", "pr2", "cdr", "_2"], "2"),
];

pub fn repairs(words: &Words) -> Vec<Repair> {
    let mut repairs: Vec<Repair> = [
        characters(words),
        foreign_words(words),
        bare_command(words),
        bracketed_variables(words),
        projections(words),
    ]
    .into_iter()
    .flatten()
    .collect();
    repairs.extend(words.guesses.iter().map(|guess| Repair::of([(words.marked.clone(), guess.clone())])));
    repairs.extend(misspelt_keywords(words));
    for at in words.around_fault().filter(|at| *at <= words.fault + 1) {
        let is_written = |sign: &&&str| {
            words.from(at).starts_with(**sign) && (words.kind(at) != T::Name || words.word(at) == **sign)
        };
        for (sign, meanings) in
            SIGNS.iter().filter_map(|(signs, meanings)| Some((signs.iter().find(is_written)?, meanings)))
        {
            let end =
                (at..words.end()).find(|it| words.range(*it).start >= words.range(at).start + sign.len());
            let place = at..end.unwrap_or(words.end());
            repairs.extend(meanings.iter().map(|new| words.correcting(place.clone(), new)));
        }
    }
    repairs
}

/// Every character that a keyboard or an editor put in place of ours.
fn characters(words: &Words) -> Option<Repair> {
    let mut edits = Vec::new();
    for at in words.positions().filter(|at| words.kind(*at) == T::Unknown) {
        let (range, word) = (words.range(at), words.word(at));
        let is_spaced = |offset| words.text[offset..].starts_with(' ');
        edits.push(match word {
            "¥" | "￥" | "₩" | "∖" | "⧵" => (range, "\\".to_owned()),
            "。" => (range, ".".to_owned()),
            "、" => (range, ",".to_owned()),
            "—" | "–" | "―" if words.word(at + 1) == ">" => (range, "-".to_owned()),
            "—" | "–" | "―" => (range, "--".to_owned()),
            "·" | "∙" | "⋅" | "•" | "@" if is_spaced(range.end) => {
                (range.start..range.end + 1, String::new())
            }
            "·" | "∙" | "⋅" | "•" => (range, " ".to_owned()),
            _ => (range, word.nfkc().collect()),
        });
    }
    edits.retain(|(range, new)| words.text[range.clone()] != *new);
    (!edits.is_empty()).then(|| Repair::of(edits))
}

fn foreign_words(words: &Words) -> Option<Repair> {
    let edit = |at: usize| {
        let (_, meant) = WORDS.iter().find(|(known, _)| known.contains(&words.word(at)))?;
        let end = if *meant == "\\" { words.range(at + 1).start } else { words.range(at).end };
        words.is_unknown(words.word(at)).then(|| (words.range(at).start..end, (*meant).to_owned()))
    };
    Some(Repair::of(words.positions().filter(|_| words.is_short()).filter_map(edit)))
        .filter(|it| !it.edits.is_empty())
}

/// A misspelt keyword reads as a name, and the error then comes later.
fn misspelt_keywords(words: &Words) -> Vec<Repair> {
    let known = || {
        let others = ["UVal", "EmulDV", "exact", "precise", "imprecise", "depth", "from", "fold", "unfold"];
        KEYWORDS.iter().map(|it| it.0).chain(CONSTRUCTIONS.map(|it| it.0)).chain(others)
    };
    let is_suspect = |at: &usize| {
        words.kind(*at) == T::Name && words.word(*at).len() > 2 && words.is_unknown(words.word(*at))
    };
    let meant = |at: usize| {
        nearest(words.word(at), known()).into_iter().map(move |it| {
            words
                .replacing(at..at + 1, it)
                .saying(format!("expected `{it}`, found `{}`", words.word(at)))
                .at(at..at + 1)
        })
    };
    words
        .around_fault()
        .filter(|_| words.stage == Stage::Parsing)
        .filter(is_suspect)
        .flat_map(meant)
        .collect()
}

fn bare_command(words: &Words) -> Option<Repair> {
    let command = format!(":{}", words.word(0));
    let is_command =
        words.kind(0) == T::Name && command_named(&command).is_some() && words.is_unknown(words.word(0));
    is_command.then(|| words.replacing(0..1, command).because("a command starts with a colon"))
}

/// `\(x: Bool) (y: Bool). t`.
fn bracketed_variables(words: &Words) -> Option<Repair> {
    let is_open = |at| words.kind(at) == T::Open(Bracket::Round);
    let is_lambda = |at| {
        words.kind(at) == T::Lambda || LAMBDAS.contains(&words.word(at)) && words.is_unknown(words.word(at))
    };
    let lambda = words.around_fault().find(|at| is_open(at + 1) && is_lambda(*at))?;
    let (mut variables, mut end) = (Vec::new(), lambda + 1);
    while is_open(end) {
        let close = words.find_outer(end + 1, |_| false);
        variables.push(words.between(end + 1..close));
        end = close + 1;
    }
    Some(words.replacing(lambda..end, format!("\\{}", variables.join(", "))))
}

/// `p.fst` and `proj₁ p`.
fn projections(words: &Words) -> Option<Repair> {
    let edit = |at: usize| {
        let (_, side) = PROJECTIONS.iter().find(|(known, _)| known.contains(&words.word(at)))?;
        if at > 0 && words.kind(at - 1) == T::Dot && words.is_attached(at) && words.stage == Stage::Parsing {
            return Some((words.range(at), (*side).to_owned()));
        }
        let end = words.atom_end(at + 1).filter(|_| at == words.fault && words.stage == Stage::Naming)?;
        Some((words.bytes(at..end), format!("{}.{side}", words.between(at + 1..end))))
    };
    let repair = Repair::of(words.around_fault().filter(|at| *at <= words.fault + 1).find_map(edit));
    Some(repair.because("a pair's parts are `.1` and `.2`")).filter(|it| !it.edits.is_empty())
}

/// The whole entry read in the other language, or each of that language's names brought over.
pub fn in_other_language(words: &Words) -> Vec<Repair> {
    if words.stage == Stage::Parsing {
        return Vec::new();
    }
    let whole = match words.language {
        Lang::Source if words.is_binder(words.fault) => {
            Repair { language: Some(Lang::Target), ..Repair::default() }
                .because(r"give it a type, as in `\x: Bool. x`, or read this as λu")
        }
        Lang::Source => Repair { language: Some(Lang::Target), ..Repair::default() }.because("this is λu"),
        Lang::Target => Repair { language: Some(Lang::Source), ..Repair::default() }.because("this is λτ"),
    };
    let is_typed_only = |at: &usize| {
        let name = Symbol::new(words.word(*at));
        words.environment.source.contains_key(&name) && !words.environment.target.contains_key(&name)
    };
    let brought = |operation: &str| {
        let names = words
            .positions()
            .filter(|at| words.word(*at) == words.word(words.fault) || words.kind(0) != T::Command);
        let names = names.filter(|at| *at >= words.fault && words.kind(*at) == T::Name).filter(is_typed_only);
        let names: Vec<usize> =
            names.take(if words.kind(0) == T::Command { 1 } else { usize::MAX }).collect();
        let edits = names.into_iter().map(|at| (words.range(at), format!("{operation}({})", words.word(at))));
        Repair::of(edits).because("it is a λτ name, which `compile` or `erase` brings to λu")
    };
    let is_name = words.stage == Stage::Naming && is_typed_only(&words.fault);
    let names = ["compile", "erase"].into_iter().filter(|_| is_name).map(brought);
    // λu accepts any ill-typed term, so that it does says nothing.
    names.chain((words.stage != Stage::Typing).then_some(whole)).collect()
}
