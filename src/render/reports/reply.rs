//! Which function says what there is to say of each report.

use super::audit::write_audit;
use super::back::write_back;
use super::checks::write_checks;
use super::clauses::{write_clauses, write_papers_clauses};
use super::definitions::{write_compilation, write_expansion, write_listed, write_listing, write_typing};
use super::evaluation::write_evaluation;
use super::excerpts::{write_diagnostic, write_note};
use super::help::{write_help, write_settings};
use super::levels::{write_level_table, write_survival, write_uval};
use super::relations::{write_relations, write_world_table};
use super::replay::write_replay;
use super::runs::{reading_note, write_normal_form, write_outcome, write_reason};
use super::sheet::Sheet;
use super::side_by_side::write_side_by_side;
use super::together::write_scene;
use super::traces::{write_overrun, write_stop, write_trace};
use super::translation::write_translation;
use super::verdicts::{advise_widening, write_comparison, write_trial, write_verdict};
use crate::eval::{Interrupt, Interrupted};
use crate::paper::calculus::Language;
use crate::render::markup::{Block, Layout, Line, Style, counted, figure};
use crate::session::report::{Arrival, Inspection};
use crate::session::{Report, Session};
use crate::syntax::grammar::Diagnostic;

/// What came of an entry.
pub type Answer = Result<Report, Diagnostic>;

/// Names are printed as they stand in `session` now.
pub fn markup(
    reply: &Answer,
    session: &Session,
    layout: Layout,
    interrupt: &dyn Interrupt,
) -> Result<Vec<Block>, Interrupted> {
    let mut out = Sheet::new(session, layout, interrupt);
    match reply {
        Ok(report) => {
            write_report(&mut out, report);
            session.notes_on(report).iter().for_each(|note| write_note(&mut out, note));
        }
        Err(diagnostic) => write_diagnostic(&mut out, diagnostic),
    }
    if out.is_cut {
        let more = (session.settings.nodes * 5).min(100_000);
        out.aside(&format!("… marks what is left out; `:set nodes {more}` shows more"));
    }
    out.finish()
}

fn write_inspection<L: Language>(out: &mut Sheet, inspection: &Inspection<L>) {
    match inspection {
        Inspection::Expanded(term) => write_expansion(out, term),
        Inspection::Normal(run, reading) => write_normal_form(out, run, reading.as_ref()),
        Inspection::Tried { runs, .. } => write_trial(out, runs),
        Inspection::Trace(trace) => write_trace(out, trace),
        Inspection::Stepped { arrival: Arrival::Overrun, .. } => write_overrun(out),
        Inspection::Stepped { stop, arrival } => write_stop(out, stop, *arrival == Arrival::Start),
    }
}

fn write_report(out: &mut Sheet, report: &Report) {
    match report {
        Report::Source(evaluation) => write_evaluation(out, evaluation),
        Report::Target { run, entry, reading } => {
            out.label_width(4);
            write_outcome(out, run, &reading_note(reading.as_ref(), out.layout));
            write_reason(out, run, Some(entry));
        }
        Report::Defined(listed) => write_listed(out, listed, false),
        Report::Listing(listing) => write_listing(out, listing),
        Report::Meanings(meanings) => meanings.iter().for_each(|listed| write_listed(out, listed, true)),
        Report::Type(typing, derivation) => write_typing(out, typing, derivation),
        Report::Compiled(compilation) => write_compilation(out, compilation),
        Report::InSource(it) => write_inspection(out, it),
        Report::InTarget(it) => write_inspection(out, it),
        Report::Back(back) => write_back(out, back),
        Report::Translation(translation) => write_translation(out, translation),
        Report::LevelTable(table) => write_level_table(out, table),
        Report::UVal(n, None) => write_uval(out, *n),
        Report::UVal(n, Some(run)) => write_survival(out, *n, run),
        Report::Replay(replay) => write_replay(out, replay),
        Report::TraceBack(back, alignment, from) => write_side_by_side(out, back, alignment, *from),
        Report::SteppedTogether { arrival: Arrival::Overrun, .. } => write_overrun(out),
        Report::SteppedTogether { back, scene, arrival } => {
            write_scene(out, back, scene, *arrival == Arrival::Start)
        }
        Report::Related { both, depth } => write_relations(out, both, *depth),
        Report::WorldTable(table) => write_world_table(out, table),
        Report::Compared(comparison) => write_comparison(out, comparison),
        Report::ComparedInTarget(verdict) => {
            out.label_width(2);
            write_verdict(out, "λu", verdict);
            advise_widening(out, &[verdict.coverage()]);
        }
        Report::Checked { results, seed } => write_checks(out, results, *seed),
        Report::Audited(audit) => write_audit(out, audit),
        Report::PaperClauses(subjects) => write_papers_clauses(out, subjects),
        Report::Clauses { clauses, is_new } => write_clauses(out, clauses, *is_new),
        Report::Settings => write_settings(out),
        Report::Help(help) => write_help(out, help),
        Report::Notice(notice) => out.say("", notice),
        Report::Loaded { file, entries, failures, .. } => {
            let failures = if *failures > 0 {
                format!(", of which {} failed", figure(*failures as u64))
            } else {
                String::new()
            };
            out.say("", &format!("loaded {file}: {}{failures}", counted(*entries as u64, "entry")));
        }
        Report::Lesson(text) => text.lines().for_each(|line| out.push(Line::new(line, Style::Plain))),
        Report::Switched(_) | Report::Request(_) => {}
    }
}
