//! What a result says beside its value, and what it leaves out.

use serde_json::json;
use uval::Session;

use crate::folder::Folder;
use crate::replies::last;

fn text(script: &str) -> String {
    let reply = Session::new().run(script).pop().unwrap();
    assert!(!reply.is_error(), "{}", reply.text());
    reply.text().to_owned()
}

#[test]
fn a_term_about_uval_is_not_printed_again_in_the_target() {
    for term in [
        "in_Bool[1] true",
        "upgrade[1,1]",
        "<unk[1], true>",
        "inject[Bool, exact]",
        "type P = Bool + UVal[2]\n(inl true : P)",
        "fold[mu a. UVal[1] + a] inl unk[1]",
    ] {
        assert!(text(term).contains(" a value  ("), "{}", text(term));
        assert!(last(&mut Session::new(), term)["target"]["value"].is_string());
    }
    assert!(text("case_Bool[0] (in_Bool[0] true)").contains("λu    true"));
    assert!(text("omega[UVal[1] * Bool]").contains("λu    diverges"));
}

#[test]
fn the_note_on_recursive_types_comes_once() {
    let entries = [
        "nat_zero",
        ":type nat_zero",
        ":levels [] true, not",
        ":back [] true, not at exact",
        ":equiv nat_zero, nat_zero",
        ":relate nat_zero, zero : Natural at 2",
        ":replay [], nat_zero, nat_zero",
    ];
    let mut session = Session::new();
    let mut notes = |script: &str| {
        session
            .run(script)
            .iter()
            .filter(|it| ["in λτμ", "(λτμ)"].iter().any(|note| it.text().contains(note)))
            .count()
    };
    for first in entries {
        assert_eq!(notes(":reset\nnot true\nnot nat_zero"), 0);
        assert_eq!(notes(first), 1, "{first}");
        assert_eq!(notes(&entries.join("\n")), 0, "{first}");
    }
}

#[test]
fn an_export_has_the_note_although_the_screen_had_it_before() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.uval(&[], "nat_zero\nlist_nil\n:export list.html").out.matches("beyond").count(), 1);
    assert!(std::fs::read_to_string(folder.path("list.html")).unwrap().contains("beyond the paper"));
}

#[test]
fn naturals_and_lists_are_read_by_the_structure_of_their_types() {
    let six = "def three = nat_succ (nat_succ (nat_succ nat_zero))\nnat_add three three";
    for (script, note) in [
        (six, "the numeral 6)"),
        (":normal nat_succ nat_zero", "the numeral 1)"),
        ("fold[mu x. Unit + x] inl unit", "the numeral 0)"),
        ("list_nil", "the empty list)"),
        ("list_cons true (list_cons false list_nil)", "the list [true, false])"),
        (
            &format!("{six}\nstream_take it (stream_iterate not true)"),
            "a list of 6: [true, false, true, false, true, …])",
        ),
    ] {
        assert!(text(script).contains(note), "{}", text(script));
    }
    assert_eq!(last(&mut Session::new(), six)["numeral"], json!({ "kind": "data", "number": 6 }));
    for script in [
        "unfold (nat_succ nat_zero)",
        "type Natural = mu a. a + Unit\nfold[Natural] inr unit",
        "fold[mu a. Unit + Unit * a] inl unit",
        ":normal nat_succ omega[Natural]",
        ":set unit any\nfold[Natural] inl (true : Unit)",
    ] {
        assert!(!text(script).contains("numeral") && !text(script).contains("list"), "{}", text(script));
    }
}

#[test]
fn a_normal_form_may_be_a_numeral_up_to_eta() {
    let reply = |entry: &str| uval::Session::new().run(&format!(":target {entry}")).remove(0);
    for (term, n) in [(r"\n. n", 1), ("I I", 1), (r"\f x y. x y", 0), (r"\f x y. f (f (\z. x z)) y", 2)] {
        let reply = reply(&format!(":normal {term}"));
        assert!(reply.text().contains(&format!("the Church numeral {n}, up to η")), "{}", reply.text());
        assert!(reply.json()["numeral"].is_null());
    }
    for entry in [r"\n. n", ":normal c1", r":normal \n. n n", r":normal \f x. f", r":normal \f x y. f y y"] {
        assert!(!reply(entry).is_error() && !reply(entry).text().contains('η'), "{entry}");
    }
    let plain = crate::folder::Folder::with(&[]).uval(&["--ascii"], ":target :normal I");
    assert!(plain.out.contains("up to eta"), "{plain:?}");
}
