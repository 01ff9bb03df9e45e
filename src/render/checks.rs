//! `:check`: a row for each statement, and counterexamples as entries to paste back.

use super::page::{Line, Style};
use super::writer::{MARGIN, PageWriter, figure};
use crate::paper::calculus::build::{ascribe, binder};
use crate::paper::calculus::{Binder, Lang, Language, Source, Term, Type};
use crate::syntax::elaboration::reads_back_at;
use crate::syntax::printer::Printer;
use crate::tools::lemmas::{Checked, Counterexample, Field};

const BUDGET: u32 = 5000;

/// The entry `head = term`, with its language. A free variable is called `other`.
pub fn definition<L: Language>(head: &str, term: &Term<L>, printer: Printer) -> (Lang, String) {
    let text = Printer { width: printer.width - 2, ..printer }
        .open_term(term, &[binder("other")], BUDGET, false)
        .text();
    let fits = !text.contains('\n') && head.chars().count() + 3 + text.chars().count() <= printer.width;
    (L::LANG, format!("{head} ={}{}", if fits { " " } else { "\n  " }, text.replace('\n', "\n  ")))
}

/// `term`, with an ascription if it needs one to read back at the type `wanted`.
pub fn evidently(term: &Term<Source>, wanted: Type, scope: &[Binder]) -> Term<Source> {
    if reads_back_at(term, scope, wanted) { term.clone() } else { ascribe(term.clone(), wanted) }
}

/// Entries that define a counterexample's terms and run it, each with its language.
pub fn entries(
    checked: &Checked,
    Counterexample { case, entries, .. }: &Counterexample,
    printer: Printer,
) -> Vec<(Lang, String)> {
    let ty = |ty| Printer { width: Printer::ONE_LINE, ..printer }.ty(ty, BUDGET).text();
    let is_used = |name: &str| {
        entries.iter().any(|entry| entry.split(|c: char| !c.is_alphanumeric()).any(|word| word == name))
    };
    let aliases = [("S", case.import), ("T", case.ty)].into_iter().filter(|(name, _)| is_used(name));
    let aliases = aliases.map(|(name, meaning)| (Lang::Source, format!("type {name} = {}", ty(meaning))));
    let component = |name, term, own, import| {
        definition(
            &format!(":source component {name} (other: {})", ty(import)),
            &evidently(term, own, &[binder("other").of_type(import)]),
            printer,
        )
    };
    let definitions =
        checked.lemma.fields.iter().filter(|field| is_used(field.name())).map(|field| match field {
            Field::T | Field::RecursiveT => {
                definition(":source def t", &evidently(&case.t, case.ty, &[]), printer)
            }
            Field::T2 => definition(":source def t2", &evidently(&case.t2, case.ty, &[]), printer),
            Field::F => definition(
                ":source def f",
                &evidently(&case.f, Type::function(case.import, case.ty), &[]),
                printer,
            ),
            Field::G => definition(":target def g", &case.g, printer),
            Field::A => component("a", &case.a, case.ty, case.import),
            Field::B => component("b", &case.b, case.import, case.ty),
            Field::K => definition(":source def K", &case.k, printer),
            Field::C => definition(":target def C", &case.c, printer),
            Field::U => definition(":target def u", &case.u, printer),
            Field::Evil => definition(":target component evil (other)", &case.evil, printer),
        });
    let runs = entries.iter().map(|entry| {
        (
            if entry.starts_with(":target") { Lang::Target } else { Lang::Source },
            broken_to_fit(entry, printer.width),
        )
    });
    aliases.chain(definitions).chain(runs).collect()
}

/// Breaks a long `:relate` only where it is plainly unfinished, so that it can still be pasted.
fn broken_to_fit(entry: &str, width: usize) -> String {
    let mut entry = entry.to_owned();
    for (place, broken) in [(" : ", "\n  : "), ("|- ", "|-\n  ")] {
        if entry.lines().any(|line| line.chars().count() > width) {
            entry = entry.replacen(place, broken, 1);
        }
    }
    entry
}

impl PageWriter<'_> {
    pub fn checks(&mut self, results: &[Checked], seed: u64) {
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
                Line::new(checked.lemma.place, Style::Faint),
                result,
                Line::new(cases, Style::Plain),
            ]
        }));
        self.table(rows);
        let any_passed =
            results.iter().any(|checked| checked.counterexample.is_none() && checked.exercised > 0);
        self.aside(&format!(
            "seed {seed}{}",
            if any_passed { "; passing is evidence, not proof" } else { "" }
        ));
        if results.iter().any(|checked| checked.exercised == 0) {
            self.aside("untested: no case could have refuted it; more cases or more fuel may help");
        }
        for (checked, counterexample) in
            results.iter().filter_map(|it| Some((it, it.counterexample.as_ref()?)))
        {
            self.blank();
            self.announce("", checked.lemma.name, Style::Bad, &format!(": {}", counterexample.what));
            for (language, entry) in entries(checked, counterexample, self.printer(self.room() - 2)) {
                entry
                    .lines()
                    .for_each(|line| self.push(Line::new(line, Style::Code(language)).indented(MARGIN + 2)));
            }
        }
    }
}
