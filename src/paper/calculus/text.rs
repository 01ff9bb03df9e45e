//! What the user wrote, and places in it.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

/// A file, or what was typed at one prompt.
pub struct Text {
    pub file: Option<String>,
    pub content: String,
    /// Whether this is a file of the prelude, which the user did not write.
    pub is_built_in: bool,
    /// For a piece of a stream, how many lines came before it.
    lines_before: usize,
    line_starts: OnceCell<Vec<usize>>,
}

impl Text {
    pub fn new(file: Option<String>, content: String) -> Rc<Self> {
        Text::after(0, file, content)
    }

    pub fn after(lines_before: usize, file: Option<String>, content: String) -> Rc<Self> {
        Rc::new(Text { file, content, is_built_in: false, lines_before, line_starts: OnceCell::new() })
    }

    pub fn built_in(file: &str, content: &str) -> Rc<Self> {
        let (file, content) = (Some(file.to_owned()), content.to_owned());
        Rc::new(Text { file, content, is_built_in: true, lines_before: 0, line_starts: OnceCell::new() })
    }

    /// The number, from 1, of the line that holds `offset`, and where that line starts.
    pub fn line_at(&self, offset: usize) -> (usize, usize) {
        let starts = self.line_starts.get_or_init(|| {
            let after_breaks = self.content.match_indices('\n').map(|(at, _)| at + 1);
            std::iter::once(0).chain(after_breaks).collect()
        });
        let line = starts.partition_point(|&start| start <= offset);
        (self.lines_before + line, starts[line - 1])
    }

    fn line_and_column(&self, offset: usize) -> (usize, usize) {
        let (line, line_start) = self.line_at(offset);
        (line, self.content[line_start..offset].chars().count() + 1)
    }
}

/// A stretch of a [`Text`].
#[derive(Clone)]
pub struct Span {
    pub text: Rc<Text>,
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(text: &Rc<Text>, range: Range<usize>) -> Self {
        Span { text: Rc::clone(text), start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn as_str(&self) -> &str {
        &self.text.content[self.range()]
    }

    pub fn contains(&self, other: &Span) -> bool {
        Rc::ptr_eq(&self.text, &other.text) && self.start <= other.start && other.end <= self.end
    }

    /// Where the span starts; both count from 1, and columns count characters.
    pub fn line_and_column(&self) -> (usize, usize) {
        self.text.line_and_column(self.start as usize)
    }

    /// The same for the place just past the span.
    pub fn end_line_and_column(&self) -> (usize, usize) {
        self.text.line_and_column(self.end as usize)
    }
}
