//! `:help` on the paper's words and statements, and `:check` by number.

use uval::Session;

use crate::replies::{assert_refused, field, last};

fn help(topic: &str) -> String {
    field(&last(&mut Session::new(), &format!(":help {topic}")), "text").as_str().unwrap().to_owned()
}

/// The kind and the number of each statement in `docs/paper.md`, and the entry that runs it.
fn statements() -> Vec<[&'static str; 3]> {
    let page = include_str!("../../docs/paper.md");
    let section = page.split("\n## ").find(|section| section.starts_with("Each statement")).unwrap();
    let rows = section.lines().filter(|line| line.starts_with('|')).skip(2).map(|row| {
        let cells: Vec<&str> = row.split('|').map(|cell| cell.trim().trim_matches('`')).collect();
        let (kind, number) = cells[1].split_once(' ').unwrap();
        [kind, number, cells[3]]
    });
    rows.collect()
}

/// Gives the verdicts of each `:relate` in the example, ≲ and then ≳.
#[track_caller]
fn fits_and_runs(topic: &str) -> String {
    let text = help(topic);
    assert!(text.lines().count() <= 23 && text.lines().all(|line| line.chars().count() <= 80), "{text}");
    let (mut session, example) = (Session::new(), text.split_once("\n  example ").unwrap().1);
    let replies: Vec<_> = example.lines().map(|entry| last(&mut session, entry.trim())).collect();
    let related = replies.iter().filter(|reply| reply.get("below").is_some());
    let verdicts = related.flat_map(|it| ["below", "above"].map(|way| it[way]["verdict"].as_str().unwrap()));
    verdicts.collect::<Vec<_>>().join(" ")
}

#[test]
fn each_hard_word_has_an_example_that_shows_its_point() {
    for (word, verdicts) in [
        ("world", "holds holds fails fails"),
        ("precise", "holds holds fails fails"),
        ("imprecise", "holds holds fails fails"),
        ("later", "holds holds fails fails"),
        ("≲", "holds fails fails holds"),
        ("level", ""),
        ("levels", ""),
        ("full abstraction", ""),
    ] {
        assert_eq!(fits_and_runs(word), verdicts, "{word}");
    }
}

#[test]
fn a_word_may_be_spelled_in_several_ways() {
    for spellings in [
        &["≲", "≳", "<~", ">~", "directions", "logical relations"][..],
        &["later", "▷", "|>"],
        &["full abstraction", "full-abstraction", "Full Abstraction", "fully abstract"],
        &["world", "Worlds"],
        &["5.12", "lemma 5.12", "Lemma5.12", "lemma-5.12", "theorem 5.12"],
        &["set", "set fuel"],
    ] {
        spellings.iter().for_each(|it| assert_eq!(help(it), help(spellings[0]), "{it}"));
    }
}

#[test]
fn a_word_with_two_meanings_covers_both() {
    assert!(help("levels").contains(":levels C, t") && help("levels").contains("A level is"));
    assert!(help("level").contains("UVal[n+1]") && help("level").contains(":levels"));
    assert!(help("precise").contains("EmulDV[n, precise]") && help("precise").contains(":check precise"));
}

#[test]
fn each_statement_is_explained_under_its_number() {
    assert_eq!(statements().len(), 32);
    for [kind, number, _] in statements() {
        assert!(help(number).starts_with(&format!("  {} {number} ", kind.to_lowercase())), "{number}");
        let verdicts = fits_and_runs(&format!("{kind} {number}"));
        // These set a case that fails beside one that holds.
        let contrasts = ["3.1", "5.1", "5.4", "5.7"].contains(&number);
        assert_eq!(
            (verdicts.contains("fails"), verdicts.contains("unknown")),
            (contrasts, false),
            "{number}"
        );
    }
}

#[test]
fn a_number_runs_exactly_the_checks_that_cite_it() {
    let mut session = Session::new();
    let checks = |reply: &serde_json::Value| field(reply, "checks").as_array().unwrap().clone();
    let all = checks(&last(&mut session, ":check count 1"));
    for [kind, number, entry] in statements() {
        let cites = |it: &&serde_json::Value| {
            let from = it["from"].as_str().unwrap();
            !from.starts_with("section") && from.split([' ', ',']).any(|word| word == number)
        };
        let citing: Vec<_> = all.iter().filter(cites).cloned().collect();
        let reply = session.run(&format!(":check {kind} {number} count 1")).remove(0);
        if citing.is_empty() {
            assert_refused(&reply, &format!("no check tests {} {number}", kind.to_lowercase()));
            assert!(!entry.starts_with(":check"));
            let nearest = reply.json()["error"]["help"][0].as_str().unwrap().split('`').nth(1).unwrap();
            assert!(!checks(&last(&mut session, &format!("{nearest} count 1"))).is_empty());
        } else {
            assert_eq!(checks(reply.json()), citing, "{number}");
        }
    }
}

#[test]
fn what_is_unknown_gets_a_few_words_of_advice() {
    for (entry, advice) in [
        (":help wrold", "write `:help world`"),
        (":help full", "nearest: `full-abstraction`"),
        (":help contextual equivalence", "nearest: `equiv`"),
        (":help section 5.1", "no help on `section 5.1`"),
        (":help 5.13", "5.1 to 5.12"),
        (":check link", "nearest: `linking`"),
        (":check lemma", "needs a number"),
        (":check erase 9.9", "no statement `9.9`"),
        (&format!(":help {}", "é ".repeat(5000)), "no help on"),
    ] {
        let reply = Session::new().run(entry).remove(0);
        assert_refused(&reply, advice);
        assert!(reply.text().lines().count() <= 6, "{}", reply.text());
    }
}
