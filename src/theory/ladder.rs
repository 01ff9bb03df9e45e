//! A back-translation at each level from 0 to past the last that changes anything.

use std::ops::RangeInclusive;

use super::level::{Analysis, AtLevel, Experiment, Least};
use crate::calculus::{Level, Target};
use crate::eval::{Interrupted, Limits, Run, run};

pub struct Ladder {
    pub target: Run<Target>,
    pub analysis: Analysis,
    pub rungs: Vec<Rung>,
}

pub enum Rung {
    At(AtLevel),
    /// Too many levels to run, all on one side of the least; the analysis speaks for them.
    Skipped(RangeInclusive<Level>),
}

/// How many levels are run from 0 on, and from the least on.
const RUN_IN_A_ROW: Level = 14;

pub fn ladder(experiment: &Experiment, limits: Limits) -> Result<Ladder, Interrupted> {
    let (target, analysis) = (run(&experiment.target(), limits)?, experiment.analyse(limits)?);
    // A run that is out of fuel has a largest need only because it stopped.
    let least = analysis.largest_need().min(if analysis.least() == Least::Unknown {
        RUN_IN_A_ROW
    } else {
        Level::MAX
    });
    let top = analysis.exact_level().unwrap_or(least) + 1;
    let near =
        |level: Level, before: Level, after: Level| level.saturating_sub(before)..=(level + after).min(top);
    let mut levels: Vec<Level> =
        near(0, 0, RUN_IN_A_ROW).chain(near(least, 2, RUN_IN_A_ROW)).chain(near(top, 1, 0)).collect();
    levels.sort_unstable();
    levels.dedup();
    // Literal runs can take exponential time, so all of them share the fuel of a few.
    let (mut rungs, mut fuel, mut next) = (Vec::new(), limits.fuel.saturating_mul(3), 0);
    for level in levels {
        rungs.extend((next < level).then(|| Rung::Skipped(next..=level - 1)));
        let at_level = experiment.at_level(level, &analysis, limits.at_most(fuel))?;
        (fuel, next) = (fuel.saturating_sub(at_level.run.steps), level + 1);
        rungs.push(Rung::At(at_level));
    }
    Ok(Ladder { target, analysis, rungs })
}
