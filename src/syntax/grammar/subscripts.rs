//! The paper's subscripts: `downgrade_{1;1}`, `in_×[1]`, `UVal₂` and `omega_Bool`.

use super::token::{Bracket, Keyword, Token, TokenKind as T};
use crate::paper::calculus::{Level, Tag};

/// The words that take a subscript, and then two that may stand in one.
const WORDS: [&str; 27] = [
    "omega",
    "protect",
    "confine",
    "fix",
    "unk",
    "in_unk",
    "in_Unit",
    "in_Bool",
    "in_prod",
    "in_sum",
    "in_fun",
    "case_Unit",
    "case_Bool",
    "case_prod",
    "case_sum",
    "case_fun",
    "emulate",
    "UVal",
    "upgrade",
    "downgrade",
    "inject",
    "extract",
    "backtranslate",
    "EmulDV",
    "fold",
    "Unit",
    "Bool",
];
const OF_A_TYPE: std::ops::Range<usize> = 0..4;
const OF_A_LEVEL: std::ops::Range<usize> = 4..18;

/// The word that a token stands for, if it is not spelled as that.
pub fn meant(token: Token) -> Option<&'static str> {
    WORDS.get(usize::from(token.meant).checked_sub(1)?).copied()
}

/// The tokens with each subscript in braces turned into the usual square brackets.
pub fn respelled(text: &str, tokens: Vec<Token>) -> Vec<Token> {
    let ends_in_underscore = |token: &Token| token.range().len() > 1 && text[token.range()].ends_with('_');
    if !tokens.iter().any(|token| token.kind == T::Name && ends_in_underscore(token)) {
        return tokens;
    }
    let (mut respelled, mut rest) = (Vec::with_capacity(tokens.len()), &tokens[..]);
    // For each brace that is open, whether it is a subscript's.
    let mut braces: Vec<bool> = Vec::new();
    while let Some(&first) = rest.first() {
        let (token, mut used) = if braces.contains(&true) { latex(text, rest) } else { (first, 1) };
        let word = meant(token).map_or(&text[token.range()], |_| &text[token.range()][1..]);
        match (word.strip_suffix('_').and_then(|word| subscripted(text, word, token, &rest[used..])), word) {
            (Some((name, open, more)), _) => {
                respelled.extend([Some(name), open].into_iter().flatten());
                braces.extend(open.map(|_| true));
                used += more;
            }
            (_, "}") if braces.pop() == Some(true) => {
                respelled.push(Token { kind: T::Close(Bracket::Square), ..token })
            }
            _ => {
                braces.extend((word == "{" && !braces.is_empty()).then_some(false));
                respelled.push(token);
            }
        }
        // A subscript that is never closed ends with its line.
        if rest.get(used).is_some_and(|next| next.indent.is_some()) || braces.len() > 64 {
            braces.clear();
        }
        rest = &rest[used..];
    }
    respelled
}

/// For `word_` before `after`: its name, the bracket that a brace has become, and how many of `after` they take.
fn subscripted(
    text: &str,
    word: &str,
    name: Token,
    after: &[Token],
) -> Option<(Token, Option<Token>, usize)> {
    let next = *after.first().filter(|next| next.start == name.end)?;
    let is_brace = &text[next.range()] == "{";
    let open = |token| Some(Token { kind: T::Open(Bracket::Square), ..token });
    if !matches!(word, "in" | "case") {
        return is_brace.then_some((spelled(word, name)?, open(next), 1));
    }
    let (tag, used) = latex(text, &after[usize::from(is_brace)..]);
    let tag_name = match (tag.kind, meant(tag).unwrap_or(&text[tag.range()])) {
        (T::Times, _) => "prod",
        (T::Plus, _) => "sum",
        (T::Arrow, _) => "fun",
        (_, name) => name,
    };
    let used = used + usize::from(is_brace);
    let (name, then) =
        (spelled(&format!("{word}_{tag_name}"), Token { end: tag.end, ..name })?, *after.get(used)?);
    match (is_brace, then.kind) {
        (true, T::Semicolon | T::Comma) => Some((name, open(then), used + 1)),
        (true, _) => {
            (&text[then.range()] == "}").then_some((Token { end: then.end, ..name }, None, used + 1))
        }
        (false, kind) => (kind == T::Open(Bracket::Square)).then_some((name, None, used)),
    }
}

fn spelled(word: &str, token: Token) -> Option<Token> {
    let kind = if word == "fix" { T::Keyword(Keyword::Fix) } else { T::Name };
    Some(Token { kind, meant: WORDS.iter().position(|known| *known == word)? as u8 + 1, ..token })
}

/// The first token, and how many it is made of: inside a subscript, LaTeX's `\to` is one.
fn latex(text: &str, tokens: &[Token]) -> (Token, usize) {
    let command = |[slash, word]: &[Token; 2]| {
        let whole = Token { end: word.end, ..*slash };
        let kind = match text[whole.range()].strip_prefix('\\')? {
            "to" | "ra" | "rightarrow" => T::Arrow,
            "times" => T::Times,
            "uplus" => T::Plus,
            name @ ("Unit" | "Bool" | "UVal" | "UVal_") => return spelled(name.trim_end_matches('_'), whole),
            _ => return None,
        };
        Some(Token { kind, ..whole })
    };
    tokens.first_chunk().and_then(command).map_or((tokens[0], 1), |token| (token, 2))
}

/// A subscript without braces. Such a word is a name too, so it counts only where the user has none such.
#[derive(Clone, Copy)]
pub enum Short<'a> {
    Level(&'static str, Level),
    Type(&'static str, &'a str),
}

pub fn short(word: &str) -> Option<Short<'_>> {
    if word.is_ascii() && !word.contains('_') {
        return None;
    }
    let digit = |c: char| {
        "₀₁₂₃₄₅₆₇₈₉".chars().position(|digit| digit == c).and_then(|digit| char::from_digit(digit as u32, 10))
    };
    let level = |base: &&'static str| {
        let rest = word.strip_prefix(base)?;
        let digits: String =
            rest.strip_prefix('_').map(String::from).or_else(|| rest.chars().map(digit).collect())?;
        Some(Short::Level(base, digits.parse().ok().filter(|n| *n <= 1_000_000_000)?))
    };
    let ty = |base: &&'static str| Some(Short::Type(base, word.strip_prefix(base)?.strip_prefix('_')?));
    WORDS[OF_A_LEVEL].iter().find_map(level).or_else(|| WORDS[OF_A_TYPE].iter().find_map(ty))
}

/// The tag of an `in_…` or a `case_…`, and whether it is the former.
pub fn tag_named(word: &str) -> Option<(Tag, bool)> {
    Tag::ALL
        .into_iter()
        .find(|tag| [tag.constructor(), tag.destructor()].contains(&word))
        .map(|tag| (tag, word.starts_with("in")))
}
