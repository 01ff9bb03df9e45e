//! Reports as coloured text, JSON, LaTeX or HTML.

mod back;
mod blame;
mod checks;
mod definitions;
mod excerpts;
mod help;
mod html;
mod json;
mod latex;
mod levels;
mod page;
mod relations;
mod replay;
mod runs;
mod sheet;
mod side_by_side;
mod traces;
mod verdicts;

pub use html::html;
pub use json::{json, json_line};
pub use latex::latex;
pub use page::{Line, Page, Style, printable};
pub use sheet::{counted, figure};

use self::sheet::Sheet;
use crate::session::report::Either;
use crate::session::{Report, Session};
use crate::syntax::{Diagnostic, Notation};

/// What came of an entry.
pub type Reply = Result<Report, Diagnostic>;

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
pub fn page(reply: &Reply, session: &Session, layout: Layout) -> Page {
    let mut sheet = Sheet::new(session, layout);
    match reply {
        Ok(report) => sheet.report(report),
        Err(diagnostic) => sheet.diagnostic(diagnostic),
    }
    if sheet.is_cut {
        sheet.aside(&format!(
            "… marks what is left out; `:set nodes {}` shows more",
            (session.settings.nodes * 5).min(100_000)
        ));
    }
    sheet.page
}

/// A paragraph, wrapped like a report's.
pub fn paragraph(text: &str, style: Style, session: &Session, layout: Layout) -> Page {
    Page(Sheet::new(session, layout).wrap(Line::default(), text, style, layout.width))
}

impl Sheet<'_> {
    fn report(&mut self, report: &Report) {
        match report {
            Report::Source(evaluation) => self.evaluation(evaluation),
            Report::Target(run, entry) => {
                self.label_width(4);
                self.outcome(run, "");
                self.reason(run, Some(entry));
            }
            Report::Defined(listed) => self.listed(listed, false),
            Report::Listing(listing) => self.listing(listing),
            Report::Meanings(meanings) => meanings.iter().for_each(|listed| self.listed(listed, true)),
            Report::Type(typing, derivation) => self.typing(typing, derivation),
            Report::Compiled(compilation) => self.compilation(compilation),
            Report::Expanded(Either::Source(term)) => self.expansion(term),
            Report::Expanded(Either::Target(term)) => self.expansion(term),
            Report::Back(back) => self.back(back),
            Report::Ladder(ladder) => self.ladder(ladder),
            Report::UVal(n, None) => self.uval(*n),
            Report::UVal(n, Some(run)) => self.survival(*n, run),
            Report::Replay(replay) => self.replay(replay),
            Report::Trace(Either::Source(trace)) => self.trace(trace),
            Report::Trace(Either::Target(trace)) => self.trace(trace),
            Report::TraceBack(back, alignment, from) => self.side_by_side(back, alignment, *from),
            Report::Stepped(Either::Source(stop), is_start) => self.stop(stop, *is_start),
            Report::Stepped(Either::Target(stop), is_start) => self.stop(stop, *is_start),
            Report::Related(both) => self.relations(both),
            Report::Compared(Either::Source(comparison)) => self.comparison(comparison),
            Report::Compared(Either::Target(verdict)) => {
                self.label_width(2);
                self.verdict("λu", verdict);
                self.advise_widening(&[verdict.coverage()]);
            }
            Report::Checked { results, seed } => self.checks(results, *seed),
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
