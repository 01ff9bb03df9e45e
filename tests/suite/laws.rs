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
    for law in include_str!("../laws.uval").lines().filter(|line| line.starts_with(':')) {
        assert_eq!(verdict(&mut session, law), "equivalent", "{law}");
    }
}

#[test]
fn no_budget_makes_a_false_proof() {
    let pairs = [
        "(let p = <true, not true> in p.1), (let p = <true, not true> in p.2)",
        r"(\b: Bool. let s = inl (not b) in case s of inl x => x | inr y => y), (\b: Bool. let s = inl (not b) in case s of inl x => b | inr y => y)",
        r"\f: (Unit -> Unit) -> Unit. f \u: Unit. unit, \f: (Unit -> Unit) -> Unit. f (fix \r: Unit -> Unit, u: Unit. f r)",
        r"\b: Bool. case (if b then inr true else inr true) of inl y => unfold y | inr x => x, \b: Bool. case (if b then inr false else inr false) of inl y => unfold y | inr x => x",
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

#[test]
fn induction_does_not_pass_through_a_function_or_let_data_grow() {
    for pair in [
        r"fix \r: (mu a. Unit + (Unit -> a)) -> Unit, x: mu a. Unit + (Unit -> a). case unfold x of inl u => u | inr f => r (f unit), \x: mu a. Unit + (Unit -> a). unit",
        r"fix \r: Natural -> Unit, n: Natural. case unfold n of inl u => u | inr p => r (nat_succ p), \n: Natural. unit",
        r"fix \r: Natural -> Natural -> Unit, m: Natural, n: Natural. case unfold m of inl _ => (case unfold n of inl u => u | inr q => r (nat_succ m) q) | inr p => r p (nat_succ n), \m: Natural, n: Natural. unit",
    ] {
        assert_eq!(
            verdict(&mut Session::new(), &format!(":set search 1\n:equiv {pair}")),
            "different",
            "{pair}"
        );
    }
}

#[test]
fn the_theorem_is_not_cited_for_a_helper_whose_clause_has_a_mu() {
    let reason = |clause: &str| {
        let script = format!(
            "def inject[Bool, n+1] = \\x: Bool. in_Bool[n] {clause}\ndef f = inject[Bool, 1]\n:restore\n\
             :equiv f, \\b: Bool. in_Bool[0] b"
        );
        let reply = Session::new().run(&script).pop().unwrap();
        assert_eq!(reply.json()["source"]["verdict"], "equivalent", "{}", reply.text());
        reply.text().contains("theorem 6.2;")
    };
    assert!(!reason("(unfold (fold[mu a. Bool] x))"));
    assert!(reason("(not (not x))"));
}

#[test]
fn an_unfold_that_is_never_reached_is_given_a_type() {
    for dead in [
        "unfold y",
        "unfold (unfold y)",
        "unfold y y",
        "and (unfold (unfold y)).1 (unfold (unfold y)).2",
        "let z = unfold y in (unfold z.1 y; z.2)",
    ] {
        let term = format!(r"\b: Bool. case inr b of inl y => {dead} | inr x => x");
        assert_eq!(verdict(&mut Session::new(), &format!(r":equiv ({term}), \b: Bool. b")), "equivalent");
    }
}

#[test]
fn a_context_may_leave_its_recursive_type_to_the_hole() {
    let script = "def G = let n = [] in case unfold n of inl _ => fold inr n | inr p => p\nG[nat_zero]";
    let reply = Session::new().run(script).pop().unwrap();
    assert_eq!(reply.json()["source"]["shape"], "inr inl unit", "{}", reply.text());
}
