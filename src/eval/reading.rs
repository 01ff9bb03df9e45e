//! The number or the list that a value stands for.

use super::conditions::Conditions;
use super::normal::normalise;
use super::run;
use crate::paper::calculus::build::{app, inj, lam, unit};
use crate::paper::calculus::{Index, Kind, Piece, Shape, Side, Source, Symbol, Target, Term, Type, deep};

pub enum Reading {
    Church(usize),
    /// Not the numeral itself, but equal to it if `\x. f x` is f.
    ChurchUpToEta(usize),
    /// So many `inr`s around an `inl unit`.
    Data(usize),
    /// A list, with its first few booleans.
    Bools {
        start: Vec<bool>,
        length: usize,
    },
}

impl Reading {
    /// Small enough to spend on every result.
    const FUEL: u64 = 5000;
    /// As many booleans as fit in a remark.
    const KEPT: usize = 5;

    /// If a λu value is one of the prelude's numerals.
    pub fn of_numeral(value: &Term<Target>) -> Option<Reading> {
        if !matches!(value.head().kind(), Kind::Lam(..)) {
            return count(value).map(Reading::Data);
        }
        if !value.powers().is_empty() {
            return None;
        }
        // The call rules out nearly all other functions, and the normal form the rest.
        let conditions = Conditions::of_fuel(Reading::FUEL);
        let call = app(
            app(value.clone(), lam("n", None, |n| inj(Side::Right, None, n()))),
            inj(Side::Left, None, unit()),
        );
        let n = count(
            run(&Some(call).filter(|call| call.is_closed() && call.size() < 10_000)?, conditions)
                .ok()?
                .value()?,
        )?;
        let normal = normalise(value, conditions).ok()?;
        let Kind::Lam(_, inner) = normal.value()?.kind() else { return None };
        let Kind::Lam(_, body) = inner.kind() else { return None };
        let is =
            |term: &Term<Target>, index| matches!(term.kind(), Kind::Var(Index(found)) if *found == index);
        let rest = (0..n).try_fold(body, |term, _| {
            let Kind::App(f, rest) = term.kind() else { return None };
            is(f, 1).then_some(rest)
        });
        is(rest?, 0).then_some(Reading::Church(n))
    }

    /// If a λu normal form differs from a Church numeral by η alone.
    pub fn up_to_eta(normal: &Term<Target>) -> Option<Reading> {
        let Kind::Lam(_, inner) = normal.kind() else { return None };
        let Kind::Lam(_, body) = inner.kind() else {
            return (calls(inner, 1)? == (0, 0)).then_some(Reading::ChurchUpToEta(1));
        };
        let (n, variable) = calls(body, 2)?;
        (variable == 1).then_some(Reading::ChurchUpToEta(n))
    }

    /// If `ty` is the prelude's `Natural` or `Bools`, under any name, and all of the value is there.
    pub fn of_typed(value: &Term<Source>, ty: Type) -> Option<Reading> {
        if !ty.is_mu() {
            return None;
        }
        let chain_of = |link| Type::mu(Symbol::new("a"), Type::sum(Type::unit(), link));
        let is_list = ty == chain_of(Type::product(Type::bool(), Type::bound(0)));
        if !is_list && ty != chain_of(Type::bound(0)) {
            return None;
        }
        let (mut rest, mut start, mut length) = (value, Vec::new(), 0);
        while let Kind::Inj(Side::Right, _, link) = rest.bare().kind() {
            rest = link;
            if is_list {
                let Kind::Pair(head, tail) = link.head().kind() else { return None };
                let Kind::Bool(head) = head.head().kind() else { return None };
                start.extend((length < Reading::KEPT).then_some(*head));
                rest = tail;
            }
            length += 1;
        }
        let Kind::Inj(Side::Left, _, end) = rest.bare().kind() else { return None };
        let reading = if is_list { Reading::Bools { start, length } } else { Reading::Data(length) };
        matches!(end.head().kind(), Kind::Unit).then_some(reading)
    }
}

/// How many `inr`s stand around an `inl unit`.
fn count(value: &Term<Target>) -> Option<usize> {
    let shape = Shape::of(value, Shape::LIMIT);
    let successors = shape.pieces().strip_suffix(&[Piece::Inj(Side::Left), Piece::Unit])?;
    successors.iter().all(|piece| *piece == Piece::Inj(Side::Right)).then_some(successors.len())
}

/// If a term under `outer` lambdas is `f (… (f x))` up to η, how many calls it has, and which variable x is.
/// Variables are numbered from the outermost, which is f.
fn calls(term: &Term<Target>, outer: u32) -> Option<(usize, u32)> {
    let (mut body, mut depth) = (term, outer);
    while let Kind::Lam(_, inner) = body.kind() {
        (body, depth) = (inner, depth + 1);
    }
    let part = |term| deep(|| calls(term, depth));
    for variable in (outer..depth).rev() {
        let Kind::App(function, argument) = body.kind() else { return None };
        body = (part(argument)? == (0, variable)).then_some(function)?;
    }
    if let Kind::App(f, argument) = body.kind() {
        return (part(f)? == (0, 0)).then(|| part(argument))?.map(|(n, x)| (n + 1, x));
    }
    let Kind::Var(Index(index)) = body.kind() else { return None };
    Some((0, depth.checked_sub(index + 1)?))
}
