//! Changed clauses, each beside the paper's.

use super::pasting::{Offer, write_offers};
use super::sheet::Sheet;
use crate::paper::calculus::{Lang, Source, Target, Term, Variant};
use crate::paper::clauses::{Clause, Helpers, Subject};
use crate::paper::dialect::Dialect;
use crate::render::markup::{Line, Style, written};
use crate::syntax::environment::Environment;
use crate::syntax::printer::{Printed, Printer};

/// A clause's name and its body, as `variant` has them.
pub fn printed(subject: &Subject, variant: Variant, printer: Printer, budget: u32) -> [Printed; 2] {
    fn both<L: Helpers>(subject: &Subject, printer: Printer, budget: u32) -> [Printed; 2] {
        let name: Term<L> = subject.name(printer.environment.dialect.variant);
        let body = name.named().expect("a clause defines a name").unfold();
        [
            Printer { width: Printer::ONE_LINE, ..printer }.term(&name, budget.max(100)),
            printer.term(body, budget),
        ]
    }
    let environment =
        Environment { dialect: Dialect { variant, ..Dialect::PAPER }, ..Environment::default() };
    let printer = Printer { environment: &environment, ..printer };
    match subject.head.language() {
        Lang::Source => both::<Source>(subject, printer, budget),
        Lang::Target => both::<Target>(subject, printer, budget),
    }
}

/// The paper's clause, as an entry.
pub fn papers_entry(subject: &Subject, printer: Printer) -> Offer {
    let [name, body] =
        printed(subject, Variant::PAPER, Printer { width: printer.width - 2, ..printer }, 1000);
    Offer::equation(subject.head.language(), written("def ") + Line::inline(name), body, printer.width)
}

pub fn write_papers_clauses(out: &mut Sheet, subjects: &[Subject]) {
    out.label_width(0);
    for figure in subjects.chunk_by(|a, b| a.head.family().figure == b.head.family().figure) {
        out.push(out.line(&format!("figure {}", figure[0].head.family().figure), Style::Faint).indented(2));
        write_offers(
            out,
            Vec::from_iter(figure.iter().map(|it| papers_entry(it, out.printer(out.room() - 2)))),
        );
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
            .map(|it| printed(&clause.subject, it, out.printer(out.room()), out.nodes_allowed()));
        let language = clause.subject.head.language();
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
        if clause.subject.reaches_exact() && !clause.serves_exact {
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
