//! Judges an answer to an exercise, by running it in a copy of the lesson's session.

use std::io;

use super::output::{Output, Screen};
use super::running::{Engine, Halt};
use crate::eval::Interrupt;
use crate::front::lessons::Exercise;
use crate::front::lessons::exercise::Blank;
use crate::front::lessons::showing::Narration;
use crate::paper::calculus::{Lang, Symbol, Text};
use crate::render::Answer;
use crate::session::Session;
use crate::syntax::entries::Entries;
use crate::syntax::entries::encoding::normalise;
use crate::syntax::grammar::token::plain;
use crate::syntax::grammar::{Body, TokenKind, tokenize};

#[derive(Clone, PartialEq)]
pub enum Ruling {
    Right,
    /// With the reason, as a message.
    Wrong(String),
}

const LONGEST_ANSWER: usize = 20_000;

/// Shows the entry that a wrong answer failed, or each expectation that a right one met.
pub fn judge(
    lesson: &Engine,
    exercise: &Exercise,
    answer: &str,
    screen: &mut dyn Screen,
) -> Result<Ruling, Halt> {
    let answer = normalise(answer);
    let entries = match admit(exercise, answer.trim()).and_then(|()| exercise.filled(answer.trim())) {
        Ok(entries) => entries,
        Err(reason) => return Ok(Ruling::Wrong(reason)),
    };
    let (mut engine, mut met) = (lesson.copy(), Vec::new());
    engine.session.is_reticent = true;
    for (position, (language, entry)) in entries.iter().enumerate() {
        let is_blank = matches!(exercise.blank(), Blank::Body { position: blank, .. } if blank == position);
        if is_blank && !is_one_entry(entry, &engine.session) {
            return Ok(Ruling::Wrong("an answer fills the blank, and holds no further entry".to_owned()));
        }
        if is_blank
            && matches!(exercise.blank(), Blank::Body { lead: "def", .. })
            && is_definition(entry, &engine.session)
        {
            return Ok(Ruling::Wrong("the answer is a clause, as in `confine[Bool] = \\y. y`".to_owned()));
        }
        let trial = Unshown::run(&mut engine, *language, entry, screen)?;
        let expectation = trial.reply.as_ref().and_then(|it| trial.after.expectation_of(it.as_ref().ok()?));
        let reason = match (&trial.reply, expectation) {
            (Some(Err(error)), _) => format!("an entry was refused: {}", error.0.message),
            (_, Some(it)) if !it.is_met() => {
                format!(
                    "an expectation is not met: it came out as {}, and not {}",
                    it.found.name(),
                    it.wanted.name()
                )
            }
            (_, expectation) => {
                met.extend(expectation.map(|_| trial));
                continue;
            }
        };
        trial.show(screen)?;
        return Ok(Ruling::Wrong(reason));
    }
    met.iter().try_for_each(|trial| trial.show(screen))?;
    Ok(Ruling::Right)
}

fn admit(exercise: &Exercise, answer: &str) -> Result<(), String> {
    if answer.len() > LONGEST_ANSWER {
        return Err("an answer may have 20,000 bytes".to_owned());
    }
    let tokens = tokenize(answer);
    // A subscript may be joined to its word, as in `emulate₂`.
    let is_used = |word: &&String| {
        tokens.iter().any(|token| {
            let text = plain(&answer[token.range()]);
            text.strip_prefix(word.as_str())
                .is_some_and(|rest| rest.is_empty() || rest.starts_with(|c| matches!(c, '_' | '₀'..='₉')))
                || token.kind.spelling() == word.as_str()
        })
    };
    match exercise.forbidden.iter().find(is_used) {
        _ if tokens[0].kind == TokenKind::End => Err("the answer is empty".to_owned()),
        Some(word) => Err(format!("this exercise is to be done without `{}`", Symbol::new(word))),
        None => Ok(()),
    }
}

fn is_one_entry(text: &str, session: &Session) -> bool {
    let mut entries = Entries::new(Text::new(None, text.to_owned()));
    entries.next(&session.environment).is_some_and(|first| first.is_err() || entries.next_start().is_none())
}

fn is_definition(text: &str, session: &Session) -> bool {
    let entry = Entries::new(Text::new(None, text.to_owned())).next(&session.environment);
    matches!(entry, Some(Ok(entry)) if matches!(entry.body, Body::Def(..)))
}

/// An entry that has run, and is not shown yet.
struct Unshown<'a> {
    entry: &'a str,
    before: Session,
    reply: Option<Answer>,
    after: Session,
}

impl<'a> Unshown<'a> {
    fn run(
        engine: &mut Engine,
        language: Lang,
        entry: &'a str,
        interrupt: &dyn Interrupt,
    ) -> Result<Self, Halt> {
        engine.session.language = language;
        let before = engine.session.clone();
        let reply = engine.run_first(entry, &mut Unseen(interrupt))?;
        Ok(Unshown { entry, before, reply, after: engine.session.clone() })
    }

    fn show(&self, screen: &mut dyn Screen) -> Result<(), Halt> {
        screen
            .show(Narration::Entry(self.before.language, self.entry, &self.before))
            .map_err(Halt::Unwritable)?;
        self.reply
            .iter()
            .try_for_each(|reply| screen.receive(reply, &self.after, 0))
            .map_err(Halt::Unwritable)
    }
}

/// Drops all that it is shown. The work can still be interrupted.
pub struct Unseen<'a>(pub &'a dyn Interrupt);

impl Interrupt for Unseen<'_> {
    fn requested(&self, activity: &'static str, count: u64) -> bool {
        self.0.requested(activity, count)
    }
}

impl Output for Unseen<'_> {
    fn receive(&mut self, _: &Answer, _: &Session, _: usize) -> io::Result<()> {
        Ok(())
    }
}

impl Screen for Unseen<'_> {
    fn show(&mut self, _: Narration) -> io::Result<()> {
        Ok(())
    }
}
