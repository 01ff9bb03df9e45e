//! Commands that look at one term: its type, its compilation, its names and its steps.

use super::language::EntryLanguage;
use super::report::{Compilation, Inspection};
use super::{Handled, Refusal, Report, Session};
use crate::eval::Conditions;
use crate::eval::normal::normalise;
use crate::eval::traces::trace::{Trace, Window, trace};
use crate::paper::calculus::typing::Typing;
use crate::paper::calculus::{Kind, Label, Language, Source, Term, deep};
use crate::paper::compiler::{Component, erase, protect};
use crate::syntax::elaboration::{Elaborate, Elaborator, derive};
use crate::syntax::grammar::{Diagnostic, Expr};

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
        let scope: Vec<_> = opened.imports.iter().map(|import| import.binder()).collect();
        let typing = match typing {
            Some(typing) => typing,
            None => self
                .elaborator()
                .check(&opened.term, &scope, &expr.span)?
                .typing
                .expect("a λτ term has a type"),
        };
        let derivation = depth.map(|depth| {
            derive(
                &opened.term,
                &scope,
                self.environment.dialect,
                typing.ty,
                depth as usize,
                self.settings.rows as usize + 1,
            )
        });
        Ok(Report::Type(typing, derivation.unwrap_or_default()))
    }

    pub(super) fn compilation(&self, expr: &Expr) -> Handled {
        let ((opened, _), variant) = (self.opened(expr)?, self.environment.dialect.variant);
        let ty = opened.source_type();
        Ok(Report::Compiled(Compilation {
            ty,
            erased: erase(&opened.term),
            wrapper: protect(ty, variant),
            compiled: opened.compile(variant),
        }))
    }

    pub(super) fn expand<L: Elaborate>(
        &self,
        expr: &Expr,
        depth: u64,
        conditions: Conditions,
    ) -> Result<Term<L>, Refusal> {
        let mut term = self.elaborator().checked::<L>(expr)?.term.without_ascriptions();
        let limit = self.settings.nodes.max(EXPANSION_LIMIT);
        for layer in 1..=depth {
            conditions.poll("layers", layer)?;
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

    pub(super) fn normal<L: EntryLanguage>(&self, expr: &Expr, conditions: Conditions) -> Handled {
        let program = self.elaborator().program::<L>(expr)?;
        if !program.term.powers().is_empty() {
            let error =
                Diagnostic::new("`:normal` has only the paper's rules, and this uses a power", &expr.span);
            return Err(error.help("enter the term by itself to run it, or use `:trace`").into());
        }
        let (run, ty) = (normalise(&program.term, conditions)?, program.typing.map(|typing| typing.ty));
        let reading = run.value().and_then(|value| L::reading(self, value, ty));
        Ok(L::report(Inspection::Normal(run, reading)))
    }

    pub(super) fn trace<L: Elaborate>(
        &self,
        expr: &Expr,
        from: u64,
        conditions: Conditions,
    ) -> Result<Trace<L>, Refusal> {
        let window = Window { from, rows: self.settings.rows as usize, helpers: self.settings.helpers };
        Ok(trace(&self.elaborator().program::<L>(expr)?.term, window, conditions)?)
    }
}

fn has_name<L: Language>(term: &Term<L>) -> bool {
    matches!(term.kind(), Kind::Name(_)) || term.children().any(|(child, _)| deep(|| has_name(child)))
}
