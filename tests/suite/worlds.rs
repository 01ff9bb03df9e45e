//! `:worlds`, against `:relate`.

use serde_json::{Value, json};
use uval::Session;

use crate::replies::last;

const DIRECTIONS: [&str; 2] = ["below", "above"];

fn worlds(question: &str) -> Value {
    last(&mut Session::new(), &format!(":worlds {question}"))
}

fn both(table: &Value, field: &str) -> Value {
    json!(DIRECTIONS.map(|direction| &table[direction][field]))
}

fn words(entry: &str) -> String {
    Session::new().run(entry).pop().unwrap().text().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn each_direction_fails_from_its_own_world() {
    let cases = [
        ("not, \\b. b : Bool -> Bool", json!([3, 2])),
        ("not, erase(not) : Bool -> Bool", json!([null, null])),
        ("omega[Bool], true : Bool", json!([null, 0])),
        ("true, wrong : Bool", json!([0, null])),
        ("some_pair, <true, unit> : EmulDV[43, precise]", json!([1, 1])),
        ("some_pair, <true, unit> : EmulDV[43, imprecise]", json!([null, null])),
        ("x: Bool |- not x, x : Bool", json!([3, 1])),
        ("[] true, [] false : (Bool -> Bool) -> Bool", json!([2, 2])),
    ];
    for (question, expected) in cases {
        assert_eq!(both(&worlds(question), "fails_from"), expected, "{question}");
    }
}

#[test]
fn it_looks_past_the_steps_of_the_terms() {
    for steps in [50, 500] {
        let slow = format!("{}true", "unit; ".repeat(steps));
        assert_eq!(both(&worlds(&format!("{slow}, false : Bool")), "fails_from"), json!([steps + 1, 1]));
        let late = worlds(&format!("\\b: Bool. b, \\b. if b then true else ({slow}) : Bool -> Bool"));
        assert_eq!(both(&late, "fails_from"), json!([2, steps + 3]));
    }
}

#[test]
fn it_says_how_far_it_looked() {
    let looked_to = |question| both(&worlds(question), "looked_to");
    assert_eq!(looked_to("not, compile(not) : Bool -> Bool"), json!([1_000_000_000, 1_000_000_000]));
    assert_eq!(looked_to("not, \\b. b : Bool -> Bool"), json!([3, 2]));
    let bounded = worlds("not, \\b. b : Bool -> Bool at 2");
    assert_eq!(
        (both(&bounded, "fails_from"), both(&bounded, "looked_to")),
        (json!([null, 2]), json!([2, 2]))
    );
}

#[test]
fn a_run_that_is_out_of_fuel_leaves_it_unknown() {
    // It never comes back to a state, so it is not proved to diverge.
    let grows = "(fix \\f: Natural -> Bool. \\n: Natural. f (nat_succ n)) nat_zero";
    let entry = format!(":set fuel 100\n:worlds {grows}, true : Bool");
    let table = last(&mut Session::new(), &entry);
    assert_eq!(both(&table, "fails_from"), json!([null, null]));
    assert_eq!(table["below"]["worlds"][0]["to"], 100);
    assert_eq!(table["below"]["worlds"][1]["verdict"], "unknown");
    assert!(words(&entry).contains("≲ unknown from world 101"), "{}", words(&entry));
}

#[test]
fn a_search_that_is_cut_short_claims_no_more_than_it_saw() {
    // The function is so large that each world is dear, and each world sees one more layer of the sum.
    let large = format!("let x = unit in {}\\b: Bool. let _ = x in b", "let x = <x, x> in ".repeat(19));
    let (layers, ty) = ("inr ".repeat(40), "Unit + ".repeat(40));
    let question = format!("<{large}, {layers}true>, <I, {layers}false> : (Bool -> Bool) * ({ty}Bool)");
    let table = worlds(&question);
    assert_eq!(both(&table, "fails_from"), json!([null, null]));
    assert!(table["above"]["looked_to"].as_u64().unwrap() < 40, "{table}");
    assert!(words(&format!(":worlds {question}")).contains("It fails in some larger world"));
    assert_eq!(both(&worlds(&format!("{question} at 99")), "fails_from"), json!([62, 42]));
}

#[test]
fn the_table_says_why_the_directions_differ() {
    let text = words(":worlds not, \\b. b : Bool -> Bool");
    for part in ["0-1 holds holds 2 holds fails", "3+ fails fails", "Here λτ takes 1 step, and λu 0 steps"]
    {
        assert!(text.contains(part), "{text}");
    }
    assert!(words(":worlds omega[Bool], true : Bool").contains("≲ asks nothing when λτ does not end"));
    assert!(!words(":worlds true, false : Bool").contains("columns differ"));
}

#[test]
fn it_is_refused_where_the_proof_does_not_hold() {
    assert!(words(":set unit any\n:worlds true, true : Bool").contains("does not hold under `unit any`"));
}

/// A term of type `Bool` in both languages, which may use `x`, and may not end.
fn boolean(rng: &mut fastrand::Rng, depth: u32, never: &str) -> String {
    let choice = rng.u32(..if depth == 0 { 4 } else { 10 });
    let mut part = || boolean(rng, depth - 1, never);
    match choice {
        0 => "true".to_owned(),
        1 => "false".to_owned(),
        2 | 3 => "x".to_owned(),
        4 | 5 => format!("(unit; {})", part()),
        6 => format!("(if {} then {} else {})", part(), part(), part()),
        7 => format!("<{}, {}>.2", part(), part()),
        8 => format!("(let x = {} in {})", part(), part()),
        _ => format!("(if {} then {} else {never})", part(), part()),
    }
}

fn question(seed: u64) -> String {
    let mut rng = fastrand::Rng::with_seed(seed);
    let [t, t2] = [(); 2].map(|_| boolean(&mut rng, 2, "omega[Bool]"));
    let [u, u2] = [(); 2].map(|_| boolean(&mut rng, 2, "wrong"));
    match seed % 7 {
        0 => format!("\\x: Bool. {t}, \\x. {u} : Bool -> Bool"),
        1 => format!("x: Bool |- <{t}, inl {t2}>, <erase({t}), inl {u2}> : Bool * (Bool + Unit)"),
        2 => format!("\\x: Bool. {t}, compile(\\x: Bool. {t2}) : Bool -> Bool"),
        3 => format!("let x = [] in {t}, let x = [] in {u} : Bool -> Bool"),
        4 => format!(
            "\\p: Bool * Bool. let x = p.1 in {t}, \\p. let x = p.2 in erase(\\x: Bool. {t}) x : Bool * Bool -> Bool"
        ),
        5 => format!("x: Bool |- in_prod[1] <in_Bool[0] {t}, unk[1]>, <{u}, unit> : EmulDV[2, precise]"),
        _ => format!(
            "\\f: Unit -> Bool. let x = f unit in {t}, \\f. let x = f unit in {u} : (Unit -> Bool) -> Bool"
        ),
    }
}

#[test]
fn each_world_has_the_verdict_that_relate_gives() {
    let (mut session, mut failures) = (Session::new(), 0);
    for question in (0..49).map(question) {
        let table = last(&mut session, &format!(":worlds {question}"));
        for world in (0..20).chain([1000]) {
            let related = last(&mut session, &format!(":relate {question} at {world}"));
            for direction in DIRECTIONS {
                let (survey, verdict) = (&table[direction], &related[direction]["verdict"]);
                let covers =
                    |row: &&Value| row["from"].as_u64() <= Some(world) && Some(world) <= row["to"].as_u64();
                let place = format!("{direction}: {question} at {world}");
                match survey["worlds"].as_array().unwrap().iter().find(covers) {
                    Some(row) => {
                        assert_eq!(row["verdict"], *verdict, "{place}");
                        assert_eq!(survey["fails_from"] == world, verdict == "fails", "{place}");
                    }
                    None => assert!(survey["fails_from"].is_u64() && verdict != "holds", "{place}"),
                }
                failures += u32::from(survey["fails_from"] == world);
            }
        }
    }
    assert!(failures > 35, "{failures}");
}
