//! Elaborates a changed clause, and checks it once for all types and levels.

use super::elaborate::{Elaborate, Elaborated, Elaborator};
use crate::paper::calculus::typing::has_type;
use crate::paper::calculus::{Form, Lang, Precision, Source, Symbol, Target, Term, Type, Variant};
use crate::paper::clauses::{Clause, Head, Helpers, Template, Unfit, endless_clause};
use crate::syntax::grammar::Diagnostic;
use crate::syntax::grammar::surface::{ClauseExpr, Expr, TypeExpr, TypeSyntax};

impl Elaborator<'_> {
    /// The clause, and the variant that the session would have with it.
    pub fn clause(&mut self, written: &ClauseExpr) -> Elaborated<(&'static Clause, Variant)> {
        let ClauseExpr { head, level, body, .. } = written;
        let (pattern, before) = (self.pattern(&written.pattern)?, self.environment.dialect.variant);
        let mut clause = |serves_exact| {
            let u = Type::uval(level.unwrap_or(Precision::ZERO));
            let body = match head {
                Head::Inject => template(&self.program_of_type(body, Type::function(pattern, u))?, body),
                Head::Extract => template(&self.program_of_type(body, Type::function(u, pattern))?, body),
                Head::Protect | Head::Confine => template(&self.program::<Target>(body)?.term, body),
            }?;
            let papers = head.at(pattern, level.unwrap_or(Precision::ZERO), Variant::PAPER);
            let is_papers = match head.language() {
                Lang::Source => body.defines::<Source>(papers),
                Lang::Target => body.defines::<Target>(papers),
            };
            let clause: &Clause = Box::leak(Box::new(Clause {
                head: *head,
                pattern,
                level: *level,
                body,
                serves_exact,
                is_papers,
            }));
            Elaborated::Ok((clause, before.with_clause(clause)))
        };
        if level.is_some_and(Precision::is_open) {
            let (clause, variant) = clause(true)?;
            let at_exact = Source::named(head.at(pattern, Precision::Exact, variant));
            let is_well_typed = |name: &crate::paper::calculus::Named<_>| {
                name.ty.is_some_and(|ty| has_type(name.unfold(), ty))
            };
            if endless_clause(variant).is_none() && at_exact.named().is_some_and(|name| is_well_typed(name)) {
                return Ok((clause, variant));
            }
        }
        let (clause, variant) = clause(false)?;
        match endless_clause(variant) {
            None => Ok((clause, variant)),
            Some(_) => Err(Diagnostic::new("with this clause, the definitions could unfold for ever", &written.span)
                .help("use the heads at the parts of the pattern, or let the clauses that you use not lead back to this one")),
        }
    }

    fn pattern(&mut self, pattern: &TypeExpr) -> Elaborated<Type> {
        let variable = |part: &TypeExpr| match &*part.syntax {
            TypeSyntax::Name(name) if !matches!(name.as_str(), "Unit" | "Bool") => Some(*name),
            _ => None,
        };
        let variables: Option<Vec<Symbol>> = match &*pattern.syntax {
            TypeSyntax::Name(_) => variable(pattern).is_none().then(Vec::new),
            TypeSyntax::Binary(_, a, b) => {
                variable(a).zip(variable(b)).filter(|(a, b)| a != b).map(|(a, b)| vec![a, b])
            }
            _ => None,
        };
        self.type_variables = variables.ok_or_else(|| {
            Diagnostic::new("a clause is for one form of type, whatever its parts are", &pattern.span)
                .help("write `Unit`, `Bool`, `A * B`, `A + B` or `A -> B`, with two different variables")
        })?;
        self.ty(pattern)
    }
}

fn template<L: Elaborate>(term: &Term<L>, written: &Expr) -> Elaborated<Template> {
    let error = |message: &str, help: &str| Diagnostic::new(message, &written.span).help(help);
    if term.form() != Form::Function {
        let example = if L::TYPED.is_some() { "\\x: T. t" } else { "\\y. t" };
        return Err(error(
            "a clause must be a function",
            &format!("write it as `{example}`, or name another"),
        ));
    }
    Template::of(term).map_err(|unfit| match unfit {
        Unfit::TooLarge => {
            error("with its names written out, this clause has more than 5,000 nodes", "make it smaller")
        }
        Unfit::Translated => error(
            "a clause cannot translate a helper at one of its variables",
            "write that part in the clause's own language, without `erase`, `compile` or `emulate`",
        ),
    })
}
