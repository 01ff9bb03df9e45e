//! The terms that one test of a statement is about. Each statement uses some of them.

use crate::paper::calculus::build::{hole, unit};
use crate::paper::calculus::typing::{Scope, has_type, takes};
use crate::paper::calculus::{Form, Language, Level, Source, Symbol, Target, Term, Type};
use crate::paper::compiler::{Component, Import};
use crate::tools::generation::Generator;
use crate::tools::generation::{shrink, tidy};

#[derive(Clone)]
pub struct Case {
    /// The type T of `t`, `t2` and `a`.
    pub ty: Type,
    /// The type S of a free variable. If there are components, that is `b`, which `a` imports.
    pub import: Type,
    pub t: Term<Source>,
    pub t2: Term<Source>,
    /// A function from S to T, so that `f x` is an open term; and `g`, a λu one that may misbehave.
    pub f: Term<Source>,
    pub g: Term<Target>,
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
    pub world: u64,
    /// Below 6: picks one of the two directions, or one of three ways to meet a side condition.
    pub way: u64,
    /// Below 4: picks among the parts of a statement, such as for terms and for contexts.
    pub form: u64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    T,
    /// `t`, in a case whose type T has a `mu` in it.
    RecursiveT,
    T2,
    F,
    G,
    A,
    B,
    K,
    C,
    U,
    Evil,
}

impl Field {
    /// What a counterexample's entries call it.
    pub fn name(self) -> &'static str {
        ["t", "t", "t2", "f", "g", "a", "b", "K", "C", "u", "evil"][self as usize]
    }
}

impl Case {
    pub fn generate(generator: &mut Generator, fields: &[Field], depth: u32) -> Case {
        let has_components = fields.contains(&Field::A);
        let ty = match has_components {
            true => generator.function_type(depth),
            false if fields.contains(&Field::RecursiveT) => generator.recursive_type(depth),
            false => generator.ty(depth),
        };
        let import = if has_components { generator.function_type(1) } else { generator.ty(1) };
        let mut case = Case {
            ty,
            import,
            t: unit(),
            t2: unit(),
            f: unit(),
            g: unit(),
            a: unit(),
            b: unit(),
            k: hole(),
            c: hole(),
            u: unit(),
            evil: unit(),
            level: generator.below(8),
            world: generator.below(64),
            way: generator.below(6),
            form: generator.below(4),
        };
        for field in fields {
            match field {
                Field::T | Field::RecursiveT => case.t = generator.source(ty, depth + 2),
                Field::T2 => case.t2 = generator.source(ty, depth + 2),
                Field::F => case.f = generator.source(Type::function(import, ty), depth + 2),
                Field::G => case.g = generator.target(Type::function(import, ty), depth + 1),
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
        let sources = [&self.t, &self.t2, &self.f, &self.a, &self.b, &self.k].map(Term::size);
        let targets = [&self.c, &self.u, &self.g, &self.evil].map(Term::size);
        self.ty.size() + sources.iter().chain(&targets).sum::<u32>()
    }

    /// Shrinks each field in turn, for as long as the case `still_fails`.
    pub fn shrunk<E>(
        mut self,
        fields: &[Field],
        still_fails: impl Fn(&Case) -> Result<bool, E>,
    ) -> Result<Case, E> {
        for field in fields.iter().chain(fields) {
            let fails = |case: &Case| Ok(case.is_well_formed(*field) && still_fails(case)?);
            match field {
                Field::T | Field::RecursiveT => self.shrink(|case| &mut case.t, fails),
                Field::T2 => self.shrink(|case| &mut case.t2, fails),
                Field::F => self.shrink(|case| &mut case.f, fails),
                Field::G => self.shrink(|case| &mut case.g, fails),
                Field::A => self.shrink(|case| &mut case.a, fails),
                Field::B => self.shrink(|case| &mut case.b, fails),
                Field::K => self.shrink(|case| &mut case.k, fails),
                Field::C => self.shrink(|case| &mut case.c, fails),
                Field::U => self.shrink(|case| &mut case.u, fails),
                Field::Evil => self.shrink(|case| &mut case.evil, fails),
            }?;
        }
        Ok(self)
    }

    fn shrink<L: Language, E>(
        &mut self,
        field: fn(&mut Case) -> &mut Term<L>,
        fails: impl Fn(&Case) -> Result<bool, E>,
    ) -> Result<(), E> {
        let smallest = shrink(field(self).clone(), |smaller| {
            *field(self) = smaller.clone();
            fails(self)
        })?;
        *field(self) = tidy(&smallest);
        Ok(())
    }

    fn is_well_formed(&self, field: Field) -> bool {
        let is_component = |term: &Term<Source>, ty, import| {
            term.form() == Form::Function
                && Scope::of(&[other(Some(import)).binder()]).type_of(term) == Some(ty)
        };
        match field {
            Field::T | Field::RecursiveT => has_type(&self.t, self.ty),
            Field::T2 => has_type(&self.t2, self.ty),
            Field::F => has_type(&self.f, Type::function(self.import, self.ty)),
            Field::A => is_component(&self.a, self.ty, self.import),
            Field::B => is_component(&self.b, self.import, self.ty),
            Field::K => takes(&self.k, self.ty),
            Field::C | Field::U | Field::G => true,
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
