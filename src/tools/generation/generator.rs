//! Seeded generators of types, well-typed terms, and contexts that may misbehave.

use super::dice::Dice;
use super::inhabitant;
use crate::paper::backtranslation::omega;
use crate::paper::calculus::build::{
    abstraction, app, binder, boolean, case, fix, fold, hole, if_, inj, let_in, pair, proj, seq, unfold,
    unit, var, wrong,
};
use crate::paper::calculus::{Binder, Cause, Language, Side, Source, Symbol, Target, Term, Type, View};
use crate::paper::compiler::z;

/// Generates λτ terms, and λu terms that follow a type except where they misbehave.
pub struct Generator {
    dice: Dice,
    /// The types of the variables in scope, innermost last.
    scope: Vec<Type>,
    /// How many in a hundred subterms of a λu term ignore their type.
    mischief: u32,
}

/// What the languages generate differently.
pub trait Generated: Language {
    fn recursion(ty: Type, functional: Term<Self>) -> Term<Self>;
    fn failure(ty: Type, dice: &mut Dice) -> Term<Self>;
}

impl Generated for Source {
    fn recursion(ty: Type, functional: Term<Source>) -> Term<Source> {
        fix(ty, functional)
    }

    fn failure(ty: Type, _: &mut Dice) -> Term<Source> {
        omega(ty, Cause::Written)
    }
}

impl Generated for Target {
    fn recursion(_: Type, functional: Term<Target>) -> Term<Target> {
        app(z(false), functional)
    }

    fn failure(_: Type, dice: &mut Dice) -> Term<Target> {
        let self_application = || abstraction(binder("x"), None, app(var(0), var(0)));
        if dice.bool() { wrong() } else { app(self_application(), self_application()) }
    }
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        Generator { dice: Dice::new(&[], seed), scope: Vec::new(), mischief: 0 }
    }

    #[cfg(fuzzing)]
    pub fn steered_by(script: &[u8]) -> Self {
        Generator { dice: Dice::new(script, 0), ..Generator::new(0) }
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        self.dice.u64(..bound)
    }

    pub fn ty(&mut self, depth: u32) -> Type {
        match self.dice.u32(..if depth == 0 { 3 } else { 9 }) {
            0 => Type::unit(),
            1 | 2 => Type::bool(),
            3 => Type::product(self.ty(depth - 1), self.ty(depth - 1)),
            4 | 5 => Type::sum(self.ty(depth - 1), self.ty(depth - 1)),
            _ => self.function_type(depth),
        }
    }

    pub fn function_type(&mut self, depth: u32) -> Type {
        Type::function(self.ty(depth - 1), self.ty(depth - 1))
    }

    /// A type with a `mu` in it: a list, a tree, a stream, or one that is negative or nested.
    pub fn recursive_type(&mut self, depth: u32) -> Type {
        let (a, other) = (Type::bound(0), self.ty(depth.min(2) - 1));
        let list = |item| Type::sum(Type::unit(), Type::product(item, a));
        let body = match self.dice.u32(..8) {
            0 => Type::sum(other, a),
            1 => list(other),
            2 => Type::sum(other, Type::product(a, a)),
            3 => Type::function(Type::unit(), Type::product(other, a)),
            4 => Type::function(other, a),
            5 => Type::function(a, other),
            6 => Type::sum(other, Type::function(a, a)),
            _ => Type::product(other, Type::mu(Symbol::new("b"), list(Type::bound(1)))),
        };
        let recursive = Type::mu(Symbol::new("a"), body);
        match self.dice.u32(..5) {
            0 => Type::function(recursive, recursive),
            1 => Type::function(recursive, other),
            2 => Type::function(other, recursive),
            _ => recursive,
        }
    }

    /// A closed term of type `ty`.
    pub fn source(&mut self, ty: Type, depth: u32) -> Term<Source> {
        self.term(ty, depth)
    }

    /// A closed λu term that mostly behaves as a `ty`.
    pub fn target(&mut self, ty: Type, depth: u32) -> Term<Target> {
        self.mischievous(|this| this.term(ty, depth))
    }

    /// A λu context that mostly uses its hole as a `ty`.
    pub fn hostile_context(&mut self, ty: Type) -> Term<Target> {
        self.mischievous(|this| this.context(ty))
    }

    /// A context that binds a `ty` and probes it.
    pub fn context<L: Generated>(&mut self, ty: Type) -> Term<L> {
        self.let_in(ty, hole(), |this| this.probe(4))
    }

    /// A function of type `ty` whose one free variable has type `import`.
    pub fn component(&mut self, ty: Type, import: Type) -> Term<Source> {
        self.open_function(ty, import, 2)
    }

    /// The body of a λu component that mostly behaves as [`Generator::component`]'s does.
    pub fn hostile_component(&mut self, ty: Type, import: Type) -> Term<Target> {
        self.mischievous(|this| {
            this.mischief *= 2;
            this.open_function(ty, import, 4)
        })
    }

    /// One time in `rarity`, the function begins by calling its import.
    fn open_function<L: Generated>(&mut self, ty: Type, import: Type, rarity: u32) -> Term<L> {
        self.scope.push(import);
        let function = match ty.view() {
            View::Function(a, b) if self.dice.u32(..rarity) == 0 => {
                let (x, body) = self.under(a, |this| this.elimination(var(1), import, b, 2));
                abstraction(x, Some(a), body)
            }
            _ => self.introduction(ty, 3),
        };
        self.scope.pop();
        function
    }

    fn mischievous<T>(&mut self, generate: impl FnOnce(&mut Self) -> T) -> T {
        self.mischief = [0, 10, 25, 50][self.dice.u64(..4) as usize];
        let generated = generate(self);
        self.mischief = 0;
        generated
    }

    /// Takes the newest variable apart, calling what it finds, and ends on some outcomes only.
    fn probe<L: Generated>(&mut self, depth: u32) -> Term<L> {
        let newest = *self.scope.last().expect("a probe has something to look at");
        let ty = self.perhaps_another::<L>(newest, 4);
        match ty.view() {
            _ if depth == 0 || L::UNTYPED.is_some() && self.dice.u32(..6) == 0 => {
                if L::UNTYPED.is_some() {
                    var(0)
                } else {
                    unit()
                }
            }
            View::Recursive(t) => self.let_in(t, unfold(var(0)), |this| this.probe(depth)),
            View::Unit | View::Unknown => seq(var(0), self.ending()),
            View::Bool => if_(var(0), self.ending(), self.ending()),
            View::Product(a, b) => {
                // In a `link`, the first part is the one under test.
                let side = if self.dice.u32(..3) == 0 { Side::Right } else { Side::Left };
                self.let_in(side.pick(a, b), proj(side, var(0)), |this| this.probe(depth - 1))
            }
            View::Sum(a, b) => {
                case(var(0), ty, [a, b].map(|ty| self.under(ty, |this| this.probe(depth - 1))))
            }
            View::Function(a, b) => {
                let call = app(var(0), self.term(a, 2));
                self.let_in(b, call, |this| {
                    if this.dice.u32(..4) == 0 { this.ending() } else { this.probe(depth - 1) }
                })
            }
        }
    }

    fn ending<L: Generated>(&mut self) -> Term<L> {
        match self.dice.u32(..5) {
            0 => L::failure(Type::unit(), &mut self.dice),
            1 | 2 => self.term(Type::unit(), 2),
            _ => unit(),
        }
    }

    fn perhaps_another<L: Language>(&mut self, ty: Type, rarity: u32) -> Type {
        if L::UNTYPED.is_some() && self.dice.u32(..100 * rarity) < self.mischief { self.ty(1) } else { ty }
    }

    fn term<L: Generated>(&mut self, ty: Type, depth: u32) -> Term<L> {
        let ty = self.perhaps_another::<L>(ty, 1);
        let variables: Vec<u32> = (0..)
            .zip(self.scope.iter().rev())
            .filter(|(_, found)| **found == ty)
            .map(|(index, _)| index)
            .collect();
        let choice = if depth == 0 { self.dice.u32(..40) } else { self.dice.u32(..100) };
        let depth = depth.saturating_sub(1);
        match (choice, ty.view()) {
            (0..28, _) if !variables.is_empty() => {
                var(variables[self.dice.u64(..variables.len() as u64) as usize])
            }
            (40..68, _) if !self.scope.is_empty() => {
                let index = self.dice.u64(..self.scope.len() as u64) as usize;
                let used = self.scope[self.scope.len() - 1 - index];
                self.elimination(var(index as u32), used, ty, depth)
            }
            (68..84, _) => {
                let used = self.ty(1);
                let subject = self.term(used, depth);
                self.elimination(subject, used, ty, depth)
            }
            (84..92, _) => {
                let argument = self.ty(1);
                app(self.term(Type::function(argument, ty), depth), self.term(argument, depth))
            }
            (92..99, View::Function(..)) => {
                let (f, body) = self.under(ty, |this| this.introduction(ty, depth + 1));
                L::recursion(ty, abstraction(f, Some(ty), body))
            }
            (99, _) => L::failure(ty, &mut self.dice),
            _ => self.introduction(ty, depth + 1),
        }
    }

    fn introduction<L: Generated>(&mut self, ty: Type, depth: u32) -> Term<L> {
        match ty.view() {
            View::Recursive(t) if depth > 1 => fold(ty, self.introduction(t, depth)),
            View::Recursive(_) | View::Unknown => {
                let mut failure = |ty| L::failure(ty, &mut self.dice);
                inhabitant(ty, true, &mut failure).unwrap_or_else(|| failure(ty))
            }
            View::Unit => unit(),
            View::Bool => boolean(self.dice.bool()),
            View::Product(a, b) => pair(self.term(a, depth - 1), self.term(b, depth - 1)),
            View::Sum(a, b) => {
                let side = self.side();
                inj(side, ty, self.term(side.pick(a, b), depth - 1))
            }
            View::Function(a, b) => {
                let (x, body) =
                    self.under(a, |this| this.term(b, depth - u32::from(depth == 1 || b.has_recursion())));
                abstraction(x, Some(a), body)
            }
        }
    }

    /// A term of type `ty` that starts by using `subject`, of type `used`.
    fn elimination<L: Generated>(&mut self, subject: Term<L>, used: Type, ty: Type, depth: u32) -> Term<L> {
        let (part, part_type) = match used.view() {
            View::Unit | View::Unknown => return seq(subject, self.term(ty, depth)),
            View::Bool => return if_(subject, self.term(ty, depth), self.term(ty, depth)),
            View::Sum(a, b) => {
                return case(
                    subject,
                    used,
                    [a, b].map(|bound| self.under(bound, |this| this.term(ty, depth))),
                );
            }
            View::Product(a, b) => {
                let side = self.side();
                (proj(side, subject), side.pick(a, b))
            }
            View::Function(a, b) => (app(subject, self.term(a, depth)), b),
            View::Recursive(t) => (unfold(subject), t),
        };
        if part_type == ty && self.dice.bool() {
            part
        } else {
            self.let_in(part_type, part, |this| this.term(ty, depth))
        }
    }

    fn let_in<L: Language>(
        &mut self,
        ty: Type,
        bound: Term<L>,
        body: impl FnOnce(&mut Self) -> Term<L>,
    ) -> Term<L> {
        let (x, body) = self.under(ty, body);
        let_in(x.name, ty, bound, body)
    }

    fn under<L: Language>(&mut self, ty: Type, body: impl FnOnce(&mut Self) -> Term<L>) -> (Binder, Term<L>) {
        let names = if matches!(ty.view(), View::Function(..)) { ["f", "g", "h"] } else { ["x", "y", "z"] };
        let x = binder(names[self.scope.len() % 3]);
        self.scope.push(ty);
        let body = body(self);
        self.scope.pop();
        (x, body)
    }

    fn side(&mut self) -> Side {
        Side::BOTH[self.dice.u64(..2) as usize]
    }
}
