//! The steps of a back-translation against its level, on a scale where a doubling at each level is a straight line.

use num_bigint::BigUint;

use super::canvas::{Anchor, Canvas, EDGE, LINE, measure, set};
use crate::paper::calculus::{Lang, Level};
use crate::render::markup::{Style, figure, large_figure, logarithm};
use crate::tools::levels::AtLevel;
use crate::tools::levels::table::{LevelRow, LevelTable};

pub const HEIGHT: f32 = PLOT + 3.0 * LINE;
const PLOT: f32 = 110.0;
/// It is drawn once some level takes 2⁷ times the steps of the exact back-translation.
const LEAST_DOUBLINGS: f32 = 7.0;

pub struct StepCurve {
    points: Vec<(Level, BigUint)>,
    exact: BigUint,
}

fn steps(at: &AtLevel) -> Option<BigUint> {
    at.run.ends().map(|_| at.run.steps.into()).or_else(|| Some(at.counted.as_ref()?.steps.clone()))
}

impl StepCurve {
    pub fn of(table: &LevelTable) -> Option<Self> {
        let (LevelRow::At(exact), rows) = table.rows.split_last()? else { return None };
        let points = rows.iter().flat_map(|row| match row {
            LevelRow::At(at) => Vec::from_iter(at.level.level().zip(steps(at))),
            LevelRow::Skipped(levels, counts) => [*levels.start(), *levels.end()]
                .into_iter()
                .zip(counts.clone().into_iter().flatten())
                .collect(),
        });
        let growth = StepCurve { points: points.collect(), exact: steps(exact)? };
        (logarithm(growth.most()?) >= logarithm(&growth.exact) + LEAST_DOUBLINGS).then_some(growth)
    }

    fn most(&self) -> Option<&BigUint> {
        self.points.iter().map(|it| &it.1).max()
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let (Some(most), Some(&(last, _))) = (self.most(), self.points.last()) else { return };
        canvas.y += 6.0;
        canvas.caption(&set("steps by level, on a logarithmic scale", Style::Faint));
        let label = set(&large_figure(most, 7), Style::Plain);
        let (left, right, top) = (EDGE + measure(&label) + 6.0, canvas.width - EDGE, canvas.y + LINE / 2.0);
        let (bottom, scale) = (top + PLOT, PLOT / logarithm(most));
        let height = |steps| bottom - scale * logarithm(steps);
        let point = |(level, steps): &(Level, _)| {
            (left + (right - left) * *level as f32 / last.max(1) as f32, bottom - scale * logarithm(steps))
        };
        canvas.line(&[(left, top), (left, bottom), (right, bottom)], Style::Faint);
        canvas.text((left - 6.0, top), Anchor::End, &label);
        canvas.text((left - 6.0, bottom), Anchor::End, &set("1", Style::Plain));
        canvas.text((left, bottom + 12.0), Anchor::Start, &set("level 0", Style::Plain));
        canvas.text((right, bottom + 12.0), Anchor::End, &set(&figure(last), Style::Plain));
        canvas.line(&self.points.iter().map(point).collect::<Vec<_>>(), Style::Code(Lang::Source));
        let exact = height(&self.exact);
        canvas.dashed(&[(left, exact), (right, exact)], Style::Good);
        canvas.text(
            (right, exact - 10.0),
            Anchor::End,
            &set(&format!("exact: {}", large_figure(&self.exact, 7)), Style::Good),
        );
        canvas.y = bottom + LINE + 4.0;
    }
}
