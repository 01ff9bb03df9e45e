//! The values of the settings.

use crate::eval::traces::trace::HelperSteps;
use crate::paper::dialect::Dialect;

#[derive(Clone, Copy)]
pub struct Settings {
    pub fuel: u64,
    pub helpers: HelperSteps,
    pub rows: u64,
    pub nodes: u64,
    pub search: u64,
}

impl Default for Settings {
    fn default() -> Self {
        Settings { fuel: 10_000_000, helpers: HelperSteps::Show, rows: 30, nodes: 120, search: 3 }
    }
}

/// All that `:set` and the clauses decide.
#[derive(Clone, Copy)]
pub struct Setup {
    pub(super) settings: Settings,
    pub(super) dialect: Dialect,
}

pub const MOST_FUEL: u64 = 10_u64.pow(18);

impl Settings {
    /// What to suggest when the fuel has run out.
    pub fn more_fuel(self) -> u64 {
        (self.fuel.max(100) * 10).min(MOST_FUEL)
    }
}
