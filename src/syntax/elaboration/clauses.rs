//! Elaborates a changed clause, and checks it once for all types and levels.

use super::elaborate::{Elaborate, Elaborated, Elaborator};
use crate::paper::calculus::typing::has_type;
use crate::paper::calculus::{Form, Part, Precision, Source, Symbol, Target, Term, Type, Variant};
use crate::paper::clauses::{Clause, Head, Helpers, Pattern, Subject, Template, Unfit, endless_clause};
use crate::syntax::grammar::Diagnostic;
use crate::syntax::grammar::surface::{ClauseExpr, Expr, Name, PatternExpr, Syntax, TypeExpr, TypeSyntax};

impl Elaborator<'_> {
    /// The clause, and the variant that the session would have with it.
    pub fn clause(&mut self, written: &ClauseExpr) -> Elaborated<(&'static Clause, Variant)> {
        let pattern = match &written.pattern {
            PatternExpr::None => Pattern::None,
            PatternExpr::Type(ty) => Pattern::Type(self.type_pattern(ty)?),
            PatternExpr::Term(form) => Pattern::Term(self.term_pattern(form)?),
        };
        let (subject, body) = (Subject { head: written.head, pattern, level: written.level }, &written.body);
        let clause = match subject.level {
            Some(_) => {
                let ty = subject.name::<Source>(Variant::PAPER).named().and_then(|it| it.ty);
                clause(subject, &self.program_of_type(body, ty.expect("a λτ name has a type"))?, body)
            }
            None => clause(subject, &self.program::<Target>(body)?.term, body),
        }?;
        let before = self.environment.dialect.variant;
        let with = |serves_exact| {
            let clause: &Clause = Box::leak(Box::new(Clause { serves_exact, ..clause.clone() }));
            Some((clause, before.with_clause(clause)))
                .filter(|(_, variant)| endless_clause(*variant).is_none())
        };
        let is_well_typed = |(clause, variant): &(&Clause, Variant)| {
            let at_exact = clause.subject.name_at::<Source>(Precision::Exact, *variant);
            at_exact.named().is_some_and(|name| name.ty.is_some_and(|ty| has_type(name.unfold(), ty)))
        };
        let everywhere = clause.subject.reaches_exact().then(|| with(true)).flatten().filter(is_well_typed);
        everywhere.or_else(|| with(false)).ok_or_else(|| {
            Diagnostic::new("with this clause, the definitions could unfold for ever", &written.span)
                .help("use the heads at the parts of the pattern or at level n, or let the clauses that you use not lead back to this one")
        })
    }

    /// Its names stand for its parts from here on.
    fn term_pattern(&mut self, pattern: &Expr) -> Elaborated<Template> {
        let free = |part| (part, None);
        let parts: Option<Vec<(&Expr, Option<&Name>)>> = match &*pattern.syntax {
            Syntax::Name(name) => {
                self.parts.push(Part { name: *name, position: None, variable: None });
                Some(Vec::new())
            }
            Syntax::Unit | Syntax::Bool(_) | Syntax::Wrong => Some(Vec::new()),
            Syntax::Lam(x, None, u) => Some(vec![(u, Some(x))]),
            Syntax::Proj(_, u) | Syntax::Inj(_, u) => Some(vec![free(u)]),
            Syntax::App(a, b) | Syntax::Pair(a, b) | Syntax::Seq(a, b) => Some([a, b].map(free).into()),
            Syntax::If(c, a, b) => Some([c, a, b].map(free).into()),
            Syntax::Case(u, arms) => {
                let [(x, a), (y, b)] = &**arms;
                Some(vec![free(u), (a, Some(x)), (b, Some(y))])
            }
            _ => None,
        };
        let refusal = |place: &Expr| {
            Diagnostic::new("a clause is for one form of λu, whatever its parts are", &place.span).help(
                "give each part and each variable a name of its own, as in `(f a)` or `(\\x. u)`; `:clauses paper emulate` lists the forms",
            )
        };
        let parts = parts.ok_or_else(|| refusal(pattern))?;
        let variables: Vec<Symbol> = parts.iter().filter_map(|(_, x)| x.map(|x| x.symbol)).collect();
        for (position, (part, x)) in parts.into_iter().enumerate() {
            let is_taken = |name| variables.contains(name) || self.parts.iter().any(|it| it.name == *name);
            match &*part.syntax {
                Syntax::Name(name) if !is_taken(name) && !variables.iter().any(|it| it.is_wildcard()) => {
                    self.parts.push(Part {
                        name: *name,
                        position: Some(position),
                        variable: x.map(|x| x.symbol),
                    });
                }
                _ => return Err(refusal(part)),
            }
        }
        template(&self.term::<Target>(pattern)?, pattern)
    }

    fn type_pattern(&mut self, pattern: &TypeExpr) -> Elaborated<Type> {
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

fn clause<L: Elaborate + Helpers>(subject: Subject, body: &Term<L>, written: &Expr) -> Elaborated<Clause> {
    if subject.head != Head::Emulate && body.form() != Form::Function {
        let example = if L::TYPED.is_some() { "\\x: T. t" } else { "\\y. t" };
        let error = Diagnostic::new("a clause must be a function", &written.span);
        return Err(error.help(format!("write it as `{example}`, or name another")));
    }
    let body = template(body, written)?;
    Ok(Clause {
        is_papers: body.defines(&subject.name::<L>(Variant::PAPER)),
        subject,
        body,
        serves_exact: false,
    })
}

fn template<L: Elaborate>(term: &Term<L>, written: &Expr) -> Elaborated<Template> {
    let error = |message: &str, help: &str| Diagnostic::new(message, &written.span).help(help);
    Template::of(term).map_err(|unfit| match unfit {
        Unfit::TooLarge => {
            error("with its names written out, this clause has more than 5,000 nodes", "make it smaller")
        }
        Unfit::Translated => error(
            "a clause cannot translate a helper at one of its variables",
            "write that part in the clause's own language, without `erase`, `compile` or `emulate`",
        ),
        Unfit::OtherLevel(Part { name, .. }) => error(
            &format!("`{name}` can be emulated only at the clause's own level, as its variables are"),
            "change the level afterwards, with `upgrade` or `downgrade`",
        ),
        Unfit::Unbound(Part { name, variable, .. }) => {
            let x = variable.unwrap_or(name);
            error(
                &format!("`{name}` may use `{x}`, so its emulation needs `{x}` to be bound, as a `UVal[n]`"),
                &format!("put it under a binder such as `\\{x}: UVal[n].`"),
            )
        }
        Unfit::Entangled(Part { name, .. }) => error(
            &format!("`{name}` is emulated under a variable that the pattern does not bind in it"),
            "emulate it outside that binder, with a `let`",
        ),
        Unfit::Repeated(Part { name, .. }) => {
            error(&format!("this clause emulates `{name}` more than four times"), "give it a name with `let`")
        }
    })
}
