//! Changes that have a name, and break the compiler on purpose to show why it is as it is.

pub struct Flaw {
    pub name: &'static str,
    pub description: &'static str,
    /// As a user would enter them.
    pub clauses: &'static str,
    /// Where the compiler calls no wrapper at all, and so takes no step.
    pub unwrapped: &'static [WrapperSite],
}

/// A place where the compiler calls a wrapper.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum WrapperSite {
    /// `protect`, in definition 4.6.
    Export,
    /// `confine`, in definition 7.2.
    Import,
}

pub static FLAWS: [Flaw; 5] = [
    Flaw {
        name: "no-wrappers",
        description: "the compiler only erases",
        clauses: include_str!("../../../prelude/flaws/no-wrappers.uval"),
        unwrapped: &[WrapperSite::Export, WrapperSite::Import],
    },
    Flaw {
        name: "unchecked-bool",
        description: "confine[Bool] lets any value through",
        clauses: include_str!("../../../prelude/flaws/unchecked-bool.uval"),
        unwrapped: &[],
    },
    Flaw {
        name: "unconfined-argument",
        description: "protect at a function does not confine the argument",
        clauses: include_str!("../../../prelude/flaws/unconfined-argument.uval"),
        unwrapped: &[],
    },
    Flaw {
        name: "unconfined-import",
        description: "the modular compiler does not confine imports",
        clauses: "",
        unwrapped: &[WrapperSite::Import],
    },
    Flaw {
        name: "misprinted-inject",
        description: "inject turns inl into inr, as the paper prints it",
        clauses: include_str!("../../../prelude/flaws/misprinted-inject.uval"),
        unwrapped: &[],
    },
];

impl Flaw {
    pub fn named(name: &str) -> Option<&'static Flaw> {
        FLAWS.iter().find(|flaw| flaw.name == name)
    }
}
