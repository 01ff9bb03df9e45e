//! The reduction rules (figures 4 and 5), on terms.

use std::rc::Rc;

use super::store::Store;
use crate::eval::Fault;
use crate::paper::calculus::build::unrolled;
use crate::paper::calculus::{Helper, Kind, Language, Operation, Origin, Side, Term, deep};
use crate::paper::dialect::Dialect;

/// A term, split into an evaluation context and the subterm in its hole. Cloning is O(1).
#[derive(Clone)]
pub struct State<L: Language> {
    focus: Term<L>,
    context: Option<Rc<Frame<L>>>,
    store: Store<L>,
    dialect: Dialect,
}

/// One layer of an evaluation context: `parent` with a hole for its child at `position`.
struct Frame<L: Language> {
    parent: Term<L>,
    position: usize,
    depth: usize,
    outer: Option<Rc<Frame<L>>>,
}

#[derive(Clone)]
pub struct Step<L: Language> {
    pub rule: Rule,
    pub redex: Term<L>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Beta,
    Proj(Side),
    Case(Side),
    If(bool),
    Seq,
    Fix,
    Unfold,
    /// An elimination met a value of the wrong form.
    TypeError,
    /// `wrong` leaves its evaluation context.
    Propagate,
    /// It leaves only as far as a `try`.
    Catch,
    Operation(Operation),
}

/// The position of the child that is evaluated next, or `None` at a redex or a value.
pub fn active_child<L: Language>(term: &Term<L>) -> Option<usize> {
    term.children().take(term.kind().operands()).position(|(child, _)| !child.is_value())
}

impl<L: Language> State<L> {
    pub fn new(term: Term<L>, dialect: Dialect) -> Self {
        State { focus: term, context: None, store: Store::new(), dialect }
    }

    pub fn focus(&self) -> &Term<L> {
        &self.focus
    }

    pub fn store(&self) -> &Store<L> {
        &self.store
    }

    pub fn depth(&self) -> usize {
        self.context.as_ref().map_or(0, |frame| frame.depth)
    }

    pub fn term(&self) -> Term<L> {
        let mut state = self.clone();
        while state.pop() {}
        state.focus
    }

    /// The part of the term within `layers` of the next redex, and how many layers lie outside it.
    pub fn near_redex(&self, layers: usize) -> (Term<L>, usize) {
        let mut state = self.clone();
        while state.focus.is_value() && state.pop() {}
        while state.descend() {}
        for _ in 0..layers {
            state.pop();
        }
        let outside = state.depth();
        (state.focus, outside)
    }

    /// Moves the focus to the next redex, opening the names on the way, or to the final value.
    ///
    /// Whatever ran at the depth that this returns, or deeper, has given its value.
    pub fn refocus(&mut self) -> usize {
        let mut returned_from = usize::MAX;
        while self.focus.is_value() {
            returned_from = self.depth();
            if !self.pop() {
                return returned_from;
            }
        }
        loop {
            self.focus = self.focus.head().clone();
            if !self.descend() {
                return returned_from;
            }
        }
    }

    /// Takes one step, unless the term is a value or `wrong`.
    pub fn step(&mut self) -> Option<Step<L>> {
        self.refocus();
        self.contract()
    }

    /// Takes the step at a focus that [`State::refocus`] has just found.
    pub fn contract(&mut self) -> Option<Step<L>> {
        let redex = self.focus.clone();
        if redex.is_value() {
            return None;
        }
        if redex.is_wrong() {
            return self.unwind().map(|rule| Step { rule, redex });
        }
        let wrong = || L::UNTYPED.map(|untyped| (Rule::TypeError, Term::new(Kind::Wrong(untyped))));
        let reduced = if let Kind::Operation(_, operation, operands) = redex.kind() {
            self.store.perform(*operation, operands).map(|result| (Rule::Operation(*operation), result))
        } else {
            reduce(&redex, self.dialect)
        };
        let (rule, contractum) = reduced.or_else(wrong)?;
        self.focus = contractum;
        Some(Step { rule, redex })
    }

    /// Puts `value` where the next redex is, as if it had been run.
    pub fn replace_redex(&mut self, value: Term<L>) {
        self.refocus();
        self.focus = value;
    }

    /// Abandons the evaluation context as far as the nearest `try`, unless it is empty.
    fn unwind(&mut self) -> Option<Rule> {
        let innermost = self.context.take()?;
        for frame in std::iter::successors(Some(&innermost), |frame| frame.outer.as_ref()) {
            if let Kind::Operation(_, Operation::Try, operands) = frame.parent.kind() {
                (self.focus, self.context) = (operands[1].clone(), frame.outer.clone());
                return Some(Rule::Catch);
            }
        }
        Some(Rule::Propagate)
    }

    fn descend(&mut self) -> bool {
        let Some(position) = active_child(&self.focus) else { return false };
        let child = self.focus.children().nth(position).map(|(child, _)| child.clone());
        let parent = std::mem::replace(&mut self.focus, child.expect("the active child exists"));
        self.context =
            Some(Rc::new(Frame { parent, position, depth: self.depth() + 1, outer: self.context.take() }));
        true
    }

    fn pop(&mut self) -> bool {
        let Some(frame) = self.context.take() else { return false };
        self.focus = frame.parent.with_child(frame.position, &self.focus);
        self.context = frame.outer.clone();
        true
    }
}

/// The rules themselves. `None` when the eliminated value has the wrong form.
pub fn reduce<L: Language>(redex: &Term<L>, dialect: Dialect) -> Option<(Rule, Term<L>)> {
    let eliminated = redex.children().next()?.0;
    Some(match (redex.kind(), eliminated.head().kind()) {
        (Kind::App(_, v), Kind::Lam(_, t)) => (Rule::Beta, t.substitute(v)),
        (Kind::Proj(side, _), Kind::Pair(v1, v2)) => (Rule::Proj(*side), side.pick(v1, v2).clone()),
        (Kind::Case(_, arms), Kind::Inj(side, _, v)) => {
            (Rule::Case(*side), arms[*side as usize].1.substitute(v))
        }
        (Kind::If(_, t1, t2), Kind::Bool(b)) => (Rule::If(*b), if *b { t1 } else { t2 }.clone()),
        (Kind::Seq(_, t), Kind::Unit) => (Rule::Seq, t.clone()),
        (Kind::Seq(v, t), _) if v.is_value() && dialect.any_unit => (Rule::Seq, t.clone()),
        (Kind::Fix(..), Kind::Lam(_, t)) => (Rule::Fix, t.substitute(&unrolled(redex, eliminated))),
        (Kind::Unfold(..), Kind::Fold(_, _, v)) => (Rule::Unfold, v.clone()),
        (Kind::App(..) | Kind::Proj(..) | Kind::Case(..) | Kind::If(..) | Kind::Seq(..), _) => return None,
        (Kind::Fix(..) | Kind::Unfold(..), _) => return None,
        // The store has their rules.
        (Kind::Operation(..), _) => return None,
        // These are no redexes.
        (Kind::Unit | Kind::Bool(_) | Kind::Lam(..) | Kind::Pair(..) | Kind::Inj(..) | Kind::Fold(..), _) => {
            return None;
        }
        (Kind::Var(_) | Kind::Ascribe(..) | Kind::Wrong(_) | Kind::Hole | Kind::Name(_), _) => return None,
    })
}

impl<L: Language> Step<L> {
    /// The value that the step takes apart or calls.
    pub fn eliminated(&self) -> Option<&Term<L>> {
        self.redex.children().next().map(|(value, _)| value)
    }

    /// Whose code the step runs: a β step belongs to the function, any other to its own node.
    pub fn owner(&self) -> &Origin {
        match (self.rule, self.eliminated()) {
            (Rule::Beta, Some(function)) => function.head().origin(),
            _ => self.redex.origin(),
        }
    }

    /// The wrapper or back-translation helper that the step is inside, if any.
    pub fn helper(&self) -> Option<Helper> {
        let is_plumbing = |helper: &Helper| !matches!(helper, Helper::Z { .. } | Helper::Omega(..));
        self.owner()
            .helper()
            .filter(|helper| is_plumbing(helper) && !matches!(self.rule, Rule::TypeError | Rule::Propagate))
    }

    pub(super) fn fault(&self) -> Fault<L> {
        Fault { at: self.redex.clone(), met: self.eliminated().cloned() }
    }
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Rule::Beta => "beta",
            Rule::Proj(side) => side.pick("proj1", "proj2"),
            Rule::Case(side) => side.pick("case-inl", "case-inr"),
            Rule::If(true) => "if-true",
            Rule::If(false) => "if-false",
            Rule::Seq => "seq",
            Rule::Fix => "fix",
            Rule::Unfold => "unfold",
            Rule::TypeError => "type-error",
            Rule::Propagate => "wrong",
            Rule::Catch => "catch",
            Rule::Operation(operation) => operation.name(),
        }
    }
}

impl<L: Language> Drop for Frame<L> {
    fn drop(&mut self) {
        let outer = self.outer.take();
        deep(|| drop(outer));
    }
}
