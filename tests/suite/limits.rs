//! Input that is huge in one way or another gets a right and bounded answer.

use crate::folder::Folder;
use serde_json::Value;

/// The reply to the last entry, once both its text and its JSON have proved to be short.
fn answer(script: &str) -> Value {
    let reply = uval::Session::new().run(script).pop().unwrap();
    assert!(reply.text().lines().count() < 150 && reply.text().len() < 12_000, "{}", reply.text());
    assert!(reply.json().to_string().len() < 5 << 20);
    reply.json().clone()
}

fn nested(before: &str, middle: &str, after: &str, depth: usize) -> String {
    format!("{}{middle}{}", before.repeat(depth), after.repeat(depth))
}

#[test]
fn deep_nesting_runs() {
    let forms = [
        ("(", ")", 0),
        ("inr ", "", 0),
        ("unit; ", "", 1),
        ("<unit, ", ">", 0),
        ("not (", ")", 2),
        ("let x = true in ", "", 1),
        ("\\x: Bool. ", "", 0),
    ];
    for (before, after, steps_each) in forms {
        let result = answer(&nested(before, "true", after, 12_000));
        assert_eq!(
            (&result["source"]["steps"], &result["target"]["outcome"]),
            (&(12_000 * steps_each).into(), &"value".into()),
            "{before}"
        );
    }
}

#[test]
fn every_command_takes_a_deep_term() {
    let deep = |leaf| nested("inr ", leaf, "", 3000);
    assert_eq!(answer(&format!(":back [], {}", deep("true")))["least_level"], 3001);
    assert_eq!(answer(&format!(":levels [], {}", deep("true")))["least_level"], 3001);
    assert_eq!(
        answer(&format!(":equiv {}, {}", deep("true"), deep("false")))["source"]["verdict"],
        "different"
    );
    assert_eq!(
        answer(&format!(
            ":relate {}, {} : {}Bool at 9000",
            deep("true"),
            deep("false"),
            "Unit + ".repeat(3000)
        ))["below"]["verdict"],
        "fails"
    );
    assert_eq!(answer(&format!(":trace {}", nested("not (", "true", ")", 9000)))["complete"], false);
}

#[test]
fn long_chains_of_definitions_run() {
    let chain = |count, body: &str| {
        (0..count)
            .map(|n| format!("def a{} = {}\n", n + 1, body.replace('@', &format!("a{n}"))))
            .collect::<String>()
    };
    assert_eq!(
        answer(&format!("def a0 = true\n{}a30000", chain(30_000, "not @")))["source"]["steps"],
        60_000
    );
    let doubled = answer(&format!(":set fuel 100000\ndef a0 = true\n{}a80", chain(80, "<@, @>")));
    assert_eq!(
        (&doubled["source"]["outcome"], &doubled["target"]["outcome"]),
        (&"value".into(), &"out-of-fuel".into())
    );
}

#[test]
fn huge_values_and_levels_are_answered() {
    let million = answer(":target\ndef ten = cmul c2 (cadd c2 c3)\nunchurch (cpow ten (cadd c3 c3))");
    assert_eq!((&million["target"]["outcome"], &million["target"]["cut"]), (&"value".into(), &true.into()));
    assert_eq!(answer("\\x: UVal[1000000]. x")["type"], "UVal[1000000] -> UVal[1000000]");
    assert_eq!(answer(":back [] true, not at 1000000000")["source"]["decoded"], "false");
}

#[test]
fn a_growing_loop_is_stopped_by_fuel_or_by_memory() {
    assert_eq!(answer(":target fix (\\f x. f (inr x)) unit")["target"]["steps"], 10_000_000);
    for growth in ["f <x, x, x, x, x, x, x, x, x>", "inr (f (inr x))"] {
        let result = answer(&format!(":set fuel 1000000000000\n:target fix (\\f x. {growth}) unit"));
        assert_eq!(
            (&result["target"]["outcome"], &result["target"]["limit"]),
            (&"out-of-fuel".into(), &"memory".into())
        );
    }
}

#[test]
fn past_a_limit_the_refusal_names_it() {
    let message = |script: &str| answer(script)["error"].to_string();
    assert!(message(&nested("(", "true", ")", 100_001)).contains("100,000 deep"));
    assert!(message("unk[1000000001]").contains("1000000000"));
    assert!(message(":expand upgrade[99,1] depth 99").contains("2581 nodes"));
    let folder =
        Folder::with(&[("fits.uval", &vec![b' '; 16 << 20]), ("large.uval", &vec![b' '; (16 << 20) + 1])]);
    assert_eq!(folder.uval(&["fits.uval"], "").status, 0);
    let large = folder.uval(&["large.uval"], "");
    assert!(large.status == 2 && large.err.contains("16 MiB"), "{large:?}");
}

#[test]
fn a_file_of_nonsense_does_not_flood_the_screen() {
    let ran = Folder::with(&[]).uval(&[], &("@\n".repeat(10_000) + "true"));
    assert!(ran.err.lines().count() < 300 && ran.out.contains("true"));
}

#[test]
fn the_stepper_names_its_own_limit() {
    let growing = format!(r"(\f. f f unit) (\f a. f f {})", nested("<a, ", "a", ">", 500));
    let ran = Folder::with(&[]).uval(&[], &format!(":target :step {growing}\n:finish"));
    assert!(ran.out.contains("2,000,000 nodes") && !ran.out.contains("MiB"), "{ran:?}");
}
