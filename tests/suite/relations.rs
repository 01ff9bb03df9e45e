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

fn text(entry: &str) -> String {
    Session::new().run(entry).pop().unwrap().text().to_owned()
}

/// Each line, with single spaces.
fn rows(entry: &str) -> Vec<String> {
    text(entry).lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

fn assert_rows(entry: &str, wanted: &[&str]) {
    let rows = rows(entry);
    wanted.iter().for_each(|it| assert!(rows.iter().any(|row| row == it), "no `{it}` in {rows:#?}"));
}

#[test]
fn a_direction_shares_only_reasons_that_are_its_own_too() {
    assert_rows(
        ":relate not, \\b. b : Bool -> Bool at 2",
        &["for ≲: a context needs a step to look at a result, and none is left", "for ≳: the values differ"],
    );
    assert_rows(":relate <true, unit>, <true, unit> : Bool * Unit at 5", &["values: the same constant"]);
}

#[test]
fn each_step_and_each_later_is_charged_to_the_world() {
    assert_rows(
        ":relate not, compile(not) : Bool -> Bool at 10",
        &[
            "0 -1 terms: both end, λτ in 0 steps and λu in 1 step",
            "-1 -1 given true ≲≳ true; a call costs one ▷",
            "-1 -5 terms: both end, λτ in 1 step and λu in 5 steps",
            "8 3 false ≲≳ false : Bool",
        ],
    );
}

#[test]
fn the_verdicts_come_first_and_the_path_fits_a_screen() {
    let deep = |leaf| format!("{}{leaf}", "inr ".repeat(40));
    let questions = [
        "not, compile(not) : Bool -> Bool at 10".to_owned(),
        "twice, compile(twice) : (Bool -> Bool) -> Bool -> Bool at 99".to_owned(),
        "inject[Bool -> Bool,3] not, compile(not) : EmulDV[3, imprecise] at 50".to_owned(),
        "stream_iterate not true, erase(stream_iterate not true) : BoolStream at 90".to_owned(),
        "x: EmulDV[2, imprecise] |- case_Bool[1] x, confine[Bool] x : Bool at 20".to_owned(),
        format!("{}, {} : {}Bool at 99", deep("true"), deep("false"), "Unit + ".repeat(40)),
    ];
    for question in questions {
        let text = text(&format!(":relate {question}"));
        let lines: Vec<&str> = text.lines().collect();
        assert!(lines[0].starts_with("  ≲") && lines[1].starts_with("  ≳"), "{text}");
        assert!(lines.len() <= 23 && lines.iter().all(|line| line.chars().count() <= 80), "{text}");
    }
}

#[test]
fn depth_opens_the_cases_beside_the_path() {
    let entry = ":relate not, erase(not) : Bool -> Bool at 5";
    assert!(!text(entry).contains("given false") && text(entry).contains("`depth 1`"));
    let opened = text(&format!("{entry} depth 1"));
    assert!(opened.contains("given false") && opened.contains("true ≲≳ true : Bool"), "{opened}");
    assert!(!opened.contains("`depth"), "{opened}");
}

#[test]
fn a_uval_is_shown_by_its_tags() {
    let cut = "downgrade[1,1] (inject[Bool * Bool, 2] <true, true>)";
    let related = text(&format!(":relate {cut}, <true, true> : EmulDV[1, precise] at 99"));
    assert!(related.contains("in_prod[0] ⟨unk[0], unk[0]⟩") && !related.contains("inr"), "{related}");
    let closure = text(&format!("(\\x: UVal[1], u: Unit. x) ({cut})"));
    assert!(closure.contains("λu: Unit. in_prod[0] ⟨unk[0], unk[0]⟩"), "{closure}");
    let witness = text(":equiv \\x: UVal[1]. case_Bool[0] x, \\x: UVal[1]. true");
    assert!(witness.lines().next().unwrap().ends_with("[] unk[1]"), "{witness}");
    // Only a value of UVal[0] is unk.
    assert!(text(":relate omega[UVal[0]], unit : EmulDV[0, imprecise] at 1").contains("omega[UVal[0]] ≲≳"));
}
