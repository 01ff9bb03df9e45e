//! Definitions that can be broken on purpose, to show why each is as it is. The clauses of each are in
//! `prelude/flaws`.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Flaw {
    NoWrappers,
    UncheckedBool,
    UnconfinedArgument,
    UnconfinedImport,
    MisprintedInject,
}

impl Flaw {
    pub const ALL: [Flaw; 5] = [
        Flaw::NoWrappers,
        Flaw::UncheckedBool,
        Flaw::UnconfinedArgument,
        Flaw::UnconfinedImport,
        Flaw::MisprintedInject,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Flaw::NoWrappers => "no-wrappers",
            Flaw::UncheckedBool => "unchecked-bool",
            Flaw::UnconfinedArgument => "unconfined-argument",
            Flaw::UnconfinedImport => "unconfined-import",
            Flaw::MisprintedInject => "misprinted-inject",
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Flaw::NoWrappers => "the compiler only erases",
            Flaw::UncheckedBool => "confine[Bool] lets any value through",
            Flaw::UnconfinedArgument => "protect at a function does not confine the argument",
            Flaw::UnconfinedImport => "the modular compiler does not confine imports",
            Flaw::MisprintedInject => "inject turns inl into inr, as the paper prints it",
        }
    }
}
