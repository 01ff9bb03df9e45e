//! A stretch of a reduction, kept so that it can be shown.

use crate::eval::stepper::calls::{Stretch, stretch};
use crate::eval::stepper::{Reduction, Rule, State};
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::calculus::{Helper, Language, Term};

pub struct Trace<L: Language> {
    pub rows: Vec<Row<L>>,
    /// Where the rows stop.
    pub last: Position<L>,
    /// Each rule with the state after it, from the same first step as the rows, none folded.
    pub steps: Vec<(Rule, State<L>)>,
    pub first: u64,
    /// How the whole run ends, even if that is past the rows.
    pub run: Run<L>,
}

pub enum Row<L: Language> {
    Step(Position<L>),
    Folded(Folded),
    /// With the number of its first step.
    Calls(u64, Stretch<L>),
}

/// How the steps inside helpers are shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HelperSteps {
    Show,
    Fold,
    Calls,
}

/// The term after some steps, and what happens next.
#[derive(Clone)]
pub struct Position<L: Language> {
    pub steps: u64,
    pub state: State<L>,
    /// `None` at the end.
    pub next: Option<Rule>,
}

/// Consecutive steps inside helpers.
#[derive(Clone, Default)]
pub struct Folded {
    pub steps: u64,
    /// The families that they belong to, in order of appearance.
    pub families: Vec<&'static str>,
}

/// What to keep of a reduction.
#[derive(Clone, Copy)]
pub struct Window {
    pub from: u64,
    pub rows: usize,
    pub helpers: HelperSteps,
}

/// The most steps that [`Trace::steps`] holds.
pub const KEPT_STEPS: usize = 5000;
/// Folded rows can hide any number of steps, so the stepper stops after this many.
pub const STEPPED_LIMIT: u64 = 1_000_000;

impl Folded {
    pub fn add(&mut self, helper: Helper) {
        self.steps += 1;
        if !self.families.contains(&helper.family()) {
            self.families.push(helper.family());
        }
    }
}

pub fn trace<L: Language>(
    term: &Term<L>,
    window: Window,
    conditions: Conditions,
) -> Result<Trace<L>, Interrupted> {
    let _span = tracing::debug_span!(target: "uval::eval::stepper::trace", "trace", language = %L::LANG, from = window.from).entered();
    let mut reduction = Reduction::new(term.clone(), conditions.dialect);
    while reduction.steps() < window.from && reduction.step(conditions)?.is_some() {}
    let (first, mut rows, mut steps, mut last) = (reduction.steps(), Vec::new(), Vec::new(), None);
    let (start, mut shown) = (reduction.clone(), 0);
    let last = loop {
        let (before, state) = (reduction.steps(), reduction.state().clone());
        let step = reduction.step(conditions)?;
        let position = Position { steps: before, state, next: step.as_ref().map(|step| step.rule) };
        let Some(step) = step else { break last.unwrap_or(position) };
        if steps.len() < KEPT_STEPS {
            steps.push((step.rule, reduction.state().clone()));
        }
        match (step.helper().filter(|_| window.helpers == HelperSteps::Fold), rows.last_mut()) {
            _ if last.is_some() => {}
            _ if before - first == STEPPED_LIMIT => last = Some(position),
            (Some(helper), Some(Row::Folded(folded))) => folded.add(helper),
            (Some(helper), previous) => {
                let is_first = previous.is_none();
                rows.extend(is_first.then_some(Row::Step(Position { next: None, ..position })));
                rows.push(Row::Folded(Folded { steps: 1, families: vec![helper.family()] }));
            }
            (None, _) if shown == window.rows => last = Some(position),
            (None, _) => {
                shown += 1;
                rows.push(Row::Step(position));
            }
        }
        if let Some(last) = last.take_if(|_| steps.len() == KEPT_STEPS) {
            break last;
        }
    };
    let (rows, last) = if window.helpers == HelperSteps::Calls {
        rows_of_calls(start, window.rows, conditions)?
    } else {
        (rows, last)
    };
    let run = reduction.ended().cloned().map_or_else(|| run(term, conditions), Ok)?;
    Ok(Trace { rows, last, steps, first, run })
}

/// At most `count` rows from where `reduction` stands, and where they stop.
fn rows_of_calls<L: Language>(
    mut reduction: Reduction<L>,
    count: usize,
    conditions: Conditions,
) -> Result<(Vec<Row<L>>, Position<L>), Interrupted> {
    let mut rows = Vec::new();
    loop {
        let position = Position::of(&reduction, conditions)?;
        if position.next.is_none() || rows.len() == count {
            return Ok((rows, position));
        }
        rows.push(match pass_line(&mut reduction, conditions)? {
            Some(stretch) => Row::Calls(position.steps, stretch),
            None => Row::Step(position),
        });
    }
}

impl<L: Language> Position<L> {
    pub fn of(reduction: &Reduction<L>, conditions: Conditions) -> Result<Self, Interrupted> {
        let next = reduction.clone().step(conditions)?.map(|step| step.rule);
        Ok(Position { steps: reduction.steps(), state: reduction.state().clone(), next })
    }
}

/// The calls on the line that begins where `reduction` stands, if that line is one of calls.
pub fn next_line<L: Language>(
    reduction: &Reduction<L>,
    conditions: Conditions,
) -> Result<Option<Stretch<L>>, Interrupted> {
    stretch(reduction.state(), conditions.at_most(conditions.fuel.saturating_sub(reduction.steps())))
}

/// Takes `reduction` past one line. A call that never returns is the last line, so the run goes to its end.
pub fn pass_line<L: Language>(
    reduction: &mut Reduction<L>,
    conditions: Conditions,
) -> Result<Option<Stretch<L>>, Interrupted> {
    let stretch = next_line(reduction, conditions)?;
    let end = stretch.as_ref().map_or(reduction.steps() + 1, |it| {
        if it.fatal_end().is_some() { u64::MAX } else { reduction.steps() + it.steps }
    });
    while reduction.steps() < end && reduction.step(conditions)?.is_some() {}
    Ok(stretch)
}
