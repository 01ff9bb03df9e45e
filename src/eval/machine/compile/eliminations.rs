//! Taking a value apart: projections, `;`, `if` and `case`.

use super::{Compiler, Elimination, Place, constant};
use crate::eval::machine::code::Mode;
use crate::eval::machine::op::{Op, Pc, Slot, Track};
use crate::paper::calculus::{Language, Side, Term};

impl<L: Language> Compiler<'_, L> {
    pub(super) fn eliminate(
        &mut self,
        term: &Term<L>,
        scrutinee: &Term<L>,
        elimination: Elimination<L>,
        place: Place,
    ) -> Slot {
        let from = self.value(scrutinee, place);
        if self.is_tracked() {
            self.emit_at(term, place, Op::Track(Track::Eliminate { value: from }));
        }
        if let Elimination::If(then, otherwise) = elimination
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
        let op = match elimination {
            Elimination::Proj(side) => Op::Project { to, from, offset: side as u32 },
            Elimination::Case(_) => Op::Case { to, from, right: 0 },
            Elimination::If(..) => Op::If { condition: from, otherwise: 0 },
            Elimination::Seq(_) => Op::Seq { from },
        };
        let test = self.emit_at(term, place, op);
        self.uncharged += 1;
        let take_part = |this: &mut Self| {
            if this.is_tracked() {
                this.emit_at(term, place, Op::Track(Track::Part { part: to, whole: from }));
            }
        };
        match elimination {
            Elimination::Seq(then) => self.term(then, place),
            Elimination::If(then, otherwise) => {
                self.branch(test, place, |this, side| this.term(side.pick(then, otherwise), place))
            }
            Elimination::Case(arms) => self.branch(test, place, |this, side| {
                take_part(this);
                let (x, body) = &arms[side as usize];
                this.bind(to, x, body, place)
            }),
            Elimination::Proj(_) => {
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
}
