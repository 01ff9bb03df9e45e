//! Compiles one function's body to instructions.

mod calls;
mod eliminations;
mod starts;

use super::code::{Captures, Code, Function, Mode, Site};
use super::op::{Op, Pc, Slot, Track};
use crate::eval::heap::Word;
use crate::paper::calculus::{Binder, Form, Guard, Index, Kind, Language, Operation, Side, Term, Type, deep};

pub struct Compiler<'a, L: Language> {
    code: &'a mut Code<L>,
    mode: Mode,
    captures: Captures,
    /// The slots and types of the variables bound inside this function, innermost last.
    locals: Vec<(Slot, Option<Type>)>,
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

/// What is done with a value that is taken apart.
#[derive(Clone, Copy)]
enum Elimination<'t, L: Language> {
    Proj(Side),
    Seq(&'t Term<L>),
    If(&'t Term<L>, &'t Term<L>),
    Case(&'t [(Binder, Term<L>); 2]),
}

const ARGUMENT: Slot = 0;
/// The most slots that one construct uses above those of its parts.
const SCRATCH: Slot = 4;

impl<'a, L: Language> Compiler<'a, L> {
    pub fn new(code: &'a mut Code<L>, mode: Mode, captures: Captures) -> Self {
        Compiler { code, mode, captures, locals: Vec::new(), uncharged: 0 }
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
            Kind::Unit | Kind::Bool(_) | Kind::Lam(..) | Kind::Pair(..) | Kind::Inj(..) | Kind::Operation(..)
        );
        let is_noted = self.code.has_provenance
            && matches!(self.mode, Mode::Context | Mode::Program)
            && (is_new || term.named().is_some() && term.is_value());
        let inner = Place { is_tail: place.is_tail && !is_noted, ..place };
        let slot =
            deep(
                || {
                    if self.is_chunk(term) {
                        self.use_chunk(term, inner)
                    } else {
                        self.construct(term, inner)
                    }
                },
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
            Kind::Name(_) => return self.use_chunk(term, place),
            Kind::Lam(..) => {
                let indices = self.code.captures(term);
                let types = L::TYPED.and_then(|_| indices.iter().map(|index| self.ty(*index)).collect());
                let slots: Vec<Slot> = indices.iter().map(|index| self.slot(*index)).collect();
                return self.closure(
                    Function::Lambda(term.clone(), Captures { indices, types }),
                    &slots,
                    place,
                );
            }
            Kind::Pair(a, b) => {
                let first = self.value(a, place);
                Op::Pair { to, first, second: self.value(b, place.above(first)) }
            }
            Kind::Inj(side, _, content)
                if let (Kind::Pair(a, b), true) = (
                    content.kind(),
                    place.is_tail && self.mode == Mode::Plain && !self.is_chunk(content),
                ) =>
            {
                let first = self.value(a, place);
                let second = self.value(b, place.above(first));
                let cost = self.charge(0);
                self.emit(Op::ReturnInjectedPair { side: *side, first, second, cost });
                return to;
            }
            Kind::Inj(side, _, content) => self.inject(*side, content, place),
            Kind::App(function, argument) => return self.apply(term, function, argument, place),
            Kind::Fix(_, _, functional) => {
                let function = self.value(functional, place);
                let above = Place { is_tail: false, ..place.above(function) };
                let unrolled = self.closure(Function::Unrolled(term.clone()), &[function], above);
                return self.call(term, function, unrolled, place.above(unrolled));
            }
            Kind::Seq(first, then) if self.code.dialect.any_unit => {
                self.value(first, place);
                self.uncharged += 1;
                return self.term(then, place);
            }
            Kind::Proj(side, pair) => return self.eliminate(term, pair, Elimination::Proj(*side), place),
            Kind::Seq(first, then) => return self.eliminate(term, first, Elimination::Seq(then), place),
            Kind::If(test, a, b) => return self.eliminate(term, test, Elimination::If(a, b), place),
            Kind::Case(sum, arms) => return self.eliminate(term, sum, Elimination::Case(arms), place),
            Kind::Fold(_, _, content) => {
                let content = self.value(content, place);
                return self.closure(Function::Folded(term.clone()), &[content], place.above(content));
            }
            Kind::Unfold(_, folded) => {
                let from = self.value(folded, place);
                self.uncharged += 1;
                Op::Unfold { to, from }
            }
            Kind::Operation(_, Operation::Is(form), operands) => {
                let from = self.value(&operands[0], place);
                if self.is_tracked() {
                    self.emit_at(term, place, Op::Track(Track::Eliminate { value: from }));
                }
                self.uncharged += 1;
                Op::Is { to, from, form: *form }
            }
            Kind::Operation(..) => unreachable!("a term with effects runs on the stepper"),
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
            (content.kind(), sides, self.is_chunk(content) || self.code.has_provenance)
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

    fn bind(&mut self, slot: Slot, x: &Binder, body: &Term<L>, place: Place) -> Slot {
        self.locals.push((slot, x.ty));
        let result = self.term(body, place.above(slot));
        self.locals.pop();
        result
    }

    /// Emits an instruction that fills the first free slot, and returns from it if it should.
    fn produce(&mut self, op: Op, place: Place) -> Slot {
        let cost = self.uncharged;
        #[expect(clippy::wildcard_enum_match_arm, reason = "any other is followed by a `Return`")]
        let returning = match op {
            _ if !place.is_tail => None,
            Op::Const { bits, .. } => Some(Op::ReturnConst { bits, cost }),
            Op::Inject { from, tag, .. } => Some(Op::ReturnInject { from, tag, cost }),
            Op::Closure { entry, list, .. } => Some(match self.code.capture_lists[list as usize..] {
                [2, first, second, ..] => Op::ReturnClosure2 { entry, captures: [first, second], cost },
                _ => Op::ReturnClosure { entry, list, cost },
            }),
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

    fn is_chunk(&self, term: &Term<L>) -> bool {
        let may_never_be_called = term.form() == Form::Function && term.size() > 2000;
        term.named().is_some() || term.reach() == 0 && (term.is_worth_sharing() || may_never_be_called)
    }

    fn is_tracked(&self) -> bool {
        matches!(self.mode, Mode::Context | Mode::Crossing(Guard::Confine, _))
    }

    fn slot(&self, Index(index): Index) -> Slot {
        match index.checked_sub(self.locals.len() as u32) {
            None => self.locals[self.locals.len() - 1 - index as usize].0,
            Some(outer) => 1 + self.captures.position(Index(outer)) as Slot,
        }
    }

    fn ty(&self, Index(index): Index) -> Option<Type> {
        match index.checked_sub(self.locals.len() as u32) {
            None => self.locals[self.locals.len() - 1 - index as usize].1,
            Some(outer) => self.captures.ty(self.captures.position(Index(outer))),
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
    if let Kind::Bool(b) = term.kind() {
        return Some(if *b { Word::TRUE } else { Word::FALSE }.bits());
    }
    matches!(term.kind(), Kind::Unit).then_some(Word::UNIT.bits())
}
