//! What `:help` says beyond the commands.

use super::constructions::{Topic, table};
use super::glossary::GLOSSARY;
use super::set::SETTINGS;
use crate::paper::clauses::FLAWS;
use crate::syntax::commands::COMMANDS;
use crate::tools::lemmas::LEMMAS;

/// The commands that `:help` only names, so that it fits on one screen.
pub const NAMED_ONLY: [(&str, &[&str]); 4] = [
    ("look at a term", &[":type", ":compile", ":expand", ":normal", ":expect"]),
    ("after :step", &[":next", ":prev", ":goto", ":over", ":finish"]),
    ("your compiler", &[":clauses", ":restore"]),
    ("the session", &[":env", ":load", ":reload", ":save", ":export", ":reset", ":quit"]),
];

pub static TOPICS: &[Topic] = &[
    Topic {
        name: "commands",
        introduction: "`:help NAME` says more on any of these.",
        rows: || COMMANDS.iter().map(|command| (command.usage(), command.summary.to_owned())).collect(),
        example: ":help back",
    },
    Topic {
        name: "terms",
        introduction: "λτ and λu share their syntax, but only λτ has types. `\\`, `let`, `if` and `case` reach as far right as they can. The paper's symbols work too.",
        rows: || {
            table(&[
                ("unit  true  false", "constants"),
                ("\\x: A. t    \\x. t", "a function in λτ, and in λu"),
                ("f a", "a call"),
                ("<a, b>  t.1  t.2", "a pair, and its parts"),
                ("inl t  inr t", "the two sides of a sum"),
                ("case t of inl x => a | inr y => b", "takes a sum apart"),
                ("if c then a else b", "takes a boolean apart"),
                ("a; b", "a must be unit; then b"),
                ("let x = a in b", "means `(\\x. b) a`"),
                ("fix[A -> B] t", "recursion; in λu, the Z combinator"),
                ("(t : A)", "λτ only: says that t has type A"),
                ("wrong", "λu only: a run that has failed"),
                ("[]  C[t]", "a hole; C with t in its hole"),
                ("Unit  Bool  UVal[n]", "base types"),
                ("fold[M] t  unfold t", "λτμ: into the recursive type M, and out"),
                ("mu a. T", "λτμ: a recursive type"),
                ("A * B  A + B  A -> B", "pair, sum, function; * binds tightest"),
            ])
        },
        example: "(\\p: Bool * Unit. if p.1 then inl p.2 else inr false) <true, unit>",
    },
    Topic {
        name: "entries",
        introduction: "An entry is a term, a definition or a command. It continues on the next line if it is incomplete or, in a file, if that line is indented deeper than its first. `--` and `#` start a comment.",
        rows: || {
            table(&[
                ("t", "run a term; its value becomes `it`"),
                ("def name = t", "name a term or a context, without running it"),
                ("type Name = A", "name a type"),
                ("def confine[A * B] = t", "change a clause; see `:help clauses`"),
                ("component a (b: A -> B) = t", "a function with imports, for `link`"),
            ])
        },
        example: "def both = \\b: Bool. <b, b>\nboth true\nit.1",
    },
    Topic {
        name: "paper",
        introduction: "The constructions of Devriese, Patrignani, Piessens and Keuchel are ordinary terms. `:help NAME` gives the equation of any of them, and `:expand` opens it. `UVal[n]` is the λτ type that holds λu values to depth n.",
        rows: || {
            table(&[
                ("erase(t)  compile(t)", "λu: the λτ term t without its types; the same inside `protect`"),
                ("protect[A]  confine[A]", "λu: the wrappers; enforce A on what goes out, and comes in"),
                ("link(a, b)", "the tuple of linked components"),
                ("omega[A]", "diverges"),
                ("unk[n]  in_unk[n]", "a UVal of which nothing is known"),
                (
                    "in_Bool[n] t  case_Bool[n]",
                    "puts a boolean into UVal[n+1]; takes it out; also `Unit`, `prod`, `sum`, `fun`",
                ),
                ("case t of in_Bool[n] y => a | _ => b", "a match on tags; `_` is the rest"),
                ("upgrade[n,d]  downgrade[n,d]", "from UVal[n] to UVal[n+d], and back"),
                ("inject[A,n]  extract[A,n]", "from A to UVal[n], and back"),
                ("emulate[n](u)", "a λu term or context, as a UVal[n]"),
                ("backtranslate[A,n](C)", "a λu context, as a λτ context for an A"),
            ])
        },
        example: "backtranslate[Bool -> Bool, 2]([] true)[not]",
    },
    Topic {
        name: "settings",
        introduction: "`:set NAME VALUE` changes a setting, and `:set` lists their values.",
        rows: || {
            let settings =
                SETTINGS.iter().map(|setting| (setting.name.to_owned(), setting.summary.to_owned()));
            let (mut rows, flaws): (Vec<_>, _) = (
                settings.collect(),
                FLAWS.each_ref().map(|flaw| (format!("  {}", flaw.name), flaw.description.to_owned())),
            );
            let after = rows.iter().position(|(name, _)| name == "broken").map_or(0, |row| row + 1);
            rows.splice(after..after, flaws);
            rows
        },
        example: ":set broken no-wrappers\n:target compile(id) true",
    },
    Topic {
        name: "lemmas",
        introduction: "`:check` tests all of these on generated terms, and `:check NAME` tests one. The number of a statement works too, as in `:check 5.12` and `:help 5.12`. \"Related\" means by ≲ and ≳ (see `:help directions`).",
        rows: || LEMMAS.iter().map(|lemma| (lemma.name.to_owned(), lemma.claim.to_owned())).collect(),
        example: ":check erase count 20",
    },
    Topic {
        name: "words",
        introduction: "`:help WORD` explains each of these. `:help 5.12` explains a lemma, theorem, definition or example of the paper, by its number.",
        rows: || GLOSSARY.iter().map(|word| (word.topic.name.to_owned(), word.summary.to_owned())).collect(),
        example: ":help world\n:help theorem 6.2",
    },
];
