//! A λu term as a Scheme program, for the benchmarks to time beside the machine.
//!
//! A sum is a pair of a boolean and its content. The program checks nothing and counts nothing.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::paper::calculus::{Index, Kind, Symbol, Target, Term, deep};
use crate::syntax::environment::{Environment, Meaning};

/// Defines `(main)` as the λu term of this name. Each of the paper's helpers is defined once.
pub fn scheme(name: &str, environment: &Environment) -> Option<String> {
    let Meaning::Term(term) = &environment.target.get(&Symbol::new(name))?.meaning else { return None };
    let mut program = SchemeProgram::default();
    let main = program.expression(term, 0);
    Some(format!("(define main (let ()\n{}(lambda () {main})))\n", program.definitions))
}

#[derive(Default)]
struct SchemeProgram {
    definitions: String,
    /// Each name is kept, so that its address is not used again.
    numbers: FxHashMap<usize, (usize, Term<Target>)>,
}

impl SchemeProgram {
    fn expression(&mut self, term: &Term<Target>, depth: u32) -> String {
        let parts = term
            .children()
            .map(|(part, binder)| deep(|| self.expression(part, depth + u32::from(binder.is_some()))));
        let parts: Vec<String> = parts.collect();
        match (term.kind(), &parts[..]) {
            (Kind::Unit, _) => "'()".to_owned(),
            (Kind::Bool(b), _) => if *b { "#t" } else { "#f" }.to_owned(),
            (Kind::Var(Index(index)), _) => format!("x{}", depth - 1 - index),
            (Kind::Lam(..), [body]) => format!("(lambda (x{depth}) {body})"),
            (Kind::App(..), [function, argument]) => format!("({function} {argument})"),
            (Kind::Pair(..), [first, second]) => format!("(cons {first} {second})"),
            (Kind::Proj(side, _), [pair]) => format!("({} {pair})", side.pick("car", "cdr")),
            (Kind::Inj(side, ..), [content]) => format!("(cons {} {content})", side.pick("#t", "#f")),
            (Kind::Case(..), [sum, left, right]) => {
                format!("(let* ([s {sum}] [x{depth} (cdr s)]) (if (car s) {left} {right}))")
            }
            (Kind::If(..), [condition, then, otherwise]) => format!("(if {condition} {then} {otherwise})"),
            (Kind::Seq(..), [first, then]) => format!("(begin {first} {then})"),
            (Kind::Name(named), _) if named.omega().is_none() => {
                if term.is_value() {
                    self.shared(term, Rc::as_ptr(named).addr())
                } else {
                    deep(|| self.expression(named.unfold(), depth))
                }
            }
            _ => "(error #f \"it does not end\")".to_owned(),
        }
    }

    fn shared(&mut self, name: &Term<Target>, address: usize) -> String {
        if !self.numbers.contains_key(&address) {
            let number = self.numbers.len();
            self.numbers.insert(address, (number, name.clone()));
            let value = deep(|| self.expression(name.head(), 0));
            self.definitions += &format!("(define h{number} {value})\n");
        }
        format!("h{}", self.numbers[&address].0)
    }
}
