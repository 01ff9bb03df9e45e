//! What `:help` says of each of the paper's constructions.

pub struct Topic {
    pub name: &'static str,
    pub introduction: &'static str,
    /// A form, and what it means.
    pub rows: fn() -> Vec<(String, String)>,
    /// Entries, one a line, that work in a fresh session.
    pub example: &'static str,
}

pub fn table(rows: &[(&str, &str)]) -> Vec<(String, String)> {
    rows.iter().map(|(form, meaning)| ((*form).to_owned(), (*meaning).to_owned())).collect()
}

/// The topic for a name as the user writes it: `downgrade`, `in_Bool`, `UVal[2]`.
pub fn construction(written: &str) -> Option<&'static Topic> {
    let name = match written.split(['[', '(', '{']).next()? {
        name if name.starts_with("in_") => "in",
        name if name.starts_with("case_") => "case_",
        "fold" | "unfold" | "μ" => "mu",
        "exact" => "UVal",
        "back-translation" | "backtranslation" => "backtranslate",
        "emulation" => "emulate",
        "erasure" => "erase",
        name => name.trim_end_matches('_'),
    };
    CONSTRUCTIONS.iter().find(|topic| topic.name == name)
}

pub static CONSTRUCTIONS: &[Topic] = &[
    Topic {
        name: "UVal",
        introduction: "`UVal[n]` is the λτ type that holds a λu value down to depth n. Below that, it has only `unk`. Section 5.1; `:uval n` draws it.",
        rows: || {
            table(&[
                ("UVal[0]", "= Unit"),
                (
                    "UVal[n+1]",
                    "= Unit + Unit + Bool + UVal[n] * UVal[n] + (UVal[n] + UVal[n]) + (UVal[n] -> UVal[n])",
                ),
                ("UVal[exact]", "= mu a. Unit + Bool + a * a + (a + a) + (a -> a), in λτμ"),
            ])
        },
        example: ":uval 3, <true, inl <unit, false>>",
    },
    Topic {
        name: "unk",
        introduction: "`unk[n]` is the value of `UVal[n]` of which nothing is known. Looking into it diverges. Figure 11.",
        rows: || table(&[("unk[0]", "= unit"), ("unk[n+1]", "= in_unk[n]")]),
        example: "case_Bool[0] unk[1]",
    },
    Topic {
        name: "in",
        introduction: "`in_…[n]` puts a value under one of the six tags of `UVal[n+1]`. That takes no step. Figure 11.",
        rows: || {
            table(&[
                ("in_unk[n]", "= inl unit"),
                ("in_Unit[n] t", "= inr inl t"),
                ("in_Bool[n] t", "= inr inr inl t"),
                ("in_prod[n] t", "= inr inr inr inl t"),
                ("in_sum[n] t", "= inr inr inr inr inl t"),
                ("in_fun[n] t", "= inr inr inr inr inr t"),
            ])
        },
        example: "in_prod[1] <in_Bool[0] true, unk[1]>",
    },
    Topic {
        name: "case_",
        introduction: "`case_…[n]` takes out what one tag of `UVal[n+1]` holds, and diverges on any other tag. Figure 11.",
        rows: || {
            table(&[
                (
                    "case_Bool[n]",
                    "= \\x: UVal[n+1]. case x of in_Bool[n] x => x | _ => omega[Bool], and likewise for `Unit`, `prod` and `sum`",
                ),
                (
                    "case_fun[n]",
                    "= \\x: UVal[n+1]. \\y: UVal[n]. case x of in_fun[n] z => z y | _ => omega[UVal[n]]",
                ),
            ])
        },
        example: "case_Bool[0] (in_Bool[0] true)",
    },
    Topic {
        name: "omega",
        introduction: "`omega[A]` is a term of type A that never ends. It stands in λτ for λu's `wrong`. Figure 11.",
        rows: || table(&[("omega[A]", "= fix[Unit -> A] (\\x: Unit -> A. x) unit")]),
        example: ":trace omega[Bool]",
    },
    Topic {
        name: "downgrade",
        introduction: "`downgrade[n,d]` cuts a `UVal[n+d]` down to a `UVal[n]`. This is where a value is lost. Figure 14.",
        rows: || {
            table(&[
                ("downgrade[0,d] v", "= unk[0]"),
                ("downgrade[n+1,d] v", "keeps the tag of v, and downgrades what it holds by downgrade[n,d]"),
                ("at a function f", "\\z: UVal[n]. downgrade[n,d] (f (upgrade[n,d] z))"),
            ])
        },
        example: "downgrade[1,1] (in_prod[1] <in_Bool[0] true, unk[1]>)",
    },
    Topic {
        name: "upgrade",
        introduction: "`upgrade[n,d]` makes a `UVal[n+d]` of a `UVal[n]`. It loses nothing, and brings nothing back. Figure 14.",
        rows: || {
            table(&[
                ("upgrade[0,d] v", "= unk[d]"),
                ("upgrade[n+1,d] v", "keeps the tag of v, and upgrades what it holds by upgrade[n,d]"),
                ("at a function f", "\\z: UVal[n+d]. upgrade[n,d] (f (downgrade[n,d] z))"),
            ])
        },
        example: "upgrade[1,2] (in_Bool[0] true)",
    },
    Topic {
        name: "inject",
        introduction: "`inject[A,n]` turns a λτ value of type A into a `UVal[n]`. It does in λτ what `protect` does in λu. Figure 16.",
        rows: || {
            table(&[
                ("inject[A,0] x", "= omega[UVal[0]]"),
                ("inject[Bool,n+1] x", "= in_Bool[n] x, and likewise for `Unit`"),
                (
                    "inject[A * B,n+1] x",
                    "= in_prod[n] <inject[A,n] x.1, inject[B,n] x.2>, and likewise for a sum",
                ),
                ("inject[A -> B,n+1] f", "= in_fun[n] \\z: UVal[n]. inject[B,n] (f (extract[A,n] z))"),
            ])
        },
        example: "inject[Bool * Bool, 2] <true, false>",
    },
    Topic {
        name: "extract",
        introduction: "`extract[A,n]` turns a `UVal[n]` into a λτ value of type A, or diverges. It does in λτ what `confine` does in λu. Figure 16.",
        rows: || {
            table(&[
                ("extract[A,0] x", "= omega[A]"),
                ("extract[Bool,n+1] x", "= case_Bool[n] x, and likewise for `Unit`"),
                (
                    "extract[A * B,n+1] x",
                    "= <extract[A,n] (case_prod[n] x).1, extract[B,n] (case_prod[n] x).2>, and likewise for a sum",
                ),
                ("extract[A -> B,n+1] x", "= \\y: A. extract[B,n] (case_fun[n] x (inject[A,n] y))"),
            ])
        },
        example: "extract[Bool,1] (in_Bool[0] true)",
    },
    Topic {
        name: "emulate",
        introduction: "`emulate[n](u)` is a λτ term of type `UVal[n]` that does what the λu term u does. It downgrades each value that it builds, and upgrades each that it takes apart. Figure 15.",
        rows: || {
            table(&[
                (
                    "emulate[n](true)",
                    "= downgrade[n,1] (in_Bool[n] true), and likewise for each way to build a value",
                ),
                (
                    "emulate[n](f a)",
                    "= case_fun[n] (upgrade[n,1] emulate[n](f)) emulate[n](a), and likewise for each way to use one",
                ),
                ("emulate[n](wrong)", "= omega[UVal[n]]"),
            ])
        },
        example: "emulate[2]((\\x. x) true)",
    },
    Topic {
        name: "backtranslate",
        introduction: "`backtranslate[A,n](C)` is the λτ context that does to a term of type A what the λu context C does to its compilation, as far as level n. Definition 5.11.",
        rows: || table(&[("backtranslate[A,n](C)", "= emulate[n](C)[inject[A,n] []]")]),
        example: "backtranslate[Bool -> Bool, 2]([] true)[not]",
    },
    Topic {
        name: "protect",
        introduction: "`protect[A]` wraps the program's value, so that the context can use it only as an A. Figure 10.",
        rows: || {
            table(&[
                ("protect[Bool] x", "= x, and likewise for `Unit`"),
                ("protect[A * B] y", "= <protect[A] y.1, protect[B] y.2>, and likewise for a sum"),
                ("protect[A -> B] y", "= \\x. protect[B] (y (confine[A] x))"),
            ])
        },
        example: ":target protect[Unit -> Unit] (\\x. x) true",
    },
    Topic {
        name: "confine",
        introduction: "`confine[A]` wraps the context's value, so that it behaves as an A or goes wrong. Figure 10.",
        rows: || {
            table(&[
                ("confine[Unit] y", "= y; unit"),
                ("confine[Bool] y", "= if y then true else false"),
                ("confine[A * B] y", "= <confine[A] y.1, confine[B] y.2>, and likewise for a sum"),
                ("confine[A -> B] y", "= \\x. confine[B] (y (protect[A] x))"),
            ])
        },
        example: ":target confine[Bool] unit",
    },
    Topic {
        name: "erase",
        introduction: "`erase(t)` is the λτ term t without its types, as a λu term. `compile(t)` is `protect[A] erase(t)`. Figure 9.",
        rows: || {
            table(&[
                ("erase(\\x: A. t)", "= \\x. erase(t)"),
                ("erase(fix[A -> B] t)", "= fix erase(t)"),
                ("erase(fold[M] t)", "= erase(t), and likewise for `unfold`"),
            ])
        },
        example: ":target erase(not) true",
    },
    Topic {
        name: "fix",
        introduction: "`fix` makes a function that can call itself. Figures 4 and 9.",
        rows: || {
            table(&[
                ("fix[A -> B] \\f. t", "in λτ, steps to t with `\\y: A. fix[A -> B] (\\f. t) y` for f"),
                ("fix", "in λu, = \\f. (\\x. f (\\y. x x y)) (\\x. f (\\y. x x y))"),
            ])
        },
        example: "(fix \\f: Bool -> Bool. \\b: Bool. if b then b else f true) false",
    },
    Topic {
        name: "link",
        introduction: "`link(a, b)` is the pair of two components, each with the other for its import. Definition 7.1.",
        rows: || {
            table(&[(
                "link(a, b)",
                "= fix (\\p _. <\\x. (\\b. a) (p unit).2 x, \\x. (\\a. b) (p unit).1 x>) unit",
            )])
        },
        example: "link(not, dup).2 true",
    },
    Topic {
        name: "EmulDV",
        introduction: "`EmulDV[n, p]` is a pseudo-type, for `:relate`. It relates a `UVal[n]` to the λu value that it stands for. Figure 12.",
        rows: || {
            table(&[
                (
                    "EmulDV[n, precise]",
                    "a tagged value is related by what it holds; `unk` is related to nothing",
                ),
                ("EmulDV[n, imprecise]", "the same, but `unk` is related to any value"),
            ])
        },
        example: ":relate unk[1], true : EmulDV[1, imprecise] at 3",
    },
    Topic {
        name: "mu",
        introduction: "`mu a. T` is a recursive type, of λτμ: the paper's λτ has none. With M for `mu a. T`:",
        rows: || {
            table(&[
                (
                    "fold[M] t",
                    "has type M, if t has type T with M for a; the `[M]` may be left out where it can be inferred",
                ),
                ("unfold (fold[M] v)", "steps to v"),
            ])
        },
        example: "unfold (fold[mu a. Unit + a] inl unit)",
    },
];
