//! The blocks of a report: rows, steps, tables and derivations.
//!
//! Long terms are already cut, and broken into lines by the printer. Columns and widths are hints
//! that only the terminal follows to the letter.

use super::line::{Line, Style};

#[derive(Clone)]
pub enum Block {
    /// `gutter` is the column at which the content starts.
    Row {
        role: RowRole,
        label: Line,
        gutter: usize,
        content: Content,
    },
    /// The term after `number` reductions.
    Step {
        number: u64,
        gutter: usize,
        content: Content,
    },
    /// The first row is the head.
    Table(Vec<Vec<TableCell>>),
    /// Conclusion first; each is a premise of the nearest shallower one before it.
    Derivation {
        gutter: usize,
        inferences: Vec<Inference>,
    },
    /// A sum type, with the name and the content of each case.
    Cases {
        indent: usize,
        sum: Line,
        cases: Vec<(&'static str, Line)>,
    },
    /// Prose that hangs from a word, such as `error:`.
    Paragraph {
        word: Line,
        text: Line,
    },
    Line(Line),
    Blank,
}

/// What a row is for, so that a picture can find it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RowRole {
    Other,
    /// How a run ended.
    Outcome,
    /// That a run is out of fuel, and what it would take.
    Fuel,
    /// A whole back-translation.
    Whole,
    /// A lost value's way down through the levels.
    Path,
    /// Where the value is lost.
    Cut,
    /// What comes of the loss.
    Consequence,
    LeastLevel,
    /// What a predicted result rests on.
    Prediction,
    /// A step of a proof.
    Implication,
    /// What a proof has shown.
    Conclusion,
}

impl RowRole {
    pub fn label(self) -> &'static str {
        match self {
            RowRole::Path => "path",
            RowRole::Cut => "cut",
            RowRole::Consequence => "then",
            RowRole::LeastLevel => "least",
            RowRole::Prediction => "~",
            RowRole::Implication => "⇓",
            RowRole::Whole => "whole",
            RowRole::Other | RowRole::Outcome | RowRole::Fuel | RowRole::Conclusion => "",
        }
    }
}

/// Its fields, which a terminal sets side by side as they are padded, and other formats give a column each.
#[derive(Clone)]
pub struct TableCell(pub Vec<Line>);

impl From<Line> for TableCell {
    fn from(line: Line) -> Self {
        TableCell(vec![line])
    }
}

#[derive(Clone)]
pub enum Content {
    Lines(Vec<Line>),
    /// `text`, which has one style, goes on from `lead`.
    Prose {
        lead: Line,
        text: Line,
        width: usize,
    },
    Remarked(Box<Content>, Line),
    /// Lines with a marked stretch, and a note about it.
    Underlined(Vec<Line>, Line),
    Excerpt(Excerpt),
    Run(RunLine),
    /// A value's way down through the levels.
    Descent(Vec<Rung>),
    Indented(usize, Box<Content>),
    Stack(Vec<Content>),
    /// The entries that a click runs, and what is shown of them.
    Offer(String, Box<Content>),
}

#[derive(Clone)]
pub struct Inference {
    pub depth: usize,
    pub rule: &'static str,
    /// How many premises the rule has. Fewer may be shown.
    pub arity: usize,
    pub indent: usize,
    /// What stands before the `⊢`.
    pub assumptions: Line,
    pub claim: Line,
}

/// A place in a line of the user's text.
#[derive(Clone)]
pub struct Excerpt {
    /// `file:line:column`, unless it was typed at the prompt.
    pub file: Option<String>,
    pub number: usize,
    pub before: String,
    pub place: String,
    pub after: String,
    pub label: Line,
    pub style: Style,
}

/// A term, and how its run went.
#[derive(Clone)]
pub struct RunLine {
    /// In phrases, between which a line may break.
    pub context: Vec<Line>,
    /// What is in its hole, with the brackets, likewise.
    pub filling: Vec<Line>,
    pub fate: String,
    pub style: Style,
    /// Phrases that each start with a space.
    pub value: Vec<Line>,
}

impl RunLine {
    pub fn whole_term(&self) -> Line {
        self.context.iter().chain(&self.filling).cloned().fold(Line::default(), Line::then)
    }

    pub fn unbroken(&self) -> Line {
        let start = self.whole_term().with(format!(" {}", self.fate), self.style);
        self.value.iter().cloned().fold(start, Line::then)
    }
}

#[derive(Clone)]
pub struct Rung {
    /// The level and the value at it. A rung without them stands for several that are left out.
    pub at: Option<(String, Line)>,
    pub reason: Line,
}

impl From<Vec<Line>> for Content {
    fn from(lines: Vec<Line>) -> Self {
        Content::Lines(lines)
    }
}

impl Block {
    /// Whether `test` holds of any text in it that can have a name of the user's.
    pub fn has_text(&self, test: fn(&str) -> bool) -> bool {
        match self {
            Block::Row { content, .. } | Block::Step { content, .. } => content.has_text(test),
            Block::Table(rows) => any_text(rows.iter().flatten().flat_map(|cell| &cell.0), test),
            Block::Derivation { inferences, .. } => {
                any_text(inferences.iter().flat_map(|it| [&it.assumptions, &it.claim]), test)
            }
            Block::Paragraph { text: line, .. } | Block::Line(line) => any_text([line], test),
            Block::Cases { .. } | Block::Blank => false,
        }
    }
}

impl Content {
    pub fn prose(text: Line, width: usize) -> Self {
        Content::Prose { lead: Line::default(), text, width }
    }

    fn has_text(&self, test: fn(&str) -> bool) -> bool {
        match self {
            Content::Lines(lines) | Content::Underlined(lines, _) => any_text(lines, test),
            Content::Prose { lead, text, .. } => any_text([lead, text], test),
            Content::Remarked(content, remark) => content.has_text(test) || any_text([remark], test),
            Content::Excerpt(it) => test(&it.before) || test(&it.place) || test(&it.after),
            Content::Run(run) => any_text([&run.unbroken()], test),
            Content::Descent(rungs) => {
                any_text(rungs.iter().flat_map(|it| it.at.iter().map(|at| &at.1).chain([&it.reason])), test)
            }
            Content::Indented(_, content) | Content::Offer(_, content) => content.has_text(test),
            Content::Stack(contents) => contents.iter().any(|it| it.has_text(test)),
        }
    }
}

fn any_text<'a>(lines: impl IntoIterator<Item = &'a Line>, test: fn(&str) -> bool) -> bool {
    lines.into_iter().flat_map(|line| &line.0).any(|segment| test(&segment.text))
}

/// Each row of prose that has this role.
pub fn sentences(blocks: &[Block], wanted: RowRole) -> impl Iterator<Item = Line> {
    blocks.iter().filter_map(move |block| match block {
        Block::Row { role, content: Content::Prose { lead, text, .. }, .. } if *role == wanted => {
            Some(lead.clone().then(text.clone()))
        }
        _ => None,
    })
}

/// The columns at which a descent's values and its reasons start.
pub fn descent_columns<'a>(rungs: impl Iterator<Item = &'a (String, Line)>) -> (usize, usize) {
    let widest = |(a, b): (usize, usize), it: &(String, Line)| (a.max(it.0.len()), b.max(it.1.width()));
    let (levels, values) = rungs.fold((0, 0), widest);
    (levels + 2, levels + values + 4)
}

/// Groups rows and steps that follow one another, since they share a column of labels.
pub fn sections(blocks: &[Block]) -> impl Iterator<Item = &[Block]> {
    let is_labelled = |block: &Block| matches!(block, Block::Row { .. } | Block::Step { .. });
    blocks.chunk_by(move |a, b| is_labelled(a) && is_labelled(b))
}

/// The arrow that leads to step `number`, from the step that was shown last.
pub fn arrow(last: Option<u64>, number: u64) -> &'static str {
    match last {
        _ if number == 0 => "",
        Some(last) if last + 1 < number => "↪*",
        _ => "↪",
    }
}
