//! `equivalent` and `different` are both claims that can be checked.

use super::{CONDITIONS, for_seeds, machine, show};
use crate::paper::calculus::build::{
    abstraction, app, binder, boolean, case, fold, if_, let_in, pair, proj, seq, unfold, unit, var,
};
use crate::paper::calculus::typing::has_type;
use crate::paper::calculus::typing::takes;
use crate::paper::calculus::{Kind, Language, Side, Source, Term, Type, View};
use crate::paper::compiler::{Component, erase};
use crate::paper::dialect::ProofRule;
use crate::testing::judging::Mutation;
use crate::tools::equivalence::Question;
use crate::tools::equivalence::{Grounds, Verdict, compare, compare_all};
use crate::tools::generation::Generator;

const MILLISECONDS: u64 = 40;

/// `term`, of type `ty`, rewritten by a law of call-by-value λτ.
fn by_a_sound_law(term: &Term<Source>, ty: Type, generator: &mut Generator) -> Term<Source> {
    let (x, t) = (binder("x"), term.clone());
    match (generator.below(5), ty.view(), term.kind()) {
        (0..3, View::Function(_, result), Kind::Lam(x, body)) => {
            abstraction(*x, x.ty, by_a_sound_law(body, result, generator))
        }
        (0, ..) => let_in(x.name, ty, t.clone(), t.shifted(1)),
        (1, ..) => proj(Side::Left, pair(t.clone(), t)),
        (_, View::Recursive(_), _) => fold(ty, unfold(t)),
        (_, View::Unit | View::Unknown, _) => seq(t, unit()),
        (_, View::Bool, _) => if_(t, boolean(true), boolean(false)),
        (_, View::Product(..), _) => pair(proj(Side::Left, t.clone()), proj(Side::Right, t)),
        (_, View::Sum(..), _) => case(t.clone(), ty, [(x, t.shifted(1)), (x, t.shifted(1))]),
        (_, View::Function(argument, _), _) => {
            let_in(x.name, ty, t, abstraction(x, Some(argument), app(var(1), var(0))))
        }
    }
}

#[test]
fn terms_rewritten_by_sound_laws_are_never_different() {
    let proved = for_seeds(250, |it| {
        let ty = it.function_type(3);
        let a = it.source(ty, 4);
        let b = by_a_sound_law(&by_a_sound_law(&a, ty, it), ty, it);
        assert!(has_type(&b, ty));
        let text = format!("{}, {}", show(&a), show(&b));
        let comparison =
            compare_all(&[a, b].map(|it| Component::closed(it, Some(ty))), MILLISECONDS, CONDITIONS).unwrap();
        assert!(comparison.source.witness().is_none() && comparison.compiled.witness().is_none(), "{text}");
        matches!(comparison.source, Verdict::Equivalent(_))
    });
    assert!(proved > 200);
}

/// Whether the verdict is a proof that says more than "the same term".
fn assert_holds_up<L: Language>(
    verdict: &Verdict<L>,
    terms: &[Term<L>; 2],
    mut context: impl FnMut() -> Term<L>,
) -> bool {
    let ends = |context: &Term<L>| terms.each_ref().map(|term| machine(&context.plug(term)).ends());
    let separates = |context: &Term<L>| matches!(ends(context), [Some(a), Some(b)] if a != b);
    let text = format!("{}, {}", show(&terms[0]), show(&terms[1]));
    match verdict {
        Verdict::Different(witness) => assert!(separates(&witness.context), "{text}"),
        Verdict::Equivalent(Grounds::SameTerm | Grounds::NeitherEnds) | Verdict::Unknown(_) => {}
        Verdict::Equivalent(_) => {
            (0..60)
                .map(|_| context())
                .for_each(|context| assert!(!separates(&context), "{} separates {text}", show(&context)));
            return true;
        }
    }
    false
}

#[test]
fn no_generated_context_separates_a_pair_called_equivalent() {
    let (mut typed, mut untyped, mut different) = (0, 0, 0);
    for_seeds(800, |it| {
        let ty = it.function_type(3);
        let a = it.source(ty, 5);
        let first = it.below(Mutation::ALL.len() as u64) as usize;
        let mut mutations = Mutation::ALL.into_iter().cycle().skip(first).take(3);
        let Some(mutant) = mutations.find_map(|mutation| mutation.apply(&a, ty, it)) else { return false };
        let terms = [mutant, a];
        let verdict = compare(&terms, Some(ty), MILLISECONDS, CONDITIONS).unwrap();
        typed += u64::from(assert_holds_up(&verdict, &terms, || it.context(ty)));
        different += u64::from(verdict.witness().is_some());
        let erased = terms.each_ref().map(erase);
        let erased_verdict = compare(&erased, None, MILLISECONDS, CONDITIONS).unwrap();
        untyped += u64::from(assert_holds_up(&erased_verdict, &erased, || it.hostile_context(ty)));
        // The two languages check each other, since a λτ witness erases.
        assert!(
            verdict.witness().is_none() || !matches!(erased_verdict, Verdict::Equivalent(_)),
            "{}",
            show(&terms[0])
        );
        true
    });
    assert!(typed > 50 && untyped > 50 && different > 50, "{typed}, {untyped}, {different}");
}

#[test]
fn at_recursive_types_sound_laws_are_never_refuted_and_no_refuted_pair_is_proved() {
    let refuted = for_seeds(150, |it| {
        let ty = it.recursive_type(2);
        let (a, b) = (it.source(ty, 4), it.source(ty, 4));
        let lawful = [by_a_sound_law(&a, ty, it), a.clone()];
        assert!(compare(&lawful, Some(ty), 5, CONDITIONS).unwrap().witness().is_none(), "{}", show(&a));
        let pair = [a, b];
        let question = Question::new(&pair, Some(ty), CONDITIONS).unwrap();
        let attacked = question.attack("", 3).unwrap();
        let Some(witness) = attacked.witness() else { return false };
        assert!(takes(&witness.context, ty), "{}", show(&witness.context));
        for rule in [
            ProofRule::Exhaustive,
            ProofRule::Simulation,
            ProofRule::Bisimulation,
            ProofRule::Denotation,
            ProofRule::Congruence,
        ] {
            assert!(
                question.prove(rule, 3).unwrap().is_none(),
                "{rule:?}: {}, {}",
                show(&pair[0]),
                show(&pair[1])
            );
        }
        true
    });
    assert!(refuted > 40, "{refuted}");
}
