//! `:check` on sound and broken definitions.

use serde_json::Value;
use uval::Session;

use crate::replies::{field, last, observed, own_run};

#[test]
fn every_statement_is_exercised_and_passes() {
    let result = last(&mut Session::new(), ":check count 300");
    for check in result["checks"].as_array().unwrap() {
        assert!(
            field(check, "counterexample").is_null() && check["exercised"].as_u64().unwrap() >= 40,
            "{check}"
        );
    }
}

#[test]
fn each_flaw_has_a_small_counterexample_that_can_be_pasted_back() {
    let flaws = [
        ("no-wrappers", "precise"),
        ("unchecked-bool", "precise"),
        ("unconfined-argument", "precise"),
        ("unconfined-import", "linked-precise"),
        ("misprinted-inject", "precise"),
    ];
    for ((flaw, lemma), seed) in flaws.into_iter().flat_map(|it| [(it, 1), (it, 2), (it, 3)]) {
        let mut session = Session::new();
        let result = last(&mut session, &format!(":set broken {flaw}\n:check {lemma} seed {seed}"));
        let entries =
            result["checks"][0]["counterexample"].as_array().unwrap_or_else(|| panic!("{flaw} passed"));
        let script: String = entries.iter().map(|entry| entry.as_str().unwrap().to_owned() + "\n").collect();
        assert!(script.len() < 400, "{script}");
        let pasted = last(&mut session, &script);
        assert_eq!(
            (&pasted["target"]["outcome"], &pasted["source"]["outcome"]),
            (&"value".into(), &"diverges".into()),
            "{script}"
        );
    }
}

#[test]
fn the_counterexample_to_any_statement_is_accepted_back() {
    let mut session = Session::new();
    let result = last(&mut session, ":set broken misprinted-inject\n:check count 400");
    let found: Vec<_> = result["checks"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|check| check["counterexample"].as_array())
        .collect();
    assert!(found.len() >= 3);
    for entry in found.into_iter().flatten() {
        last(&mut session, entry.as_str().unwrap());
    }
}

#[test]
fn without_fuel_nothing_is_exercised() {
    for flaw in ["none", "misprinted-inject"] {
        let result = last(&mut Session::new(), &format!(":set broken {flaw}\n:set fuel 0\n:check count 200"));
        for check in result["checks"].as_array().unwrap() {
            assert!(check["exercised"] == 0 && field(check, "counterexample").is_null(), "{flaw}: {check}");
        }
    }
}

#[test]
fn a_little_fuel_refutes_nothing() {
    for fuel in [1, 2, 5, 20] {
        let result = last(&mut Session::new(), &format!(":set fuel {fuel}\n:check count 100"));
        for check in result["checks"].as_array().unwrap() {
            assert!(field(check, "counterexample").is_null(), "fuel {fuel}: {check}");
        }
    }
}

#[test]
fn a_relation_that_a_check_saw_fail_fails_when_pasted_back() {
    let mut pasted = 0;
    for flaw in ["no-wrappers", "unchecked-bool", "unconfined-argument", "misprinted-inject"] {
        let mut session = Session::new();
        let result = last(&mut session, &format!(":set broken {flaw}\n:check inject extract backtranslate"));
        for entries in
            result["checks"].as_array().unwrap().iter().filter_map(|it| it["counterexample"].as_array())
        {
            let script: Vec<&str> = entries.iter().map(|entry| entry.as_str().unwrap()).collect();
            if script.last().unwrap().starts_with(":relate") {
                let result = last(&mut session, &script.join("\n"));
                assert!(
                    result["below"]["verdict"] == "fails" || result["above"]["verdict"] == "fails",
                    "{script:?}"
                );
                pasted += 1;
            }
        }
    }
    assert!(pasted >= 6, "{pasted}");
}

#[test]
fn only_the_proof_of_reflection_is_refuted_by_wrappers_that_negate() {
    let mut session = Session::new();
    let negate = r"\y. if y then false else true";
    let script = format!("def protect[Bool] = {negate}\ndef confine[Bool] = {negate}\n:check reflection");
    let check = last(&mut session, &script)["checks"][0].clone();
    assert_eq!(check["from"], "proof of 6.1");
    for entry in check["counterexample"].as_array().unwrap() {
        last(&mut session, entry.as_str().unwrap());
    }
    assert_eq!(last(&mut session, ":equiv t, t2")["compiled"]["verdict"], "different");
}

/// A relation is refuted by a `:relate` that fails, and an equivalence by two runs that differ.
#[test]
fn the_witness_against_a_lemma_or_a_theorem_shows_it_false() {
    let mut refuted = Vec::new();
    for change in [
        r"def protect[Bool] = \y. if y then false else true",
        r"def confine[A -> B] = \y. \x. wrong",
        r"def extract[Unit, n+1] = \x: UVal[n+1]. unit",
    ] {
        let mut session = Session::new();
        let result = last(&mut session, &format!("{change}\n:check count 100"));
        for check in result["checks"].as_array().unwrap() {
            let from = check["from"].as_str().unwrap();
            let is_stated = from.starts_with("lemma") || from.starts_with("theorem");
            let Some(entries) = check["counterexample"].as_array().filter(|_| is_stated) else { continue };
            let replies: Vec<Value> =
                entries.iter().map(|entry| last(&mut session, entry.as_str().unwrap())).collect();
            let [.., a, b] = &replies[..] else { panic!("{check}") };
            match b.get("below") {
                Some(below) => {
                    assert!(below["verdict"] == "fails" || b["above"]["verdict"] == "fails", "{check}")
                }
                None => assert_ne!(observed(own_run(a)), observed(own_run(b)), "{check}"),
            }
            refuted.push(from.to_owned());
        }
    }
    for from in [
        "lemma 4.5",
        "lemma 4.7",
        "lemma 5.9",
        "lemma 5.12",
        "lemma 7.3",
        "theorem 7.4",
        "theorem 7.8",
        "lemma 7.9",
    ] {
        assert!(refuted.iter().any(|it| it == from), "{from} is not among {refuted:?}");
    }
}
