//! Puts a type error into words.

use crate::calculus::typing::{Expectation, Problem, TypeError};
use crate::calculus::{Connective, Span, Type};
use crate::grammar::Diagnostic;

/// The error is shown at the innermost place within `entry`: a plugged context may lie elsewhere.
pub fn explain(error: TypeError, entry: &Span, show: &dyn Fn(Type) -> String) -> Diagnostic {
    let span = error.places.iter().find(|place| entry.contains(place)).unwrap_or(entry);
    match error.problem {
        Problem::Mismatch { role, expected, found } => {
            let (message, help) = match role {
                Expectation::Argument => {
                    ("the argument has the wrong type", "pass a value of the type that the function takes")
                }
                Expectation::Condition => {
                    ("the condition is not a boolean", "`if` takes a `Bool`; for a sum, use `case`")
                }
                Expectation::Sequence => {
                    ("the term before `;` must have type Unit", "to discard a value, write `let _ = a in b`")
                }
                Expectation::OtherBranch => {
                    ("the branches have different types", "give both one type; `inl` and `inr` can join two")
                }
                Expectation::Functional => (
                    "`fix` is given the wrong type",
                    "`fix[A -> B]` takes a function `\\f: A -> B. \\x: A. t`",
                ),
                Expectation::Ascription => {
                    ("the term does not have the type it is given", "change the term or the type")
                }
            };
            Diagnostic::new(message, span)
                .label(format!("expected {}, found {}", show(expected), show(found)))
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
            Diagnostic::new(message, span).label(format!("it has type {}", show(found))).help(help)
        }
        Problem::Infinite => Diagnostic::new("this needs a type that contains itself", span)
            .help("λτ has no recursive types; λu can run it, after `:target`"),
    }
}
