//! Proves that one term ends wherever another does, at any order, with the context left abstract.
//!
//! A function of the context is a black box. The leader's calls to it are assumed to return, with
//! an unknown result. The follower may then make any call that the leader made, in any order and
//! as often as it likes, provided that its argument is at least as defined: a pure function is
//! monotone, so that call returns too.
//!
//! A black box that is handed a function either calls it, or would have done the same with any other.
//!
//! With exceptions or state none of that holds. Then the follower must make the leader's calls and no others, in
//! the same order, and each may go wrong or give a new result.

use std::ops::Range;

use super::choices::Choices;
use super::effort::Effort;
use super::graph::{Abandoned, Attempt};
use super::interpreter::{CellId, HeapLink, Interpreter, Opponent, Played, Stall, Value, parts};
use crate::paper::calculus::{Power, Tag, Target, Term, Type, deep};

#[derive(Default)]
struct BlackBoxes<'t> {
    /// The calls that are known to return: function, argument and result.
    known: Vec<(CellId, Value<'t>, CellId)>,
    /// The pairs of functions whose results are being compared further out.
    assumed: Vec<(Value<'t>, Value<'t>)>,
    /// The boxes whose habit is known: the result of one that ignores the function it is handed, or
    /// `None` for one that calls it.
    habits: Vec<(CellId, Option<CellId>)>,
    /// Where calls are compared in order: the leader's, each with its result unless it went wrong.
    in_order: Vec<(CellId, Value<'t>, Option<CellId>)>,
    /// Those of them that the follower has still to make.
    owed: Range<usize>,
    thoroughness: Thoroughness,
    depth: u32,
    cases: u64,
}

#[derive(Clone, Copy, Default)]
struct Thoroughness {
    deepest: u32,
    studies_habits: bool,
}

/// A deep proof can lose itself in comparing arguments, so shallow ones are tried too.
const ATTEMPTS: [Thoroughness; 4] = [
    Thoroughness { deepest: 40, studies_habits: false },
    Thoroughness { deepest: 4, studies_habits: true },
    Thoroughness { deepest: 6, studies_habits: true },
    Thoroughness { deepest: 10, studies_habits: true },
];

type Simulation<'t> = Interpreter<'t, BlackBoxes<'t>>;

const MOST_CALLS_STUDIED: usize = 4;
/// The proof is not interrupted, so this keeps it short.
const MOST_FUEL: u64 = 2_000_000;

/// The number of cases in a proof that two values are equivalent, if this finds one.
pub fn prove(values: &[Term<Target>; 2], ty: Option<Type>, effort: &mut Effort) -> Attempt<Option<u64>> {
    first_proof(values, ty, &ATTEMPTS, effort)
}

/// The same where the context has effects. Two calls of a value with state of its own may differ, so that is left alone.
pub fn prove_in_order(values: &[Term<Target>; 2], effort: &mut Effort) -> Attempt<Option<u64>> {
    let has_state = values.iter().any(|value| value.powers().has(Power::State));
    first_proof(values, None, if has_state { &[] } else { &ATTEMPTS[..1] }, effort)
}

fn first_proof(
    [a, b]: &[Term<Target>; 2],
    ty: Option<Type>,
    attempts: &[Thoroughness],
    effort: &mut Effort,
) -> Attempt<Option<u64>> {
    for (number, thoroughness) in attempts.iter().copied().enumerate() {
        let fuel = (effort.left() / (attempts.len() - number) as u64).min(MOST_FUEL);
        let mut proof = Simulation::new(
            BlackBoxes { thoroughness, ..BlackBoxes::default() },
            Choices::default(),
            ty,
            effort.conditions.dialect,
        );
        proof.restart(fuel);
        let mut both_ways = || {
            let (a, b) = (proof.eval(a, 0)?, proof.eval(b, 0)?);
            Played::Ok(proof.is_below(a, b, ty)? && proof.is_below(b, a, ty)?)
        };
        match both_ways() {
            Ok(true) => return Ok(Some(proof.opponent.cases)),
            Err(Stall::IllTyped) => return Err(Abandoned::IllTyped),
            _ => effort.spend(fuel - proof.fuel)?,
        }
    }
    Ok(None)
}

impl<'t> Opponent<'t> for BlackBoxes<'t> {
    fn call(
        proof: &mut Simulation<'t>,
        function: CellId,
        _: HeapLink,
        argument: Value<'t>,
    ) -> Played<Value<'t>> {
        if proof.dialect.powers.has_effects() {
            return proof.call_in_order(function, argument);
        }
        let [argument_type, result_type] = parts(proof.cells[function].ty);
        proof.burn(proof.opponent.known.len() as u64)?;
        let earlier: Vec<_> =
            proof.opponent.known.iter().filter(|call| call.0 == function).copied().collect();
        if let Some((.., result)) = earlier.iter().find(|(_, known, _)| proof.is_identical(*known, argument))
        {
            return Ok(Value::Opponent(*result, 0));
        }
        for (_, known, result) in earlier {
            if argument_type.is_some() {
                proof.decide_data(known)?;
                proof.decide_data(argument)?;
            }
            // An assumption must not vouch for a call: the call may be all that the assumed pair does.
            let assumed = std::mem::take(&mut proof.opponent.assumed);
            let is_covered = match proof.is_leading {
                true => proof.must_agree(known, argument, argument_type, result_type)?,
                false => proof.is_below(known, argument, argument_type)?,
            };
            proof.opponent.assumed = assumed;
            if is_covered {
                return Ok(Value::Opponent(result, 0));
            }
        }
        if !proof.is_leading {
            return proof
                .ignoring(function, argument)
                .map(|it| Value::Opponent(it, 0))
                .ok_or(Stall::NeverEnds);
        }
        proof.study_habit(function, argument)?;
        let result = proof.ignoring(function, argument).unwrap_or_else(|| proof.cell(result_type, None));
        proof.opponent.known.push((function, argument, result));
        Ok(Value::Opponent(result, 0))
    }
}

impl<'t> Simulation<'t> {
    fn call_in_order(&mut self, function: CellId, argument: Value<'t>) -> Played<Value<'t>> {
        let result = if self.is_leading {
            let goes_wrong = self.dialect.powers.has(Power::Exceptions) && self.choices.choose(2) == 1;
            let result = (!goes_wrong).then(|| self.cell(None, None));
            self.opponent.in_order.push((function, argument, result));
            result
        } else {
            // A follower that strays is stopped in a way that it cannot catch.
            let position = self.opponent.owed.next().ok_or(Stall::NeverEnds)?;
            let (called, known, result) = self.opponent.in_order[position];
            if called != function || !self.is_below(known, argument, None)? {
                return Err(Stall::NeverEnds);
            }
            result
        };
        result.map(|cell| Value::Opponent(cell, 0)).ok_or(Stall::Wrong)
    }

    fn habit(&self, function: CellId) -> Option<Option<CellId>> {
        self.opponent.habits.iter().find(|(known, _)| *known == function).map(|(_, habit)| *habit)
    }

    /// The result of a box that ignores any function that it is handed. It may hold that function.
    fn ignoring(&mut self, function: CellId, argument: Value<'t>) -> Option<CellId> {
        let result = self.habit(function)?.filter(|_| self.form(argument) == Some(Tag::Fun))?;
        Some(self.twin(result))
    }

    /// Two cases, for a box that returns when it is handed a closure: it ignores the closure, or it
    /// calls it on something, and then that call returns too.
    fn study_habit(&mut self, function: CellId, argument: Value<'t>) -> Played<()> {
        if !self.opponent.thoroughness.studies_habits || !matches!(argument, Value::Closure(..)) {
            return Ok(());
        }
        let [argument_type, result_type] = parts(self.cells[function].ty);
        if self.habit(function).is_none() {
            let habit = (self.choices.choose(2) == 0).then(|| self.cell(result_type, None));
            self.opponent.habits.push((function, habit));
        }
        let studied: Vec<_> =
            self.calls.iter().copied().filter(|(f, _)| matches!(f, Value::Opponent(..))).collect();
        let call = (Value::Opponent(function, 0), argument);
        if studied.iter().any(|(f, x)| self.is_identical(*f, call.0) && self.is_identical(*x, argument)) {
            return Err(Stall::NeverEnds);
        }
        if self.habit(function) == Some(None) && studied.len() < MOST_CALLS_STUDIED {
            self.calls.push(call);
            let something = Value::Opponent(self.cell(parts(argument_type)[0], None), 0);
            let returned = self.apply(argument, something);
            self.calls.pop();
            returned?;
        }
        Ok(())
    }

    /// Whether a function that returns on both arguments has to return the same.
    fn must_agree(
        &mut self,
        a: Value<'t>,
        b: Value<'t>,
        ty: Option<Type>,
        result: Option<Type>,
    ) -> Played<bool> {
        let is_below = self.is_below(a, b, ty)?;
        Ok(match result.is_some_and(Type::is_data) {
            true => is_below || self.is_below(b, a, ty)?,
            false => is_below && self.is_below(b, a, ty)?,
        })
    }

    /// Whether `a` is below `b` however the undecided cells turn out. It leaves them undecided.
    fn is_below(&mut self, a: Value<'t>, b: Value<'t>, ty: Option<Type>) -> Played<bool> {
        self.in_every_case(|proof| proof.compare(a, b, ty))
    }

    fn in_every_case(&mut self, case: impl Fn(&mut Self) -> Played<bool>) -> Played<bool> {
        if self.opponent.depth == self.opponent.thoroughness.deepest {
            return Ok(false);
        }
        let (choices, calls) = (std::mem::take(&mut self.choices), std::mem::take(&mut self.calls));
        let (cells, is_leading) = (self.cells.clone(), self.is_leading);
        let (known, habits, heap) = (self.opponent.known.len(), self.opponent.habits.len(), self.heap.len());
        let (in_order, owed) = (self.opponent.in_order.len(), self.opponent.owed.clone());
        self.opponent.depth += 1;
        let holds = loop {
            self.opponent.cases += 1;
            let holds = self.burn(4 + cells.len() as u64 / 4).and_then(|()| deep(|| case(self)));
            self.cells.clone_from(&cells);
            self.opponent.known.truncate(known);
            self.opponent.habits.truncate(habits);
            self.opponent.in_order.truncate(in_order);
            self.opponent.owed = owed.clone();
            self.heap.truncate(heap);
            if holds != Ok(true) || !self.choices.advance() {
                break holds;
            }
        };
        self.opponent.depth -= 1;
        (self.choices, self.calls, self.is_leading) = (choices, calls, is_leading);
        holds
    }

    fn compare(&mut self, a: Value<'t>, b: Value<'t>, ty: Option<Type>) -> Played<bool> {
        self.burn(1)?;
        if self.is_opaque(ty) || self.is_identical(a, b) {
            return Ok(true);
        }
        let (Some(form), [left, right]) = (self.form(a), parts(ty)) else { return Ok(false) };
        if form == Tag::Fun {
            // Only in the paper's λu is a function that never returns below a value of another form.
            let is_told = !self.dialect.powers.is_empty() && self.form(b) != Some(Tag::Fun);
            return Ok(!is_told && self.compare_functions(a, b, left, right)?);
        }
        self.is_leading = false;
        Ok(match (self.open(a, form)?, self.open(b, form)?) {
            (Value::Unit, Value::Unit) => true,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Inj(x, a), Value::Inj(y, b)) => {
                x == y && deep(|| self.compare(self.get(a), self.get(b), x.pick(left, right)))?
            }
            // Each part has cases of its own, so that they add up and do not multiply.
            (Value::Pair(a1, a2), Value::Pair(b1, b2)) => {
                self.is_below(self.get(a1), self.get(b1), left)?
                    && deep(|| self.compare(self.get(a2), self.get(b2), right))?
            }
            _ => false,
        })
    }

    fn compare_functions(
        &mut self,
        a: Value<'t>,
        b: Value<'t>,
        argument: Option<Type>,
        result: Option<Type>,
    ) -> Played<bool> {
        if self
            .opponent
            .assumed
            .clone()
            .into_iter()
            .any(|(x, y)| self.is_identical(x, a) && self.is_identical(y, b))
        {
            return Ok(true);
        }
        self.opponent.assumed.push((a, b));
        let holds = self.in_every_case(|proof| {
            let argument = Value::Opponent(proof.cell(argument, None), 0);
            let start = proof.opponent.in_order.len();
            proof.is_leading = true;
            let led = proof.apply(a, argument);
            match led {
                Err(Stall::NeverEnds) => return Ok(true),
                Ok(_) | Err(Stall::Wrong) => {}
                Err(stall @ (Stall::OutOfFuel | Stall::IllTyped | Stall::Redundant)) => return Err(stall),
            }
            (proof.is_leading, proof.opponent.owed) = (false, start..proof.opponent.in_order.len());
            match (led, proof.apply(b, argument)) {
                (_, Err(stall @ (Stall::OutOfFuel | Stall::IllTyped | Stall::Redundant))) => Err(stall),
                _ if !proof.opponent.owed.is_empty() => Ok(false),
                (Ok(led), Ok(followed)) => proof.compare(led, followed, result),
                (Err(Stall::Wrong), Err(Stall::Wrong)) => Ok(true),
                _ => Ok(false),
            }
        });
        self.opponent.assumed.pop();
        holds
    }
}

#[cfg(test)]
mod tests {
    use super::super::search::Search;
    use super::*;
    use crate::eval::{Conditions, run};
    use crate::paper::calculus::build::{app, lam, unit};
    use crate::paper::compiler::{erase, z};
    use crate::tools::generation::Generator;

    const CONDITIONS: Conditions = Conditions::of_fuel(10_000);

    #[test]
    fn a_callback_that_passes_itself_on_is_not_assumed_to_return() {
        let returning = lam("f", None, |f| app(f(), lam("u", None, |_| unit())));
        let recursive = lam("f", None, |f| {
            app(f(), app(z(false), lam("r", None, |r| lam("u", None, |_| app(f(), r())))))
        });
        let ty = Type::function(
            Type::function(Type::function(Type::unit(), Type::unit()), Type::unit()),
            Type::unit(),
        );
        assert_eq!(prove(&[returning, recursive], Some(ty), &mut Effort::new(50, CONDITIONS)).unwrap(), None);
    }

    /// `compare` searches first, which would hide a false proof of any pair with a small witness.
    #[test]
    fn the_search_refutes_nothing_that_is_proved() {
        let mut proved = 0;
        for seed in 0..4000 {
            let mut generator = Generator::new(seed);
            let callback = Type::function(generator.ty(1), Type::unit());
            let ty = Type::function(Type::function(callback, Type::unit()), Type::unit());
            let values =
                [(); 2].map(|()| run(&erase(&generator.source(ty, 5)), CONDITIONS).unwrap().value().cloned());
            let [Some(a), Some(b)] = values else { continue };
            let values = [a, b];
            for ty in [Some(ty), None] {
                if prove(&values, ty, &mut Effort::new(2, CONDITIONS)).unwrap().is_some() {
                    let witness =
                        Search::new(&values, &values, ty).deepen(&mut Effort::new(1, CONDITIONS)).unwrap();
                    assert!(witness.is_none(), "seed {seed}");
                    proved += 1;
                }
            }
        }
        assert!(proved > 500, "{proved}");
    }
}
