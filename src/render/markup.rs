//! What a report says, before it has a look. The terminal, HTML and LaTeX are each a function of it.
//!
//! Long terms are already cut, and broken into lines by the printer. Columns and widths are hints
//! that only the terminal follows to the letter.

use super::layout::Layout;
use super::page::{Line, Style};

pub enum Block {
    /// `gutter` is the column at which the content starts.
    Row {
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
    Table(Vec<Vec<Line>>),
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
        text: String,
        style: Style,
    },
    Line(Line),
    Blank,
}

#[derive(Clone)]
pub enum Content {
    Lines(Vec<Line>),
    /// `text` goes on from `lead`. What it has in backticks is code.
    Prose {
        lead: Line,
        text: String,
        style: Style,
        width: usize,
    },
    Remarked(Box<Content>, String),
    /// Lines with a marked stretch, and a note about it.
    Underlined(Vec<Line>, String),
    Excerpt(Excerpt),
    Run(RunLine),
    /// A value's way down through the levels.
    Descent(Vec<Rung>),
    Indented(usize, Box<Content>),
    Stack(Vec<Content>),
}

pub struct Inference {
    pub depth: usize,
    pub rule: &'static str,
    /// How many premises the rule has. Fewer may be shown.
    pub arity: usize,
    pub indent: usize,
    /// What stands before the `⊢`.
    pub assumptions: String,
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
    pub label: String,
    pub style: Style,
}

/// A term, and how its run went.
#[derive(Clone)]
pub struct RunLine {
    /// In phrases, between which a line may break.
    pub term: Vec<Line>,
    pub fate: String,
    pub style: Style,
    /// Phrases that each start with a space.
    pub value: Vec<Line>,
}

impl RunLine {
    pub fn whole_term(&self) -> Line {
        self.term.iter().cloned().fold(Line::default(), Line::then)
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
    pub reason: String,
}

impl From<Vec<Line>> for Content {
    fn from(lines: Vec<Line>) -> Self {
        Content::Lines(lines)
    }
}

/// Prose as one line, for a format that breaks lines itself.
pub fn unbroken(lead: &Line, text: &str, style: Style) -> Line {
    Layout::default().wrap(lead.clone(), text, style, usize::MAX).remove(0)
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
