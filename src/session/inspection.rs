//! Commands that look at one term: its type, its compilation, its names and its steps.

use super::report::{Compilation, Either};
use super::{Handled, Refusal, Report, Session};
use crate::calculus::typing::{Typing, derive};
use crate::calculus::{Kind, Label, Lang, Language, Source, Span, Term, deep};
use crate::compiler::{Component, erase, protect};
use crate::eval::cursor::{Cursor, Stop};
use crate::eval::trace::{Trace, Window, trace};
use crate::eval::{Interrupted, Limits};
use crate::syntax::{Diagnostic, Elaborate, Elaborator, Expr, Motion};

/// `:expand` shows this many nodes, or more if the setting `nodes` allows.
pub const EXPANSION_LIMIT: u64 = 2000;

impl Session {
    pub(super) fn elaborator(&self) -> Elaborator<'_> {
        Elaborator::new(&self.environment)
    }

    /// A λτ term, context or component, with the name at its root opened. A component has no typing.
    fn opened(&self, expr: &Expr) -> Result<(Component<Source>, Option<Typing>), Diagnostic> {
        let mut elaborator = self.elaborator();
        if let Some(component) = elaborator.component_named(expr) {
            return Ok((component, None));
        }
        let checked = elaborator.checked::<Source>(expr)?;
        let body = match checked.term.named() {
            Some(named) if matches!(named.label, Label::Def(_)) => named.unfold(),
            _ => &checked.term,
        };
        Ok((Component::closed(body.clone(), Some(checked.ty())), checked.typing))
    }

    pub(super) fn type_of(&self, expr: &Expr, depth: Option<u64>) -> Handled {
        let (opened, typing) = self.opened(expr)?;
        let scope: Vec<_> =
            opened.imports.iter().filter_map(|import| Some((import.binder(), import.ty?))).collect();
        let typing = match typing {
            Some(typing) => typing,
            None => self.elaborator().check(&opened.term, &scope, &expr.span)?.expect("a λτ term has a type"),
        };
        let derivation = depth.map(|depth| {
            derive(&opened.term, &scope, typing.ty, depth as usize, self.settings.rows as usize + 1)
        });
        Ok(Report::Type(typing, derivation.unwrap_or_default()))
    }

    pub(super) fn compilation(&self, expr: &Expr) -> Handled {
        let ((opened, _), flaw) = (self.opened(expr)?, self.environment.flaw);
        let ty = opened.source_type();
        Ok(Report::Compiled(Compilation {
            ty,
            erased: erase(&opened.term),
            wrapper: protect(ty, flaw),
            compiled: opened.compile(flaw),
        }))
    }

    pub(super) fn expand<L: Elaborate>(
        &self,
        expr: &Expr,
        depth: u64,
        limits: Limits,
    ) -> Result<Term<L>, Refusal> {
        let mut term = self.elaborator().checked::<L>(expr)?.term.without_ascriptions();
        let limit = self.settings.nodes.max(EXPANSION_LIMIT);
        for layer in 1..=depth {
            limits.poll("layers", layer)?;
            let unfolded = term.unfold_layer(&mut 1_000_000);
            match unfolded.as_ref().map(|unfolded| u64::from(unfolded.size())) {
                Some(size) if size <= limit => {}
                size => {
                    let size = size.map_or("over 1000000".to_owned(), |size| size.to_string());
                    let error = Diagnostic::new(
                        format!("at depth {layer} this has {size} nodes, too many to show"),
                        &expr.span,
                    );
                    return Err(error
                        .help(format!("depth {} fits; `:set nodes N` allows more than {limit}", layer - 1))
                        .into());
                }
            }
            term = unfolded.unwrap_or(term);
            if !has_name(&term) {
                break;
            }
        }
        Ok(term)
    }

    pub(super) fn trace<L: Elaborate>(
        &self,
        expr: &Expr,
        from: u64,
        limits: Limits,
    ) -> Result<Trace<L>, Refusal> {
        let window =
            Window { from, rows: self.settings.rows as usize, folds_helpers: self.settings.folds_helpers };
        Ok(trace(&self.elaborator().program::<L>(expr)?.term, window, limits)?)
    }

    pub(super) fn begin_stepping(&mut self, language: Lang, expr: &Expr, limits: Limits) -> Handled {
        let cursor = match language {
            Lang::Source => Either::Source(Cursor::new(self.elaborator().program(expr)?.term)),
            Lang::Target => Either::Target(Cursor::new(self.elaborator().program(expr)?.term)),
        };
        self.move_cursor(cursor, None, limits)
    }

    pub(super) fn go_on_stepping(&mut self, motion: Motion, entry: &Span, limits: Limits) -> Handled {
        let error = || Diagnostic::new("no term is being stepped", entry).help("begin with `:step t`");
        self.move_cursor(self.cursor.clone().ok_or_else(error)?, Some(motion), limits)
    }

    /// The cursor is a copy, so that an interrupted move changes nothing.
    fn move_cursor(
        &mut self,
        mut cursor: super::Stepping,
        motion: Option<Motion>,
        limits: Limits,
    ) -> Handled {
        let stop = match &mut cursor {
            Either::Source(cursor) => Either::Source(apply(motion, cursor, limits)?),
            Either::Target(cursor) => Either::Target(apply(motion, cursor, limits)?),
        };
        self.cursor = Some(cursor);
        Ok(Report::Stepped(stop, motion.is_none()))
    }
}

fn apply<L: Language>(
    motion: Option<Motion>,
    cursor: &mut Cursor<L>,
    limits: Limits,
) -> Result<Stop<L>, Interrupted> {
    let destination = match motion {
        None => 0,
        Some(Motion::Next(steps)) => cursor.steps() + steps,
        Some(Motion::Previous(steps)) => cursor.steps().saturating_sub(steps),
        Some(Motion::Goto(step)) => step,
        Some(Motion::Finish) => u64::MAX,
        Some(Motion::Over) => return cursor.over(limits),
    };
    cursor.go_to(destination, limits)
}

fn has_name<L: Language>(term: &Term<L>) -> bool {
    matches!(term.kind(), Kind::Name(_)) || term.children().any(|(child, _)| deep(|| has_name(child)))
}
