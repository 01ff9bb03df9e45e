//! Cuts a text into entries as it parses them, and finds the next entry after a bad one.

use std::rc::Rc;

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, separated_list1};
use nom::sequence::{preceded, separated_pair};

use super::prefixes::prefixes;
use crate::paper::calculus::{Span, Text};
use crate::syntax::commands::{command, command_named};
use crate::syntax::grammar::input::{Failure, Input, Parsed, Stream, bracketed, expect, name, next_is};
use crate::syntax::grammar::subscripts::respelled;
use crate::syntax::grammar::surface::{Body, Entry, Expr, Name, Syntax, TypeExpr};
use crate::syntax::grammar::terms::{binding, let_head, node, term};
use crate::syntax::grammar::token::TokenKind::{self as T, Keyword as Word};
use crate::syntax::grammar::token::{Bracket, Keyword as K, Token, tokenize};
use crate::syntax::grammar::types::ty;
use crate::syntax::grammar::{Diagnostic, Names, Stage};

/// The entries of a text, each parsed or refused.
pub struct Entries {
    text: Rc<Text>,
    tokens: Vec<Token>,
    at: u32,
    /// How many more tokens may be read a second time, after an entry that ran on too far.
    rereads: u32,
    /// The error of the last entry that gave back lines, and its token. Those lines may run into it again.
    reported: Option<(Diagnostic, u32)>,
}

impl Entries {
    pub fn new(text: Rc<Text>) -> Self {
        let tokens = respelled(&text.content, tokenize(&text.content));
        Entries { text, tokens, at: 0, rereads: 500_000, reported: None }
    }

    /// Whether more lines could complete the last entry of `text`.
    #[cfg(any(feature = "cli", feature = "web"))]
    pub fn is_unfinished(text: &str, names: &dyn Names) -> bool {
        let mut entries = Entries::new(Text::new(None, text.to_owned()));
        std::iter::from_fn(|| entries.next(names))
            .any(|entry| entry.is_err_and(|error| error.0.is_unfinished))
    }

    /// Where in the text the next entry starts, if there is one.
    pub fn next_start(&self) -> Option<usize> {
        let token = self.tokens[self.at as usize];
        (token.kind != T::End).then_some(token.start as usize)
    }

    /// Moves past an entry that was refused at the token `fault`.
    fn recover(&mut self, mut diagnostic: Diagnostic, fault: u32, names: &dyn Names) -> Diagnostic {
        let stream = Stream { text: &self.text, tokens: &self.tokens, names };
        let first = Input::new(&stream, self.at);
        let next_entry = |mut input: Input| {
            while input.kind() != T::End && !input.starts_entry() {
                input = input.advance();
            }
            input.at
        };
        let fault = nom::Input::take_from(&first, (fault - self.at) as usize);
        let (second, after_fault) = (next_entry(first), next_entry(fault));
        (diagnostic.0.stage, diagnostic.0.is_unfinished) = (Stage::Parsing, fault.kind() == T::End);
        // An entry that was never finished gives back the lines that it took from the next ones.
        let was_cut_short = after_fault == fault.at && self.rereads >= after_fault - second;
        if was_cut_short {
            self.rereads -= after_fault - second;
        }
        let next = if was_cut_short { second } else { after_fault };
        diagnostic.0.dropped = Some(first.span_to(nom::Input::take_from(&first, (next - self.at) as usize)));
        if next < fault.at {
            self.reported = Some((diagnostic.clone(), fault.at));
        }
        self.at = next;
        diagnostic
    }

    /// The next entry, as it reads with the `names` that the earlier ones have left.
    pub fn next(&mut self, names: &dyn Names) -> Option<Result<Entry, Diagnostic>> {
        let mut entry = self.read(names)?;
        while let Some(repeated) = self.skip_repeated_error(names) {
            if let Err(Diagnostic(error)) = &mut entry
                && let (Some(dropped), Some(more)) = (&mut error.dropped, repeated.0.dropped)
            {
                *dropped = Span::new(&self.text, dropped.range().start..more.range().end);
            }
        }
        Some(entry)
    }

    /// Moves past the next entry, if it would only be refused as the last one was.
    fn skip_repeated_error(&mut self, names: &dyn Names) -> Option<Diagnostic> {
        let (Diagnostic(reported), _) = self.reported.as_ref().filter(|(_, fault)| self.at < *fault)?;
        let stream = Stream { text: &self.text, tokens: &self.tokens, names };
        let Err(nom::Err::Failure(Failure::Refused(error, fault))) = entry(Input::new(&stream, self.at))
        else {
            return None;
        };
        let is_same = error.0.span.range() == reported.span.range() && error.0.message == reported.message;
        is_same.then(|| self.recover(error, fault, names))
    }

    fn read(&mut self, names: &dyn Names) -> Option<Result<Entry, Diagnostic>> {
        let stream = Stream { text: &self.text, tokens: &self.tokens, names };
        let input = Input::new(&stream, self.at);
        if input.kind() == T::End {
            return None;
        }
        let span =
            tracing::debug_span!(target: "uval::entries::reader", "parse", offset = input.token().start, tokens = tracing::field::Empty)
                .entered();
        Some(match entry(input) {
            Ok((rest, entry)) => {
                span.record("tokens", rest.at - self.at);
                self.at = rest.at;
                Ok(entry)
            }
            Err(nom::Err::Failure(Failure::Refused(diagnostic, fault))) => {
                Err(self.recover(diagnostic, fault, names))
            }
            Err(_) => {
                Err(self.recover(Diagnostic::new("this is not an entry", &input.span()), self.at, names))
            }
        })
    }
}

fn entry(input: Input) -> Parsed<Entry> {
    let (input, prefixes) = prefixes(input)?;
    let (rest, body) = match input.kind() {
        T::Command => command(input)?,
        Word(K::Def) => definition(input)?,
        Word(K::Let) => let_entry(input)?,
        Word(K::Type) => {
            const HELP: &str = "write `type Name = Bool -> Bool`; `:type t` shows the type of a term";
            let alias = separated_pair(name(HELP), expect(T::Equals, HELP), ty);
            alias.map(|(name, ty)| Body::Alias(name, ty)).parse(input.advance())?
        }
        Word(K::Component) => component(input)?,
        _ => term.map(Body::Term).parse(input)?,
    };
    // A command that takes the rest of its line as words stops there, whatever the next line's indent.
    let took_words = matches!(
        body,
        Body::Audit(_) | Body::Check(_) | Body::Env(_) | Body::Set(_) | Body::Help(_) | Body::Request(_)
    );
    if rest.optional() != T::End
        && !(rest.token().indent.is_some() && (took_words || rest.kind() == T::Command))
    {
        return Err(leftover(input, rest));
    }
    let (language, expected) = (prefixes.language, prefixes.expectation_of(&body)?);
    Ok((rest, Entry { language, expected, body, span: input.span_to(rest), runs_on: runs_on(input, rest) }))
}

/// A `;` at the end of a line, with a line after it that would otherwise be an entry of its own.
fn runs_on(mut input: Input, end: Input) -> Option<Span> {
    let mut open = 0_u32;
    while input.at < end.at {
        match input.kind() {
            T::Open(_) => open += 1,
            T::Close(_) => open = open.saturating_sub(1),
            T::Semicolon if open == 0 && input.at + 1 < end.at && input.advance().starts_entry() => {
                return Some(input.span());
            }
            _ => {}
        }
        input = input.advance();
    }
    None
}

fn leftover(first: Input, rest: Input) -> nom::Err<Failure> {
    let help = match (rest.hint(), command_named(first.text())) {
        (None, _) if rest.token().indent.is_some() => {
            "an indented line continues the entry above it".to_owned()
        }
        (_, Some(command)) => command.advice(),
        (Some(hint), None) => hint,
        (None, None) => "expected an argument, `;` or the end of the entry".to_owned(),
    };
    rest.refuse(format!("unexpected {}", rest.describe().trim_start_matches("the ")), help)
}

fn definition(input: Input) -> Parsed<Body> {
    const HELP: &str =
        "write `def name = t`; a function's parameters go on the right, as in `def id = \\x: Unit. x`";
    if let Some(clause) = super::clauses::clause(input.advance()) {
        return clause.map(|(rest, clause)| (rest, Body::Clause(clause)));
    }
    let (rest, (binding, body)) =
        separated_pair(binding(HELP), expect(T::Equals, HELP), term).parse(input.advance())?;
    Ok((rest, define(binding, body)))
}

fn define((name, ty): (Name, Option<TypeExpr>), body: Expr) -> Body {
    let span = body.span.clone();
    Body::Def(
        name,
        if let Some(ty) = ty { Expr { syntax: Box::new(Syntax::Ascribe(body, ty)), span } } else { body },
    )
}

fn let_entry(input: Input) -> Parsed<Body> {
    let (rest, (((x, ty), bound), body)) =
        (let_head, opt(preceded(next_is(Word(K::In)), term))).parse(input)?;
    let Some(body) = body else { return Ok((rest, define((x, ty), bound))) };
    Ok((rest, Body::Term(node(input, rest, Syntax::Let(x, ty, bound, body)).1)))
}

fn component(input: Input) -> Parsed<Body> {
    const HELP: &str =
        "write `component a (b: Unit -> Bool) = \\x: Bool. t`, or in λu `component a (b) = \\x. t`";
    let imports = |input| match (Input::kind(input), input.advance().kind()) {
        (T::Open(Bracket::Round), T::Close(Bracket::Round)) => Ok((input.advance().advance(), Vec::new())),
        (T::Open(Bracket::Round), _) => {
            bracketed(Bracket::Round, HELP, separated_list1(next_is(T::Comma), binding(HELP)))(input)
        }
        _ => Err(nom::Err::Error(Failure::Absent)),
    };
    let (rest, (name, imports, (), body)) =
        (name(HELP), many0(imports), expect(T::Equals, HELP), term).parse(input.advance())?;
    Ok((rest, Body::Component(name, imports.into_iter().flatten().collect(), body)))
}
