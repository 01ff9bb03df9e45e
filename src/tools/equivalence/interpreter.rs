//! Runs a λu term against an opponent whose values are decided only when they are looked at.
//!
//! λτ terms are erased first; their types stay with the opponent's values. Two terms are compared
//! by letting one *lead*, with the opponent doing whatever keeps it alive, and the other follow.

use super::choices::Choices;
use crate::paper::calculus::{Index, Kind, Power, Side, Tag, Target, Term, Type, deep};
use crate::paper::dialect::Dialect;

pub struct Interpreter<'t, O> {
    pub opponent: O,
    pub dialect: Dialect,
    pub choices: Choices,
    pub cells: Vec<Undecided>,
    pub is_leading: bool,
    pub fuel: u64,
    /// What it means to meet a value of the wrong form, which a typed term never does.
    pub wrong_form: Stall,
    /// How many more of the opponent's values may be decided at a `mu`, whose values have no bound in size.
    pub unrollings: u32,
    /// The calls of closures that have not returned.
    pub calls: Vec<(Value<'t>, Value<'t>)>,
    /// How many of those began before the last effect, so that to repeat one proves nothing.
    settled: usize,
    /// What the term's own references hold.
    pub store: Vec<Value<'t>>,
    /// Environments, as linked lists, and the parts of pairs and sums.
    pub heap: Vec<(Value<'t>, HeapLink)>,
    /// How many evaluations and calls of the opponent are under way, one inside another.
    depth: u32,
}

/// A browser's stack cannot grow, so there a deep play counts as one that is out of fuel. Most of them are.
const DEEPEST: u32 = if cfg!(target_family = "wasm") { 400 } else { u32::MAX };

/// One more than a position in the heap, so that 0 is the empty environment.
pub type HeapLink = u32;
pub type CellId = usize;

#[derive(Clone, Copy)]
pub enum Value<'t> {
    Unit,
    Bool(bool),
    Pair(HeapLink, HeapLink),
    Inj(Side, HeapLink),
    /// The body of a lambda.
    Closure(&'t Term<Target>, HeapLink),
    /// A position in the store.
    Reference(usize),
    /// One that the opponent made. What it holds is not modelled.
    ForeignReference(CellId),
    /// A value of the opponent, with the values that it had seen when it gave it.
    Opponent(CellId, HeapLink),
}

#[derive(Clone, Copy)]
pub struct Undecided {
    /// Absent when the opponent is untyped.
    pub ty: Option<Type>,
    pub content: Option<Decided>,
    /// For the opponent's own use; the parts of a cell inherit it.
    pub maker: Option<usize>,
    /// A cell that holds the same data, though perhaps other functions.
    pub twin: Option<CellId>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Decided {
    Unit,
    Bool(bool),
    Pair(CellId, CellId),
    Inj(Side, CellId),
    Function,
    Reference,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Stall {
    /// The run provably diverges, or goes wrong where there are no exceptions.
    NeverEnds,
    /// It goes wrong, and a `try` may catch that.
    Wrong,
    OutOfFuel,
    IllTyped,
    /// Another play covers this one, or a later round does.
    Redundant,
}

impl Stall {
    fn of_wrong(dialect: Dialect) -> Stall {
        if dialect.powers.has(Power::Exceptions) { Stall::Wrong } else { Stall::NeverEnds }
    }
}

pub type Played<T> = Result<T, Stall>;

pub trait Opponent<'t>: Sized {
    fn call(
        game: &mut Interpreter<'t, Self>,
        function: CellId,
        seen: HeapLink,
        argument: Value<'t>,
    ) -> Played<Value<'t>>;
}

/// The types of the two parts of a type, if there is one. Terms are erased here, so a `mu` counts as what it holds.
pub fn parts(ty: Option<Type>) -> [Option<Type>; 2] {
    ty.and_then(|ty| ty.structure().parts())
        .map_or([None, None], |(_, left, right)| [Some(left), Some(right)])
}

impl<'t, O: Opponent<'t>> Interpreter<'t, O> {
    pub fn new(opponent: O, choices: Choices, ty: Option<Type>, dialect: Dialect) -> Self {
        let (cells, calls, heap) = (Vec::new(), Vec::new(), Vec::new());
        Interpreter {
            opponent,
            dialect,
            choices,
            cells,
            is_leading: true,
            fuel: 0,
            wrong_form: if ty.is_some() { Stall::IllTyped } else { Stall::of_wrong(dialect) },
            settled: 0,
            store: Vec::new(),
            unrollings: u32::MAX,
            calls,
            heap,
            depth: 0,
        }
    }

    /// Whether a typed context can learn nothing of a value of this type, which may have any form.
    pub fn is_opaque(&self, ty: Option<Type>) -> bool {
        self.dialect.any_unit && ty.map(Tag::of) == Some(Tag::Unit)
    }

    pub fn restart(&mut self, fuel: u64) {
        self.cells.clear();
        self.calls.clear();
        self.heap.clear();
        self.store.clear();
        (self.is_leading, self.fuel) = (true, fuel);
    }

    pub fn burn(&mut self, work: u64) -> Played<()> {
        let left = self.fuel.checked_sub(work);
        self.fuel = left.unwrap_or(0);
        left.map(drop).ok_or(Stall::OutOfFuel)
    }

    pub fn push(&mut self, value: Value<'t>, outer: HeapLink) -> HeapLink {
        self.heap.push((value, outer));
        self.heap.len() as HeapLink
    }

    pub fn get(&self, link: HeapLink) -> Value<'t> {
        self.heap[link as usize - 1].0
    }

    pub fn look_up(&mut self, environment: HeapLink, index: u32) -> Played<Value<'t>> {
        self.burn(u64::from(index / 8))?;
        Ok(self.get((0..index).fold(environment, |link, _| self.heap[link as usize - 1].1)))
    }

    pub fn cell(&mut self, ty: Option<Type>, maker: Option<usize>) -> CellId {
        self.cells.push(Undecided { ty, content: None, maker, twin: None });
        self.cells.len() - 1
    }

    pub fn twin(&mut self, cell: CellId) -> CellId {
        self.cells.push(Undecided { content: None, twin: Some(cell), ..self.cells[cell] });
        self.cells.len() - 1
    }

    pub fn side(&mut self) -> Side {
        Side::BOTH[self.choices.choose(2)]
    }

    pub fn eval(&mut self, term: &'t Term<Target>, environment: HeapLink) -> Played<Value<'t>> {
        self.burn(1)?;
        let boxed = |this: &mut Self, term| this.eval(term, environment).map(|value| this.push(value, 0));
        let opened =
            |this: &mut Self, term, form| this.eval(term, environment).and_then(|v| this.open(v, form));
        match term.kind() {
            Kind::Unit => Ok(Value::Unit),
            Kind::Bool(b) => Ok(Value::Bool(*b)),
            Kind::Var(Index(index)) => self.look_up(environment, *index),
            Kind::Lam(_, body) => Ok(Value::Closure(body, if term.reach() == 0 { 0 } else { environment })),
            Kind::Name(named) if named.omega().is_none() => self.nested(|this| this.eval(named.unfold(), 0)),
            Kind::Name(_) => Err(Stall::NeverEnds),
            Kind::Wrong(_) => Err(Stall::of_wrong(self.dialect)),
            Kind::Operation(_, operation, operands) => {
                self.nested(|this| this.perform(*operation, operands, environment))
            }
            Kind::Hole => Err(Stall::OutOfFuel),
            Kind::Pair(a, b) => self.nested(|this| Ok(Value::Pair(boxed(this, a)?, boxed(this, b)?))),
            Kind::Inj(side, _, content) => self.nested(|this| Ok(Value::Inj(*side, boxed(this, content)?))),
            Kind::App(function, argument) => self.nested(|this| {
                let (function, argument) =
                    (this.eval(function, environment)?, this.eval(argument, environment)?);
                this.apply(function, argument)
            }),
            Kind::Proj(side, pair) => self.nested(|this| {
                let Value::Pair(first, second) = opened(this, pair, Tag::Prod)? else {
                    return Err(this.wrong_form);
                };
                Ok(this.get(side.pick(first, second)))
            }),
            Kind::Case(sum, arms) => self.nested(|this| {
                let Value::Inj(side, content) = opened(this, sum, Tag::Sum)? else {
                    return Err(this.wrong_form);
                };
                let inner = this.push(this.get(content), environment);
                this.eval(&arms[side as usize].1, inner)
            }),
            Kind::If(condition, then, otherwise) => self.nested(|this| {
                let Value::Bool(b) = opened(this, condition, Tag::Bool)? else { return Err(this.wrong_form) };
                this.eval(if b { then } else { otherwise }, environment)
            }),
            Kind::Seq(first, then) => self.nested(|this| {
                let first = this.eval(first, environment)?;
                let goes_on = this.dialect.any_unit || matches!(this.open(first, Tag::Unit)?, Value::Unit);
                if goes_on { this.eval(then, environment) } else { Err(this.wrong_form) }
            }),
            Kind::Fix(typed, ..)
            | Kind::Fold(typed, ..)
            | Kind::Unfold(typed, _)
            | Kind::Ascribe(typed, ..) => match *typed {},
        }
    }

    fn nested(&mut self, work: impl FnOnce(&mut Self) -> Played<Value<'t>>) -> Played<Value<'t>> {
        if self.depth == DEEPEST {
            self.fuel = 0;
            return Err(Stall::OutOfFuel);
        }
        self.depth += 1;
        // The stack that is kept spare holds many levels, and looking at it takes as long as a step.
        let value = if self.depth % 8 == 1 { deep(|| work(self)) } else { work(self) };
        self.depth -= 1;
        value
    }

    pub fn apply(&mut self, function: Value<'t>, argument: Value<'t>) -> Played<Value<'t>> {
        let (body, environment) = match self.open(function, Tag::Fun)? {
            Value::Closure(body, environment) => (body, environment),
            Value::Opponent(cell, seen) => {
                self.settle();
                let result = self.nested(|this| O::call(this, cell, seen, argument));
                self.settle();
                return result;
            }
            Value::Unit | Value::Bool(_) | Value::Pair(..) | Value::Inj(..) => return Err(self.wrong_form),
            Value::Reference(_) | Value::ForeignReference(_) => return Err(self.wrong_form),
        };
        // Brent's method: a cycle comes round to the pending call at the last power of two.
        let recent = self.calls.get(self.settled..).unwrap_or_default();
        if let Some(&(f, x)) = recent.len().checked_ilog2().map(|bits| &recent[(1 << bits) - 1])
            && self.is_identical(f, function)
            && self.is_identical(x, argument)
        {
            return Err(Stall::NeverEnds);
        }
        self.calls.push((function, argument));
        let inner = self.push(argument, environment);
        let result = self.eval(body, inner);
        self.calls.pop();
        self.settled = self.settled.min(self.calls.len());
        result
    }

    /// Notes that some reference may have changed.
    pub(super) fn settle(&mut self) {
        if self.dialect.powers.has(Power::State) {
            self.settled = self.calls.len();
        }
    }

    /// The value as an elimination of `form` finds it. An undecided cell is decided here.
    pub fn open(&mut self, value: Value<'t>, form: Tag) -> Played<Value<'t>> {
        let Value::Opponent(cell, seen) = value else { return Ok(value) };
        if matches!(self.cells[cell], Undecided { ty: Some(ty), content: None, .. } if ty.is_mu()) {
            self.unrollings = self.unrollings.checked_sub(1).ok_or(Stall::Redundant)?;
        }
        let content = self.content(cell, form);
        let mut part = |cell| self.push(Value::Opponent(cell, seen), 0);
        Ok(match content {
            Decided::Unit => Value::Unit,
            Decided::Bool(b) => Value::Bool(b),
            Decided::Pair(first, second) => Value::Pair(part(first), part(second)),
            Decided::Inj(side, content) => Value::Inj(side, part(content)),
            Decided::Function => value,
            Decided::Reference => Value::ForeignReference(cell),
        })
    }

    fn content(&mut self, cell: CellId, form: Tag) -> Decided {
        let content = match self.cells[cell] {
            Undecided { content: Some(content), .. } => content,
            Undecided { twin: Some(twin), .. } => match deep(|| self.content(twin, form)) {
                Decided::Pair(first, second) => Decided::Pair(self.twin(first), self.twin(second)),
                Decided::Inj(side, content) => Decided::Inj(side, self.twin(content)),
                leaf @ (Decided::Unit | Decided::Bool(_) | Decided::Function | Decided::Reference) => leaf,
            },
            Undecided { ty: Some(ty), .. } => self.decide(cell, Tag::of(ty)),
            // A wrong form is no longer the end, so each is a case.
            _ if self.wrong_form == Stall::Wrong => self.decide_freely(cell, form),
            _ if self.is_leading => self.decide(cell, form),
            // The leader never looked, so an untyped opponent is free to hand the follower nonsense.
            _ if form == Tag::Unit => Decided::Bool(true),
            _ => Decided::Unit,
        };
        *self.cells[cell].content.insert(content)
    }

    pub fn decide(&mut self, cell: CellId, form: Tag) -> Decided {
        let Undecided { ty, maker, .. } = self.cells[cell];
        let [left, right] = parts(ty);
        let content = match form {
            Tag::Unk | Tag::Unit => Decided::Unit,
            Tag::Bool => Decided::Bool(self.side() == Side::Left),
            Tag::Prod => Decided::Pair(self.cell(left, maker), self.cell(right, maker)),
            Tag::Sum => {
                let side = self.side();
                Decided::Inj(side, self.cell(side.pick(left, right), maker))
            }
            Tag::Fun => Decided::Function,
        };
        *self.cells[cell].content.insert(content)
    }

    /// The form that a value has or must have; `None` for an untyped cell that is undecided.
    pub fn form(&self, value: Value) -> Option<Tag> {
        Some(match value {
            Value::Unit => Tag::Unit,
            Value::Bool(_) => Tag::Bool,
            Value::Pair(..) => Tag::Prod,
            Value::Inj(..) => Tag::Sum,
            Value::Closure(..) => Tag::Fun,
            Value::Reference(_) | Value::ForeignReference(_) => Tag::Unk,
            Value::Opponent(cell, _) => match self.cells[cell].content {
                None => match self.cells[cell].twin {
                    Some(twin) => self.form(Value::Opponent(twin, 0))?,
                    None => Tag::of(self.cells[cell].ty?),
                },
                Some(Decided::Unit) => Tag::Unit,
                Some(Decided::Bool(_)) => Tag::Bool,
                Some(Decided::Pair(..)) => Tag::Prod,
                Some(Decided::Inj(..)) => Tag::Sum,
                Some(Decided::Function) => Tag::Fun,
                Some(Decided::Reference) => Tag::Unk,
            },
        })
    }

    /// Decides all the data in a typed value.
    pub fn decide_data(&mut self, value: Value<'t>) -> Played<()> {
        self.burn(1)?;
        match self.open(value, Tag::Unk)? {
            Value::Pair(a, b) => {
                deep(|| self.decide_data(self.get(a)).and_then(|()| self.decide_data(self.get(b))))
            }
            Value::Inj(_, content) => deep(|| self.decide_data(self.get(content))),
            Value::Unit | Value::Bool(_) | Value::Closure(..) | Value::Opponent(..) => Ok(()),
            Value::Reference(_) | Value::ForeignReference(_) => Ok(()),
        }
    }

    /// Whether two values are built alike. `false` may also mean that they are too large to tell.
    pub fn is_identical(&mut self, a: Value<'t>, b: Value<'t>) -> bool {
        const VISITS: u64 = 400;
        let mut visits = VISITS;
        let is_identical = self.alike(a, b, &mut visits);
        self.fuel = self.fuel.saturating_sub((VISITS - visits) / 2);
        is_identical
    }

    fn alike(&mut self, a: Value<'t>, b: Value<'t>, visits: &mut u64) -> bool {
        let Some(left) = visits.checked_sub(1) else { return false };
        *visits = left;
        let mut settled = |value| match value {
            Value::Opponent(cell, _) if self.cells[cell].content.is_some() => {
                self.open(value, Tag::Unk).unwrap_or(value)
            }
            Value::Unit
            | Value::Bool(_)
            | Value::Pair(..)
            | Value::Inj(..)
            | Value::Closure(..)
            | Value::Reference(_)
            | Value::ForeignReference(_)
            | Value::Opponent(..) => value,
        };
        let pair = (settled(a), settled(b));
        deep(|| match pair {
            (Value::Unit, Value::Unit) => true,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Reference(a), Value::Reference(b))
            | (Value::ForeignReference(a), Value::ForeignReference(b)) => a == b,
            (Value::Pair(a1, a2), Value::Pair(b1, b2)) => {
                self.linked(a1, b1, visits) && self.linked(a2, b2, visits)
            }
            (Value::Inj(x, a), Value::Inj(y, b)) => x == y && self.linked(a, b, visits),
            (Value::Closure(x, a), Value::Closure(y, b)) => {
                x.address() == y.address() && self.linked(a, b, visits)
            }
            (Value::Opponent(x, a), Value::Opponent(y, b)) => x == y && self.linked(a, b, visits),
            _ => false,
        })
    }

    fn linked(&mut self, a: HeapLink, b: HeapLink, visits: &mut u64) -> bool {
        if a == b || a == 0 || b == 0 {
            return a == b;
        }
        let ((x, a), (y, b)) = (self.heap[a as usize - 1], self.heap[b as usize - 1]);
        self.alike(x, y, visits) && self.linked(a, b, visits)
    }
}
