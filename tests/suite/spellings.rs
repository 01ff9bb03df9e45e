//! Spellings from other books and tools, which count only where the user has no such name.

use serde_json::Value;
use uval::Session;

fn last(script: &str) -> Value {
    Session::new().run(script).last().unwrap().json().clone()
}

#[test]
fn unfold_may_have_its_type() {
    for (typed, bare) in [
        ("unfold [Natural] nat_zero", "unfold nat_zero"),
        ("unfold[Natural] nat_zero", "unfold nat_zero"),
        ("unfold[mu b. Unit + b] fold inl unit", "unfold fold[mu b. Unit + b] inl unit"),
        ("fold[Natural] unfold[Natural] nat_zero", "fold[Natural] unfold nat_zero"),
        ("def C = unfold[Natural] []\nC[nat_zero]", "unfold nat_zero"),
        ("def unfold = not []\nunfold[true]", "not true"),
    ] {
        assert!(last(typed)["source"].is_object(), "{typed}");
        assert_eq!(last(typed), last(bare), "{typed}");
    }
    for refused in [
        "unfold[Bools] nat_zero",
        "unfold[Bool] true",
        "unfold[Nothing] nat_zero",
        ":target unfold[Natural] zero",
        "def unfold = not\nunfold [Natural] nat_zero",
        r"\unfold: Bool. unfold[Natural] nat_zero",
    ] {
        assert!(last(refused)["error"].is_object(), "{refused}");
    }
}

#[test]
fn a_barred_lambda_is_a_lambda() {
    for entry in [
        ":target ƛx. x",
        ":target ƛ x. x",
        ":target ƛf x. ƛ_. f x",
        ":target (ƛf. f true) ƛ𝑥. inl ƛ y. x",
        ":target ƛfold. fold inl unit",
        ":target ƛlambda. ƛ lambda x. x",
        "(ƛx: Bool. x) true",
        "ƛ x: Bool, y: Unit. x",
        "fix ƛf: Unit -> Unit. ƛx: Unit. x",
        ":equiv ƛx: Bool. x, ƛy: Bool. y",
    ] {
        let usual = entry.replace("ƛlambda", "ƛ lambda").replace('ƛ', "λ");
        assert!(last(entry)["error"].is_null(), "{entry}");
        assert_eq!(last(entry), last(&usual), "{entry}");
    }
    assert!(last(":target ƛif. true")["error"].is_object());
}

#[test]
fn a_name_that_starts_with_a_barred_lambda_wins() {
    for script in [
        "def ƛx = <true, unit>\nƛx.1",
        "def ƛ = not\ndef x = <false, unit>\nƛ x.1",
        "def ƛ = true\n(ƛx: Bool. x) ƛ",
        "let ƛx = true in (ƛx: Bool)",
        r"(\ƛ: Bool. (ƛx: Bool. x) ƛ) true",
        "(ƛƛx: Bool. ƛx) true",
        "def C = let ƛy = true in []\nC[ƛy]",
    ] {
        assert_eq!(last(script)["source"]["value"], "true", "{script}");
    }
}
