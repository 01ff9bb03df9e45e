//! Compiles one function's body to instructions.

use std::rc::Rc;

use super::code::{Code, Function, Mode, Site};
use super::op::{Op, Pc, Role, Slot, Track};
use super::word::Word;
use crate::calculus::{
    Form, Guard, Helper, Index, Kind, Label, Lang, Language, Origin, Side, Term, deep, units,
};

pub struct Compiler<'a, L: Language> {
    code: &'a mut Code<L>,
    mode: Mode,
    captures: Rc<[Index]>,
    /// The slots of the variables bound inside this function, innermost last.
    locals: Vec<Slot>,
    /// The steps taken on this path since the last instruction that charged any.
    uncharged: u32,
}

/// Where a term stands: `top` is the first free slot. Every slot below it holds a value.
#[derive(Clone, Copy)]
struct Place {
    top: Slot,
    is_tail: bool,
}

impl Place {
    fn above(self, slot: Slot) -> Place {
        Place { top: self.top.max(slot + 1), ..self }
    }
}

const ARGUMENT: Slot = 0;
/// The most slots that one construct uses above those of its parts.
const SCRATCH: Slot = 4;

impl<'a, L: Language> Compiler<'a, L> {
    pub fn new(code: &'a mut Code<L>, mode: Mode, captures: Rc<[Index]>) -> Self {
        Compiler { code, mode, captures, locals: Vec::new(), uncharged: 0 }
    }

    pub fn main(mut self, term: &Term<L>) {
        self.term(term, Place { top: 1, is_tail: true });
    }

    pub fn function(code: &'a mut Code<L>, function: &Function<L>, mode: Mode) {
        match function {
            Function::Lambda(lambda, captures) => {
                Compiler::new(code, mode, Rc::clone(captures)).body(lambda, None)
            }
            Function::Unrolled(fix) => Compiler::new(code, mode, Rc::default()).unrolled(fix),
            // It needs an entry of its own only to be known by.
            Function::Folded(_) => code.ops.push(Op::Wrong),
        }
    }

    /// `λy. fix f y`, with f in slot 1. The `λy` that this `fix` makes is this very code again.
    fn unrolled(mut self, fix: &Term<L>) {
        let entry = self.code.here();
        self.emit(Op::Reenter { cost: 1 });
        self.emit(Op::Closure1 { to: 2, entry, capture: 1 });
        self.call(fix, 1, 2, Place { top: 2, is_tail: false });
        self.emit(Op::Reentered { is_z: false });
        self.call(fix, 2, ARGUMENT, Place { top: 3, is_tail: true });
    }

    /// Z's `λy. x x y`, with x in slot 1.
    fn self_applying(mut self, body: &Term<L>, x_x: &Term<L>) {
        self.emit(Op::Reenter { cost: 2 });
        self.call(x_x, 1, 1, Place { top: 2, is_tail: false });
        self.emit(Op::Reentered { is_z: true });
        self.call(body, 2, ARGUMENT, Place { top: 3, is_tail: true });
    }

    pub fn unit(mut self, term: &Term<L>) {
        let place = Place { top: 1, is_tail: true };
        match (term.form(), self.mode) {
            (Form::Function, Mode::Crossing(guard, depth)) => {
                let is_injected = guard == Guard::Protect;
                self.emit_at(term.head(), place, Op::Track(Track::Cross { depth, is_injected }));
                let is_marked = is_injected || self.code.has_provenance;
                self.body(term.head(), is_marked.then_some(depth));
            }
            (Form::Function, _) => self.body(term.head(), None),
            (Form::Data, _) => {
                let cell = self.code.cells;
                self.code.cells += 1;
                self.emit(Op::Recall { cell });
                let from = self.construct(term.head(), Place { is_tail: false, ..place });
                self.emit(Op::Remember { cell, from });
                self.deliver(from, place);
            }
            (Form::Computation, _) => {
                self.construct(term.named().map_or(term, |named| named.unfold()), place);
            }
        }
    }

    fn body(mut self, lambda: &Term<L>, injected_at: Option<u32>) {
        let Kind::Lam(_, _, body) = lambda.kind() else { unreachable!("a function is a lambda") };
        if let (Mode::Plain, Some(Helper::Z { .. }), Kind::App(x_x, y)) =
            (self.mode, body.origin().helper(), body.kind())
            // In a value that was read back, x has been replaced.
            && matches!(x_x.kind(), Kind::App(x, _) if matches!(x.kind(), Kind::Var(Index(1))))
            && matches!(y.kind(), Kind::Var(Index(0)))
        {
            return self.self_applying(body, x_x);
        }
        self.locals.push(ARGUMENT);
        let place = Place { top: 1 + self.captures.len() as Slot, is_tail: true };
        // The program calls `confine` without leaving a record for a tail call to merge into.
        if injected_at.is_none() && !matches!(self.mode, Mode::Crossing(Guard::Confine, _)) {
            self.term(body, place);
            return;
        }
        let value = self.value(body, place);
        if let Some(depth) = injected_at {
            self.emit(Op::Track(Track::Injected { value, depth }));
        }
        self.deliver(value, place);
    }

    /// Emits the code of `term`, and returns the slot of its value. In tail position it returns.
    fn term(&mut self, term: &Term<L>, place: Place) -> Slot {
        let outer = self.mode;
        if outer == Mode::Context && self.code.program.as_ref().is_some_and(|p| p.address() == term.address())
        {
            self.mode = Mode::Program;
        }
        let is_new = matches!(
            term.kind(),
            Kind::Unit | Kind::Bool(_) | Kind::Lam(..) | Kind::Pair(..) | Kind::Inj(..)
        );
        let is_noted = self.code.has_provenance
            && matches!(self.mode, Mode::Context | Mode::Program)
            && (is_new || term.named().is_some() && term.is_value());
        let inner = Place { is_tail: place.is_tail && !is_noted, ..place };
        let slot =
            deep(
                || if self.is_unit(term) { self.use_unit(term, inner) } else { self.construct(term, inner) },
            );
        if is_noted {
            self.emit_at(term, inner, Op::Track(Track::Made { value: slot }));
            self.deliver(slot, place);
        }
        self.mode = outer;
        self.code.largest_frame = self.code.largest_frame.max(place.above(slot).top + SCRATCH);
        slot
    }

    fn value(&mut self, term: &Term<L>, place: Place) -> Slot {
        self.term(term, Place { is_tail: false, ..place })
    }

    fn construct(&mut self, term: &Term<L>, place: Place) -> Slot {
        let to = place.top;
        let op = match term.kind() {
            Kind::Unit | Kind::Bool(_) => Op::Const { to, bits: constant(term).expect("it is one") },
            Kind::Var(index) => return self.deliver(self.slot(*index), place),
            Kind::Name(_) => return self.use_unit(term, place),
            Kind::Lam(..) => {
                let captures = self.code.captures(term);
                let slots: Vec<Slot> = captures.iter().map(|index| self.slot(*index)).collect();
                return self.closure(Function::Lambda(term.clone(), captures), &slots, place);
            }
            Kind::Pair(a, b) => {
                let first = self.value(a, place);
                Op::Pair { to, first, second: self.value(b, place.above(first)) }
            }
            Kind::Inj(side, _, content) => self.inject(*side, content, place),
            Kind::App(function, argument) => return self.apply(term, function, argument, place),
            Kind::Fix(_, _, functional) => {
                let function = self.value(functional, place);
                let above = Place { is_tail: false, ..place.above(function) };
                let unrolled = self.closure(Function::Unrolled(term.clone()), &[function], above);
                return self.call(term, function, unrolled, place.above(unrolled));
            }
            Kind::Seq(first, then) if units::any_value_is_unit() => {
                self.value(first, place);
                self.uncharged += 1;
                return self.term(then, place);
            }
            Kind::Proj(..) | Kind::Seq(..) | Kind::If(..) | Kind::Case(..) => {
                return self.eliminate(term, place);
            }
            Kind::Fold(_, _, content) => {
                let content = self.value(content, place);
                return self.closure(Function::Folded(term.clone()), &[content], place.above(content));
            }
            Kind::Unfold(_, folded) => {
                let from = self.value(folded, place);
                self.uncharged += 1;
                Op::Unwrap { to, from }
            }
            Kind::Ascribe(_, term, _) => return self.term(term, place),
            Kind::Wrong(_) | Kind::Hole => {
                self.emit_at(term, place, Op::Wrong);
                return to;
            }
        };
        self.produce(op, place)
    }

    fn inject(&mut self, side: Side, mut content: &Term<L>, place: Place) -> Op {
        let mut sides = 0b10 | side as u32;
        while let (Kind::Inj(side, _, inner), 0..0x100, false) =
            (content.kind(), sides, self.is_unit(content) || self.code.has_provenance)
        {
            sides = sides << 1 | *side as u32;
            content = inner;
        }
        let (to, from) = (place.top, self.value(content, place));
        if sides < 0b100 {
            Op::Inject { to, from, tag: Word::injection_tag(side) }
        } else if self.mode == Mode::Plain {
            let count = sides.ilog2();
            Op::Pack { to, from, path: 1 << count | sides.reverse_bits() >> (32 - count) }
        } else {
            Op::InjectMany { to, from, sides }
        }
    }

    fn closure(&mut self, function: Function<L>, captures: &[Slot], place: Place) -> Slot {
        self.code.waiting.push((self.code.here(), function, self.mode));
        let to = place.top;
        let op = match *captures {
            [] => Op::Const { to, bits: 0 },
            [capture] => Op::Closure1 { to, entry: 0, capture },
            _ => {
                let list = self.code.capture_lists.len() as u32;
                self.code.capture_lists.push(captures.len() as u32);
                self.code.capture_lists.extend(captures);
                Op::Closure { to, entry: 0, list }
            }
        };
        self.produce(op, place)
    }

    fn eliminate(&mut self, term: &Term<L>, place: Place) -> Slot {
        let (scrutinee, _) = term.children().next().expect("an elimination has a scrutinee");
        let from = self.value(scrutinee, place);
        if self.is_tracked() {
            self.emit_at(term, place, Op::Track(Track::Eliminate { value: from }));
        }
        if let Kind::If(_, then, otherwise) = term.kind()
            && let (true, Some(then), Some(otherwise)) =
                (place.is_tail && self.mode == Mode::Plain, constant(then), constant(otherwise))
        {
            self.emit_at(
                term,
                place,
                Op::ReturnChoice { condition: from, then, otherwise, cost: self.uncharged + 1 },
            );
            self.uncharged = 0;
            return place.top;
        }
        // The analysis reads the whole after the part is taken, so it cannot reuse the slot.
        let to = if self.is_tracked() { place.above(from).top } else { place.top };
        let op = match term.kind() {
            Kind::Proj(side, _) => Op::Project { to, from, offset: *side as u32 },
            Kind::Case(..) => Op::Case { to, from, right: 0 },
            Kind::If(..) => Op::If { condition: from, otherwise: 0 },
            _ => Op::Seq { from },
        };
        let test = self.emit_at(term, place, op);
        self.uncharged += 1;
        let take_part = |this: &mut Self| {
            if this.is_tracked() {
                this.emit_at(term, place, Op::Track(Track::Part { part: to, whole: from }));
            }
        };
        match term.kind() {
            Kind::Seq(_, then) => self.term(then, place),
            Kind::If(_, then, otherwise) => {
                self.branch(test, place, |this, side| this.term(side.pick(then, otherwise), place))
            }
            Kind::Case(_, arms) => self.branch(test, place, |this, side| {
                take_part(this);
                this.bind(to, &arms[side as usize].1, place)
            }),
            _ => {
                take_part(self);
                self.deliver(to, place)
            }
        }
    }

    /// The two arms after `test`. Unless they return, both leave their value in the first free slot.
    fn branch(&mut self, test: Pc, place: Place, arm: impl Fn(&mut Self, Side) -> Slot) -> Slot {
        let uncharged = self.uncharged;
        let joins = Side::BOTH.map(|side| {
            let start = self.code.here();
            self.code.ops[test as usize].point_at(start);
            self.uncharged = uncharged;
            let from = arm(self, side);
            let cost = self.charge(0);
            (!place.is_tail).then(|| self.emit(Op::Join { to: place.top, from, target: 0, cost }))
        });
        let end = self.code.here();
        joins.into_iter().flatten().for_each(|join| self.code.ops[join as usize].point_at(end));
        place.top
    }

    fn bind(&mut self, slot: Slot, body: &Term<L>, place: Place) -> Slot {
        self.locals.push(slot);
        let result = self.term(body, place.above(slot));
        self.locals.pop();
        result
    }

    fn apply(&mut self, term: &Term<L>, function: &Term<L>, argument: &Term<L>, place: Place) -> Slot {
        match function.kind() {
            _ if self.is_tracked() => {}
            _ if self.is_unit(function) && function.form() == Form::Function => {
                let is_call = matches!(argument.kind(), Kind::App(f, _) if matches!(f.kind(), Kind::Var(_)));
                let mut argument = self.value(argument, place);
                // Nothing in a wrapper's frame outlives its call, so a stack of wrappers takes a word for each.
                if is_call
                    && place.is_tail
                    && self.mode == Mode::Plain
                    && self.code.direct(function).is_some()
                    && let Some(Op::Call { to, .. }) = self.code.ops.last_mut()
                {
                    (*to, argument) = (0, 0);
                }
                self.note_holder(function, place);
                return self.call_unit(function, argument, 1, place);
            }
            Kind::Lam(_, _, body) => {
                let argument = self.value(argument, place);
                self.uncharged += 1;
                return self.bind(argument, body, place);
            }
            _ => {}
        }
        let callee = function;
        let function = self.value(function, place);
        let argument = self.value(argument, place.above(function));
        self.note_holder(callee, place);
        let place = if self.is_tracked() { place.above(function).above(argument) } else { place };
        self.call(term, function, argument, place)
    }

    /// Where one wrapper calls another, says that this one's value holds the other's. That is its outermost variable.
    fn note_holder(&mut self, callee: &Term<L>, place: Place) {
        let (true, Mode::Crossing(outer, depth), Mode::Crossing(inner, below) | Mode::Passing(inner, below)) =
            (self.code.has_provenance, self.mode, self.mode_of(callee))
        else {
            return;
        };
        let (holder, role) = match self.captures.len() {
            0 => (ARGUMENT, Role::Part),
            outermost => (outermost as Slot, if inner == outer { Role::Result } else { Role::Argument }),
        };
        if below > depth {
            self.emit_at(callee.head(), place, Op::Track(Track::Within { holder, role }));
        }
    }

    fn call(&mut self, term: &Term<L>, function: Slot, mut argument: Slot, place: Place) -> Slot {
        let mut to = place.top;
        if self.is_tracked() {
            let is_site =
                matches!(term.origin(), Origin::Written(span, Lang::Target) if !span.text.is_built_in);
            let track = match place.is_tail {
                true => Track::TailCall { to, function, argument, is_site },
                false => Track::Call { to, function, argument, is_site },
            };
            self.emit_at(term, place, Op::Track(track));
            to += Slot::from(!place.is_tail);
            argument = to;
        }
        let cost = self.uncharged + 1;
        let op = if place.is_tail {
            Op::TailCall { function, argument, cost }
        } else {
            Op::Call { to, function, argument, cost }
        };
        self.emit_at(term, place, op);
        self.uncharged = 0;
        self.after_call(place)
    }

    fn use_unit(&mut self, term: &Term<L>, place: Place) -> Slot {
        if let Some(cause) = term.named().and_then(|named| named.omega()) {
            self.emit_at(term, place, Op::Omega(cause));
            return place.top;
        }
        if term.form() != Form::Function {
            // Any slot will do as the argument: the code does not read it.
            return self.call_unit(term, ARGUMENT, 0, place);
        }
        let user = self.code.here();
        let slot = self.produce(Op::Const { to: place.top, bits: 0 }, place);
        self.code.refer(user, term, self.mode_of(term));
        slot
    }

    fn call_unit(&mut self, unit: &Term<L>, argument: Slot, steps: u32, place: Place) -> Slot {
        let mut to = place.top;
        if self.is_tracked() && !place.is_tail {
            self.emit(Op::Track(Track::Name { to }));
            to += 1;
        }
        let cost = self.charge(steps);
        if let Some(helper) = self.code.direct(unit).filter(|_| self.mode == Mode::Plain && steps == 1) {
            self.emit(if place.is_tail {
                Op::TailDirect { argument, helper, cost }
            } else {
                Op::Direct { to, argument, helper, cost }
            });
        }
        let user = self.emit(match place.is_tail {
            true => Op::TailCallKnown { entry: 0, argument, cost },
            false => Op::CallKnown { to, entry: 0, argument, cost },
        });
        self.code.refer(user, unit, self.mode_of(unit));
        self.after_call(place)
    }

    fn after_call(&mut self, place: Place) -> Slot {
        if self.is_tracked() && !place.is_tail {
            self.emit(Op::Track(Track::Returned { to: place.top }));
        }
        place.top
    }

    /// Emits an instruction that fills the first free slot, and returns from it if it should.
    fn produce(&mut self, op: Op, place: Place) -> Slot {
        let cost = self.uncharged;
        let returning = match op {
            _ if !place.is_tail => None,
            Op::Const { bits, .. } => Some(Op::ReturnConst { bits, cost }),
            Op::Inject { from, tag, .. } => Some(Op::ReturnInject { from, tag, cost }),
            Op::Closure { entry, list, .. } => Some(Op::ReturnClosure { entry, list, cost }),
            Op::Closure1 { entry, capture, .. } => Some(Op::ReturnClosure1 { entry, capture, cost }),
            _ => None,
        };
        self.emit(returning.unwrap_or(op));
        if returning.is_some() {
            self.uncharged = 0;
            return place.top;
        }
        self.deliver(place.top, place)
    }

    fn deliver(&mut self, from: Slot, place: Place) -> Slot {
        if place.is_tail {
            let cost = self.charge(0);
            self.emit(Op::Return { from, cost });
        }
        from
    }

    fn is_unit(&self, term: &Term<L>) -> bool {
        let may_never_be_called = term.form() == Form::Function && term.size() > 2000;
        term.named().is_some() || term.reach() == 0 && (term.is_worth_sharing() || may_never_be_called)
    }

    fn is_tracked(&self) -> bool {
        matches!(self.mode, Mode::Context | Mode::Crossing(Guard::Confine, _))
    }

    /// A wrapper that the program uses is a crossing; one that a crossing uses is a deeper one.
    fn mode_of(&self, unit: &Term<L>) -> Mode {
        let Some(Label::Helper(Helper::Wrapper(guard, position, _))) = unit.named().map(|named| &named.label)
        else {
            return self.mode;
        };
        let depth = match self.mode {
            Mode::Program => 0,
            Mode::Crossing(_, depth) => depth + 1,
            Mode::Passing(_, depth) => depth,
            Mode::Plain | Mode::Context => return self.mode,
        };
        if position.ty.is_mu() { Mode::Passing(*guard, depth) } else { Mode::Crossing(*guard, depth) }
    }

    fn slot(&self, Index(index): Index) -> Slot {
        match index.checked_sub(self.locals.len() as u32) {
            None => self.locals[self.locals.len() - 1 - index as usize],
            Some(outer) => 1 + self.captures.partition_point(|captured| captured.0 < outer) as Slot,
        }
    }

    fn charge(&mut self, steps: u32) -> u32 {
        std::mem::take(&mut self.uncharged) + steps
    }

    fn emit(&mut self, op: Op) -> Pc {
        self.code.ops.push(op);
        self.code.here() - 1
    }

    fn emit_at(&mut self, term: &Term<L>, place: Place, op: Op) -> Pc {
        let (pc, term) = (self.emit(op), term.clone());
        self.code.sites.push(Site {
            pc,
            term,
            mode: self.mode,
            uncharged: self.uncharged,
            is_tail: place.is_tail,
        });
        pc
    }
}

fn constant<L: Language>(term: &Term<L>) -> Option<u32> {
    match term.kind() {
        Kind::Unit => Some(Word::UNIT.bits()),
        Kind::Bool(b) => Some(if *b { Word::TRUE } else { Word::FALSE }.bits()),
        _ => None,
    }
}
