//! Calls: of a value, of a name, and of a lambda that is applied on the spot.

use super::{ARGUMENT, Compiler, Place};
use crate::eval::machine::code::Mode;
use crate::eval::machine::op::{Kinship, Op, Slot, Track};
use crate::paper::calculus::{Form, Helper, Kind, Label, Lang, Language, Origin, Term};

impl<L: Language> Compiler<'_, L> {
    pub(super) fn apply(
        &mut self,
        term: &Term<L>,
        function: &Term<L>,
        argument: &Term<L>,
        place: Place,
    ) -> Slot {
        #[expect(clippy::wildcard_enum_match_arm, reason = "any other function is called as a value")]
        match function.kind() {
            _ if self.is_tracked() => {}
            _ if self.is_chunk(function) && function.form() == Form::Function => {
                let argument = self.value(argument, place);
                if let Some((from, is_up)) =
                    self.code.conversion(function).filter(|_| self.mode == Mode::Plain)
                {
                    return self.produce(Op::Convert { to: place.top, argument, from, is_up }, place);
                }
                self.note_holder(function, place);
                return self.call_chunk(function, argument, 1, place);
            }
            Kind::Lam(x, body) => {
                let argument = self.value(argument, place);
                self.uncharged += 1;
                return self.bind(argument, x, body, place);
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
        let (holder, kinship) = match self.captures.indices.len() {
            0 => (ARGUMENT, Kinship::Part),
            outermost => {
                (outermost as Slot, if inner == outer { Kinship::Result } else { Kinship::Argument })
            }
        };
        if below > depth {
            self.emit_at(callee.head(), place, Op::Track(Track::Within { holder, kinship }));
        }
    }

    pub(super) fn call(&mut self, term: &Term<L>, function: Slot, mut argument: Slot, place: Place) -> Slot {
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

    pub(super) fn use_chunk(&mut self, term: &Term<L>, place: Place) -> Slot {
        // The back-translation emulates an `omega` of the context step by step, and may lose precision in it.
        if let Some(cause) =
            term.named().and_then(|named| named.omega()).filter(|_| self.mode != Mode::Context)
        {
            self.emit_at(term, place, Op::Omega(cause));
            return place.top;
        }
        if term.form() != Form::Function {
            // Any slot will do as the argument: the code does not read it.
            return self.call_chunk(term, ARGUMENT, 0, place);
        }
        let user = self.code.here();
        let slot = self.produce(Op::Const { to: place.top, bits: 0 }, place);
        self.code.refer(user, term, self.mode_of(term));
        slot
    }

    fn call_chunk(&mut self, chunk: &Term<L>, argument: Slot, steps: u32, place: Place) -> Slot {
        let mut to = place.top;
        if self.is_tracked() && !place.is_tail {
            self.emit(Op::Track(Track::Name { to }));
            to += 1;
        }
        let cost = self.charge(steps);
        let user = self.emit(match place.is_tail {
            true => Op::TailCallKnown { entry: 0, argument, cost },
            false => Op::CallKnown { to, entry: 0, argument, cost },
        });
        self.code.refer(user, chunk, self.mode_of(chunk));
        self.after_call(place)
    }

    fn after_call(&mut self, place: Place) -> Slot {
        if self.is_tracked() && !place.is_tail {
            self.emit(Op::Track(Track::Returned { to: place.top }));
        }
        place.top
    }

    /// A wrapper that the program uses is a crossing; one that a crossing uses is a deeper one.
    fn mode_of(&self, chunk: &Term<L>) -> Mode {
        let Some(Label::Helper(Helper::Wrapper(guard, position, _))) =
            chunk.named().map(|named| &named.label)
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
}
