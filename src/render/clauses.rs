//! Changed clauses, each beside the paper's.

use serde_json::{Value, json};

use super::page::{Line, Style};
use super::writer::PageWriter;
use crate::paper::backtranslation::typed_helper;
use crate::paper::calculus::{Clause, Lang, Language, Term, Variant};
use crate::paper::compiler::untyped_helper;
use crate::syntax::environment::Environment;
use crate::syntax::printer::{Printed, Printer};

/// The clause's name and its body, as `variant` has them.
fn printed(clause: &Clause, variant: Variant, printer: Printer, budget: u32) -> [Printed; 2] {
    fn both<L: Language>(name: &Term<L>, printer: Printer, budget: u32) -> [Printed; 2] {
        [name, name.named().expect("a helper is a name").unfold()].map(|term| printer.term(term, budget))
    }
    let environment = Environment { variant, ..Environment::default() };
    let (printer, helper) = (Printer { environment: &environment, ..printer }, clause.helper(variant));
    match clause.head.language() {
        Lang::Source => both(&typed_helper(helper), printer, budget),
        Lang::Target => both(&untyped_helper(helper), printer, budget),
    }
}

pub fn json(clauses: &[&Clause], printer: Printer) -> Value {
    Value::from_iter(clauses.iter().map(|clause| {
        let [[name, own], [_, papers]] =
            [printer.environment.variant, Variant::PAPER].map(|it| printed(clause, it, printer, 10_000));
        let language = if clause.level.is_some() { "source" } else { "target" };
        json!({ "name": name.text(), "language": language, "body": own.text(), "paper": papers.text() })
    }))
}

impl PageWriter<'_> {
    pub fn clauses(&mut self, clauses: &[&Clause], is_new: bool) {
        let variant = self.session.environment.variant;
        if clauses.is_empty() {
            return self.say("", "every clause is the paper's; `:help clauses` says how to change one");
        }
        self.label_width(5);
        for clause in clauses {
            let [[name, own], [_, papers]] = [variant, Variant::PAPER]
                .map(|it| printed(clause, it, self.printer(self.room()), self.nodes_allowed()));
            let language = clause.head.language();
            self.row(&language.to_string(), vec![Line::new(name.text(), Style::Strong)]);
            for (label, body) in [("now", own), ("paper", papers)] {
                let block = self.block(body);
                self.row(label, block);
            }
            if clause.level.is_some_and(|level| level > 0) && !clause.serves_exact {
                self.aside("note: at `exact` the paper's clause stays, since this one needs levels");
            }
        }
        if is_new && variant.own_clauses().len() == 1 {
            self.aside("`:audit` looks for what this breaks, and `:restore` undoes it");
        }
    }
}
