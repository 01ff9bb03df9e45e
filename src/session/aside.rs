//! A session beside a lesson's: it has all that the lesson has made, under what its user has made.

use std::rc::Rc;

use super::Session;
use crate::paper::calculus::{Source, Symbol, Target, Text};
use crate::paper::clauses::endless_clause;
use crate::syntax::entries::Entries;
use crate::syntax::environment::{Definition, Meaning, Namespaced};
use crate::syntax::grammar::{Body, Entry};

impl Session {
    /// False once `:reset` has made it a session like any other.
    pub fn is_aside(&self) -> bool {
        self.journal.inherited.is_some()
    }

    /// Keeps up with a lesson that has moved from `before` to `lesson`, in either direction.
    ///
    /// The user's definitions and settings stay. `it` and the stepper are the latest on the screen,
    /// whoever made them. Returns the names that the lesson has just defined, and the user's hide.
    pub fn follow(&mut self, before: &Session, lesson: &Session) -> Vec<Symbol> {
        let own = std::mem::replace(self, lesson.clone());
        let inherited = own.journal.inherited.map_or(own.prelude_definitions, |it| it.definitions);
        let renumbered =
            |number: usize| (number > inherited).then(|| number - inherited + lesson.definitions);
        self.definitions += own.definitions - inherited;
        self.language = own.language;
        self.has_noted_recursion |= own.has_noted_recursion;

        let mut hidden = self.take_definitions::<Source>(&own, before, &renumbered);
        hidden.extend(self.take_definitions::<Target>(&own, before, &renumbered));
        for (name, (ty, number)) in &own.environment.aliases {
            let Some(number) = renumbered(*number) else { continue };
            let replaced = self.environment.aliases.insert(*name, (*ty, number));
            hidden.extend(replaced.filter(|(_, number)| *number > before.definitions).map(|_| *name));
        }

        let keeps_it = [self.take_it::<Source>(&own, before), self.take_it::<Target>(&own, before)];
        let stepper = |session: &Session| session.stepping.as_ref().map(|it| Rc::as_ptr(it).addr());
        if stepper(before) == stepper(lesson) && own.stepping.is_some() {
            self.stepping = own.stepping.clone();
        }
        self.take_settings(&own);
        let lessons = before.environment.dialect.variant.own_clauses();
        for clause in own.environment.dialect.variant.own_clauses() {
            let variant = self.environment.dialect.variant.with_clause(clause);
            if !lessons.iter().any(|it| std::ptr::eq(*it, *clause)) && endless_clause(variant).is_none() {
                self.environment.dialect.variant = variant;
            }
        }
        self.journal = own.journal.after(&lesson.journal, lesson.definitions, keeps_it);
        // The lesson may leave `unit any`, but what the user made under it may not.
        self.environment.dialect.any_unit |= self.journal.needs_any_unit();
        self.environment.dialect.powers =
            self.environment.dialect.powers | self.environment.dialect.variant.powers;
        if own.environment.dialect.any_unit && !self.environment.dialect.any_unit {
            self.forget_values();
        }
        hidden
    }

    fn take_definitions<L: Namespaced>(
        &mut self,
        own: &Session,
        before: &Session,
        renumbered: &dyn Fn(usize) -> Option<usize>,
    ) -> Vec<Symbol> {
        let mut hidden = Vec::new();
        for (name, definition) in L::namespace(&own.environment) {
            let Some(number) = definition.number.and_then(renumbered) else { continue };
            let replaced = L::namespace_mut(&mut self.environment)
                .insert(*name, Definition { number: Some(number), ..definition.clone() });
            hidden.extend(replaced.filter(|it| it.number > Some(before.definitions)).map(|_| *name));
        }
        hidden
    }

    /// Takes the user's `it`, unless the lesson has a newer one, and says whether it did.
    fn take_it<L: Namespaced>(&mut self, own: &Session, before: &Session) -> bool {
        let name = Symbol::new("it");
        let identity = |session: &Session| match &L::namespace(&session.environment).get(&name)?.meaning {
            Meaning::Term(term) => Some(term.address()),
            _ => None,
        };
        let kept = L::namespace(&own.environment).get(&name).filter(|it| it.number.is_none());
        let Some(it) = kept.filter(|_| identity(before) == identity(self)) else { return false };
        L::namespace_mut(&mut self.environment).insert(name, it.clone());
        true
    }

    /// Runs the user's `:set`s again, since a value alone does not show who chose it.
    fn take_settings(&mut self, own: &Session) {
        for text in own.journal.own_neutral_entries() {
            let entry = Entries::new(Text::new(None, text.as_str().to_owned())).next(&self.environment);
            if let Some(Ok(Entry { body: Body::Set(words), .. })) = entry
                && let Some((name, value)) = words.split_first()
            {
                self.set(name, value).ok();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn accepts(session: &mut Session, entry: &str) -> bool {
        let entry = Entries::new(Text::new(None, entry.to_owned())).next(&session.environment);
        entry.is_some_and(|entry| entry.is_ok_and(|entry| session.run(&entry, &(), &()).is_ok()))
    }

    #[test]
    fn a_lesson_takes_no_value_of_the_users_out_of_unit_any() {
        for (entry, stays) in [("def t = (true : Unit)", true), ("(true : Unit)", false)] {
            let (mut lesson, mut own) = (Session::new(false), Session::new(false));
            for (step, users) in [(":set unit any", Some(entry)), (":set unit strict", None)] {
                let before = lesson.clone();
                assert!(accepts(&mut lesson, step));
                own.follow(&before, &lesson);
                assert!(users.is_none_or(|entry| accepts(&mut own, entry)));
            }
            assert_eq!(
                (own.environment.dialect.any_unit, accepts(&mut own, "it")),
                (stays, false),
                "{entry}"
            );
        }
    }
}
