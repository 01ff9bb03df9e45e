//! The arguments of `:relate`: `Γ |- t, u : T at k`, and the same of contexts.

use nom::Parser;
use nom::sequence::{separated_pair, terminated};

use super::arguments::{clause, listed};
use crate::syntax::grammar::input::{Input, Parsed, enclosed, expect, name};
use crate::syntax::grammar::surface::{Name, Relate, TypeExpr};
use crate::syntax::grammar::terms::term;
use crate::syntax::grammar::token::TokenKind as T;
use crate::syntax::grammar::types::ty;

const OPEN: &str = "write `:relate x: Bool, y: Bool |- t, u : T at k`";

pub fn relate<'a>(input: Input<'a>, usage: &'static str) -> Parsed<'a, Relate> {
    let (rest, scope) = pseudo_context(input)?;
    let (mut rest, (source, target)) =
        (listed(usage), terminated(enclosed(term), expect(T::Colon, usage))).parse(rest)?;
    let mut hole_scope = Vec::new();
    while starts_variable(rest) {
        const HOLE: &str = "the hole's variables come before its type: `:relate C, D : x: Bool, A -> B at k`";
        let (after, variable) =
            terminated(|input| variable(input, HOLE), expect(T::Comma, HOLE)).parse(rest)?;
        hole_scope.push(variable);
        rest = after;
    }
    match (ty, clause("at", usage)).parse(rest)? {
        (rest, (ty, Some(world))) => Ok((rest, Relate { scope, source, target, hole_scope, ty, world })),
        (rest, _) if after_turnstile(rest).is_some() => {
            Err(rest.refuse("each variable before `|-` needs its own type", OPEN))
        }
        (rest, _) => Err(rest.expected("`at` and a world", usage)),
    }
}

/// The variables before a `|-`, if there is one.
fn pseudo_context(mut input: Input) -> Parsed<Option<Vec<(Name, TypeExpr)>>> {
    let after_empty = if input.text() == "∅" { input.advance() } else { input };
    if let Some(rest) = after_turnstile(after_empty) {
        return Ok((rest, Some(Vec::new())));
    }
    if !starts_variable(input) {
        return Ok((input, None));
    }
    let mut scope = Vec::new();
    loop {
        if !starts_variable(input) {
            return Err(input.expected("`|-`, or another variable with its type", OPEN));
        }
        let (rest, variable) = variable(input, OPEN)?;
        scope.push(variable);
        match after_turnstile(rest) {
            Some(rest) => return Ok((rest, Some(scope))),
            None if rest.kind() == T::Comma => input = rest.advance(),
            None => return Err(rest.expected("`,` or `|-`", OPEN)),
        }
    }
}

fn starts_variable(input: Input) -> bool {
    input.kind() == T::Name && input.advance().kind() == T::Colon
}

fn variable<'a>(input: Input<'a>, help: &'static str) -> Parsed<'a, (Name, TypeExpr)> {
    enclosed(separated_pair(name(help), expect(T::Colon, help), ty))(input)
}

/// `|-` stays two tokens, since no other entry has a use for it.
fn after_turnstile(input: Input) -> Option<Input> {
    let next = input.advance();
    match input.kind() {
        T::Bar if matches!(next.text(), "-" | "−" | "–") && next.is_adjacent() => Some(next.advance()),
        _ => (input.text() == "⊢").then_some(next),
    }
}
