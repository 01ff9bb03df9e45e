//! Small λu programs that put each form of value through each clause of the back-translation.

use super::endings::any_values;
use crate::paper::calculus::build::{
    abstraction, app, binder, boolean, case, if_, inj, let_in, pair, proj, seq, unit, var, wrong,
};
use crate::paper::calculus::{Side, Symbol, Target, Term};

type Program = Term<Target>;

fn function(body: Program) -> Program {
    abstraction(binder("x"), None, body)
}

fn bound(term: Program, body: Program) -> Program {
    let_in(Symbol::new("x"), None, term, body)
}

fn either(term: Program, side: Side, wanted: Program, other: Program) -> Program {
    case(
        term,
        None,
        side.pick([wanted.clone(), other.clone()], [other, wanted]).map(|arm| (binder("x"), arm)),
    )
}

/// The closed terms whose results are looked at: values, and then each way of coming to a plain one. Each has the
/// number of layers that are worth looking into.
pub fn producers() -> Vec<(Program, u32)> {
    let (yes, no) = (|| boolean(true), || boolean(false));
    let mut values = Vec::from(any_values());
    values.extend([
        pair(yes(), no()),
        pair(no(), yes()),
        inj(Side::Left, None, yes()),
        inj(Side::Right, None, no()),
    ]);
    values.extend([wrong(), yes(), unit(), if_(var(0), no(), yes())].map(function));
    // A literal takes no steps, so this one is deeper than a level just above the steps.
    values.push((0..8).fold(yes(), |inner, _| pair(inner, inj(Side::Left, None, yes()))));
    values.push(wrong());
    // Bound to a variable or put in a pair, a value goes down a level and comes up again.
    let moved =
        values.iter().flat_map(|it| [bound(it.clone(), var(0)), proj(Side::Left, pair(it.clone(), unit()))]);
    let passed = [yes(), no(), unit(), wrong()].into_iter().flat_map(passages);
    values.iter().cloned().chain(moved).map(|it| (it, 1)).chain(passed.map(|it| (it, 0))).collect()
}

/// Terms that evaluate `term` in each position of each form, or leave it alone there.
fn passages(term: Program) -> Vec<Program> {
    let (t, yes) = (|| term.clone(), || boolean(true));
    let mut all = vec![
        app(function(t()), unit()),
        app(function(yes()), t()),
        app(app(function(function(var(1))), t()), unit()),
        app(function(app(var(0), t())), function(var(0))),
        seq(unit(), t()),
        if_(yes(), t(), wrong()),
        if_(boolean(false), wrong(), t()),
    ];
    for side in Side::BOTH {
        all.extend([proj(side, pair(t(), yes())), proj(side, pair(yes(), t()))]);
        all.extend([var(0), yes()].map(|result| either(inj(side, None, t()), side, result, wrong())));
        all.push(bound(t(), either(inj(side, None, unit()), side, var(1), wrong())));
    }
    all
}

/// Terms that come to the closed `result` only if `subject` is as they expect. Each looks `depth` layers into it.
pub fn observers(subject: &Program, result: &Program, depth: u32) -> Vec<Program> {
    let (t, done) = (|| subject.clone(), || result.clone());
    let mut all =
        vec![bound(t(), done()), seq(t(), done()), if_(t(), done(), wrong()), if_(t(), wrong(), done())];
    let Some(depth) = depth.checked_sub(1) else { return all };
    for side in Side::BOTH {
        all.extend(observers(&proj(side, t()), result, depth));
        all.extend(observers(&var(0), result, depth).into_iter().map(|arm| either(t(), side, arm, wrong())));
    }
    for argument in [boolean(true), boolean(false), unit()] {
        all.extend(observers(&app(t(), argument), result, depth));
    }
    all
}
