//! The terms that one test of a statement is about. Each statement uses some of them.

use crate::calculus::build::{ascribe, hole, unit};
use crate::calculus::typing::{has_type, infer, takes};
use crate::calculus::{Form, Language, Level, Source, Symbol, Target, Term, Type};
use crate::compiler::{Component, Import};
use crate::theory::generate::Generator;
use crate::theory::shrink::{shrink, tidy};

#[derive(Clone)]
pub struct Case {
    /// The type T of `t` and `a`.
    pub ty: Type,
    /// The type of `b`, which `a` imports.
    pub import: Type,
    pub t: Term<Source>,
    /// Two components, each with the other as its one free variable.
    pub a: Term<Source>,
    pub b: Term<Source>,
    /// A well-typed context for a T.
    pub k: Term<Source>,
    /// A λu context, a λu term and a λu component, any of which may misbehave.
    pub c: Term<Target>,
    pub u: Term<Target>,
    pub evil: Term<Target>,
    pub level: Level,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    T,
    A,
    B,
    K,
    C,
    U,
    Evil,
}

impl Case {
    pub fn generate(generator: &mut Generator, fields: &[Field], depth: u32) -> Case {
        let has_components = fields.contains(&Field::A);
        let ty = if has_components { generator.function_type(depth) } else { generator.ty(depth) };
        let (import, level) = (generator.function_type(1), generator.below(6));
        let mut case = Case {
            ty,
            import,
            t: unit(),
            a: unit(),
            b: unit(),
            k: hole(),
            c: hole(),
            u: unit(),
            evil: unit(),
            level,
        };
        for field in fields {
            match field {
                Field::T => case.t = generator.source(ty, depth + 2),
                Field::A => case.a = generator.component(ty, import),
                Field::B => case.b = generator.component(import, ty),
                Field::K => case.k = generator.context(ty),
                Field::C => {
                    case.c =
                        generator.hostile_context(if has_components { Type::product(ty, import) } else { ty })
                }
                Field::U => case.u = generator.target(ty, depth + 1),
                Field::Evil => case.evil = generator.hostile_component(import, ty),
            }
        }
        case
    }

    pub fn components(&self) -> [Component<Source>; 2] {
        [
            component(&self.a, Some(self.ty), Some(self.import)),
            component(&self.b, Some(self.import), Some(self.ty)),
        ]
    }

    pub fn attacker(&self) -> Component<Target> {
        component(&self.evil, None, None)
    }

    pub fn size(&self) -> u32 {
        let sources = [&self.t, &self.a, &self.b, &self.k].map(Term::size);
        let targets = [&self.c, &self.u, &self.evil].map(Term::size);
        self.ty.size() + sources.iter().chain(&targets).sum::<u32>()
    }

    /// Shrinks each field in turn, for as long as the case `still_fails`.
    pub fn shrunk<E>(
        mut self,
        fields: &[Field],
        still_fails: impl Fn(&Case) -> Result<bool, E>,
    ) -> Result<Case, E> {
        for field in fields.iter().chain(fields) {
            let fails = |case: Case| Ok(case.is_well_formed(*field) && still_fails(&case)?);
            let old = self.clone();
            match field {
                Field::T => self.t = tidy(&shrink(self.t, |t| fails(Case { t: t.clone(), ..old.clone() }))?),
                Field::A => self.a = tidy(&shrink(self.a, |a| fails(Case { a: a.clone(), ..old.clone() }))?),
                Field::B => self.b = tidy(&shrink(self.b, |b| fails(Case { b: b.clone(), ..old.clone() }))?),
                Field::K => self.k = tidy(&shrink(self.k, |k| fails(Case { k: k.clone(), ..old.clone() }))?),
                Field::C => self.c = tidy(&shrink(self.c, |c| fails(Case { c: c.clone(), ..old.clone() }))?),
                Field::U => self.u = tidy(&shrink(self.u, |u| fails(Case { u: u.clone(), ..old.clone() }))?),
                Field::Evil => {
                    self.evil =
                        tidy(&shrink(self.evil, |evil| fails(Case { evil: evil.clone(), ..old.clone() }))?)
                }
            }
        }
        Ok(self)
    }

    fn is_well_formed(&self, field: Field) -> bool {
        let is_component = |term: &Term<Source>, ty, import| {
            let scope = [(other(None).binder(), import)];
            term.form() == Form::Function && infer(&ascribe(term.clone(), ty), &scope).is_ok()
        };
        match field {
            Field::T => has_type(&self.t, self.ty),
            Field::A => is_component(&self.a, self.ty, self.import),
            Field::B => is_component(&self.b, self.import, self.ty),
            Field::K => takes(&self.k, self.ty),
            Field::C | Field::U => true,
            Field::Evil => self.evil.form() == Form::Function,
        }
    }
}

fn other(ty: Option<Type>) -> Import {
    Import { name: Symbol::new("other"), ty }
}

fn component<L: Language>(term: &Term<L>, ty: Option<Type>, import: Option<Type>) -> Component<L> {
    Component { imports: vec![other(import)], term: term.clone(), ty }
}
