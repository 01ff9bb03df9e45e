//! Elaborates components and `link`.

use super::elaborate::{Elaborate, Elaborated, Elaborator};
use crate::paper::calculus::{Binder, Form, Index, Lang, Source, Symbol, Target, Term, View};
use crate::paper::compiler::{Component, Import, LinkError, LinkPart, link};
use crate::syntax::environment::Meaning;
use crate::syntax::grammar::surface::{Expr, Name, Syntax, TypeExpr};
use crate::syntax::grammar::{Diagnostic, Phrase};

/// The tuple's selectors are quadratic in the number of parts.
const PART_LIMIT: usize = 200;

impl Elaborator<'_> {
    /// The right-hand side of `component name (imports) = body`.
    pub fn component<L: Elaborate>(
        &mut self,
        imports: &[(Name, Option<TypeExpr>)],
        body: &Expr,
    ) -> Elaborated<Component<L>> {
        if let (Some(component), []) = (self.component_named(body), imports) {
            return Ok(component);
        }
        let mut checked: Vec<Import> = Vec::new();
        for (name, written) in imports {
            let ty = self.annotation::<L>(name, written.as_ref(), "({}: Unit -> Bool)")?;
            if let (Some(ty), Some(written)) =
                (ty.filter(|ty| !matches!(ty.view(), View::Function(..))), written)
            {
                let error = Diagnostic::new("an import must be a function", &written.span);
                return Err(error.help(
                    Phrase::new("linking is recursive, so import ")
                        + self.show("Unit -> ", ty).quoted()
                        + " instead",
                ));
            }
            if checked.iter().any(|import| import.name == name.symbol) || checked.len() == PART_LIMIT {
                let error = Diagnostic::new(format!("`{}` is one import too many", name.symbol), &name.span);
                return Err(error.help(format!("import each name once, and at most {PART_LIMIT} in all")));
            }
            checked.push(Import { name: name.symbol, ty });
        }
        let binders: Vec<Binder> = checked.iter().map(|import| import.binder()).collect();
        let term = self.under(&binders, L::LANG, |this| this.term::<L>(body))?;
        let typed = self.check(&term, &binders, &body.span)?;
        let (term, ty) = (typed.term.without_ascriptions(), typed.typing.map(|typing| typing.ty));
        if term.form() != Form::Function || term.holes() > 0 {
            let example = if L::LANG == Lang::Source { "\\x: Unit. t" } else { "\\x. t" };
            let error = Diagnostic::new(
                "a component must be a function, written as a lambda with no hole",
                &body.span,
            );
            return Err(error.help(format!("linking is recursive, so delay it: `{example}`")));
        }
        Ok(Component { imports: checked, term, ty })
    }

    /// The component that `expr` names, or compiles or erases.
    pub fn component_named<L: Elaborate>(&mut self, expr: &Expr) -> Option<Component<L>> {
        let Syntax::Name(name) = &*expr.syntax else { return L::translated_component(self, expr) };
        match &L::namespace(self.environment).get(name)?.meaning {
            Meaning::Component(component) if self.variable(*name, L::LANG).is_none() => {
                Some(component.clone())
            }
            _ => None,
        }
    }

    /// A λτ term or component for the hole of a λu context, whose binders provide the imports.
    pub fn filling(
        &mut self,
        context: &Term<Target>,
        expr: &Expr,
    ) -> Elaborated<(Component<Source>, Vec<Index>)> {
        let Some(component) = self.component_named::<Source>(expr) else {
            let program = self.program::<Source>(expr)?;
            return Ok((Component::closed(program.term.clone(), Some(program.ty())), Vec::new()));
        };
        let imports =
            self.under(&context.hole().1, Lang::Target, |this| this.imports(&component, Lang::Target, expr))?;
        Ok((component, imports))
    }

    /// A component used as a term: an open one, whose imports the binders around it capture.
    #[inline(never)]
    pub(super) fn open_term<L: Elaborate>(
        &mut self,
        component: &Component<L>,
        expr: &Expr,
    ) -> Elaborated<Term<L>> {
        self.copying(&component.term, &expr.span)?;
        Ok(Component::capture(&component.term, &self.imports(component, L::LANG, expr)?))
    }

    fn imports<L: Elaborate>(
        &self,
        component: &Component<L>,
        language: Lang,
        expr: &Expr,
    ) -> Elaborated<Vec<Index>> {
        let find = |import: &Import| {
            self.provider(component, import.name, language).ok_or_else(|| {
                Diagnostic::new(
                    format!("this component imports `{}`, which nothing here provides", import.name),
                    &expr.span,
                )
                .help("link it with a component that does: `link(a, b)`")
            })
        };
        component.imports.iter().map(find).collect()
    }

    /// The variable in scope that provides the import `name`.
    pub(super) fn provider<L: Elaborate>(
        &self,
        component: &Component<L>,
        name: Symbol,
        language: Lang,
    ) -> Option<Index> {
        self.partner().filter(|_| component.imports.len() == 1).or(self.variable(name, language))
    }

    #[inline(never)]
    pub(super) fn link<L: Elaborate>(&mut self, arguments: &[(Option<Name>, Expr)]) -> Elaborated<Term<L>> {
        let arguments: Vec<_> = arguments.iter().map(|(name, expr)| (name.as_ref(), expr)).collect();
        let parts = self.parts(&arguments)?;
        self.linked(parts, &arguments)
    }

    pub(super) fn parts<L: Elaborate>(
        &mut self,
        arguments: &[(Option<&Name>, &Expr)],
    ) -> Elaborated<Vec<LinkPart<L>>> {
        if let Some((_, extra)) = arguments.get(PART_LIMIT) {
            return Err(Diagnostic::new(
                format!("`link` takes at most {PART_LIMIT} components"),
                &extra.span,
            )
            .help("link fewer"));
        }
        arguments.iter().map(|(name, expr)| self.closed(|this| this.part(*name, expr))).collect()
    }

    /// Links `parts`; an error points at one of the `arguments` that they were made from.
    pub(super) fn linked<L: Elaborate>(
        &self,
        parts: Vec<LinkPart<L>>,
        arguments: &[(Option<&Name>, &Expr)],
    ) -> Elaborated<Term<L>> {
        let at = |position: usize| &arguments[position].1.span;
        link(parts).map_err(|error| match error {
            LinkError::Missing(part, name) => {
                Diagnostic::new(format!("nothing provides the import `{name}`"), at(part))
                    .label(format!("this imports `{name}`"))
                    .help(format!(
                        "add a component called `{name}`, or put another in its place with `{name} = other`"
                    ))
            }
            LinkError::Twice(part, name) => {
                Diagnostic::new(format!("two components are called `{name}`"), at(part))
                    .help("give one of them another name, with `name = component`")
            }
            LinkError::Mismatch { importer, import, expected, provider, found } => {
                Diagnostic::new(format!("the import `{import}` has the wrong type"), at(provider))
                    .label(self.show("this has type ", found))
                    .help(
                        Phrase::verbatim(Symbol::new(at(importer).as_str())).quoted()
                            + self.show(" imports it as ", expected),
                    )
            }
            LinkError::NotAFunction(part, ty) => Diagnostic::new("only functions can be linked", at(part))
                .label(self.show("this has type ", ty))
                .help("linking is recursive, so delay it: `\\x: Unit. t`"),
            LinkError::UntypedHole(part) => {
                Diagnostic::new("nothing imports this hole, so its type is not known", at(part))
                    .help("give it one: `([] : Unit -> Bool)`")
            }
        })
    }

    fn part<L: Elaborate>(&mut self, name: Option<&Name>, expr: &Expr) -> Elaborated<LinkPart<L>> {
        let name = name.map(|name| name.symbol).or(own_name(expr));
        let hole = |ty| LinkPart { name, ty, component: None };
        match &*expr.syntax {
            Syntax::Hole => return Ok(hole(None)),
            Syntax::Ascribe(inner, ty) if matches!(*inner.syntax, Syntax::Hole) && L::TYPED.is_some() => {
                return Ok(hole(Some(self.ty(ty)?)));
            }
            _ => {}
        }
        if let Some(component) = self.component_named(expr) {
            self.copying(&component.term, &expr.span)?;
            return Ok(LinkPart::new(name, component));
        }
        let program = self.program::<L>(expr)?;
        if L::LANG == Lang::Target && program.term.form() == Form::Data {
            let error = Diagnostic::new("only functions can be linked", &expr.span);
            return Err(error.help("linking is recursive, so delay it: `\\x. t`"));
        }
        Ok(LinkPart::new(name, Component::closed(program.term, program.typing.map(|typing| typing.ty))))
    }
}

fn own_name(expr: &Expr) -> Option<Symbol> {
    match &*expr.syntax {
        Syntax::Name(name) => Some(*name),
        Syntax::Compile(inner) | Syntax::Erase(inner) if matches!(*inner.syntax, Syntax::Name(_)) => {
            own_name(inner)
        }
        _ => None,
    }
}
