//! Reads and replays a transcript: Markdown whose `uval` blocks hold prompts with their output.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use super::prompt;
use crate::calculus::Lang;
use crate::entries::encoding::normalise;

pub struct Transcript<'a> {
    pub text: &'a str,
    pub blocks: Vec<Block>,
}

pub struct Block {
    /// With its fences.
    pub range: Range<usize>,
    /// What starts each line, inside a list or a quotation.
    margin: String,
    pub exchanges: Vec<Exchange>,
}

/// One prompt, and what follows it.
#[derive(Clone)]
pub struct Exchange {
    pub line: usize,
    pub language: Lang,
    /// Without prompts, and without the mark.
    pub entry: String,
    must_fail: bool,
    /// Where the output stands in the text, less any blank lines after it, and what it says.
    output: (Range<usize>, String),
}

pub enum Part<'a> {
    Prose(&'a str),
    Entry(&'a Exchange),
}

/// What stops a transcript from being read or updated.
pub struct Problem {
    pub line: usize,
    pub message: String,
}

const FAILS: &str = "-- fails";

impl<'a> Transcript<'a> {
    pub fn tour() -> Self {
        Transcript::parse(include_str!("../../transcripts/tour.md"))
            .ok()
            .expect("the tour is a tested transcript")
    }

    pub fn parse(text: &'a str) -> Result<Self, Problem> {
        let start = text.len() - text.trim_start_matches('\u{FEFF}').len();
        let (mut blocks, mut line, mut counted) = (Vec::new(), 1, 0);
        for (event, range) in Parser::new(&text[start..]).into_offset_iter() {
            if matches!(&event, Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if info.split_whitespace().next() == Some("uval"))
            {
                let range = start + range.start..start + range.end;
                line += text[counted..range.start].matches('\n').count();
                counted = range.start;
                blocks.push(Block::parse(text, range, line)?);
            }
        }
        Ok(Transcript { text, blocks })
    }

    pub fn exchanges(&self) -> impl Iterator<Item = &Exchange> {
        self.blocks.iter().flat_map(|block| &block.exchanges)
    }

    pub fn parts(&self) -> Vec<Part<'_>> {
        let (mut parts, mut end) = (Vec::new(), 0);
        for block in &self.blocks {
            parts.push(Part::Prose(&self.text[end..block.range.start]));
            parts.extend(block.exchanges.iter().map(Part::Entry));
            end = block.range.end;
        }
        parts.push(Part::Prose(&self.text[end..]));
        parts
    }

    /// The text with today's output, and each entry that failed or succeeded against its mark.
    ///
    /// `run` gives an entry's output, and whether it failed.
    pub fn replay(&self, mut run: impl FnMut(&Exchange) -> (String, bool)) -> (String, Vec<Problem>) {
        let (mut updated, mut copied, mut problems) = (String::new(), 0, Vec::new());
        for block in &self.blocks {
            let newline = if self.text[block.range.clone()].contains("\r\n") { "\r\n" } else { "\n" };
            for exchange in &block.exchanges {
                let (output, has_failed) = run(exchange);
                if has_failed != exchange.must_fail {
                    let message = match has_failed {
                        true => format!("this entry fails; if it is meant to, end it with `{FAILS}`"),
                        false => {
                            format!("this entry no longer fails; if that is right, remove its `{FAILS}`")
                        }
                    };
                    problems.push(Problem { line: exchange.line, message });
                }
                let (range, expected) = &exchange.output;
                if normalise(expected) != output {
                    updated += &self.text[copied..range.start];
                    updated.extend(
                        output
                            .lines()
                            .map(|line| format!("{}{line}", block.margin).trim_end().to_owned() + newline),
                    );
                    copied = range.end;
                }
            }
        }
        (updated + &self.text[copied..], problems)
    }
}

impl Block {
    fn parse(text: &str, range: Range<usize>, first_line: usize) -> Result<Block, Problem> {
        let problem = |line, message: &str| Err(Problem { line, message: message.to_owned() });
        let before =
            text[..range.start].rsplit('\n').next().unwrap_or_default().trim_start_matches('\u{FEFF}');
        let margin: String = before.chars().map(|c| if c == '>' || c == '\t' { c } else { ' ' }).collect();
        let mut lines: Vec<&str> = text[range.clone()].split_inclusive('\n').collect();
        let opening = lines.first().map_or("", |line| line.trim_start());
        let fence: String = opening.chars().take_while(|c| matches!(c, '`' | '~')).collect();
        let closing = lines
            .pop()
            .filter(|_| !lines.is_empty())
            .map(|line| line.trim_start_matches([' ', '\t', '>']).trim_end());
        if !closing
            .is_some_and(|closing| closing.starts_with(&fence) && closing.trim_matches(['`', '~']).is_empty())
        {
            return problem(
                first_line,
                &format!("this block is never closed; end it with a line of {fence}"),
            );
        }
        let (mut exchanges, mut end): (Vec<Exchange>, _) = (Vec::new(), range.start + lines[0].len());
        for (number, line) in (first_line..).zip(lines).skip(1) {
            let start = end;
            end += line.len();
            let line = line
                .strip_prefix(&margin)
                .or(line.strip_prefix(margin.trim_end()))
                .unwrap_or(line)
                .trim_end();
            let continued =
                line.strip_prefix(prompt::CONTINUED).or((line == prompt::CONTINUED.trim_end()).then_some(""));
            match (prompt::strip(line), continued, exchanges.last_mut()) {
                (Some((language, entry)), ..) => {
                    exchanges.push(Exchange {
                        line: number,
                        language,
                        entry: String::new(),
                        must_fail: false,
                        output: (end..end, String::new()),
                    });
                    exchanges.last_mut().into_iter().for_each(|exchange| exchange.add_line(entry));
                }
                (_, Some(more), Some(exchange)) if exchange.output.0 == (start..start) => {
                    exchange.entry.push('\n');
                    exchange.add_line(more);
                    exchange.output.0 = end..end;
                }
                _ if line.is_empty() || line.starts_with("--") || line.starts_with('#') => {}
                _ if line.starts_with(&fence) => {
                    return problem(
                        first_line,
                        &format!("this block is not closed before the one at line {number}"),
                    );
                }
                (.., Some(exchange)) if could_be_output(line, exchange.output.1.is_empty()) => {
                    let (range, output) = &mut exchange.output;
                    if output.is_empty() {
                        *range = start..start;
                    }
                    let gap = &text[range.end..start];
                    if gap.contains(['-', '#']) {
                        return problem(number, "output goes on after a comment; move the comment below it");
                    }
                    *output += &format!("{}{line}\n", "\n".repeat(gap.matches('\n').count()));
                    range.end = end;
                }
                _ => {
                    return problem(
                        number,
                        "expected a prompt: start an entry with `λτ> ` or `λu> `, and go on with `..> `",
                    );
                }
            }
        }
        Ok(Block { range, margin, exchanges })
    }
}

/// An update drops stale output, so it must not take for that an entry whose prompt is missing.
fn could_be_output(line: &str, is_first: bool) -> bool {
    let first_word = line.split(' ').next().unwrap_or_default();
    let is_entry = first_word.starts_with([':', '\\'])
        || first_word.chars().take(6).any(|c| c == '>')
        || ["def", "let", "type", "component"].contains(&first_word);
    // Output starts two columns in, unless it starts with a step's number or a remark.
    let is_continuation = is_first
        && line.starts_with("   ")
        && !line.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '…');
    !is_entry && !is_continuation
}

impl Exchange {
    fn add_line(&mut self, line: &str) {
        self.must_fail |= line.ends_with(FAILS);
        self.entry += line.strip_suffix(FAILS).map_or(line, str::trim_end);
    }
}
