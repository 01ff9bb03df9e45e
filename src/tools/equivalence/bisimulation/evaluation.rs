//! Evaluates a term with unknowns in it, as far as it goes without them.
//!
//! The only effect is not ending, so the order of two computations cannot be seen. One that waits for
//! an unknown is therefore set aside, and evaluation goes on with a name for its result.

use crate::paper::calculus::{Side, Type, deep};
use crate::tools::equivalence::graph::{Abandoned, Attempt, Graph, Id, Operator};
use crate::tools::equivalence::interpreter::parts;
use crate::tools::equivalence::observed::Observed;

/// What one of the two terms has done so far.
#[derive(Clone, Default, Hash)]
pub struct Work {
    /// The [`Operator::Result`] of each computation that was set aside, after those that it uses.
    pub waiting: Vec<Id>,
    /// Computations that have returned, each with its value.
    pub returned: Vec<(Id, Id)>,
}

enum NoValue {
    NeverEnds,
    Abandoned(Abandoned),
}

impl From<Abandoned> for NoValue {
    fn from(abandoned: Abandoned) -> Self {
        NoValue::Abandoned(abandoned)
    }
}

/// A call under this many others is set aside too, so that a loop can be looked at.
const DEEPEST_CALL: usize = 48;

impl Work {
    /// The value of `term`; `None` if it never ends, whatever the unknowns are.
    pub fn evaluate<L: Observed>(&mut self, term: Id, graph: &mut Graph<L>) -> Attempt<Option<Id>> {
        match (Evaluator { work: self, graph, calls: Vec::new() }).value(term) {
            Ok(value) => Ok(Some(value)),
            Err(NoValue::NeverEnds) => Ok(None),
            Err(NoValue::Abandoned(abandoned)) => Err(abandoned),
        }
    }
}

struct Evaluator<'w, 'a, 'l, L: Observed> {
    work: &'w mut Work,
    graph: &'w mut Graph<'a, 'l, L>,
    /// The calls that have not returned.
    calls: Vec<Id>,
}

impl<L: Observed> Evaluator<'_, '_, '_, L> {
    fn value(&mut self, term: Id) -> Result<Id, NoValue> {
        if self.graph.is_closed_value(term) { Ok(term) } else { deep(|| self.compute(term)) }
    }

    fn compute(&mut self, term: Id) -> Result<Id, NoValue> {
        self.graph.pay()?;
        let node = self.graph.node(term);
        let mut children = node.children().to_vec();
        match node.op {
            Operator::Fail => return Err(NoValue::NeverEnds),
            Operator::Name(_) => {
                let definition = self.graph.open(term)?;
                return self.value(definition);
            }
            Operator::App | Operator::Pair => {
                children = vec![self.value(children[0])?, self.value(children[1])?]
            }
            Operator::Proj(_)
            | Operator::Inj(_)
            | Operator::Case
            | Operator::If
            | Operator::Seq
            | Operator::Fix => children[0] = self.value(children[0])?,
            Operator::Unit
            | Operator::Bool(_)
            | Operator::Lam
            | Operator::Unknown { .. }
            | Operator::Result
            | Operator::Table(_)
            | Operator::Var(_) => unreachable!("a closed term that is no value"),
        }
        if matches!(node.op, Operator::Pair | Operator::Inj(_)) {
            return Ok(self.graph.remake(term, &children));
        }
        children[0] = self.graph.open(children[0])?;
        let subject = self.graph.node(children[0]);
        let next = match (node.op, subject.op) {
            (Operator::App, Operator::Lam) => {
                let call = self.graph.remake(term, &children);
                return self.call(call, subject.child(0), children[1]);
            }
            (Operator::Fix, _) => self.unrolled(node.ty, children[0]),
            (Operator::Proj(side), Operator::Pair) => subject.child(side as usize),
            (Operator::Case, Operator::Inj(side)) => {
                self.graph.substitute(children[1 + side as usize], subject.child(0))
            }
            (Operator::If, Operator::Bool(b)) => children[if b { 1 } else { 2 }],
            (Operator::Seq, Operator::Unit) => children[1],
            (op, Operator::Unknown { is_function: true, .. }) if op != Operator::App => {
                return Err(NoValue::NeverEnds);
            }
            (_, Operator::Unknown { .. } | Operator::Result) => {
                let stuck = self.graph.remake(term, &children);
                return Ok(self.set_aside(stuck));
            }
            _ if L::TYPED.is_some() => return Err(Abandoned::IllTyped.into()),
            _ => return Err(NoValue::NeverEnds),
        };
        self.value(next)
    }

    fn call(&mut self, call: Id, body: Id, argument: Id) -> Result<Id, NoValue> {
        if self.calls.contains(&call) {
            return Err(NoValue::NeverEnds);
        }
        if self.calls.len() == DEEPEST_CALL {
            return Ok(self.set_aside(call));
        }
        self.calls.push(call);
        let body = self.graph.substitute(body, argument);
        let value = self.value(body);
        self.calls.pop();
        value
    }

    /// `functional (λy. fix functional y)`.
    fn unrolled(&mut self, ty: Option<Type>, functional: Id) -> Id {
        let fix = self.graph.make(Operator::Fix, ty, &[functional]);
        let y = self.graph.make(Operator::Var(0), parts(ty)[Side::Left as usize], &[]);
        let body = self.graph.call(fix, y);
        let again = self.graph.make(Operator::Lam, ty, &[body]);
        self.graph.call(functional, again)
    }

    fn set_aside(&mut self, stuck: Id) -> Id {
        self.graph.visit((self.work.returned.len() + self.work.waiting.len()) / 8);
        if let Some((_, value)) = self.work.returned.iter().find(|(computation, _)| *computation == stuck) {
            return *value;
        }
        let ty = self.graph.ty(stuck);
        let result = self.graph.make(Operator::Result, ty, &[stuck]);
        if !self.work.waiting.contains(&result) {
            self.work.waiting.push(result);
        }
        if ty == Some(Type::unit()) { self.graph.make(Operator::Unit, ty, &[]) } else { result }
    }
}
