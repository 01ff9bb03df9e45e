//! `:trace` and `:step`: each term with its next redex underlined, and the rule that will reduce it.

use super::calls::write_stretch;
use super::runs::{style_of, summary, write_reason};
use super::sheet::Sheet;
use super::side_by_side::code_of;
use crate::eval::stepper::calls::End;
use crate::eval::traces::cursor::Stop;
use crate::eval::traces::trace::{Folded, HelperSteps, Position, Row, Trace};
use crate::eval::{Outcome, Proof, Run, State};
use crate::paper::calculus::{Lang, Language};
use crate::render::markup::{Content, Line, Style, counted, message};
use crate::tools::levels::alignment::Moment;

pub fn write_trace<L: Language>(out: &mut Sheet, trace: &Trace<L>) {
    out.label_width(trace.last.steps.to_string().len().max(2));
    for (number, row) in trace.rows.iter().enumerate() {
        if !out.goes_on(number) {
            return;
        }
        match row {
            Row::Step(position) => write_position(out, position),
            Row::Folded(folded) => write_folded(out, folded),
            Row::Calls(number, stretch) => write_stretch(out, *number, stretch),
        }
    }
    let last_call =
        trace.rows.last().and_then(|row| if let Row::Calls(_, it) = row { it.fatal_end() } else { None });
    match last_call.filter(|_| trace.run.ends().is_some()) {
        // From there on, the term only shows omega going round.
        Some(End::Diverges(cause)) => {
            return write_ending(
                out,
                &Run { outcome: Outcome::<L>::Diverges(Proof::Omega(*cause)), ..trace.run },
            );
        }
        Some(_) => return write_ending(out, &trace.run),
        None => write_position(out, &trace.last),
    }
    if trace.last.next.is_some() {
        out.aside(&format!(
            "… add `from {}` to go on, or `:set rows N` to see more at once",
            trace.last.steps
        ));
    }
    write_ending(out, &trace.run);
}

pub fn write_stop<L: Language>(out: &mut Sheet, stop: &Stop<L>, is_start: bool) {
    out.label_width(stop.position.steps.to_string().len().max(2));
    if stop.passed.steps > 0 {
        write_folded(out, &stop.passed);
    }
    match &stop.ahead {
        Some(stretch) => write_stretch(out, stop.position.steps, stretch),
        None => write_position(out, &stop.position),
    }
    match &stop.run {
        Some(run) => write_ending(out, run),
        None if is_start => out.aside("move with :next, :prev, :goto k, :over and :finish"),
        None => {}
    }
}

pub fn write_overrun(out: &mut Sheet) {
    out.say("", "that was the end; `:prev` goes back");
}

fn write_ending<L: Language>(out: &mut Sheet, run: &Run<L>) {
    out.announce(&L::LANG.to_string(), &summary(run), style_of(&run.outcome), "");
    write_reason(out, run, None);
}

fn write_position<L: Language>(out: &mut Sheet, Position { steps, state, next }: &Position<L>) {
    // With helpers folded, the plumbing around each step is what the reader asked not to see.
    let is_terse = out.session.settings.helpers != HelperSteps::Show && (next.is_some() || *steps == 0);
    if is_terse
        && next.is_some()
        && L::LANG == Lang::Source
        && let Some(moment) = state.clone().step().and_then(|step| Moment::of(&step, *steps))
        && moment.of == Lang::Target
    {
        return write_emulated(out, &moment);
    }
    let (mut budget, most_lines) = (out.nodes_allowed() / 2, out.nodes_allowed() as usize / 20);
    let mut layers = budget as usize;
    let (printed, outside) = loop {
        let (term, outside) = state.near_redex(layers);
        let printed = out.printer(out.room() - 2).open_term(&term, &[], budget, next.is_some());
        let fits = printed.lines.len() <= if is_terse { 1 } else { most_lines.max(3) };
        match layers {
            _ if fits && (!printed.is_cut || layers <= 2) || budget <= 4 => break (printed, outside),
            1.. if is_terse || layers > 2 => layers = layers * 2 / 3,
            _ => budget = budget * 2 / 3,
        }
    };
    let mut block = out.block(printed);
    if outside > 0 {
        out.is_cut = true;
        let lead = out.line("… ", Style::Faint);
        let column = lead.width();
        block = lead.leading(column, block);
    }
    // A line of `calls` is cut to the screen, so more nodes would not help.
    out.is_cut &= out.session.settings.helpers != HelperSteps::Calls;
    let block = Content::Underlined(block, message(next.map_or("", |rule| rule.name())));
    out.step(*steps, block);
    write_cells(out, state);
}

/// On one line, the newest last.
fn write_cells<L: Language>(out: &mut Sheet, state: &State<L>) {
    const MOST: usize = 4;
    let cells = state.store().cells();
    let (earlier, width) = (cells.len().saturating_sub(MOST), out.room() / cells.len().clamp(1, MOST));
    let shown = cells.rev().take(MOST).rev().map(|(cell, held)| {
        out.inline_term(&cell, 16)
            + Line::signs(" = ")
            + out.inline_term(held, width.saturating_sub(13).max(4))
    });
    if let Some(line) = shown.reduce(|all, next| all + Line::signs(", ") + next) {
        let lead = out.line(if earlier > 0 { "… " } else { "" }, Style::Faint);
        out.row("", vec![lead + line]);
    }
}

fn write_folded(out: &mut Sheet, folded: &Folded) {
    out.aside(&format!("… {} in {}", counted(folded.steps, "step"), folded.families.join(", ")));
}

/// A step of an emulated context, as the step of λu that it stands for.
fn write_emulated(out: &mut Sheet, moment: &Moment) {
    let rule = Line::new(format!("{:<9}", moment.rule.name()), Style::Strong);
    let room = out.room().saturating_sub(rule.width() + 6);
    let value = out.inline_shape(&moment.value, (room / 2).max(4)).of(Lang::Target);
    let code = code_of(out, moment, room.saturating_sub(value.width()).max(8));
    let line = rule.then(code).with("  on  ", Style::Faint).then(value);
    out.step(moment.number, vec![line]);
}
