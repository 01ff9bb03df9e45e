//! A reduction that can be moved through in both directions.

use super::trace::{Folded, Position, next_line, pass_line};
use crate::eval::stepper::Reduction;
use crate::eval::stepper::calls::Stretch;
use crate::eval::{Conditions, Interrupted, Run};
use crate::paper::calculus::{Language, Term};
use crate::paper::dialect::Dialect;

#[derive(Clone)]
pub struct Cursor<L: Language> {
    current: Reduction<L>,
    /// The reduction at every multiple of `interval` so far. Going back replays from one of them.
    checkpoints: Vec<std::rc::Rc<Reduction<L>>>,
    interval: u64,
    /// Whether a call of a helper counts as one move.
    pub moves_by_lines: bool,
}

/// Where a cursor stands.
pub struct Stop<L: Language> {
    pub position: Position<L>,
    /// Present at the end.
    pub run: Option<Run<L>>,
    /// What [`Cursor::over`] passed.
    pub passed: Folded,
    /// When the cursor moves by lines: the calls on the next one.
    pub ahead: Option<Stretch<L>>,
}

const MOST_CHECKPOINTS: usize = 32;

impl<L: Language> Cursor<L> {
    pub fn new(term: Term<L>, dialect: Dialect) -> Self {
        let current = Reduction::new(term, dialect);
        Cursor { checkpoints: vec![current.clone().into()], current, interval: 4096, moves_by_lines: false }
    }

    pub fn steps(&self) -> u64 {
        self.current.steps()
    }

    /// Goes to step `steps`, or to the end if that comes first.
    pub fn go_to(&mut self, steps: u64, conditions: Conditions) -> Result<Stop<L>, Interrupted> {
        let nearest = &self.checkpoints[((steps / self.interval) as usize).min(self.checkpoints.len() - 1)];
        if steps < self.steps() || nearest.steps() > self.steps() {
            self.current = Reduction::clone(nearest);
        }
        while self.steps() < steps && self.advance(conditions)? {}
        self.stop(Folded::default(), conditions)
    }

    pub fn forward(&mut self, moves: u64, conditions: Conditions) -> Result<Stop<L>, Interrupted> {
        if !self.moves_by_lines {
            return self.go_to(self.steps() + moves, conditions);
        }
        let mut ahead = self.current.clone();
        for _ in 0..moves {
            pass_line(&mut ahead, conditions)?;
            if ahead.ended().is_some() {
                break;
            }
        }
        self.go_to(ahead.steps(), conditions)
    }

    pub fn back(&mut self, moves: u64, conditions: Conditions) -> Result<Stop<L>, Interrupted> {
        if !self.moves_by_lines {
            return self.go_to(self.steps().saturating_sub(moves), conditions);
        }
        // Lines are only found going forward, and a checkpoint may lie inside one, so this starts from step 0.
        let (mut behind, mut starts) =
            (Reduction::clone(&self.checkpoints[0]), std::collections::VecDeque::new());
        while behind.steps() < self.steps() && behind.ended().is_none() {
            starts.push_back(behind.steps());
            if starts.len() as u64 > moves {
                starts.pop_front();
            }
            pass_line(&mut behind, conditions)?;
        }
        self.go_to(starts.front().copied().unwrap_or(self.steps()), conditions)
    }

    /// Passes the helpers' steps that come next, or one step if the next is no helper's.
    pub fn over(&mut self, conditions: Conditions) -> Result<Stop<L>, Interrupted> {
        let mut passed = Folded::default();
        while let Some(helper) = self.current.state().clone().step().and_then(|step| step.helper())
            && self.advance(conditions)?
        {
            passed.add(helper);
        }
        if passed.steps == 0 {
            self.advance(conditions)?;
        }
        self.stop(passed, conditions)
    }

    fn advance(&mut self, conditions: Conditions) -> Result<bool, Interrupted> {
        let has_moved = self.current.step(conditions)?.is_some();
        if self.steps() == self.checkpoints.len() as u64 * self.interval {
            self.checkpoints.push(self.current.clone().into());
            if self.checkpoints.len() > MOST_CHECKPOINTS {
                self.interval *= 2;
                self.checkpoints.retain(|checkpoint| checkpoint.steps() % self.interval == 0);
            }
        }
        Ok(has_moved)
    }

    fn stop(&self, passed: Folded, conditions: Conditions) -> Result<Stop<L>, Interrupted> {
        let mut ahead = self.current.clone();
        let next = ahead.step(conditions)?.map(|step| step.rule);
        let position = Position { steps: self.steps(), state: self.current.state().clone(), next };
        let run = ahead.ended().cloned();
        let ahead =
            if self.moves_by_lines && next.is_some() { next_line(&self.current, conditions)? } else { None };
        Ok(Stop { position, run, passed, ahead })
    }
}
