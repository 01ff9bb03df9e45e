//! Every clause of figure 10, changed in every small way.

use crate::eval::{Conditions, Cores};
use crate::front::engine::output::Recording;
use crate::front::engine::{Engine, Host};
use crate::tools::audit::{Auditor, CORRECTNESS, FUEL, PRESERVATION, PartSearch};

const FIGURE_10: [(&str, &str); 10] = [
    ("protect[Unit]", r"\y. y"),
    ("protect[Bool]", r"\y. y"),
    ("confine[Unit]", r"\y. (y; unit)"),
    ("confine[Bool]", r"\y. if y then true else false"),
    ("protect[A * B]", r"\y. <protect[A] y.1, protect[B] y.2>"),
    ("confine[A * B]", r"\y. <confine[A] y.1, confine[B] y.2>"),
    ("protect[A + B]", r"\y. case y of inl x => inl (protect[A] x) | inr x => inr (protect[B] x)"),
    ("confine[A + B]", r"\y. case y of inl x => inl (confine[A] x) | inr x => inr (confine[B] x)"),
    ("protect[A -> B]", r"\y. \x. protect[B] (y (confine[A] x))"),
    ("confine[A -> B]", r"\y. \x. confine[B] (y (protect[A] x))"),
];

/// Each is made at each place where it fits, one at a time.
const EDITS: [(&str, &str); 24] = [
    ("protect[", "confine["),
    ("confine[", "protect["),
    ("[A]", "[B]"),
    ("[B]", "[A]"),
    ("[A]", "[Unit]"),
    ("[B]", "[Bool]"),
    ("protect[A] ", ""),
    ("protect[B] ", ""),
    ("confine[A] ", ""),
    ("confine[B] ", ""),
    ("confine[A] ", r"(\v. let _ = confine[A] v in v) "),
    ("confine[B] ", r"(\v. let _ = confine[B] v in v) "),
    (".1", ".2"),
    (".2", ".1"),
    ("=> inl", "=> inr"),
    ("=> inr", "=> inl"),
    (" x)", " y)"),
    ("true", "false"),
    ("false", "true"),
    ("true", "y"),
    ("false", "y"),
    ("y; ", ""),
    ("unit", "y"),
    ("unit", "true"),
];

/// The mutants that are sound, and why.
const SOUND: [(&str, &str); 10] = [
    (
        r"confine[A -> B] = \y. \x. confine[B] (y (confine[A] x))",
        "confine then checks both ways, and the program's values pass",
    ),
    (r"protect[Unit] = \y. unit", "the program's value is unit already"),
    (r"protect[Unit] = confine[Unit]", "the program's value passes the check"),
    (r"protect[Bool] = confine[Bool]", "the program's value passes the check"),
    (r"confine[Unit] = \y. unit", "the program never sees the context's value"),
    (r"confine[Unit] = \y. (unit)", "the same"),
    (r"confine[Unit] = \y. (y; y)", "past the check, y is unit"),
    (r"confine[Bool] = \y. if y then y else false", "in that branch, y is true"),
    (r"confine[Bool] = \y. if y then true else y", "in that branch, y is false"),
    (r"protect[Unit] = \y. y", "it is the paper's"),
];

fn mutants() -> Vec<String> {
    let mut mutants = Vec::new();
    for (head, body) in FIGURE_10 {
        let other = if head.starts_with('p') {
            head.replace("protect", "confine")
        } else {
            head.replace("confine", "protect")
        };
        let wholes = [r"\y. y", r"\y. unit", r"\y. true", r"\y. wrong", &other].map(String::from);
        let edited = EDITS.iter().flat_map(|(old, new)| {
            body.match_indices(old)
                .map(move |(at, _)| format!("{}{new}{}", &body[..at], &body[at + old.len()..]))
        });
        let bodies =
            wholes.into_iter().filter(|whole| whole != body || head == "protect[Unit]").chain(edited);
        mutants.extend(bodies.map(|body| format!("{head} = {body}")));
    }
    mutants
}

#[test]
fn each_mutant_of_figure_10_is_refuted_or_known_to_be_sound() {
    let mutants = mutants();
    assert!(mutants.len() > 120, "{}", mutants.len());
    let is_unrefuted = |mutant: &&String| {
        let (mut engine, mut said) = (Engine::new(false, Host::default()), Recording::default());
        assert!(engine.run(&format!("def {mutant}"), None, &mut said).is_ok());
        // A few mutants would unfold for ever, and are refused for that.
        if engine.has_failed {
            assert!(said.text.contains("unfold for ever"), "{}", said.text);
            return false;
        }
        let conditions =
            Conditions { dialect: engine.session.environment.dialect, ..Conditions::of_fuel(FUEL) };
        let auditor = Auditor { seed: 1, count: 0, cores: Cores(1) };
        [1, 4].into_iter().all(|depth| {
            auditor.part(PartSearch { depth, ..PRESERVATION }, conditions).unwrap().witness.is_none()
                && auditor
                    .part(PartSearch { depth: depth.min(3), ..CORRECTNESS }, conditions)
                    .unwrap()
                    .witness
                    .is_none()
        })
    };
    let mut unrefuted: Vec<&str> = mutants.iter().filter(is_unrefuted).map(String::as_str).collect();
    let mut sound = SOUND.map(|(mutant, _)| mutant).to_vec();
    unrefuted.sort_unstable();
    sound.sort_unstable();
    assert_eq!(unrefuted, sound);
}
