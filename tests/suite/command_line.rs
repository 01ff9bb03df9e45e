//! Scripts, flags, exit statuses, and the commands that touch files.

use crate::folder::Folder;
use serde_json::Value;

fn objects(out: &str) -> Vec<Value> {
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_status_says_whether_every_entry_was_accepted() {
    let folder = Folder::with(&[("a.uval", b"def a = true")]);
    let status = |arguments: &[&str]| folder.uval(arguments, "").status;
    assert_eq!(status(&["-e", "omega[Bool]", "-e", ":target wrong"]), 0);
    assert_eq!(status(&["a.uval", "-e", "a"]), 0);
    assert_eq!(status(&["-e", "a", "a.uval"]), 1);
    assert_eq!(status(&["--no-prelude", "-e", "not"]), 1);
    assert_eq!(status(&["-e", ":quit", "-e", "nonsense"]), 0);
    for bad in [
        &["missing.uval"][..],
        &["."],
        &["--nonsense"],
        &["test"],
        &["test", "a.uval"],
        &["--json", "test", "."],
    ] {
        assert_eq!(status(bad), 2, "{bad:?}");
    }
}

#[test]
fn a_failed_entry_changes_nothing_and_the_rest_run() {
    let ran = Folder::with(&[])
        .uval(&["--json"], "def a = true\ndef a = not unit\n(a\na\n:set fuel many\nif a\n  then a");
    let replies = objects(&ran.out);
    let lines: Vec<Option<u64>> = replies.iter().map(|reply| reply["error"]["line"].as_u64()).collect();
    assert_eq!(lines, [None, Some(2), Some(3), None, Some(5), Some(7)]);
    assert_eq!(
        (&replies[1]["error"]["column"], &replies[3]["source"]["value"]),
        (&13.into(), &"true".into())
    );
    assert_eq!((ran.status, ran.err.as_str()), (1, ""));
}

#[test]
fn colour_and_notation_follow_the_flags() {
    let folder = Folder::with(&[]);
    let script = ":help\n:help paper\n:help terms\n:uval 30\n:relate <not, true>, <erase(not), true> : (Bool -> Bool) * Bool at 3\n\
        :type not depth 2\n:replay [] unit, id, id\n:trace :back countdown, not\n:levels [], dup\n:equiv id, const_unit\nnot unit\n:tour";
    let ascii = folder.uval(&["--ascii"], script);
    assert_eq!((ascii.out + &ascii.err).lines().find(|line| !line.is_ascii()), None);
    assert!(!folder.uval(&["-e", "true"], "").out.contains('\x1b'));
    assert!(folder.uval(&["--color", "always", "-e", "true"], "").out.contains("\x1b[94m"));
}

#[test]
fn tracing_goes_to_standard_error() {
    let ran =
        Folder::with(&[]).uval(&["-v", "--json", "-e", ":back [] unit, id", "-e", ":trace not true"], "");
    assert_eq!(objects(&ran.out).len(), 2);
    for wanted in [
        "parse{",
        "check{",
        "compile{",
        "backtranslate{level=2",
        "steps=6",
        "reduction step=2 rule=\"if-true\"",
    ] {
        assert!(ran.err.contains(wanted), "{wanted} in {}", ran.err);
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::with(&[("long.uval", &b"true\n".repeat(50_000))]);
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_uval"));
    let piped = std::process::Stdio::piped;
    let mut child = command.arg(folder.path("long.uval")).stdout(piped()).stderr(piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr.len()), (Some(0), 0));
}

#[test]
fn help_version_and_completions_are_there() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.uval(&["--version"], "").out, format!("uval {}\n", env!("CARGO_PKG_VERSION")));
    assert!(folder.uval(&["--help"], "").out.lines().all(|line| line.chars().count() <= 80));
    assert!(folder.uval(&["completions", "bash"], "").out.contains("--no-prelude"));
}

#[test]
fn every_example_in_the_help_runs() {
    let folder = Folder::with(&[]);
    let overview = folder.uval(&["-e", ":help"], "").out;
    let listed = folder.uval(&["-e", ":help commands"], "").out;
    let commands = listed.lines().filter_map(|line| line.strip_prefix("  :")?.split(' ').next());
    let topics = overview.split("also knows: ").nth(1).unwrap().trim_end_matches(['.', '\n']).split(", ");
    let words: Vec<&str> = commands.chain(topics).collect();
    assert!(words.len() > 30);
    for word in words {
        let help = folder.uval(&["-e", &format!(":help {word}")], "").out;
        let example: Vec<&str> = help.split("\n  example ").nth(1).unwrap().lines().map(str::trim).collect();
        let ran = folder.uval(&[], &example.join("\n"));
        assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{word}");
    }
}

#[test]
fn a_saved_session_is_rebuilt() {
    let folder = Folder::with(&[]);
    let session = "def a = true\ndef b = <a, a>\ndef a = false\nnot a\nnot it\ndef c =\n  it\ntrue\ntype T = Bool\n:set broken no-wrappers\n:target\n\
        def d = compile(id)\n:set broken none\n:set fuel 77\ncomponent e (f) = \\x. f x\nnonsense\n";
    let probes = ":source <a, b, c>\nd true\n:env\n:set";
    let original = folder.uval(&["--json"], &format!("{session}:save s.uval\n{probes}")).out;
    let rebuilt = folder.uval(&["--json", "s.uval", "-"], probes);
    assert_eq!(rebuilt.status, 0);
    let last_four = |out: &str| {
        objects(out)
            .into_iter()
            .rev()
            .take(4)
            .map(|it| it.to_string().replace(r#""name":"it""#, ""))
            .collect::<Vec<_>>()
    };
    assert_eq!(last_four(&rebuilt.out), last_four(&original));

    let saved = std::fs::read(folder.path("s.uval")).unwrap();
    assert_eq!(folder.uval(&["-e", ":save s.uval"], "").status, 1);
    assert_eq!(std::fs::read(folder.path("s.uval")).unwrap(), saved);
    assert_eq!(folder.uval(&["-e", ":save! s.uval"], "").status, 0);
    assert!(std::fs::read(folder.path("s.uval")).unwrap().len() < saved.len());
}

#[test]
fn a_session_in_format_1_opens() {
    let ran = Folder::with(&[("old.uval", include_bytes!("../fixtures/session-format-1.uval"))])
        .uval(&["--json", "old.uval", "-e", "pair"], "");
    assert_eq!(
        (ran.status, &objects(&ran.out).pop().unwrap()["target"]["shape"]),
        (0, &"<false, fun>".into())
    );
}

#[test]
fn load_starts_beside_the_loader_and_refuses_a_cycle() {
    let folder = Folder::with(&[
        ("lib/a.uval", b":load b.uval\ndef a = b"),
        ("lib/b.uval", b"def b = true"),
        ("lib/c.uval", b":load ../lib/c.uval\ntrue"),
    ]);
    let replies = objects(&folder.uval(&["--json"], ":load lib/a.uval\na").out);
    assert_eq!((replies.len(), &replies[1]["source"]["value"]), (2, &"true".into()));
    assert_eq!(replies[0]["results"][0]["results"][0]["defined"]["name"], "b");
    let cycle = folder.uval(&["lib/c.uval"], "");
    assert!(cycle.status == 1 && cycle.err.contains("cycle") && cycle.out.contains("true"), "{cycle:?}");
}

#[test]
fn exports_keep_names_as_text_and_spare_other_files() {
    let folder = Folder::with(&[("mine.tex", b"my thesis")]);
    let ran = folder.uval(
        &[],
        "def a_b' = <true, unit>\n:trace <a_b', not true>\n:export t.tex\n:export t.html\n:export t.html",
    );
    assert_eq!(ran.status, 0);
    let read = |name| std::fs::read_to_string(folder.path(name)).unwrap();
    assert!(
        read("t.tex").contains(r"\mathbf{a\_b'}")
            && read("t.tex").contains(r"\textcolor{source}")
            && read("t.tex").is_ascii()
    );
    assert!(read("t.html").contains("&lt;a_b', not true&gt;") && !read("t.html").contains("http"));
    assert_eq!(
        (folder.uval(&[], "true\n:export mine.tex").status, read("mine.tex").as_str()),
        (1, "my thesis")
    );
}

#[test]
fn strict_makes_a_refuted_check_a_failure() {
    let folder = Folder::with(&[("broken.uval", b":set broken no-wrappers\n:check count 100\ntrue")]);
    let status = |arguments: &[&str]| folder.uval(arguments, "").status;
    assert_eq!(status(&["broken.uval"]), 0);
    assert_eq!(status(&["--strict", "broken.uval"]), 1);
    assert_eq!(status(&["--strict", "-e", ":set broken no-wrappers", "-e", ":audit"]), 1);
    assert_eq!(status(&["--strict", "--json", "-e", ":load broken.uval", "-e", ":reset"]), 1);
    assert_eq!(status(&["--strict", "-e", ":check count 3", "-e", ":equiv true, false"]), 0);
}

#[test]
fn color_takes_the_next_word_only_if_it_is_a_value() {
    let folder = Folder::with(&[("a.uval", b"true"), ("never", b"true")]);
    let cases: [(&[&str], bool); 5] = [
        (&["--color", "a.uval"], true),
        (&["--color", "always", "a.uval"], true),
        (&["--color", "--", "never"], true),
        (&["--color", "never", "a.uval"], false),
        (&["a.uval", "--color=never"], false),
    ];
    for (arguments, is_coloured) in cases {
        let ran = folder.uval(arguments, "");
        assert!(
            ran.out.contains("Bool") && ran.out.contains('\x1b') == is_coloured,
            "{arguments:?}: {ran:?}"
        );
    }
}

#[test]
fn ascii_leaves_the_names_of_the_user_alone() {
    for name in ["aλb", "aλτ", "aλu", "a'λ", "β", "xβ"] {
        let script = format!("{name}\ndef {name} = true\n:env\n:type \\{name}: Unit. {name} depth 2");
        let ran = Folder::with(&[]).uval(&["--ascii"], &script);
        assert!(ran.err.contains(&format!("`{name}` is not defined")), "{ran:?}");
        assert!(ran.out.contains(&format!("{name} : Bool")), "{ran:?}");
        let rest = (ran.out + &ran.err).replace(name, "");
        assert!(rest.is_ascii() && !rest.contains("lambda") && !rest.contains("beta"), "{rest}");
    }
}

#[test]
fn blame_inside_a_prelude_name_points_at_the_entry() {
    for entry in [":back nested, not at 1", ":back [] (K true), not"] {
        let ran = Folder::with(&[]).uval(&["-e", entry], "");
        assert!(ran.status == 0 && !ran.out.contains("prelude/"), "{ran:?}");
        assert!(ran.out.contains(&format!("1 | {entry}")), "{ran:?}");
    }
}
