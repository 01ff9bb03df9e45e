//! What `:help` says of the paper's hard words.

use super::constructions::{Topic, table};

pub struct Headword {
    /// For `:help words`.
    pub summary: &'static str,
    /// Besides the topic's name: in lower case, in the singular, and with a hyphen between words.
    pub spellings: &'static [&'static str],
    pub topic: Topic,
}

/// The headword for a phrase as the user writes it: `Worlds`, `full abstraction`, `<~`.
pub fn headword(written: &str) -> Option<&'static Headword> {
    let plain = written.to_lowercase().replace([' ', '_'], "-");
    let is_it = |spelling: &&str| plain == *spelling || plain.strip_suffix('s') == Some(spelling);
    GLOSSARY.iter().find(|word| is_it(&word.topic.name) || word.spellings.iter().any(is_it))
}

pub static GLOSSARY: &[Headword] = &[
    Headword {
        summary: "equivalent before compiling exactly when equivalent after",
        spellings: &["fully-abstract", "abstraction"],
        topic: Topic {
            name: "full-abstraction",
            introduction: "A compiler has full abstraction if two terms are equivalent exactly when their compilations are. Equivalent means that no context makes one end and not the other. So a λu attacker learns no more from a compiled term than a λτ context could from the term itself. The paper proves this of `compile`, in two halves. Theorem 6.3.",
            rows: || {
                table(&[
                    ("reflection", "terms that differ still differ when compiled: theorem 6.1"),
                    (
                        "preservation",
                        "equivalent terms stay equivalent: theorem 6.2. This is the hard half, which needs the back-translation. `erase` alone does not have it, as the example shows",
                    ),
                ])
            },
            example: ":equiv id, const_unit",
        },
    },
    Headword {
        summary: "how deep a value a back-translation can hold",
        spellings: &["least-level"],
        topic: Topic {
            name: "level",
            introduction: "A level is the n of `UVal[n]`, the λτ type that holds a λu value down to depth n. What lies deeper becomes `unk`, and a back-translation that needs an `unk` diverges. It takes a step to go one layer into a value, so a run cannot go deeper than it has steps. That is why the proof picks a level above the steps of the λu run. Section 5.",
            rows: || {
                table(&[
                    ("UVal[0]", "= Unit, which holds only `unk`"),
                    ("UVal[n+1]", "holds one layer of a value, with its parts in UVal[n]; see `:help UVal`"),
                    (
                        "least level",
                        "the lowest at which a back-translation ends, often far below the proof's. `:levels C, t` finds it, and `:check least-level` tests how",
                    ),
                ])
            },
            example: ":uval 3, <true, inl <unit, false>>\n:levels nested, not",
        },
    },
    Headword {
        summary: "for how many more steps two terms are watched",
        spellings: &["step-index", "future-world"],
        topic: Topic {
            name: "world",
            introduction: "A world is a number: for how many more steps two terms are watched. The relations ≲ and ≳ compare a λτ term with a λu term in a world, and a difference that takes more steps to reach does not count. The paper needs that because a back-translation is right only for so many steps. Figure 6.",
            rows: || {
                table(&[
                    ("at k", "the world, in `:relate`; the paper writes W, or lev(W)"),
                    (":worlds", "a table of the worlds in which two terms are related"),
                    ("future world", "one with as many steps left, or fewer"),
                    ("▷", "the next world, with one step fewer; see `:help later`"),
                ])
            },
            example: ":relate not, \\b. b : Bool -> Bool at 1\n:relate not, \\b. b : Bool -> Bool at 3",
        },
    },
    Headword {
        summary: "≲ and ≳: if one term ends, so does the other",
        spellings: &[
            "≲",
            "≳",
            "<~",
            ">~",
            "lesssim",
            "gtrsim",
            "\\lesssim",
            "\\gtrsim",
            "□",
            "below",
            "above",
            "direction",
            "related",
            "relation",
            "logical-relation",
        ],
        topic: Topic {
            name: "directions",
            introduction: "≲ and ≳ are the logical relations. Each says that a λτ term t and a λu term u behave alike at a type, in one direction: if one ends within the world's steps, the other ends too, however long it takes. The same must hold in any related contexts. There are two because a back-translation may diverge where its context ends, but never the reverse. Figures 6 to 8.",
            rows: || {
                table(&[
                    (
                        "t ≲ u",
                        "if t ends, so does u. A back-translation has this at every level, since diverging promises nothing. In ASCII, `<~`",
                    ),
                    (
                        "t ≳ u",
                        "if u ends, so does t. A back-translation is sure to have this only at a level above the world. In ASCII, `>~`",
                    ),
                ])
            },
            example: ":relate omega[Bool], true : Bool at 3\n:relate true, wrong : Bool at 3",
        },
    },
    Headword {
        summary: "in the world with one step fewer",
        spellings: &["▷", "⊳", "▹", "|>", "\\later", "\\triangleright"],
        topic: Topic {
            name: "later",
            introduction: "Later means in the world with one step fewer. The paper writes it as a triangle. The parts of a pair or a sum need only be related later, since a context must spend a step to get at them. In world 0 no step is left, so ▷ asks for nothing. That is how a difference, or an `unk`, can lie too deep to count. Figures 6 and 7.",
            rows: || {
                table(&[
                    ("in world k+1", "related later means related in world k"),
                    ("in world 0", "any two values are related later"),
                ])
            },
            example: ":relate <true, true>, <true, false> : Bool * Bool at 0\n:relate <true, true>, <true, false> : Bool * Bool at 1",
        },
    },
    Headword {
        summary: "no `unk` within reach of the world's steps",
        spellings: &["precision"],
        topic: Topic {
            name: "precise",
            introduction: "`EmulDV[n, precise]` relates a `UVal[n]` to the λu value that it stands for, and rules out `unk`: that is related to no value. An `unk` may only lie deeper than the world has steps to reach. The proof uses `precise` with ≳, to show that a back-translation ends if the λu run does. For that it asks for a level above the steps of the run. Section 5.2.",
            rows: || {
                table(&[
                    ("imprecise", "lets `unk` stand for any value; see `:help imprecise`"),
                    (":check precise", "tests that step of the proof of theorem 6.2"),
                ])
            },
            example: ":relate some_pair, <true, I> : EmulDV[43, precise] at 0\n:relate some_pair, <true, I> : EmulDV[43, precise] at 1",
        },
    },
    Headword {
        summary: "`unk` may stand for any value",
        spellings: &["imprecision"],
        topic: Topic {
            name: "imprecise",
            introduction: "`EmulDV[n, imprecise]` relates a `UVal[n]` to the λu value that it stands for, and lets `unk` stand for any value, at any depth. The proof uses it only with ≲, to show that the λu run ends if its back-translation does. That holds at every level: a back-translation that needs an `unk` diverges, and then ≲ asks for nothing. Section 5.2.",
            rows: || {
                table(&[
                    ("precise", "rules `unk` out; see `:help precise`"),
                    (":check conservative", "tests that step of the proof of theorem 6.2"),
                ])
            },
            example: ":relate unk[1], true : EmulDV[1, imprecise] at 3\n:relate unk[1], true : EmulDV[1, precise] at 3",
        },
    },
];
