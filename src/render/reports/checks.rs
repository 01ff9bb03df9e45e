//! `:check`: a row for each statement, and counterexamples as entries to paste back.

use super::pasting::{Offer, evidently, whole_type, write_offers};
use super::sheet::Sheet;
use crate::paper::calculus::build::binder;
use crate::paper::calculus::{Lang, Type};
use crate::render::markup::{Line, Style, figure, written};
use crate::syntax::printer::Printer;
use crate::tools::lemmas::{Checked, Counterexample, Field};

/// Entries that define a counterexample's terms and run it.
pub fn entries(
    checked: &Checked,
    Counterexample { case, entries, .. }: &Counterexample,
    printer: Printer,
) -> Vec<Offer> {
    let ty = |ty| whole_type(ty, printer);
    let is_used = |name: &str| {
        entries.iter().any(|entry| entry.split(|c: char| !c.is_alphanumeric()).any(|word| word == name))
    };
    let aliases = [("S", case.import), ("T", case.ty)].into_iter().filter(|(name, _)| is_used(name));
    let aliases = aliases.map(|(name, meaning)| Offer::alias(name, meaning, printer));
    let component = |name, term, own, import| {
        Offer::definition(
            written(&format!(":source component {name} (other: ")) + ty(import) + Line::signs(")"),
            &evidently(term, own, &[binder("other").of_type(import)]),
            printer,
        )
    };
    let definitions =
        checked.lemma.fields.iter().filter(|field| is_used(field.name())).map(|field| match field {
            Field::T | Field::RecursiveT => {
                Offer::definition(written(":source def t"), &evidently(&case.t, case.ty, &[]), printer)
            }
            Field::T2 => {
                Offer::definition(written(":source def t2"), &evidently(&case.t2, case.ty, &[]), printer)
            }
            Field::F => Offer::definition(
                written(":source def f"),
                &evidently(&case.f, Type::function(case.import, case.ty), &[]),
                printer,
            ),
            Field::G => Offer::definition(written(":target def g"), &case.g, printer),
            Field::A => component("a", &case.a, case.ty, case.import),
            Field::B => component("b", &case.b, case.import, case.ty),
            Field::K => Offer::definition(written(":source def K"), &case.k, printer),
            Field::C => Offer::definition(written(":target def C"), &case.c, printer),
            Field::U => Offer::definition(written(":target def u"), &case.u, printer),
            Field::Evil => Offer::definition(written(":target component evil (other)"), &case.evil, printer),
        });
    let runs = entries.iter().map(|entry| {
        Offer::fixed(
            if entry.starts_with(":target") { Lang::Target } else { Lang::Source },
            &broken_to_fit(entry, printer.width),
        )
    });
    aliases.chain(definitions).chain(runs).collect()
}

/// Breaks a long `:relate` only where it is plainly unfinished, so that it can still be pasted.
fn broken_to_fit(entry: &str, width: usize) -> String {
    let mut entry = entry.to_owned();
    for (place, broken) in [(" : ", "\n  : "), ("|- ", "|-\n  "), ("] -> ", "] ->\n    ")] {
        if entry.lines().any(|line| line.chars().count() > width) {
            entry = entry.replacen(place, broken, 1);
        }
    }
    entry
}

pub fn write_checks(out: &mut Sheet, results: &[Checked], seed: u64) {
    let mut rows = vec![
        ["statement", "from", "result", "cases that exercised it"]
            .map(|title| Line::new(title, Style::Faint))
            .to_vec(),
    ];
    rows.extend(results.iter().map(|checked| {
        let result = match (&checked.counterexample, checked.exercised) {
            (Some(_), _) => Line::new("refuted", Style::Bad),
            (None, 0) => Line::new("untested", Style::Doubtful),
            (None, _) => Line::new("passed", Style::Good),
        };
        let cases = format!("{} of {}", figure(checked.exercised), figure(checked.tried));
        vec![
            Line::new(checked.lemma.name, Style::Plain),
            out.line(checked.lemma.place, Style::Faint),
            result,
            Line::new(cases, Style::Plain),
        ]
    }));
    out.table(rows);
    let any_passed = results.iter().any(|checked| checked.counterexample.is_none() && checked.exercised > 0);
    out.aside(&format!("seed {seed}{}", if any_passed { "; passing is evidence, not proof" } else { "" }));
    if results.iter().any(|checked| checked.exercised == 0) {
        out.aside("untested: no case could have refuted it; more cases or more fuel may help");
    }
    for (checked, counterexample) in results.iter().filter_map(|it| Some((it, it.counterexample.as_ref()?))) {
        out.blank();
        out.announce("", checked.lemma.name, Style::Bad, &format!(": {}", counterexample.what));
        write_offers(out, entries(checked, counterexample, out.printer(out.room() - 2)));
    }
}
