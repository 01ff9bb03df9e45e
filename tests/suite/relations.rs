//! `:relate` on terms, open terms and contexts.

use uval::Session;

use crate::replies::last;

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

fn assert_verdicts(cases: &[(&str, &str)]) {
    for (question, expected) in cases {
        let result = last(&mut Session::new(), &format!(":relate {question}"));
        let found = ["below", "above"].map(|direction| result[direction]["verdict"].as_str().unwrap());
        assert_eq!(found.join(" "), *expected, "{question}");
    }
}

#[test]
fn open_terms_are_judged_under_every_related_substitution() {
    assert_verdicts(&[
        ("x: Bool |- not x, erase(not) x : Bool at 5", "holds holds"),
        ("x: Bool, y: Bool ⊢ and x y, if y then x else false : Bool at 9", "holds holds"),
        ("x: Bool, y: Bool |- x, y : Bool at 5", "fails fails"),
        ("x: Bool, y: Unit |- x, erase(y; x) : Bool at 5", "holds holds"),
        ("x: Bool |- \\y: Bool. y, \\x. erase(x) : Bool -> Bool at 5", "holds holds"),
        ("x: Bool |- if x then omega[Unit] else unit, unit : Unit at 5", "holds fails"),
        ("f: Bool -> Bool |- f true, f false : Bool at 5", "fails fails"),
        ("f: Bool -> Bool |- f true, I (f true) : Bool at 5", "unknown unknown"),
        ("f: Bool -> Bool |- f true, f true : Bool at 5", "holds holds"),
        ("f: Bool -> Bool, x: Bool |- x, I x : Bool at 5", "holds holds"),
        ("x: EmulDV[0, precise] |- true, false : Bool at 5", "holds holds"),
        ("x: EmulDV[2, imprecise] |- x, x : UVal[2] at 9", "fails fails"),
        ("x: EmulDV[2, imprecise] |- case_Bool[1] x, confine[Bool] x : Bool at 20", "unknown fails"),
        ("|- inl true, inl true : Bool + Bool at 5", "holds holds"),
        // Lemma 5.12 as printed, at m = n = 0.
        (
            "∅ ⊢ backtranslate[Unit,0](\\x. [])[unit], \\x. compile(unit) : EmulDV[0, precise] at 0",
            "holds fails",
        ),
    ]);
}

#[test]
fn contexts_are_judged_on_related_terms() {
    assert_verdicts(&[
        ("[] true, [] true : (Bool -> Bool) -> Bool at 5", "holds holds"),
        ("[] true, [] false : (Bool -> Bool) -> Bool at 5", "fails fails"),
        ("[] true, I ([] true) : (Bool -> Bool) -> Bool at 5", "unknown unknown"),
        ("not [], if [] then false else true : Bool -> Bool at 9", "holds holds"),
        ("y: Bool |- and y [], if [] then y else false : Bool -> Bool at 9", "unknown unknown"),
        // These agree on every value, and differ on a term that diverges.
        ("let _ = [] in unit, if true then unit else [] : Unit -> Unit at 9", "unknown fails"),
        ("if true then unit else [], []; unit : Unit -> Unit at 9", "fails unknown"),
        ("\\x: Bool, y: Bool. [], \\y x. [] : x: Bool, Bool -> Bool -> Bool -> Bool at 9", "fails fails"),
        ("\\x: Bool, y: Bool. [], \\x y. [] : x: Bool, Bool -> Bool -> Bool -> Bool at 9", "holds holds"),
        ("x: Bool |- let x = true in [], [] : x: Bool, Bool -> Bool at 5", "fails fails"),
        ("inject[Bool,2] [], protect[Bool] [] : Bool -> EmulDV[2, precise] at 20", "holds holds"),
    ]);
}

#[test]
fn a_failure_shows_what_was_put_in() {
    let result = last(&mut Session::new(), ":relate x: Bool |- x, true : Bool at 3");
    let given = &result["below"]["derivation"][1]["given"];
    assert_eq!(*given, serde_json::json!([{ "for": "x", "terms": ["false", "false"] }]));
}

#[test]
fn too_little_fuel_or_too_many_substitutions_leave_it_unknown() {
    let result = last(&mut Session::new(), ":set fuel 0\n:relate x: Bool |- not x, I x : Bool at 5");
    assert_eq!(result["below"]["verdict"], "unknown");
    let names = || (0..100).map(|number| format!("x{number}"));
    let scope = names().map(|name| format!("{name}: Bool")).collect::<Vec<_>>().join(", ");
    let all = names().collect::<Vec<_>>().join(", ");
    let ask = |target| {
        Session::new()
            .run(&format!(":relate {scope} |- let _ = <{all}> in x99, {target} : Bool at 5"))
            .remove(0)
    };
    for (target, verdict) in [("x99", "unknown"), ("true", "fails")] {
        let reply = ask(target);
        assert_eq!(reply.json()["below"]["verdict"], verdict);
        assert!(
            reply.text().lines().count() < 120 && reply.text().lines().all(|line| line.chars().count() <= 80)
        );
    }
}

#[test]
fn a_direction_shares_only_reasons_that_are_its_own_too() {
    let text = |entry| Session::new().run(entry)[0].text().split_whitespace().collect::<Vec<_>>().join(" ");
    let apart = text(":relate inject[Bool -> Bool,1] not, compile(not) : EmulDV[1, imprecise] at 5");
    let (_, above) = apart.split_once("≳ unknown").unwrap();
    assert!(above.contains("λu does not end within 3 steps") && !above.contains("same clauses"), "{apart}");
    assert!(
        text(":relate <true, unit>, <true, unit> : Bool * Unit at 5")
            .ends_with("≳ holds, by the same clauses")
    );
}
