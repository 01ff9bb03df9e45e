//! Which file a command means, and what becomes of a file that is written over.

use crate::folder::Folder;

#[test]
fn reload_repeats_the_last_load() {
    let folder = Folder::with(&[
        ("sub/outer.uval", b":load inner.uval\ndef b = not a\n:target"),
        ("sub/inner.uval", b"def a = true"),
        ("again.uval", b":reload"),
    ]);
    let ran = folder.uval(&[], ":l sub/outer.uval\n:r\n:reset\n:reload\nerase(b)");
    assert_eq!((ran.status, ran.out.matches("loaded sub/outer.uval").count()), (0, 3), "{ran:?}");
    let changed = folder.uval(&[], "def c = true\n:save a\n:load a\ndef c = unit\n:save! a\n:reset\n:r\nc");
    assert!(changed.out.contains("type  Unit"), "{changed:?}");
    assert!(folder.uval(&["sub/inner.uval", "-e", ":r"], "").out.contains("loaded sub/inner.uval"));
    assert!(folder.uval(&[], ":r").err.contains("no file has been loaded"));
    assert_eq!(folder.uval(&[], ":load sub/inner.uval\n:load again.uval\n:r").status, 1);
}

#[test]
#[cfg(target_os = "linux")]
fn a_path_is_tried_as_typed_and_then_as_it_may_be_meant() {
    let folder = Folder::with(&[
        ("e\u{301}.uval", b"true"),
        ("\u{e9}.uval", b"unit"),
        ("o\u{308}.uval", b"true"),
        ("\u{fc}.uval", b"true"),
        ("my dir/a (1).uval", b"true"),
        ("a\\ b.uval", b"true"),
        ("a b.uval", b"unit"),
    ]);
    let paths = [
        "e\u{301}.uval -- é",
        "'e\u{301}.uval'",
        "\u{f6}.uval",
        "u\u{308}.uval",
        r"my\ dir/a\ \(1\).uval",
        r"a\ b.uval",
    ];
    for path in paths {
        let ran = folder.uval(&[], &format!("\n:load {path}"));
        assert!(ran.status == 0 && ran.out.contains("type  Bool"), "{path}: {ran:?}");
    }
    assert!(folder.uval(&[], ":load \u{e9}.uval").out.contains("type  Unit"));
    assert_eq!(folder.uval(&[], ":save my\\ dir/new.uval\n:save a\u{300}.uval").status, 0);
    assert!(folder.path("my dir/new.uval").exists() && folder.path("a\u{300}.uval").exists());
}

#[test]
fn a_demo_and_a_test_both_load_beside_the_page() {
    let folder = Folder::with(&[
        ("sub/p.md", b"```uval\nlt> :load lib.uval\nlt> a\n```\n"),
        ("sub/lib.uval", b"def a = unit"),
        ("lib.uval", b"def a = true"),
    ]);
    for command in ["demo", "test"] {
        assert!(folder.uval(&[command, "sub/p.md"], "").out.contains("type  Unit"), "{command}");
    }
}

#[test]
#[cfg(unix)]
fn writing_keeps_links_and_the_owner() {
    use std::os::unix::fs::{MetadataExt, chown, symlink};
    let page = format!("```uval\nlt> true\n{}```\n", "  stale\n".repeat(1000));
    let writers: [(&str, &[&str]); 3] = [
        ("f.uval", &["-e", ":save! f.uval"]),
        ("f.tex", &["-e", "true", "-e", ":export! f.tex"]),
        ("f.md", &["test", "--update", "f.md"]),
    ];
    for (name, arguments) in writers {
        let folder = Folder::with(&[("twin", page.as_bytes())]);
        let (file, twin) = (folder.path(name), folder.path("twin"));
        let write = || assert_eq!(folder.uval(arguments, "").status, 0, "{name}");
        std::fs::hard_link(&twin, &file).unwrap();
        write();
        let written = std::fs::read_to_string(&file).unwrap();
        assert!(!written.contains("stale") && std::fs::read_to_string(&twin).unwrap() == written);

        std::fs::remove_file(&twin).unwrap();
        std::fs::write(&file, &page).unwrap();
        // Only root can give a file away; for anyone else it stays their own.
        chown(&file, Some(12), Some(34)).ok();
        let owner = || file.metadata().map(|it| (it.uid(), it.gid())).unwrap();
        let before = owner();
        write();
        assert_eq!(owner(), before);

        if name != "f.md" {
            std::fs::remove_file(&file).unwrap();
            symlink("twin", &file).unwrap();
            write();
            assert!(file.is_symlink() && std::fs::read_to_string(&twin).unwrap() == written);
        }
    }
}

#[test]
fn unmarked_utf16_may_open_in_any_script() {
    for comment in ["Проверка".repeat(60), "一　日本語の説明。".repeat(60), "　".repeat(300)]
    {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = format!("-- {comment}\nnot true").encode_utf16().flat_map(order).collect();
            let ran = Folder::with(&[("a.uval", &bytes)]).uval(&["a.uval"], "");
            assert!(ran.status == 0 && ran.out.contains("false"), "{ran:?}");
        }
    }
}

#[test]
fn reload_passes_over_a_file_that_could_not_be_read() {
    let folder = Folder::with(&[("ok.uval", b"true"), ("bad.uval", b"nonsense"), ("sub/nul", b"\0\0\0")]);
    for unread in ["missing.uval", "sub", "sub/nul"] {
        let ran = folder.uval(&[], &format!(":load ok.uval\n:load {unread}\n:reload"));
        assert_eq!(ran.out.matches("loaded ok.uval").count(), 2, "{ran:?}");
    }
    let ran = folder.uval(&[], ":load ok.uval\n:load bad.uval\n:load missing.uval\n:reload");
    assert_eq!(ran.err.matches("`nonsense` is not defined").count(), 2, "{ran:?}");
    assert!(folder.uval(&[], ":load missing.uval\n:reload").err.contains("no file has been loaded"));
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let folder = Folder::with(&[("f.md", b"```uval\nlt> true\n```\n")]);
    assert_eq!(folder.uval(&[], "unit\n:export f.tex\n:save f.uval").status, 0);
    let writers: [(&str, &[&str], i32); 4] = [
        ("f.tex", &["-e", "true", "-e", ":export f.tex"], 1),
        ("f.tex", &["-e", "true", "-e", ":export! f.tex"], 1),
        ("f.uval", &["-e", "def a = true", "-e", ":save! f.uval"], 1),
        ("f.md", &["test", "--update", "f.md"], 2),
    ];
    for (name, arguments, status) in writers {
        let file = folder.path(name);
        let (before, mut permissions) =
            (std::fs::read(&file).unwrap(), file.metadata().unwrap().permissions());
        permissions.set_readonly(true);
        std::fs::set_permissions(&file, permissions).unwrap();
        let ran = folder.uval(arguments, "");
        assert!(ran.status == status && ran.err.contains("it is read-only"), "{ran:?}");
        assert_eq!(std::fs::read(&file).unwrap(), before);
    }
}

#[test]
fn a_saved_session_has_the_terms_that_it_uses_and_no_others() {
    let unused = ":target unit\n".repeat(50);
    let script = format!("unit\nfalse\n{unused}not it\n{unused}def a = <it, it>\n{unused}true\n:save s.uval");
    let folder = Folder::with(&[]);
    assert!(folder.uval(&[], &script).out.contains("saved 3 entries"));
    assert!(folder.uval(&["--json", "s.uval", "-e", "a"], "").out.contains(r#""value":"<true, true>""#));
}
