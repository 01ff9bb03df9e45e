//! Recursive types, and the names that are not reserved for them.

use serde_json::Value;
use uval::Session;

fn last(script: &str) -> Value {
    let replies = Session::new().run(script);
    let (last, earlier) = replies.split_last().unwrap();
    earlier.iter().for_each(|reply| assert!(!reply.is_error(), "{}", reply.text()));
    last.json().clone()
}

fn shape(script: &str) -> Value {
    last(script)["source"]["shape"].clone()
}

#[test]
fn types_are_equal_up_to_names_and_never_by_unrolling() {
    assert_eq!(shape(r"(\x: μb. Unit + b. x) nat_zero"), "inl unit");
    assert!(last(r"(\x: Unit + Natural. x) nat_zero")["error"].is_object());
    assert!(last(r"(\x: mu a. Unit + (Unit + a). x) nat_zero")["error"].is_object());
}

#[test]
fn a_type_that_is_only_itself_is_refused() {
    for ty in ["mu a. a", "mu a. mu b. a", "mu a. Bool * (mu b. b)"] {
        assert!(
            last(&format!("type T = {ty}"))["error"]["message"]
                .as_str()
                .unwrap()
                .contains("only ever itself")
        );
    }
}

#[test]
fn the_type_of_a_fold_is_inferred_where_it_can_be() {
    assert_eq!(
        last("nat_succ (fold inr fold inl unit)")["source"]["value"],
        "fold[Natural] inr fold[Natural] inr fold[Natural] inl unit"
    );
    assert_eq!(shape("let x = fold inl unit in nat_succ x"), "inr inl unit");
    assert_eq!(shape("def C = case unfold [] of inl _ => true | inr _ => false\nC[nat_zero]"), "true");
    assert!(last("fold inl unit")["error"]["message"].as_str().unwrap().contains("which recursive type"));
}

#[test]
fn a_definition_whose_erasure_is_a_value_still_runs() {
    let script = "def f = unfold (fold[mu a. Bool -> Bool] not)\ndef g = fold[mu a. Bool -> Bool] not\n";
    assert_eq!(last(&format!("{script}<f true, unfold g true>"))["target"]["shape"], "<false, false>");
    assert_eq!(last(&format!("{script}:target :trace erase(f) true"))["target"]["steps"], 2);
}

#[test]
fn the_users_names_win() {
    let defined =
        "def mu = not\ndef unfold = \\f: Bool -> Bool. f\ndef exact = true\ndef fold = <[], unit>\n";
    assert_eq!(shape(&format!("{defined}fold[unfold mu exact]")), "<false, unit>");
    assert_eq!(shape(r"(\fold: (Bool -> Bool) -> Bool -> Bool. fold not true) twice"), "true");
    assert_eq!(last(r":target (\fold. fold fold true) (\x. x)")["target"]["shape"], "true");
    assert_eq!(shape("type μa = Bool\ntype mu = Bool\n(\\x: μa. \\y: mu. x) true false"), "true");
    let applied = last("def at = true\ndef exact = false\n:back [], and at exact");
    assert_eq!((&applied["target"]["shape"], &applied["level"]), (&"false".into(), &1.into()));
    assert_eq!(last("def exact = false\n:back [], exact at exact")["level"], "exact");
}

#[test]
fn the_papers_theorem_is_not_cited_beyond_its_language() {
    let compared = last(r":equiv \n: Natural. n, \n: Natural. fold[Natural] unfold n");
    assert_eq!(compared["source"]["verdict"], "equivalent");
    assert_eq!(compared["compiled"]["proof"], "same-term");
    let different = last(r":equiv list_map not, \l: Bools. l");
    assert_eq!(different["source"]["verdict"], "different");
    let context = different["source"]["context"].as_str().unwrap();
    assert!(last(&format!("({context})[list_map not]"))["source"].is_object(), "{context}");
}

#[test]
fn a_fold_is_related_one_world_later() {
    let verdict = |world| {
        last(&format!(":relate fold[mu a. Bool] true, false : mu a. Bool at {world}"))["below"]["verdict"]
            .clone()
    };
    assert_eq!([verdict(0), verdict(1)], ["holds", "fails"]);
}

#[test]
fn deep_types_are_read_or_refused() {
    let nested =
        |depth: usize, last: &str| (0..depth).map(|n| format!("mu a{n}. Unit + ")).collect::<String>() + last;
    assert_eq!(shape(&format!("fold[{}] inl unit", nested(20_000, "a0"))), "inl unit");
    let all = (0..5000).map(|n| format!("a{n}")).collect::<Vec<_>>().join(" * ");
    for ty in [nested(200_000, "a0"), nested(5000, &all)] {
        assert!(last(&format!("type T = {ty}"))["error"].is_object());
    }
}
