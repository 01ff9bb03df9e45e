//! `:step`, and the commands that move what it began with.

use std::rc::Rc;

use super::language::EntryLanguage;
use super::report::Inspection;
use super::{Handled, Report, Session};
use crate::calculus::Span;
use crate::eval::cursor::Cursor;
use crate::eval::{Interrupted, Limits};
use crate::grammar::{Diagnostic, Expr, Motion};

/// Something that is being stepped. A move makes a new one, so that an interrupted move changes nothing.
pub trait Stepping {
    /// Without a motion, it reports its start.
    fn moved(
        &self,
        motion: Option<Motion>,
        limits: Limits,
    ) -> Result<(Rc<dyn Stepping>, Report), Interrupted>;
}

impl<L: EntryLanguage> Stepping for Cursor<L> {
    fn moved(
        &self,
        motion: Option<Motion>,
        limits: Limits,
    ) -> Result<(Rc<dyn Stepping>, Report), Interrupted> {
        let mut cursor = self.clone();
        let stop = match motion {
            None => cursor.go_to(0, limits),
            Some(Motion::Next(steps)) => cursor.go_to(self.steps() + steps, limits),
            Some(Motion::Previous(steps)) => cursor.go_to(self.steps().saturating_sub(steps), limits),
            Some(Motion::Goto(step)) => cursor.go_to(step, limits),
            Some(Motion::Finish) => cursor.go_to(u64::MAX, limits),
            Some(Motion::Over) => cursor.over(limits),
        }?;
        Ok((Rc::new(cursor), L::report(Inspection::Stepped { stop, is_start: motion.is_none() })))
    }
}

impl Session {
    pub(super) fn begin_stepping<L: EntryLanguage>(&mut self, expr: &Expr, limits: Limits) -> Handled {
        let cursor = Cursor::new(self.elaborator().program::<L>(expr)?.term);
        self.step(&cursor, None, limits)
    }

    pub(super) fn go_on_stepping(&mut self, motion: Motion, entry: &Span, limits: Limits) -> Handled {
        let error = || Diagnostic::new("no term is being stepped", entry).help("begin with `:step t`");
        self.step(&*self.stepping.clone().ok_or_else(error)?, Some(motion), limits)
    }

    fn step(&mut self, stepping: &dyn Stepping, motion: Option<Motion>, limits: Limits) -> Handled {
        let (moved, report) = stepping.moved(motion, limits)?;
        self.stepping = Some(moved);
        Ok(report)
    }
}
