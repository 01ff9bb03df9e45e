//! Elaborates what a stronger attacker may write, and refuses a power that is off.

use super::elaborate::{Elaborate, Elaborated, Elaborator};
use crate::paper::calculus::build::{abstraction, app, binder, operation, var};
use crate::paper::calculus::{Lang, Operation, Origin, Powers, Span, Term};
use crate::syntax::grammar::Diagnostic;
use crate::syntax::grammar::surface::{Expr, Syntax};

impl Elaborator<'_> {
    /// `None` unless `expr` is a `try`, or one of the eight functions with no more arguments than it takes.
    #[inline(never)]
    pub(super) fn operation<'e, L: Elaborate>(&mut self, expr: &'e Expr) -> Option<Elaborated<Term<L>>> {
        let calls = || {
            let split = |it: &'e Expr| if let Syntax::App(f, a) = &*it.syntax { Some((f, a)) } else { None };
            std::iter::successors(split(expr), move |(function, _)| split(function)).take(2)
        };
        let head = calls().last().map_or(expr, |(function, _)| function);
        let (it, operands) = match &*head.syntax {
            Syntax::Try(guarded, handler) if calls().next().is_none() => {
                (Operation::Try, vec![guarded, handler])
            }
            Syntax::Name(name) => {
                let it = Operation::function_named(*name).filter(|it| {
                    calls().count() <= it.strict_operands()
                        && self.is_free::<L>(*name, it.name())
                        && self.variable(*name, Lang::Source).is_none()
                        && self.parts.iter().all(|part| part.name != *name)
                })?;
                let mut arguments = Vec::from_iter(calls().map(|(_, argument)| argument));
                arguments.reverse();
                (it, arguments)
            }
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
