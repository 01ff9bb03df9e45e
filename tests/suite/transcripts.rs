//! The project's own transcripts, and the command that replays them.

use crate::folder::Folder;

#[test]
fn the_transcripts_the_docs_and_the_readme_replay() {
    let paths =
        ["transcripts", "docs", "README.md"].map(|path| format!("{}/{path}", env!("CARGO_MANIFEST_DIR")));
    let ran = Folder::with(&[]).uval(&["test", &paths[0], &paths[1], &paths[2]], "");
    assert_eq!(ran.status, 0, "{}{}", ran.out, ran.err);
}

const STALE: &str = "# Page\n\n*Prose*. <!-- unseen -->\n\n```uval\nλτ> def a =\n..>   true\n\n-- A comment.\nλu> erase(a)\n  λu    false\n```\n\n```sh\nλτ> not run\n```\n";
const FRESH: &str = "# Page\n\n*Prose*. <!-- unseen -->\n\n```uval\nλτ> def a =\n..>   true\n  λτ    a : Bool\n\n-- A comment.\nλu> erase(a)\n  λu    true  (0 steps)\n```\n\n```sh\nλτ> not run\n```\n";

/// The status of `test --update`, and what the page then holds.
fn update(page: &[u8]) -> (i32, Vec<u8>) {
    let folder = Folder::with(&[("page.md", page)]);
    (folder.uval(&["test", "--update", "page.md"], "").status, std::fs::read(folder.path("page.md")).unwrap())
}

#[test]
fn a_difference_is_shown_and_changes_nothing() {
    let folder = Folder::with(&[("pages/page.md", STALE.as_bytes()), ("pages/good.md", FRESH.as_bytes())]);
    let ran = folder.uval(&["test", "pages"], "");
    assert!(
        ran.status == 1
            && ran.out.contains("-  λu    false\n+  λu    true")
            && ran.out.ends_with("1 passed, 1 failed\n"),
        "{ran:?}"
    );
    assert_eq!(std::fs::read_to_string(folder.path("pages/page.md")).unwrap(), STALE);
}

#[test]
fn an_update_keeps_the_prose_the_line_endings_and_the_encoding() {
    let forms: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for form in forms {
        assert_eq!(update(&form(STALE)), (0, form(FRESH)));
    }
}

#[test]
fn an_update_hides_no_error_and_loses_no_text() {
    let pages = [
        "```uval\nλτ> nonsense\n  old output\n```\n",
        "```uval\nλτ> true -- fails\n```\n",
        "```uval\nλτ> true\n\nThe fence was never closed.\n",
        "```uval\nλτ> true\n\nNor this one.\n\n```uval\nλτ> true\n```\n",
        "```uval\nλτ> true\nλt> false\n```\n",
        "```uval\nλτ> true\n:type not\n```\n",
        "```uval\nλτ> def f = twice\n      not\n```\n",
        "```uval\nλτ> true\n  old\n-- why\n  output\n```\n",
        "```uval\nNo prompt yet.\nλτ> true\n```\n",
    ];
    for page in pages {
        assert_eq!(update(page.as_bytes()), (1, page.into()), "{page}");
    }
    let legacy = b"caf\xe9\n```uval\nlt> true\n```\n";
    assert_eq!(update(legacy), (2, legacy.into()));
    let (status, marked) = update("```uval\nλτ> nonsense -- fails\n```\n".as_bytes());
    assert!(status == 0 && String::from_utf8(marked).unwrap().contains("error: `nonsense` is not defined"));
}

#[test]
fn a_replay_writes_no_file() {
    let folder = Folder::with(&[
        ("page.md", "```uval\nλτ> :save! kept.uval\n```\n".as_bytes()),
        ("kept.uval", b"mine"),
    ]);
    assert_eq!(folder.uval(&["test", "--update", "page.md"], "").status, 0);
    assert_eq!(std::fs::read(folder.path("kept.uval")).unwrap(), b"mine");
}

#[test]
fn a_demo_runs_its_entries_and_ignores_their_old_output() {
    let ran = Folder::with(&[("page.md", STALE.as_bytes())]).uval(&["demo", "page.md"], "");
    assert!(ran.out.contains("\nProse.\n") && ran.out.contains("λu> erase(a)\n  λu    true"), "{ran:?}");
}

#[test]
fn an_update_that_would_not_read_back_is_refused() {
    let page = "```uval\nλτ> true\nλτ> :tour\n```\n";
    let folder = Folder::with(&[("page.md", page.as_bytes())]);
    let ran = folder.uval(&["test", "--update", "page.md"], "");
    assert!(ran.status == 1 && ran.out.contains("page.md:3: this entry's output"), "{ran:?}");
    assert_eq!(std::fs::read_to_string(folder.path("page.md")).unwrap(), page);
}

#[test]
fn margins_tags_and_line_ends_are_those_of_commonmark() {
    // Each page, and the margin of its new output.
    let pages = [
        (">```uval\n> lu> true\n@>```\n", "> "),
        ("> ```uval\n>lu> true\n@> ```\n", "> "),
        (">>```uval\n> > lu> true\n@>>```\n", ">> "),
        (">- ```uval\n>   lu> true\n@>   ```\n", ">   "),
        ("  ```uval\n lu> true\n@  ```\n", "  "),
        ("-\t```uval\n    lu> true\n@\t```\n", " \t"),
        ("1.  a\n\n    ```uval\n\tlu> true\n@  \t```\n", "    "),
        ("```Uval\nlu> true\n@```\n", ""),
        ("~~~ UVAL title\nlu> true\n@~~~", ""),
    ];
    for (page, margin) in pages {
        for ending in ["\n", "\r\n", "\r"] {
            let with = |output: &str| page.replace('@', output).replace('\n', ending).into_bytes();
            let fresh = with(&format!("{margin}  λu    true  (0 steps)\n"));
            assert_eq!(update(&with("")), (0, fresh.clone()), "{page:?} {ending:?}");
            assert_eq!(update(&fresh), (0, fresh), "{page:?} {ending:?}");
        }
    }
}

#[test]
fn output_may_be_lined_up_under_its_prompt() {
    for (fence, margin) in [(">", ">"), ("  ", " ")] {
        let page = format!("{fence}```uval\n{margin}lu> true\n{margin}  λu    true  (0 steps)\n{fence}```\n");
        assert_eq!(update(page.as_bytes()), (0, page.into()));
    }
}

#[test]
fn a_missing_prompt_is_named_in_both_spellings() {
    let ran = Folder::with(&[("page.md", b"```uval\ntrue\n```\n")]).uval(&["test", "page.md"], "");
    assert!(ran.out.contains("`λτ> `") && ran.out.contains("`lt> `"), "{ran:?}");
}

#[test]
fn a_demo_lays_out_all_of_its_prose() {
    let unspaced = "語".repeat(150);
    let page = format!(
        "UVal<n> is [here](a.md).\n\n3. three\n   - inner\n   - next\n4. four\n\n| a | b |\n|--|--|\n| long cell | `c` |\n\n\
         ~~~sh\nls *\n~~~\n\n> quoted\n\n<div>\nboxed <!-- unseen -->\n</div>\n\n{unspaced}\n\n```uval\nlt> true\n```\n"
    );
    let out = Folder::with(&[("page.md", page.as_bytes())]).uval(&["demo", "page.md"], "").out;
    let expected = "UVal<n> is here (a.md).\n\n3. three\n   - inner\n   - next\n4. four\n\n\
        a          b\n---------  ---\nlong cell  `c`\n\n  ls *\n\n> quoted\n\n<div>\nboxed\n</div>\n";
    assert!(out.contains(expected), "{out}");
    assert_eq!(out.matches('語').count(), 150);
}

#[test]
fn no_break_spaces_are_spaces() {
    let page = FRESH.replace("  ", "\u{a0} ").replace("> ", ">\u{a0}");
    assert_eq!(update(page.as_bytes()), (0, page.into()));
}

#[test]
fn a_demo_of_a_page_in_a_legacy_encoding_names_the_cause() {
    let ran = Folder::with(&[("page.md", b"```uval\n\xa6\xcb\xa6\xd3> true\n```\n")])
        .uval(&["demo", "page.md"], "");
    assert!(ran.status == 2 && ran.err.contains("line 2 is not in UTF-8"), "{ran:?}");
}
