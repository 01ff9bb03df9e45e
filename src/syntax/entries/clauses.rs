//! Reads `def confine[A * B] = t` and `def extract[Unit, n+1] = t`.

use nom::Parser;
use nom::sequence::preceded;

use crate::paper::calculus::{Lang, Precision};
use crate::paper::clauses::Head;
use crate::syntax::grammar::input::{Input, Parsed, bracketed, expect, separator};
use crate::syntax::grammar::surface::ClauseExpr;
use crate::syntax::grammar::terms::term;
use crate::syntax::grammar::token::Bracket::Square;
use crate::syntax::grammar::token::TokenKind as T;
use crate::syntax::grammar::types::ty;

const WRAPPER: &str = "write `:target def confine[A * B] = \\y. t`";
const CROSSING: &str = "write `def extract[Unit, n+1] = \\x: UVal[n+1]. t`, or with `0` for the level";

/// `None` unless this name is followed by a `[`.
pub fn clause(input: Input) -> Option<Parsed<ClauseExpr>> {
    (input.kind() == T::Name && input.advance().kind() == T::Open(Square)).then(|| {
        let Some(head) = Head::ALL.into_iter().find(|head| head.name() == input.text()) else {
            let help =
                "only `protect`, `confine`, `inject` and `extract` have clauses; `:help clauses` shows how";
            return Err(input.refuse(format!("{} has no clauses to change", input.describe()), help));
        };
        let help = if head.language() == Lang::Source { CROSSING } else { WRAPPER };
        let (rest, (pattern, level)) = match head.language() {
            Lang::Source => {
                bracketed(Square, help, (ty, preceded(separator(help), level_pattern).map(Some)))(
                    input.advance(),
                )
            }
            Lang::Target => bracketed(Square, help, ty.map(|pattern| (pattern, None)))(input.advance()),
        }?;
        let (end, body) = preceded(expect(T::Equals, help), term).parse(rest)?;
        Ok((end, ClauseExpr { head, pattern, level, body, span: input.span_to(rest) }))
    })
}

fn level_pattern(input: Input) -> Parsed<Precision> {
    let (plus, one) = (input.advance(), input.advance().advance());
    match (input.kind(), plus.kind(), one.text()) {
        _ if input.text() == "0" => Ok((plus, Precision::ZERO)),
        (T::Name, T::Plus, "1") => Ok((one.advance().with_level_name(input), Precision::N.above())),
        _ => Err(input.refuse("a clause is for level `0`, or for `n+1`", CROSSING)),
    }
}
