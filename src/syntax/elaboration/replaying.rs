//! Elaborates what `:replay` is asked: two programs to compare, or components to link.

use super::elaborate::{Elaborated, Elaborator};
use crate::paper::calculus::build::{lam, let_in, wrong};
use crate::paper::calculus::{Lang, Source, Span, Symbol, Target, Term};
use crate::paper::compiler::{Component, LinkPart};
use crate::syntax::grammar::Diagnostic;
use crate::syntax::grammar::surface::{Expr, Name, Syntax};
use crate::tools::levels::replay::{Modules, ReplaySubject, Terms, Wording};
use crate::tools::levels::{Experiment, Places};

const FORMS: &str = "`:replay C, a, b` compares two programs, and `:replay C, link(a, b)` links two";

impl Elaborator<'_> {
    pub fn subject(&mut self, context: &Expr, a: &Expr, b: Option<&Expr>) -> Elaborated<ReplaySubject> {
        let (place, context) = (&context.span, self.context::<Target>(context)?);
        let Some(b) = b else {
            let Syntax::Link(parts) = &*a.syntax else {
                return Err(Diagnostic::new("expected a second program, or a `link`", &a.span).help(FORMS));
            };
            return self.modules(
                context,
                place,
                &parts.iter().map(|(name, it)| (name.as_ref(), it)).collect::<Vec<_>>(),
            );
        };
        let components = [a, b].map(|it| self.component_named::<Source>(it));
        let mut unprovided = Vec::new();
        self.under(&context.hole().1, Lang::Target, |this| {
            for component in components.iter().flatten() {
                unprovided.extend(this.unprovided(component));
            }
        });
        let names_the_other =
            |it: &Expr| matches!(&*it.syntax, Syntax::Name(name) if unprovided.contains(name));
        let differ_in_type = matches!(&components, [Some(a), Some(b)] if a.ty != b.ty);
        if names_the_other(a) || names_the_other(b) || differ_in_type && !unprovided.is_empty() {
            match self.modules(context.clone(), place, &[(None, a), (None, b)]) {
                Err(_) if !differ_in_type => {}
                linked => return linked.map_err(|error| error.help(FORMS)),
            }
        }
        unprovided.sort_by(|a, b| a.as_str().cmp(b.as_str()));
        unprovided.dedup();
        let stub = || lam("_", None, |_| wrong());
        let context = unprovided.iter().rfold(context, |context, name| let_in(*name, None, stub(), context));
        let mut experiments = self.of_one_type(&context, a, b)?;
        for (experiment, program) in experiments.iter_mut().zip([a, b]) {
            experiment.places = Places { context: Some(place.clone()), program: Some(program.span.clone()) };
        }
        let (programs, ty) = (vec![a.span.clone(), b.span.clone()], experiments[0].program.source_type());
        Ok(ReplaySubject {
            wording: Wording { context: place.clone(), programs, ty },
            terms: Terms::Programs { experiments: Box::new(experiments), unprovided },
        })
    }

    pub fn experiment(&mut self, context: &Term<Target>, program: &Expr) -> Elaborated<Experiment> {
        self.require_emulable(context, context.origin().users_span().unwrap_or(&program.span))?;
        let (program, imports) = self.filling(context, program)?;
        Ok(Experiment {
            context: context.clone(),
            program,
            imports,
            dialect: self.environment.dialect,
            places: Places::default(),
        })
    }

    fn of_one_type(&mut self, context: &Term<Target>, a: &Expr, b: &Expr) -> Elaborated<[Experiment; 2]> {
        let mut experiments = [self.experiment(context, a)?, self.experiment(context, b)?];
        let [first, second] = experiments.each_ref().map(|it| it.program.source_type());
        if first == second {
            return Ok(experiments);
        }
        if experiments.iter().all(|it| it.imports.is_empty()) {
            // What `inl` and `inr` leave open may still make the types one.
            let (terms, ty) = self.comparable::<Source>(a, b)?;
            experiments.iter_mut().zip(terms).for_each(|(it, term)| it.program = Component::closed(term, ty));
        } else {
            // A component keeps the type that it was defined with, and a plain term may take that on.
            let retyped = |(side, expr, ty)| {
                let is_plain = self.component_named::<Source>(expr).is_none();
                let term = self.program_of_type(expr, ty).ok().filter(|_| is_plain)?;
                Some((side, Component::closed(term, Some(ty))))
            };
            let shared = [(0, a, second), (1, b, first)].into_iter().find_map(retyped);
            let (side, program): (usize, _) = shared.ok_or_else(|| {
                Diagnostic::new("the two programs have different types", &b.span)
                    .label(self.show("this has type ", second))
                    .help(self.show("the first has type ", first))
                    .help(FORMS)
            })?;
            experiments[side].program = program;
        }
        Ok(experiments)
    }

    fn modules(
        &mut self,
        context: Term<Target>,
        place: &Span,
        written: &[(Option<&Name>, &Expr)],
    ) -> Elaborated<ReplaySubject> {
        let variant = self.environment.dialect.variant;
        let parts = self.parts::<Source>(written)?;
        let compile = |(part, (_, expr)): (&LinkPart<Source>, &(_, &Expr))| match &part.component {
            Some(component) => Ok(LinkPart::new(part.name, component.compile(variant))),
            None => Err(Diagnostic::new("this link has a hole, so it cannot be compiled", &expr.span)
                .help("put a component here; the hole belongs in C")),
        };
        let compiled = parts.iter().zip(written).map(compile).collect::<Elaborated<_>>()?;
        let ty = LinkPart::tuple_type(&parts);
        let program = Component::closed(self.linked(parts, written)?, ty);
        let apart = context.plug(&self.linked(compiled, written)?);
        let together = Experiment {
            context,
            program,
            imports: Vec::new(),
            dialect: self.environment.dialect,
            places: Places { context: Some(place.clone()), program: None },
        };
        let with_name = |(name, part): &(Option<&Name>, &Expr)| {
            let start = name.map_or(&part.span, |name| &name.span).range().start;
            Span::new(&part.span.text, start..part.span.range().end)
        };
        let (programs, ty) = (written.iter().map(with_name).collect(), together.program.source_type());
        Ok(ReplaySubject {
            wording: Wording { context: place.clone(), programs, ty },
            terms: Terms::Modules(Box::new(Modules { together, apart })),
        })
    }

    /// The imports that no binder in scope provides.
    fn unprovided(&self, component: &Component<Source>) -> Vec<Symbol> {
        let names = component.imports.iter().map(|import| import.name);
        names.filter(|name| self.provider(component, *name, Lang::Target).is_none()).collect()
    }
}
