//! Holds back the lines that would push others off the screen before they are read.

use std::io;

use crate::render::{Line, Page};

#[derive(Default)]
pub struct Pager {
    /// The rows that have been written since a key was last pressed.
    used: usize,
    held: Vec<Line>,
}

/// The rows that the typed line and the next prompt take.
const PROMPTS: usize = 2;
/// A page ends this many rows early at most, to end with a paragraph.
const SLACK: usize = 8;

impl Pager {
    /// What can be shown of `page` now.
    pub fn admit(&mut self, page: &Page) -> Page {
        let size = terminal_size::terminal_size_of(io::stdout());
        let Some((width, height)) = size.map(|(width, height)| (usize::from(width.0), usize::from(height.0)))
        else {
            return page.clone();
        };
        let room = height.saturating_sub(PROMPTS).max(4);
        let rows = |line: &Line| line.width().div_ceil(width).max(1);
        let ends = page.0.iter().scan(self.used, |end, line| {
            *end += rows(line);
            Some(*end)
        });
        let fitting = ends.take_while(|end| *end <= room).count().max(usize::from(self.used == 0));
        let count = match page.0.get(..fitting) {
            _ if !self.held.is_empty() => 0,
            // What would fit on a screen of its own is not parted.
            Some(_) if fitting < page.0.len() && page.0.len() <= room && self.used > SLACK => 0,
            Some(shown) if fitting < page.0.len() => {
                let gap = shown.iter().rposition(|line| line.width() == 0);
                gap.filter(|at| *at > 0 && at + SLACK >= fitting).unwrap_or(fitting)
            }
            _ => page.0.len(),
        };
        self.used += page.0[..count].iter().map(rows).sum::<usize>();
        self.held.extend_from_slice(&page.0[count..]);
        Page(page.0[..count].to_vec())
    }

    /// How many lines of text are held back.
    pub fn waiting(&self) -> usize {
        self.held.iter().filter(|line| line.width() > 0).count()
    }

    /// A key has been pressed. Gives the lines that were held back.
    pub fn turn(&mut self) -> Page {
        Page(std::mem::take(self).held)
    }
}
