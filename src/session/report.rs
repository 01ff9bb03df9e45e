//! What an entry gives back. Reports hold terms and runs; `render` decides how they look.

use std::rc::Rc;

use super::constructions::Topic;
use super::statements::Statement;
use crate::eval::Run;
use crate::eval::analysis::Story;
use crate::eval::reading::Reading;
use crate::eval::traces::cursor::Stop;
use crate::eval::traces::trace::Trace;
use crate::paper::calculus::typing::Typing;
use crate::paper::calculus::{Lang, Language, Precision, Source, Span, Symbol, Target, Term, Type};
use crate::paper::clauses::Clause;
use crate::paper::compiler::Component;
use crate::syntax::commands::CommandSpec;
use crate::syntax::elaboration::Judgement;
use crate::syntax::environment::Definition;
use crate::syntax::grammar::{Diagnostic, Finding, Request};
use crate::tools::audit::Audit;
use crate::tools::equivalence::{Comparison, Verdict};
use crate::tools::lemmas::Checked;
use crate::tools::levels::alignment::Alignment;
use crate::tools::levels::replay::Replay;
use crate::tools::levels::table::LevelTable;
use crate::tools::levels::together::Scene;
use crate::tools::levels::translation::Translation;
use crate::tools::levels::{Analysis, AtLevel};
use crate::tools::relations::{Derivation, Goal, WorldTable};

pub enum Report {
    Source(Box<Evaluation>),
    /// With the entry, so that a place in it is shown only when that says something.
    Target {
        run: Run<Target>,
        entry: Span,
        reading: Option<Reading>,
    },
    Defined(Listed),
    Listing(Vec<Listed>),
    /// One name, with what it stands for.
    Meanings(Vec<Listed>),
    Type(Typing, Vec<Judgement>),
    Compiled(Compilation),
    InSource(Inspection<Source>),
    InTarget(Inspection<Target>),
    Back(Box<BackRun>),
    Translation(Translation),
    LevelTable(LevelTable),
    UVal(Precision, Option<Run<Target>>),
    Replay(Box<Replay>),
    /// With the target step to start from.
    TraceBack(Box<BackRun>, Alignment, u64),
    SteppedTogether {
        back: Rc<BackRun>,
        scene: Scene,
        arrival: Arrival,
    },
    Related {
        both: Box<[Derivation; 2]>,
        depth: u64,
    },
    WorldTable(WorldTable),
    Compared(Box<Comparison>),
    ComparedInTarget(Verdict<Target>),
    Checked {
        results: Vec<Checked>,
        seed: u64,
    },
    Audited(Box<Audit>),
    PaperClauses(Vec<crate::paper::clauses::Subject>),
    Clauses {
        clauses: Vec<&'static Clause>,
        is_new: bool,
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

pub enum Help {
    Overview,
    /// With the word that it is named after, if the glossary has that.
    Command(&'static CommandSpec, Option<&'static Topic>),
    Topic(&'static Topic),
    Statement(&'static Statement),
}

/// A remark on an entry that was accepted.
#[derive(Clone)]
pub enum Note {
    /// The name had a meaning, perhaps from the prelude.
    Replaces {
        name: Symbol,
        is_built_in: bool,
    },
    /// A clause that the user had changed is the paper's again.
    UndoesChange,
    /// The result is in λτμ.
    Recursion,
    /// Only the `exact` row of a table of levels is.
    ExactRow,
    Warning(Diagnostic),
    Expectation(Expectation),
}

/// What an `:expect` asked for, and what came of its entry.
#[derive(Clone, Copy)]
pub struct Expectation {
    pub wanted: Finding,
    pub found: Finding,
}

impl Expectation {
    pub fn is_met(self) -> bool {
        self.wanted == self.found
    }
}

/// How a stepper came to where it is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arrival {
    Start,
    Move,
    /// It was asked to go on from its end.
    Overrun,
}

/// A look inside a term of either language.
pub enum Inspection<L: Language> {
    Expanded(Term<L>),
    Normal(Run<L>, Option<Reading>),
    Trace(Trace<L>),
    /// One context, run around each of two terms.
    Tried {
        context: Term<L>,
        runs: [Run<L>; 2],
    },
    Stepped {
        stop: Stop<L>,
        arrival: Arrival,
    },
}

/// A λτ term, run and then compiled and run.
pub struct Evaluation {
    pub typing: Typing,
    pub source: Run<Source>,
    pub reading: Option<Reading>,
    pub target: Run<Target>,
    /// For an emulation or a back-translation that did not end: its level, and why.
    pub analysis: Option<(AtLevel, Analysis)>,
    pub story: Option<Story>,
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
    /// Of the value that was needed, when precision is to blame; or else of the first `?` in the result.
    pub story: Option<Story>,
    pub has_recursion: bool,
}

impl Report {
    /// Whether this shows a stepper that has further to go.
    #[cfg(any(feature = "cli", feature = "web"))]
    pub fn can_step_on(&self) -> bool {
        match self {
            Report::InSource(Inspection::Stepped { stop, .. }) => stop.run.is_none(),
            Report::InTarget(Inspection::Stepped { stop, .. }) => stop.run.is_none(),
            Report::SteppedTogether { scene, .. } => !scene.is_end(),
            _ => false,
        }
    }

    /// What to tell a reader who has not yet been told of λτμ.
    pub(super) fn note_on_recursion(&self) -> Option<Note> {
        let is_recursive = |goal: &Goal| goal.ty.represented().has_recursion() || goal.source.has_recursion();
        let has_recursion = match self {
            Report::Source(evaluation) => evaluation.typing.has_recursion,
            Report::Type(typing, _) => typing.has_recursion,
            Report::Back(back) => back.has_recursion,
            Report::TraceBack(back, ..) => back.has_recursion,
            Report::SteppedTogether { back, .. } => back.has_recursion,
            Report::LevelTable(table) if !table.has_recursion => return Some(Note::ExactRow),
            Report::LevelTable(_) => true,
            Report::Replay(replay) => {
                let is_exact = replay.sources.iter().flatten().any(|(at, _)| at.level == Precision::Exact);
                is_exact || replay.wording.ty.has_recursion()
            }
            Report::Related { both, .. } => is_recursive(&both[0].goal),
            Report::WorldTable(table) => is_recursive(&table.surveys[0].stretches[0].derivation.goal),
            Report::Translation(it) => it.level == Precision::Exact || it.ty.has_recursion(),
            Report::Compared(comparison) => comparison.has_recursion,
            _ => false,
        };
        has_recursion.then_some(Note::Recursion)
    }

    /// Whether this shows that a statement is false, which `--strict` turns into an exit status.
    pub fn is_refuted(&self) -> bool {
        match self {
            Report::Checked { results, .. } => results.iter().any(|it| it.counterexample.is_some()),
            Report::Audited(audit) => audit.is_refuted(),
            _ => false,
        }
    }

    /// Whether this is something that `:export` would write.
    pub fn is_result(&self) -> bool {
        use Report::{Defined, Help, Lesson, Loaded, Notice, Request, Settings, Switched};
        !matches!(
            self,
            Defined(_)
                | Report::Clauses { is_new: true, .. }
                | Report::InSource(Inspection::Stepped { arrival: Arrival::Overrun, .. })
                | Report::InTarget(Inspection::Stepped { arrival: Arrival::Overrun, .. })
                | Report::SteppedTogether { arrival: Arrival::Overrun, .. }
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
