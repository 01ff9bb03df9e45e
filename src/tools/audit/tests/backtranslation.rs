//! Every clause of figures 11, 14, 15 and 16, changed in every small way.

use crate::eval::{Conditions, Cores};
use crate::front::engine::output::Recording;
use crate::front::engine::{Engine, Host};
use crate::testing::papers_entries;
use crate::tools::audit::{Auditor, FUEL, PROOF, half, halves};

/// Each is made at each place of a body where it fits, one at a time. The type checker refuses many.
const EDITS: [(&str, &str); 47] = [
    ("true", "false"),
    ("false", "true"),
    (".1", ".2"),
    (".2", ".1"),
    ("=> inl", "=> inr"),
    ("=> inr", "=> inl"),
    ("] inl", "] inr"),
    ("] inr", "] inl"),
    ("in_Unit[n] unit", "in_Bool[n] true"),
    ("in_Unit[n] unit", "in_unk[n]"),
    ("in_Bool[n] true", "in_unk[n]"),
    ("in_Bool[n] false", "in_unk[n]"),
    ("=> in_unk[n]", "=> in_Bool[n] true"),
    ("=> in_unk[n]", "=> omega[UVal[n+1]]"),
    ("=> in_unk[n+d]", "=> in_Bool[n+d] true"),
    ("=> in_unk[n+d]", "=> omega[UVal[n+d+1]]"),
    ("=> in_Unit[n] y", "=> in_unk[n]"),
    ("=> in_Unit[n+d] y", "=> in_unk[n+d]"),
    ("=> in_Bool[n] y", "=> in_Bool[n] true"),
    ("=> in_Bool[n+d] y", "=> in_Bool[n+d] true"),
    ("(upgrade[n,d] z)", "unk[n+d]"),
    ("(downgrade[n,d] z)", "unk[n]"),
    ("(upgrade[n,d] x)", "unk[n+d]"),
    ("(downgrade[n,d] x)", "unk[n]"),
    (". unk[0]", ". omega[UVal[0]]"),
    (". unk[d]", ". omega[UVal[d]]"),
    ("omega[Unit]", "unit"),
    ("omega[Bool]", "true"),
    ("omega[UVal[n]]", "unk[n]"),
    ("omega[UVal[0]]", "unk[0]"),
    ("omega[UVal[n] * UVal[n]]", "<unk[n], unk[n]>"),
    ("omega[UVal[n] + UVal[n]]", "inl unk[n]"),
    ("=> x |", "=> true |"),
    ("=> z y", "=> y"),
    ("z y", "z unk[n]"),
    ("emulate[n](a)", "emulate[n](b)"),
    ("emulate[n](b)", "emulate[n](a)"),
    ("emulate[n](f)", "emulate[n](a)"),
    ("emulate[n](a)", "unk[n]"),
    ("emulate[n](b)", "unk[n]"),
    ("emulate[n](u)", "unk[n]"),
    ("case_Unit[n] x", "unit"),
    ("case_Bool[n] x", "true"),
    ("in_Bool[n] x", "in_Bool[n] true"),
    ("in_Unit[n] x", "in_unk[n]"),
    ("(inject[A,n] y)", "unk[n]"),
    ("(inject[B,n] y)", "unk[n]"),
];

/// These are sound for one reason: the program's value is there, and `unk` stands for any value.
const SOUND: [&str; 5] = [
    r"def inject[Unit,0] = \x: Unit. unk[0]",
    r"def inject[Bool,0] = \x: Bool. unk[0]",
    r"def inject[A * B,0] = \x: A * B. unk[0]",
    r"def inject[A + B,0] = \x: A + B. unk[0]",
    r"def inject[A -> B,0] = \x: A -> B. unk[0]",
];

fn mutants() -> Vec<String> {
    let entries = papers_entries();
    let edited = |entry: &String| {
        let (head, body) = entry.split_once(" = ").unwrap();
        let mutant = |(at, old, new): (usize, &str, &str)| {
            format!("{head} = {}{new}{}", &body[..at], &body[at + old.len()..])
        };
        Vec::from_iter(
            EDITS
                .iter()
                .flat_map(|(old, new)| body.match_indices(old).map(|(at, old)| (at, old, *new)))
                .map(mutant),
        )
    };
    entries.iter().skip_while(|it| !it.starts_with("def case_")).flat_map(edited).collect()
}

#[test]
fn each_mutant_of_the_back_translation_is_refuted_or_known_to_be_sound() {
    let (mut accepted, mut unrefuted) = (0, Vec::new());
    for mutant in mutants() {
        let (mut engine, mut said) = (Engine::new(false, Host::default()), Recording::default());
        assert!(engine.run(&mutant, None, &mut said).is_ok());
        if engine.has_failed {
            continue;
        }
        accepted += 1;
        let conditions =
            Conditions { dialect: engine.session.environment.dialect, ..Conditions::of_fuel(FUEL) };
        let auditor = Auditor { seed: 1, count: 0, cores: Cores(1) };
        let stands = |probe| auditor.part(half(probe), conditions).unwrap().witness.is_none();
        if stands(halves::precise)
            && stands(halves::conservative)
            && auditor.part(PROOF, conditions).unwrap().witness.is_none()
        {
            unrefuted.push(mutant);
        }
    }
    assert!(accepted > 60, "{accepted}");
    assert_eq!(unrefuted, SOUND);
}
