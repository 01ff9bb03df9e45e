//! Elaborates the two sides of `:equiv`.

use super::elaborate::{Elaborate, Elaborated, Elaborator};
use crate::paper::calculus::{Index, Term};
use crate::paper::compiler::{Component, Import};
use crate::syntax::grammar::surface::Expr;
use crate::syntax::grammar::{Diagnostic, Phrase};

impl Elaborator<'_> {
    /// Two closed terms, or two components with the same imports, in the same order. In λτ they have one type.
    pub fn rivals<L: Elaborate>(&mut self, a: &Expr, b: &Expr) -> Elaborated<[Component<L>; 2]> {
        let open = [a, b].map(|expr| self.component_named::<L>(expr).filter(|it| !it.imports.is_empty()));
        let (first, second) = match open {
            [Some(first), Some(second)] => (first, second),
            [None, None] => {
                let (terms, ty) = self.comparable::<L>(a, b)?;
                return Ok(terms.map(|term| Component::closed(term, ty)));
            }
            [Some(first), None] => return self.program::<L>(b).and(Err(self.lacks(first.imports[0], b))),
            [None, Some(second)] => return self.program::<L>(a).and(Err(self.lacks(second.imports[0], a))),
        };
        let position = |import: &Import, component: &Component<L>, expr| {
            let mut imports = component.imports.iter().rev();
            let position = imports.position(|it| (it.name, it.ty) == (import.name, import.ty));
            position.map(|index| Index(index as u32)).ok_or_else(|| self.lacks(*import, expr))
        };
        first.imports.iter().try_for_each(|import| position(import, &second, b).map(drop))?;
        let order = second.imports.iter().map(|import| position(import, &first, a));
        let term = Component::capture(&second.term, &order.collect::<Elaborated<Vec<_>>>()?);
        if let Some((x, y)) = first.ty.zip(second.ty).filter(|(x, y)| x != y) {
            return Err(Diagnostic::new("the two components have different types", &b.span)
                .label(self.show("this has type ", y))
                .help(self.show("the first has type ", x) + "; only those of one type can be compared"));
        }
        Ok([first.clone(), Component { term, ..first }])
    }

    /// `context` around each of two terms or components that could be compared, ready to run.
    pub fn rivals_under<L: Elaborate>(
        &mut self,
        a: &Expr,
        b: &Expr,
        context: &Expr,
    ) -> Elaborated<[Term<L>; 2]> {
        self.rivals::<L>(a, b)?;
        let mut around = |filling| {
            let whole = self.plugged::<L>(context, filling)?;
            Ok(self.check(&whole, &[], &context.span)?.term.without_ascriptions())
        };
        Ok([around(a)?, around(b)?])
    }

    fn lacks(&self, import: Import, expr: &Expr) -> Diagnostic {
        let import =
            Phrase::verbatim(import.name) + import.ty.map(|ty| self.show(": ", ty)).unwrap_or_default();
        Diagnostic::new("only components with the same imports can be compared", &expr.span)
            .label(Phrase::new("this does not import ") + import.clone().quoted())
            .help(
                Phrase::new("define it as a component with ")
                    + (Phrase::new("(") + import + ")").quoted()
                    + "; it need not use that import",
            )
    }
}
