//! Compiles a run's code as it is needed: the main term first, and each name when it is entered.

use super::code::{Captures, Code, Function, Mode};
use super::compile::Compiler;
use super::op::{Op, Pc};
use crate::paper::calculus::{Form, Language, Term};

impl<L: Language> Code<L> {
    pub fn compile_main(&mut self, term: &Term<L>, mode: Mode) -> Pc {
        let entry = self.here();
        Compiler::new(self, mode, Captures::default()).main(term);
        self.finish();
        entry
    }

    pub fn compile_unit(&mut self, number: u32) {
        let entry = self.here();
        let unit = &mut self.units[number as usize];
        self.ops[unit.entry as usize] = Op::Jump { target: entry };
        unit.entry = entry;
        for user in unit.users.take().into_iter().flatten() {
            self.ops[user as usize].point_at(entry);
        }
        let (term, mode) = (unit.term.clone(), unit.mode);
        self.name_entry(entry, &term);
        Compiler::new(self, mode, Captures::default()).unit(&term);
        if mode == Mode::Plain {
            self.note_compiled(&term, self.here());
        }
        self.finish();
    }

    /// Compiles the waiting lambdas, and gives each new unit an `Unfold` to be entered by.
    fn finish(&mut self) {
        while let Some((user, function, mode)) = self.waiting.pop() {
            let entry = self.here();
            self.ops[user as usize].point_at(entry);
            Compiler::function(self, &function, mode);
            self.functions.insert(entry, function);
        }
        for number in self.units.partition_point(|unit| unit.entry != 0)..self.units.len() {
            let entry = self.here();
            self.ops.push(Op::Unfold { unit: number as u32 });
            self.name_entry(entry, &self.units[number].term.clone());
            let unit = &mut self.units[number];
            unit.entry = entry;
            for user in unit.users.iter().flatten() {
                self.ops[*user as usize].point_at(entry);
            }
        }
    }

    fn name_entry(&mut self, entry: Pc, term: &Term<L>) {
        if term.form() == Form::Function {
            self.functions.insert(entry, Function::Lambda(term.clone(), Captures::default()));
        }
    }
}
