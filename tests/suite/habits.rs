//! The paper's notation is accepted, and a habit from elsewhere gets advice that works.

use serde_json::Value;
use uval::Session;

use crate::replies::field;

fn last(script: &str) -> Value {
    Session::new().run(script).last().unwrap().json().clone()
}

#[test]
fn each_subscript_means_what_its_brackets_do() {
    for (written, usual) in [
        ("in_{Bool;1} true", "in_Bool[1] true"),
        (r"in_{\times;0} <unk_0, unk₀>", "in_prod[0] <unk[0], unk[0]>"),
        ("in_×[0] <unk[0], unk_{0}>", "in_prod[0] <unk[0], unk[0]>"),
        ("in_⊎[0] inl unk[0]", "in_sum[0] inl unk[0]"),
        (r"in_→[0] \x: UVal_0. x", r"in_fun[0] \x: UVal[0]. x"),
        (r"case_{\to;1}", "case_fun[1]"),
        ("case_{Bool;1} (in_Bool₁ true)", "case_Bool[1] (in_Bool[1] true)"),
        ("downgrade_{1;1} in_{unk;1}", "downgrade[1,1] in_unk[1]"),
        (r"\x: UVal₂. (x : UVal_{2})", r"\x: UVal[2]. x"),
        (r"extract_{UVal_{1} \to \Bool;2}", "extract[UVal[1] -> Bool, 2]"),
        ("<omega_{Bool}, omega_Unit>", "<omega[Bool], omega[Unit]>"),
        (r"fix_{Unit -> Bool} \f: Unit -> Bool. f", r"fix[Unit -> Bool] \f: Unit -> Bool. f"),
        ("<emulate_{2}(true), emulate₂(unit)>", "<emulate[2](true), emulate[2](unit)>"),
        ("backtranslate_{Bool;1}([])[true]", "backtranslate[Bool,1]([])[true]"),
        (":target protect_{Bool} (confine_Bool true)", ":target protect[Bool] (confine[Bool] true)"),
        (":relate unk₁, true : EmulDV_{1;precise} at 2", ":relate unk[1], true : EmulDV[1, precise] at 2"),
        ("case inl true of inl x 7→ x | inr y 7→ y", "case inl true of inl x => x | inr y => y"),
        (r"\x: UVal_exact. x", r"\x: UVal[exact]. x"),
        ("(in_Bool[1]) true", "in_Bool[1] true"),
        ("in_Bool[1]\ntrue", "in_Bool[1] true"),
    ] {
        assert!(last(usual)["error"].is_null(), "{usual}");
        assert_eq!(last(written), last(usual), "{written}");
    }
}

#[test]
fn a_tag_by_itself_is_a_function() {
    assert_eq!(last(":type in_Bool[1]")["type"], "Bool -> UVal[2]");
    assert_eq!(last(r"(\f: Bool -> UVal[2]. f true) in_Bool[1]")["source"]["decoded"], "true");
}

#[test]
fn a_users_name_wins_over_a_subscript() {
    for script in [
        "def unk_4 = true\nunk_4",
        r"(\unk₄: Bool. unk₄) true",
        "def C = let omega_Bool = true in []\nC[omega_Bool]",
    ] {
        assert_eq!(last(script)["source"]["shape"], "true", "{script}");
    }
    assert_eq!(last("type UVal_2 = Bool\n(true : UVal_2)")["source"]["shape"], "true");
}

#[test]
fn each_habit_is_named_and_each_entry_that_it_offers_works() {
    for (habit, expected) in [
        (r"def z = \b: Bool. z b", r"`def z = fix \z: Bool -> Unit. \b: Bool. z b`"),
        (r"let rec f = \b: Bool. if b then b else f true in f false", r"let f = fix \f: Bool -> Bool."),
        (r"def rec f (b: Bool) = not (f b)", r"`def f = fix \f: Bool -> Bool. \b: Bool. not (f b)`"),
        (r"letrec f : Unit -> Unit = \u: Unit. f u", r"let f = fix \f: Unit -> Unit."),
        (r":target let rec f x y = f y x", r"`:target let f = fix \f. \x. \y. f y x`"),
        (r"def x = not x", "through `fix`"),
        ("type L = Unit + Bool * L", "`type L = mu a. Unit + Bool * a`"),
        (r"\x: forall a. a. x", "no polymorphism"),
        (r"\x: 'a. x", "no polymorphism"),
        ("[true, false]", "no lists"),
        ("not [true; false]", "no lists"),
        (r"f := \x: Bool. x", r"`def f = \x: Bool. x`"),
        (r"val yes = true;", "`def yes = true`"),
        (r":target def k x y = x", r"`:target def k = \x. \y. x`"),
        ("inl true as Bool + Unit", "`(inl true : Bool + Unit)`"),
        ("<inr unit as Bool + Unit, true>", "(inr unit : Bool + Unit)"),
        (":target λfx. f (f x)", "`:target λf x. f (f x)`"),
        ("def yes = true;", "does not end an entry"),
        ("fun x -> x", r"`:target \x. x`"),
        ("fun x -> y", "a function is written"),
        ("true && false", "no operators"),
        ("true // c", "start with `--`"),
        ("(* c *)", "start with `--`"),
        ("{- c -}", "start with `--`"),
        (":target /* c */ true", "start with `--`"),
        ("inBool;1 true", "`in_Bool[1] true`"),
        ("in×;1 p", "square brackets"),
        ("omegaBool", "`omega[Bool]`"),
        ("downgrade1;1 unk[2]", "`downgrade[1,1] unk[2]`"),
        ("injectBool→Bool;2 not", "`inject[Bool→Bool,2] not`"),
        ("not ≃ not", "`:equiv "),
        ("⟪[] true⟫", "`backtranslate["),
        ("[[not]]", "compile(not)"),
        ("let x = true; not x", "`let x = true in not x`"),
        ("def f (x: Bool) : Bool = not x", r"`def f = \x: Bool. not x`"),
        ("def f (x y : Bool) = and x y", r"`def f = \x: Bool. \y: Bool. and x y`"),
        ("Definition f (x : Bool) := x.", r"`def f = \x: Bool. x`"),
        ("let f x = not x", "a type for each variable"),
        ("(define f (lambda (x) x))", "starts with `def`"),
        ("Fixpoint f (n : Bool) : Bool := n.", "through `fix`"),
        (r"let rec f = \x: Bool. f x in not (f true)", "through `fix`"),
        (r"fix f. \x: Bool. f x", "through `fix`"),
        (r"\x :: Bool -> x", r"`\x: Bool. x`"),
        ("true if false else true", "condition comes first"),
        ("inl[Bool + Unit] true", "`(inl true : Bool + Unit)`"),
        ("inl [Bool + Unit] true", "`(inl true : Bool + Unit)`"),
        ("true;;", "does not end an entry"),
        ("let x = true;;", "does not end an entry"),
        (";; note", "start with `--`"),
        ("Check not.", "`:type not`"),
        ("not . not", "compose"),
        (r"\x: Bool list. x", "`Bools`"),
        ("match inl true with | inl x -> x | inr y -> y", "no `match`"),
        ("<true, true>[0]", "not indexed"),
        ("⟨⟨[] true⟩⟩", "`backtranslate["),
        ("<<[] true>>", "`backtranslate["),
        (r"\langle true, false \rangle", "LaTeX"),
        (r"inject_{\mathtt{Bool};2} true", "LaTeX"),
        ("type List a = Unit + a * List a", "no polymorphism"),
        ("type t = A | B", "no named constructors"),
        (r"\x: rec a. Unit + a. x", "written with `mu`"),
        ("and(true, not false)", "`and true (not false)`"),
        ("true and false", "`and true false`"),
        ("in_Bool 1 true", "`in_Bool[1] true`"),
    ] {
        let error = &last(habit)["error"];
        let help = error["help"][0].as_str().unwrap_or_else(|| panic!("{habit} is accepted"));
        assert!(format!("{} {help}", error["message"]).contains(expected), "{habit}: {error}");
        let is_entry = |quoted: &&str| quoted.contains(' ') || quoted.ends_with(']') && *quoted != "UVal[n]";
        for offered in help.split('`').skip(1).step_by(2).filter(is_entry) {
            let offered = if offered.starts_with("backtranslate") {
                format!(":type {offered}")
            } else {
                offered.to_owned()
            };
            assert!(last(&offered)["error"].is_null(), "{habit}: {offered}");
        }
    }
    for flattened in [r"\x: UVal 3. x", r"\x: UVal3. x"] {
        assert_eq!(last(flattened)["error"]["repair"], r"\x: UVal[3]. x");
    }
}

#[test]
fn a_type_error_at_a_bound_name_is_no_habit() {
    for entry in [
        "let x = true in x.1",
        "let x = true in x unit",
        "let u = unit in if u then true else false",
        r"let f = \x: Bool. unit in not (f true)",
        r"def x = \x: Bool. x x",
    ] {
        let error = last(entry)["error"].clone();
        assert!(error["label"].is_string() && !error.to_string().contains("recursive"), "{entry}: {error}");
    }
    assert!(last(":target λx.λy.xy")["error"]["help"][0].as_str().unwrap().ends_with("λx.λy.x y`"));
}

#[test]
fn a_hole_in_a_nested_pair_is_no_back_translation() {
    let error = last("⟨⟨[] true, x⟩, unit⟩")["error"].to_string();
    assert!(error.contains("`x` is not defined") && !error.contains("backtranslate"), "{error}");
}

#[test]
fn an_error_says_which_lines_it_drops() {
    for script in ["// note\n true", "not\n  unit", ":target def a = nothing;\nK true"] {
        let error = &last(script)["error"];
        assert_eq!(error["dropped_lines"], serde_json::json!([1, 2]), "{script}");
        assert!(error["help"].to_string().contains("lines 1 to 2"));
    }
    assert!(field(&last("// note")["error"], "dropped_lines").is_null());
}

#[test]
fn a_semicolon_that_joins_two_lines_gets_a_warning() {
    let replies = Session::new().run(":target def a = \\x. x;\nK true");
    assert!(replies.len() == 1 && replies[0].text().contains("`;` sequences"));
    assert_eq!(replies[0].json()["warning"]["column"], 22);
    let joined = last("unit;\n  true");
    assert!(joined["source"]["value"] == "true" && joined.get("warning").is_none(), "{joined}");
}

#[test]
fn a_definition_says_when_it_replaces_another() {
    let texts: Vec<String> = Session::new()
        .run("def yes = true\ndef yes = false\ndef not = true")
        .iter()
        .map(|it| it.text().into())
        .collect();
    assert!(
        !texts[0].contains("replaces")
            && texts[1].contains("the earlier `yes`")
            && texts[2].contains("the prelude's `not`")
    );
}

#[test]
fn each_construction_has_help_with_an_example_that_works() {
    let names = "UVal unk in_Bool case_fun omega downgrade upgrade inject extract emulate backtranslate protect confine erase fix link EmulDV mu";
    for name in names.split(' ') {
        let text = last(&format!(":help {name}"))["text"].as_str().unwrap().to_owned();
        let (equations, example) = text.split_once("  example  ").unwrap();
        assert!(equations.contains(name) && last(example)["error"].is_null(), "{text}");
    }
}
