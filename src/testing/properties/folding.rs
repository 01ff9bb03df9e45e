//! A folded name is only an abbreviation.

use super::{CONDITIONS, busy_target, for_seeds, machine, show};
use crate::eval::run;
use crate::paper::backtranslation::{
    backtranslate, case_tag, downgrade, emulate, extract, inject, omega, unk, upgrade,
};
use crate::paper::calculus::typing::has_type;
use crate::paper::calculus::{Cause, Language, Level, Shape, Source, Tag, Term, Type, Variant, deep};
use crate::paper::compiler::compile;

fn helpers(ty: Type, n: Level, d: Level) -> Vec<(Term<Source>, Type)> {
    let (u, function) = (Type::uval, Type::function);
    let cases = Tag::ALL[1..]
        .iter()
        .map(|tag| (case_tag(*tag, n.into(), Variant::PAPER), function(u(n + 1), tag.content(n))));
    let others = [
        (unk(n), u(n)),
        (omega(ty, Cause::Written), ty),
        (upgrade(n, d, Variant::PAPER), function(u(n), u(n + d))),
        (downgrade(n, d, Variant::PAPER), function(u(n + d), u(n))),
        (inject(ty, n, Variant::PAPER), function(ty, u(n))),
        (extract(ty, n, Variant::PAPER), function(u(n), ty)),
    ];
    cases.chain(others).collect()
}

#[test]
fn every_helper_has_its_stated_type() {
    let at_a_huge_level = for_seeds(200, |it| {
        let n = [0, 1, 2, 3, 1_000_000_000][it.below(5) as usize];
        let mut all = helpers(it.ty(2), n, it.below(3));
        all.push((emulate(n, &busy_target(it), Variant::PAPER), Type::uval(n)));
        for (mut term, ty) in all {
            for _ in 0..3 {
                assert!(has_type(&term, ty), "{}", show(&term));
                term = term.unfold_layer(&mut 1_000_000).unwrap();
            }
        }
        n > 3
    });
    assert!(at_a_huge_level > 10);
}

fn expanded<L: Language>(term: &Term<L>) -> Term<L> {
    deep(|| term.head().map(|child, _| expanded(child)))
}

/// An expanded `omega` is proved to diverge by its cycle, some steps later than a folded one.
fn assert_same_run<L: Language>(term: &Term<L>) -> bool {
    let (folded, written_out) = (machine(term), run(&expanded(term), CONDITIONS).unwrap());
    assert_eq!(folded.outcome.name(), written_out.outcome.name(), "{}", show(term));
    if let Some((a, b)) = folded.value().zip(written_out.value()) {
        assert_eq!(folded.steps, written_out.steps, "{}", show(term));
        assert!(Shape::of(a, Shape::LIMIT) == Shape::of(b, Shape::LIMIT) && a.same_as(b), "{}", show(term));
    }
    folded.value().is_some()
}

#[test]
fn a_folded_name_behaves_as_its_full_expansion() {
    let ended = for_seeds(150, |it| {
        // The wrappers of a recursive type have no full expansion.
        let ty = it.ty(2);
        let (program, context) = (it.source(ty, 4), it.hostile_context(ty));
        assert_same_run(&context.plug(&compile(&program, ty, Variant::PAPER)));
        assert_same_run(&backtranslate(ty, it.below(4).into(), &context, Variant::PAPER).plug(&program))
    });
    assert!(ended > 15);
}
