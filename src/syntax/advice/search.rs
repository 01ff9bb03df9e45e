//! Tries repairs, likeliest first, within a budget.

use std::cmp::{Ordering, Reverse};
use std::ops::Range;

use super::repair::Repair;
use super::words::Words;
use super::{arguments, grouping, recursion, rewriting, slips, spellings};
use crate::paper::calculus::Lang;
use crate::syntax::commands::command_named;
use crate::syntax::environment::Environment;
use crate::syntax::grammar::Diagnostic;

/// The one check that every offer goes through.
pub trait Examiner {
    /// Whether `text` is one entry that would be accepted, after `preparation` if there is one. Nothing changes.
    fn examine(&mut self, preparation: Option<&str>, text: &str, language: Lang) -> Result<(), Diagnostic>;
}

pub struct Mended {
    pub text: String,
    pub language: Lang,
    /// The first of the repairs that it took.
    pub repair: Repair,
}

/// An entry gets this many tries for each of its words, and no more than this many words are read in all.
const TRIES_PER_WORD: usize = 60;
const MOST_WORDS: usize = 40_000;
/// How many repairs may be built on one another, and on how many at each stage.
const LONGEST_CHAIN: usize = 8;
const BRANCHES: usize = 2;

pub struct Trials<'a> {
    examiner: &'a mut dyn Examiner,
    environment: &'a Environment,
    tries: usize,
}

impl<'a> Trials<'a> {
    pub fn new(examiner: &'a mut dyn Examiner, words: &Words<'a>) -> Self {
        let tries = (TRIES_PER_WORD * (words.end() + 2)).min(MOST_WORDS / words.weight());
        Trials { examiner, environment: words.environment, tries }
    }

    /// `None` if the check finds no fault in the entry, as when a file is missing, or if no repair is accepted.
    pub fn mend(&mut self, text: &str, language: Lang) -> Option<Mended> {
        self.tries = self.tries.checked_sub(1)?;
        let error = self.examiner.examine(None, text, language).err()?;
        let words = Words::new(text, error.0.span.range(), &error, language, self.environment);
        let first = arguments::repairs(&words).into_iter().find_map(|it| self.attempt(&words, it)?.ok());
        let single = first.or_else(|| self.mend_known(&words, 0, Ordering::Equal));
        // Guesses are many, so some tries are kept for an entry with several known slips.
        let kept = self.tries / 3;
        self.tries -= kept;
        let single = single.or_else(|| self.mend_guessing(&words));
        self.tries += kept;
        single.or_else(|| self.mend_known(&words, LONGEST_CHAIN, Ordering::Equal))
    }

    /// By habits and spellings that are known, of which an entry may have `chain` more. A repair is built on if its
    /// progress is at `least` this: the first need make none, as `\` for `fun` makes none.
    fn mend_known(&mut self, words: &Words, chain: usize, least: Ordering) -> Option<Mended> {
        let mut promising = Vec::new();
        for repair in
            [recursion::repairs, rewriting::repairs, spellings::repairs].into_iter().flat_map(|of| of(words))
        {
            match self.attempt(words, repair)? {
                Ok(mended) => return Some(mended),
                Err(failed) => promising.push(failed),
            }
        }
        let other =
            spellings::in_other_language(words).into_iter().find_map(|it| self.attempt(words, it)?.ok());
        let next = |(first, error): &'_ (Mended, Diagnostic)| {
            Words::new(&first.text, error.0.span.range(), error, first.language, self.environment).progress()
        };
        promising.retain(|it| it.0.text != words.text && next(it).cmp(&words.progress()) >= least);
        promising.sort_by_cached_key(|it| Reverse(next(it)));
        other.or_else(|| {
            let chain = chain.checked_sub(1)?;
            promising.iter().take(BRANCHES).find_map(|(first, error)| {
                let next =
                    Words::new(&first.text, error.0.span.range(), error, first.language, self.environment);
                let last = self.mend_known(&next, chain, Ordering::Greater)?;
                Some(Mended { repair: first.repair.clone(), ..last })
            })
        })
    }

    /// By any one small change. Of changes that are equally likely, one is offered only if no other works.
    fn mend_guessing(&mut self, words: &Words) -> Option<Mended> {
        // Almost anything would pass for the words of `:help` or a file's name.
        if command_named(words.word(0)).is_some_and(|it| it.takes_words()) {
            return None;
        }
        let regroupings = grouping::repairs(words).into_iter().map(|it| vec![it]);
        for rivals in regroupings.chain(slips::repairs(words)) {
            let mut accepted = Vec::new();
            for repair in rivals {
                accepted.extend(self.attempt(words, repair)?.ok());
            }
            if !accepted.is_empty() {
                return accepted.pop().filter(|_| accepted.is_empty());
            }
        }
        None
    }

    /// `None` once the budget is spent.
    fn attempt(&mut self, words: &Words, repair: Repair) -> Option<Result<Mended, (Mended, Diagnostic)>> {
        self.tries = self.tries.checked_sub(1)?;
        let (text, language) = (repair.applied(words.text), repair.language.unwrap_or(words.language));
        let verdict = self.examiner.examine(repair.preparation.as_deref(), &text, language);
        let mended = Mended { text, language, repair };
        Some(match verdict {
            Ok(()) => Ok(mended),
            Err(error) => Err((mended, error)),
        })
    }
}

/// The bytes of `new` that differ from `old`, as one stretch.
pub fn changed(old: &str, new: &str) -> Range<usize> {
    let start = new.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count());
    let same = old.bytes().rev().zip(new.bytes().rev()).take_while(|(a, b)| a == b).count();
    start..new.ceil_char_boundary((new.len() - same).max(start))
}
