//! The stepper with fuel, a memory bound, and a watch for the first repeated redex.

use std::any::Any;
use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::state::{Rule, State, Step};
use crate::eval::{Conditions, Exhausted, Fault, Interrupted, Outcome, Proof, Run};
use crate::paper::calculus::{Language, Term, live_nodes};
use crate::paper::dialect::Dialect;

/// How many term nodes a reduction may add to those alive when it began.
pub const NODE_LIMIT: usize = 2_000_000;
/// The watch starts afresh at this many pending redexes, so it finds no longer cycle.
const WATCH_LIMIT: usize = 20_000;

thread_local! {
    /// Freeing a huge term takes longer than Ctrl-C may, so it is put off until the next reduction.
    static ABANDONED: Cell<Option<Box<dyn Any>>> = const { Cell::new(None) };
}

/// A run that is taken one step at a time. Unlike the machine, it goes into `omega` to show its cycle.
#[derive(Clone)]
pub struct Reduction<L: Language> {
    state: State<L>,
    steps: u64,
    node_limit: usize,
    /// The redexes that have not returned, outermost first, and their positions by hash.
    pending: Vec<Pending<L>>,
    positions: FxHashMap<u32, usize>,
    fault: Option<Fault<L>>,
    ended: Option<Run<L>>,
}

#[derive(Clone)]
struct Pending<L: Language> {
    redex: Term<L>,
    depth: usize,
    after: u64,
    /// Of the store. A redex repeats only while the cells that it can reach are as they were.
    changes: u64,
    cells: usize,
}

/// Runs a term that the machine cannot, since it has effects.
pub fn run_by_steps<L: Language>(term: &Term<L>, conditions: Conditions) -> Result<Run<L>, Interrupted> {
    let mut reduction = Reduction::new(term.clone(), conditions.dialect);
    while reduction.step(conditions)?.is_some() {}
    let Run { outcome, steps } = reduction.ended.expect("it has no more steps");
    let outcome = if let Outcome::Value(value) = &outcome {
        Outcome::Value(reduction.state.store().shown_in(value))
    } else {
        outcome
    };
    Ok(Run { outcome, steps })
}

impl<L: Language> Reduction<L> {
    pub fn new(term: Term<L>, dialect: Dialect) -> Self {
        ABANDONED.take();
        Reduction {
            state: State::new(term, dialect),
            steps: 0,
            node_limit: live_nodes() + NODE_LIMIT,
            pending: Vec::new(),
            positions: FxHashMap::default(),
            fault: None,
            ended: None,
        }
    }

    /// The term after the last step, with its names still folded.
    pub fn state(&self) -> &State<L> {
        &self.state
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// The result, once [`Reduction::step`] has returned `None`.
    pub fn ended(&self) -> Option<&Run<L>> {
        self.ended.as_ref()
    }

    pub fn step(&mut self, conditions: Conditions) -> Result<Option<Step<L>>, Interrupted> {
        if self.steps % 256 == 255 {
            conditions
                .poll("steps", self.steps)
                .inspect_err(|_| ABANDONED.set(Some(Box::new(self.state.clone()))))?;
        }
        Ok(match self.advance(conditions.fuel) {
            Ok(step) => {
                tracing::trace!(
                    step = self.steps,
                    rule = step.rule.name(),
                    depth = self.state.depth(),
                    "reduction"
                );
                self.ended = None;
                Some(step)
            }
            Err(outcome) => {
                self.ended = Some(Run { outcome, steps: self.steps });
                None
            }
        })
    }

    /// The redexes at this depth or deeper have returned, or a failure has abandoned them.
    fn forget_from(&mut self, depth: usize) {
        while let Some(over) = self.pending.pop_if(|pending| pending.depth >= depth) {
            self.positions.remove(&over.redex.hash());
        }
    }

    fn advance(&mut self, fuel: u64) -> Result<Step<L>, Outcome<L>> {
        let mut next = self.state.clone();
        let returned_from = next.refocus();
        self.forget_from(returned_from);
        let (redex, depth) = (next.focus().clone(), next.depth());
        let earlier = self.positions.get(&redex.hash()).and_then(|&position| self.pending.get(position));
        let (changes, cells) = (next.store().changes(), next.store().cells().len());
        if let Some(earlier) =
            earlier.filter(|it| it.changes == changes && it.redex.same_as(&redex) && !redex.is_wrong())
        {
            let proof = if (earlier.depth, earlier.cells) == (depth, cells) {
                Proof::SameState
            } else {
                Proof::SameRedex
            };
            return Err(Outcome::Diverges(proof(earlier.after)));
        }
        let Some(step) = next.contract() else {
            let fault = self.fault.clone().unwrap_or(Fault { at: redex.clone(), met: None });
            return Err(if redex.is_value() { Outcome::Value(redex) } else { Outcome::Wrong(fault) });
        };
        if self.steps >= fuel {
            return Err(Outcome::OutOfFuel(Exhausted::Steps));
        }
        if live_nodes() + cells > self.node_limit {
            return Err(Outcome::OutOfFuel(Exhausted::Nodes));
        }
        if step.rule == Rule::TypeError {
            self.fault = Some(step.fault());
        }
        if self.pending.len() == WATCH_LIMIT {
            self.pending.clear();
            self.positions.clear();
        }
        self.positions.insert(redex.hash(), self.pending.len());
        self.pending.push(Pending { redex, depth, after: self.steps, changes, cells });
        if step.rule == Rule::Catch {
            self.fault = None;
            self.forget_from(next.depth() + 1);
        }
        self.state = next;
        self.steps += 1;
        Ok(step)
    }
}
