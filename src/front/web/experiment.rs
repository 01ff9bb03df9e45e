//! The opening view: one context and one program, at the level that the slider picks.

use std::ops::Range;

use super::browser::Channel;
use super::markup;
use super::protocol::{Agreement, IdeaField, PageEvent, PageNode, RunSummary};
use crate::eval::{Counted, Outcome, Run};
use crate::front::engine::Engine;
use crate::front::engine::judging::Unseen;
use crate::paper::calculus::{Language, Level, Piece, Shape, Source, Target, Term};
use crate::render::{Answer, RowRole, counted, large_figure, live_excerpt};
use crate::session::report::BackRun;
use crate::session::{Report, Session};
use crate::syntax::entries::encoding::normalise;
use crate::tools::levels::table::{LevelRow, LevelTable};
use crate::tools::levels::{Analysis, AtLevel, Blame};

/// The slider's ends: it goes a little past the last level that changes anything, within these.
const LEAST_TOP: Level = 6;
const GREATEST_TOP: Level = 60;

/// How each level on the slider compares with the target.
pub fn levels(terms: [&str; 2], engine: &Engine, channel: &Channel, width: usize) -> PageEvent {
    ask(&IdeaEntry::new(":levels", terms, ""), engine, channel, width, &|reply, _| {
        let Ok(Report::LevelTable(table)) = reply else { return None };
        let top = table.rows.iter().rev().find_map(|row| match row {
            LevelRow::At(at) => at.level.level(),
            LevelRow::Skipped(levels, _) => Some(*levels.end()),
        });
        let verdicts =
            (0..=top.unwrap_or(0).clamp(LEAST_TOP, GREATEST_TOP)).map(|level| verdict_in(table, level));
        Some(PageEvent::Levels { verdicts: verdicts.collect() })
    })
}

pub fn back(terms: [&str; 2], level: u64, engine: &Engine, channel: &Channel, width: usize) -> PageEvent {
    let asked = IdeaEntry::new(":back", terms, &format!(" at {level}"));
    let expansion = IdeaEntry::new(":expand :back", terms, &format!(" at {level}"));
    let translation = first_reply(&expansion.entry, engine, channel, &|reply, session| {
        reply.is_ok().then(|| live_excerpt(reply, session, width, |role| role == RowRole::Whole))
    });
    ask(&asked, engine, channel, width, &|reply, session| {
        let Ok(Report::Back(back)) = reply else { return None };
        let BackRun { target, source, analysis, .. } = &**back;
        Some(PageEvent::Back {
            entry: asked.entry.clone(),
            verdict: verdict_of_run(source, target, analysis),
            target: summary(target, |value| Shape::of(value, Shape::LIMIT)),
            source: summary_at(source),
            translation: markup::nodes(translation.clone().unwrap_or_default()),
            explanation: markup::nodes(live_excerpt(reply, session, width, |role| {
                !matches!(role, RowRole::Outcome | RowRole::Fuel)
            })),
        })
    })
}

fn summary<L: Language>(run: &Run<L>, shape: impl Fn(&Term<L>) -> Shape) -> RunSummary {
    let value = run.value().map(|value| shape(value).to_string().replace('<', "⟨").replace('>', "⟩"));
    RunSummary { outcome: run.outcome.name(), steps: counted(run.steps, "step"), value }
}

/// The page has no setting for fuel, so a run that was counted is shown as it would end.
fn summary_at(at: &AtLevel) -> RunSummary {
    let decoded = |value: &Term<Source>| Shape::decode(value, at.level, Shape::LIMIT);
    let Some(Counted { value, steps }) = &at.counted else { return summary(&at.run, decoded) };
    let steps = format!("{} steps", large_figure(steps, 18));
    match value {
        Some(value) => RunSummary {
            steps,
            ..summary(&Run { outcome: Outcome::Value(value.clone()), steps: 0 }, decoded)
        },
        None => RunSummary { outcome: "diverges", steps, value: None },
    }
}

fn verdict_in(table: &LevelTable, level: Level) -> Agreement {
    let run = table.rows.iter().find_map(|row| match row {
        LevelRow::At(at) if at.level.level() == Some(level) => {
            Some(verdict_of_run(at, &table.target, &table.analysis))
        }
        _ => None,
    });
    run.unwrap_or_else(|| verdict(table.analysis.predict(level).as_ref(), &table.analysis))
}

fn verdict_of_run(at: &AtLevel, target: &Run<Target>, analysis: &Analysis) -> Agreement {
    match &at.run.outcome {
        Outcome::Value(value) => verdict(Some(&Ok(Shape::decode(value, at.level, Shape::LIMIT))), analysis),
        _ if at.predicted.is_none() && at.run.ends() == Some(false) && target.ends() == Some(true) => {
            Agreement::Diverges
        }
        _ => verdict(at.predicted.as_ref(), analysis),
    }
}

fn verdict(result: Option<&Result<Shape, Blame>>, analysis: &Analysis) -> Agreement {
    match result {
        Some(Ok(shape)) if shape.pieces().contains(&Piece::Unknown) => Agreement::Partial,
        Some(Ok(_)) => Agreement::Agrees,
        // The page advises a higher level, and a loop may use up every one.
        Some(Err(Blame::Precision { .. })) if !analysis.loops() => Agreement::Diverges,
        Some(Err(_)) => Agreement::BothFail,
        None => Agreement::Unknown,
    }
}

/// An entry made of the two terms, and where each lies in it.
struct IdeaEntry<'a> {
    entry: String,
    terms: [(&'a str, Range<usize>); 2],
}

/// The indent keeps each line in its entry.
fn spelled(term: &str) -> String {
    normalise(term).replace('\n', "\n  ")
}

impl<'a> IdeaEntry<'a> {
    fn new(command: &str, terms: [&'a str; 2], ending: &str) -> Self {
        let mut entry = format!("{command} ");
        let mut add = |term: &'a str, after: &str| {
            let start = entry.len();
            entry += &spelled(term);
            let place = start..entry.len();
            // A comment would take the rest of the line.
            entry += if term.contains("--") || term.contains('#') { "\n  " } else { "" };
            entry += after;
            (term, place)
        };
        let terms = [add(terms[0], ", "), add(terms[1], ending)];
        IdeaEntry { entry, terms }
    }

    /// An error between or after the terms is put at the end of the one before it.
    fn refusal(&self, error: Range<usize>, body: Vec<PageNode>) -> PageEvent {
        let is_in_program = error.start >= self.terms[1].1.start;
        let (typed, term) = &self.terms[usize::from(is_in_program)];
        let within = |offset: usize| offset.clamp(term.start, term.end) - term.start;
        PageEvent::Refused {
            field: if is_in_program { IdeaField::Program } else { IdeaField::Context },
            place: markup::place_as_typed(typed, spelled, within(error.start)..within(error.end)),
            body,
        }
    }
}

/// Gives nothing for a report of another kind than was asked for.
type Describe<'a, T> = &'a dyn Fn(&Answer, &Session) -> Option<T>;

fn ask(
    asked: &IdeaEntry,
    engine: &Engine,
    channel: &Channel,
    width: usize,
    describe: Describe<PageEvent>,
) -> PageEvent {
    let event = first_reply(&asked.entry, engine, channel, &|reply, session| match reply {
        // The box has the underline, so the excerpt is left out.
        Err(error) => Some(
            asked
                .refusal(error.0.span.range(), markup::nodes(live_excerpt(reply, session, width, |_| false))),
        ),
        Ok(_) => describe(reply, session),
    });
    event.unwrap_or_else(|| PageEvent::Panic { message: "the terms gave no result".to_owned() })
}

fn first_reply<T>(entry: &str, engine: &Engine, channel: &Channel, describe: Describe<T>) -> Option<T> {
    // The prompt never shows this reply, so it must not use up a note that is given once.
    let mut copy = engine.copy();
    // Only one entry runs, so nothing in a term can run as a command.
    let reply = copy.run_first(entry, &mut Unseen(channel)).ok()??;
    describe(&reply, &copy.session)
}
