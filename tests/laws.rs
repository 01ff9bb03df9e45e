//! The equivalences that a student will try, and the pairs that were once given a false proof.

use serde_json::Value;
use uval::Session;

fn verdict(session: &mut Session, entry: &str) -> Value {
    let reply = session.run(entry).pop().unwrap();
    assert!(!reply.is_error(), "{entry}\n{}", reply.text());
    reply.json().get("source").unwrap_or(&reply.json()["target"])["verdict"].clone()
}

#[test]
fn textbook_laws_are_proved() {
    let mut session = Session::new();
    for law in include_str!("laws.uval").lines().filter(|line| line.starts_with(':')) {
        assert_eq!(verdict(&mut session, law), "equivalent", "{law}");
    }
}

#[test]
fn no_budget_makes_a_false_proof() {
    let pairs = [
        "(let p = <true, not true> in p.1), (let p = <true, not true> in p.2)",
        r"(\b: Bool. let s = inl (not b) in case s of inl x => x | inr y => y), (\b: Bool. let s = inl (not b) in case s of inl x => b | inr y => y)",
        r"\f: (Unit -> Unit) -> Unit. f \u: Unit. unit, \f: (Unit -> Unit) -> Unit. f (fix \r: Unit -> Unit, u: Unit. f r)",
    ];
    for (pair, fuel) in pairs.into_iter().flat_map(|pair| [0, 1, 2, 1000].map(|fuel| (pair, fuel))) {
        let reply =
            Session::new().run(&format!(":set fuel {fuel}\n:set search 1\n:equiv {pair}")).pop().unwrap();
        for side in ["source", "erased", "compiled"] {
            let verdict = &reply.json()[side]["verdict"];
            assert!(
                verdict == "different" || verdict == "unknown" && fuel < 1000,
                "{pair}\n{}",
                reply.text()
            );
        }
    }
}

const COMPONENTS: &str = r"
component a (g: Bool -> Bool, h: Unit -> Bool) = \x: Bool. g (and x (h unit))
component b (h: Unit -> Bool, g: Bool -> Bool) = \x: Bool. if h unit then g x else g false
component c (g: Bool -> Bool, h: Unit -> Bool) = \x: Bool. g x";

#[test]
fn equivalent_components_stay_so_only_while_imports_are_confined() {
    let mut session = Session::new();
    let sound = session.run(&format!("{COMPONENTS}\n:equiv a, b")).pop().unwrap();
    assert!(sound.json()["compiled"]["reason"].as_str().unwrap().contains("theorem 7.6"), "{}", sound.text());
    let broken = session.run(":set broken unconfined-import\n:equiv a, b").pop().unwrap();
    assert_eq!(
        [&broken.json()["source"]["verdict"], &broken.json()["compiled"]["verdict"]],
        ["equivalent", "different"]
    );
}

#[test]
fn a_witness_for_components_provides_their_imports() {
    let mut session = Session::new();
    let reply = session.run(&format!("{COMPONENTS}\n:equiv b, c")).pop().unwrap();
    for (side, language, wrap) in
        [("source", "source", ""), ("erased", "target", "erase"), ("compiled", "target", "compile")]
    {
        let context = reply.json()[side]["context"].as_str().unwrap();
        let outcomes = ["b", "c"].map(|name| {
            let run = session.run(&format!(":{language} ({context})[{wrap}({name})]")).remove(0);
            run.json()[language]["outcome"].as_str().unwrap_or_else(|| panic!("{}", run.text())) == "value"
        });
        assert_ne!(outcomes[0], outcomes[1], "{context}");
    }
}
