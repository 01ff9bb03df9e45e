//! `:levels` and `:uval`: what each level can hold.

use std::ops::RangeInclusive;

use num_bigint::BigUint;

use super::back::{write_least, write_target_outcome};
use super::blame::{headline, write_failure};
use super::runs::{write_outcome, write_reason};
use super::sheet::Sheet;
use crate::eval::Run;
use crate::paper::calculus::{Lang, Level, Piece, Precision, Shape, Tag, Target};
use crate::render::markup::{Block, Line, MARGIN, RowRole, Style, figure, large_figure, written};
use crate::syntax::grammar::Finding;
use crate::tools::levels::table::{LevelRow, LevelTable};
use crate::tools::levels::{Analysis, proofs_level};

/// Levels at which the back-translation does the same.
pub struct Band {
    /// Absent for the exact back-translation.
    pub levels: Option<RangeInclusive<Level>>,
    pub outcome: Finding,
    pub is_predicted: bool,
    /// The fewest and the most steps, if the levels were run or counted.
    pub steps: Option<RangeInclusive<BigUint>>,
    pub decoded: Option<Shape>,
    pub reason: &'static str,
}

impl Band {
    pub fn steps_in_figures(&self) -> Option<String> {
        self.steps.as_ref().map(|steps| range(steps, |it| large_figure(&it, 10)))
    }

    pub fn name(&self) -> String {
        self.levels.as_ref().map_or("exact".to_owned(), |levels| range(levels, |n| n.to_string()))
    }

    pub fn style(&self) -> Style {
        if self.outcome == Finding::Value { Style::Good } else { Style::Bad }
    }
}

/// The bands of the finite levels, and the exact back-translation's.
pub fn bands(table: &LevelTable) -> (Vec<Band>, Band) {
    let mut bands: Vec<Band> = Vec::new();
    let (exact, rows) = table.rows.split_last().expect("the exact row is always there");
    for band in rows.iter().map(|row| band(row, &table.analysis)) {
        let key = |band: &Band| {
            (band.outcome, band.is_predicted, band.decoded.clone(), band.reason, band.steps.is_some())
        };
        let Some(last) = bands.last_mut().filter(|last| key(last) == key(&band)) else {
            bands.push(band);
            continue;
        };
        last.levels = last.levels.take().zip(band.levels).map(|(a, b)| *a.start()..=*b.end());
        last.steps = last
            .steps
            .take()
            .zip(band.steps)
            .map(|(a, b)| a.start().min(b.start()).clone()..=a.end().max(b.end()).clone());
    }
    (bands, band(exact, &table.analysis))
}

fn band(row: &LevelRow, analysis: &Analysis) -> Band {
    let predicted = |levels, ends| {
        let outcome = if ends { Finding::Value } else { Finding::Diverges };
        Band { levels, outcome, is_predicted: true, steps: None, decoded: None, reason: "" }
    };
    match row {
        LevelRow::Skipped(levels, counts) => {
            let ends = *levels.start() >= analysis.largest_need();
            let steps = counts.clone().map(|[a, b]| a.clone().min(b.clone())..=a.max(b));
            Band {
                reason: if ends { "it fills in" } else { "precision runs out" },
                steps,
                ..predicted(Some(levels.clone()), ends)
            }
        }
        LevelRow::At(at) => {
            let levels = if let Precision::Level(n) = at.level { Some(n..=n) } else { None };
            let reason = at.blame().map_or("", headline);
            match at.forecast() {
                Some(decoded) => {
                    let (ends, steps) = (
                        decoded.is_some(),
                        at.counted.as_ref().map(|it| it.steps.clone()..=it.steps.clone()),
                    );
                    Band { decoded, reason, steps, ..predicted(levels, ends) }
                }
                None => Band {
                    levels,
                    outcome: Finding::of_run(&at.run),
                    is_predicted: false,
                    steps: Some(at.run.steps.into()..=at.run.steps.into()),
                    decoded: at.run.value().map(|value| Shape::decode(value, at.level, Shape::LIMIT)),
                    reason,
                },
            }
        }
    }
}

pub fn range<T: Clone + PartialEq>(range: &RangeInclusive<T>, spell: fn(T) -> String) -> String {
    match range.start() == range.end() {
        true => spell(range.start().clone()),
        false => format!("{}-{}", spell(range.start().clone()), spell(range.end().clone())),
    }
}

/// The nodes of `UVal[n]` written out: s(0) = 1 and s(n+1) = 6 s(n) + 11.
pub fn written_size(n: Level) -> String {
    match u32::try_from(n).ok().and_then(|n| 6_u64.checked_pow(n)?.checked_mul(16)) {
        Some(sixteenfold) => figure((sixteenfold - 11) / 5),
        None => {
            let digits = n as f64 * 6_f64.log10() + 3.2_f64.log10();
            format!("about {:.1} × 10^{}", 10_f64.powf(digits.fract()), digits.trunc())
        }
    }
}

/// What each level up to `n` holds of a value; levels that hold the same are merged.
pub fn survivors(n: Level, value: &Shape) -> impl DoubleEndedIterator<Item = (RangeInclusive<Level>, Shape)> {
    let depths = value.depths();
    let whole = depths.iter().max().map_or(0, |deepest| deepest + 1);
    (0..=n.min(whole)).map(move |level| {
        (level..=if level == whole { n } else { level }, value.without(|piece| depths[piece] >= level))
    })
}

pub fn write_level_table(out: &mut Sheet, table: &LevelTable) {
    out.label_width(5);
    write_target_outcome(out, &table.target);
    out.blank();
    let (mut bands, exact) = bands(table);
    bands.push(exact);
    let steps = |band: &Band| band.steps_in_figures().unwrap_or_default();
    let used = bands.iter().map(|band| steps(band).len().max(5) + band.name().len().max(5)).max();
    let room = out.layout.width.saturating_sub(used.unwrap_or(0) + 20).max(10);
    let mut rows = vec![
        ["level", "outcome", "steps", "means, or why not"]
            .map(|title| Line::new(title, Style::Faint))
            .to_vec(),
    ];
    rows.extend(bands.iter().map(|band| {
        let outcome = match band.is_predicted {
            true => Line::new(format!("~ {}", band.outcome.name()), Style::Doubtful),
            false => Line::new(band.outcome.name(), band.style()),
        };
        let last = match &band.decoded {
            Some(shape) => out.inline_shape(shape, room).of(Lang::Target),
            None => Line::new(band.reason, Style::Plain),
        };
        vec![Line::new(band.name(), Style::Plain), outcome, Line::new(steps(band), Style::Plain), last]
    }));
    out.table(rows);
    out.blank();
    if bands.iter().any(|band| band.is_predicted && band.steps.is_none()) {
        out.say(
            RowRole::Prediction,
            "not run in full: counted where it has steps, and otherwise predicted from one run of the target",
        );
    } else if bands.iter().any(|band| band.is_predicted) {
        out.say(
            RowRole::Prediction,
            "past the fuel or passed over: the steps are counted, without taking each",
        );
    }
    write_least(out, &table.analysis, proofs_level(&table.target));
    write_failure(out, &table.analysis);
}

fn write_tags(out: &mut Sheet, sum: Line, below: Precision, indent: usize) {
    let case = |tag: &Tag| {
        let content = out.inline_type(tag.content(below), 60);
        (&tag.constructor()[3..], content.of(Lang::Source))
    };
    out.blocks.push(Block::Cases { indent, sum, cases: Tag::at(below).iter().map(case).collect() });
}

pub fn write_uval(out: &mut Sheet, n: Precision) {
    let Precision::Level(n) = n else {
        write_tags(out, Line::member("UVal", [Line::level(n)]).of(Lang::Source), n, MARGIN);
        return out.say("", "It has no unk, and it holds itself, so it is a type of λτμ only.");
    };
    let layers = (out.layout.width.saturating_sub(22 + 2 * n.to_string().len()) / 12).clamp(1, 3) as u64;
    let mut indent = MARGIN;
    for level in (n.saturating_sub(layers - 1)..=n).rev() {
        let lead = if level == n { "" } else { "where " };
        let name =
            Line::new(lead, Style::Faint) + Line::member("UVal", [Line::level(level)]).of(Lang::Source);
        let Some(below) = level.checked_sub(1) else {
            out.push(
                name.then(written(" = Unit").of(Lang::Source))
                    .with(": only unk", Style::Faint)
                    .indented(indent),
            );
            break;
        };
        write_tags(out, name, below.into(), indent);
        indent += 9;
    }
    out.say(
        "",
        &format!("Written out, UVal[{n}] has {} {}.", written_size(n), if n == 0 { "node" } else { "nodes" }),
    );
}

pub fn write_survival(out: &mut Sheet, n: Precision, run: &Run<Target>) {
    let Some(value) = run.value() else {
        out.label_width(2);
        write_outcome(out, run, "so there is no value to hold");
        return write_reason(out, run, None);
    };
    let shape = Shape::of(value, Shape::LIMIT);
    let mut survivors = survivors(n.depth(), &shape);
    let room = out.layout.width.saturating_sub(MARGIN + 5 + n.to_string().len() + 2).max(10);
    let row = |(levels, shape): (RangeInclusive<Level>, Shape)| {
        vec![
            Line::new(
                range(&levels, |n| if n == Level::MAX { "exact".to_owned() } else { n.to_string() }),
                Style::Plain,
            ),
            out.inline_shape(&shape, room).of(Lang::Target),
        ]
    };
    let mut rows =
        vec![["level", "what UVal holds of it"].map(|title| Line::new(title, Style::Faint)).to_vec()];
    rows.extend(survivors.by_ref().take(out.rows_allowed() - 1).map(row));
    let last = survivors.next_back().map(row);
    rows.extend(
        survivors
            .next()
            .map(|_| vec![out.line("…", Style::Faint), out.line("`:set rows N` shows more", Style::Faint)]),
    );
    rows.extend(last);
    out.table(rows);
    if shape.pieces().contains(&Piece::Function) {
        out.aside("A function at depth d takes and gives values cut at level n - d - 1.");
    }
}
