//! What an entry gives back. Reports hold terms and runs; `render` decides how they look.

use super::topics::Topic;
use crate::calculus::typing::{Judgement, Typing};
use crate::calculus::{Lang, Level, Source, Span, Symbol, Target, Term, Type};
use crate::compiler::Component;
use crate::eval::Run;
use crate::eval::cursor::Stop;
use crate::eval::trace::Trace;
use crate::syntax::{CommandSpec, Definition, Diagnostic, Request};
use crate::theory::alignment::Alignment;
use crate::theory::equiv::{Comparison, Verdict};
use crate::theory::ladder::Ladder;
use crate::theory::lemmas::Checked;
use crate::theory::level::{Analysis, AtLevel};
use crate::theory::relate::Derivation;
use crate::theory::replay::Replay;

pub enum Report {
    Source(Box<Evaluation>),
    /// With the entry, so that a place in it is shown only when that says something.
    Target(Run<Target>, Span),
    Defined(Listed),
    Listing(Vec<Listed>),
    /// One name, with what it stands for.
    Meanings(Vec<Listed>),
    Type(Typing, Vec<Judgement>),
    Compiled(Compilation),
    Expanded(Either<Term<Source>, Term<Target>>),
    Back(BackRun),
    Ladder(Ladder),
    UVal(Level, Option<Run<Target>>),
    Replay(Box<Replay>),
    Trace(Either<Trace<Source>, Trace<Target>>),
    /// With the target step to start from.
    TraceBack(Box<BackRun>, Alignment, u64),
    /// With whether this is the start.
    Stepped(Either<Stop<Source>, Stop<Target>>, bool),
    Related(Box<[Derivation; 2]>),
    Compared(Either<Box<Comparison>, Verdict<Target>>),
    Checked {
        results: Vec<Checked>,
        seed: u64,
    },
    Settings,
    Help(Help),
    Switched(Lang),
    Notice(String),
    Request(Request),
    Loaded {
        file: String,
        entries: usize,
        failures: usize,
        first_failure: Option<Diagnostic>,
    },
    /// Text that is already laid out.
    Lesson(String),
}

#[derive(Clone)]
pub enum Either<S, T> {
    Source(S),
    Target(T),
}

/// A λτ term, run and then compiled and run.
pub struct Evaluation {
    pub typing: Typing,
    pub source: Run<Source>,
    pub target: Run<Target>,
    /// For an emulation or a back-translation that did not end: its level, and why.
    pub analysis: Option<(Level, Analysis)>,
}

pub enum Listed {
    Source(Symbol, Definition<Source>),
    Target(Symbol, Definition<Target>),
    Alias(Symbol, Type),
}

pub struct Compilation {
    pub ty: Type,
    pub erased: Term<Target>,
    pub wrapper: Term<Target>,
    pub compiled: Component<Target>,
}

pub struct BackRun {
    pub target: Run<Target>,
    pub source: AtLevel,
    pub analysis: Analysis,
}

pub enum Help {
    Overview,
    Command(&'static CommandSpec),
    Topic(&'static Topic),
}

impl Report {
    /// Whether this is something that `:export` would write.
    pub fn is_result(&self) -> bool {
        use Report::{Defined, Help, Lesson, Loaded, Notice, Request, Settings, Switched};
        !matches!(
            self,
            Defined(_)
                | Help(_)
                | Lesson(_)
                | Loaded { .. }
                | Notice(_)
                | Request(_)
                | Settings
                | Switched(_)
        )
    }
}
