//! The table of checks, in the paper's order.

use super::case::Field::{A, B, C, Evil, F, G, K, RecursiveT, T, T2, U};
use super::emulating::{closed, conservative, precise};
use super::linking::attacked;
use super::{Lemma, compiling, emulating, linking};

pub static LEMMAS: &[Lemma] = &[
    Lemma {
        name: "type-safety",
        place: "section 2",
        claim: "a λτ term keeps its type and never gets stuck",
        fields: &[T],
        test: compiling::type_safety,
    },
    Lemma {
        name: "adequacy",
        place: "lemma 3.1",
        claim: "if a term ends within the world's steps, a related term ends too",
        fields: &[T, U, K],
        test: compiling::adequacy,
    },
    Lemma {
        name: "erase",
        place: "lemmas 4.2, 4.3",
        claim: "a term or a context is related to its erasure",
        fields: &[T, F, K],
        test: compiling::erase,
    },
    Lemma {
        name: "wrappers",
        place: "lemma 4.5",
        claim: "protect and confine keep terms related",
        fields: &[T, F, K],
        test: compiling::wrappers,
    },
    Lemma {
        name: "compile",
        place: "lemma 4.7",
        claim: "a term is related to its compilation",
        fields: &[T, F, K],
        test: compiling::compile,
    },
    Lemma {
        name: "up-down",
        place: "section 5.3",
        claim: "upgrade then downgrade changes nothing",
        fields: &[U, C],
        test: emulating::up_down,
    },
    Lemma {
        name: "upgrade",
        place: "lemma 5.6",
        claim: "an upgraded emulation stays related to its term",
        fields: &[U, G],
        test: emulating::upgrade,
    },
    Lemma {
        name: "downgrade",
        place: "lemma 5.6",
        claim: "a downgraded emulation stays related to its term",
        fields: &[U, G],
        test: emulating::downgrade,
    },
    Lemma {
        name: "emulate",
        place: "lemmas 5.7, 5.8",
        claim: "a term or a context is related to its emulation",
        fields: &[U, G, C],
        test: emulating::emulation,
    },
    Lemma {
        name: "inject",
        place: "lemma 5.9",
        claim: "inject does in λτ what protect does in λu",
        fields: &[T, F],
        test: emulating::inject,
    },
    Lemma {
        name: "extract",
        place: "lemma 5.9",
        claim: "extract does in λτ what confine does in λu",
        fields: &[U, G, K],
        test: emulating::extract,
    },
    Lemma {
        name: "backtranslate",
        place: "lemma 5.12",
        claim: "a context is related to its back-translation",
        fields: &[T, F, C],
        test: emulating::backtranslate,
    },
    Lemma {
        name: "reflection",
        place: "proof of 6.1",
        claim: "if a context tells two terms apart, its erasure tells their compilations apart",
        fields: &[T, T2, K],
        test: compiling::reflection,
    },
    Lemma {
        name: "conservative",
        place: "proof of 6.2",
        claim: "if a back-translation ends, so does the λu run, in a value that agrees with it",
        fields: &[T, C],
        test: |trial| conservative(trial, closed(trial)),
    },
    Lemma {
        name: "precise",
        place: "proof of 6.2",
        claim: "if the λu run ends, so does its back-translation at a level above its steps",
        fields: &[T, C],
        test: |trial| precise(trial, closed(trial)),
    },
    Lemma {
        name: "extra-confine",
        place: "lemma 7.3",
        claim: "confining a well-typed variable changes nothing",
        fields: &[F],
        test: linking::extra_confine,
    },
    Lemma {
        name: "compile-component",
        place: "theorem 7.4",
        claim: "a component is related to its compilation",
        fields: &[A, B, K],
        test: linking::compile_component,
    },
    Lemma {
        name: "linked-conservative",
        place: "proof of 7.6",
        claim: "`conservative`, for a component linked with an attacker",
        fields: &[A, Evil, C],
        test: |trial| conservative(trial, attacked(trial)),
    },
    Lemma {
        name: "linked-precise",
        place: "proof of 7.6",
        claim: "`precise`, for a component linked with an attacker",
        fields: &[A, Evil, C],
        test: |trial| precise(trial, attacked(trial)),
    },
    Lemma {
        name: "modularity",
        place: "theorem 7.8",
        claim: "linking before or after compiling is equivalent",
        fields: &[A, B, C],
        test: linking::modularity,
    },
    Lemma {
        name: "linking",
        place: "lemma 7.9",
        claim: "a link is related to the link of its compiled parts",
        fields: &[A, B, K],
        test: linking::linking,
    },
    Lemma {
        name: "least-level",
        place: "not in the paper",
        claim: "what one λu run predicts for each level is what the back-translation really does",
        fields: &[T, C],
        test: emulating::least_level,
    },
    Lemma {
        name: "exact",
        place: "section 1",
        claim: "in λτμ, the exact back-translation does what the target does",
        fields: &[RecursiveT, C],
        test: emulating::exact,
    },
    Lemma {
        name: "recursive",
        place: "not in the paper",
        claim: "type-safety, compile and least-level hold in λτμ too",
        fields: &[RecursiveT, F, K, C],
        test: |trial| {
            Ok(compiling::type_safety(trial)?
                .and(compiling::compile(trial)?)
                .and(emulating::least_level(trial)?))
        },
    },
];
