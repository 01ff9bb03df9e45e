//! Compiles a run's code as it is needed: the main term first, and each name when it is entered.

use super::code::{Code, Function, Mode};
use super::compile::Compiler;
use super::op::{Op, Pc};
use crate::paper::calculus::{Form, Language, Term};

impl<L: Language> Code<L> {
    pub fn compile_main(&mut self, term: &Term<L>, mode: Mode) -> Pc {
        let entry = self.here();
        let none = self.no_captures.clone();
        Compiler::new(self, mode, none).main(term);
        self.finish();
        entry
    }

    pub fn compile_chunk(&mut self, number: u32) {
        let entry = self.here();
        let chunk = &mut self.chunks[number as usize];
        self.ops[chunk.entry as usize] = Op::Jump { target: entry };
        chunk.entry = entry;
        for user in chunk.users.take().into_iter().flatten() {
            self.ops[user as usize].point_at(entry);
        }
        let (term, mode) = (chunk.term.clone(), chunk.mode);
        self.name_entry(entry, &term);
        let none = self.no_captures.clone();
        Compiler::new(self, mode, none).chunk(&term);
        self.finish();
    }

    /// Compiles the waiting lambdas, and gives each new chunk an `Load` to be entered by.
    fn finish(&mut self) {
        while let Some((user, function, mode)) = self.waiting.pop() {
            let entry = self.here();
            self.ops[user as usize].point_at(entry);
            Compiler::function(self, &function, mode);
            self.functions.insert(entry, function);
        }
        for number in self.chunks.partition_point(|chunk| chunk.entry != 0)..self.chunks.len() {
            let entry = self.here();
            self.ops.push(Op::Load { chunk: number as u32 });
            self.name_entry(entry, &self.chunks[number].term.clone());
            let chunk = &mut self.chunks[number];
            chunk.entry = entry;
            for user in chunk.users.iter().flatten() {
                self.ops[*user as usize].point_at(entry);
            }
        }
    }

    fn name_entry(&mut self, entry: Pc, term: &Term<L>) {
        if term.form() == Form::Function {
            self.functions.insert(entry, Function::Lambda(term.clone(), self.no_captures.clone()));
        }
    }
}
