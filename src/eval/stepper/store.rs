//! The cells of one run, and the rules for a stronger attacker's operations.

use rpds::Vector;

use crate::paper::calculus::build::{boolean, operation, unit};
use crate::paper::calculus::{Kind, Language, Operation, Piece, Term, deep};

/// Cloning is O(1), so each step can be kept.
#[derive(Clone)]
pub struct Store<L: Language> {
    cells: Vector<Term<L>>,
    /// How many times a cell has been given another value.
    changes: u64,
}

impl<L: Language> Store<L> {
    pub fn new() -> Self {
        Store { cells: Vector::new(), changes: 0 }
    }

    pub fn cells(&self) -> impl ExactSizeIterator<Item = (Term<L>, &Term<L>)> + DoubleEndedIterator {
        (0..self.cells.len()).map(|number| (cell(number, None), &self.cells[number]))
    }

    pub(super) fn changes(&self) -> u64 {
        self.changes
    }

    /// What an operation on values gives. `None` if it needs a cell and has none.
    pub(super) fn perform(&mut self, it: Operation, operands: &[Term<L>]) -> Option<Term<L>> {
        let first = operands.first()?;
        Some(match it {
            Operation::Is(tag) => boolean(Piece::of(first).tag() == Some(tag)),
            Operation::Try => first.clone(),
            Operation::Ref => {
                self.cells.push_back_mut(first.clone());
                cell(self.cells.len() - 1, None)
            }
            Operation::Get => self.cells[number(first)?].clone(),
            Operation::Set => {
                let (held, new) = (&mut self.cells[number(first)?], &operands[1]);
                self.changes += u64::from(new.size() > 20 || !held.same_as(new));
                *held = new.clone();
                unit()
            }
            Operation::Cell(_) => return None,
        })
    }

    /// The result of a run, with what each of its cells holds. A huge one is left as it is.
    pub(super) fn shown_in(&self, value: &Term<L>) -> Term<L> {
        match number(value) {
            _ if !value.has_cell() || value.size() > 10_000 => value.clone(),
            Some(number) => cell(number, Some(self.cells[number].clone())),
            None => deep(|| value.map(|part, _| self.shown_in(part))),
        }
    }
}

fn cell<L: Language>(number: usize, content: Option<Term<L>>) -> Term<L> {
    operation(Operation::Cell(number as u32), content)
}

fn number<L: Language>(value: &Term<L>) -> Option<usize> {
    if let Kind::Operation(_, Operation::Cell(number), _) = value.kind() {
        Some(*number as usize)
    } else {
        None
    }
}
