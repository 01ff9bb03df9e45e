//! Proves two λτ terms equivalent by showing that they denote the same element of a finite domain.
//!
//! A domain holds every monotone function, and no program computes some of those. So equal
//! denotations are a proof, and unequal ones show nothing.

mod arguments;
mod domain;

use rustc_hash::FxHashMap;

use self::arguments::{Access, Opposition};
use self::domain::{Domains, Table};
use super::effort::Effort;
use super::graph::{Abandoned, Attempt, Graph, Id, Operator};
use super::observed::Observed;
use crate::paper::calculus::{Side, Term, Type, View, deep};

struct Model<'a, 'l, L: Observed> {
    graph: Graph<'a, 'l, L>,
    domains: Domains,
    arguments: Opposition,
    /// What has been worked out in this case: the result of a call, and the element of a value.
    results: FxHashMap<(Id, Id), Option<Id>>,
    elements: FxHashMap<Id, Id>,
}

/// The value of a term; `None` if it does not end.
type Denotation = Attempt<Option<Id>>;

/// The number of cases in which the two terms were found to denote the same, if that is all of them.
pub fn prove<L: Observed>([a, b]: &[Term<L>; 2], ty: Type, effort: &mut Effort) -> Attempt<Option<u64>> {
    // The domain of a recursive type is not finite.
    if ty.has_recursion() || a.has_recursion() || b.has_recursion() {
        return Ok(None);
    }
    let (results, elements) = (FxHashMap::default(), FxHashMap::default());
    let (domains, arguments) = (Domains::default(), Opposition::default());
    let mut model = Model { graph: Graph::new(effort), domains, arguments, results, elements };
    let terms = [model.graph.add(a, Some(ty))?, model.graph.add(b, Some(ty))?];
    let mut cases = 1;
    while model.agree(terms)? {
        if !model.arguments.advance() {
            return model.graph.vouch(Some(cases));
        }
        cases += 1;
        model.graph.visit(model.results.capacity() / 64);
        model.results.clear();
        model.elements.clear();
    }
    Ok(None)
}

impl<L: Observed> Model<'_, '_, L> {
    /// Follows one path into both values, calling the functions on it with unknown arguments.
    fn agree(&mut self, [a, b]: [Id; 2]) -> Attempt<bool> {
        let (mut pair, mut calls) = ([self.meaning(a)?, self.meaning(b)?], 0);
        while pair[0] != pair[1] {
            self.graph.pay()?;
            let [Some(a), Some(b)] = pair else { return Ok(false) };
            if let View::Function(argument, _) = self.ty(a).view() {
                let argument = self.arguments.unknown(Access::Given(calls), argument, &mut self.graph);
                (pair, calls) = ([self.apply(a, argument)?, self.apply(b, argument)?], calls + 1);
                continue;
            }
            let [a, b] = [self.open(a)?, self.open(b)?].map(|value| self.graph.node(value));
            if a.op != b.op || a.children().is_empty() {
                return Ok(a.op == b.op);
            }
            let part = self.arguments.choices.choose(a.children().len());
            pair = [Some(a.child(part)), Some(b.child(part))];
        }
        Ok(true)
    }

    fn ty(&self, id: Id) -> Type {
        self.graph.ty(id).expect("every λτ node has a type")
    }

    fn meaning(&mut self, term: Id) -> Denotation {
        if self.graph.is_closed_value(term) { Ok(Some(term)) } else { deep(|| self.compute(term)) }
    }

    fn compute(&mut self, term: Id) -> Denotation {
        self.graph.pay()?;
        let node = self.graph.node(term);
        let strict = match node.op {
            Operator::Fail => return Ok(None),
            Operator::Name(_) => {
                return self.graph.open(term).and_then(|definition| self.meaning(definition));
            }
            Operator::App | Operator::Pair => 2,
            Operator::Proj(_)
            | Operator::Inj(_)
            | Operator::Case
            | Operator::If
            | Operator::Seq
            | Operator::Fix => 1,
            Operator::Unit
            | Operator::Bool(_)
            | Operator::Lam
            | Operator::Unknown { .. }
            | Operator::Result
            | Operator::Table(_)
            | Operator::Var(_) => unreachable!("a closed term that is no value"),
        };
        let mut values = [term; 2];
        for (value, child) in values.iter_mut().zip(&node.children()[..strict]) {
            let Some(meaning) = self.meaning(*child)? else { return Ok(None) };
            *value = meaning;
        }
        #[expect(clippy::wildcard_enum_match_arm, reason = "the match above lists them")]
        let subject = match node.op {
            Operator::Pair | Operator::Inj(_) => return Ok(Some(self.graph.remake(term, &values[..strict]))),
            Operator::App => return self.apply(values[0], values[1]),
            Operator::Fix => return self.least_fixed_point(values[0], self.ty(term)),
            _ => self.open(values[0]).map(|subject| self.graph.node(subject))?,
        };
        let next = match (node.op, subject.op) {
            (Operator::Proj(side), _) => subject.child(side as usize),
            (Operator::Case, Operator::Inj(side)) => {
                self.graph.substitute(node.child(1 + side as usize), subject.child(0))
            }
            (Operator::If, Operator::Bool(b)) => node.child(if b { 1 } else { 2 }),
            (Operator::Seq, Operator::Unit) => node.child(1),
            _ => return Err(Abandoned::IllTyped),
        };
        self.meaning(next)
    }

    /// The value with its outermost form decided.
    fn open(&mut self, value: Id) -> Attempt<Id> {
        let (value, ty) = (self.graph.open(value)?, self.ty(value));
        let Model { graph, domains, arguments, .. } = self;
        let (op, parts) = match (graph.op(value), ty.view()) {
            (Operator::Unknown { .. }, View::Unit) => (Operator::Unit, vec![]),
            (Operator::Unknown { .. }, View::Bool) => {
                (Operator::Bool(arguments.side(value, domains, graph) == Side::Left), vec![])
            }
            (Operator::Unknown { .. }, View::Product(a, b)) => {
                (Operator::Pair, vec![(Side::Left, a), (Side::Right, b)])
            }
            (Operator::Unknown { .. }, View::Sum(a, b)) => {
                let side = arguments.side(value, domains, graph);
                (Operator::Inj(side), vec![(side, side.pick(a, b))])
            }
            _ => return Ok(value),
        };
        let part = |(side, ty)| arguments.unknown(Access::Part(value, side), ty, graph);
        let parts: Vec<Id> = parts.into_iter().map(part).collect();
        Ok(graph.make(op, Some(ty), &parts))
    }

    fn apply(&mut self, function: Id, argument: Id) -> Denotation {
        self.graph.visit(1);
        if let Some(known) = self.results.get(&(function, argument)) {
            return Ok(*known);
        }
        let callee = self.graph.open(function)?;
        let result = match (self.graph.op(callee), self.ty(callee).view()) {
            (Operator::Lam, _) => {
                let body = self.graph.substitute(self.graph.node(callee).child(0), argument);
                self.meaning(body)?
            }
            (Operator::Table(number), _) => {
                let element = self.element(argument)?;
                self.domains.table(number)[self.domains.position(element)?]
            }
            (_, View::Function(_, ty)) => {
                let route = Access::Call(callee, self.element(argument)?);
                let result = self.arguments.unknown(route, ty, &mut self.graph);
                self.arguments.returns(result, &mut self.domains, &mut self.graph).then_some(result)
            }
            _ => return Err(Abandoned::TooLarge),
        };
        self.results.insert((function, argument), result);
        Ok(result)
    }

    /// The element of its domain that a value denotes.
    fn element(&mut self, value: Id) -> Attempt<Id> {
        self.graph.pay()?;
        if let Some(known) = self.elements.get(&value) {
            return Ok(*known);
        }
        let opened = self.open(value)?;
        let (node, ty) = (self.graph.node(opened), self.ty(opened));
        #[expect(clippy::wildcard_enum_match_arm, reason = "`tabulate` gives up on what is no function")]
        let element = match node.op {
            Operator::Unit | Operator::Bool(_) | Operator::Table(_) => return Ok(opened),
            Operator::Pair | Operator::Inj(_) => {
                let parts: Attempt<Vec<Id>> =
                    node.children().iter().map(|part| deep(|| self.element(*part))).collect();
                self.graph.remake(opened, &parts?)
            }
            _ => deep(|| self.tabulate(Some(opened), ty))?,
        };
        self.elements.insert(value, element);
        Ok(element)
    }

    /// The table of a function; without one, the table that never ends.
    fn tabulate(&mut self, function: Option<Id>, ty: Type) -> Attempt<Id> {
        let (_, argument, _) = ty.parts().ok_or(Abandoned::TooLarge)?;
        let arguments = self.domains.elements(argument, &mut self.graph)?;
        let row = |argument: &Id| {
            let result = function.map(|function| self.apply(function, *argument)).transpose()?.flatten();
            result.map(|result| self.element(result)).transpose()
        };
        let table: Table = arguments.iter().map(row).collect::<Attempt<_>>()?;
        Ok(self.domains.function(ty, table, &mut self.graph))
    }

    /// Starts from the function that never ends, and applies `functional` until nothing changes.
    fn least_fixed_point(&mut self, functional: Id, ty: Type) -> Denotation {
        let mut approximation = self.tabulate(None, ty)?;
        loop {
            self.graph.pay()?;
            let unrolled = self.apply(functional, approximation)?;
            let next = self.tabulate(unrolled, ty)?;
            if next == approximation {
                return Ok(unrolled);
            }
            approximation = next;
        }
    }
}
