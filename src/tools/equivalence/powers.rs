//! How the interpreter runs a stronger attacker's operations.

use super::interpreter::{CellId, Decided, HeapLink, Interpreter, Opponent, Played, Stall, Value};
use crate::paper::calculus::{Operation, Power, Tag, Target, Term};

impl<'t, O: Opponent<'t>> Interpreter<'t, O> {
    pub(super) fn perform(
        &mut self,
        operation: Operation,
        operands: &'t [Term<Target>],
        environment: HeapLink,
    ) -> Played<Value<'t>> {
        let first = match (operands.first().map(|it| self.eval(it, environment)), operation) {
            (Some(Err(Stall::Wrong)), Operation::Try) => return self.eval(&operands[1], environment),
            (first, _) => first.unwrap_or(Err(Stall::OutOfFuel))?,
        };
        match operation {
            Operation::Try => Ok(first),
            Operation::Is(form) => Ok(Value::Bool(self.has_form(first, form))),
            Operation::Ref => {
                self.store.push(first);
                Ok(Value::Reference(self.store.len() - 1))
            }
            Operation::Get => self.position(first).map(|it| self.store[it]),
            Operation::Set => {
                let new = self.eval(&operands[1], environment)?;
                let position = self.position(first)?;
                self.store[position] = new;
                self.settle();
                Ok(Value::Unit)
            }
            Operation::Cell(_) => Err(Stall::OutOfFuel),
        }
    }

    /// A play that needs a reference of the opponent's is given up.
    fn position(&self, value: Value<'t>) -> Played<usize> {
        match (value, self.form(value)) {
            (Value::Reference(position), _) => Ok(position),
            (_, None | Some(Tag::Unk)) => Err(Stall::OutOfFuel),
            (_, Some(_)) => Err(self.wrong_form),
        }
    }

    /// An undecided value is decided here, in each way in turn.
    pub(super) fn has_form(&mut self, value: Value<'t>, form: Tag) -> bool {
        if let (None, Value::Opponent(cell, _)) = (self.form(value), value) {
            let original =
                std::iter::successors(Some(cell), |it| self.cells[*it].twin).last().unwrap_or(cell);
            self.decide_freely(original, form);
        }
        self.form(value) == Some(form)
    }

    /// Any form, and the `likely` one first.
    pub(super) fn decide_freely(&mut self, cell: CellId, likely: Tag) -> Decided {
        let mut forms = Tag::ALL[1..].to_vec();
        forms.sort_by_key(|form| *form != likely);
        let chosen = self.choices.choose(forms.len() + usize::from(self.dialect.powers.has(Power::State)));
        match forms.get(chosen) {
            Some(form) => self.decide(cell, *form),
            None => *self.cells[cell].content.insert(Decided::Reference),
        }
    }
}
