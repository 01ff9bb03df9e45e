//! Elaborates what a stronger attacker may write, and refuses a power that is off.

use super::elaborate::{Elaborate, Elaborated, Elaborator};
use crate::paper::calculus::build::{abstraction, app, binder, operation, var};
use crate::paper::calculus::{Lang, Operation, Origin, Powers, Span, Term};
use crate::syntax::grammar::Diagnostic;
use crate::syntax::grammar::surface::{Expr, Syntax};

impl Elaborator<'_> {
    /// `None` unless `expr` is a `try`, or one of the eight functions with no more arguments than it takes.
    pub(super) fn operation<L: Elaborate>(&mut self, expr: &Expr) -> Option<Elaborated<Term<L>>> {
        let (mut head, mut operands) = (expr, Vec::new());
        while let (Syntax::App(function, argument), ..2) = (&*head.syntax, operands.len()) {
            operands.insert(0, argument);
            head = function;
        }
        let it = match &*head.syntax {
            Syntax::Try(guarded, handler) if operands.is_empty() => {
                operands = vec![guarded, handler];
                Operation::Try
            }
            Syntax::Name(name) => Operation::functions().find(|it| {
                it.name() == name.as_str()
                    && operands.len() <= it.strict_operands()
                    && self.is_free::<L>(*name, it.name())
                    && self.variable(*name, Lang::Source).is_none()
                    && self.parts.iter().all(|part| part.name != *name)
            })?,
            _ => return None,
        };
        Some(
            self.applied(it, &operands, head)
                .map(|term| term.at(&Origin::Written(expr.span.clone(), L::LANG))),
        )
    }

    /// With too few operands, it is a function that waits for the rest.
    fn applied<L: Elaborate>(
        &mut self,
        it: Operation,
        operands: &[&Expr],
        head: &Expr,
    ) -> Elaborated<Term<L>> {
        if L::TYPED.is_some() {
            let error = Diagnostic::new(format!("`{}` belongs to λu", it.name()), &head.span);
            return Err(error.help("λτ has no powers; put `:target` before the entry to read it as λu"));
        }
        self.require_powers(it.power().into(), &format!("`{}`", it.name()), &head.span)?;
        let operands = operands.iter().map(|it| self.term::<L>(it)).collect::<Elaborated<Vec<_>>>()?;
        let arity = it.strict_operands();
        if operands.len() >= arity {
            return Ok(operation(it, operands));
        }
        let body =
            operation(it, (0..arity as u32).rev().map(var)).at(&Origin::Written(head.span.clone(), L::LANG));
        let function =
            ["c", "v"][2 - arity..].iter().rfold(body, |body, x| abstraction(binder(x), None, body));
        Ok(operands.into_iter().fold(function, app))
    }

    pub(super) fn require_powers(&self, used: Powers, what: &str, span: &Span) -> Elaborated<()> {
        let allowed = self.environment.dialect.powers;
        used.beyond(allowed).map_or(Ok(()), |power| {
            let error =
                Diagnostic::new(format!("{what} needs the power `{}`, which is off", power.name()), span);
            Err(error.help(format!("`:set attacker {}` turns it on", (allowed | used).words())))
        })
    }
}
