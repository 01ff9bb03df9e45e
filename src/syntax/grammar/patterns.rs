//! The patterns of a match on UVal's tags, and the rule that they cover each tag once.

use nom::Parser;

use super::Diagnostic;
use super::input::{Input, Parsed, bracketed, expect, name, precision};
use super::surface::Name;
use super::token::Bracket::Square;
use super::token::{TokenKind as T, plain};
use crate::paper::calculus::matching::tags_at;
use crate::paper::calculus::{Precision, Span, Symbol, Tag};

pub const MATCH: &str = "write `case t of in_unk[0] => a | in_Bool[0] y => b | _ => c`";

pub struct TagPattern {
    /// Absent in `_`.
    pub tag: Option<(Tag, Precision)>,
    /// `_` where none is written.
    pub variable: Name,
    pub span: Span,
}

fn tag_named(input: Input) -> Option<Tag> {
    let word = plain(input.text());
    Tag::ALL.into_iter().find(|tag| tag.constructor() == word)
}

/// Whether what follows `of` is meant as a match on tags.
pub fn starts_match(input: Input) -> bool {
    let first = if input.kind() == T::Bar { input.advance() } else { input };
    input.text() == "{" || first.text() == "_" || plain(first.text()).starts_with("in_")
}

/// Whether this `;` is the paper's, between two arms. No term is followed by an arrow, so it is no sequence.
pub fn separates_arms(semicolon: Input) -> bool {
    let first = semicolon.advance();
    let after = |tokens| (0..tokens).fold(first, |input, _| input.advance());
    let is_arrow = |tokens| matches!(after(tokens).kind(), T::MapsTo | T::Arrow);
    semicolon.kind() == T::Semicolon
        && match tag_named(first) {
            Some(_) if after(3).kind() != T::Close(Square) => false,
            Some(_) => is_arrow(4) || after(4).kind() == T::Name && is_arrow(5),
            None => first.text() == "_" && is_arrow(1),
        }
}

pub fn arrow<'a>(help: &'a str) -> impl Fn(Input<'a>) -> Parsed<'a, ()> {
    move |input| expect(if input.kind() == T::Arrow { T::Arrow } else { T::MapsTo }, help)(input)
}

pub fn pattern(input: Input) -> Parsed<TagPattern> {
    let unnamed = Name { symbol: Symbol::new("_"), span: input.span() };
    let (rest, tag, variable) = match tag_named(input) {
        Some(tag) => {
            let (rest, level) = bracketed(Square, MATCH, precision(MATCH)).parse(input.advance())?;
            let (rest, variable) = if tag == Tag::Unk { (rest, unnamed) } else { name(MATCH)(rest)? };
            (rest, Some((tag, level)), variable)
        }
        None if input.text() == "_" => (input.advance(), None, unnamed),
        None if input.kind() == T::Name => {
            let tags = Tag::ALL.map(Tag::constructor);
            let all = format!("the tags are {}; `_` stands for those not named", tags.join(", "));
            let error = Diagnostic::new(format!("there is no tag {}", input.describe()), &input.span());
            return Err(input.fail(error.suggesting(input.text(), tags, &all)));
        }
        None => return Err(input.expected("a tag or `_`", MATCH)),
    };
    Ok((rest, TagPattern { tag, variable, span: input.span_to(rest) }))
}

/// The patterns of one match so far.
#[derive(Default)]
pub struct Covered {
    level: Option<Precision>,
    named: Vec<Tag>,
    wildcard: Option<Span>,
}

impl Covered {
    pub fn add(&mut self, pattern: &TagPattern) -> Result<(), Diagnostic> {
        const NESTED: &str = "if it belongs to an outer match, put the inner one in brackets";
        let repeated = |what: &str| {
            Diagnostic::new(format!("this match already has an arm for `{what}`"), &pattern.span)
                .help(format!("remove one of the two; {NESTED}"))
        };
        let Some((tag, level)) = pattern.tag else {
            return self.wildcard.replace(pattern.span.clone()).map_or(Ok(()), |_| Err(repeated("_")));
        };
        if !Tag::at(level).contains(&tag) {
            return Err(Diagnostic::new("`UVal[exact]` has no `unk`", &pattern.span).help("remove this arm"));
        }
        let first = *self.level.get_or_insert(level);
        if level != first {
            return Err(Diagnostic::new("the tags of a match must have one level", &pattern.span)
                .label(format!("the first tag has level {first}"))
                .help(format!("write `{}[{first}]`; {NESTED}", tag.constructor())));
        }
        if self.named.contains(&tag) {
            return Err(repeated(tag.constructor()));
        }
        self.named.push(tag);
        Ok(())
    }

    pub fn lacks_arms(&self) -> bool {
        self.level.is_none_or(|level| self.wildcard.is_none() && self.named.len() < tags_at(level).count())
    }

    /// The level of the match `whole`, if each tag has its arm.
    pub fn complete(self, whole: &Span) -> Result<Precision, Diagnostic> {
        let Some(level) = self.level else {
            return Err(Diagnostic::new("this match names no tag, so it has no level", whole)
                .help("add an arm such as `in_unk[0] => t`, for a UVal[1]"));
        };
        let missing = tags_at(level).filter(|(tag, _)| !self.named.contains(tag));
        let missing: Vec<String> = missing.map(|(tag, _)| format!("`{}`", tag.constructor())).collect();
        match (self.wildcard, missing.is_empty()) {
            (Some(wildcard), true) => {
                Err(Diagnostic::new("every tag has its arm, so `_` stands for none", &wildcard)
                    .help("remove this arm"))
            }
            (None, false) => {
                Err(Diagnostic::new(format!("this match has no arm for {}", missing.join(", ")), whole)
                    .help("add an arm for each, or `| _ => t` for all that are not named"))
            }
            _ => Ok(level),
        }
    }
}
