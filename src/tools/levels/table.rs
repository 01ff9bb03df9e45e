//! A back-translation at each level from 0 to past the last that changes anything.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::experiment::{Analysis, AtLevel, Experiment, Least};
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::calculus::{Level, Precision, Target};

pub struct LevelTable {
    pub target: Run<Target>,
    pub analysis: Analysis,
    /// The last is at `exact`.
    pub rows: Vec<LevelRow>,
    pub has_recursion: bool,
}

pub enum LevelRow {
    At(AtLevel),
    /// Too many levels to run, all on one side of the least; the analysis speaks for them. The first and the last are counted.
    Skipped(RangeInclusive<Level>, Option<[BigUint; 2]>),
}

/// How many levels are run from 0 on, and from the least on.
const RUN_IN_A_ROW: Level = 14;

pub fn tabulate(experiment: &Experiment, conditions: Conditions) -> Result<LevelTable, Interrupted> {
    let (target, analysis) = (run(&experiment.target(), conditions)?, experiment.analyse(conditions)?);
    // A run that is out of fuel has a largest need only because it stopped.
    let least =
        analysis.largest_need().min(if matches!(analysis.least(), Least::Unknown | Least::Inapplicable) {
            RUN_IN_A_ROW
        } else {
            Level::MAX
        });
    let top = analysis.least_full_level().unwrap_or(least + if analysis.applies { 0 } else { 2 }) + 1;
    let near =
        |level: Level, before: Level, after: Level| level.saturating_sub(before)..=(level + after).min(top);
    let mut levels: Vec<Level> =
        near(0, 0, RUN_IN_A_ROW).chain(near(least, 2, RUN_IN_A_ROW)).chain(near(top, 1, 0)).collect();
    levels.sort_unstable();
    levels.dedup();
    // All the runs share the fuel of a few.
    let (mut rows, mut fuel, mut next) = (Vec::new(), conditions.fuel.saturating_mul(3), 0);
    let work = &mut analysis.work_to_count(conditions);
    for level in levels {
        if next < level {
            let mut steps =
                |level: Level| Ok(experiment.count(level.into(), work, conditions)?.map(|it| it.steps));
            let ends = steps(next)?.zip(steps(level - 1)?).map(<[_; 2]>::from);
            rows.push(LevelRow::Skipped(next..=level - 1, ends));
        }
        let at_level = experiment.at_level_within(level.into(), &analysis, work, conditions.at_most(fuel))?;
        (fuel, next) = (fuel.saturating_sub(at_level.run.steps), level + 1);
        rows.push(LevelRow::At(at_level));
    }
    rows.push(LevelRow::At(experiment.at_level(Precision::Exact, &analysis, conditions)?));
    Ok(LevelTable { target, analysis, rows, has_recursion: experiment.has_recursion() })
}
