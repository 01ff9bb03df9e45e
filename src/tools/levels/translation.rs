//! A context's back-translation, piece by piece.

use super::experiment::Experiment;
use crate::paper::backtranslation::backtranslate;
use crate::paper::calculus::build::{binder, var};
use crate::paper::calculus::{Binder, Kind, Label, Precision, Source, Target, Term, Type, deep};

pub struct Translation {
    pub level: Precision,
    /// The type of the hole.
    pub ty: Type,
    /// The whole context first, and each piece before its parts.
    pub pieces: Vec<TranslatedPiece>,
    /// Whether the context has more pieces than these.
    pub is_cut: bool,
    pub whole: Term<Source>,
    pub has_imports: bool,
}

pub struct TranslatedPiece {
    pub target: Term<Target>,
    /// Each part that has a row of its own is a variable here, called `#k` after the row.
    pub source: Term<Source>,
    /// Those variables, and then the context's own.
    pub scope: Vec<Binder>,
}

/// No more of the context's nodes than this are written out.
const MOST_OPENED: usize = 2000;

pub fn translate(experiment: &Experiment, level: Precision, most_pieces: usize) -> Translation {
    let ty = experiment.program.source_type();
    let translated = |u: &Term<Target>| {
        opened(&backtranslate(ty, level, u, experiment.dialect.variant), &mut { MOST_OPENED })
    };
    // Breadth first, so that a piece's number is known when its holder is written.
    let (mut queue, mut pieces) = (vec![(experiment.context.clone(), Vec::new())], Vec::new());
    while let Some((target, around)) = queue.get(pieces.len()).filter(|_| pieces.len() < most_pieces).cloned()
    {
        let mut rows = Vec::new();
        let outline = target.map(|part, bound| {
            if matches!(part.kind(), Kind::Var(_) | Kind::Name(_)) {
                return part.clone();
            }
            let scope: Vec<Binder> = around.iter().copied().chain(bound).collect();
            let variable = var((scope.len() + rows.len()) as u32);
            queue.push((part.clone(), scope));
            rows.push(binder(&format!("#{}", queue.len())));
            variable
        });
        let scope = rows.into_iter().rev().chain(around).collect();
        pieces.push(TranslatedPiece { source: translated(&outline), target, scope });
    }
    let (whole, has_imports) = (translated(&experiment.context), !experiment.imports.is_empty());
    Translation { level, ty, is_cut: pieces.len() < queue.len(), pieces, whole, has_imports }
}

/// Writes out each `emulate[n](u)`, unless u is a name. The helpers stay folded.
fn opened(term: &Term<Source>, allowance: &mut usize) -> Term<Source> {
    match term.named().map(|named| (named, &named.label)) {
        _ if *allowance == 0 => term.clone(),
        Some((named, Label::Emulate(_, u, _))) if u.named().is_none() => {
            deep(|| opened(named.unfold(), allowance))
        }
        Some(_) => term.clone(),
        None => {
            *allowance -= 1;
            deep(|| term.map(|child, _| opened(child, allowance)))
        }
    }
}
