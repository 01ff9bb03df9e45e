//! Substitution, renaming and plugging. None of them enters a subterm that it cannot change.

#![expect(clippy::wildcard_enum_match_arm, reason = "every other form is walked by its children")]

use super::term::SHALLOW;
use super::{Binder, Index, Kind, Language, Role, Term, deep};

impl<L: Language> Term<L> {
    /// The body of a binder with `argument` for its variable: `t[x := argument]`.
    pub fn substitute(&self, argument: &Term<L>) -> Term<L> {
        self.replace_free(&|Index(index)| match index {
            0 => argument.clone(),
            _ => Term::new(Kind::Var(Index(index - 1))),
        })
    }

    /// Replaces each free variable. `replacement` speaks of indices as seen from the root.
    pub fn replace_free(&self, replacement: &dyn Fn(Index) -> Term<L>) -> Term<L> {
        self.replace_beyond(0, replacement)
    }

    fn replace_beyond(&self, bound: u32, replacement: &dyn Fn(Index) -> Term<L>) -> Term<L> {
        let walk = || {
            self.map(|child, binder| child.replace_beyond(bound + u32::from(binder.is_some()), replacement))
        };
        match self.kind() {
            _ if self.reach() <= bound => self.clone(),
            Kind::Var(Index(index)) => replacement(Index(index - bound)).shifted(bound),
            _ if self.size() <= SHALLOW => walk(),
            _ => deep(walk),
        }
    }

    /// The same term, moved under `binders` more binders.
    pub fn shifted(&self, binders: u32) -> Term<L> {
        match self.kind() {
            _ if binders == 0 || self.reach() == 0 => self.clone(),
            Kind::Var(Index(index)) => Term::from(Kind::Var(Index(index + binders)), self.origin().clone()),
            _ => self.replace_free(&|Index(index)| Term::new(Kind::Var(Index(index + binders)))),
        }
    }

    pub fn mentions(&self, variable: Index) -> bool {
        match self.kind() {
            _ if self.reach() <= variable.0 => false,
            Kind::Var(index) => *index == variable,
            _ => self.children().any(|(child, binder)| {
                deep(|| child.mentions(Index(variable.0 + u32::from(binder.is_some()))))
            }),
        }
    }

    /// `C[filling]`. Plugging captures: the indices of `filling` count the binders around the hole.
    pub fn plug(&self, filling: &Term<L>) -> Term<L> {
        self.plug_with(&mut Vec::new(), filling)
    }

    fn plug_with(&self, is_private: &mut Vec<bool>, filling: &Term<L>) -> Term<L> {
        match self.kind() {
            _ if self.holes() == 0 => self.clone(),
            Kind::Hole if filling.reach() == 0 || !is_private.contains(&true) => filling.clone(),
            Kind::Hole => filling.replace_free(&|Index(index)| {
                let mut counted = (0..).filter(|at| is_private.iter().rev().nth(*at as usize) != Some(&true));
                Term::new(Kind::Var(Index(counted.nth(index as usize).expect("the count has no end"))))
            }),
            _ => deep(|| {
                self.map(|child, binder| {
                    is_private.extend(binder.map(|it| it.role == Role::Private));
                    let plugged = child.plug_with(is_private, filling);
                    is_private.pop_if(|_| binder.is_some());
                    plugged
                })
            }),
        }
    }

    /// The hole of a context, and the binders around it from the outside in.
    pub fn hole(&self) -> (&Term<L>, Vec<Binder>) {
        let (mut term, mut binders) = (self, Vec::new());
        while let Some((child, binder)) = term.children().find(|(child, _)| child.holes() > 0) {
            binders.extend(binder.filter(|it| it.role != Role::Private));
            term = child;
        }
        (term, binders)
    }

    pub fn without_ascriptions(&self) -> Term<L> {
        match self.kind() {
            _ if !self.has_ascription() => self.clone(),
            Kind::Ascribe(_, term, _) => deep(|| term.without_ascriptions()),
            _ => deep(|| self.map(|child, _| child.without_ascriptions())),
        }
    }
}
