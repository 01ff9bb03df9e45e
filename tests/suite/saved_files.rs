//! A file gives the same results however it was saved or pasted.

use crate::folder::Folder;

const CLEAN: &str = "-- caf\u{e9}\ndef caf\u{e9} = \\p: Bool * Bool -> Bool.\n  case inl <true, false> of\n  | inl x => p x\n  | inr y => y\ncaf\u{e9} fst\n";

fn results(bytes: &[u8]) -> (i32, String) {
    let ran = Folder::with(&[("f.uval", bytes)]).uval(&["f.uval"], "");
    (ran.status, ran.out + &ran.err)
}

#[test]
fn spellings_and_encodings_make_no_difference() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let marked = format!("\u{feff}{CLEAN}");
    let texts = [
        marked.clone(),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace("  ", "\t"),
        CLEAN.trim_end().to_owned(),
        format!("#!/usr/bin/env uval\n{CLEAN}"),
        CLEAN.replace(' ', "\u{a0}"),
        CLEAN.replacen('\u{e9}', "e\u{301}", 2),
        CLEAN
            .replace('\\', "𝜆")
            .replace("->", "−>")
            .replace("=>", "⇒")
            .replace("<true, false>", "\u{2329}true, false\u{232a}")
            .replace(" x", " 𝑥"),
    ];
    let legacy_comment = [b"-- caf\xe9", &CLEAN.as_bytes()[8..]].concat();
    let others = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        legacy_comment,
    ];
    let clean = results(CLEAN.as_bytes());
    assert!(clean.0 == 0 && clean.1.contains("true  ("), "{}", clean.1);
    for variant in texts.map(String::into_bytes).into_iter().chain(others) {
        assert_eq!(results(&variant), clean, "{}", String::from_utf8_lossy(&variant));
    }
}

#[test]
fn bytes_that_cannot_be_read_name_the_cause_and_the_line() {
    let (status, message) = results(b"true\ndef caf\xe9 = true");
    assert!(
        status == 1 && message.contains("f.uval:2:8") && message.contains("legacy code page"),
        "{message}"
    );
    let (status, message) = results(b"true\nfalse\0");
    assert!(status == 2 && message.contains("line 2 has a NUL byte"), "{message}");
}

#[test]
fn nothing_is_dropped_in_silence() {
    let (status, message) = results(b"true\nif true then");
    assert!(status == 1 && message.contains("unfinished"), "{message}");
    let (status, message) = results(b"not (true\ndef a = false\na");
    assert!(
        status == 1 && message.contains("never closed") && message.contains("false  (0 steps)"),
        "{message}"
    );
}

#[test]
fn control_characters_are_never_echoed() {
    let folder = Folder::with(&[(
        "f.uval",
        "true \x1b[2J\x07 \u{9b} -- \x1b]0;x\n:load \x1b[31m\u{9b}\n:set \x1b\u{202e}".as_bytes(),
    )]);
    for arguments in [&["f.uval"][..], &["--json", "f.uval"], &["\x1b[31m"]] {
        let ran = folder.uval(arguments, "");
        let shown = ran.out + &ran.err;
        assert!(
            ran.status > 0 && !shown.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}'),
            "{shown:?}"
        );
    }
}

#[test]
fn lines_that_are_read_again_do_not_repeat_an_error() {
    for (script, errors, values) in [
        ("def p =\nlet c = true in c;\n", 1, 0),
        ("def p =\nlet c = true in c;\ndef q = true\nq", 1, 1),
        ("def p =\nunit;\nunit;\n:type true\ntrue", 1, 1),
        ("def p =\nnot (true\n", 1, 0),
        ("not (true\nnot false\nnot (false\n", 1, 1),
        ("def p =\nif true then\ndef p =\nif true then\n", 2, 0),
    ] {
        let (_, shown) = results(script.as_bytes());
        let counts = (shown.matches("error:").count(), shown.matches("compiled)").count());
        assert_eq!(counts, (errors, values), "{shown}");
        assert_eq!(Folder::with(&[]).uval(&[], script).err.matches("error:").count(), errors, "{script}");
    }
    assert!(results(b"def p =\nlet c = true in c;\n").1.contains("lines 1 to 2"));
}

#[test]
fn an_error_and_a_warning_say_where_they_end() {
    for (script, field, place) in [
        ("not nonsense", "error", [1, 5, 1, 13]),
        ("\u{feff}𝜆x: Bool.\tcafe\u{301}", "error", [1, 11, 1, 15]),
        ("not <true,\r\n  unit>", "error", [1, 5, 2, 8]),
        ("unit;\ntrue", "warning", [1, 5, 1, 6]),
    ] {
        let reply = uval::Session::new().run(script)[0].json()[field].clone();
        assert_eq!(["line", "column", "end_line", "end_column"].map(|name| reply[name].clone()), place);
    }
}
