//! `:expand :back`: each piece of a context beside the λτ that it becomes, and then the whole.

use super::sheet::Sheet;
use crate::paper::calculus::{Binder, Lang, Precision, Source, Term, Type};
use crate::render::markup::{Line, MARGIN, RowRole, Style, message};
use crate::syntax::printer::Printer;
use crate::tools::levels::translation::{TranslatedPiece, Translation};

/// The whole is a few times as large as the context.
const NODES_PER_NODE: u32 = 4;

pub fn write_translation(out: &mut Sheet, translation: &Translation) {
    write_pieces(out, translation);
    out.blank();
    out.label_width(5);
    let budget = out.nodes_allowed() * NODES_PER_NODE;
    let whole = dimmed(out, &translation.whole, &[], out.room(), budget);
    out.row(RowRole::Whole, whole);
    let [ty, hole] =
        [Type::uval(translation.level), translation.ty].map(|ty| out.inline_type(ty, out.room() / 2));
    out.row("type", out.remark(vec![ty.of(Lang::Source)], message("a context for ") + hole.in_words()));
    out.aside(match translation.level {
        Precision::Exact => "`in_…` tags a value, and `case_…` checks a tag. With a recursive type, no level is needed.",
        _ => "`in_…` tags a value, and `case_…` checks a tag. Both work a level up: `upgrade` goes there, and `downgrade` comes back and may lose a part.",
    });
    if translation.has_imports {
        out.aside("Each import reaches the program through `extract`.");
    }
}

fn write_pieces(out: &mut Sheet, translation: &Translation) {
    let numbers = (translation.pieces.len().to_string().len() + 1).max("row".len());
    let room = out.layout.width.saturating_sub(MARGIN + numbers + 4);
    let heading = "λu piece";
    let text = |it: &TranslatedPiece| {
        let printed =
            out.printer(Printer::ONE_LINE).open_term(&it.target, &it.scope, out.nodes_allowed(), false);
        out.clipped(Line::inline(printed), (room / 3).max(8))
    };
    let pieces: Vec<Line> = translation.pieces.iter().map(text).collect();
    let width = room.saturating_sub(pieces.iter().map(Line::width).fold(heading.len(), usize::max)).max(16);
    let language = translation.level.level().map_or("λτμ".to_owned(), |n| format!("λτ at level {n}"));
    let head = ["row", heading, &format!("becomes, in {language}")];
    let mut rows = vec![head.map(|it| out.line(it, Style::Faint)).to_vec()];
    for (number, (piece, text)) in (1..).zip(translation.pieces.iter().zip(pieces)) {
        let mut lead = [Line::new(format!("#{number}"), Style::Faint), text.of(Lang::Target)];
        for line in dimmed(out, &piece.source, &piece.scope, width, out.nodes_allowed()) {
            rows.push(std::mem::take(&mut lead).into_iter().chain([line]).collect());
        }
    }
    if translation.is_cut {
        rows.push(vec![out.line("… more pieces: `:set rows N` shows them", Style::Faint)]);
    }
    out.table(rows);
}

fn dimmed(out: &mut Sheet, term: &Term<Source>, scope: &[Binder], width: usize, budget: u32) -> Vec<Line> {
    let printed = out.printer(width).open_term(term, scope, budget, false);
    out.is_cut |= printed.is_cut;
    Line::printed_with(printed, Some(Style::Faint)).collect()
}
