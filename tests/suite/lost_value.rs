//! The story of the lost value, and the views that show the moment of the loss.

use serde_json::{Value, json};
use uval::{Reply, Session};

fn last(script: &str) -> Reply {
    let reply = Session::new().run(script).pop().unwrap();
    assert!(!reply.is_error(), "{}", reply.text());
    reply
}

fn fits(reply: &Reply, lines: usize) -> bool {
    reply.text().lines().count() <= lines && reply.text().lines().all(|line| line.chars().count() <= 80)
}

#[test]
fn the_lost_value_has_its_place_and_its_crossings() {
    let lost = last(r":back [] (\b. b) true, twice at 2").json()["blame"]["lost"].clone();
    assert_eq!(
        [&lost["shape"], &lost["made_by"], &lost["column"]],
        [&json!("true"), &json!("context"), &json!(18)]
    );
    let crossings = lost["crossings"].as_array().unwrap().iter().map(|it| json!([it["level"], it["role"]]));
    assert_eq!(Value::from_iter(crossings), json!([[1, "result"], [0, "argument"]]));
}

#[test]
fn a_question_mark_in_the_result_has_its_story_too() {
    let reply = last(r":back (\x. x) <true, <false, []>>, unit at 3");
    let unknown = &reply.json()["first_unknown"];
    assert_eq!([&unknown["shape"], &unknown["column"]], [&json!("false"), &json!(23)]);
    let roles = unknown["crossings"].as_array().unwrap().iter().map(|it| it["role"].clone());
    assert_eq!(Value::from_iter(roles), json!(["argument", "part", "part"]));
    assert!(reply.json().get("blame").is_none() && fits(&reply, 22), "{}", reply.text());
    assert!(last(r":back (\x. x) <true, <false, []>>, unit at 4").json().get("first_unknown").is_none());
}

#[test]
fn the_story_says_which_part_of_a_pair_it_follows() {
    for entry in [
        r":back [] unit, \u: Unit. <true, <false, unit>> at 3",
        r":back (\p. if p.2.1 then [] else unit) <true, <false, unit>>, unit at 3",
    ] {
        let text = last(entry).text().to_owned();
        assert!(text.find("its second part").unwrap() < text.find("its first part").unwrap(), "{text}");
    }
}

#[test]
fn a_function_in_the_result_fits_the_screen_and_is_not_said_to_be_callable() {
    let reply = last(r":back [] (\x. x), \f: Bool -> Bool. f at 2");
    assert!(fits(&reply, 20) && reply.text().contains("may need a higher level"), "{}", reply.text());
    assert!(!last(":back [] true, not").text().contains("may need"));
}

#[test]
fn help_fits_one_screen_and_names_every_command() {
    let overview = last(":help");
    assert!(fits(&overview, 23), "{}", overview.text());
    let commands = last(":help commands");
    let names: Vec<_> =
        commands.text().lines().filter_map(|line| line.strip_prefix("  :")?.split(' ').next()).collect();
    assert!(names.len() > 30 && names.iter().all(|name| overview.text().contains(&format!(":{name}"))));
}

#[test]
fn a_long_story_fits_the_screen_although_the_literal_run_is_out_of_fuel() {
    let walk = r"let f = [] in fix (\loop n. case n of inl _ => f true | inr m => loop m) (unchurch (cpow c2 (cmul c3 (cadd c2 c2))))";
    let reply = last(&format!(":set fuel 100000\n:back {walk}, not at 3000"));
    assert_eq!(reply.json()["source"]["outcome"], "out-of-fuel");
    assert!(fits(&reply, 23) && reply.text().contains("more times"), "{}", reply.text());
}

#[test]
fn what_happens_inside_the_prelude_is_shown_in_the_users_text() {
    let wrong = uval::Session::new().run(":target unchurch true").remove(0);
    assert!(wrong.text().contains("| :target unchurch true") && !wrong.text().contains("prelude/"));
    for entry in [
        ":back countdown, not at 4",
        ":back rude, id",
        r":back if (\x. x) ([] true) then unit else unit, not at 1",
    ] {
        let reply = last(entry);
        assert!(
            !reply.json().to_string().contains("prelude/") && reply.text().contains("1 | :back"),
            "{}",
            reply.text()
        );
    }
}

#[test]
fn the_view_of_calls_shows_the_loss_on_one_screen() {
    let reply = last(
        ":set helpers calls\n:trace backtranslate[(Bool -> Bool) -> Bool -> Bool, 2]([] (\\b. b) true)[twice]",
    );
    let text = reply.text();
    assert!(
        fits(&reply, 30)
            && text.contains("downgrade[0,1] (in_Bool[0] true) ⟶ unk[0]")
            && text.contains("extract[Bool,0]"),
        "{text}"
    );
}

#[test]
fn the_stepper_goes_back_by_the_lines_that_it_came_by() {
    let mut session = Session::new();
    session.run(":set helpers calls\n:step backtranslate[Bool -> Bool, 3](nested)[not]");
    let mut steps = |command: &str| {
        session
            .run(&command.repeat(8))
            .iter()
            .map(|it| it.json()["step"].as_u64().unwrap())
            .collect::<Vec<_>>()
    };
    let (forth, mut back) = (steps(":next\n"), steps(":prev\n"));
    back.reverse();
    assert!(forth[7] > 40 && back[0] == 0);
    assert_eq!(forth[..7], back[1..]);
}

#[test]
fn a_numeral_is_noted_only_if_it_is_one() {
    let numeral = |term: &str| last(&format!(":target {term}")).json().get("numeral").cloned();
    assert_eq!(numeral("cmul c2 c3"), Some(json!({ "kind": "church", "number": 6 })));
    assert_eq!(numeral("mul two three"), Some(json!({ "kind": "data", "number": 6 })));
    for other in [r"\f x. inr x", r"\f x. (\_. x) Omega", "I", "inr inl true"] {
        assert_eq!(numeral(other), None, "{other}");
    }
}

#[test]
fn a_loop_that_uses_up_the_level_is_blamed_on_precision() {
    let terms = r"(\x. x x) (\x. x x) [], unit";
    for level in [7, 8, 12] {
        let reply = last(&format!(":back {terms} at {level}"));
        let blame = &reply.json()["blame"];
        assert_eq!((&blame["kind"], &blame["lost"]["shape"]), (&json!("precision"), &json!("fun")));
        assert!(reply.text().contains("no level is enough, since the target diverges"), "{}", reply.text());
    }
    assert_eq!(last(r"emulate[9]((\x. x x) (\x. x x))").json()["blame"]["kind"], "precision");
    let table = last(&format!(":levels {terms}"));
    let looping: Vec<_> = table.text().lines().filter(|line| line.contains("by itself")).collect();
    assert!(looping.len() == 1 && looping[0].contains("exact"), "{}", table.text());
}

#[test]
fn a_loop_is_blamed_only_where_it_is_known_to_keep_its_precision() {
    let kind = |script: &str| last(script).json()["blame"]["kind"].clone();
    let endless = r"fix \f: Unit -> Unit. \x: Unit. f x";
    assert_eq!(kind(&format!(":back [] unit, {endless} at 1000000")), "loop");
    assert_eq!(kind(r":back [] unit, \u: Unit. case_Bool[1] unk[2] at 3"), "loop");
    assert_eq!(kind(":set fuel 1000\n:back Omega [], unit at 1000000"), "unknown");
    let emulated = last(":back erase(omega[Unit]); [], unit at 7");
    assert_eq!(emulated.json()["blame"]["kind"], "precision", "{}", emulated.text());
}
