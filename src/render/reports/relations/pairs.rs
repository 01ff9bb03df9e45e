//! A λτ term beside a λu term, on one line.

use crate::paper::backtranslation::{with_inner_tag_names, with_tag_names};
use crate::paper::calculus::typing::Scope;
use crate::paper::calculus::{Binder, Lang, Language, Source, Target, Term, Type};
use crate::render::markup::{Line, Style};
use crate::render::reports::sheet::Sheet;
use crate::tools::relations::Derivation;

pub struct ShownPair<'a> {
    source: &'a Term<Source>,
    target: &'a Term<Target>,
    scope: Vec<Binder>,
    /// Of the λτ term, if it is known apart from the term.
    ty: Option<Type>,
}

impl<'a> ShownPair<'a> {
    pub fn goal(clause: &'a Derivation) -> Self {
        let (goal, scope) = (&clause.goal, clause.binders());
        let ty = (goal.source.holes() == 0).then(|| goal.ty.represented());
        ShownPair { source: &goal.source, target: &goal.target, scope, ty }
    }

    /// What a premise assumes: arguments, or what is put for a named variable or for `[]`.
    pub fn given(clause: &'a Derivation) -> impl Iterator<Item = (Option<&'a str>, Self)> {
        let arguments = clause
            .arguments
            .iter()
            .map(|(source, target)| (None, ShownPair { source, target, scope: Vec::new(), ty: None }));
        arguments.chain(clause.given.iter().map(|it| {
            let name = it.variable.as_ref().map_or("[]", |name| name.as_str());
            (
                Some(name),
                ShownPair { source: &it.source, target: &it.target, scope: it.scope.clone(), ty: None },
            )
        }))
    }

    /// The two terms with `between` between them. The λτ term has its tags.
    pub fn line(&self, out: &Sheet, between: &str, width: usize) -> Line {
        let source = match self.ty.or_else(|| Scope::of(&self.scope).type_of(self.source)) {
            Some(ty) => with_tag_names(self.source, ty, &mut (out.nodes_allowed() as usize)),
            None => with_inner_tag_names(self.source, out.nodes_allowed() as usize),
        };
        let between = out.line(&format!(" {between} "), Style::Plain);
        let room = width.saturating_sub(between.width());
        let beside = self.side(out, self.target, room / 2).width();
        let source = self.side(out, &source, room.saturating_sub(beside));
        let target = self.side(out, self.target, room.saturating_sub(source.width()));
        source.of(Lang::Source) + between + target.of(Lang::Target)
    }

    fn side<L: Language>(&self, out: &Sheet, term: &Term<L>, width: usize) -> Line {
        out.inline(width, |printer, budget| printer.open_term(term, &self.scope, budget, false))
    }
}
