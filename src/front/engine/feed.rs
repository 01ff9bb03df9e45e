//! Runs a text that arrives a few lines at a time.

use super::output::Output;
use super::running::{Engine, Halt, Sequel};
use crate::syntax::entries::encoding::line_feeds;

pub struct Feed {
    /// Whether an entry ends with the line that completes it, as at the prompt. If not, it ends when the
    /// next begins, as in a script.
    is_eager: bool,
    /// The lines that have come, and have not been run.
    held: String,
    held_lines: usize,
    lines_run: usize,
}

/// An entry is parsed again at each line, so one longer than this takes several at a time.
const LONG_ENTRY: usize = 256;

impl Feed {
    pub fn new(is_eager: bool) -> Self {
        Feed { is_eager, held: String::new(), held_lines: 0, lines_run: 0 }
    }

    pub fn held_bytes(&self) -> usize {
        self.held.len()
    }

    pub fn add(&mut self, lines: &str, engine: &mut Engine, output: &mut dyn Output) -> Result<(), Halt> {
        let lines = line_feeds(lines);
        let mut tried = self.held_lines;
        for line in lines.split_inclusive('\n') {
            self.held += line;
            self.held_lines += 1;
            if self.is_eager && line.trim().is_empty() {
                // As at the prompt, an empty line gives up on an unfinished entry.
                self.run(Sequel::Final, engine, output)?;
            } else if self.is_eager && (tried < LONG_ENTRY || self.held_lines >= 2 * tried) {
                self.run(Sequel::Prompt, engine, output)?;
            } else {
                continue;
            }
            tried = self.held_lines;
        }
        match self.held_lines > tried {
            true => self.run(if self.is_eager { Sequel::Prompt } else { Sequel::Open }, engine, output),
            false => Ok(()),
        }
    }

    pub fn finish(mut self, engine: &mut Engine, output: &mut dyn Output) -> Result<(), Halt> {
        self.run(Sequel::Final, engine, output)
    }

    fn run(&mut self, ending: Sequel, engine: &mut Engine, output: &mut dyn Output) -> Result<(), Halt> {
        let waiting = engine.run_part(&self.held, self.lines_run, ending, output)?;
        let done = waiting.map_or(self.held_lines, |line| line - 1 - self.lines_run);
        let length: usize = self.held.split_inclusive('\n').take(done).map(str::len).sum();
        self.held.drain(..length);
        (self.held_lines, self.lines_run) = (self.held_lines - done, self.lines_run + done);
        Ok(())
    }
}
