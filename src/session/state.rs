//! What a session holds, and what an entry comes to.

use std::rc::Rc;

use super::journal::Journal;
use super::report::{Note, Report};
use super::settings::Settings;
use crate::eval::traces::trace::HelperSteps;
use crate::eval::{Conditions, Interrupted};
use crate::paper::calculus::Lang;
use crate::syntax::environment::Environment;
use crate::syntax::grammar::{Diagnostic, Motion};

#[derive(Clone)]
pub struct Session {
    pub environment: Environment,
    pub settings: Settings,
    /// The prompt's language.
    pub language: Lang,
    /// Whether its results are shown for an exercise, and so say no more than was asked.
    pub is_reticent: bool,
    /// On the latest entry.
    pub(super) notes: Vec<Note>,
    /// Whether a result has said that it is in λτμ. Only the first does.
    pub(super) has_noted_recursion: bool,
    pub(super) stepping: Option<Rc<dyn Stepping>>,
    pub journal: Journal,
    /// How many definitions have been made, and how many of them by the prelude.
    pub(super) definitions: usize,
    pub(super) prelude_definitions: usize,
}

pub enum Refusal {
    Error(Diagnostic),
    Interrupted,
}

pub type Handled = Result<Report, Refusal>;

impl From<Diagnostic> for Refusal {
    fn from(diagnostic: Diagnostic) -> Self {
        Refusal::Error(diagnostic)
    }
}

impl From<Interrupted> for Refusal {
    fn from(_: Interrupted) -> Self {
        Refusal::Interrupted
    }
}

/// Something that is being stepped. A move makes a new one, so that an interrupted move changes nothing.
pub trait Stepping {
    /// Without a motion, it reports its start.
    fn moved(
        &self,
        motion: Option<Motion>,
        helpers: HelperSteps,
        conditions: Conditions,
    ) -> Result<(Rc<dyn Stepping>, Report), Interrupted>;
}
