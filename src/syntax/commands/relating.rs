//! The arguments of `:relate` and `:worlds`: `Γ |- t, u : T at k`, and the same of contexts.

use nom::Parser;
use nom::sequence::{separated_pair, terminated};

use super::arguments::{clause, listed};
use crate::syntax::grammar::input::{Input, Parsed, enclosed, expect, name};
use crate::syntax::grammar::surface::{Body, Name, Relate, RelateAdvice, TypeExpr};
use crate::syntax::grammar::terms::term;
use crate::syntax::grammar::token::TokenKind as T;
use crate::syntax::grammar::types::ty;

const RELATE: RelateAdvice = RelateAdvice {
    open: "write `:relate x: Bool, y: Bool |- t, u : T at k`",
    contexts: "write `:relate C, D : A -> B at k`, where the holes have type A and the wholes type B",
    hole_scope: "the hole's variables come before its type: `:relate C, D : x: Bool, A -> B at k`",
};
const WORLDS: RelateAdvice = RelateAdvice {
    open: "write `:worlds x: Bool, y: Bool |- t, u : T`",
    contexts: "write `:worlds C, D : A -> B`, where the holes have type A and the wholes type B",
    hole_scope: "the hole's variables come before its type: `:worlds C, D : x: Bool, A -> B`",
};

pub fn relate<'a>(input: Input<'a>, usage: &'static str) -> Parsed<'a, Body> {
    let (rest, relate) = question(input, usage, &RELATE)?;
    let (rest, Some(world)) = clause("at", usage)(rest)? else {
        return Err(rest.expected(
            "`at` and a world",
            "write `:relate t, u : T at k`, or `:worlds t, u : T` for every world",
        ));
    };
    let (rest, depth) = clause("depth", usage)(rest)?;
    Ok((rest, Body::Relate { relate: Box::new(relate), world, depth: depth.unwrap_or(0) }))
}

pub fn worlds<'a>(input: Input<'a>, usage: &'static str) -> Parsed<'a, Body> {
    let (rest, relate) = question(input, usage, &WORLDS)?;
    let (rest, last) = clause("at", usage)(rest)?;
    if rest.optional() == T::Name && rest.text() == "depth" {
        return Err(
            rest.refuse("`:worlds` shows no clauses to open", "write `:relate t, u : T at k depth N`")
        );
    }
    Ok((rest, Body::Worlds { relate: Box::new(relate), last }))
}

fn question<'a>(input: Input<'a>, usage: &'static str, advice: &'static RelateAdvice) -> Parsed<'a, Relate> {
    let (rest, scope) = pseudo_context(input, advice.open)?;
    let (mut rest, (source, target)) =
        (listed(usage), terminated(enclosed(term), expect(T::Colon, usage))).parse(rest)?;
    let mut hole_scope = Vec::new();
    while starts_variable(rest) {
        let (after, variable) =
            terminated(|input| variable(input, advice.hole_scope), expect(T::Comma, advice.hole_scope))
                .parse(rest)?;
        hole_scope.push(variable);
        rest = after;
    }
    let (rest, ty) = ty(rest)?;
    if rest.optional() != T::End && after_turnstile(rest).is_some() {
        return Err(rest.refuse("each variable before `|-` needs its own type", advice.open));
    }
    Ok((rest, Relate { scope, source, target, hole_scope, ty, advice }))
}

/// The variables before a `|-`, if there is one.
fn pseudo_context<'a>(mut input: Input<'a>, help: &'static str) -> Parsed<'a, Option<Vec<(Name, TypeExpr)>>> {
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
            return Err(input.expected("`|-`, or another variable with its type", help));
        }
        let (rest, variable) = variable(input, help)?;
        scope.push(variable);
        match after_turnstile(rest) {
            Some(rest) => return Ok((rest, Some(scope))),
            None if rest.kind() == T::Comma => input = rest.advance(),
            None => return Err(rest.expected("`,` or `|-`", help)),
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
