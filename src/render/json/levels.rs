//! `:levels` and `:uval`, and the least level.

use serde::Serialize;

use super::encoder::Encoder;
use super::runs::RunFields;
use crate::eval::Run;
use crate::paper::calculus::{Level, Precision, Shape, Target};
use crate::render::markup::transliterate;
use crate::render::reports::levels::{Band, bands, survivors, written_size};
use crate::tools::levels::table::LevelTable;
use crate::tools::levels::{Analysis, Least, proofs_level};

/// A number, or `"exact"`.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub enum LevelField {
    Exact,
    #[serde(untagged)]
    Finite(Level),
}

impl LevelField {
    pub fn new(n: Precision) -> Self {
        n.level().map_or(LevelField::Exact, LevelField::Finite)
    }
}

#[derive(Serialize)]
pub struct LeastFields {
    least_level: Option<Level>,
    least_level_known: bool,
    least_full_level: Option<Level>,
}

impl LeastFields {
    pub fn new(analysis: &Analysis) -> Self {
        let (least_level, least_level_known) = match analysis.least() {
            Least::Level(n) => (Some(n), true),
            least => (None, least == Least::Never),
        };
        let least_full_level = least_level.and_then(|_| analysis.least_full_level());
        LeastFields { least_level, least_level_known, least_full_level }
    }
}

#[derive(Serialize)]
pub struct LevelTableFields {
    #[serde(flatten)]
    least: LeastFields,
    proof_level: Option<Level>,
    target: RunFields,
    levels: Vec<BandFields>,
    exact: BandResult,
}

#[derive(Serialize)]
struct BandFields {
    from: Level,
    to: Level,
    #[serde(flatten)]
    result: BandResult,
}

#[derive(Serialize)]
struct BandResult {
    outcome: &'static str,
    predicted: bool,
    steps: Option<(u64, u64)>,
    /// In decimal, since they may be of any size.
    #[serde(skip_serializing_if = "Option::is_none")]
    predicted_steps: Option<[String; 2]>,
    decoded: Option<String>,
    reason: &'static str,
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum UValFields {
    Size { level: LevelField, size: Option<String> },
    Survival { level: LevelField, target: RunFields, levels: Vec<SurvivorFields> },
}

#[derive(Serialize)]
pub struct SurvivorFields {
    from: Level,
    to: LevelField,
    decoded: String,
}

impl Encoder<'_> {
    pub fn level_table(&self, table: &LevelTable) -> LevelTableFields {
        let result = |band: Band| BandResult {
            outcome: band.outcome.name(),
            predicted: band.is_predicted,
            steps: band
                .steps
                .as_ref()
                .filter(|_| !band.is_predicted)
                .and_then(|it| u64::try_from(it.start()).ok().zip(u64::try_from(it.end()).ok())),
            predicted_steps: band
                .steps
                .filter(|_| band.is_predicted)
                .map(|it| [it.start(), it.end()].map(ToString::to_string)),
            decoded: band.decoded.map(|shape| shape.to_string()),
            reason: band.reason,
        };
        let row = |it: Band| {
            it.levels.clone().map(|at| BandFields { from: *at.start(), to: *at.end(), result: result(it) })
        };
        let (bands, exact) = bands(table);
        LevelTableFields {
            least: LeastFields::new(&table.analysis),
            proof_level: proofs_level(&table.target),
            target: self.run(&table.target),
            levels: bands.into_iter().filter_map(row).collect(),
            exact: result(exact),
        }
    }

    pub fn uval(&self, n: Precision, run: Option<&Run<Target>>) -> UValFields {
        let level = LevelField::new(n);
        let Some(run) = run else {
            return UValFields::Size { level, size: n.level().map(|n| transliterate(&written_size(n))) };
        };
        let shape = run.value().map(|value| Shape::of(value, Shape::LIMIT));
        let rows = shape.iter().flat_map(|shape| survivors(n.depth(), shape));
        let rows = rows.take(self.session.settings.rows as usize).map(|(levels, shape)| SurvivorFields {
            from: *levels.start(),
            to: LevelField::new(if *levels.end() == Level::MAX { n } else { (*levels.end()).into() }),
            decoded: shape.to_string(),
        });
        UValFields::Survival { level, target: self.run(run), levels: rows.collect() }
    }
}
