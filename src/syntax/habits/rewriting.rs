//! Habits whose remedy is the user's own entry, written again.

use super::recursion::lambdas;
use super::words::Words;
use crate::paper::calculus::Lang;
use crate::syntax::grammar::TokenKind as T;
use crate::syntax::grammar::token::Bracket;

/// `f := t`, `def f := t`, `val f = t`, and `def f x = t`.
pub fn definition(words: &Words) -> Option<String> {
    let is_foreign = matches!(words.word(0), "val" | "var" | "const" | "fun" | "define" | "Definition")
        && words.is_unknown(words.word(0));
    let name = usize::from(is_foreign || matches!(words.word(0), "def" | "let"));
    let equals = words.find_outer(name, |at| words.kind(at) == T::Equals);
    let end = equals - usize::from(equals > 0 && words.from(equals - 1).starts_with(":="));
    let has_parameters = name == 1 && end > 2 && matches!(words.kind(2), T::Name | T::Open(Bracket::Round));
    let fits = words.kind(name) == T::Name && words.kind(equals) == T::Equals && words.fault <= equals;
    let body = words.from(equals + 1).trim_end_matches([';', '.', ' ']);
    if !fits || end != name + 1 && !has_parameters || body.is_empty() {
        return None;
    }
    let text = format!("def {} = {}{body}", words.word(name), lambdas(words, name + 1..end));
    Some(match (words.working_entry(&text), words.language) {
        (Some(entry), _) => format!("write `{entry}`"),
        (None, Lang::Source) => {
            r"write it as in `def flip = \b: Bool. not b`, with a type for each variable".to_owned()
        }
        (None, Lang::Target) => r"write it as in `:target def first = \x y. x`".to_owned(),
    })
}

/// `let x = a; b`.
pub fn statement(words: &Words) -> Option<String> {
    let semicolon = words.find_outer(0, |at| words.kind(at) == T::Semicolon);
    let is_used_after =
        words.is_unbound && words.fault > semicolon && words.word(words.fault) == words.word(1);
    if words.word(0) != "let" || !is_used_after {
        return None;
    }
    words.working_entry(&format!("{} in {}", words.before(semicolon), words.from(semicolon + 1)))
}

/// `and(true, false)` and `true and false`.
pub fn call(words: &Words) -> Option<String> {
    let end = words.positions().end;
    let is_infix = end == 3 && matches!(words.word(1), "and" | "or");
    if is_infix {
        return words.working_entry(&format!("{} {} {}", words.word(1), words.word(0), words.word(2)));
    }
    let is_bracketed = words.kind(1) == T::Open(Bracket::Round) && words.find_outer(2, |_| false) + 1 == end;
    if !is_bracketed || !words.text.contains(',') {
        return None;
    }
    let (mut call, mut start) = (words.word(0).to_owned(), 2);
    while start < end {
        let comma = words.find_outer(start, |at| words.kind(at) == T::Comma);
        let argument = words.between(start..comma);
        call += &if comma == start + 1 { format!(" {argument}") } else { format!(" ({argument})") };
        start = comma + 1;
    }
    words.working_entry(&call)
}

/// `unfold [M] t` and `inl [A + B] t`, as in Pierce's book.
pub fn annotated(words: &Words) -> Option<String> {
    let takes_none = |at| {
        matches!(words.word(at), "inl" | "inr") || words.word(at) == "unfold" && words.is_unknown("unfold")
    };
    let at =
        words.positions().find(|at| takes_none(*at) && words.kind(at + 1) == T::Open(Bracket::Square))?;
    let close = words.find_outer(at + 2, |_| false);
    let (word, ty, rest) = (words.word(at), words.between(at + 2..close), words.from(close + 1));
    let ascribed =
        (at == 0 && word != "unfold").then(|| words.working_entry(&format!("({word} {rest} : {ty})")));
    ascribed.flatten().or_else(|| words.working_entry(&format!("{}{word} {rest}", words.before(at))))
}

/// `inl true as Bool + Unit`, and `t :: T`.
pub fn ascription(words: &Words) -> Option<String> {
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
    let (term, ty) = (words.between(start..mark), words.between(ty..end));
    let ascribed = if words.language == Lang::Source { format!("({term} : {ty})") } else { term.to_owned() };
    (start < mark).then(|| {
        words.entry(&format!("{}{ascribed} {}", words.before(start), words.from(end))).replace(" )", ")")
    })
}

/// `λfx. f (f x)`, where the letters were meant as two variables.
pub fn joined_binders(words: &Words) -> Option<String> {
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
    let entry = words.entry(&format!(
        "{}{}{}",
        words.before(at),
        apart.join(" "),
        &words.text[words.range(at).end..]
    ));
    Some(format!("`{}` is one name: write `{entry}`", words.word(at)))
}

/// What a PDF makes of a subscript: `inBool;1`, `omegaBool`, `UVal 3`, `downgrade1;1`, `in×;1`.
pub fn flattened_subscript(words: &Words) -> Option<String> {
    let near = words.fault.saturating_sub(4)..=words.fault;
    near.rev().find_map(|at| {
        let (base, subscript, rest) = subscript_at(words.from(at))?;
        let is_users = words.kind(at) == T::Name && !words.is_unknown(words.word(at));
        (!is_users && words.text.len() - rest.len() > words.range(words.fault).start)
            .then(|| format!("{base}[{subscript}]"))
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
