//! `:equiv` on hard pairs, and `:check` on sound and broken definitions.

use serde_json::Value;
use uval::Session;

fn last(session: &mut Session, script: &str) -> Value {
    let replies = session.run(script);
    replies.iter().for_each(|reply| assert!(!reply.is_error(), "{script}\n{}", reply.text()));
    replies.last().unwrap().json().clone()
}

#[test]
fn hard_pairs_get_their_verdicts_and_contexts_that_run() {
    let mut cases = include_str!("equivalences.uval").split("\n-- ").skip(1);
    let mut session = Session::new();
    last(&mut session, &format!("-- {}", cases.next().unwrap()));
    for case in cases {
        let (comment, entry) = case.split_once('\n').unwrap();
        let result = last(&mut session, entry);
        assert_eq!(result["source"]["verdict"], comment.split(':').next().unwrap(), "{comment}");
        assert_eq!(result["compiled"]["verdict"], result["source"]["verdict"], "{comment}");
        let pair = entry.strip_prefix(":equiv ").unwrap().trim();
        for (verdict, language, wrap) in
            [("source", "source", ""), ("erased", "target", "erase"), ("compiled", "target", "compile")]
        {
            let Some(context) = result[verdict]["context"].as_str() else { continue };
            let ends = ["1", "2"].map(|side| {
                // The pair is taken apart in λτ, so that only one term is compiled.
                let run = last(&mut session, &format!(":{language} ({context})[{wrap}(<{pair}>.{side})]"));
                assert_ne!(run[language]["outcome"], "out-of-fuel", "{comment}");
                run[language]["outcome"] == "value"
            });
            assert_ne!(ends[0], ends[1], "{comment}: {context}");
        }
    }
}

#[test]
fn a_broken_compiler_is_never_defended_by_the_theorem() {
    for flaw in ["no-wrappers", "unchecked-bool", "unconfined-argument"] {
        let result = last(
            &mut Session::new(),
            &format!(":set broken {flaw}\n:equiv \\b: Bool. b, \\b: Bool. not (not b)"),
        );
        assert_eq!(
            (&result["source"]["verdict"], &result["compiled"]["verdict"]),
            (&"equivalent".into(), &"different".into()),
            "{flaw}"
        );
    }
    let result = last(&mut Session::new(), ":set broken unchecked-bool\n:equiv id, const_unit");
    assert_ne!(result["compiled"]["proof"], "theorem");
}

#[test]
fn every_statement_is_exercised_and_passes() {
    let result = last(&mut Session::new(), ":check count 300");
    for check in result["checks"].as_array().unwrap() {
        assert!(check["counterexample"].is_null() && check["exercised"].as_u64().unwrap() >= 40, "{check}");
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
fn a_relation_fails_where_one_call_shows_it() {
    let entries = [
        ":relate not true, \\x. x.1 : Bool at 100",
        ":relate not true, compile(not) : Bool at 100",
        ":relate \\f: Bool -> Unit. f true, \\f. f false : (Bool -> Unit) -> Unit at 20",
        ":relate \\f: Unit * Bool -> Unit. f <unit, true>, \\f. f <unit, false> : (Unit * Bool -> Unit) -> Unit at 20",
        ":relate \\f: (Unit -> Bool) -> Unit. f \\u: Unit. true, \\f. f \\u. false : ((Unit -> Bool) -> Unit) -> Unit at 20",
    ];
    for entry in entries {
        let result = last(&mut Session::new(), entry);
        assert!(result["below"]["verdict"] == "fails" && result["above"]["verdict"] == "fails", "{entry}");
    }
}
