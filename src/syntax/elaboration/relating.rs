//! Elaborates what `:relate` and `:worlds` are asked: `Γ |- t, u : T at k`, and the same of contexts.

use super::elaborate::{Elaborate, Elaborated, Elaborator, Typed, require_hole};
use crate::paper::calculus::build::{ascribe, hole, let_in, var};
use crate::paper::calculus::{
    Binder, Connective, Index, Kind, Lang, Role, Source, Symbol, Target, Term, deep,
};
use crate::paper::compiler::Component;
use crate::syntax::grammar::Diagnostic;
use crate::syntax::grammar::surface::{Expr, Name, Relate, TypeExpr};
use crate::tools::relations::{Assumption, Captured, Claim, Goal, Hole, PseudoView, RelationQuestion};

const VARIABLE_LIMIT: usize = 100;

impl Elaborator<'_> {
    pub fn question(&mut self, relate: &Relate, world: u64) -> Elaborated<RelationQuestion> {
        let scope = self.assumptions(relate.scope.as_deref().unwrap_or_default())?;
        let ty = self.pseudo_type(&relate.ty)?;
        self.assumed = scope.iter().map(|it| it.binder.of_type(it.ty.represented())).collect();
        let (source, target) = (self.open::<Source>(&relate.source)?, self.open::<Target>(&relate.target)?);
        let (hole, ty) = match (source.holes() + target.holes(), relate.hole_scope.first(), ty.view()) {
            (0, None, _) => (None, ty),
            (0, Some((name, _)), _) => {
                let error = Diagnostic::new("only contexts have variables after the colon", &name.span);
                return Err(error.help(format!("for open terms, {}", relate.advice.open)));
            }
            (.., view) => {
                for (holes, expr) in [(source.holes(), &relate.source), (target.holes(), &relate.target)] {
                    if holes == 0 {
                        let error = Diagnostic::new("this has no hole, but the other side has", &expr.span);
                        return Err(error.help("relate two terms or two contexts; `C[t]` plugs a hole"));
                    }
                }
                let PseudoView::Binary(Connective::Function, inner, outer) = view else {
                    let error = Diagnostic::new("contexts need the type of their hole too", &relate.ty.span);
                    return Err(error.help(relate.advice.contexts));
                };
                (Some(Hole { scope: self.captured(relate, &source, &target)?, ty: inner }), outer)
            }
        };
        let filled = match &hole {
            Some(hole) => source.plug(&most_demanding(hole)),
            None => source.clone(),
        };
        let checked =
            self.check(&ascribe(filled, ty.represented()), &self.assumed.clone(), &relate.source.span);
        let checked = checked
            .map_err(|error| if hole.is_some() { error.help(relate.advice.contexts) } else { error })?;
        let Kind::Ascribe((), filled, _) = checked.term.kind() else {
            unreachable!("inference keeps a term's form")
        };
        let source = emptied(filled, &source);
        let (source, target) = (source.without_ascriptions(), target.without_ascriptions());
        let is_judgement = relate.scope.is_some() || hole.is_some();
        Ok(RelationQuestion {
            claim: Claim { scope, hole, goal: Goal { source, target, ty, world } },
            is_judgement,
        })
    }

    /// The argument of `erase` or `compile`. It may use the pseudo-context's variables, by name.
    pub(super) fn translation_argument(&mut self, expr: &Expr) -> Elaborated<Typed<Source>> {
        let in_reach = |it: &Binder| Some((*it, self.variable(it.name, Lang::Target)?));
        let (scope, indices): (Vec<_>, Vec<Index>) = self.assumed.iter().filter_map(in_reach).unzip();
        let typed = self.checked_under::<Source>(expr, &scope)?;
        Ok(Typed { term: Component::capture(&typed.term, &indices), ..typed })
    }

    fn open<L: Elaborate>(&mut self, expr: &Expr) -> Elaborated<Term<L>> {
        Ok(self.checked_under::<L>(expr, &self.assumed.clone())?.draft)
    }

    fn assumptions(&self, written: &[(Name, TypeExpr)]) -> Elaborated<Vec<Assumption>> {
        let mut scope: Vec<Assumption> = Vec::new();
        for (name, ty) in written {
            if scope.len() == VARIABLE_LIMIT || scope.iter().any(|it| it.binder.name == name.symbol) {
                let error =
                    Diagnostic::new(format!("`{}` is one variable too many", name.symbol), &name.span);
                return Err(error.help(format!("list each name once, and at most {VARIABLE_LIMIT} in all")));
            }
            let binder = Binder::new(name.symbol, Role::Plain);
            scope.push(Assumption { binder, ty: self.pseudo_type(ty)? });
        }
        Ok(scope)
    }

    fn captured(
        &mut self,
        relate: &Relate,
        source: &Term<Source>,
        target: &Term<Target>,
    ) -> Elaborated<Vec<Captured>> {
        let names = || relate.hole_scope.iter().map(|(name, _)| name);
        let assumptions = self.assumptions(&relate.hole_scope)?;
        let sources = self.at_hole(source, &relate.source, names())?;
        let targets = self.at_hole(target, &relate.target, names())?;
        let places = assumptions.into_iter().zip(sources.into_iter().zip(targets));
        Ok(places.map(|(assumption, (source, target))| Captured { assumption, source, target }).collect())
    }

    /// The variables that `names` are at the hole of `context`.
    fn at_hole<'n, L: Elaborate>(
        &mut self,
        context: &Term<L>,
        expr: &Expr,
        names: impl Iterator<Item = &'n Name>,
    ) -> Elaborated<Vec<Index>> {
        require_hole(context, expr)?;
        let binders: Vec<Binder> = self.assumed.iter().copied().chain(context.hole().1).collect();
        self.under(&binders, L::LANG, |this| {
            let find = |Name { symbol, span }: &Name| {
                this.variable(*symbol, L::LANG).ok_or_else(|| {
                    Diagnostic::new(format!("`{symbol}` is not bound at the {} hole", L::LANG), span)
                        .help("bind it around the hole in both contexts, or list it before `|-`")
                })
            };
            names.map(find).collect()
        })
    }
}

/// A term for the hole that has its type, and uses each of its variables at theirs.
fn most_demanding(Hole { scope, ty }: &Hole) -> Term<Source> {
    (0..scope.len() as u32).zip(scope).rfold(ascribe(hole(), ty.represented()), |body, (lets, it)| {
        let_in(Symbol::new("_"), None, ascribe(var(it.source.0 + lets), it.assumption.ty.represented()), body)
    })
}

/// `filled` with a hole again, where `context` has it.
fn emptied(filled: &Term<Source>, context: &Term<Source>) -> Term<Source> {
    let parts = filled.children().zip(context.children()).enumerate();
    match parts.into_iter().find(|(_, (_, (part, _)))| part.holes() > 0) {
        Some((position, ((inner, _), (part, _)))) => {
            filled.with_child(position, &deep(|| emptied(inner, part)))
        }
        None if context.holes() > 0 => context.clone(),
        None => filled.clone(),
    }
}
