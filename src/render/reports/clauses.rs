//! Changed clauses, each beside the paper's.

use super::sheet::Sheet;
use crate::paper::calculus::{Lang, Language, Precision, Source, Target, Term, Variant};
use crate::paper::clauses::Clause;
use crate::paper::clauses::Helpers;
use crate::paper::dialect::Dialect;
use crate::render::markup::{Line, Style};
use crate::syntax::environment::Environment;
use crate::syntax::printer::{Printed, Printer};

/// The clause's name and its body, as `variant` has them.
pub fn printed(clause: &Clause, variant: Variant, printer: Printer, budget: u32) -> [Printed; 2] {
    fn both<L: Language>(name: &Term<L>, printer: Printer, budget: u32) -> [Printed; 2] {
        [name, name.named().expect("a helper is a name").unfold()].map(|term| printer.term(term, budget))
    }
    let environment =
        Environment { dialect: Dialect { variant, ..Dialect::PAPER }, ..Environment::default() };
    let (printer, helper) = (Printer { environment: &environment, ..printer }, clause.helper(variant));
    match clause.head.language() {
        Lang::Source => both(&Source::named(helper), printer, budget),
        Lang::Target => both(&Target::named(helper), printer, budget),
    }
}

pub fn write_clauses(out: &mut Sheet, clauses: &[&Clause], is_new: bool) {
    let variant = out.session.environment.dialect.variant;
    if clauses.is_empty() {
        return out.say("", "every clause is the paper's; `:help clauses` says how to change one");
    }
    out.label_width(5);
    for clause in clauses {
        let [[name, own], [_, papers]] = [variant, Variant::PAPER]
            .map(|it| printed(clause, it, out.printer(out.room()), out.nodes_allowed()));
        let language = clause.head.language();
        out.row(&language.to_string(), vec![Line::inline(name).styled(Style::Strong)]);
        if clause.is_papers {
            let block = out.block(papers);
            out.row("paper", block);
            write_retyped(out, clause, variant);
            continue;
        }
        for (label, body) in [("now", own), ("paper", papers)] {
            let block = out.block(body);
            out.row(label, block);
        }
        if clause.level.is_some_and(Precision::is_open) && !clause.serves_exact {
            out.aside("note: at `exact` the paper's clause stays, since this one needs levels");
        }
    }
    if is_new && !clauses[0].is_papers && variant.own_clauses().len() == 1 {
        out.aside("`:audit` looks for what this breaks, and `:restore` undoes it");
    }
}

fn write_retyped(out: &mut Sheet, clause: &Clause, variant: Variant) {
    let is_kept = variant.own_clauses().iter().any(|own| clause.replaces(own));
    match variant.flaw().filter(|_| is_kept) {
        Some(flaw) => out.say(
            "",
            &format!("this is the paper's clause, in place of the one from `:set broken {}`", flaw.name),
        ),
        None => out.say("", "this is the paper's clause, so it counts as no change"),
    }
}
