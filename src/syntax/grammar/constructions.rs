//! The grammar of the paper's constructions, such as `inject[Bool,2]`.

use nom::Parser;
use nom::sequence::separated_pair;

use super::input::{Failure, Input, Parsed, bracketed, level, precision, separator};
use super::subscripts::{Short, tag_named};
use super::surface::{Expr, Syntax, TypeExpr, TypeSyntax};
use super::token::Bracket::{Round, Square};
use super::token::{TokenKind as T, plain};
use super::types::ty;
use crate::paper::calculus::{Guard, Precision, Symbol, Tag, interned};

/// The paper's constructions that take parameters in square brackets, each with an example.
pub const CONSTRUCTIONS: [(&str, &str); 21] = [
    ("omega", "omega[Bool]"),
    ("unk", "unk[3]"),
    ("in_unk", "in_unk[2]"),
    ("in_Unit", "in_Unit[2] unit"),
    ("in_Bool", "in_Bool[2] true"),
    ("in_prod", "in_prod[2] <unk[2], unk[2]>"),
    ("in_sum", "in_sum[2] inl unk[2]"),
    ("in_fun", "in_fun[2] \\x: UVal[2]. x"),
    ("case_Unit", "case_Unit[2]"),
    ("case_Bool", "case_Bool[2]"),
    ("case_prod", "case_prod[2]"),
    ("case_sum", "case_sum[2]"),
    ("case_fun", "case_fun[2]"),
    ("upgrade", "upgrade[2,1]"),
    ("downgrade", "downgrade[2,1]"),
    ("inject", "inject[Bool,2]"),
    ("extract", "extract[Bool,2]"),
    ("emulate", "emulate[2](true)"),
    ("backtranslate", "backtranslate[Bool,2]([])"),
    ("protect", "protect[Bool]"),
    ("confine", "confine[Bool]"),
];

/// A name, which before a `[` may be one of the paper's constructions.
pub fn named<'a>(input: Input<'a>, term: fn(Input<'a>) -> Parsed<'a, Expr>) -> Parsed<'a, Syntax> {
    let (word, next) = (plain(input.text()), input.advance());
    if let Some(short) = input.short().filter(|short| !matches!(short, Short::Level("UVal", _))) {
        return shortened(short, input, term);
    }
    let construction =
        CONSTRUCTIONS.iter().find(|(name, _)| *name == word && next.optional() == T::Open(Square));
    let Some((word, example)) = construction else { return Ok((next, Syntax::Name(Symbol::new(&word)))) };
    let help = interned(&format!("for example, `{example}`"));
    let levels = || bracketed(Square, help, separated_pair(level(help), separator(help), level(help)));
    let level = || bracketed(Square, help, level(help));
    let any_level = || bracketed(Square, help, precision(help));
    let a_type = || bracketed(Square, help, ty);
    let type_and_level = || bracketed(Square, help, separated_pair(ty, separator(help), precision(help)));
    let argument = || bracketed(Round, help, term);
    match *word {
        "omega" => a_type().map(Syntax::Omega).parse(next),
        "protect" => a_type().map(|ty| Syntax::Wrapper(Guard::Protect, ty)).parse(next),
        "confine" => a_type().map(|ty| Syntax::Wrapper(Guard::Confine, ty)).parse(next),
        "unk" => level().map(Syntax::Unk).parse(next),
        "in_unk" => level().map(|n| Syntax::Tagged(Tag::Unk, n, None)).parse(next),
        "upgrade" => levels().map(|(n, d)| Syntax::Upgrade(n, d)).parse(next),
        "downgrade" => levels().map(|(n, d)| Syntax::Downgrade(n, d)).parse(next),
        "inject" => type_and_level().map(|(ty, n)| Syntax::Inject(ty, n)).parse(next),
        "extract" => type_and_level().map(|(ty, n)| Syntax::Extract(ty, n)).parse(next),
        "emulate" => (any_level(), argument()).map(|(n, u)| Syntax::Emulate(n, u)).parse(next),
        "backtranslate" => {
            (type_and_level(), argument()).map(|((ty, n), c)| Syntax::Backtranslate(ty, n, c)).parse(next)
        }
        _ => any_level().map(|n| tool(word, n)).parse(next),
    }
}

/// An `in_…[n]` with no argument, or a `case_…[n]`.
fn tool(word: &str, n: Precision) -> Syntax {
    match tag_named(word).expect("the other constructions are tags") {
        (tag, true) => Syntax::Tagged(tag, n, None),
        (tag, false) => Syntax::CaseTag(tag, n),
    }
}

fn shortened<'a>(
    short: Short,
    input: Input<'a>,
    term: fn(Input<'a>) -> Parsed<'a, Expr>,
) -> Parsed<'a, Syntax> {
    let named = |name| TypeExpr { syntax: Box::new(TypeSyntax::Name(Symbol::new(name))), span: input.span() };
    let syntax = match short {
        Short::Level("emulate", n) => {
            return bracketed(Round, "write `emulate[2](u)`", term)
                .map(|u| Syntax::Emulate(n.into(), u))
                .parse(input.advance());
        }
        Short::Level("unk", n) => Syntax::Unk(n.into()),
        Short::Level(word, n) => tool(word, n.into()),
        Short::Type("omega", ty) => Syntax::Omega(named(ty)),
        Short::Type("fix", ty) => Syntax::Fix(Some(named(ty))),
        Short::Type("protect", ty) => Syntax::Wrapper(Guard::Protect, named(ty)),
        Short::Type(_, ty) => Syntax::Wrapper(Guard::Confine, named(ty)),
    };
    Ok((input.advance(), syntax))
}

pub fn needs_brackets(input: Input) -> nom::Err<Failure> {
    let word = Symbol::new(input.text());
    input.refuse(
        format!("an argument that starts with `{word}` needs brackets"),
        format!("put it in brackets, as in `f ({word} …)`"),
    )
}
