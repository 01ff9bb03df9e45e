//! The grammar of types.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::opt;
use nom::sequence::{preceded, separated_pair};

use super::input::{Input, Parsed, bracketed, nested, next_is, number, precision, separator};
use super::surface::{Name, TypeExpr, TypeSyntax};
use super::token::Bracket::{Round, Square};
use super::token::{TokenKind as T, plain};
use crate::paper::calculus::{Connective, Symbol};

const TYPE: &str = "a type is `Unit`, `Bool`, `UVal[n]`, `A * B`, `A + B`, `A -> B` or `mu a. T`";

pub fn ty(input: Input) -> Parsed<TypeExpr> {
    binary_type(input, 0)
}

/// The connectives from the loosest on; all group to the right.
fn binary_type(input: Input, tightness: usize) -> Parsed<TypeExpr> {
    let operators =
        [(T::Arrow, Connective::Function), (T::Plus, Connective::Sum), (T::Times, Connective::Product)];
    let Some(&(operator, connective)) = operators.get(tightness) else { return nested(input, atomic_type) };
    let (rest, left) = binary_type(input, tightness + 1)?;
    let operator = alt((next_is(operator), next_is(if operator == T::Arrow { T::MapsTo } else { operator })));
    let (rest, right) =
        opt(preceded(operator, |input| nested(input, |i| binary_type(i, tightness)))).parse(rest)?;
    Ok(match right {
        Some(right) => type_node(input, rest, TypeSyntax::Binary(connective, left, right)),
        None => (rest, left),
    })
}

fn atomic_type(input: Input) -> Parsed<TypeExpr> {
    const EMULDV: &str = "write `EmulDV[3, precise]` or `EmulDV[3, imprecise]`";
    if let Some((body, variable)) = mu_binder(input) {
        let (rest, body) = ty(body)?;
        return Ok(type_node(input, rest, TypeSyntax::Mu(variable, body)));
    }
    let (rest, syntax) = match (input.kind(), &*plain(input.text())) {
        (T::Open(Round), _) => return bracketed(Round, TYPE, ty)(input),
        (T::Name, "UVal") => bracketed(Square, "write `UVal[3]`", precision("write `UVal[3]`"))
            .map(TypeSyntax::UVal)
            .parse(input.advance())?,
        (T::Name, "EmulDV") => {
            let precision = |input: Input<'_>| match input.text() {
                "precise" | "imprecise" => Ok(input.text() == "precise"),
                _ => Err(input.expected("`precise` or `imprecise`", EMULDV)),
            };
            let parameters = separated_pair(number(EMULDV), separator(EMULDV), |input| {
                precision(input).map(|p| (input.advance(), p))
            });
            let (rest, (level, is_precise)) = bracketed(Square, EMULDV, parameters)(input.advance())?;
            (rest, TypeSyntax::EmulDV { level, is_precise })
        }
        (T::Name, word) => (input.advance(), TypeSyntax::Name(Symbol::new(word))),
        _ => return Err(input.expected("a type", TYPE)),
    };
    Ok(type_node(input, rest, syntax))
}

/// `mu a.`, `μ a.` or `μa.`. The last is one name and a dot, if the user has a type of that name.
fn mu_binder(input: Input) -> Option<(Input, Name)> {
    const MU: [char; 3] = ['μ', 'µ', '𝜇'];
    let (word, next) = (plain(input.text()), input.advance());
    let (variable, name) = match (word.strip_prefix(MU), next.kind()) {
        _ if input.kind() != T::Name => return None,
        (rest, T::Name) if rest == Some("") || word == "mu" => (next, Symbol::new(&plain(next.text()))),
        (Some(rest), T::Dot) if !rest.is_empty() && !input.names().is_type(Symbol::new(&word)) => {
            (input, Symbol::new(rest))
        }
        _ => return None,
    };
    let dot = variable.advance();
    (dot.kind() == T::Dot).then(|| (dot.advance(), Name { symbol: name, span: variable.span() }))
}

fn type_node<'a>(start: Input, rest: Input<'a>, syntax: TypeSyntax) -> (Input<'a>, TypeExpr) {
    (rest, TypeExpr { syntax: Box::new(syntax), span: start.span_to(rest) })
}
