//! What a result comes to, in the words that `:expect` takes.

use super::report::{Expectation, Inspection, Note};
use super::{Report, Session};
use crate::eval::Run;
use crate::paper::calculus::Language;
use crate::syntax::grammar::Finding;
use crate::tools::equivalence::Verdict;
use crate::tools::relations::Standing;

impl Session {
    /// Of `report`, which is the latest.
    pub fn expectation_of(&self, report: &Report) -> Option<Expectation> {
        self.notes_on(report)
            .iter()
            .find_map(|note| if let Note::Expectation(it) = note { Some(*it) } else { None })
    }
}

impl Report {
    pub(super) fn finding(&self) -> Finding {
        match self {
            Report::Source(evaluation) => Finding::of_run(&evaluation.source),
            Report::Target { run, .. } => Finding::of_run(run),
            Report::Back(back) => Finding::of_run(&back.source.run),
            Report::Compared(comparison) => of_verdict(&comparison.source),
            Report::ComparedInTarget(verdict) => of_verdict(verdict),
            Report::InSource(Inspection::Tried { runs, .. }) => of_trial(runs),
            Report::InTarget(Inspection::Tried { runs, .. }) => of_trial(runs),
            Report::Related { both, .. } => match both[0].verdict.max(both[1].verdict) {
                Standing::Holds => Finding::Holds,
                Standing::Unknown => Finding::Unknown,
                Standing::Fails => Finding::Fails,
            },
            _ if self.is_refuted() => Finding::Refuted,
            Report::Checked { results, .. } if results.iter().any(|it| it.exercised > 0) => {
                Finding::Unrefuted
            }
            Report::Audited(_) => Finding::Unrefuted,
            _ => Finding::Unknown,
        }
    }
}

fn of_verdict<L: Language>(verdict: &Verdict<L>) -> Finding {
    match verdict {
        Verdict::Equivalent(_) => Finding::Equivalent,
        Verdict::Different(_) => Finding::Different,
        Verdict::Unknown(_) => Finding::Unknown,
    }
}

/// One context can show a difference, but not that there is none.
pub fn of_trial<L: Language>([a, b]: &[Run<L>; 2]) -> Finding {
    if a.is_told_from(b) { Finding::Different } else { Finding::Unknown }
}
