//! What is printed in full can be typed back in.

use super::{busy_source, busy_target, for_seeds, machine, show};
use crate::eval::State;
use crate::paper::backtranslation::{case_tag, downgrade, emulate, upgrade};
use crate::paper::calculus::build::app;
use crate::paper::calculus::{Lang, Source, Tag, Term, Text, Variant};
use crate::paper::dialect::Dialect;
use crate::syntax::elaboration::{Elaborate, Elaborator};
use crate::syntax::entries::Entries;
use crate::syntax::environment::Environment;
use crate::syntax::grammar::Body;
use crate::syntax::printer::{Notation, Printer};

fn read<L: Elaborate>(text: &str) -> Term<L> {
    let mut entries = Entries::new(Text::new(None, text.to_owned()));
    let entries: Vec<_> = std::iter::from_fn(|| entries.next(&Environment::default())).collect();
    let [Ok(crate::syntax::grammar::Entry { body: Body::Term(expr), .. })] = &entries[..] else {
        panic!("not one term: {text}")
    };
    let checked = Elaborator::new(&Environment::default()).checked::<L>(expr);
    checked.unwrap_or_else(|error| panic!("{}: {text}", error.0.message)).term
}

fn assert_reads_back<L: Elaborate>(term: &Term<L>) -> bool {
    let environment = Environment::default();
    for (notation, width) in [(Notation::Unicode, Printer::ONE_LINE), (Notation::Ascii, 30)] {
        let text = Printer { environment: &environment, notation, width }
            .term(term, 100_000)
            .text()
            .replace('\n', "\n ");
        let read = read::<L>(&text);
        assert!(read.without_ascriptions().same_as(term), "{text}\nreads back as\n{}", show(&read));
    }
    term.size() > 10
}

/// Some way into its run, where substitution has had the chance to capture a name.
fn reduced<L: Elaborate>(term: Term<L>, steps: u64) -> Term<L> {
    let mut state = State::new(term, Dialect::PAPER);
    (0..steps).for_each(|_| drop(state.step()));
    state.term()
}

#[test]
fn print_then_parse_is_the_identity() {
    assert!(for_seeds(1000, |it| assert_reads_back(&reduced(busy_source(it), it.below(3)))) > 300);
    assert!(for_seeds(1000, |it| assert_reads_back(&reduced(busy_target(it), it.below(6)))) > 300);
    assert!(
        for_seeds(200, |it| assert_reads_back(&reduced(
            emulate(3, &busy_target(it), Variant::PAPER),
            it.below(90)
        ))) > 100
    );
    assert!(
        for_seeds(200, |it| {
            let ty = it.ty(2);
            assert_reads_back(&it.hostile_context(ty))
        }) > 30
    );
}

#[test]
fn a_match_on_tags_reads_back_at_each_of_its_steps() {
    let mut matches = 0;
    for function in
        [downgrade(1, 1, Variant::PAPER), upgrade(1, 1, Variant::PAPER), downgrade(2, 0, Variant::PAPER)]
    {
        assert_reads_back(function.head());
    }
    let nested = [
        r"\x: UVal[1]. \b: Bool. case x of in_Bool[0] y => (case x of in_unk[0] => y | _ => b) | _ => b",
        r"\x: UVal[1]. case x of in_unk[0] => (\b: Bool. case x of _ => b | in_Bool[0] b => b) | _ => \b: Bool. b",
        r"\x: UVal[1]. case x of in_Unit[0] x => x | in_fun[0] f => f unit | in_sum[0] s => unit | _ => unit",
        r"\x: UVal[1]. case inl x of inl a => case a of in_unk[0] => x | _ => x | inr rest => rest",
        r"\rest: UVal[1]. case rest of { in_prod[0] p => p.1; unit; _ => case rest of in_Unit[0] u => u; _ => unit }",
    ];
    let written = nested.map(|text| read::<Source>(text).without_ascriptions());
    let helpers = [
        downgrade(0, 1, Variant::PAPER),
        upgrade(1, 1, Variant::PAPER),
        case_tag(Tag::Bool, 0.into(), Variant::PAPER),
        case_tag(Tag::Fun, 0.into(), Variant::PAPER),
    ];
    for function in written.iter().chain(&helpers) {
        for value in ["in_unk[0]", "in_Bool[0] true", "in_sum[0] inl unit", r"in_fun[0] \x: Unit. x"] {
            for steps in 0..8 {
                let term = reduced(app(function.head().clone(), read(value)), steps);
                assert_reads_back(&term);
                matches += usize::from(show(&term).contains(" of in_"));
            }
        }
    }
    assert!(matches > 60, "{matches}");
}

#[test]
fn each_term_of_a_trace_has_the_remaining_steps_to_go() {
    fn check<L: Elaborate>(term: &Term<L>) -> bool {
        let (whole, key) = (machine(term), if L::LANG == Lang::Source { "source" } else { "target" });
        if whole.outcome.name() != "value" && whole.outcome.name() != "wrong" || whole.steps > 150 {
            return false;
        }
        let mut session = crate::Session::new();
        let reply = session.run(&format!(":{key} :trace {}", show(term))).remove(0);
        let trace = reply.json()["trace"].as_array().unwrap_or_else(|| panic!("{}", reply.text()));
        assert_eq!(trace.len() as u64, whole.steps);
        for (taken, step) in (1..).zip(trace) {
            let text = step["term"].as_str().unwrap();
            let rest = session.run(&format!(":{key} {text}")).remove(0);
            assert_eq!(rest.json()[key]["steps"], whole.steps - taken, "{text}\n{}", rest.text());
            assert_eq!(rest.json()[key]["outcome"], whole.outcome.name());
        }
        whole.steps > 2
    }
    assert!(for_seeds(150, |it| check(&busy_source(it))) > 30);
    assert!(for_seeds(150, |it| check(&busy_target(it))) > 60);
    assert!(for_seeds(40, |it| check(&emulate(2, &busy_target(it), Variant::PAPER))) > 2);
}
