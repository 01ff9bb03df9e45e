//! The entries that made a session what it is, from which `:save` writes a script.

use crate::paper::calculus::{Lang, Span};
use crate::syntax::elaboration::Reliance;

#[derive(Clone, Default)]
pub struct Journal {
    records: Vec<Record>,
    /// For each language, the record that gave `it` its value.
    it: [Option<usize>; 2],
    /// In an aside, how much of the session was made by the lesson.
    pub inherited: Option<Inherited>,
    /// How many records the last sweep left.
    swept: usize,
    /// How many changes there have been. A term that was run is none.
    pub changes: usize,
}

#[derive(Clone, Copy)]
pub struct Inherited {
    records: usize,
    pub definitions: usize,
}

#[derive(Clone)]
struct Record {
    /// Absent where the language does not matter.
    language: Option<Lang>,
    text: Span,
    /// A term is kept only for the sake of a later use of `it`.
    is_needed: bool,
    uses: Vec<usize>,
    /// Whether it has its type only under `:set unit any`, or uses a λτ `it` that does.
    needs_any_unit: bool,
}

/// The first line of a saved session. The rest is an ordinary script.
const HEADER: &str = "-- A uval session, format 1. Open it with `uval -i FILE` or `:load FILE`.";

impl Journal {
    pub fn change(&mut self, language: Option<Lang>, text: &Span, reliance: Reliance) {
        self.changes += 1;
        self.record(language, text, reliance, true);
    }

    fn record(&mut self, language: Option<Lang>, text: &Span, reliance: Reliance, is_needed: bool) {
        let uses = reliance.used_it.iter().filter_map(|language| self.it[*language as usize]).collect();
        let typed_it = self.it[Lang::Source as usize].filter(|_| reliance.used_it.contains(&Lang::Source));
        let needs_any_unit =
            reliance.needs_any_unit || typed_it.is_some_and(|it| self.records[it].needs_any_unit);
        self.records.push(Record { language, text: text.clone(), is_needed, uses, needs_any_unit });
    }

    /// Whether some definition or clause has its type only under `:set unit any`.
    pub fn needs_any_unit(&self) -> bool {
        self.records.iter().any(|record| record.is_needed && record.needs_any_unit)
    }

    /// A term that gave `it` a value in each of `results`.
    pub fn evaluation(
        &mut self,
        language: Lang,
        text: &Span,
        reliance: Reliance,
        results: impl IntoIterator<Item = Lang>,
    ) {
        self.record(Some(language), text, reliance, false);
        let number = self.records.len() - 1;
        results.into_iter().for_each(|language| self.it[language as usize] = Some(number));
        if self.records.len() > 2 * self.swept + 16 {
            self.sweep();
        }
    }

    /// Forgets the terms that nothing uses, and that are no longer `it`.
    fn sweep(&mut self) {
        let (mut records, first_own) = (Vec::new(), self.first_own());
        let is_wanted = |number: usize| {
            number < first_own || self.records[number].is_needed || self.it.contains(&Some(number))
        };
        let moved_to = self.copy(is_wanted, &mut records);
        self.it = self.it.map(|it| moved_to[it?]);
        (self.swept, self.records) = (records.len(), records);
    }

    /// For each record, whether it is wanted, or one that is relies on it.
    fn with_used(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut is_kept: Vec<bool> = (0..self.records.len()).map(is_wanted).collect();
        for (number, record) in self.records.iter().enumerate().rev() {
            if is_kept[number] {
                record.uses.iter().for_each(|used| is_kept[*used] = true);
            }
        }
        is_kept
    }

    /// Adds the wanted records, with those that they rely on, to `copies`, and says where each has gone.
    fn copy(&self, is_wanted: impl Fn(usize) -> bool, copies: &mut Vec<Record>) -> Vec<Option<usize>> {
        let (is_kept, mut moved_to) = (self.with_used(is_wanted), vec![None; self.records.len()]);
        for (number, record) in self.records.iter().enumerate().filter(|(number, _)| is_kept[*number]) {
            moved_to[number] = Some(copies.len());
            let uses = record.uses.iter().filter_map(|used| moved_to[*used]).collect();
            copies.push(Record { uses, ..record.clone() });
        }
        moved_to
    }

    fn first_own(&self) -> usize {
        self.inherited.map_or(0, |inherited| inherited.records)
    }

    /// The entries that were not inherited, and that belong to neither language.
    pub fn own_neutral_entries(&self) -> impl Iterator<Item = &Span> {
        self.records[self.first_own()..].iter().filter(|it| it.language.is_none()).map(|it| &it.text)
    }

    /// The records of `lesson`, which has made `definitions`, and then those that were not inherited.
    pub fn after(&self, lesson: &Journal, definitions: usize, keeps_it: [bool; 2]) -> Journal {
        let inherited = Some(Inherited { records: lesson.records.len(), definitions });
        let (mut merged, first_own) = (Journal { inherited, ..lesson.clone() }, self.first_own());
        // A term of the lesson whose `it` was used is copied, since the lesson may have moved on from it.
        let moved_to = self.copy(|number| number >= first_own, &mut merged.records);
        for language in (0..2).filter(|language| keeps_it[*language]) {
            merged.it[language] = self.it[language].and_then(|it| moved_to[it]).or(lesson.it[language]);
        }
        merged
    }

    /// The script, and how many entries it has. With `keeps_it`, it also gives `it` its values.
    pub fn script(&self, final_language: Lang, keeps_it: bool) -> (String, usize) {
        let needed = self.with_used(|number| {
            self.records[number].is_needed || keeps_it && self.it.contains(&Some(number))
        });
        let records = self.records.iter().zip(needed).filter(|(_, is_needed)| *is_needed);
        let mut lines = vec![HEADER.to_owned()];
        lines.extend(records.map(|(record, _)| record.line()));
        let entries = lines.len() - 1;
        lines.extend((final_language == Lang::Target).then(|| final_language.command().to_owned()));
        (lines.join("\n") + "\n", entries)
    }

    /// What the latest change adds to the end of the script, unless it also needs an earlier term.
    #[cfg(feature = "web")]
    pub fn latest_line(&self) -> Option<String> {
        self.records.last().filter(|record| record.is_needed && record.uses.is_empty()).map(Record::line)
    }
}

impl Record {
    fn line(&self) -> String {
        self.language.map_or(String::new(), |it| format!("{} ", it.command())) + self.text.as_str()
    }
}
