//! The habits, in the order in which they are tried.

use super::words::Words;
use super::{recursion, rewriting};

pub struct Habit {
    pub sign: Sign,
    /// Replaces the error's own, unless it is empty.
    pub headline: &'static str,
    /// `{}` stands for what the sign found.
    pub help: &'static str,
}

pub enum Sign {
    /// One of these is written where the error is.
    Marks(&'static [&'static str]),
    /// The entry has one of these words, to which the user has given no meaning.
    Word(&'static [&'static str]),
    Found(fn(&Words) -> Option<String>),
}

const fn habit(sign: Sign, headline: &'static str, help: &'static str) -> Habit {
    Habit { sign, headline, help }
}

const POLYMORPHISM: (&str, &str) = (
    "λτ has no polymorphism",
    r"give each use its own type, as in `\x: Bool. x`; in λu, `:target \x. x` takes any value",
);

pub static HABITS: &[Habit] = &[
    habit(
        Sign::Marks(&["//", "/*", "*/", "(*", "*)", "{-", "-}", "%", ";;", "\"\"\"", "<!--"]),
        "this is not how a comment is written here",
        "comments start with `--`, and run to the end of the line",
    ),
    habit(Sign::Found(recursion::function), "definitions are not recursive", "{}"),
    habit(
        Sign::Found(recursion::ty),
        "λτ has no recursive types, which is the paper's premise",
        "the paper unrolls such a type n times, as `UVal[n]` does; beyond the paper, in λτμ, write `{}`",
    ),
    habit(Sign::Found(rewriting::flattened_subscript), "a subscript goes in square brackets", "write `{}`"),
    habit(
        Sign::Marks(&["≃", "≈", "≅", "≡", "~=", "=="]),
        "",
        r"to compare two terms, write `:equiv \x: Unit. x, \x: Unit. unit`",
    ),
    habit(
        Sign::Marks(&["≲", "≳", "<~", "≼"]),
        "",
        "to test the logical relations, write `:relate true, true : Bool at 3`",
    ),
    habit(
        Sign::Marks(&["⟪", "《", "⟨⟨[", "<<["]),
        "",
        "the paper's back-translation is written `backtranslate[Bool -> Bool, 2]([] true)`; `:back [] true, not` runs one",
    ),
    habit(
        Sign::Marks(&["[[", "[|"]),
        "",
        "the compiler is written `:target compile(not)`, or with the paper's brackets `:target ⟦not⟧`",
    ),
    habit(Sign::Marks(&["⇓", "↪", "⇑"]), "", "a term by itself is run; `:trace not true` shows each step"),
    habit(Sign::Word(&["forall", "Forall"]), POLYMORPHISM.0, POLYMORPHISM.1),
    habit(Sign::Marks(&["∀", "Λ", "/\\", "'a", "'b"]), POLYMORPHISM.0, POLYMORPHISM.1),
    habit(
        Sign::Found(rewriting::definition),
        "a definition starts with `def`, and has only a name before its `=`",
        "write `{}`",
    ),
    habit(
        Sign::Found(rewriting::ascription),
        "a type is given in brackets, after a colon, and only in λτ",
        "write `{}`",
    ),
    habit(
        Sign::Found(rewriting::terminator),
        "",
        "`;` sequences two terms, and does not end an entry: remove it",
    ),
    habit(Sign::Found(rewriting::joined_binders), "", "{}"),
    habit(
        Sign::Found(rewriting::list),
        "there are no lists in either language",
        "use nested pairs, as in `<true, false>`; the prelude has `list_cons true list_nil`, at a recursive type",
    ),
    habit(
        Sign::Found(rewriting::lambda),
        "",
        r"a function is written `\x: Bool. x` in λτ, and `:target \x. x` in λu",
    ),
    habit(
        Sign::Word(&["match", "switch"]),
        "",
        "a sum is taken apart as in `case inl true of inl x => x | inr y => false`",
    ),
    habit(
        Sign::Marks(&["&&", "||", "!", "¬", "∧", "∨"]),
        "there are no operators",
        "the prelude has functions, as in `and true (or false (not true))`",
    ),
    habit(
        Sign::Marks(&[r"\to ", r"\times ", r"\uplus ", r"\mapsto ", r"\langle ", r"\rangle"]),
        "",
        "this is LaTeX: Tab turns it into the symbol, or write `->`, `*`, `+`, `=>`, `<` and `>`",
    ),
    habit(
        Sign::Word(&["Int", "Nat", "int", "nat", "Integer", "String"]),
        "",
        "the base types are `Unit` and `Bool`; the prelude has `nat_succ nat_zero`, of the recursive type `Natural`",
    ),
];
