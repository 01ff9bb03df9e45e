//! Reads and replays a transcript: Markdown whose `uval` blocks hold prompts with their output.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::catalogue::LESSONS;
use super::exercise::Exercise;
use super::fences::{self, Fenced, TranscriptProblem, with_line_feeds};
use super::prompt;
use crate::paper::calculus::Lang;
use crate::syntax::entries::encoding::normalise;

pub struct Transcript<'a> {
    pub text: &'a str,
    pub blocks: Vec<TranscriptBlock>,
}

pub struct TranscriptBlock {
    /// With its fences.
    pub range: Range<usize>,
    /// What starts each line, inside a list or a quotation.
    margin: String,
    pub exchanges: Vec<Exchange>,
    pub exercise: Option<Exercise>,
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
    /// What stands before the prompt on its line.
    margin: String,
}

pub enum LessonPart<'a> {
    Prose(&'a str),
    Entry(&'a Exchange),
    Exercise(&'a Exercise),
}

const FAILS: &str = "-- fails";

impl<'a> Transcript<'a> {
    pub fn tour() -> Self {
        Transcript::parse(LESSONS[0].text).ok().expect("the tour is a tested transcript")
    }

    pub fn parse(text: &'a str) -> Result<Self, TranscriptProblem> {
        let plain = with_line_feeds(text);
        let blocks = fences::blocks(&plain).into_iter().map(|fenced| TranscriptBlock::parse(&plain, fenced));
        let transcript = Transcript { text, blocks: blocks.collect::<Result<_, _>>()? };
        let mut names = FxHashSet::default();
        if let Some(again) = transcript.exercises().find(|it| !names.insert(&it.name)) {
            let message = "an earlier exercise has this name; give each its own".to_owned();
            return Err(TranscriptProblem { line: again.line, message });
        }
        Ok(transcript)
    }

    pub fn exercises(&self) -> impl Iterator<Item = &Exercise> {
        self.blocks.iter().flat_map(|block| &block.exercise)
    }

    /// Whether it has nothing to run.
    pub fn is_empty(&self) -> bool {
        self.exchanges().next().is_none() && self.exercises().next().is_none()
    }

    pub fn exchanges(&self) -> impl Iterator<Item = &Exchange> {
        self.blocks.iter().flat_map(|block| &block.exchanges)
    }

    pub fn parts(&self) -> Vec<LessonPart<'_>> {
        let first_block = self.blocks.first().map_or(self.text.len(), |block| block.range.start);
        let (mut parts, mut end) = (Vec::new(), front_matter(&self.text[..first_block]));
        for block in &self.blocks {
            parts.push(LessonPart::Prose(&self.text[end..block.range.start]));
            parts.extend(block.exchanges.iter().map(LessonPart::Entry));
            parts.extend(block.exercise.iter().map(LessonPart::Exercise));
            end = block.range.end;
        }
        parts.push(LessonPart::Prose(&self.text[end..]));
        parts
    }

    /// The text with today's output, and what forbids writing it: each entry that failed or succeeded against
    /// its mark, or output that would not read back.
    ///
    /// `run` gives an entry's output, and whether it failed.
    pub fn replay(
        &self,
        mut run: impl FnMut(&Exchange) -> (String, bool),
    ) -> (String, Vec<TranscriptProblem>) {
        let (mut updated, mut copied, mut problems) = (String::new(), 0, Vec::new());
        let (mut outputs, mut changed) = (Vec::new(), Vec::new());
        for block in &self.blocks {
            let text = &self.text[block.range.clone()];
            let newline = ["\r\n", "\n"].into_iter().find(|it| text.contains(it)).unwrap_or("\r");
            for exchange in &block.exchanges {
                let (output, has_failed) = run(exchange);
                if has_failed != exchange.must_fail {
                    let message = match has_failed {
                        true => format!("this entry fails; if it is meant to, end it with `{FAILS}`"),
                        false => {
                            format!("this entry no longer fails; if that is right, remove its `{FAILS}`")
                        }
                    };
                    problems.push(TranscriptProblem { line: exchange.line, message });
                }
                if !exchange.shows(&output, self.text) {
                    let range = &exchange.output.0;
                    changed.push((exchange.line, outputs.len()));
                    updated += &self.text[copied..range.start];
                    updated.extend(
                        output
                            .lines()
                            .map(|line| format!("{}{line}", block.margin).trim_end().to_owned() + newline),
                    );
                    copied = range.end;
                }
                outputs.push(output);
            }
        }
        updated += &self.text[copied..];
        if let Some(first) = changed.first().filter(|_| !reads_back(&updated, &outputs)) {
            let spoils = |output: &String| {
                !reads_back(&format!("```uval\nlt> unit\n{output}```"), std::slice::from_ref(output))
            };
            let (line, _) = changed.iter().find(|(_, position)| spoils(&outputs[*position])).unwrap_or(first);
            let message = "this entry's output would not be read back as output; remove the entry";
            problems.push(TranscriptProblem { line: *line, message: message.to_owned() });
        }
        (updated, problems)
    }
}

/// The length of the YAML or TOML that `text` starts with.
fn front_matter(text: &str) -> usize {
    let mut lines = text.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        Some((*end, line.trim_start_matches('\u{FEFF}').trim_end()))
    });
    let (Some((_, fence @ ("---" | "+++"))), Some((end, first))) = (lines.next(), lines.next()) else {
        return 0;
    };
    // A rule that is followed by prose is no fence.
    let mut rest =
        [(end, first)].into_iter().chain(lines).filter(|_| first == fence || first.contains([':', '=', '#']));
    rest.find(|(_, line)| *line == fence || *line == "...").map_or(0, |(end, _)| end)
}

/// Output may itself look like a prompt, a comment or a fence, as the tour's does.
fn reads_back(text: &str, outputs: &[String]) -> bool {
    Transcript::parse(text).is_ok_and(|page| {
        page.exchanges().count() == outputs.len()
            && page.exchanges().zip(outputs).all(|(exchange, output)| exchange.shows(output, text))
    })
}

impl TranscriptBlock {
    fn parse(text: &str, fenced: Fenced) -> Result<TranscriptBlock, TranscriptProblem> {
        let problem = |line, message: &str| Err(TranscriptProblem { line, message: message.to_owned() });
        let Fenced { range, line: first_line, fence, exercise, margin, lines } = fenced;
        let Some(lines) = lines else {
            return problem(
                first_line,
                &format!("this block is never closed; end it with a line of {fence}"),
            );
        };
        let mut exchanges: Vec<Exchange> = Vec::new();
        if let Some(name) = exercise {
            let lines: Vec<String> = lines.iter().map(|(_, line)| normalise(&spaced(line))).collect();
            let exercise = Some(Exercise::parse(&name, first_line, lines.iter().map(String::as_str))?);
            return Ok(TranscriptBlock { range, margin, exchanges, exercise });
        }
        for (number, (Range { start, end }, line)) in (first_line + 1..).zip(lines) {
            let line = &*spaced(&line);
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
                        margin: text[start..end].trim_end().strip_suffix(line).unwrap_or(&margin).to_owned(),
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
                        "expected a prompt: start an entry with `λτ> ` or `λu> ` (in ASCII, `lt> ` or `lu> `), and go on with `..> `",
                    );
                }
            }
        }
        Ok(TranscriptBlock { range, margin, exchanges, exercise: None })
    }
}

/// Text that was copied from a web page has no-break spaces.
fn spaced(text: &str) -> String {
    text.replace('\u{A0}', " ")
}

/// An update drops stale output, so it must not take for that an entry whose prompt is missing.
fn could_be_output(line: &str, is_first: bool) -> bool {
    let first_word = line.split(' ').next().unwrap_or_default();
    let is_entry = first_word.starts_with([':', '\\'])
        || first_word.chars().take(6).any(|c| c == '>')
        || ["def", "let", "type", "component"].contains(&first_word);
    // Output starts two columns in, unless it starts with a step's number, a remark or a sentence.
    let is_continuation = is_first
        && line.starts_with("   ")
        && !line
            .trim_start()
            .starts_with(|c: char| c.is_ascii_digit() || c == '…' || c.is_uppercase() && line.ends_with('.'));
    !is_entry && !is_continuation
}

impl Exchange {
    /// Whether the page `text` has this output, by CommonMark's margin or lined up under the prompt.
    fn shows(&self, output: &str, text: &str) -> bool {
        let (output, written) =
            (spaced(&normalise(output)), spaced(&normalise(&text[self.output.0.clone()])));
        let aligned = written.lines().map(|line| {
            line.strip_prefix(&self.margin).or(line.strip_prefix(self.margin.trim_end())).map(str::trim_end)
        });
        normalise(&self.output.1) == output || aligned.eq(output.lines().map(Some))
    }

    fn add_line(&mut self, line: &str) {
        self.must_fail |= line.ends_with(FAILS);
        self.entry += line.strip_suffix(FAILS).map_or(line, str::trim_end);
    }
}
