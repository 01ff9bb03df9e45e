//! Changed clauses, and what `:audit` says of them.

use serde_json::Value;
use uval::Session;

use crate::replies::{assert_refused, field, last, observed, own_run};

const PARTS: [&str; 3] = ["correctness", "preservation", "proof"];

fn verdicts(audit: &Value) -> [bool; 3] {
    PARTS.map(|part| match audit[part]["verdict"].as_str() {
        Some("refuted") => true,
        Some("unrefuted") => false,
        _ => panic!("{part} has no verdict in {audit}"),
    })
}

/// Runs each witness as a user would, and gives which parts are refuted.
fn audited(language: &str, clauses: &str) -> [bool; 3] {
    let (mut changed, mut papers) = (Session::new(), Session::new());
    last(&mut papers, language);
    let audit = last(&mut changed, &format!("{language}\n{clauses}\n:audit count 20"));
    let refuted = verdicts(&audit);
    for (part, _) in
        PARTS.map(|part| &audit[part]).into_iter().zip(refuted).filter(|(_, is_refuted)| *is_refuted)
    {
        let entries = field(part, "entries").as_array().unwrap();
        let replies: Vec<Value> =
            entries.iter().map(|entry| last(&mut changed, entry.as_str().unwrap())).collect();
        let [.., a, b] = &replies[..] else { panic!("{part}") };
        assert_ne!(observed(own_run(a)), observed(own_run(b)), "{part}");
    }
    if let [_, true, _] = refuted {
        let [a, b] = ["a", "b"].map(|name| field(&audit["preservation"], name).as_str().unwrap());
        assert_eq!(
            last(&mut papers, &format!(":set search 1\n:equiv {a}, {b}"))["source"]["verdict"],
            "equivalent"
        );
    }
    refuted
}

#[test]
fn a_leak_is_found_wherever_it_hides() {
    for clause in [
        r"confine[A * B] = \y. <confine[A] y.1, y.2>",
        r"confine[A * B] = \y. let _ = <confine[A] y.1, confine[B] y.2> in y",
        r"confine[A -> B] = \y. \x. let r = y (protect[A] x) in let _ = confine[B] r in r",
        r"confine[A -> B] = \y. \x. confine[B] (y x)",
    ] {
        assert_eq!(audited(":set unit strict", &format!("def {clause}")), [false, true, true], "{clause}");
    }
}

#[test]
fn a_wrong_back_translation_breaks_only_the_proof() {
    for change in [":set broken misprinted-inject", r"def extract[Bool, 0] = \x: UVal[0]. true"] {
        assert_eq!(audited(":set unit strict", change), [false, false, true], "{change}");
    }
}

#[test]
fn where_any_value_is_a_unit_the_wrappers_must_swap() {
    let swapped = "def protect[Unit] = \\y. y; unit\ndef confine[Unit] = \\x. x";
    assert_eq!(audited(":set unit any", "")[..2], [false, true]);
    assert_eq!(audited(":set unit any", swapped)[..2], [false, false]);
    assert_eq!(audited(":set unit strict", swapped)[..2], [false, true]);
}

#[test]
fn under_unit_any_a_value_of_type_unit_shows_nothing() {
    let mut session = Session::new();
    let mut source =
        |pair| last(&mut session, &format!(":set unit any\n:equiv {pair}"))["source"]["verdict"].clone();
    assert_eq!(source(r"(\x: Bool. x : Bool -> Unit), \x: Bool. unit"), "equivalent");
    assert_eq!(source(r"\f: Unit -> Bool. f not, \f: Unit -> Bool. f unit"), "equivalent");
    assert_eq!(source(r"(\x: Bool. x : Bool -> Unit), \x: Bool. omega[Unit]"), "different");
}

#[test]
fn unit_any_cannot_be_left_while_a_definition_holds_a_value_that_needs_it() {
    let leaving = |script: &str| {
        let mut session = Session::new();
        last(&mut session, &format!(":set unit any\n{script}"));
        session.run(":set unit strict").remove(0)
    };
    for keeps in [
        "def t = it",
        "<it, it>\nit.1\ndef t = it",
        "def K = it; []",
        r"component c (f: Unit -> Unit) = \x: Unit. it",
        r"def extract[Unit, n+1] = \x: UVal[n+1]. it",
    ] {
        assert_refused(&leaving(&format!("(true : Unit)\n{keeps}")), "their types only under `unit any`");
        assert!(!leaving(&format!("unit\n{keeps}")).is_error(), "{keeps}");
    }
    for drops in ["it", "unit\ndef t = it", ":target def t = it"] {
        assert!(!leaving(&format!("(true : Unit)\n{drops}")).is_error(), "{drops}");
    }
}

#[test]
fn a_clause_that_could_unfold_for_ever_is_refused_and_changes_nothing() {
    for (accepted, refused) in [
        (r"def protect[Bool] = confine[Bool]", r"def confine[Bool] = protect[Bool]"),
        (r"def protect[Unit] = \y. y", r"def confine[A * B] = \y. confine[B * A] y"),
        (r"def protect[Unit] = \y. y", r"def confine[A -> B] = \y. confine[(A * A) -> B] y"),
        (
            r"def protect[Unit] = \y. let _ = confine[Unit + Unit] in y",
            r"def confine[A + B] = \y. protect[A] y",
        ),
        (
            r"def inject[Bool, n+1] = \x: Bool. upgrade[n,1] (inject[Bool,n] x)",
            r"def inject[Bool, 0] = \x: Bool. downgrade[0,1] (inject[Bool,1] x)",
        ),
    ] {
        let mut session = Session::new();
        let before = last(&mut session, &format!("{accepted}\n:clauses"));
        assert_refused(&session.run(refused)[0], "unfold for ever");
        assert_eq!(last(&mut session, ":clauses"), before);
    }
}

#[test]
fn a_clause_must_have_its_type_at_every_type_and_level() {
    for (clause, reason) in [
        (r"extract[A * B, n+1] = \x: UVal[n+1]. <unit, unit>", "expected UVal[n+1] → A × B, found"),
        (r"inject[Unit, n+1] = \x: Unit. in_prod[n] <unit, unit>", "expected UVal[n] × UVal[n], found"),
    ] {
        assert_refused(&Session::new().run(&format!("def {clause}"))[0], reason);
    }
}

#[test]
fn a_name_in_a_clause_keeps_the_meaning_that_it_had() {
    let script = ":target\ndef old = confine[Bool]\ndef confine[Bool] = \\y. old (old y)\nconfine[Bool] true";
    assert_eq!(last(&mut Session::new(), script)["target"]["steps"], 5);
}

#[test]
fn theorem_6_2_and_the_analysis_are_not_used_where_they_do_not_apply() {
    let mut session = Session::new();
    let compared =
        last(&mut session, "def protect[Bool] = confine[Bool]\n:equiv \\x: Unit. x, \\x: Unit. unit");
    assert_eq!(compared["compiled"]["proof"], "simulation");
    last(&mut session, r"def extract[Unit, n+1] = \x: UVal[n+1]. unit");
    assert_eq!(last(&mut session, ":back [] unit, id")["least_level_known"], false);
    assert_eq!(last(&mut session, ":back [] true, not")["least_level"], 2);
}

#[test]
fn a_saved_session_keeps_its_clauses() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("changed.uval").display().to_string();
    let script =
        "def confine[Bool] = \\y. y\n:restore\ndef confine[Unit] = \\y. unit\n:set broken misprinted-inject";
    let saved = last(&mut Session::new(), &format!("{script}\n:save {file}\n:clauses"));
    assert_eq!(saved["clauses"].as_array().unwrap().len(), 2);
    assert_eq!(last(&mut Session::new(), &format!(":load {file}\n:clauses")), saved);
}

#[test]
fn an_extract_that_accepts_unk_breaks_the_proof() {
    for (ty, value) in [("Bool", "true"), ("Unit", "unit")] {
        let arms = format!("in_{ty}[n] u => u | in_unk[n] => {value} | _ => omega[{ty}]");
        let clause = format!(r"def extract[{ty}, n+1] = \x: UVal[n+1]. case x of {arms}");
        assert_eq!(audited(":set unit strict", &clause), [false, false, true], "{clause}");
    }
}

#[test]
fn a_clause_takes_effect_over_a_flaw_whichever_came_first() {
    let flaw = "component ask (f: Bool -> Bool) = \\b: Bool. f b\n:set broken no-wrappers";
    for (clause, entry) in [
        (r"def protect[Bool] = \y. wrong", "compile(true)"),
        (r"def confine[A -> B] = \y. wrong", r"(\f. compile(ask)) (\b. b) true"),
    ] {
        let outcome = |script| {
            last(&mut Session::new(), &format!("{script}\n:target {entry}"))["target"]["outcome"].clone()
        };
        assert_eq!(outcome(flaw.to_owned()), "value", "{entry}");
        assert_eq!(outcome(format!("{flaw}\n{clause}")), "wrong", "{clause}");
        assert_eq!(outcome(format!("{clause}\n{flaw}")), "wrong", "{clause}");
    }
}
