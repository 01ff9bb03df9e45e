//! Puts a type error into words.

use super::inference::{Demand, Problem, TypeError};
use crate::paper::calculus::{Connective, Precision, Span, Type};
use crate::syntax::grammar::{Diagnostic, Phrase, Stage};

/// The error is shown at the innermost place within `entry`: a plugged context may lie elsewhere.
pub fn explain(error: TypeError, entry: &Span, show: &dyn Fn(&str, Type) -> Phrase) -> Diagnostic {
    let span = error.places.iter().find(|place| entry.contains(place)).unwrap_or(entry);
    let diagnostic = match error.problem {
        Problem::Mismatch { role, expected, found } => {
            let (message, help) = match role {
                Demand::Argument => {
                    ("the argument has the wrong type", "pass a value of the type that the function takes")
                }
                Demand::Condition => {
                    ("the condition is not a boolean", "`if` takes a `Bool`; for a sum, use `case`")
                }
                Demand::Sequence => {
                    ("the term before `;` must have type Unit", "to discard a value, write `let _ = a in b`")
                }
                Demand::OtherBranch => {
                    ("the branches have different types", "give both one type; `inl` and `inr` can join two")
                }
                Demand::Scrutinee => (
                    "these tags are not those of the term that is matched",
                    match found.uval_level() {
                        Some(Precision::Level(0)) => {
                            "UVal[0] has no tags; `upgrade[0,d]` makes a UVal[d] of it"
                        }
                        Some(_) => "the tags of a UVal[n+1] are `in_…[n]`: change the level of each",
                        None => {
                            "only a UVal has tags: make one with `in_…[n]`, or use `if` or `inl` and `inr`"
                        }
                    },
                ),
                Demand::OtherArm => {
                    ("the arms have different types", "give them all one type; `omega[A]` has any type A")
                }
                Demand::Functional => (
                    "`fix` is given the wrong type",
                    "`fix[A -> B]` takes a function `\\f: A -> B. \\x: A. t`",
                ),
                Demand::Folded => (
                    "this does not fit the recursive type",
                    "for M = `mu a. T`, what is folded has type T with M for a",
                ),
                Demand::Ascription => {
                    ("the term does not have the type it is given", "change the term or the type")
                }
            };
            let help = match (expected.is_mu(), found.is_mu()) {
                (true, false) => {
                    "a recursive type is not equal to its unrolling: `fold t` makes the one of the other"
                }
                (false, true) => "a recursive type is not equal to its unrolling: `unfold t` opens it",
                _ => help,
            };
            Diagnostic::new(message, span)
                .label(show("expected ", expected) + show(", found ", found))
                .help(help)
        }
        Problem::NotA(connective, found) => {
            let (message, help) = match connective {
                Connective::Function => {
                    ("this is not a function", "only a function can be applied, or made by `fix`")
                }
                Connective::Product => {
                    ("this is not a pair", "`.1` and `.2` take a pair; `f x.1` means `f (x.1)`")
                }
                Connective::Sum => {
                    ("this is not a sum", "`case` takes an `inl` or an `inr`; for a boolean, use `if`")
                }
            };
            let help =
                if found.is_mu() { "its type is recursive: open it first, with `unfold t`" } else { help };
            Diagnostic::new(message, span).label(show("it has type ", found)).help(help)
        }
        Problem::NotRecursive(found) => Diagnostic::new("`fold` and `unfold` need a recursive type", span)
            .label(show("here the type is ", found))
            .help("a recursive type is written `mu a. Unit + a`"),
        Problem::OpenFold => Diagnostic::new("nothing says which recursive type this is at", span)
            .help("give the type, as in `fold[mu a. Unit + a] inl unit`"),
        Problem::OpenUnfold => Diagnostic::new("no recursive type fits the uses of this `unfold`", span)
            .help("give the type of what it opens, as in `unfold (x : mu a. Unit + a)`"),
        Problem::Infinite => Diagnostic::new("this needs a type that contains itself", span)
            .help("write the type with `mu`, and use `fold` and `unfold`; or run it in λu, after `:target`"),
    };
    diagnostic.at_stage(Stage::Typing)
}
