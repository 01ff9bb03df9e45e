//! `:trace` and `:step`: each term with its next redex underlined, and the rule that will reduce it.

use super::markup::{Block, Content};
use super::page::{Line, Style};
use super::runs::{style_of, summary};
use super::writer::{PageWriter, counted};
use crate::eval::calls::End;
use crate::eval::cursor::Stop;
use crate::eval::trace::{Folded, Helpers, Position, Row, Trace};
use crate::eval::{Outcome, Proof, Run};
use crate::paper::calculus::{Lang, Language};
use crate::tools::levels::alignment::Moment;

impl PageWriter<'_> {
    pub fn trace<L: Language>(&mut self, trace: &Trace<L>) {
        self.label_width(trace.last.steps.to_string().len().max(2));
        for row in &trace.rows {
            match row {
                Row::Step(position) => self.position(position),
                Row::Folded(folded) => self.folded(folded),
                Row::Calls(number, stretch) => self.stretch(*number, stretch),
            }
        }
        let last_call =
            trace.rows.last().and_then(|row| if let Row::Calls(_, it) = row { it.fatal_end() } else { None });
        match last_call.filter(|_| trace.run.ends().is_some()) {
            // From there on, the term only shows omega going round.
            Some(End::Diverges(cause)) => {
                return self
                    .ending(&Run { outcome: Outcome::<L>::Diverges(Proof::Omega(*cause)), ..trace.run });
            }
            Some(_) => return self.ending(&trace.run),
            None => self.position(&trace.last),
        }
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
        match &stop.ahead {
            Some(stretch) => self.stretch(stop.position.steps, stretch),
            None => self.position(&stop.position),
        }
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
        let is_terse = self.session.settings.helpers != Helpers::Show && (next.is_some() || *steps == 0);
        if is_terse
            && next.is_some()
            && L::LANG == Lang::Source
            && let Some(moment) = state.clone().step().and_then(|step| Moment::of(&step, *steps))
            && moment.of == Lang::Target
        {
            return self.emulated(&moment);
        }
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
            let lead = self.line("… ", Style::Faint);
            let column = lead.width();
            block = lead.leading(column, block);
        }
        // A line of `calls` is cut to the screen, so more nodes would not help.
        self.is_cut &= self.session.settings.helpers != Helpers::Calls;
        let block = self.underlined(block, next.map_or("", |rule| rule.name()));
        self.numbered(*steps, block);
    }

    pub fn numbered(&mut self, number: u64, content: impl Into<Content>) {
        self.blocks.push(Block::Step { number, gutter: self.gutter, content: content.into() });
    }

    fn folded(&mut self, folded: &Folded) {
        self.aside(&format!("… {} in {}", counted(folded.steps, "step"), folded.families.join(", ")));
    }

    /// A step of an emulated context, as the step of λu that it stands for.
    fn emulated(&mut self, moment: &Moment) {
        let rule = Line::new(format!("{:<9}", moment.rule.name()), Style::Strong);
        let room = self.room().saturating_sub(rule.width() + 6);
        let value = Line::new(self.inline_shape(&moment.value, (room / 2).max(4)), Style::Code(Lang::Target));
        let code = self.code_of(moment, room.saturating_sub(value.width()).max(8));
        let line = rule.then(code).with("  on  ", Style::Faint).then(value);
        self.numbered(moment.number, vec![line]);
    }
}
