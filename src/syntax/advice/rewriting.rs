//! Habits of other languages and of the paper's PDF, whose remedy is the entry written again.

use super::recursion::lambdas;
use super::repair::Repair;
use super::words::Words;
use crate::paper::calculus::Lang;
use crate::syntax::grammar::TokenKind as T;
use crate::syntax::grammar::token::Bracket;

pub fn repairs(words: &Words) -> Vec<Repair> {
    let habits = [annotated, flattened_subscript, definition, ascription, joined_binders, call, comparison];
    habits.into_iter().filter(|_| words.is_short()).filter_map(|habit| habit(words)).collect()
}

/// `f := t`, `def f := t`, `val f = t`, and `def f x = t`.
pub fn definition(words: &Words) -> Option<Repair> {
    let is_foreign = matches!(words.word(0), "val" | "var" | "const" | "fun" | "define" | "Definition")
        && words.is_unknown(words.word(0));
    let name = usize::from(is_foreign || matches!(words.word(0), "def" | "let"));
    let equals = words.find_outer(name, |at| words.kind(at) == T::Equals);
    let end = equals - usize::from(equals > 0 && words.from(equals - 1).starts_with(":="));
    let has_parameters = name == 1 && end > 2 && matches!(words.kind(2), T::Name | T::Open(Bracket::Round));
    let fits = words.kind(name) == T::Name && words.kind(equals) == T::Equals && words.fault <= equals;
    let body = words.from(equals + 1).trim_end_matches([';', '.', ' ']);
    if !fits || end != name + 1 && !has_parameters || body.is_empty() || body.starts_with('=') {
        return None;
    }
    let keyword = if words.word(0) == "let" { "let" } else { "def" };
    let text = format!("{keyword} {} = {}{body}", words.word(name), lambdas(words, name + 1..end));
    Some(words.rewritten(text).saying(DEFINITION))
}

pub const DEFINITION: &str = "a definition starts with `def`, and has only a name before its `=`";

/// `and(true, false)` and `true and false`.
fn call(words: &Words) -> Option<Repair> {
    const HEADLINE: &str = "a function comes first, and takes its arguments one at a time";
    let end = words.end();
    if end == 3 && matches!(words.word(1), "and" | "or") {
        return Some(words.swapping(0..1, 1..2).saying(HEADLINE));
    }
    let is_bracketed = words.kind(1) == T::Open(Bracket::Round) && words.find_outer(2, |_| false) + 1 == end;
    if !is_bracketed || !words.text.contains(',') || words.kind(0) != T::Name {
        return None;
    }
    let (mut call, mut start) = (words.word(0).to_owned(), 2);
    while start < end {
        let comma = words.find_outer(start, |at| words.kind(at) == T::Comma);
        let argument = words.between(start..comma);
        call += &if comma == start + 1 { format!(" {argument}") } else { format!(" ({argument})") };
        start = comma + 1;
    }
    Some(words.rewritten(call).saying(HEADLINE))
}

/// `a ≃ b`.
fn comparison(words: &Words) -> Option<Repair> {
    let sign = ["≃", "≈", "≅", "≡", "~=", "=="]
        .into_iter()
        .find(|sign| words.from(words.fault).starts_with(sign))?;
    let (a, b) = (words.before(words.fault).trim_end(), words.from(words.fault)[sign.len()..].trim_start());
    Some(words.rewritten(format!(":equiv {a}, {b}")).because("a command compares two terms"))
}

/// `inl [A + B] t`, as in Pierce's book.
fn annotated(words: &Words) -> Option<Repair> {
    let is_annotated = |at: &usize| {
        matches!(words.word(*at), "inl" | "inr") && words.kind(at + 1) == T::Open(Bracket::Square)
    };
    let at = words.positions().find(is_annotated)?;
    let close = words.find_outer(at + 2, |_| false);
    let end = words.atom_end(close + 1).unwrap_or(words.end());
    let (word, ty, content) = (words.word(at), words.between(at + 2..close), words.between(close + 1..end));
    let repair = words.replacing(at..end, ascribed(words, &format!("{word} {content}"), ty));
    Some(repair.saying("`inl` and `inr` take no type in square brackets"))
}

fn ascribed(words: &Words, term: &str, ty: &str) -> String {
    if words.language == Lang::Source { format!("({term} : {ty})") } else { term.to_owned() }
}

/// `inl true as Bool + Unit`, and `t :: T`.
fn ascription(words: &Words) -> Option<Repair> {
    let starts_type = |at| words.word(at).starts_with(|c: char| c.is_uppercase() || c == '(');
    let (mark, ty) = words.positions().find_map(|at| match words.word(at) {
        "as" if words.is_unknown("as") && starts_type(at + 1) => Some((at, at + 1)),
        ":" if words.from(at).starts_with("::") && starts_type(at + 2) && !words.is_binder(at) => {
            Some((at, at + 2))
        }
        _ => None,
    })?;
    let is_of_a_type = |at| matches!(words.kind(at), T::Name | T::Arrow | T::Times | T::Plus | T::Open(_));
    let end = words.find_outer(ty, |at| !is_of_a_type(at));
    // The term reaches back over names, constants and brackets, as far as an injection.
    let (mut start, mut open) = (mark, 0);
    while let Some(earlier) = start.checked_sub(1) {
        match (words.kind(earlier), words.word(earlier)) {
            (T::Close(_), _) => open += 1,
            (T::Open(_), _) if open > 0 => open -= 1,
            (T::Name, _) | (_, "inl" | "inr" | "unit" | "true" | "false") => {}
            _ if open > 0 => {}
            _ => break,
        }
        start = earlier;
    }
    let repair =
        words.replacing(start..end, ascribed(words, words.between(start..mark), words.between(ty..end)));
    (start < mark).then(|| {
        repair.saying("a type is given in brackets, after a colon, and only in λτ").at(mark..mark + 1)
    })
}

/// `λfx. f (f x)`, where the letters were meant as two variables.
fn joined_binders(words: &Words) -> Option<Repair> {
    let letter = Some(words.word(words.fault))
        .filter(|word| word.chars().count() == 1 && words.kind(words.fault) == T::Name)?;
    let is_joined = |at: &usize| {
        let word = words.word(*at);
        words.is_binder(*at)
            && words.kind(at + 1) != T::Colon
            && word != letter
            && word.contains(letter)
            && word.chars().count() <= 4
            && word.chars().all(char::is_alphabetic)
            && words.positions().all(|other| words.word(other) != word || words.is_binder(other))
    };
    let at = (0..words.fault).rev().find(is_joined)?;
    let apart: Vec<String> = words.word(at).chars().map(String::from).collect();
    Some(
        words
            .replacing(at..at + 1, apart.join(" "))
            .because("letters with no space between them are one name"),
    )
}

pub const SUBSCRIPT: &str = "a subscript goes in square brackets";

/// What a PDF makes of a subscript: `inBool;1`, `omegaBool`, `UVal 3`, `downgrade1;1`, `in×;1`.
pub fn flattened_subscript(words: &Words) -> Option<Repair> {
    let near = words.fault.saturating_sub(4)..=words.fault;
    near.rev().find_map(|at| {
        let (base, subscript, rest) = subscript_at(words.from(at))?;
        let (start, end) = (words.range(at).start, words.text.len() - rest.len());
        let is_users = words.kind(at) == T::Name && !words.is_unknown(words.word(at));
        (!is_users && end > words.range(words.fault).start).then(|| {
            Repair::of([(start..end, format!("{base}[{subscript}]"))]).saying(SUBSCRIPT).at(at..at + 1)
        })
    })
}

/// The name, its parameters, and the text after them.
fn subscript_at(text: &str) -> Option<(String, String, &str)> {
    fn level(text: &str) -> Option<(&str, &str)> {
        let text = text.trim_start_matches([' ', '_']);
        Some(text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len())))
            .filter(|(digits, _)| !digits.is_empty())
    }
    fn ty(text: &str) -> Option<(&str, &str)> {
        let (text, pieces) =
            (text.trim_start_matches([' ', '_']), ["Unit", "Bool", "→", "->", "×", "⊎", "(", ")"]);
        let rests = std::iter::successors(Some(text), |rest| {
            pieces.iter().find_map(|piece| rest.strip_prefix(piece))
        });
        let is_whole = |rest: &&str| {
            let ty = &text[..text.len() - rest.len()];
            ty.ends_with(['t', 'l', ')'])
                && ty.matches('(').count() == ty.matches(')').count()
                && !rest.starts_with(char::is_alphabetic)
        };
        rests.filter(is_whole).last().map(|rest| text.split_at(text.len() - rest.len()))
    }
    const TAGS: [(&str, &str); 6] =
        [("unk", "unk"), ("Unit", "Unit"), ("Bool", "Bool"), ("×", "prod"), ("⊎", "sum"), ("→", "fun")];
    let after =
        |names: &[&'static str]| names.iter().find_map(|name| Some((*name, text.strip_prefix(name)?)));
    fn second(rest: &str) -> Option<&str> {
        rest.trim_start().strip_prefix([';', ','])
    }
    if let Some((name, rest)) =
        after(&["in", "case"]).filter(|(name, _)| !text.starts_with("inject") || *name != "in")
    {
        let rest = rest.trim_start_matches([' ', '_']);
        let (tag, rest) = TAGS.iter().find_map(|(written, tag)| Some((tag, rest.strip_prefix(written)?)))?;
        let (n, rest) = level(second(rest).unwrap_or(rest))?;
        Some((format!("{name}_{tag}"), n.to_owned(), rest))
    } else if let Some((name, rest)) = after(&["UVal", "unk", "emulate"]) {
        level(rest).map(|(n, rest)| (name.to_owned(), n.to_owned(), rest))
    } else if let Some((name, rest)) = after(&["omega", "protect", "confine", "fix"]) {
        ty(rest).map(|(ty, rest)| (name.to_owned(), ty.to_owned(), rest))
    } else if let Some(("EmulDV", rest)) = after(&["EmulDV"]) {
        let (n, rest) = level(rest)?;
        let rest = second(rest)?.trim_start();
        ["precise", "imprecise"]
            .into_iter()
            .find_map(|p| Some(("EmulDV".to_owned(), format!("{n}, {p}"), rest.strip_prefix(p)?)))
    } else {
        let (name, rest) = after(&["upgrade", "downgrade", "inject", "extract"])?;
        let (first, rest) = if name.ends_with("grade") { level(rest) } else { ty(rest) }?;
        level(second(rest)?).map(|(n, rest)| (name.to_owned(), format!("{first},{n}"), rest))
    }
}
