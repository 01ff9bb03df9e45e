//! `:replay` on components and links, at a given level, and with results that differ.

use serde_json::{Value, json};
use uval::{Reply, Session};

const COMPONENTS: &str = r"
component ask (answer: Bool -> Bool) = \b: Bool. answer b
component ask_twice (answer: Bool -> Bool) = \b: Bool. let _ = answer b in answer b
component deny (answer: Bool -> Bool) = \b: Bool. not (answer b)
component answer (ask: Bool -> Bool) = \b: Bool. if b then ask false else true
component poke (answer: Bool -> Unit) = \b: Bool. answer b; b
component left (answer: Bool -> Bool) = (\b: Bool. inl b : Bool -> Bool + Bool)
";

fn reply(entries: &str) -> Reply {
    Session::new().run(&format!("{COMPONENTS}{entries}")).pop().unwrap()
}

fn replay(arguments: &str) -> Value {
    let reply = reply(&format!(":replay {arguments}"));
    assert!(!reply.is_error(), "{}", reply.text());
    reply.json().clone()
}

fn is_whole_chain(result: &Value) -> bool {
    (0..2).all(|side| {
        result["targets"][side]["outcome"] == "value"
            && result["sources"][side]["source"]["outcome"] == "value"
    })
}

#[test]
fn components_are_compared_in_a_context_that_provides_their_imports() {
    for context in ["link([], I).1", "(let answer = I in [])"] {
        let context = format!("if {context} true then unit else wrong");
        assert!(is_whole_chain(&replay(&format!("{context}, ask, ask_twice"))));
        assert_eq!(replay(&format!("{context}, ask, deny"))["broken_implication"], 2);
    }
}

#[test]
fn an_import_that_nothing_provides_goes_wrong_when_called() {
    let idle = replay("[], ask, deny");
    assert!(is_whole_chain(&idle) && idle["unprovided"] == json!(["answer"]));
    assert_eq!(replay("[] true, ask, deny")["targets"][0]["outcome"], "wrong");
}

#[test]
fn a_term_takes_the_type_of_the_component_beside_it() {
    assert!(is_whole_chain(&replay("link([], I).1 true, left, \\b: Bool. inl b")));
}

#[test]
fn components_that_import_at_different_types_are_not_called_inequivalent() {
    let text = reply(":replay link([], I).1 true, ask, poke").text().to_owned();
    assert!(text.contains("different types") && !text.contains("not equivalent"), "{text}");
}

#[test]
fn a_link_follows_the_proof_of_modularity() {
    let linked = replay("[].1 true, link(ask, answer)");
    assert!(is_whole_chain(&linked) && linked["proof"] == "modularity" && linked["converse"] == false);
    assert_eq!(replay("[].1 true, ask, answer"), linked);
    for (side, term) in
        ["compile(link(ask, answer))", "link(compile(ask), compile(answer))"].iter().enumerate()
    {
        assert_eq!(linked["targets"][side], reply(&format!(":target {term}.1 true")).json()["target"]);
    }
    assert!(is_whole_chain(&replay("[].2.2 true, link(ask, answer, not)")));
}

#[test]
fn a_broken_compiler_breaks_the_first_step_of_modularity() {
    let result = reply(":set broken no-wrappers\n:replay [].1 unit, link(\\b: Bool. b, not)");
    assert_eq!(result.json()["broken_implication"], 1);
}

#[test]
fn the_proof_is_told_with_the_users_names_and_each_value() {
    let text = reply("def yes = \\b: Bool. true\n:replay [] false, not, yes").text().to_owned();
    let expected = [
        "([] false)[compile(not)] ends in",
        "backtranslate[Bool → Bool,",
        "]([] false)[yes]",
        "with true",
        "meaning true",
        "no λτ context tells `not` and `yes` apart",
    ];
    assert_eq!(expected.iter().find(|it| !text.contains(**it)), None, "{text}");
}

#[test]
fn long_programs_are_shown_from_where_they_differ() {
    let start = "\\b: Bool. -- a comment\n  let x = not (not (not (not b))) in";
    let text = reply(&format!(":replay [] true, {start} x, {start} not x")).text().to_owned();
    assert!(text.contains("[compile(… x)]") && text.contains("[compile(… not x)]"), "{text}");
}

#[test]
fn too_low_a_level_breaks_the_first_implication_and_never_the_third() {
    for (context, least) in [("[] true", 2), ("nested", 3), ("countdown", 7)] {
        for n in 0..least + 2 {
            let result = replay(&format!(r"{context}, not, \b: Bool. xor true b at {n}"));
            assert_eq!(
                result["broken_implication"],
                if n < least { json!(1) } else { json!(null) },
                "{context} {n}"
            );
            assert_eq!(result["sources"][0]["level"], n);
            assert_eq!(result["sources"][0]["blame"]["lost"].is_null(), n >= least, "{result}");
        }
    }
    assert_eq!(replay("[].1 true, link(ask, answer) at 1")["broken_implication"], 1);
    assert_eq!(replay("[].1 true, link(ask, answer) at exact")["sources"][1]["source"]["decoded"], "true");
}

#[test]
fn the_context_that_is_offered_tells_the_two_apart() {
    let results = [
        "[] true",
        "<unit, <inl ([] true), I>>",
        "if [] true then I else unit",
        "if [] true then <I, I> else I",
    ];
    let sums = ["if [] true then inl unit else inr unit", "inr (if [] true then inl I else true)"];
    for context in results.into_iter().chain(sums) {
        for programs in [r"not, \b: Bool. b", r"\b: Bool. b, not"] {
            let text = reply(&format!(":replay {context}, {programs}")).text().to_owned();
            let (_, offered) = text.split_once("into one of ending:\n").expect(&text);
            assert_eq!(reply(offered).json()["broken_implication"], 2, "{text}");
        }
    }
    assert!(!reply(":replay [] true, not, not").text().contains("only ending counts"));
}
