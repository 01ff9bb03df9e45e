//! A refused entry as a row of words, for repairs and habits to look through.

use std::cmp::Reverse;
use std::ops::Range;

use crate::paper::calculus::{Lang, Language, Symbol};
use crate::syntax::environment::{Definition, Environment, Meaning};
use crate::syntax::grammar::token::{Bracket, Keyword};
use crate::syntax::grammar::{Diagnostic, Stage, Token, TokenKind, tokenize};

pub struct Words<'a> {
    pub text: &'a str,
    tokens: Vec<Token>,
    /// The position of the word at which the error is shown, and its bytes.
    pub fault: usize,
    pub marked: Range<usize>,
    pub stage: Stage,
    pub guesses: &'a [String],
    pub language: Lang,
    pub environment: &'a Environment,
}

/// Habits are looked for only in an entry of at most this many bytes.
const SHORT: usize = 2000;
/// Other repairs are made within this many words of the error.
const REACH: usize = 40;

impl<'a> Words<'a> {
    pub fn new(
        text: &'a str,
        marked: Range<usize>,
        error: &'a Diagnostic,
        language: Lang,
        environment: &'a Environment,
    ) -> Self {
        let (tokens, marked) =
            (tokenize(text), text.floor_char_boundary(marked.start)..text.floor_char_boundary(marked.end));
        let fault = tokens.partition_point(|token| token.range().end <= marked.start).min(tokens.len() - 1);
        Words {
            text,
            tokens,
            fault,
            marked,
            stage: error.0.stage,
            guesses: &error.0.guesses,
            language,
            environment,
        }
    }

    pub fn is_short(&self) -> bool {
        self.text.len() <= SHORT
    }

    /// What it costs to check, in words. A context is copied where it is named.
    pub fn weight(&self) -> usize {
        fn copied<L: Language>(definition: Option<&Definition<L>>) -> usize {
            match definition.map(|it| &it.meaning) {
                Some(Meaning::Context(term)) => term.size() as usize,
                Some(Meaning::Component(component)) => component.term.size() as usize,
                Some(Meaning::Term(_)) | None => 0,
            }
        }
        let names = self
            .positions()
            .filter(|at| self.kind(*at) == TokenKind::Name)
            .map(|at| Symbol::new(self.word(at)));
        let Environment { source, target, .. } = self.environment;
        names.map(|name| copied(source.get(&name)) + copied(target.get(&name))).sum::<usize>()
            + self.tokens.len()
    }

    /// How far the entry got before it was refused.
    pub fn progress(&self) -> (Stage, Reverse<usize>) {
        (self.stage, Reverse(self.end() - self.fault))
    }

    pub fn end(&self) -> usize {
        self.tokens.len() - 1
    }

    /// The error's position, those before it from the nearest, and then those after it.
    pub fn around_fault(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        (self.fault.saturating_sub(REACH)..=self.fault)
            .rev()
            .chain(self.fault + 1..=self.end().min(self.fault + REACH))
    }

    pub fn bytes(&self, positions: Range<usize>) -> Range<usize> {
        let start = self.range(positions.start).start;
        start..if positions.is_empty() { start } else { self.range(positions.end - 1).end }
    }

    /// Whether nothing stands between this word and the one before.
    pub fn is_attached(&self, position: usize) -> bool {
        position > 0 && self.range(position - 1).end == self.range(position).start
    }

    /// The end of the name, constant or bracket that starts here, with its subscripts and projections.
    pub fn atom_end(&self, start: usize) -> Option<usize> {
        use Keyword::{Compile, Erase, False, Fix, Link, True, Unit, Wrong};
        let closed = |open: usize| (self.find_outer(open + 1, |_| false) + 1).min(self.end());
        let mut end = match self.kind(start) {
            TokenKind::Open(_) => closed(start),
            TokenKind::Keyword(Compile | Erase | Link) => closed(start + 1),
            TokenKind::Name | TokenKind::Hole | TokenKind::Keyword(Unit | True | False | Wrong | Fix) => {
                start + 1
            }
            _ => return None,
        };
        loop {
            end = match self.kind(end) {
                TokenKind::Dot if self.kind(end + 1) == TokenKind::Number => end + 2,
                TokenKind::Open(Bracket::Square) if self.is_attached(end) => closed(end),
                TokenKind::Open(Bracket::Round) if self.is_attached(end) && self.word(end - 1) == "]" => {
                    closed(end)
                }
                _ => return Some(end),
            };
        }
    }

    /// The dot that ends the variables of the lambda at `lambda`.
    pub fn dot_of(&self, lambda: usize) -> usize {
        let is_of_mu = |at: usize| at >= 2 && self.word(at - 2) == "mu" || self.word(at - 1).starts_with('μ');
        self.find_outer(lambda + 1, |at| self.kind(at) == TokenKind::Dot && !is_of_mu(at))
    }

    pub fn positions(&self) -> Range<usize> {
        0..self.tokens.len() - 1
    }

    /// Empty past the end.
    pub fn word(&self, position: usize) -> &'a str {
        &self.text[self.range(position)]
    }

    pub fn kind(&self, position: usize) -> TokenKind {
        self.tokens.get(position).map_or(TokenKind::End, |token| token.kind)
    }

    pub fn range(&self, position: usize) -> Range<usize> {
        self.tokens.get(position).map_or(self.text.len()..self.text.len(), |token| token.range())
    }

    pub fn before(&self, position: usize) -> &'a str {
        &self.text[..self.range(position).start]
    }

    pub fn from(&self, position: usize) -> &'a str {
        &self.text[self.range(position).start..]
    }

    pub fn between(&self, positions: Range<usize>) -> &'a str {
        &self.text[self.bytes(positions)]
    }

    /// The first position from `start` on, outside any bracket that opens there, that `is_wanted`.
    pub fn find_outer(&self, start: usize, is_wanted: impl Fn(usize) -> bool) -> usize {
        let mut open = 0;
        let is_it = |position: &usize| {
            let is_it =
                open == 0 && (is_wanted(*position) || matches!(self.kind(*position), TokenKind::Close(_)));
            open += i32::from(matches!(self.kind(*position), TokenKind::Open(_)));
            open -= i32::from(matches!(self.kind(*position), TokenKind::Close(_)));
            is_it
        };
        (start..self.positions().end).find(is_it).unwrap_or(self.positions().end)
    }

    /// Whether `mark` is written at the error, or just before it.
    pub fn has_near_fault(&self, mark: &str) -> bool {
        (self.fault.saturating_sub(1)..=self.fault).any(|position| self.from(position).starts_with(mark))
    }

    /// Whether the entry has `word`, and the user has given it no meaning.
    pub fn has_unknown(&self, word: &str) -> bool {
        self.positions().any(|position| self.word(position) == word) && self.is_unknown(word)
    }

    pub fn is_unknown(&self, word: &str) -> bool {
        let binds = |position| self.word(position) == word && self.is_binder(position);
        let name = Symbol::new(word);
        !self.environment.defines(name)
            && !self.environment.aliases.contains_key(&name)
            && !self.positions().any(binds)
    }

    /// Whether the word follows a `let`, or stands among a lambda's variables.
    pub fn is_binder(&self, position: usize) -> bool {
        let lead = (0..position).rev().find(|earlier| self.kind(*earlier) != TokenKind::Name);
        lead.is_some_and(|lead| {
            self.kind(lead) == TokenKind::Lambda
                || lead + 1 == position && matches!(self.word(lead), "let" | "def")
        })
    }
}

/// An entry of several lines, without its line breaks and comments.
pub fn on_one_line(text: &str) -> String {
    if !text.contains('\n') {
        return text.to_owned();
    }
    let words = tokenize(text);
    let spaced = words
        .windows(2)
        .map(|pair| text[pair[0].range()].to_owned() + if pair[0].end < pair[1].start { " " } else { "" });
    spaced.collect::<String>().trim_end().to_owned()
}
