//! What a piece of work is done under: its dialect, its fuel, an interrupt, and a clock.

use std::time::Duration;

use crate::paper::dialect::Dialect;

/// Lets long work be stopped from outside. It is polled every few milliseconds.
pub trait Interrupt {
    /// Whether to stop. `activity` and `count` say how far the work is, as in "steps", 1000.
    fn requested(&self, _activity: &'static str, _count: u64) -> bool {
        false
    }
}

/// Never interrupts.
impl Interrupt for () {}

/// Tells the time, so that a search on a slow machine can be cut short. Nothing else reads it.
pub trait Clock {
    /// The time since any fixed moment.
    fn now(&self) -> Duration;
}

/// Stands still.
impl Clock for () {
    fn now(&self) -> Duration {
        Duration::ZERO
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Interrupted;

#[derive(Clone, Copy)]
pub struct Conditions<'a> {
    pub dialect: Dialect,
    pub fuel: u64,
    pub interrupt: &'a dyn Interrupt,
    pub clock: &'a dyn Clock,
}

impl Conditions<'_> {
    /// In the paper's languages, with nothing but the fuel to stop the work.
    pub const fn of_fuel(fuel: u64) -> Self {
        Conditions { dialect: Dialect::PAPER, fuel, interrupt: &(), clock: &() }
    }

    pub fn poll(self, activity: &'static str, count: u64) -> Result<(), Interrupted> {
        if self.interrupt.requested(activity, count) { Err(Interrupted) } else { Ok(()) }
    }

    /// The same limits with no more than `fuel`.
    pub fn at_most(self, fuel: u64) -> Self {
        Conditions { fuel: self.fuel.min(fuel), ..self }
    }
}
