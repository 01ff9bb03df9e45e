//! `:expand :back` and the stops of `:step :back`.

use uval::Session;

use crate::replies::{field, last};

#[test]
fn the_whole_that_is_shown_runs_as_the_back_translation_does() {
    let session = &mut Session::new();
    for (context, level) in [("[] true", "1"), ("nested", "3"), ("countdown", "7"), ("buried", "exact")] {
        let shown = last(session, &format!(":expand :back {context}, not at {level}"));
        let ran = last(session, &format!("def K = {}\nK[not]", field(&shown, "term").as_str().unwrap()));
        let back = last(session, &format!(":back {context}, not at {level}"));
        for name in ["outcome", "steps"] {
            assert_eq!(field(&ran["source"], name), field(&back["source"], name), "{context}");
        }
    }
}

#[test]
fn a_piece_names_the_rows_of_its_parts() {
    let shown = last(&mut Session::new(), r":expand :back \x. <x, [] x>, not at 2");
    let pieces: Vec<_> =
        shown["pieces"].as_array().unwrap().iter().map(|it| it["source"].as_str().unwrap()).collect();
    assert_eq!(
        pieces,
        [
            r"downgrade[2,1] (in_fun[2] \x: UVal[2]. #2)",
            "downgrade[2,1] (in_prod[2] <x, #3>)",
            "case_fun[2] (upgrade[2,1] #4) x",
            "inject[Bool -> Bool,2] []"
        ]
    );
}

fn stops(script: &str) -> Vec<String> {
    let replies = Session::new().run(&format!("{script}{}", "\n:next".repeat(30)));
    let stops = replies.iter().map(|it| it.json()).filter(|it| !it["shared_step"].is_null());
    stops.map(|it| it["shared_step"]["rule"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn each_crossing_and_each_loss_is_a_stop() {
    assert_eq!(stops(":step :back [] true, not at 1"), ["protect", "downgrade", "confine"]);
    assert_eq!(stops(":step :back [] true, not at 2"), ["protect", "confine", "beta", "if-true", "protect"]);
    // The context's own wrapper is no crossing.
    assert_eq!(stops(":step :back <confine[Bool] true, []>, unit at 5"), ["protect"]);
    assert_eq!(stops(":set broken no-wrappers\n:step :back [] true, not at 2"), ["beta", "if-true"]);
}

#[test]
fn going_on_from_the_end_says_only_that() {
    for start in [":step not true", ":step :back [] true, not at 1"] {
        let replies = Session::new().run(&format!("{start}\n:finish\n:next\n:prev"));
        assert_eq!(replies[2].text(), "  that was the end; `:prev` goes back\n");
        assert_eq!(replies[2].json(), replies[1].json());
        assert_ne!(replies[3].json()["step"], replies[1].json()["step"]);
    }
}
