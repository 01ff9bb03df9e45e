//! `:trace :back`: a row for each step that the target and its back-translation both take.

use super::page::{Line, Style};
use super::runs::style_of;
use super::writer::{MARGIN, PageWriter, counted};
use crate::eval::Run;
use crate::eval::trace::Helpers;
use crate::paper::calculus::{Lang, Language};
use crate::session::report::BackRun;
use crate::tools::levels::alignment::{Alignment, Moment, Moments};

/// However many rows are left out, this many before the runs part are shown.
const TAIL: usize = 4;

impl PageWriter<'_> {
    pub fn side_by_side(&mut self, back: &BackRun, alignment: &Alignment, from: u64) {
        let Alignment { target, source } = alignment;
        self.aside("Each row is a step that both runs take, by the context C or the program t, with its number in each run and the value that it works on.");
        let width = (self.layout.width.saturating_sub(MARGIN + 4) / 3).max(16);
        let mut rows = vec![vec![
            Line::new("by  rule      code", Style::Faint),
            self.line("λu, compiled", Style::Code(Lang::Target)),
            self.line(&format!("λτ, at level {}", back.source.level), Style::Code(Lang::Source)),
        ]];
        let common = alignment.shared_steps();
        let both = |number| {
            [
                self.cell(target, number, &back.target, width - 2),
                self.cell(source, number, &back.source.run, width - 2),
            ]
        };
        let row = |number| {
            let moment = target.shared.get(number).or(source.shared.get(number));
            let what =
                moment.map_or(Line::new("the end", Style::Faint), |moment| self.step_name(moment, width + 4));
            std::iter::once(what).chain(both(number)).collect()
        };
        let first = target.shared[..common].partition_point(|moment| moment.number <= from);
        let hidden = first + self.rows_allowed() - TAIL..common.saturating_sub(TAIL);
        for number in first..common {
            if number == hidden.start && !hidden.is_empty() {
                let (count, from) =
                    (counted(hidden.len() as u64, "more row"), target.shared[number - 1].number);
                rows.push(vec![self.line(&format!("… {count}: add `from {from}`"), Style::Faint)]);
            }
            rows.extend((!hidden.contains(&number)).then(|| row(number)));
        }
        if alignment.is_cut() {
            rows.push(vec![self.line("… too long to follow further", Style::Faint)]);
        } else {
            rows.push(row(common));
            let have_parted =
                back.target.ends() != back.source.run.ends() && back.source.run.ends().is_some();
            rows.extend(
                have_parted.then(|| {
                    vec![Line::default(), Line::default(), Line::new("^ here they part", Style::Bad)]
                }),
            );
        }
        self.table(rows);
        if self.session.settings.helpers == Helpers::Calls {
            self.aside("The helpers' calls show in `:trace backtranslate[T, n](C)[t]`, not here.");
        }
        self.blank();
        self.back(back);
    }

    fn step_name(&self, moment: &Moment, width: usize) -> Line {
        let owner = Line::new(if moment.of == Lang::Target { "C" } else { "t" }, Style::Faint);
        let name = owner.padded(4).with(moment.rule.name(), Style::Plain).padded(14);
        name.then(self.code_of(moment, width.saturating_sub(14).max(6)))
    }

    /// The start of what the user wrote for a step.
    pub fn code_of(&self, moment: &Moment, width: usize) -> Line {
        let text = moment
            .place
            .as_ref()
            .map_or_else(|| self.shortened("inside fix", width), |place| self.quoted(place, width));
        Line::new(text, Style::Code(moment.of))
    }

    /// One run's part in a row: its step, or how it ended if it has none left.
    fn cell<L: Language>(&self, side: &Moments<L>, row: usize, run: &Run<L>, width: usize) -> Line {
        let number = |step| Line::new(format!("{step:>0$}  ", run.steps.to_string().len()), Style::Faint);
        match side.shared.get(row) {
            Some(moment) => {
                let number = number(moment.number);
                let value = self.inline_shape(&moment.value, width.saturating_sub(number.width()).max(3));
                number.with(value, Style::Code(moment.of))
            }
            None => number(run.steps).with(
                if run.value().is_some() { "ends" } else { run.outcome.name() },
                style_of(&run.outcome),
            ),
        }
    }
}
