//! The token stream that the nom grammar reads, and the parsers of single tokens.

use std::num::NonZeroU32;
use std::rc::Rc;

use nom::branch::alt;
use nom::combinator::opt;
use nom::error::{ErrorKind, ParseError};
use nom::sequence::preceded;
use nom::{Err, IResult, Parser};

use super::subscripts::{Short, meant, short};
use super::surface::Name;
use super::token::{Bracket, Keyword, Token, TokenKind, plain, tokenize};
use super::{Diagnostic, Names, Phrase};
use crate::paper::calculus::{Precision, Span, Symbol, Text, deep};

pub struct Stream<'a> {
    pub text: &'a Rc<Text>,
    pub tokens: &'a [Token],
    pub names: &'a dyn Names,
}

/// Words that have a meaning of their own only where the user has given them none.
const SOFT_WORDS: [&str; 6] = ["fold", "unfold", "at", "under", "try", BARRED_LAMBDA];
/// Agda's λ. It is a letter, so a name may start with it too.
const BARRED_LAMBDA: &str = "ƛ";

#[derive(Clone, Copy)]
pub struct Input<'a> {
    stream: &'a Stream<'a>,
    pub at: u32,
    /// The entry's first token.
    first: u32,
    depth: u32,
    /// Whether a closing token is still owed, so that no line break can end the entry.
    is_enclosed: bool,
    /// A bit for each of the [`SOFT_WORDS`] that the entry has bound so far, one for any short subscript, and
    /// one for any longer name that starts with `ƛ`.
    bound: u8,
    /// In a clause, the positions of its n and its d.
    level_names: [Option<NonZeroU32>; 2],
}

pub enum Failure {
    /// The token is not there, and another parser may try.
    Absent,
    /// With the position of the token at fault.
    Refused(Diagnostic, u32),
}

pub type Parsed<'a, T> = IResult<Input<'a>, T, Failure>;

/// A browser's stack cannot grow, and what it holds changes as the code is optimised. So there the limit is well
/// inside the least that it holds, and a bracket, which takes twice the stack, counts twice.
const IN_BROWSER: bool = cfg!(target_family = "wasm");
/// How deep a term or a type may be written.
const NESTING_LIMIT: u32 = if IN_BROWSER { 600 } else { 100_000 };
const TOO_DEEP: &str = match IN_BROWSER {
    true => "this is nested too deeply for a browser: the limit is 600, and a bracket counts as 2",
    false => "this is nested more than 100,000 deep",
};
/// The largest level or world that can be written.
pub const LEVEL_LIMIT: u64 = 1_000_000_000;
/// Bounds the memory that one entry can take.
const TOKEN_LIMIT: u32 = 4_000_000;

impl<'a> Input<'a> {
    pub fn new(stream: &'a Stream<'a>, first: u32) -> Self {
        Input { stream, at: first, first, depth: 0, is_enclosed: false, bound: 0, level_names: [None; 2] }
    }

    pub fn token(self) -> Token {
        self.stream.tokens[self.at as usize]
    }

    pub fn kind(self) -> TokenKind {
        self.token().kind
    }

    pub fn text(self) -> &'a str {
        meant(self.token()).unwrap_or_else(|| &self.stream.text.content[self.token().range()])
    }

    pub fn span(self) -> Span {
        Span::new(self.stream.text, self.token().range())
    }

    pub fn advance(self) -> Self {
        Input { at: self.at + u32::from(self.kind() != TokenKind::End), ..self }
    }

    pub fn previous(self) -> Self {
        Input { at: self.at.saturating_sub(1).max(self.first), ..self }
    }

    /// From here on, the names at these places are a clause's n and d.
    pub fn with_level_names(self, places: [Option<Input>; 2]) -> Self {
        Input { level_names: places.map(|place| NonZeroU32::new(place?.at)), ..self }
    }

    /// The level that this token names.
    fn named_level(self) -> Option<Precision> {
        let is_this = |at: NonZeroU32| Input { at: at.get(), ..self }.text() == self.text();
        let mut levels = self.level_names.into_iter().zip([Precision::N, Precision::D]);
        levels.find(|(at, _)| at.is_some_and(is_this)).map(|(_, level)| level)
    }

    pub fn is_level_name(self) -> bool {
        self.named_level().is_some()
    }

    pub fn names(self) -> &'a dyn Names {
        self.stream.names
    }

    /// Whether this token is `word`, one of the [`SOFT_WORDS`], and the user has no such name.
    pub fn is_soft(self, word: &str) -> bool {
        self.text() == word && self.bound & soft_bit(word) == 0 && !self.names().is_term(Symbol::new(word))
    }

    /// Whether this is the `under` of an `:equiv`.
    pub fn is_under(self) -> bool {
        let mut earlier = (self.first..self.at).take(8).map(|at| Input { at, ..self });
        self.is_soft("under") && earlier.any(|it| it.kind() == TokenKind::Command && it.text() == ":equiv")
    }

    /// Whether this token is `ƛ`, alone or joined to a variable, and the user has no such name.
    pub fn is_barred_lambda(self) -> bool {
        self.text().strip_prefix(BARRED_LAMBDA).is_some_and(|variable| {
            let word = plain(self.text());
            (variable.is_empty() || tokenize(variable)[0].kind == TokenKind::Name)
                && self.bound & soft_bit(&word) == 0
                && !self.names().is_term(Symbol::new(&word))
        })
    }

    /// Reads the `x` of `ƛx`.
    pub fn joined_variable(self) -> Option<(Self, Name)> {
        let variable = self.text().strip_prefix(BARRED_LAMBDA).filter(|variable| !variable.is_empty())?;
        let end = self.token().range().end;
        Some(self.binding(variable, Span::new(self.stream.text, end - variable.len()..end)))
    }

    /// Moves past this token, which binds `word`.
    fn binding(self, word: &str, span: Span) -> (Self, Name) {
        let word = plain(word);
        let rest = Input { bound: self.bound | soft_bit(&word), ..self.advance() };
        (rest, Name { symbol: Symbol::new(&word), span })
    }

    /// This token as one of the paper's names with its subscript, unless it is a name of the user's.
    pub fn short(self) -> Option<Short<'a>> {
        let is_type = |name| matches!(name, "Unit" | "Bool") || self.names().is_type(Symbol::new(name));
        short(self.text()).filter(|short| {
            let is_free =
                self.bound & soft_bit(self.text()) == 0 && !self.names().is_term(Symbol::new(self.text()));
            is_free && !matches!(short, Short::Type(_, name) if !is_type(name))
        })
    }

    /// From this token to the last one before `rest`.
    pub fn span_to(self, rest: Input) -> Span {
        let (start, end) = (self.token().start, rest.previous().token().end);
        Span::new(self.stream.text, start as usize..end.max(start) as usize)
    }

    /// Whether nothing stands between this token and the one before.
    pub fn is_adjacent(self) -> bool {
        self.previous().token().end == self.token().start
    }

    /// Whether this token would start a new entry, if the one before it were complete.
    pub fn starts_entry(self) -> bool {
        use Keyword::{Else, In, Then};
        let continues = matches!(self.kind(), TokenKind::Keyword(In | Then | Else) | TokenKind::Bar);
        let margin = self.stream.tokens[self.first as usize].indent.unwrap_or(0);
        self.at > self.first && !continues && self.token().indent.is_some_and(|indent| indent <= margin)
    }

    /// The next token, for a part that the entry could do without.
    pub fn optional(self) -> TokenKind {
        if !self.is_enclosed && self.starts_entry() { TokenKind::End } else { self.kind() }
    }

    /// The same place, `levels` deeper in the tree being built.
    pub fn deeper(self, levels: usize) -> Result<Self, Err<Failure>> {
        let depth = self.depth.saturating_add(levels as u32);
        if depth > NESTING_LIMIT {
            return Err(self.refuse(TOO_DEEP, "name some of its parts with `def`"));
        }
        if self.at - self.first > TOKEN_LIMIT {
            return Err(
                self.refuse("this entry has more than 4,000,000 tokens", "name some of its parts with `def`")
            );
        }
        Ok(Input { depth, ..self })
    }

    pub fn refuse(self, message: impl Into<Phrase>, help: impl Into<Phrase>) -> Err<Failure> {
        self.fail(Diagnostic::new(message, &self.span()).help(help))
    }

    pub fn fail(self, diagnostic: Diagnostic) -> Err<Failure> {
        Err::Failure(Failure::Refused(diagnostic, self.at))
    }

    /// The error for finding this token where `wanted` should be.
    pub fn expected(self, wanted: &str, help: &str) -> Err<Failure> {
        let diagnostic = if self.kind() == TokenKind::End || self.starts_entry() {
            let last = self.previous();
            let message =
                format!("the entry is unfinished: expected {wanted} after `{}`", Symbol::new(last.text()));
            Diagnostic::new(message, &last.span()).help(help)
        } else {
            let found =
                Diagnostic::new(format!("expected {wanted}, found {}", self.describe()), &self.span());
            found.help(self.hint().unwrap_or_else(|| help.to_owned()))
        };
        self.fail(diagnostic)
    }

    pub fn describe(self) -> String {
        match self.text().chars().next() {
            Some(c) if self.kind() == TokenKind::Unknown && !c.is_ascii_graphic() => {
                format!("the character U+{:04X}", c as u32)
            }
            _ => format!("`{}`", Symbol::new(self.text())),
        }
    }

    /// Advice that follows from this token alone, whatever was expected in its place.
    pub fn hint(self) -> Option<String> {
        let hint = match self.kind() {
            TokenKind::Unknown if self.text() == "\u{FFFD}" => {
                "the bytes here are not UTF-8, and may be in a legacy code page: save the file as UTF-8"
            }
            TokenKind::Unknown if matches!(self.text(), "…") => {
                "`…` marks a part left out of a term that was too large to show"
            }
            TokenKind::Unknown => "this character means nothing here; `:help terms` lists the syntax",
            TokenKind::Number if self.stream.tokens[self.first as usize].kind != TokenKind::Command => {
                "there are no numbers in either language; λu's prelude has `zero` and `succ`"
            }
            _ => return None,
        };
        Some(hint.to_owned())
    }
}

/// Succeeds if the entry goes on with `kind`.
pub fn next_is<'a>(kind: TokenKind) -> impl Fn(Input<'a>) -> Parsed<'a, ()> {
    move |input| {
        if input.optional() == kind { Ok((input.advance(), ())) } else { Err(Err::Error(Failure::Absent)) }
    }
}

/// The entry must go on with `kind`; `help` shows the form that it is part of.
pub fn expect<'a>(kind: TokenKind, help: &'a str) -> impl Fn(Input<'a>) -> Parsed<'a, ()> {
    move |input| match input.kind() == kind {
        true => Ok((input.advance(), ())),
        false => Err(input.expected(&format!("`{}`", kind.spelling()), help)),
    }
}

pub fn name<'a>(help: &'a str) -> impl Fn(Input<'a>) -> Parsed<'a, Name> {
    move |input| match input.kind() {
        TokenKind::Name => Ok(input.binding(input.text(), input.span())),
        TokenKind::Keyword(_) if !input.starts_entry() => Err(input
            .refuse(format!("`{}` is a keyword, and cannot be a name", input.text()), "choose another name")),
        _ => Err(input.expected("a name", help)),
    }
}

fn soft_bit(word: &str) -> u8 {
    SOFT_WORDS
        .iter()
        .position(|soft| *soft == word)
        .or(short(word).map(|_| SOFT_WORDS.len()))
        .or(word.starts_with(BARRED_LAMBDA).then_some(SOFT_WORDS.len() + 1))
        .map_or(0, |position| 1 << position)
}

/// A level, or `exact`.
pub fn precision<'a>(help: &'a str) -> impl Fn(Input<'a>) -> Parsed<'a, Precision> {
    move |input| match input.text() {
        "exact" if !input.is_level_name() => Ok((input.advance(), Precision::Exact)),
        _ => level(help)(input),
    }
}

pub fn level<'a>(help: &'a str) -> impl Fn(Input<'a>) -> Parsed<'a, Precision> {
    move |input| match input.text() {
        _ if let Some(first) = input.named_level() => {
            let (mut sum, mut rest) = (first, input.advance());
            if let Some(other) =
                rest.advance().named_level().filter(|it| rest.kind() == TokenKind::Plus && *it != first)
            {
                (sum, rest) = (sum + other, rest.advance().advance());
            }
            let (rest, more) = opt(preceded(next_is(TokenKind::Plus), number(help))).parse(rest)?;
            Ok((rest, sum + more.unwrap_or(0).into()))
        }
        "exact" => Err(input.refuse("`UVal[exact]` has no `unk`, and no other level to move to", help)),
        _ => number(help).map(Precision::Level).parse(input),
    }
}

/// A whole number, up to the limit on levels.
pub fn number<'a>(help: &'a str) -> impl Fn(Input<'a>) -> Parsed<'a, u64> {
    move |input| match (input.kind(), input.text().replace('_', "").parse()) {
        (TokenKind::Number, Ok(n @ 0..=LEVEL_LIMIT)) => Ok((input.advance(), n)),
        (TokenKind::Number, _) => Err(input.refuse("this number is too large", "the limit is 1000000000")),
        (TokenKind::Unknown, _) if input.text() == "-" => {
            Err(input.refuse("a number cannot be negative", help))
        }
        _ => Err(input.expected("a number", help)),
    }
}

/// Between parameters; the paper writes a semicolon.
pub fn separator<'a>(help: &'a str) -> impl Parser<Input<'a>, Output = (), Error = Failure> {
    alt((next_is(TokenKind::Semicolon), expect(TokenKind::Comma, help)))
}

/// Runs `parser` one level down, and on a new stack segment if need be.
pub fn nested<'a, T>(input: Input<'a>, parser: impl FnOnce(Input<'a>) -> Parsed<'a, T>) -> Parsed<'a, T> {
    let inner = input.deeper(1)?;
    let (rest, parsed) = deep(|| parser(inner))?;
    Ok((Input { depth: input.depth, ..rest }, parsed))
}

/// Runs `parser` where a closing token is still owed.
pub fn enclosed<'a, T>(
    mut parser: impl Parser<Input<'a>, Output = T, Error = Failure>,
) -> impl FnMut(Input<'a>) -> Parsed<'a, T> {
    move |input| {
        let (rest, parsed) = parser.parse(Input { is_enclosed: true, ..input })?;
        Ok((Input { is_enclosed: input.is_enclosed, ..rest }, parsed))
    }
}

/// `parser` between brackets. If they do not close, the error points at the one that opened.
pub fn bracketed<'a, T>(
    bracket: Bracket,
    help: &'a str,
    parser: impl Parser<Input<'a>, Output = T, Error = Failure>,
) -> impl FnMut(Input<'a>) -> Parsed<'a, T> {
    let mut content = enclosed(parser);
    move |open| {
        let (input, ()) = expect(TokenKind::Open(bracket), help)(open)?;
        let (rest, parsed) = content(input.deeper(usize::from(IN_BROWSER))?)?;
        let rest = Input { depth: input.depth, ..rest };
        let close = TokenKind::Close(bracket);
        if rest.kind() != close && (rest.kind() == TokenKind::End || rest.starts_entry()) {
            let unclosed = Diagnostic::new(format!("this `{}` is never closed", open.text()), &open.span());
            return Err(rest.fail(unclosed.help(format!("add the `{}` that closes it", close.spelling()))));
        }
        expect(close, help).map(|()| ()).parse(rest).map(|(rest, ())| (rest, parsed))
    }
}

impl<'a> ParseError<Input<'a>> for Failure {
    fn from_error_kind(_: Input<'a>, _: ErrorKind) -> Self {
        Failure::Absent
    }

    fn append(_: Input<'a>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// What nom's repeating combinators ask of their input.
impl<'a> nom::Input for Input<'a> {
    type Item = Token;
    type Iter = std::iter::Copied<std::slice::Iter<'a, Token>>;
    type IterIndices = std::iter::Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.stream.tokens.len() - self.at as usize
    }

    /// An input is only a position, so a prefix starts where the whole does.
    fn take(&self, _: usize) -> Self {
        *self
    }

    fn take_from(&self, count: usize) -> Self {
        Input { at: self.at + count as u32, ..*self }
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        (self.take_from(count), *self)
    }

    fn position<P: Fn(Token) -> bool>(&self, predicate: P) -> Option<usize> {
        self.iter_elements().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.stream.tokens[self.at as usize..].iter().copied()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.iter_elements().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, nom::Needed> {
        if count <= self.input_len() { Ok(count) } else { Err(nom::Needed::Unknown) }
    }
}
