//! The grammar of terms. One token decides each choice, so nothing is parsed twice.

use nom::Parser;
use nom::combinator::opt;
use nom::multi::{many0, separated_list1};
use nom::sequence::{preceded, separated_pair, terminated};

use super::Diagnostic;
use super::constructions::{CONSTRUCTIONS, named, needs_brackets};
use super::input::{Input, Parsed, bracketed, enclosed, expect, name, nested, next_is, precision};
use super::patterns::{Covered, MATCH, arrow, pattern, separates_arms, starts_match};
use super::surface::{Expr, Match, MatchArm, Name, Syntax, TypeExpr};
use super::token::Bracket::{Angle, Round, Semantic, Square};
use super::token::Keyword as K;
use super::token::TokenKind::{self as T, Keyword as Word};
use super::types::ty;
use crate::paper::calculus::{Side, Span, Symbol, Tag, interned};

/// Words that end a command's term when a number follows them, as in `at 3`.
const PREPOSITIONS: [&str; 3] = ["at", "from", "depth"];

const LAMBDA: &str = "a function is written `\\x: Bool. x` in λτ, and `\\x. x` in λu";
const LET: &str = "write `let x = a in b`";
const IF: &str = "write `if c then a else b`";
const CASE: &str = "write `case t of inl x => a | inr y => b`";

pub fn node<'a>(start: Input, rest: Input<'a>, syntax: Syntax) -> (Input<'a>, Expr) {
    (rest, Expr { syntax: Box::new(syntax), span: start.span_to(rest) })
}

/// Each level of nesting holds a frame of this, so the parsers that it chooses from are not inlined.
pub fn term(input: Input) -> Parsed<Expr> {
    nested(input, |input| match input.kind() {
        T::Lambda => lambda(input),
        T::Name if input.is_barred_lambda() => lambda(input),
        T::Name if is_try(input) => attempt(input),
        Word(K::Let) => let_in(input),
        Word(K::If) => conditional(input),
        Word(K::Case) => case(input),
        _ => {
            let (rest, first) = application(input)?;
            if separates_arms(rest) {
                return Ok((rest, first));
            }
            Ok(match opt(preceded(next_is(T::Semicolon), term)).parse(rest)? {
                (rest, Some(then)) => node(input, rest, Syntax::Seq(first, then)),
                (rest, None) => (rest, first),
            })
        }
    })
}

#[inline(never)]
fn lambda(input: Input) -> Parsed<Expr> {
    let first = input.advance();
    if input.kind() == T::Lambda
        && first.text() == "lambda"
        && first.is_adjacent()
        && first.advance().kind() == T::Name
    {
        return Err(first.refuse("`\\lambda` is LaTeX; here the backslash alone is λ", LAMBDA));
    }
    let more = |input| match Input::kind(input) {
        T::Comma => binding(LAMBDA)(input.advance()),
        T::Name => binding(LAMBDA)(input),
        _ => Err(nom::Err::Error(super::input::Failure::Absent)),
    };
    let head = |input| match Input::joined_variable(input) {
        Some((rest, x)) => annotation.map(|ty| (x.clone(), ty)).parse(rest),
        None => binding(LAMBDA)(input.advance()),
    };
    let (rest, (binder, mut binders)) =
        terminated(enclosed((head, many0(more))), expect(T::Dot, LAMBDA)).parse(input)?;
    binders.insert(0, binder);
    rest.deeper(binders.len())?;
    let (rest, body) = term(rest)?;
    Ok((rest, binders.into_iter().rfold(body, |body, (x, ty)| node(input, rest, Syntax::Lam(x, ty, body)).1)))
}

/// `x` or `x: A`.
pub fn binding<'a>(help: &'a str) -> impl Fn(Input<'a>) -> Parsed<'a, (Name, Option<TypeExpr>)> {
    move |input| enclosed((name(help), annotation))(input)
}

fn annotation(input: Input) -> Parsed<Option<TypeExpr>> {
    opt(preceded(next_is(T::Colon), ty)).parse(input)
}

/// `let x = a`, which alone is a definition.
pub fn let_head(input: Input) -> Parsed<((Name, Option<TypeExpr>), Expr)> {
    separated_pair(binding(LET), expect(T::Equals, LET), term).parse(input.advance())
}

#[inline(never)]
fn let_in(input: Input) -> Parsed<Expr> {
    let (rest, (((x, ty), bound), body)) =
        separated_pair(enclosed(let_head), expect(Word(K::In), LET), term).parse(input)?;
    Ok(node(input, rest, Syntax::Let(x, ty, bound, body)))
}

#[inline(never)]
fn conditional(input: Input) -> Parsed<Expr> {
    let before = |keyword| terminated(enclosed(term), expect(Word(keyword), IF));
    let (rest, (condition, then, otherwise)) =
        (before(K::Then), before(K::Else), term).parse(input.advance())?;
    Ok(node(input, rest, Syntax::If(condition, then, otherwise)))
}

/// Alone, `try` may be a variable that a context binds around its hole.
fn is_try(input: Input) -> bool {
    input.is_soft("try") && !matches!(input.advance().kind(), T::Close(_) | T::Comma | T::Semicolon | T::Dot)
}

#[inline(never)]
fn attempt(input: Input) -> Parsed<Expr> {
    let (rest, (guarded, handler)) =
        separated_pair(enclosed(term), expect(Word(K::Else), "write `try t else u`"), term)
            .parse(input.advance())?;
    Ok(node(input, rest, Syntax::Try(guarded, handler)))
}

#[inline(never)]
fn case(input: Input) -> Parsed<Expr> {
    fn arm(input: Input, side: Side) -> Parsed<(Name, Expr)> {
        preceded(expect(Word(side.pick(K::Inl, K::Inr)), CASE), separated_pair(name(CASE), arrow(CASE), term))
            .parse(input)
    }
    let (rest, sum) = terminated(enclosed(term), expect(Word(K::Of), CASE)).parse(input.advance())?;
    if starts_match(rest) {
        return tag_match(input, sum, rest);
    }
    let (rest, _) = opt(next_is(T::Bar)).parse(rest)?;
    let first = if rest.kind() == Word(K::Inr) { Side::Right } else { Side::Left };
    let second = |input| arm(input, first.pick(Side::Right, Side::Left));
    let (rest, (a, b)) =
        separated_pair(enclosed(|input| arm(input, first)), expect(T::Bar, CASE), second).parse(rest)?;
    Ok(node(input, rest, Syntax::Case(sum, Box::new(if first == Side::Left { [a, b] } else { [b, a] }))))
}

/// From after the `of` of the `case` at `start`, with or without the paper's braces.
fn tag_match<'a>(start: Input<'a>, scrutinee: Expr, input: Input<'a>) -> Parsed<'a, Expr> {
    let is_braced = input.text() == "{";
    let (mut rest, (arms, coverage)) =
        if is_braced { enclosed(match_arms)(input.advance())? } else { match_arms(input)? };
    let last = if is_braced { rest } else { rest.previous() };
    if is_braced && rest.text() != "}" {
        return Err(rest.expected("`}`", "write `case t of { in_Bool[0] y => a; _ => b }`"));
    } else if is_braced {
        rest = rest.advance();
    }
    // Only a match that lacks arms and has no closing brace can be completed by the next line.
    let fault = if is_braced || !coverage.lacks_arms() { last } else { rest };
    let level = coverage.complete(&start.span_to(rest)).map_err(|error| fault.fail(error))?;
    Ok(node(start, rest, Syntax::Match(Match { scrutinee, level, arms })))
}

fn match_arms(input: Input) -> Parsed<(Vec<MatchArm>, Covered)> {
    let (mut arms, mut coverage) = (Vec::new(), Covered::default());
    let (mut next, _) = opt(next_is(T::Bar)).parse(input)?;
    loop {
        let (rest, pattern) = terminated(pattern, arrow(MATCH)).parse(next)?;
        coverage.add(&pattern).map_err(|error| next.fail(error))?;
        let (rest, body) = term(rest)?;
        arms.push(MatchArm { tag: pattern.tag.map(|(tag, _)| tag), variable: pattern.variable, body });
        next = rest.advance();
        let is_outer_arm = matches!(next.kind(), Word(K::Inl | K::Inr));
        if !(rest.optional() == T::Bar && !is_outer_arm || separates_arms(rest)) {
            return Ok((rest, (arms, coverage)));
        }
    }
}

#[inline(never)]
fn application(input: Input) -> Parsed<Expr> {
    let (mut rest, mut function) = injection(input)?;
    for arguments in 1.. {
        let is_preposition = PREPOSITIONS.contains(&rest.text())
            && matches!(rest.advance().kind(), T::Number | T::Unknown)
            || rest.advance().text() == "exact" && rest.is_soft("at");
        let (after, argument) = match rest.optional() {
            T::Name if is_preposition || rest.is_under() => break,
            T::Name if is_typed_fold(rest) => return Err(needs_brackets(rest)),
            T::Lambda => term(rest)?,
            T::Name if rest.is_barred_lambda() => term(rest)?,
            T::Name | T::Hole | T::Open(Round | Angle | Semantic) => suffixed(rest)?,
            Word(K::Unit | K::True | K::False | K::Wrong | K::Fix | K::Compile | K::Erase | K::Link) => {
                suffixed(rest)?
            }
            Word(K::Inl | K::Inr | K::If | K::Case) => return Err(needs_brackets(rest)),
            Word(K::Let) if !rest.starts_entry() => return Err(needs_brackets(rest)),
            _ => break,
        };
        after.deeper(arguments)?;
        (rest, function) = node(input, after, Syntax::App(function, argument));
    }
    Ok((rest, function))
}

/// The tag of an `in_…[n]` that takes an argument.
fn tag_with_content(input: Input) -> Option<Tag> {
    let tag = Tag::ALL[1..].iter().find(|tag| tag.constructor() == input.text());
    tag.copied().filter(|_| input.advance().kind() == T::Open(Square))
}

/// Whether a term follows a tag, if need be on the next line. If none does, the tag is a function.
fn starts_content(input: Input) -> bool {
    match input.kind() {
        T::Name if input.is_under() => false,
        T::Name => !(PREPOSITIONS.contains(&input.text()) && input.advance().kind() == T::Number),
        Word(K::Then | K::Else | K::In | K::Of | K::Def | K::Type | K::Component) => false,
        Word(K::If | K::Case | K::Let) => !input.starts_entry(),
        kind => matches!(kind, Word(_) | T::Lambda | T::Hole | T::Open(Round | Angle | Semantic)),
    }
}

/// Whether this is the word of `fold[M] t` or `unfold[M] t`, and not a context of that name being plugged.
fn is_typed_fold(input: Input) -> bool {
    input.advance().optional() == T::Open(Square)
        && (input.text() == "fold" && !input.names().is_context(Symbol::new("fold"))
            || input.is_soft("unfold"))
}

/// Whether this is a bare `fold` or `unfold` that binds as `inl` does. A user's name never stood before an `inl`.
fn is_prefix(input: Input) -> bool {
    let next = input.advance();
    matches!(input.text(), "fold" | "unfold")
        && match next.optional() {
            Word(K::Inl | K::Inr) => true,
            T::Name if tag_with_content(next).is_some() || is_typed_fold(next) => true,
            T::Name if PREPOSITIONS.contains(&next.text()) => false,
            T::Name | T::Hole | T::Lambda | T::Open(Round | Angle) | Word(K::Unit | K::True | K::False) => {
                input.is_soft(input.text())
            }
            _ => false,
        }
}

/// `inl t`, `inr t`, `in_…[n] t`, `fold[M] t` and `unfold t`, which chain without brackets.
fn injection(input: Input) -> Parsed<Expr> {
    let content = |input| match Input::kind(input) {
        T::Lambda => term(input),
        T::Name if input.is_barred_lambda() => term(input),
        Word(K::If | K::Case | K::Let) if !input.starts_entry() => Err(needs_brackets(input)),
        _ => nested(input, injection),
    };
    let (rest, syntax) = match (input.kind(), tag_with_content(input)) {
        (Word(K::Inl), _) => content.map(|t| Syntax::Inj(Side::Left, t)).parse(input.advance())?,
        (Word(K::Inr), _) => content.map(|t| Syntax::Inj(Side::Right, t)).parse(input.advance())?,
        (_, Some(tag)) => {
            let help = interned(&format!("write `{}[2] t`", tag.constructor()));
            let (rest, n) = bracketed(Square, help, precision(help))(input.advance())?;
            let (rest, t) = if starts_content(rest) { content.map(Some).parse(rest)? } else { (rest, None) };
            (rest, Syntax::Tagged(tag, n, t))
        }
        (T::Name, _) if is_typed_fold(input) && input.text() == "unfold" => {
            let opened = (bracketed(Square, "write `unfold[mu a. Unit + a] t`, or `unfold t`", ty), content);
            opened.map(|(ty, t)| Syntax::Unfold(ty, t)).parse(input.advance())?
        }
        (T::Name, _) if is_typed_fold(input) => {
            let folded = (bracketed(Square, "write `fold[mu a. Unit + a] t`", ty), content);
            folded.map(|(ty, t)| Syntax::Fold(ty, t)).parse(input.advance())?
        }
        (T::Name, _) if is_prefix(input) => {
            let (rest, word) = atom(input)?;
            let (rest, t) = content(rest)?;
            (rest, Syntax::App(word, t))
        }
        _ => return suffixed(input),
    };
    Ok(node(input, rest, syntax))
}

/// An atom with its projections and pluggings.
fn suffixed(input: Input) -> Parsed<Expr> {
    let (mut rest, mut inner) = atom(input)?;
    for suffixes in 1.. {
        let (after, syntax) = match (rest.optional(), rest.advance().text()) {
            (T::Dot, "1") => (rest.advance().advance(), Syntax::Proj(Side::Left, inner)),
            (T::Dot, "2") => (rest.advance().advance(), Syntax::Proj(Side::Right, inner)),
            (T::Dot, _) => {
                let help = rest
                    .hint()
                    .unwrap_or_else(|| "a pair has `t.1` and `t.2`; `<a, b, c>.2.2` is c".to_owned());
                return Err(rest.refuse("expected `1` or `2` after this `.`", help));
            }
            (T::Open(Square), _) if rest.is_adjacent() && rest.advance().kind() == T::Number => {
                let word = rest.previous();
                let error =
                    Diagnostic::new(format!("{} takes no level in a term", word.describe()), &word.span());
                return Err(rest.fail(match word.text() {
                    "UVal" => error.help("`UVal[n]` is a type; `:uval n` draws it"),
                    word => error.suggesting(
                        word,
                        CONSTRUCTIONS.map(|(name, _)| name),
                        "`:help paper` lists what does",
                    ),
                }));
            }
            (T::Open(Square), _) if rest.is_adjacent() => {
                let (after, filling) = bracketed(Square, "write `C[t]`", term)(rest)?;
                (after, Syntax::Plug(inner, filling))
            }
            _ => break,
        };
        after.deeper(suffixes)?;
        (rest, inner) = node(input, after, syntax);
    }
    Ok((rest, inner))
}

fn atom(input: Input) -> Parsed<Expr> {
    let next = input.advance();
    let (rest, syntax) = match input.kind() {
        Word(K::Unit) => (next, Syntax::Unit),
        Word(K::True) => (next, Syntax::Bool(true)),
        Word(K::False) => (next, Syntax::Bool(false)),
        Word(K::Wrong) => (next, Syntax::Wrong),
        T::Hole => (next, Syntax::Hole),
        T::Open(Round) if next.kind() == T::Close(Round) => (next.advance(), Syntax::Unit),
        T::Open(bracket @ (Round | Angle)) => return group(input, bracket),
        T::Name => named(input, term)?,
        _ => keyword_form(input)?,
    };
    Ok(node(input, rest, syntax))
}

fn keyword_form(input: Input) -> Parsed<Syntax> {
    const LINK: &str = "write `link(a, b)`, or `link(a, name = b)` to put b in a name's place";
    let next = input.advance();
    match input.kind() {
        Word(K::Fix) if next.optional() == T::Open(Square) => {
            bracketed(Square, "write `fix[A -> B] t`", ty).map(|ty| Syntax::Fix(Some(ty))).parse(next)
        }
        Word(K::Fix) => Ok((next, Syntax::Fix(None))),
        Word(K::Compile) => bracketed(Round, "write `compile(t)`", ascribed).map(Syntax::Compile).parse(next),
        Word(K::Erase) => bracketed(Round, "write `erase(t)`", ascribed).map(Syntax::Erase).parse(next),
        T::Open(Semantic) => bracketed(Semantic, "write `⟦t⟧`", ascribed).map(Syntax::Compile).parse(input),
        Word(K::Link) => {
            let part = |input| match Input::advance(input).kind() {
                T::Equals => separated_pair(name(LINK).map(Some), next_is(T::Equals), term).parse(input),
                _ => term.map(|part| (None, part)).parse(input),
            };
            bracketed(Round, LINK, separated_list1(next_is(T::Comma), part)).map(Syntax::Link).parse(next)
        }
        _ => Err(input.expected("a term", "`:help terms` lists the syntax")),
    }
}

/// `t` or `t : A`, inside brackets.
fn ascribed(input: Input) -> Parsed<Expr> {
    Ok(match (term, opt(preceded(next_is(T::Colon), ty))).parse(input)? {
        (rest, (inner, Some(ty))) => node(input, rest, Syntax::Ascribe(inner, ty)),
        (rest, (inner, None)) => (rest, inner),
    })
}

/// `(t)`, `(t : A)`, and tuples in either kind of bracket.
fn group(input: Input, bracket: super::token::Bracket) -> Parsed<Expr> {
    const PAIR: &str = "a pair is `<a, b>`";
    let help = if bracket == Angle { PAIR } else { "each `(` needs its `)`" };
    let (rest, items) = bracketed(bracket, help, separated_list1(next_is(T::Comma), ascribed))(input)?;
    if bracket == Angle && items.len() == 1 {
        return Err(rest.previous().expected("`,`", PAIR));
    }
    rest.deeper(items.len())?;
    let tuple = items.into_iter().rev().reduce(|second, first| {
        let span = Span::new(&first.span.text, first.span.range().start..second.span.range().end);
        Expr { syntax: Box::new(Syntax::Pair(first, second)), span }
    });
    let mut tuple = tuple.expect("the list is not empty");
    if matches!(*tuple.syntax, Syntax::Pair(..)) {
        tuple.span = input.span_to(rest);
    }
    Ok((rest, tuple))
}
