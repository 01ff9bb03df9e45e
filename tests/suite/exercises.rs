//! `:expect`, exercises, `uval mark`, and lessons that need no checkout.

use serde_json::Value;

use crate::folder::Folder;

const LESSON: &str = r"---
title: Hidden
---
# Mine, of $[\![t]\!]$

```uval
λτ> :set fuel 10000
λτ> def a = true
```

```uval-exercise tell
λτ> def C = ___
λτ> :expect different :equiv a, false under C
without: fix
start: []
answer: if [] then unit else omega[Unit]
```

```uval-exercise least
λτ> :expect value :back [] true, not at ___
λτ> :expect diverges :back [] true, not at ___ - 1
start: 0
answer: 2
```
";

fn marked(answers: &str) -> Value {
    let folder = Folder::with(&[("l.md", LESSON.as_bytes()), ("a.txt", answers.as_bytes())]);
    serde_json::from_str(&folder.uval(&["mark", "l.md", "a.txt", "--json"], "").out).unwrap()
}

#[test]
fn an_unmet_expectation_sets_the_status_and_fails_an_update() {
    let page = "```uval\nλτ> :expect diverges true\n```\n";
    let folder = Folder::with(&[("page.md", page.as_bytes()), ("f.uval", b":expect wrong true")]);
    for (script, status) in [
        (":expect value true", 0),
        (":target :expect wrong true unit", 0),
        (":expect equivalent :equiv true, false", 1),
        (":load f.uval", 1),
        (":set fuel 0\n:expect value not true", 1),
        (":set fuel 0\n:expect diverges not true", 1),
        (":expect equivalent :equiv true, true under []", 1),
    ] {
        let ran = folder.uval(&["-e", script], "");
        assert_eq!((ran.status, ran.err.as_str()), (status, ""), "{script}");
    }
    let ran = folder.uval(&["test", "--update", "page.md"], "");
    assert!(ran.status == 1 && ran.out.contains("page.md:2: this expectation is not met"), "{ran:?}");
    assert_eq!(std::fs::read_to_string(folder.path("page.md")).unwrap(), page);
}

#[test]
fn an_answer_is_judged_by_what_it_does_and_changes_nothing_else() {
    for (answer, reason) in [
        ("let b = [] in -- mine\nif b then omega[Bool]\nelse b", None),
        ("[]", Some("came out as unknown")),
        ("[]\n:set fuel 5", Some("no further entry")),
        ("[]\ndef a = omega[Bool]", Some("was refused")),
        ("true", Some("has no hole")),
        (r"if [] then unit else fix (\f: Unit -> Unit. f) unit", Some("without `fix`")),
        ("-- nothing", Some("empty")),
    ] {
        let mark = &marked(&format!("## tell\n{answer}\n"))["exercises"][0];
        assert_eq!(mark["verdict"], if reason.is_some() { "wrong" } else { "right" }, "{answer}: {mark}");
        assert!(mark["reason"].as_str().unwrap_or_default().contains(reason.unwrap_or_default()), "{mark}");
    }
    for (answer, verdict) in
        [("2 -- two", "right"), ("3", "wrong"), ("0", "wrong"), ("2\n:reset", "wrong"), ("", "missing")]
    {
        assert_eq!(marked(&format!("## least\n{answer}"))["exercises"][1]["verdict"], verdict, "{answer}");
    }
}

#[test]
fn a_bad_file_fails_alone_and_text_stays_text_in_csv() {
    let folder = Folder::with(&[
        ("l.md", LESSON.as_bytes()),
        ("empty", b""),
        ("binary", b"\0\x01\0\0\xff"),
        ("=formula", b"## tell\n=1+1\";@x\n## least\n-2"),
        ("good", b"## least\r\n2\r\n## tell\r\nif [] then unit else omega[Unit]"),
    ]);
    let ran =
        folder.uval(&["mark", "l.md", "empty", "binary", "absent", ".", "=formula", "good", "--csv"], "");
    let rows: Vec<&str> = ran.out.lines().collect();
    assert_eq!((ran.status, rows.len()), (1, 7), "{ran:?}");
    assert!(rows[1..5].iter().all(|row| row.contains(r#""0","2","#) && row.contains("missing")), "{ran:?}");
    assert_eq!(rows[5], r#""'=formula","0","2","","wrong","'=1+1"";'@x","wrong","'-2""#);
    assert!(rows[6].starts_with(r#""good","2","2","","right""#));
    assert_eq!(folder.uval(&["mark", "l.md", "good"], "").status, 0);
}

#[test]
fn a_test_checks_the_model_answer_and_the_start() {
    let test =
        |lesson: String| Folder::with(&[("l.md", lesson.as_bytes())]).uval(&["test", "--update", "l.md"], "");
    assert_eq!(test(LESSON.to_owned()).status, 0);
    for (old, new, problem) in [
        ("answer: 2", "answer: 3", "the model answer `3` does not pass"),
        ("start: 0", "start: 2", "`2` passes"),
        ("answer: 2\n", "", "no model answer"),
        ("exercise least", "exercise tell", "an earlier exercise has this name"),
        ("= ___", "= []", "no blank"),
    ] {
        let ran = test(LESSON.replace(old, new));
        assert!(ran.status == 1 && ran.out.contains(problem), "{ran:?}");
    }
}

#[test]
fn a_demo_shows_mathematics_but_no_front_matter_and_no_answer() {
    let out = Folder::with(&[("l.md", LESSON.as_bytes())]).uval(&["demo", "l.md"], "").out;
    assert!(out.contains("Mine, of ⟦t⟧") && out.contains("def C = ___"), "{out}");
    assert!(!out.contains("Hidden") && !out.contains("omega"), "{out}");
}

#[test]
fn every_transcript_is_built_in() {
    let folder = Folder::with(&[]);
    let list = folder.uval(&["demo", "--list"], "").out;
    for prefix in ["", "course/", "paper/"] {
        for file in std::fs::read_dir(format!("transcripts/{prefix}")).unwrap() {
            let name = file.unwrap().file_name().into_string().unwrap();
            let is_listed = |stem| list.lines().any(|line| line.starts_with(&format!("{prefix}{stem} ")));
            assert!(name.strip_suffix(".md").is_none_or(is_listed), "{name}");
        }
    }
    for name in ["paper/2-languages", "2-languages", "languages", "transcripts/paper/2-languages.md"] {
        assert!(folder.uval(&["demo", name], "").out.contains("Section 2"), "{name}");
    }
    assert!(folder.uval(&["demo", "nothing"], "").err.contains("--list"));
}
