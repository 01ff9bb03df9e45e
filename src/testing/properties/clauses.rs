//! The paper's clauses, entered as changes, do what the paper's do.

use super::for_seeds;
use crate::eval::{Conditions, run};
use crate::front::engine::output::Recording;
use crate::front::engine::{Engine, Host};
use crate::paper::backtranslation::backtranslate;
use crate::paper::calculus::{Text, Variant};
use crate::paper::clauses::Clause;
use crate::paper::compiler::compile;
use crate::syntax::elaboration::Elaborator;
use crate::syntax::entries::Entries;
use crate::syntax::environment::Environment;
use crate::syntax::grammar::surface::Body;
use crate::testing::papers_entries;

#[test]
fn each_printed_clause_reads_back_as_the_papers() {
    let (mut engine, mut said) = (Engine::new(false, Host::default()), Recording::default());
    assert!(engine.run(&papers_entries().join("\n"), None, &mut said).is_ok());
    assert!(!engine.has_failed, "{}", said.text);
    assert_eq!(said.text.matches("counts as no change").count(), 54, "{}", said.text);
}

#[test]
fn entered_as_changes_they_take_the_papers_steps() {
    let (text, nothing) = (papers_entries().join("\n"), Environment::default());
    let (mut entries, mut variant) = (Entries::new(Text::built_in("clauses", text.leak())), Variant::PAPER);
    while let Some(entry) = entries.next(&nothing) {
        let Body::Clause(written) = entry.ok().unwrap().body else { panic!("each is a clause") };
        let clause = Elaborator::new(&nothing).clause(&written).ok().unwrap().0;
        variant = variant.with_clause(Box::leak(Box::new(Clause { is_papers: false, ..clause.clone() })));
    }
    assert_eq!(variant.clauses().count(), 54);
    let conditions = Conditions::of_fuel(50_000);
    let ended = for_seeds(300, |it| {
        let (ty, level) = (it.ty(2), it.below(8));
        let (term, context) = (it.source(ty, 3), it.hostile_context(ty));
        let [papers, own] = [Variant::PAPER, variant].map(|variant| {
            let source =
                run(&backtranslate(ty, level.into(), &context, variant).plug(&term), conditions).unwrap();
            let target = run(&context.plug(&compile(&term, ty, variant)), conditions).unwrap();
            [
                (source.ends(), source.value().map(|_| source.steps)),
                (target.ends(), target.value().map(|_| target.steps)),
            ]
        });
        assert_eq!(papers, own);
        papers[0].0 == Some(true)
    });
    assert!(ended > 50, "{ended}");
}
