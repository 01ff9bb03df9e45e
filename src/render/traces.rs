//! `:trace` and `:step`: each term with its next redex underlined, and the rule that will reduce it.

use super::page::{Line, Style};
use super::runs::{style_of, summary};
use super::sheet::{MARGIN, Sheet, counted};
use crate::calculus::{Lang, Language};
use crate::eval::cursor::Stop;
use crate::eval::trace::{Folded, Position, Row, Trace};
use crate::eval::{Outcome, Run};
use crate::session::report::BackRun;
use crate::theory::alignment::{Alignment, Moment, Moments};

impl Sheet<'_> {
    pub fn trace<L: Language>(&mut self, trace: &Trace<L>) {
        self.label_width(trace.last.steps.to_string().len().max(2));
        for row in &trace.rows {
            match row {
                Row::Step(position) => self.position(position),
                Row::Folded(folded) => self.folded(folded),
            }
        }
        self.position(&trace.last);
        if trace.last.next.is_some() {
            self.aside(&format!(
                "… add `from {}` to go on, or `:set rows N` to see more at once",
                trace.last.steps
            ));
        }
        self.ending(&trace.run);
    }

    pub fn stop<L: Language>(&mut self, stop: &Stop<L>, is_start: bool) {
        self.label_width(stop.position.steps.to_string().len().max(2));
        if stop.passed.steps > 0 {
            self.folded(&stop.passed);
        }
        self.position(&stop.position);
        match &stop.run {
            Some(run) => self.ending(run),
            None if is_start => self.aside("move with :next, :prev, :goto k, :over and :finish"),
            None => {}
        }
    }

    fn ending<L: Language>(&mut self, run: &Run<L>) {
        self.announce(&L::LANG.to_string(), &summary(run), style_of(&run.outcome), "");
        self.reason(run, None);
    }

    fn position<L: Language>(&mut self, Position { steps, state, next }: &Position<L>) {
        // With helpers folded, the plumbing around each step is what the reader asked not to see.
        let is_terse = self.session.settings.folds_helpers && (next.is_some() || *steps == 0);
        let (mut budget, most_lines) = (self.nodes_allowed() / 2, self.nodes_allowed() as usize / 20);
        let mut layers = budget as usize;
        let (printed, outside) = loop {
            let (term, outside) = state.near_redex(layers);
            let printed = self.printer(self.room() - 2).open_term(&term, &[], budget, next.is_some());
            let fits = printed.lines.len() <= if is_terse { 1 } else { most_lines.max(3) };
            match layers {
                _ if fits && (!printed.is_cut || layers <= 2) || budget <= 4 => break (printed, outside),
                1.. if is_terse || layers > 2 => layers = layers * 2 / 3,
                _ => budget = budget * 2 / 3,
            }
        };
        let mut block = self.block(printed);
        if outside > 0 {
            self.is_cut = true;
            let mut lead = self.line("… ", Style::Faint);
            let width = lead.width();
            block =
                block.into_iter().map(|line| std::mem::take(&mut lead).padded(width).then(line)).collect();
        }
        let block = self.underlined(block, next.map_or("", |rule| rule.name()));
        self.row(&format!("{steps:>width$}", width = self.gutter - MARGIN - 2), block);
    }

    fn folded(&mut self, folded: &Folded) {
        self.aside(&format!("… {} in {}", counted(folded.steps, "step"), folded.families.join(", ")));
    }

    pub fn side_by_side(&mut self, back: &BackRun, Alignment { target, source }: &Alignment, from: u64) {
        /// After the first few rows, these many before the runs part are always shown.
        const TAIL: usize = 4;
        let column = (self.layout.width.saturating_sub(MARGIN + 4) / 3).max(14);
        let titles = [("the step of", Style::Faint), ("λu, compiled", Style::Code(Lang::Target))];
        let mut rows = vec![titles.map(|(title, style)| self.line(title, style)).to_vec()];
        rows[0].push(self.line(&format!("λτ, at level {}", back.source.level), Style::Code(Lang::Source)));

        let digits = [back.target.steps, back.source.run.steps].map(|steps| steps.to_string().len());
        let common = target.shared.len().min(source.shared.len());
        let first = target.shared[..common].partition_point(|moment| moment.number <= from);
        let hidden = first + self.rows_allowed() - TAIL..common.saturating_sub(TAIL);
        for number in first..common {
            if number == hidden.start && !hidden.is_empty() {
                let (count, from) =
                    (counted(hidden.len() as u64, "more row"), target.shared[number - 1].number);
                rows.push(vec![
                    self.line(&format!("… {count}; add `from {from}` to see them"), Style::Faint),
                ]);
            }
            if !hidden.contains(&number) {
                let moments = [&target.shared[number], &source.shared[number]];
                rows.push(
                    [
                        self.whose(moments[0], column),
                        self.moment(moments[0], digits[0], column),
                        self.moment(moments[1], digits[1], column),
                    ]
                    .into(),
                );
            }
        }
        let is_cut = [target, source].iter().any(|side| side.is_cut && side.shared.len() == common);
        let last = [
            self.fate(target, common, &back.target, digits[0], column),
            self.fate(source, common, &back.source.run, digits[1], column),
        ];
        let have_parted = back.target.ends() != back.source.run.ends() && back.source.run.ends().is_some();
        rows.push(match target.shared.get(common).or(source.shared.get(common)) {
            _ if is_cut => vec![self.line("… the runs go on further than a trace can follow", Style::Faint)],
            Some(moment) => std::iter::once(self.whose(moment, column)).chain(last).collect(),
            None => std::iter::once(Line::new("the end", Style::Faint)).chain(last).collect(),
        });
        rows.extend(
            (have_parted && !is_cut)
                .then(|| vec![Line::default(), Line::new("^ here the runs part", Style::Bad)]),
        );
        self.table(rows);
        self.aside("C is the context and t the program. For each run: the step's number, its rule, and the value that it works on.");
        self.blank();
        self.back(back);
    }

    fn whose(&self, moment: &Moment, width: usize) -> Line {
        let text = moment.place.as_ref().map_or("fix".to_owned(), |place| {
            let start: String = place.as_str().chars().take(4 * width).collect();
            start.split_whitespace().collect::<Vec<_>>().join(" ")
        });
        let owner = if moment.of == Lang::Target { "C " } else { "t " };
        Line::new(owner, Style::Faint).with(self.shortened(&text, width - 2), Style::Code(moment.of))
    }

    fn moment(&self, moment: &Moment, digits: usize, width: usize) -> Line {
        let line = Line::new(format!("{:>digits$} ", moment.number), Style::Faint)
            .with(format!("{} ", moment.rule.name()), Style::Plain);
        let value = self.inline_shape(&moment.value, width.saturating_sub(line.width()).max(3));
        line.with(value, Style::Code(moment.of))
    }

    /// What one run does after the steps that both take.
    fn fate<L: Language>(
        &self,
        side: &Moments,
        common: usize,
        run: &Run<L>,
        digits: usize,
        width: usize,
    ) -> Line {
        let word = if matches!(run.outcome, Outcome::Value(_)) { "ends" } else { run.outcome.name() };
        match side.shared.get(common) {
            Some(moment) => self.moment(moment, digits, width),
            None => {
                Line::new(format!("{:>digits$} ", run.steps), Style::Faint).with(word, style_of(&run.outcome))
            }
        }
    }
}
