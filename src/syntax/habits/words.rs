//! A refused entry as a row of words, for habits to look through.

use std::ops::Range;

use crate::paper::calculus::{Lang, Source, Span, Symbol, Target, Text};
use crate::syntax::elaboration::Elaborator;
use crate::syntax::entries::Entries;
use crate::syntax::environment::Environment;
use crate::syntax::grammar::{Body, Diagnostic, Entry, Token, TokenKind, tokenize};

pub struct Words<'a> {
    pub text: &'a str,
    tokens: Vec<Token>,
    /// The position of the word at which the error is shown.
    pub fault: usize,
    /// Whether the error is that this word is not defined.
    pub is_unbound: bool,
    pub language: Lang,
    pub environment: &'a Environment,
}

/// A longer entry is not looked through, and none longer is offered back.
const LONGEST: usize = 2000;

impl<'a> Words<'a> {
    pub fn new(
        entry: &'a Span,
        error: &Diagnostic,
        mut language: Lang,
        environment: &'a Environment,
    ) -> Option<Self> {
        let (fault, is_unbound) = (&error.0.span, error.0.is_unbound);
        let mut text = Some(entry.as_str()).filter(|text| text.len() <= LONGEST && entry.contains(fault))?;
        for (prefix, named) in [(":source ", Lang::Source), (":target ", Lang::Target)] {
            text.strip_prefix(prefix).inspect(|rest| (text, language) = (rest, named));
        }
        let (tokens, offset) =
            (tokenize(text), text.len().saturating_sub(entry.range().end - fault.range().start));
        let fault = tokens.partition_point(|token| token.range().end <= offset).min(tokens.len() - 1);
        Some(Words { text, tokens, fault, is_unbound, language, environment })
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
        self.text[self.range(positions.start).start..self.range(positions.end).start].trim_end()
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

    pub fn parsed(&self, text: &str) -> Option<Entry> {
        Entries::new(Text::new(None, text.to_owned())).next(self.environment)?.ok()
    }

    /// The same as [`Words::entry`] for a term or a definition, unless it would be refused too.
    pub fn working_entry(&self, text: &str) -> Option<String> {
        let entry = self.parsed(text)?;
        let (Body::Def(_, term) | Body::Term(term)) = &entry.body else { return Some(self.entry(text)) };
        let mut elaborator = Elaborator::new(self.environment);
        let works = match self.language {
            Lang::Source => elaborator.checked::<Source>(term).is_ok(),
            Lang::Target => elaborator.checked::<Target>(term).is_ok(),
        };
        works.then(|| self.entry(text))
    }

    /// An entry to offer, on one line, with what is needed to read it in its language.
    pub fn entry(&self, text: &str) -> String {
        let words = tokenize(text);
        let spaced = words.windows(2).map(|pair| {
            text[pair[0].range()].to_owned() + if pair[0].end < pair[1].start { " " } else { "" }
        });
        let prefix =
            if self.language == Lang::Target && !text.starts_with(":target") { ":target " } else { "" };
        format!("{prefix}{}", spaced.collect::<String>().trim_end())
    }
}
