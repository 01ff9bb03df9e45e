//! What a stronger attacker's λu has, beyond the paper's: the one table of powers and their operations.

use std::ops::BitOr;
use std::sync::LazyLock;

use super::{Symbol, Tag};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Power {
    Tests,
    Exceptions,
    State,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Powers(pub(super) u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Is(Tag),
    /// Its first operand is guarded, and its second runs if that goes wrong.
    Try,
    Ref,
    Get,
    Set,
    /// What `ref` gives; it cannot be written. In the result of a run, its one operand is what it held at the end.
    Cell(u32),
}

impl Power {
    pub const ALL: [Power; 3] = [Power::Tests, Power::Exceptions, Power::State];

    pub fn name(self) -> &'static str {
        ["tests", "exceptions", "state"][self as usize]
    }
}

impl Powers {
    pub const NONE: Powers = Powers(0);

    pub fn has(self, power: Power) -> bool {
        self.0 & Powers::from(power).0 != 0
    }

    pub fn is_empty(self) -> bool {
        self == Powers::NONE
    }

    /// Whether a call can do more than give a value or fail for good.
    pub fn has_effects(self) -> bool {
        self.has(Power::Exceptions) || self.has(Power::State)
    }

    /// One of these that `allowed` lacks.
    pub fn beyond(self, allowed: Powers) -> Option<Power> {
        Power::ALL.into_iter().find(|power| self.has(*power) && !allowed.has(*power))
    }

    /// As `:set attacker` takes them.
    pub fn words(self) -> String {
        let names = Vec::from_iter(Power::ALL.into_iter().filter(|it| self.has(*it)).map(Power::name));
        if names.is_empty() { "none".to_owned() } else { names.join(" ") }
    }
}

impl From<Power> for Powers {
    fn from(power: Power) -> Powers {
        Powers(1 << power as u8)
    }
}

impl BitOr for Powers {
    type Output = Powers;

    fn bitor(self, other: Powers) -> Powers {
        Powers(self.0 | other.0)
    }
}

impl Operation {
    /// Those that are written as functions.
    pub fn functions() -> impl Iterator<Item = Operation> {
        Tag::ALL[1..].iter().map(|tag| Operation::Is(*tag)).chain([
            Operation::Ref,
            Operation::Get,
            Operation::Set,
        ])
    }

    pub fn function_named(name: Symbol) -> Option<Operation> {
        static NAMED: LazyLock<Vec<(Symbol, Operation)>> =
            LazyLock::new(|| Operation::functions().map(|it| (Symbol::new(it.name()), it)).collect());
        NAMED.iter().find(|(own, _)| *own == name).map(|(_, it)| *it)
    }

    /// Its name, its power, and how many operands are evaluated before it does anything.
    fn row(self) -> (&'static str, Power, usize) {
        match self {
            Operation::Is(tag) => (
                ["is_unk", "is_unit", "is_bool", "is_pair", "is_sum", "is_fun"][tag as usize],
                Power::Tests,
                1,
            ),
            Operation::Try => ("try", Power::Exceptions, 1),
            Operation::Ref => ("ref", Power::State, 1),
            Operation::Get => ("get", Power::State, 1),
            Operation::Set => ("set", Power::State, 2),
            Operation::Cell(_) => ("cell", Power::State, 0),
        }
    }

    pub fn name(self) -> &'static str {
        self.row().0
    }

    pub fn power(self) -> Power {
        self.row().1
    }

    pub fn strict_operands(self) -> usize {
        self.row().2
    }

    /// Tells operations apart.
    pub(super) fn number(self) -> u64 {
        match self {
            Operation::Is(tag) => tag as u64,
            Operation::Try => 6,
            Operation::Ref => 7,
            Operation::Get => 8,
            Operation::Set => 9,
            Operation::Cell(number) => 10 + u64::from(number),
        }
    }
}
