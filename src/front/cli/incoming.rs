//! Standard input as it arrives, in whole lines.

use std::io::{self, IsTerminal};

use super::chunks::Chunks;
use crate::front::engine::files::{self, SIZE_LIMIT};
use crate::syntax::entries::encoding::{decode, is_wide, nul_at};

pub struct Incoming {
    chunks: Chunks,
    /// What follows the last whole line.
    bytes: Vec<u8>,
    /// How many lines and bytes have been handed over.
    lines: usize,
    size: usize,
    /// Whether a line feed that comes next belongs to the last line.
    is_after_return: bool,
    has_ended: bool,
}

/// Whether standard input is a pipe or a file, which can be run before it ends.
pub fn is_piped() -> bool {
    !io::stdin().is_terminal()
}

impl Incoming {
    pub fn start() -> Self {
        let chunks = Chunks::start();
        Incoming { chunks, bytes: Vec::new(), lines: 0, size: 0, is_after_return: false, has_ended: false }
    }

    /// From here the limit on size counts afresh, but for the bytes that are still `held`.
    pub fn forgive(&mut self, held: usize) {
        self.size = held;
    }

    /// Waits for more lines; `None` at the end. The error is a reason, as that of [`files::read`] is.
    pub fn lines(&mut self) -> Result<Option<String>, String> {
        let mut end = 0;
        while end == 0 && !self.has_ended {
            let searched = self.bytes.len();
            self.receive()?;
            let last = self.bytes[searched..].iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
            end = last.map_or(0, |at| searched + at + 1);
            if end > 0 && self.lines == 0 && is_wide(&self.bytes) {
                // UTF-16 cannot be cut at a byte, and its order shows only in the whole.
                while !self.has_ended {
                    self.receive()?;
                }
            }
        }
        let bytes: Vec<u8> =
            self.bytes.drain(..if self.has_ended { self.bytes.len() } else { end }).collect();
        if bytes.is_empty() {
            return Ok(None);
        }
        let text = if self.lines == 0 { decode(&bytes)?.raw } else { String::from_utf8_lossy(&bytes).into() };
        let text = text.strip_prefix('\n').filter(|_| self.is_after_return).unwrap_or(&text);
        self.is_after_return = text.ends_with('\r');
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        if let Some((before, _)) = text.split_once('\0') {
            return Err(nul_at(self.lines + before.matches('\n').count() + 1));
        }
        self.lines += text.matches('\n').count();
        self.size += bytes.len();
        Ok(Some(text))
    }

    /// Waits for one chunk, and takes all that follow it closely.
    fn receive(&mut self) -> Result<(), String> {
        let mut next = self.chunks.wait();
        self.has_ended = next.is_none();
        while let Some(chunk) = next {
            let chunk = chunk.map_err(files::reason)?;
            self.bytes.extend(&chunk);
            files::check_size(self.size + self.bytes.len())?;
            // A burst of short entries is no large input, so there is no point in hoarding it.
            next = (self.bytes.len() < SIZE_LIMIT as usize / 2).then(|| self.chunks.ready()).flatten();
        }
        Ok(())
    }
}
