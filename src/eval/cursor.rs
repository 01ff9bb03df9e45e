//! A reduction that can be moved through in both directions.

use super::trace::{Folded, Position};
use super::{Interrupted, Limits, Reduction, Run};
use crate::calculus::{Language, Term};

#[derive(Clone)]
pub struct Cursor<L: Language> {
    current: Reduction<L>,
    /// The reduction at every multiple of `interval` so far. Going back replays from one of them.
    checkpoints: Vec<std::rc::Rc<Reduction<L>>>,
    interval: u64,
}

/// Where a cursor stands.
pub struct Stop<L: Language> {
    pub position: Position<L>,
    /// Present at the end.
    pub run: Option<Run<L>>,
    /// What [`Cursor::over`] passed.
    pub passed: Folded,
}

const MOST_CHECKPOINTS: usize = 32;

impl<L: Language> Cursor<L> {
    pub fn new(term: Term<L>) -> Self {
        let current = Reduction::new(term);
        Cursor { checkpoints: vec![current.clone().into()], current, interval: 4096 }
    }

    pub fn steps(&self) -> u64 {
        self.current.steps()
    }

    /// Goes to step `steps`, or to the end if that comes first.
    pub fn go_to(&mut self, steps: u64, limits: Limits) -> Result<Stop<L>, Interrupted> {
        let nearest = &self.checkpoints[((steps / self.interval) as usize).min(self.checkpoints.len() - 1)];
        if steps < self.steps() || nearest.steps() > self.steps() {
            self.current = Reduction::clone(nearest);
        }
        while self.steps() < steps && self.advance(limits)? {}
        self.stop(Folded::default(), limits)
    }

    /// Passes the helpers' steps that come next, or one step if the next is no helper's.
    pub fn over(&mut self, limits: Limits) -> Result<Stop<L>, Interrupted> {
        let mut passed = Folded::default();
        while let Some(helper) = self.current.state().clone().step().and_then(|step| step.helper())
            && self.advance(limits)?
        {
            passed.add(helper);
        }
        if passed.steps == 0 {
            self.advance(limits)?;
        }
        self.stop(passed, limits)
    }

    fn advance(&mut self, limits: Limits) -> Result<bool, Interrupted> {
        let has_moved = self.current.step(limits)?.is_some();
        if self.steps() == self.checkpoints.len() as u64 * self.interval {
            self.checkpoints.push(self.current.clone().into());
            if self.checkpoints.len() > MOST_CHECKPOINTS {
                self.interval *= 2;
                self.checkpoints.retain(|checkpoint| checkpoint.steps() % self.interval == 0);
            }
        }
        Ok(has_moved)
    }

    fn stop(&self, passed: Folded, limits: Limits) -> Result<Stop<L>, Interrupted> {
        let mut ahead = self.current.clone();
        let next = ahead.step(limits)?.map(|step| step.rule);
        let position = Position { steps: self.steps(), state: self.current.state().clone(), next };
        Ok(Stop { position, run: ahead.ended().cloned(), passed })
    }
}
