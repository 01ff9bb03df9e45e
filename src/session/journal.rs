//! The entries that made a session what it is, from which `:save` writes a script.

use crate::calculus::{Lang, Span};

#[derive(Default)]
pub struct Journal {
    records: Vec<Record>,
    /// For each language, the record that gave `it` its value.
    it: [Option<usize>; 2],
}

struct Record {
    /// Absent where the language does not matter.
    language: Option<Lang>,
    text: Span,
    /// A term is kept only for the sake of a later use of `it`.
    is_needed: bool,
    uses: Vec<usize>,
}

/// The first line of a saved session. The rest is an ordinary script.
const HEADER: &str = "-- A uval session, format 1. Open it with `uval -i FILE` or `:load FILE`.";

impl Journal {
    pub fn change(&mut self, language: Option<Lang>, text: &Span, used_it: &[Lang]) {
        let uses = used_it.iter().filter_map(|language| self.it[*language as usize]).collect();
        self.records.push(Record { language, text: text.clone(), is_needed: true, uses });
    }

    /// A term that gave `it` a value in each of `results`.
    pub fn evaluation(&mut self, language: Lang, text: &Span, used_it: &[Lang], results: &[Lang]) {
        self.change(Some(language), text, used_it);
        let number = self.records.len() - 1;
        self.records[number].is_needed = false;
        results.iter().for_each(|language| self.it[*language as usize] = Some(number));
    }

    /// The script, and how many entries it has.
    pub fn script(&self, final_language: Lang) -> (String, usize) {
        let mut needed: Vec<bool> = self.records.iter().map(|record| record.is_needed).collect();
        for (number, record) in self.records.iter().enumerate().rev() {
            if needed[number] {
                record.uses.iter().for_each(|used| needed[*used] = true);
            }
        }
        let command = |language| if language == Lang::Source { ":source" } else { ":target" };
        let mut lines = vec![HEADER.to_owned()];
        for (record, _) in self.records.iter().zip(needed).filter(|(_, is_needed)| *is_needed) {
            let prefix = record.language.map_or(String::new(), |language| format!("{} ", command(language)));
            lines.push(prefix + record.text.as_str());
        }
        let entries = lines.len() - 1;
        lines.extend((final_language == Lang::Target).then(|| command(final_language).to_owned()));
        (lines.join("\n") + "\n", entries)
    }
}
