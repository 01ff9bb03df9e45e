//! What to say of a habit from another language, or from the paper's PDF, when no repair mends the entry.

use super::recursion::{NOT_RECURSIVE, recursive_definition};
use super::rewriting::{DEFINITION, SUBSCRIPT, definition, flattened_subscript};
use super::signs;
use super::words::Words;

pub struct Habit {
    pub sign: Sign,
    /// Replaces the error's own, unless it is empty.
    pub headline: &'static str,
    pub help: &'static str,
}

pub enum Sign {
    /// One of these is written where the error is.
    Marks(&'static [&'static str]),
    /// One of these is written anywhere in the entry.
    Anywhere(&'static [&'static str]),
    /// The entry has one of these words, to which the user has given no meaning.
    Word(&'static [&'static str]),
    Seen(fn(&Words) -> bool),
}

impl Sign {
    pub fn is_in(&self, words: &Words) -> bool {
        match self {
            Sign::Marks(marks) => marks.iter().any(|mark| words.has_near_fault(mark)),
            Sign::Anywhere(marks) => marks.iter().any(|mark| words.text.contains(mark)),
            Sign::Word(known) => known.iter().any(|word| words.has_unknown(word)),
            Sign::Seen(is_seen) => is_seen(words),
        }
    }
}

const SPIN: &str =
    r"a function can call itself through `fix`, as in `def spin = fix \spin: Unit -> Bool. \u: Unit. spin u`";

const fn habit(sign: Sign, headline: &'static str, help: &'static str) -> Habit {
    Habit { sign, headline, help }
}

const POLYMORPHISM: (&str, &str) = (
    "λτ has no polymorphism",
    r"give each use its own type, as in `\x: Bool. x`; in λu, `:target \x. x` takes any value",
);

pub static HABITS: &[Habit] = &[
    habit(Sign::Seen(signs::terminator), "", "`;` sequences two terms, and does not end an entry: remove it"),
    habit(
        Sign::Marks(&["//", "/*", "*/", "(*", "*)", "{-", "-}", "%", ";;", "\"\"\"", "<!--"]),
        "this is not how a comment is written here",
        "comments start with `--`, and run to the end of the line",
    ),
    habit(Sign::Seen(|words| recursive_definition(words).is_some()), NOT_RECURSIVE, SPIN),
    habit(
        Sign::Anywhere(&[r"\langle ", r"\mathtt{", r"\mathsf{", r"\mathrm{", r"\texttt{", r"\text{"]),
        "this is LaTeX",
        r"write the text that it prints, as in `inject[Bool,2] true` or `<true, false>`; Tab turns `\langle` into its symbol",
    ),
    habit(
        Sign::Seen(|words| flattened_subscript(words).is_some()),
        SUBSCRIPT,
        "write it as in `inject[Bool,2] true`",
    ),
    habit(
        Sign::Marks(&["≃", "≈", "≅", "≡", "~="]),
        "",
        r"to compare two terms, write `:equiv \x: Unit. x, \x: Unit. unit`",
    ),
    habit(
        Sign::Marks(&["≲", "≳", "<~", "≼"]),
        "",
        "to test the logical relations, write `:relate true, true : Bool at 3`",
    ),
    habit(
        Sign::Seen(signs::back_translation),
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
    habit(
        Sign::Seen(signs::type_parameter),
        POLYMORPHISM.0,
        "name each type that you need, as in `type Flags = mu a. Unit + Bool * a`",
    ),
    habit(
        Sign::Seen(signs::container),
        POLYMORPHISM.0,
        "write the type out, as in `type Perhaps = Unit + Bool`; the prelude's list of booleans is `Bools`",
    ),
    habit(
        Sign::Seen(signs::constructors),
        "a sum has no named constructors",
        "write `type Either = Unit + Bool`, and make its values with `inl` and `inr`",
    ),
    habit(
        Sign::Seen(signs::rec_type),
        "a recursive type is written with `mu`",
        "for example, `type Count = mu a. Unit + a`",
    ),
    habit(Sign::Word(&["Fixpoint"]), NOT_RECURSIVE, SPIN),
    habit(Sign::Seen(signs::fix_binder), "`fix` takes a function, and binds nothing itself", SPIN),
    habit(
        Sign::Word(&["Check", "Compute", "Eval"]),
        "this is Coq's command",
        "a term by itself is run, and `:type not` shows a type; no dot ends an entry",
    ),
    habit(Sign::Marks(&["∀", "Λ", "/\\", "'a", "'b"]), POLYMORPHISM.0, POLYMORPHISM.1),
    habit(
        Sign::Seen(|words| definition(words).is_some()),
        DEFINITION,
        r"write it as in `def flip = \b: Bool. not b`, in λτ with a type for each variable",
    ),
    habit(
        Sign::Word(&["define", "defun"]),
        "a definition starts with `def`",
        r"write it as in `def same = \x: Bool. x`",
    ),
    habit(
        Sign::Seen(signs::lambda),
        "",
        r"a function is written `\x: Bool. x` in λτ, and `:target \x. x` in λu",
    ),
    habit(
        Sign::Seen(signs::index),
        "a pair is not indexed",
        "its parts are `.1` and `.2`, as in `<true, false>.1`",
    ),
    habit(
        Sign::Seen(signs::list),
        "there are no lists in either language",
        "use nested pairs, as in `<true, false>`; the prelude has `list_cons true list_nil`, at a recursive type",
    ),
    habit(
        Sign::Word(&["match", "switch"]),
        "there is no `match`, but there is `case`",
        "a sum is taken apart as in `case inl true of inl x => x | inr y => false`",
    ),
    habit(
        Sign::Marks(&["&&", "||", "!", "¬", "∧", "∨"]),
        "there are no operators",
        "the prelude has functions, as in `and true (or false (not true))`",
    ),
    habit(
        Sign::Seen(signs::composition),
        "there are no operators",
        r"compose with a function, as in `\b: Bool. not (not b)`",
    ),
    habit(
        Sign::Seen(signs::trailing_if),
        "the condition comes first",
        "write it as in `if true then false else true`",
    ),
    habit(
        Sign::Marks(&[r"\to ", r"\times ", r"\uplus ", r"\mapsto ", r"\rangle"]),
        "",
        "this is LaTeX: Tab turns it into the symbol, or write `->`, `*`, `+`, `=>`, `<` and `>`",
    ),
    habit(
        Sign::Word(&["Int", "Nat", "int", "nat", "Integer", "String"]),
        "",
        "the base types are `Unit` and `Bool`; the prelude has `nat_succ nat_zero`, of the recursive type `Natural`",
    ),
];
