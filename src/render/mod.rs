//! Reports as coloured text, JSON, LaTeX or HTML.

mod audit;
mod back;
mod blame;
mod calls;
mod checks;
mod clauses;
mod definitions;
mod excerpts;
mod help;
mod highlight;
mod html;
mod json;
mod latex;
mod levels;
mod page;
mod relations;
mod replay;
mod runs;
mod scheme;
mod side_by_side;
mod story;
mod together;
mod traces;
mod verdicts;
mod writer;

pub use highlight::highlight;
pub use html::html;
pub use json::{json, json_line};
pub use latex::latex;
pub use page::{Line, Page, Paint, Style, UNPAINTED, printable};
pub use scheme::scheme;
pub use writer::{counted, figure};

use self::writer::PageWriter;
use crate::calculus::Language;
use crate::grammar::Diagnostic;
use crate::printer::Notation;
use crate::session::report::Inspection;
use crate::session::{Report, Session};

/// What came of an entry.
pub type Answer = Result<Report, Diagnostic>;

/// Each exported file has this in its first lines, so that a later export may replace it.
pub const EXPORT_MARK: &str = "Exported by uval";

#[derive(Clone, Copy)]
pub struct Layout {
    pub width: usize,
    pub notation: Notation,
}

impl Layout {
    pub fn spell(self, text: &str) -> String {
        if self.notation == Notation::Ascii { page::transliterate(text) } else { text.to_owned() }
    }
}

impl Default for Layout {
    fn default() -> Self {
        Layout { width: 80, notation: Notation::Unicode }
    }
}

/// Lays out a reply. Names are printed as they stand in `session` now.
pub fn page(reply: &Answer, session: &Session, layout: Layout) -> Page {
    let mut writer = PageWriter::new(session, layout);
    match reply {
        Ok(report) => {
            writer.report(report);
            session.notes_on(report).iter().for_each(|note| writer.note(note));
        }
        Err(diagnostic) => writer.diagnostic(diagnostic),
    }
    if writer.is_cut {
        writer.aside(&format!(
            "… marks what is left out; `:set nodes {}` shows more",
            (session.settings.nodes * 5).min(100_000)
        ));
    }
    writer.page
}

/// A paragraph, wrapped like a report's.
pub fn paragraph(text: &str, style: Style, session: &Session, layout: Layout) -> Page {
    Page(PageWriter::new(session, layout).wrap(Line::default(), text, style, layout.width))
}

impl PageWriter<'_> {
    fn inspection<L: Language>(&mut self, inspection: &Inspection<L>) {
        match inspection {
            Inspection::Expanded(term) => self.expansion(term),
            Inspection::Normal(run, numeral) => self.normal_form(run, *numeral),
            Inspection::Trace(trace) => self.trace(trace),
            Inspection::Stepped { stop, is_start } => self.stop(stop, *is_start),
        }
    }

    fn report(&mut self, report: &Report) {
        match report {
            Report::Source(evaluation) => self.evaluation(evaluation),
            Report::Target { run, entry, numeral } => {
                self.label_width(4);
                self.outcome(run, &runs::numeral_note(*numeral));
                self.reason(run, Some(entry));
            }
            Report::Defined(listed) => self.listed(listed, false),
            Report::Listing(listing) => self.listing(listing),
            Report::Meanings(meanings) => meanings.iter().for_each(|listed| self.listed(listed, true)),
            Report::Type(typing, derivation) => self.typing(typing, derivation),
            Report::Compiled(compilation) => self.compilation(compilation),
            Report::InSource(it) => self.inspection(it),
            Report::InTarget(it) => self.inspection(it),
            Report::Back(back) => self.back(back),
            Report::LevelTable(table) => self.level_table(table),
            Report::UVal(n, None) => self.uval(*n),
            Report::UVal(n, Some(run)) => self.survival(*n, run),
            Report::Replay(replay) => self.replay(replay),
            Report::TraceBack(back, alignment, from) => self.side_by_side(back, alignment, *from),
            Report::SteppedTogether { back, scene, is_start } => self.scene(back, scene, *is_start),
            Report::Related(both) => self.relations(both),
            Report::Compared(comparison) => self.comparison(comparison),
            Report::ComparedInTarget(verdict) => {
                self.label_width(2);
                self.verdict("λu", verdict);
                self.advise_widening(&[verdict.coverage()]);
            }
            Report::Checked { results, seed } => self.checks(results, *seed),
            Report::Audited(audit) => self.audit(audit),
            Report::Clauses { clauses, is_new } => self.clauses(clauses, *is_new),
            Report::Settings => self.settings(),
            Report::Help(help) => self.help(help),
            Report::Notice(notice) => self.say("", notice),
            Report::Loaded { file, entries, failures, .. } => {
                let failures = if *failures > 0 {
                    format!(", of which {} failed", figure(*failures as u64))
                } else {
                    String::new()
                };
                self.say("", &format!("loaded {file}: {}{failures}", counted(*entries as u64, "entry")));
            }
            Report::Lesson(text) => text.lines().for_each(|line| self.push(Line::new(line, Style::Plain))),
            Report::Switched(_) | Report::Request(_) => {}
        }
    }
}
