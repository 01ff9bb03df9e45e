//! What `:set` can change.

use std::ops::RangeInclusive;

use super::settings::{MOST_FUEL, Settings, Setup};
use super::{Report, Session};
use crate::eval::traces::trace::HelperSteps;
use crate::paper::calculus::{Power, Powers, Symbol};
use crate::paper::clauses::{FLAWS, Flaw};
use crate::syntax::grammar::{Argument, Diagnostic};

pub struct Setting {
    pub name: &'static str,
    pub summary: &'static str,
    values: Values,
}

enum Values {
    Number(RangeInclusive<u64>, fn(&mut Settings) -> &mut u64),
    Helpers,
    Flaws,
    Units,
    Powers,
}

pub static SETTINGS: &[Setting] = &[
    Setting {
        name: "fuel",
        summary: "the most steps that one run may take",
        values: Values::Number(0..=MOST_FUEL, |it| &mut it.fuel),
    },
    Setting {
        name: "helpers",
        summary: "how a trace shows the steps inside `upgrade`, `protect` and the like: `show` each, `calls` as a line for each call, or `fold` them away",
        values: Values::Helpers,
    },
    Setting {
        name: "rows",
        summary: "the most steps or rows that one result shows",
        values: Values::Number(5..=5000, |it| &mut it.rows),
    },
    Setting {
        name: "nodes",
        summary: "how much of a term is printed, in syntax nodes; a trace prints half as much",
        values: Values::Number(10..=100_000, |it| &mut it.nodes),
    },
    Setting {
        name: "search",
        summary: "about how many seconds `:equiv` may search",
        values: Values::Number(1..=86_400, |it| &mut it.search),
    },
    Setting {
        name: "broken",
        summary: "which of the paper's definitions to break on purpose: `none`, or one of these",
        values: Values::Flaws,
    },
    Setting {
        name: "unit",
        summary: "with `any`, every value has type Unit and `;` accepts it; `strict` is the paper's rule",
        values: Values::Units,
    },
    Setting {
        name: "attacker",
        summary: "what λu can do beyond the paper's: any of `tests` (`is_bool` and the like), `exceptions` (`try t else u`) and `state` (`ref`, `get`, `set`); or `none`",
        values: Values::Powers,
    },
];

impl Setting {
    /// The words that it takes, if it takes words.
    pub fn choices(&self) -> Vec<&'static str> {
        match self.values {
            Values::Number(..) => Vec::new(),
            Values::Helpers => vec!["show", "fold", "calls"],
            Values::Units => vec!["strict", "any"],
            Values::Powers => std::iter::once("none").chain(Power::ALL.map(Power::name)).collect(),
            Values::Flaws => std::iter::once("none").chain(FLAWS.iter().map(|flaw| flaw.name)).collect(),
        }
    }

    pub fn value(&self, session: &Session) -> String {
        match self.values {
            Values::Number(_, field) => field(&mut { session.settings }).to_string(),
            Values::Helpers => self.choices()[session.settings.helpers as usize].to_owned(),
            Values::Units => self.choices()[usize::from(session.environment.dialect.any_unit)].to_owned(),
            Values::Powers => session.environment.dialect.powers.words(),
            Values::Flaws => {
                session.environment.dialect.variant.flaw().map_or("none", |flaw| flaw.name).to_owned()
            }
        }
    }
}

impl Session {
    pub fn setup(&self) -> Setup {
        Setup { settings: self.settings, dialect: self.environment.dialect }
    }

    /// A copy in which to show a result that was made under `setup`, to a reader who has seen no other.
    pub fn under(&self, Setup { settings, dialect }: Setup, result: Option<&Report>) -> Session {
        let notes = result.and_then(Report::note_on_recursion).into_iter().collect();
        let mut session = Session { settings, notes, ..self.clone() };
        session.environment.dialect = dialect;
        session
    }

    /// How the languages and the compiler differ from the paper's, if they do.
    pub fn changes(&self) -> Option<String> {
        let variant = self.environment.dialect.variant;
        let changes = [
            variant.flaw().map(|flaw| format!("broken: {}", flaw.name)),
            (!variant.own_clauses().is_empty()).then(|| "changed".to_owned()),
            self.environment.dialect.any_unit.then(|| "unit any".to_owned()),
            Some(self.environment.dialect.powers).filter(|it| !it.is_empty()).map(Powers::words),
        ];
        changes.into_iter().flatten().reduce(|all, next| format!("{all}, {next}"))
    }

    /// `it` and the stepper may hold a value that has its type only under `unit any`.
    pub(super) fn forget_values(&mut self) {
        self.environment.source.retain(|_, definition| definition.number.is_some());
        self.stepping = None;
    }

    fn set_powers(&mut self, powers: Powers, place: &Argument) -> Result<(), Diagnostic> {
        if let Some(power) = self.environment.dialect.variant.powers.beyond(powers) {
            let error =
                Diagnostic::new(format!("one of your clauses uses the power `{}`", power.name()), place);
            return Err(error.help("`:restore` goes back to the paper's clauses"));
        }
        self.environment.dialect.powers = powers;
        Ok(())
    }

    /// Changes a setting, and says how it now stands. With no value, it only says.
    pub(super) fn set(&mut self, name: &Argument, rest: &[Argument]) -> Result<String, Diagnostic> {
        let names = || SETTINGS.iter().map(|setting| setting.name);
        let Some(setting) = SETTINGS.iter().find(|setting| setting.name == name.as_str()) else {
            return Err(unknown("setting", name, names().collect()));
        };
        let choices = setting.choices();
        match (&setting.values, rest) {
            (_, []) => {}
            (Values::Powers, [first, ..]) => self.set_powers(powers(rest, choices)?, first)?,
            (_, [_, extra, ..]) => {
                return Err(Diagnostic::new("a setting takes one value", extra).help(format!(
                    "write `:set {} {}`",
                    setting.name,
                    setting.value(self)
                )));
            }
            (Values::Number(range, field), [value]) => {
                *field(&mut self.settings) = number(value, range.clone())?
            }
            (_, [value]) if !choices.contains(&value.as_str()) => {
                return Err(unknown("value", value, choices));
            }
            (Values::Helpers, [value]) => {
                self.settings.helpers = match value.as_str() {
                    "fold" => HelperSteps::Fold,
                    "calls" => HelperSteps::Calls,
                    _ => HelperSteps::Show,
                }
            }
            (Values::Flaws, [value]) => self.break_on_purpose(Flaw::named(value.as_str()), value)?,
            (Values::Units, [value]) if value.as_str() == "any" => self.environment.dialect.any_unit = true,
            (Values::Units, [value]) if self.journal.needs_any_unit() => {
                return Err(Diagnostic::new(
                    "some of your definitions have their types only under `unit any`",
                    value,
                )
                .help("`:reset` forgets them, and goes back to the paper's rule"));
            }
            (Values::Units, _) => {
                if std::mem::take(&mut self.environment.dialect.any_unit) {
                    self.forget_values();
                }
            }
        }
        let variant = self.environment.dialect.variant;
        let flaw = variant.flaw().filter(|_| matches!(setting.values, Values::Flaws));
        let own =
            if variant.own_clauses().is_empty() { "" } else { ", unless your own clauses say otherwise" };
        Ok(format!(
            "{} = {}{}",
            setting.name,
            setting.value(self),
            flaw.map_or(String::new(), |flaw| format!(": {}{own}", flaw.description))
        ))
    }
}

fn powers(words: &[Argument], choices: Vec<&str>) -> Result<Powers, Diagnostic> {
    words.iter().try_fold(Powers::NONE, |all, word| {
        match Power::ALL.into_iter().find(|it| it.name() == word.as_str()) {
            Some(power) => Ok(all | power.into()),
            None if word.as_str() != "none" => Err(unknown("power", word, choices.clone())),
            None if words.len() == 1 => Ok(all),
            None => Err(Diagnostic::new("`none` stands alone", word)
                .help("write `:set attacker none`, or name only powers")),
        }
    })
}

/// The error for a word that is not one of `choices`.
pub(super) fn unknown(what: &str, word: &Argument, choices: Vec<&str>) -> Diagnostic {
    let all = format!("choose from {}", choices.join(", "));
    Diagnostic::new(format!("there is no {what} `{}`", Symbol::new(word.as_str())), word).suggesting(
        word.as_str(),
        choices,
        &all,
    )
}

pub(super) fn number(word: &Argument, range: RangeInclusive<u64>) -> Result<u64, Diagnostic> {
    word.as_str().replace(['_', ','], "").parse().ok().filter(|number| range.contains(number)).ok_or_else(
        || {
            let help = format!("write a whole number from {} to {}", range.start(), range.end());
            Diagnostic::new("this is not a number that fits here", word).help(help)
        },
    )
}
