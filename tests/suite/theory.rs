//! `:equiv` on hard pairs.

use uval::Session;

use crate::replies::{field, last, observed};

#[test]
fn hard_pairs_get_their_verdicts_and_contexts_that_run() {
    let mut cases = include_str!("../equivalences.uval").split("\n-- ").skip(1);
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
            if field(&result[verdict], "verdict") != "different" {
                continue;
            }
            let context = field(&result[verdict], "context").as_str().unwrap();
            let ends = ["1", "2"].map(|side| {
                // The pair is taken apart in λτ, so that only one term is compiled.
                let run = last(&mut session, &format!(":{language} ({context})[{wrap}(<{pair}>.{side})]"));
                observed(&run[language]).is_some()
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
    assert_eq!(result["compiled"]["proof"], "simulation");
    assert_eq!(last(&mut Session::new(), ":equiv id, const_unit")["compiled"]["proof"], "theorem");
}
