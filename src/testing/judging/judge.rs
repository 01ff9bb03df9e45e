//! Decides whether two terms of a small type differ, by calling both on every argument and comparing
//! the tables. It shares no code with the proof rules or the search, not even an evaluator.

#![deny(clippy::wildcard_enum_match_arm, reason = "a new form of term must not compile until it is handled")]

use std::cell::Cell;
use std::rc::Rc;

use crate::paper::calculus::{Index, Kind, Language, Side, Term, Type, View, deep};

#[derive(Clone)]
enum Value {
    Unit,
    Bool(bool),
    Pair(Rc<[Value; 2]>),
    Inj(Side, Rc<Value>),
    Function(Function),
}

/// `None` is going wrong, or running for far longer than any of these small terms needs to end.
type Function = Rc<dyn Fn(Value, &Cell<u32>) -> Option<Value>>;

/// A difference must still be there with the second.
const FUELS: [u32; 2] = [1000, 20_000];
/// How many `fold`s deep a value is listed, and looked at.
const FOLDS: u32 = 3;

#[derive(Clone, Copy)]
struct Observed {
    is_hostile: bool,
    fuel: u32,
    folds: u32,
}

/// A λu context may also hand over values of the wrong form.
pub fn differ<L: Language>(terms: &[Term<L>; 2], ty: Type) -> bool {
    FUELS.into_iter().all(|fuel| {
        let sight = Observed { is_hostile: L::UNTYPED.is_some(), fuel, folds: 2 * FOLDS };
        let [a, b] = terms.each_ref().map(|term| table(eval(term, &[], &Cell::new(fuel)), ty, sight));
        a != b
    })
}

fn eval<L: Language>(term: &Term<L>, scope: &[Value], fuel: &Cell<u32>) -> Option<Value> {
    fuel.set(fuel.get().checked_sub(1)?);
    let value = |term| deep(|| eval(term, scope, fuel));
    let with = |bound: Value| [scope, &[bound]].concat();
    match term.kind() {
        Kind::Unit => Some(Value::Unit),
        Kind::Bool(b) => Some(Value::Bool(*b)),
        Kind::Var(Index(index)) => scope.iter().rev().nth(*index as usize).cloned(),
        Kind::Name(named) => named.omega().map_or_else(|| value(named.unfold()), |_| None),
        Kind::Lam(_, body) => {
            let (body, scope) = (body.clone(), scope.to_vec());
            Some(function(move |x, fuel| eval(&body, &[&scope[..], &[x]].concat(), fuel)))
        }
        Kind::App(f, x) => call(&value(f)?, value(x)?, fuel),
        Kind::Fix(_, _, functional) => fixed_point(value(functional)?, fuel),
        Kind::Pair(a, b) => Some(Value::Pair([value(a)?, value(b)?].into())),
        Kind::Inj(side, _, content) => Some(Value::Inj(*side, value(content)?.into())),
        Kind::Ascribe(_, term, _) | Kind::Fold(_, _, term) | Kind::Unfold(_, term) => value(term),
        Kind::Wrong(_) | Kind::Hole => None,
        Kind::Operation(..) => unreachable!("the stepper judges terms with powers"),
        Kind::Proj(side, pair) => {
            if let Value::Pair(parts) = value(pair)? {
                Some(parts[*side as usize].clone())
            } else {
                None
            }
        }
        Kind::Case(sum, arms) => {
            let Value::Inj(side, x) = value(sum)? else { return None };
            eval(&arms[side as usize].1, &with((*x).clone()), fuel)
        }
        Kind::If(test, then, otherwise) => {
            if let Value::Bool(b) = value(test)? {
                value(if b { then } else { otherwise })
            } else {
                None
            }
        }
        Kind::Seq(first, then) => matches!(value(first)?, Value::Unit).then(|| value(then))?,
    }
}

fn function(body: impl Fn(Value, &Cell<u32>) -> Option<Value> + 'static) -> Value {
    Value::Function(Rc::new(body))
}

fn call(function: &Value, argument: Value, fuel: &Cell<u32>) -> Option<Value> {
    fuel.set(fuel.get().checked_sub(1)?);
    let Value::Function(function) = function else { return None };
    deep(|| function(argument, fuel))
}

fn fixed_point(functional: Value, fuel: &Cell<u32>) -> Option<Value> {
    let again = functional.clone();
    call(&functional, function(move |y, fuel| call(&fixed_point(again.clone(), fuel)?, y, fuel)), fuel)
}

/// All that can be seen of a result of type `ty`.
fn table(result: Option<Value>, ty: Type, sight: Observed) -> String {
    let part = |value: &Value, ty| table(Some(value.clone()), ty, sight);
    match (result, ty.view()) {
        (None, _) => "_".to_owned(),
        (_, View::Recursive(_)) if sight.folds == 0 => "…".to_owned(),
        (value, View::Recursive(unrolled)) => {
            table(value, unrolled, Observed { folds: sight.folds - 1, ..sight })
        }
        (Some(Value::Pair(parts)), View::Product(a, b)) => {
            format!("<{},{}>", part(&parts[0], a), part(&parts[1], b))
        }
        (Some(Value::Inj(side, content)), View::Sum(a, b)) => {
            format!("{side:?} {}", part(&content, side.pick(a, b)))
        }
        (Some(f @ Value::Function(_)), View::Function(a, b)) => {
            let row = |x| table(call(&f, x, &Cell::new(sight.fuel)), b, sight) + ";";
            format!("[{}]", values(a, sight.is_hostile, FOLDS).into_iter().map(row).collect::<String>())
        }
        (Some(other), _) => data(&other),
    }
}

fn data(value: &Value) -> String {
    match value {
        Value::Unit => "unit".to_owned(),
        Value::Bool(b) => b.to_string(),
        Value::Pair(parts) => format!("<{},{}>", data(&parts[0]), data(&parts[1])),
        Value::Inj(side, content) => format!("{side:?} {}", data(content)),
        Value::Function(_) => "fun".to_owned(),
    }
}

/// Every value of a data type, down to `folds`. A function is a tree that asks its argument up to two questions.
fn values(ty: Type, is_hostile: bool, folds: u32) -> Vec<Value> {
    let of = |ty| values(ty, is_hostile, folds);
    let mut all = match ty.view() {
        View::Unknown => return Vec::new(),
        View::Recursive(_) if folds == 0 => return Vec::new(),
        View::Recursive(unrolled) => return values(unrolled, is_hostile, folds - 1),
        View::Unit => vec![Value::Unit],
        View::Bool => vec![Value::Bool(true), Value::Bool(false)],
        View::Product(a, b) => of(a)
            .into_iter()
            .flat_map(|x| of(b).into_iter().map(move |y| Value::Pair([x.clone(), y].into())))
            .collect(),
        View::Sum(a, b) => {
            let inject =
                |side: Side| of(side.pick(a, b)).into_iter().map(move |x| Value::Inj(side, x.into()));
            Side::BOTH.into_iter().flat_map(inject).collect()
        }
        View::Function(a, b) => trees(&if a == Type::unit() { Vec::new() } else { questions(a) }, &of(b))
            .into_iter()
            .map(Value::Function)
            .collect(),
    };
    all.extend(is_hostile.then(|| if ty == Type::unit() { Value::Bool(true) } else { Value::Unit }));
    all
}

/// A way to get data out of a value, and the data that may come.
type Inquiry = (Function, Vec<Value>);

fn questions(ty: Type) -> Vec<Inquiry> {
    let View::Function(a, b) = ty.view() else {
        assert!(ty.is_data(), "the judge takes no functions inside the data that a callback is given");
        return vec![(Rc::new(|x, _| Some(x)), values(ty, false, FOLDS))];
    };
    let ask = |argument: Value| {
        questions(b).into_iter().map(move |(then, answers)| {
            let argument = argument.clone();
            (
                Rc::new(move |f: Value, fuel: &Cell<u32>| then(call(&f, argument.clone(), fuel)?, fuel))
                    as Function,
                answers,
            )
        })
    };
    values(a, false, FOLDS).into_iter().flat_map(ask).collect()
}

fn trees(questions: &[Inquiry], results: &[Value]) -> Vec<Function> {
    assert!(questions.len() <= 2, "this type is not small");
    let leaves = results.iter().cloned().map(Some).chain([None]);
    let mut all: Vec<Function> =
        leaves.map(|leaf| Rc::new(move |_, _: &Cell<u32>| leaf.clone()) as Function).collect();
    for (position, (ask, answers)) in questions.iter().enumerate() {
        let subtrees = trees(&[&questions[..position], &questions[position + 1..]].concat(), results);
        let answers: Vec<String> = answers.iter().map(data).collect();
        for number in 0..subtrees.len().pow(answers.len() as u32) {
            let branch = |answer: usize| {
                Rc::clone(&subtrees[number / subtrees.len().pow(answer as u32) % subtrees.len()])
            };
            let branches: Vec<(String, Function)> = answers.iter().cloned().zip((0..).map(branch)).collect();
            let ask = Rc::clone(ask);
            all.push(Rc::new(move |x, fuel| {
                let answer = data(&ask(x.clone(), fuel)?);
                branches.iter().find(|(expected, _)| *expected == answer)?.1(x, fuel)
            }));
        }
    }
    all
}
