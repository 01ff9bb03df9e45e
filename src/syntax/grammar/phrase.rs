//! A sentence of a diagnostic, in pieces that each say what they are.

use std::fmt;
use std::ops::Add;

use crate::syntax::printed::Printed;

#[derive(Clone, Default, PartialEq)]
pub struct Phrase(pub Vec<PhrasePart>);

#[derive(Clone, PartialEq)]
pub enum PhrasePart {
    /// uval's own words, with code in backticks.
    Message(String),
    /// Such as a file's name, in which no character means anything.
    Verbatim(String),
    Printed(Printed),
    /// All that is inside is shown as code.
    Quoted(Phrase),
}

impl Phrase {
    pub fn new(message: impl Into<String>) -> Self {
        Phrase(vec![PhrasePart::Message(message.into())])
    }

    pub fn verbatim(text: impl ToString) -> Self {
        Phrase(vec![PhrasePart::Verbatim(text.to_string())])
    }

    pub fn quoted(self) -> Self {
        Phrase(vec![PhrasePart::Quoted(self)])
    }
}

impl From<String> for Phrase {
    fn from(message: String) -> Self {
        Phrase::new(message)
    }
}

impl From<&str> for Phrase {
    fn from(message: &str) -> Self {
        Phrase::new(message)
    }
}

impl From<Printed> for Phrase {
    fn from(printed: Printed) -> Self {
        Phrase(vec![PhrasePart::Printed(printed)])
    }
}

impl<T: Into<Phrase>> Add<T> for Phrase {
    type Output = Phrase;

    fn add(mut self, more: T) -> Phrase {
        self.0.extend(more.into().0);
        self
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|wording| match wording {
            PhrasePart::Message(text) | PhrasePart::Verbatim(text) => f.write_str(text),
            PhrasePart::Printed(printed) => f.write_str(&printed.text()),
            PhrasePart::Quoted(code) => write!(f, "`{code}`"),
        })
    }
}
