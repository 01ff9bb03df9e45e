//! Habits that take some looking to recognise, and whose advice is always the same.

use super::words::Words;
use crate::syntax::grammar::TokenKind as T;
use crate::syntax::grammar::token::Bracket;

/// A square bracket that opens a list: one that follows no name.
pub fn list(words: &Words) -> bool {
    let is_list = |at: usize| {
        let is_attached = at > 0
            && words.range(at - 1).end == words.range(at).start
            && !matches!(words.kind(at - 1), T::Open(_));
        let end = words.find_outer(at + 1, |it| matches!(words.kind(it), T::Comma | T::Semicolon));
        let is_plugging = at > 0
            && matches!(words.kind(end), T::Close(_))
            && matches!(words.kind(at - 1), T::Name | T::Close(_));
        words.kind(at) == T::Open(Bracket::Square) && !is_attached && !is_plugging
    };
    is_list(words.fault) || words.has_near_fault("::")
}

/// `fun x -> t`, `fn x => t`, `lambda x: t` and `x => t`.
pub fn lambda(words: &Words) -> bool {
    let is_keyword = |at: usize| {
        matches!(words.word(at), "fun" | "fn" | "function" | "lambda") && words.is_unknown(words.word(at))
    };
    let is_haskells = words.has_near_fault("::") && words.kind(0) == T::Lambda;
    let is_bare = words.kind(words.fault) == T::MapsTo && words.positions().all(|at| words.word(at) != "of");
    (0..=words.fault).any(|at| is_keyword(at) && words.kind(at.saturating_sub(1)) != T::Lambda)
        || is_bare
        || is_haskells
}

/// A `;` with nothing after it.
pub fn terminator(words: &Words) -> bool {
    let rest = words.from(words.fault);
    words.fault > 0 && !rest.is_empty() && rest.trim_end_matches([';', ' ']).is_empty()
}

/// `f . g`.
pub fn composition(words: &Words) -> bool {
    let is_apart = |at: usize| {
        words.kind(at) == T::Dot && words.before(at).ends_with(' ') && words.from(at).starts_with(". ")
    };
    words.positions().all(|at| words.kind(at) != T::Lambda) && words.positions().any(is_apart)
}

/// `fix f. t`.
pub fn fix_binder(words: &Words) -> bool {
    let binds = |at| words.word(at) == "fix" && words.kind(at + 1) == T::Name && words.kind(at + 2) == T::Dot;
    (words.fault.saturating_sub(3)..=words.fault).any(binds)
}

/// `a if c else b`.
pub fn trailing_if(words: &Words) -> bool {
    let has = |word| words.positions().any(|at| words.word(at) == word);
    words.fault > 0 && words.word(words.fault) == "if" && has("else") && !has("then")
}

/// `<a, b>[0]`.
pub fn index(words: &Words) -> bool {
    let is_index = |at| words.word(at) == ">" && matches!(words.from(at + 1).get(..3), Some("[0]" | "[1]"));
    words.positions().any(is_index)
}

/// `type List a = …`.
pub fn type_parameter(words: &Words) -> bool {
    words.word(0) == "type" && words.kind(1) == T::Name && words.kind(2) == T::Name
}

/// `type T = A | B`.
pub fn constructors(words: &Words) -> bool {
    words.word(0) == "type" && words.kind(words.fault) == T::Bar
}

/// `rec a. T`.
pub fn rec_type(words: &Words) -> bool {
    let binds = |at| {
        matches!(words.word(at), "rec" | "Rec")
            && words.kind(at + 1) == T::Name
            && words.kind(at + 2) == T::Dot
    };
    (0..=words.fault).any(|at| binds(at) && words.is_unknown(words.word(at)))
}

/// `Bool list`, `List Bool` and `Maybe Bool`.
pub fn container(words: &Words) -> bool {
    let is_base = |at| matches!(words.word(at), "Unit" | "Bool");
    let is_container = |at: usize| match words.word(at) {
        "list" | "option" => at > 0 && is_base(at - 1) && words.kind(at + 1) != T::Colon,
        word @ ("List" | "Maybe" | "Option" | "Vec" | "Either") => words.is_unknown(word),
        _ => false,
    };
    (words.fault.saturating_sub(1)..=words.fault).any(is_container)
}

/// `⟪C⟫`, or `<<[] true>>` with no comma to make the inner brackets a pair.
pub fn back_translation(words: &Words) -> bool {
    let is_doubled = |at: usize| {
        let end = words.find_outer(at + 2, |it| words.kind(it) == T::Comma);
        [words.kind(at), words.kind(at + 1)] == [T::Open(Bracket::Angle); 2]
            && words.from(at + 2).starts_with('[')
            && words.kind(end) != T::Comma
    };
    words.text.contains(['⟪', '《']) || words.positions().any(is_doubled)
}
