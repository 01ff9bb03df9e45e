//! `:equiv`.

use serde::Serialize;

use super::encoder::{Encoder, TermFields};
use super::runs::{RunFields, ending};
use crate::paper::calculus::{Language, Level};
use crate::render::reports::verdicts::{explain_coverage, explain_grounds};
use crate::tools::equivalence::{Comparison, Verdict};

#[derive(Serialize)]
pub struct ComparisonFields {
    source: VerdictFields,
    erased: VerdictFields,
    compiled: VerdictFields,
    back_translation: Option<BackTranslatedRuns>,
}

#[derive(Serialize)]
struct BackTranslatedRuns {
    level: Level,
    runs: [RunFields; 2],
}

#[derive(Serialize)]
pub struct VerdictFields {
    verdict: &'static str,
    #[serde(flatten)]
    evidence: EvidenceFields,
}

#[derive(Serialize)]
#[serde(untagged)]
enum EvidenceFields {
    Different {
        context: String,
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        cut: bool,
        runs: Box<[RunFields; 2]>,
    },
    Unknown {
        contexts: u64,
        reason: String,
    },
    Equivalent {
        proof: &'static str,
        reason: String,
    },
}

impl Encoder<'_> {
    pub fn comparison(&self, comparison: &Comparison) -> ComparisonFields {
        let back_translated = comparison.back_translated.as_ref();
        ComparisonFields {
            source: self.verdict(&comparison.source),
            erased: self.verdict(&comparison.erased),
            compiled: self.verdict(&comparison.compiled),
            back_translation: back_translated
                .map(|(level, runs)| BackTranslatedRuns { level: *level, runs: runs.each_ref().map(ending) }),
        }
    }

    pub fn verdict<L: Language>(&self, verdict: &Verdict<L>) -> VerdictFields {
        let evidence = match verdict {
            Verdict::Different(witness) => {
                let TermFields { term: context, cut } = self.term(&witness.context);
                EvidenceFields::Different { context, cut, runs: witness.runs.each_ref().map(ending).into() }
            }
            Verdict::Unknown(coverage) => {
                EvidenceFields::Unknown { contexts: coverage.contexts, reason: explain_coverage(*coverage) }
            }
            Verdict::Equivalent(grounds) => {
                EvidenceFields::Equivalent { proof: grounds.name(), reason: explain_grounds(*grounds) }
            }
        };
        VerdictFields { verdict: verdict.name(), evidence }
    }
}
