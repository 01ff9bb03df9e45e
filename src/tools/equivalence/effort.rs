//! What a comparison may spend. Work is counted, so that a verdict is the same on every machine;
//! the deadline only matters on a slow one.

use std::time::Duration;

use crate::eval::{Conditions, Interrupted};

/// In nodes evaluated.
const WORK_PER_MILLISECOND: u64 = 40_000;
/// A build for debugging is given the time to reach the same verdicts.
const SLOWNESS: u32 = if cfg!(debug_assertions) { 50 } else { 1 };
const WORK_BETWEEN_POLLS: u64 = 50_000;

pub struct Effort<'a> {
    pub conditions: Conditions<'a>,
    /// How many plays have been paid for.
    pub plays: u64,
    whole: u64,
    spent: u64,
    allowed: u64,
    next_poll: u64,
    deadline: Duration,
}

impl<'a> Effort<'a> {
    pub fn new(milliseconds: u64, conditions: Conditions<'a>) -> Self {
        // The grace keeps a short search from being decided by a stall of the machine.
        let deadline = conditions.clock.now() + Duration::from_millis(milliseconds + 200) * SLOWNESS;
        let whole = milliseconds * WORK_PER_MILLISECOND;
        Effort { conditions, plays: 0, whole, spent: 0, allowed: whole, next_poll: 0, deadline }
    }

    /// Lets the next method go on until this percentage of the whole is spent.
    pub fn up_to(&mut self, percent: u64) -> &mut Self {
        self.allowed = self.whole / 100 * percent;
        self
    }

    pub fn left(&self) -> u64 {
        self.allowed.saturating_sub(self.spent)
    }

    /// Pays for one play.
    pub fn spend(&mut self, work: u64) -> Result<(), Interrupted> {
        self.plays += 1;
        self.charge(work + 20)
    }

    /// Pays for work that is no play.
    pub fn charge(&mut self, work: u64) -> Result<(), Interrupted> {
        self.spent += work;
        if self.spent >= self.next_poll {
            self.next_poll = self.spent + WORK_BETWEEN_POLLS;
            self.conditions.poll("contexts tried", self.plays)?;
            if self.conditions.clock.now() > self.deadline {
                self.spent = self.spent.max(self.whole);
            }
        }
        Ok(())
    }
}
