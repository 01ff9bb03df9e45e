//! A refused entry is offered the entry that was meant, and only ever one that works.

use serde_json::Value;
use uval::Session;

use crate::replies::{field, last};
use crate::slips::{after, refused_slips};

const SESSION: &str = "def C = [] true\ntype H = mu a. Unit -> a\ndef p = <true, unit>\n";

fn error(entry: &str) -> Value {
    field(Session::new().run(&format!("{SESSION}{entry}")).last().unwrap().json(), "error").clone()
}

#[test]
fn each_entry_that_is_offered_for_a_slip_is_accepted() {
    let slips = refused_slips(1);
    for slip in &slips {
        let Some(offered) = &slip.offered else { continue };
        let reply = after(&slip.before).run(offered).pop().unwrap();
        assert!(!reply.is_error(), "{} in {}: {}", slip.kind, slip.slipped, reply.text());
    }
    assert!(slips.iter().filter(|it| it.is_restored()).count() * 3 > slips.len() * 2);
    assert!(slips.len() > 100, "{}", slips.len());
}

#[test]
fn the_entry_that_was_meant_is_offered() {
    for (written, meant) in [
        (":back not, [] true at 1", ":back [] true, not at 1"),
        (":replay not, not, [] true", ":replay [] true, not, not"),
        (r":relate \b. b, not : Bool -> Bool at 3", r":relate not, \b. b : Bool -> Bool at 3"),
        (":uval <true, unit>, 3", ":uval 3, <true, unit>"),
        (":back [] true, not, 1", ":back [] true, not at 1"),
        (":back [] true, not at level 2", ":back [] true, not at 2"),
        (":back [] true, not at n = 2", ":back [] true, not at 2"),
        (":back 2, [] true, not", ":back [] true, not at 2"),
        (":back [] unit, id at 1,000", ":back [] unit, id at 1000"),
        (":type not, 2", ":type not depth 2"),
        (":levels [] true, not at 2", ":levels [] true, not"),
        (":back [] true, compile(not) at 2", ":back [] true, not at 2"),
        (":replay [] true, ⟦not⟧, erase(not)", ":replay [] true, not, not"),
        (":back C, not at 1", ":target def C = [] true"),
        (":back [] true not at 1", ":back [] true, not at 1"),
        (":equiv id and const_unit", ":equiv id, const_unit"),
        (":equiv(id, const_unit)", ":equiv id, const_unit"),
        (":trace [] unit, id at 1", ":trace :back [] unit, id at 1"),
        ("back [] true, not", ":back [] true, not"),
        (":set feul 10", ":set fuel 10"),
        (r"\b: Bool, if b then false else true", r"\b: Bool. if b then false else true"),
        ("case inl true of inl u ==> u | inr p ==> false", "case inl true of inl u => u | inr p => false"),
        (r"fun (x: Bool) => x", r"\x: Bool. x"),
        ("type List = mu a. Unit + Bool * List", "type List = mu a. Unit + Bool * a"),
        (r"fix \f: Unit -> H. \n: Unit. f", r"fix \f: Unit -> H. \n: Unit. fold f"),
        ("case nat_zero of inl u => u | inr n => unit", "case unfold nat_zero of inl u => u | inr n => unit"),
        ("(¥x: Bool. x) true", r"(\x: Bool. x) true"),
        ("not true — why", "not true -- why"),
        (r"（\x： Bool. x） true", r"(\x: Bool. x) true"),
        ("p.fst", "p.1"),
        ("proj₂ p", "p.2"),
        ("inj₁ true", "inl true"),
        ("not · (proj₁ p)", "not (p.1)"),
        (
            r"fix \q: (Bool -> Bool) * Unit. <\b: Bool. q.1 b, unit>",
            r"(fix \q: Unit -> (Bool -> Bool) * Unit. \_: Unit. <\b: Bool. (q unit).1 b, unit>) unit",
        ),
        ("not not true", "not (not true)"),
        ("twice true not", "twice not true"),
        ("true : Bool", "(true : Bool)"),
        ("true, false", "<true, false>"),
        ("<true false>", "<true, false>"),
        ("not true)", "not true"),
        ("let x = true\n  not x -- a comment", "let x = true in not x"),
        ("nott treu", "not true"),
        ("zero", ":target zero"),
        (":target not true", ":target compile(not) true"),
    ] {
        let error = error(written);
        assert_eq!(error["repair"], meant, "{written}: {error}");
        assert!(error["help"][0].as_str().unwrap().ends_with(&format!("`{meant}`")), "{error}");
    }
}

#[test]
fn nothing_is_offered_that_would_be_refused_or_that_is_a_mere_guess() {
    let refused = ["unit as Bool", ":target λfx. f (y x)", "type L = L * Nope", "nott unit", "not unit"];
    for entry in refused.into_iter().chain([
        ":target K + I",
        "twice . not",
        r"\f: Bool Unit. f",
        ":expand unk[1] dept x",
    ]) {
        assert!(field(&error(entry), "repair").is_null(), "{entry}: {}", error(entry));
    }
}

#[test]
fn a_command_that_no_repair_mends_shows_its_usage_and_an_example() {
    for (entry, usage) in [
        (":replay [] true, not", ":replay C, a, b"),
        (":back [] true", ":back C, t"),
        (":equiv id, 3, 4", ":equiv a, b"),
    ] {
        let error = error(entry);
        let help = error["help"].as_array().unwrap().last().unwrap().as_str().unwrap();
        assert!(help.starts_with(&format!("the form is `{usage}")), "{error}");
        let example = help.split('`').nth(3).unwrap();
        assert!(!Session::new().run(example)[0].is_error(), "{example}");
    }
}

#[test]
fn an_error_points_at_the_slip_and_names_it() {
    let missing = error(r"fix \f: Unit -> H. \n: Unit. f");
    assert_eq!(
        (&missing["message"], &missing["column"]),
        (&"`fold` is missing here, at `f`".into(), &30.into())
    );
    assert_eq!(error(r"\b: Bool, not b")["column"], 9);
    assert_eq!(error("not unit")["message"], "the argument has the wrong type, at `unit`");
}

#[test]
fn trying_repairs_changes_nothing() {
    let mut session = Session::new();
    let replies =
        session.run("def C = [] true\n:back C, not\n:set feul 3\ndef yes := true\n:target C\nyes\nnot true");
    assert_eq!(replies.iter().filter(|it| it.is_error()).count(), 5);
    assert_eq!(last(&mut session, "twice not true")["source"]["value"], "true");
}

#[test]
fn of_a_long_entry_only_the_part_around_the_change_is_shown() {
    let error = error(&format!("<{0}nott true, {0}unit>", "not true, ".repeat(100)));
    assert!(
        error["help"][0].as_str().unwrap().len() < 100 && error["repair"].as_str().unwrap().len() > 2000,
        "{error}"
    );
}
