//! Reports as coloured text, JSON, LaTeX, HTML or SVG.

mod audit;
mod back;
mod blame;
mod calls;
mod carets;
mod checks;
mod clauses;
mod definitions;
mod excerpts;
mod grid;
mod help;
mod highlight;
mod html;
mod inference;
mod json;
mod latex;
mod layout;
mod levels;
mod markup;
mod notation;
mod page;
mod pictures;
mod relations;
mod replay;
mod runs;
#[cfg(feature = "scheme")]
mod scheme;
mod side_by_side;
mod story;
mod terminal;
mod together;
mod traces;
mod verdicts;
mod writer;

pub use highlight::highlight;
pub use html::html;
pub use json::{Json, json};
pub use latex::latex;
pub use layout::Layout;
pub use page::{Line, Page, Paint, Style, UNPAINTED, printable};
pub use pictures::{picture, svg_file};
#[cfg(feature = "scheme")]
pub use scheme::scheme;
pub use writer::{counted, figure};

use self::markup::Block;
use self::notation::Digits;
use self::writer::PageWriter;
use crate::paper::calculus::Language;
use crate::session::report::Inspection;
use crate::session::{Report, Session};
use crate::syntax::grammar::Diagnostic;

/// What came of an entry.
pub type Answer = Result<Report, Diagnostic>;

/// Each exported file has this in its first lines, so that a later export may replace it.
pub const EXPORT_MARK: &str = "Exported by uval";

/// A result as an export shows it: under the entry that gave it.
pub struct Document {
    /// Each line of the entry, with its prompt.
    entry: Vec<(Line, String)>,
    blocks: Vec<Block>,
    digits: Digits,
}

impl Document {
    pub fn new(prompt: Line, entry: &str, reply: &Answer, session: &Session) -> Self {
        let (layout, mut prompt) = (Layout::default(), Some(prompt));
        let line =
            |line| (prompt.take().unwrap_or_default(), printable(&layout.shortened(line, 2000)).into_owned());
        let digits = Digits::in_text(&(typeset_text(reply, session) + entry));
        Document { entry: entry.lines().map(line).collect(), blocks: typeset(reply, session), digits }
    }
}

/// Lays out a reply for a terminal.
pub fn page(reply: &Answer, session: &Session, layout: Layout) -> Page {
    written(reply, PageWriter::new(session, layout)).page()
}

/// The markup for an export or a picture.
fn typeset(reply: &Answer, session: &Session) -> Vec<Block> {
    written(reply, PageWriter { is_typeset: true, ..PageWriter::new(session, Layout::default()) }).blocks
}

/// All that an export or a picture says.
fn typeset_text(reply: &Answer, session: &Session) -> String {
    terminal::terminal(typeset(reply, session), Layout::default()).text()
}

/// Names are printed as they stand in the writer's session now.
fn written<'a>(reply: &Answer, mut writer: PageWriter<'a>) -> PageWriter<'a> {
    match reply {
        Ok(report) => {
            writer.report(report);
            writer.session.notes_on(report).iter().for_each(|note| writer.note(note));
        }
        Err(diagnostic) => writer.diagnostic(diagnostic),
    }
    if writer.is_cut {
        writer.aside(&format!(
            "… marks what is left out; `:set nodes {}` shows more",
            (writer.session.settings.nodes * 5).min(100_000)
        ));
    }
    writer
}

/// A paragraph, wrapped like a report's.
pub fn paragraph(text: &str, style: Style, session: &Session, layout: Layout) -> Page {
    let mut writer = PageWriter::new(session, layout);
    writer.blocks.push(Block::Paragraph { word: Line::default(), text: text.to_owned(), style });
    writer.page()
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
