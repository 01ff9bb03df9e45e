//! Reads a changed clause, such as `def confine[A * B] = t` or `def emulate[n](f a) = t`.

use nom::Parser;
use nom::sequence::preceded;

use crate::paper::calculus::Precision;
use crate::paper::clauses::{Cases, Head};
use crate::syntax::grammar::input::{Input, Parsed, bracketed, expect, separator};
use crate::syntax::grammar::surface::{ClauseExpr, PatternExpr};
use crate::syntax::grammar::terms::term;
use crate::syntax::grammar::token::Bracket::{Round, Square};
use crate::syntax::grammar::token::TokenKind as T;
use crate::syntax::grammar::types::ty;

/// `None` unless this name is followed by a `[`.
pub fn clause(input: Input) -> Option<Parsed<ClauseExpr>> {
    (input.kind() == T::Name && input.advance().kind() == T::Open(Square)).then(|| {
        let Some(head) = Head::all().find(|head| head.name() == input.text()) else {
            let help = match input.text() {
                "erase" => "`erase` is what `:audit` trusts; change `protect` or `confine`",
                _ => "`:clauses paper` lists those that can be changed",
            };
            return Err(input.refuse(format!("{} has no clauses to change", input.describe()), help));
        };
        let (cases, help) = (head.family().cases, usage(head));
        let (rest, (pattern, level)) =
            bracketed(Square, help, |it| parameters(it, cases, help))(input.advance())?;
        let (rest, pattern) = match cases {
            Cases::Terms => bracketed(Round, help, term).map(PatternExpr::Term).parse(rest)?,
            Cases::Types | Cases::TypesAndLevels | Cases::Levels | Cases::One => (rest, pattern),
        };
        let (end, body) = preceded(expect(T::Equals, help), term).parse(rest)?;
        Ok((end, ClauseExpr { head, pattern, level, body, span: input.span_to(rest) }))
    })
}

fn usage(head: Head) -> &'static str {
    match head.family().cases {
        Cases::Types => "write `:target def confine[A * B] = \\y. t`",
        Cases::TypesAndLevels => {
            "write `def extract[Unit, n+1] = \\x: UVal[n+1]. t`, or with `0` for the level"
        }
        Cases::Levels => "write `def downgrade[n+1, d] = \\x: UVal[n+d+1]. t`, or with `0` for the level",
        Cases::One => "write `def case_Bool[n] = \\x: UVal[n+1]. t`",
        Cases::Terms => "write `def emulate[n](f a) = t`, with any form of λu",
    }
}

/// All that stands in the square brackets.
fn parameters<'a>(
    input: Input<'a>,
    cases: Cases,
    help: &'static str,
) -> Parsed<'a, (PatternExpr, Option<Precision>)> {
    match cases {
        Cases::Types => ty.map(|it| (PatternExpr::Type(it), None)).parse(input),
        Cases::TypesAndLevels => {
            let (at, (pattern, ())) = (ty, separator(help)).parse(input)?;
            let (rest, (level, n)) = inductive_level(at, help)?;
            Ok((rest.with_level_names([n, None]), (PatternExpr::Type(pattern), Some(level))))
        }
        Cases::Levels => {
            let (rest, (level, n)) = inductive_level(input, help)?;
            let (d, ()) = separator(help).parse(rest)?;
            if d.kind() != T::Name || n.is_some_and(|n| n.text() == d.text()) || d.advance().kind() == T::Plus
            {
                return Err(d.refuse("a clause is for every distance, which needs a name of its own", help));
            }
            Ok((d.advance().with_level_names([n, Some(d)]), (PatternExpr::None, Some(level))))
        }
        Cases::One | Cases::Terms if input.kind() == T::Name && input.advance().kind() != T::Plus => Ok((
            input.advance().with_level_names([Some(input), None]),
            (PatternExpr::None, Some(Precision::N)),
        )),
        Cases::One | Cases::Terms => Err(input.refuse("this clause is for every level `n` at once", help)),
    }
}

/// `0`, or `n+1` and the place of that n.
fn inductive_level<'a>(input: Input<'a>, help: &'static str) -> Parsed<'a, (Precision, Option<Input<'a>>)> {
    let (plus, one) = (input.advance(), input.advance().advance());
    match (input.kind(), plus.kind(), one.text()) {
        _ if input.text() == "0" => Ok((plus, (Precision::ZERO, None))),
        (T::Name, T::Plus, "1") => Ok((one.advance(), (Precision::N.above(), Some(input)))),
        _ => Err(input.refuse("a clause is for level `0`, or for `n+1`", help)),
    }
}
