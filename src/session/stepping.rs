//! `:step`, and the commands that move what it began with.

use std::rc::Rc;

use super::language::EntryLanguage;
use super::report::{Arrival, BackRun, Inspection};
use super::state::Stepping;
use super::{Handled, Report, Session};
use crate::eval::traces::cursor::Cursor;
use crate::eval::traces::trace::HelperSteps;
use crate::eval::{Conditions, Interrupted};
use crate::paper::calculus::Span;
use crate::syntax::grammar::{Back, Diagnostic, Expr, Motion};
use crate::tools::levels::together::Itinerary;

fn arrival(motion: Option<Motion>, was_at_end: bool) -> Arrival {
    match motion {
        None => Arrival::Start,
        Some(Motion::Next(_) | Motion::Over) if was_at_end => Arrival::Overrun,
        Some(_) => Arrival::Move,
    }
}

impl<L: EntryLanguage> Stepping for Cursor<L> {
    fn moved(
        &self,
        motion: Option<Motion>,
        helpers: HelperSteps,
        conditions: Conditions,
    ) -> Result<(Rc<dyn Stepping>, Report), Interrupted> {
        let mut cursor = self.clone();
        cursor.moves_by_lines = helpers == HelperSteps::Calls;
        let stop = match motion {
            None => cursor.go_to(0, conditions),
            Some(Motion::Next(steps)) => cursor.forward(steps, conditions),
            Some(Motion::Previous(steps)) => cursor.back(steps, conditions),
            Some(Motion::Goto(step)) => cursor.go_to(step, conditions),
            Some(Motion::Finish) => cursor.go_to(u64::MAX, conditions),
            Some(Motion::Over) => cursor.over(conditions),
        }?;
        let arrival = arrival(motion, stop.run.is_some() && stop.position.steps == self.steps());
        Ok((Rc::new(cursor), L::report(Inspection::Stepped { stop, arrival })))
    }
}

/// A target and its back-translation, at one of their stops.
#[derive(Clone)]
struct Together {
    back: Rc<BackRun>,
    itinerary: Rc<Itinerary>,
    number: u64,
}

impl Stepping for Together {
    fn moved(
        &self,
        motion: Option<Motion>,
        _: HelperSteps,
        _: Conditions,
    ) -> Result<(Rc<dyn Stepping>, Report), Interrupted> {
        let wanted = match motion {
            None => 1,
            Some(Motion::Next(steps)) => self.number.saturating_add(steps),
            Some(Motion::Over) => self.number + 1,
            Some(Motion::Previous(steps)) => self.number.saturating_sub(steps),
            Some(Motion::Goto(number)) => number,
            Some(Motion::Finish) => u64::MAX,
        };
        let end = self.itinerary.end() as u64;
        let number = wanted.clamp(1, end);
        let (back, scene) = (Rc::clone(&self.back), self.itinerary.scene(number as usize));
        Ok((
            Rc::new(Together { number, ..self.clone() }),
            Report::SteppedTogether { back, scene, arrival: arrival(motion, self.number == end) },
        ))
    }
}

impl Session {
    #[cfg(any(feature = "cli", feature = "web"))]
    pub fn is_stepping(&self) -> bool {
        self.stepping.is_some()
    }

    pub(super) fn begin_stepping_together(&mut self, back: &Back, conditions: Conditions) -> Handled {
        let (back, alignment) = self.aligned(back, conditions)?;
        self.step(
            &Together { back: back.into(), itinerary: Itinerary::new(alignment).into(), number: 1 },
            None,
            conditions,
        )
    }

    pub(super) fn begin_stepping<L: EntryLanguage>(
        &mut self,
        expr: &Expr,
        conditions: Conditions,
    ) -> Handled {
        let cursor = Cursor::new(self.elaborator().program::<L>(expr)?.term, conditions.dialect);
        self.step(&cursor, None, conditions)
    }

    pub(super) fn go_on_stepping(&mut self, motion: Motion, entry: &Span, conditions: Conditions) -> Handled {
        let error = || Diagnostic::new("no term is being stepped", entry).help("begin with `:step t`");
        self.step(&*self.stepping.clone().ok_or_else(error)?, Some(motion), conditions)
    }

    fn step(&mut self, stepping: &dyn Stepping, motion: Option<Motion>, conditions: Conditions) -> Handled {
        let (moved, report) = stepping.moved(motion, self.settings.helpers, conditions)?;
        self.stepping = Some(moved);
        Ok(report)
    }
}
