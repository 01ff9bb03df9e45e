//! Writes a strategy out as a context.

use std::marker::PhantomData;

use super::interpreter::{CellId, Decided, parts};
use super::observed::Observed;
use super::strategy::{Action, Game, Probe};
use crate::paper::calculus::build::{
    abstraction, app, binder, boolean, case, fold, hole, if_, inj, let_in, operation, pair, proj, seq,
    unfold, unit, var,
};
use crate::paper::calculus::{Kind, Language, Operation, Power, Side, Symbol, Tag, Term, Type, deep};
use crate::tools::generation::inhabitant;

/// The context for a term of type `ty`. Where failing is not always fatal, a simpler one that may do comes first.
pub fn contexts<L: Observed>(game: &Game, ty: Option<Type>) -> Vec<Term<L>> {
    let ways = &[false, true][..1 + usize::from(game.dialect.powers.has(Power::Exceptions))];
    ways.iter().map(|&is_careful| Writer { game, is_careful, language: PhantomData }.whole(ty)).collect()
}

struct Writer<'g, 't, L: Language> {
    game: &'g Game<'t>,
    /// Whether a branch that the leader never took diverges, so that nothing can catch it.
    is_careful: bool,
    language: PhantomData<L>,
}

/// Whether the call with this number has been made. It is a cell until the context binds it.
fn flag<L: Language>(call: usize) -> Term<L> {
    operation(Operation::Cell(call as u32), [])
}

/// With a variable for each of so many flags, the first outermost, outside `depth` other binders.
fn with_variables<L: Language>(term: &Term<L>, flags: u32, depth: u32) -> Term<L> {
    if let Kind::Operation(_, Operation::Cell(call), _) = term.kind() {
        return var(depth + flags - 1 - call);
    }
    deep(|| term.map(|child, binder| with_variables(child, flags, depth + u32::from(binder.is_some()))))
}

fn then<L: Language>(first: Term<L>, rest: Term<L>) -> Term<L> {
    let_in(Symbol::new("_"), None, first, rest.shifted(1))
}

/// `term`, of type `ty`, with an `unfold` for each `mu` at the root of that.
fn unfolded<L: Language>(term: Term<L>, ty: Option<Type>) -> Term<L> {
    ty.into_iter().flat_map(Type::folds).fold(term, |term, _| unfold(term))
}

impl<L: Observed> Writer<'_, '_, L> {
    fn whole(&mut self, ty: Option<Type>) -> Term<L> {
        let (path, calls) = (&self.game.opponent.path, self.game.opponent.bodies.len());
        if !self.has_state() || calls == 0 {
            return self.path(hole(), ty, path);
        }
        let run = then(self.path(var(calls as u32), ty, path), self.after(calls, unit()));
        let bound = (0..calls).fold(with_variables(&run, calls as u32, 0), |body, _| {
            let_in(Symbol::new("x"), None, operation(Operation::Ref, [boolean(false)]), body)
        });
        let_in(Symbol::new("x"), None, hole(), bound)
    }

    fn has_state(&self) -> bool {
        self.game.dialect.powers.has(Power::State)
    }

    fn failure(&self, ty: Option<Type>) -> Term<L> {
        if self.is_careful { L::divergence(ty) } else { L::failure(ty) }
    }

    /// `rest`, if so many calls have been made.
    fn after(&self, calls: usize, rest: Term<L>) -> Term<L> {
        let Some(last) = calls.checked_sub(1) else { return rest };
        if_(operation(Operation::Get, [flag(last)]), rest, self.failure(None))
    }

    /// The body of a function that has a tree for each time that it is called.
    fn counting(&mut self, id: CellId) -> Term<L> {
        let calls = self.game.opponent.bodies.iter().enumerate().filter(|(_, (function, _))| *function == id);
        calls.rfold(self.failure(None), |later, (call, (_, body))| {
            let now = seq(operation(Operation::Set, [flag(call), boolean(true)]), self.node(*body));
            if_(operation(Operation::Get, [flag(call)]), later, self.after(call, now))
        })
    }

    /// Whether to write a branch that is there only for a stronger attacker.
    fn is_written(&self, node: &usize) -> bool {
        self.is_careful || self.game.opponent.nodes[*node].action.is_some()
    }

    /// Whether a variable has a form. Without tests, it is used, and the failure is caught.
    fn asking(&self, variable: u32, form: Tag) -> Term<L> {
        let (x, yes) = (var(variable), || boolean(true));
        let used = match form {
            _ if self.game.dialect.powers.has(Power::Tests) => return operation(Operation::Is(form), [x]),
            Tag::Bool => if_(x, yes(), yes()),
            Tag::Prod => then(proj(Side::Left, x), yes()),
            Tag::Sum => case(x, None, [(); 2].map(|()| (binder("_"), yes()))),
            Tag::Unk | Tag::Unit | Tag::Fun => seq(x, yes()),
        };
        operation(Operation::Try, [used, boolean(false)])
    }

    fn path(&mut self, subject: Term<L>, ty: Option<Type>, probes: &[Probe]) -> Term<L> {
        let failure = self.failure(None);
        let fail = || failure.clone();
        let Some((probe, rest)) = probes.split_first() else {
            return let_in(Symbol::new("_"), ty, subject, unit());
        };
        let (subject, [left, right]) = (unfolded(subject, ty), parts(ty));
        deep(|| match *probe {
            Probe::Apply(argument) => {
                let argument = self.value(argument);
                self.path(app(subject, argument), right, rest)
            }
            Probe::Before(argument) => {
                let (first, rest) = (app(var(0), self.value(argument)), self.path(var(0), ty, rest));
                let_in(Symbol::new("x"), None, subject, then(first, rest))
            }
            Probe::Raises(argument) => {
                let argument = self.value(argument);
                let caught =
                    |f| operation(Operation::Try, [then(app(f, argument), L::divergence(None)), unit()]);
                if self.is_careful {
                    let_in(Symbol::new("x"), None, subject, caught(var(0)))
                } else {
                    caught(subject)
                }
            }
            Probe::Project(side) => self.path(proj(side, subject), side.pick(left, right), rest),
            Probe::Expect(Tag::Sum, wanted) => {
                let arm = |side: Side| {
                    (
                        binder("x"),
                        if side == wanted { self.path(var(0), side.pick(left, right), rest) } else { fail() },
                    )
                };
                case(subject, ty.map(Type::structure), Side::BOTH.map(arm))
            }
            Probe::Expect(Tag::Bool, side) => {
                if_(subject, side.pick(unit(), fail()), side.pick(fail(), unit()))
            }
            Probe::Expect(..) => seq(subject, unit()),
        })
    }

    fn value(&mut self, id: CellId) -> Term<L> {
        let cell = self.game.cells[id];
        let body = self.game.opponent.bodies.iter().find(|(function, _)| *function == id);
        if matches!((cell.content, body), (None | Some(Decided::Unit | Decided::Function), None)) {
            if cell.content == Some(Decided::Function) && !self.game.dialect.powers.is_empty() {
                return abstraction(binder("_"), None, self.failure(None));
            }
            let any = |ty| {
                inhabitant(ty, true, &mut |ty| L::failure(Some(ty))).unwrap_or_else(|| L::failure(Some(ty)))
            };
            return cell.ty.map_or_else(unit, any);
        }
        let value = deep(|| match (cell.content, body) {
            (_, Some(_)) if self.has_state() => abstraction(binder("x"), None, self.counting(id)),
            (Some(Decided::Reference), _) => operation(Operation::Ref, [unit()]),
            (_, Some((_, body))) => abstraction(binder("x"), parts(cell.ty)[0], self.node(*body)),
            (Some(Decided::Bool(b)), _) => boolean(b),
            (Some(Decided::Pair(first, second)), _) => pair(self.value(first), self.value(second)),
            (Some(Decided::Inj(side, content)), _) => {
                inj(side, cell.ty.map(Type::structure), self.value(content))
            }
            _ => unit(),
        });
        let folds: Vec<Type> = cell.ty.into_iter().flat_map(Type::folds).collect();
        folds.into_iter().rfold(value, |value, ty| fold(ty, value))
    }

    fn node(&mut self, node: usize) -> Term<L> {
        let (node, x) = (self.game.opponent.nodes[node], binder("x"));
        deep(|| match node.action {
            None => self.failure(node.result),
            Some(Action::Raise) => L::failure(None),
            Some(Action::Call { function, argument, then, handler: Some(handler), .. })
                if self.is_written(&handler) =>
            {
                let called = inj(Side::Left, None, app(var(function), self.value(argument)));
                let attempt = operation(Operation::Try, [called, inj(Side::Right, None, unit())]);
                case(attempt, None, [(x, self.node(then)), (x, self.node(handler).shifted(1))])
            }
            Some(Action::Return(cell)) => self.value(cell),
            Some(Action::Call { function, ty, argument, then, .. }) => let_in(
                x.name,
                parts(ty)[1],
                app(unfolded(var(function), ty), self.value(argument)),
                self.node(then),
            ),
            Some(Action::Inspect { variable, ty, form, branches: [left, right], otherwise }) => {
                let taken_apart = match form {
                    Tag::Bool => if_(unfolded(var(variable), ty), self.node(left), self.node(right)),
                    Tag::Sum => case(
                        unfolded(var(variable), ty),
                        ty.map(Type::structure),
                        [(x, self.node(left)), (x, self.node(right))],
                    ),
                    Tag::Prod => {
                        let second = let_in(
                            x.name,
                            parts(ty)[1],
                            proj(Side::Right, unfolded(var(variable + 1), ty)),
                            self.node(left),
                        );
                        let_in(x.name, parts(ty)[0], proj(Side::Left, unfolded(var(variable), ty)), second)
                    }
                    Tag::Unk | Tag::Unit => seq(unfolded(var(variable), ty), self.node(left)),
                    Tag::Fun => self.node(left),
                };
                match otherwise.filter(|it| form == Tag::Fun || self.is_written(it)) {
                    Some(otherwise) => if_(self.asking(variable, form), taken_apart, self.node(otherwise)),
                    None => taken_apart,
                }
            }
        })
    }
}
