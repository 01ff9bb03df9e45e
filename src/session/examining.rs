//! Whether an entry would be accepted, without its effects and without its work.

use super::language::EntryLanguage;
use super::{Refusal, Session};
use crate::eval::{Conditions, Interrupt};
use crate::paper::calculus::{Lang, Source, Span, Target, Text};
use crate::syntax::advice::Examiner;
use crate::syntax::entries::Entries;
use crate::syntax::grammar::{Body, Diagnostic, Entry, Request, Stage};

pub struct Examination<'a> {
    session: &'a Session,
    /// A copy for commands to run in. A refusal changes nothing, so it serves until one is accepted.
    scratch: Option<Session>,
}

/// A command does all that can refuse it before its work, but for `:expand`, which counts nodes layer by layer.
struct AtOnce;

impl Interrupt for AtOnce {
    fn requested(&self, activity: &'static str, _: u64) -> bool {
        activity != "layers"
    }
}

impl Session {
    pub fn examination(&self) -> Examination<'_> {
        Examination { session: self, scratch: None }
    }

    /// Whether a click may run `text`: it would not forget the session, leave it, or touch a file.
    pub fn is_harmless(&self, text: &str) -> bool {
        let mut entries = Entries::new(Text::new(None, text.to_owned()));
        std::iter::from_fn(|| entries.next(&self.environment)).all(|entry| match entry.map(|it| it.body) {
            Ok(Body::Request(request)) => matches!(request, Request::Tour),
            Ok(Body::Reset) | Err(_) => false,
            Ok(_) => true,
        })
    }

    /// Whether a mention of `text` is a command that works as it stands.
    pub fn can_offer(&self, text: &str) -> bool {
        text.starts_with(':')
            && self.is_harmless(text)
            && self.examination().examine(None, text, self.language).is_ok()
    }

    fn only_entry(&self, text: &str) -> Result<Entry, Diagnostic> {
        let text = Text::new(None, text.to_owned());
        let several =
            Diagnostic::new("this is not one entry", &Span::new(&text, 0..0)).at_stage(Stage::Parsing);
        let mut entries = Entries::new(text);
        let entry = entries.next(&self.environment).unwrap_or_else(|| Err(several.clone()))?;
        if entries.next_start().is_none() { Ok(entry) } else { Err(several) }
    }
}

impl Examination<'_> {
    fn examine_in<L: EntryLanguage>(&mut self, entry: &Entry) -> Result<(), Diagnostic> {
        // Most entries are these, and a session can be large.
        match &entry.body {
            Body::Term(term) => return self.session.elaborator().program::<L>(term).map(drop),
            Body::Def(name, term) if !name.symbol.is_wildcard() => {
                return self.session.elaborator().checked::<L>(term).map(drop);
            }
            _ => {}
        }
        let scratch = self.scratch.get_or_insert_with(|| self.session.clone());
        let conditions =
            Conditions { dialect: scratch.environment.dialect, fuel: 0, interrupt: &AtOnce, clock: &() };
        if let Err(Refusal::Error(error)) = scratch.run_in::<L>(&entry.body, &entry.span, conditions) {
            return Err(error);
        }
        self.scratch = None;
        Ok(())
    }
}

impl Examiner for Examination<'_> {
    fn examine(&mut self, preparation: Option<&str>, text: &str, language: Lang) -> Result<(), Diagnostic> {
        if let Some(preparation) = preparation {
            let mut prepared = self.session.clone();
            if let Err(Refusal::Error(error)) =
                prepared.run(&self.session.only_entry(preparation)?, &AtOnce, &())
            {
                return Err(error);
            }
            return prepared.examination().examine(None, text, language);
        }
        let entry = self.session.only_entry(text)?;
        match entry.language.unwrap_or(language) {
            Lang::Source => self.examine_in::<Source>(&entry),
            Lang::Target => self.examine_in::<Target>(&entry),
        }
    }
}
