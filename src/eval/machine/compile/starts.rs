//! Where code starts: the main term, a name, and each kind of function.

use super::{ARGUMENT, Compiler, Place};
use crate::eval::machine::code::{Code, Function, Mode};
use crate::eval::machine::op::{Op, Slot, Track};
use crate::paper::calculus::{Form, Guard, Helper, Index, Kind, Language, Term};

impl<'a, L: Language> Compiler<'a, L> {
    pub fn main(mut self, term: &Term<L>) {
        self.term(term, Place { top: 1, is_tail: true });
    }

    pub fn function(code: &'a mut Code<L>, function: &Function<L>, mode: Mode) {
        match function {
            Function::Lambda(lambda, captures) => {
                Compiler::new(code, mode, captures.clone()).body(lambda, false)
            }
            Function::Unrolled(fix) => {
                let none = code.no_captures.clone();
                Compiler::new(code, mode, none).unrolled(fix)
            }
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

    pub fn chunk(mut self, term: &Term<L>) {
        let place = Place { top: 1, is_tail: true };
        match (term.form(), self.mode) {
            (Form::Function, Mode::Crossing(guard, depth)) => {
                let is_injected = guard == Guard::Protect;
                self.emit_at(term.head(), place, Op::Track(Track::Cross { depth, is_injected }));
                let is_marked = is_injected || self.code.has_provenance;
                self.body(term.head(), is_marked);
            }
            (Form::Function, _) => self.body(term.head(), false),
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

    fn body(mut self, lambda: &Term<L>, is_marked: bool) {
        let Kind::Lam(x, body) = lambda.kind() else { unreachable!("a function is a lambda") };
        if let (Mode::Plain, Some(Helper::Z { .. }), Kind::App(x_x, y)) =
            (self.mode, body.origin().helper(), body.kind())
            // In a value that was read back, x has been replaced.
            && matches!(x_x.kind(), Kind::App(x, _) if matches!(x.kind(), Kind::Var(Index(1))))
            && matches!(y.kind(), Kind::Var(Index(0)))
        {
            return self.self_applying(body, x_x);
        }
        self.locals.push((ARGUMENT, x.ty));
        let place = Place { top: 1 + self.captures.indices.len() as Slot, is_tail: true };
        // The program calls `confine` without leaving a record for a tail call to merge into.
        if !is_marked && !matches!(self.mode, Mode::Crossing(Guard::Confine, _)) {
            self.term(body, place);
            return;
        }
        let value = self.value(body, place);
        if is_marked {
            self.emit(Op::Track(Track::Injected { value }));
        }
        self.deliver(value, place);
    }
}
