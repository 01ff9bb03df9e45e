//! `:trace :back`: a row for each step that the target and its back-translation both take.

use super::back::write_back;
use super::excerpts::typed_text;
use super::runs::style_of;
use super::sheet::Sheet;
use crate::eval::Run;
use crate::eval::traces::trace::HelperSteps;
use crate::paper::calculus::{Lang, Language};
use crate::render::markup::{Line, MARGIN, Style, TableCell, counted, written};
use crate::session::report::BackRun;
use crate::tools::levels::alignment::{Alignment, Moment, Moments};

/// However many rows are left out, this many before the runs part are shown.
const TAIL: usize = 4;

pub fn write_side_by_side(out: &mut Sheet, back: &BackRun, alignment: &Alignment, from: u64) {
    let Alignment { target, source } = alignment;
    out.aside("Each row is a step that both runs take, by the context C or the program t, with its number in each run and the value that it works on.");
    let width = (out.layout.width.saturating_sub(MARGIN + 4) / 3).max(16);
    let title = |text| Line::new(text, Style::Faint);
    let mut rows = vec![vec![
        TableCell(vec![title("by  "), title("rule      "), title("code")]),
        out.line("λu, compiled", Style::Code(Lang::Target)).into(),
        out.line(&format!("λτ, at level {}", back.source.level), Style::Code(Lang::Source)).into(),
    ]];
    let common = alignment.shared_steps();
    let both = |number| {
        [
            run_cell(out, target, number, &back.target, width - 2),
            run_cell(out, source, number, &back.source.run, width - 2),
        ]
    };
    let row = |number| {
        let moment = target.shared.get(number).or(source.shared.get(number));
        let what = moment
            .map_or(Line::new("the end", Style::Faint).into(), |moment| step_name(out, moment, width + 4));
        std::iter::once(what).chain(both(number)).collect()
    };
    let first = target.shared[..common].partition_point(|moment| moment.number <= from);
    let hidden = first + out.rows_allowed() - TAIL..common.saturating_sub(TAIL);
    for number in first..common {
        if number == hidden.start && !hidden.is_empty() {
            let (count, from) = (counted(hidden.len() as u64, "more row"), target.shared[number - 1].number);
            rows.push(vec![out.line(&format!("… {count}: add `from {from}`"), Style::Faint).into()]);
        }
        rows.extend((!hidden.contains(&number)).then(|| row(number)));
    }
    if alignment.is_cut() {
        rows.push(vec![out.line("… too long to follow further", Style::Faint).into()]);
    } else {
        rows.push(row(common));
        let have_parted = back.target.ends() != back.source.run.ends() && back.source.run.ends().is_some();
        rows.extend(have_parted.then(|| {
            [Line::default(), Line::default(), Line::new("^ here they part", Style::Bad)]
                .map(TableCell::from)
                .into()
        }));
    }
    out.table(rows);
    if out.session.settings.helpers == HelperSteps::Calls {
        out.aside("The helpers' calls show in `:trace backtranslate[T, n](C)[t]`, not here.");
    }
    out.blank();
    write_back(out, back);
}

fn step_name(out: &Sheet, moment: &Moment, width: usize) -> TableCell {
    let owner = Line::new(if moment.of == Lang::Target { "C" } else { "t" }, Style::Faint);
    let rule = Line::new(moment.rule.name(), Style::Plain);
    TableCell(vec![owner.padded(4), rule.padded(10), code_of(out, moment, width.saturating_sub(14).max(6))])
}

/// The start of what the user wrote for a step.
pub fn code_of(out: &Sheet, moment: &Moment, width: usize) -> Line {
    let text = moment
        .place
        .as_ref()
        .map_or_else(|| written(&out.shortened("inside fix", width)), |place| typed_text(out, place, width));
    text.of(moment.of)
}

/// One run's part in a row: its step, or how it ended if it has none left.
fn run_cell<L: Language>(
    out: &Sheet,
    side: &Moments<L>,
    row: usize,
    run: &Run<L>,
    width: usize,
) -> TableCell {
    let number = |step| Line::new(format!("{step:>0$}  ", run.steps.to_string().len()), Style::Faint);
    match side.shared.get(row) {
        Some(moment) => {
            let number = number(moment.number);
            let value = out.inline_shape(&moment.value, width.saturating_sub(number.width()).max(3));
            TableCell(vec![number, value.of(moment.of)])
        }
        None => {
            let ending = if run.value().is_some() { "ends" } else { run.outcome.name() };
            TableCell(vec![number(run.steps), Line::new(ending, style_of(&run.outcome))])
        }
    }
}
