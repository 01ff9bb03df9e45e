//! `:relate`: the verdict in each direction, and the clauses that led to it.

use super::page::{Line, Style};
use super::sheet::{Sheet, counted};
use crate::calculus::Lang;
use crate::theory::relate::{Derivation, Direction, Reason, Relation, Verdict};

/// The clauses that decide the verdict, conclusion first, each with its depth.
pub fn decisive(conclusion: &Derivation) -> Vec<(usize, &Derivation)> {
    let (mut clauses, mut pending) = (Vec::new(), vec![(0, conclusion)]);
    while let Some((depth, clause)) = pending.pop() {
        clauses.push((depth, clause));
        let worst = clause.premises.0.iter().map(|premise| premise.verdict).max();
        let shows_both =
            clause.verdict == Verdict::Holds && !matches!(clause.reason, Reason::Arguments { .. });
        let premises = clause.premises.0.iter().filter(|premise| Some(premise.verdict) == worst);
        let premises: Vec<_> = premises.take(if shows_both { 2 } else { 1 }).collect();
        pending.extend(premises.into_iter().rev().map(|premise| (depth + 1, premise)));
    }
    clauses
}

pub fn explain(clause: &Derivation, direction: Direction) -> String {
    let (counted_side, other) = if direction == Direction::Below { ("λτ", "λu") } else { ("λu", "λτ") };
    let steps = |steps| counted(steps, "step");
    match clause.reason {
        Reason::SameConstant => "the same constant".to_owned(),
        Reason::DifferentForms => "the values differ".to_owned(),
        Reason::NotOfType => "the λu value is not in oftype: it lacks the form of the type".to_owned(),
        Reason::PartsLater => "the parts must be related later (▷)".to_owned(),
        Reason::NoLaterWorld => "there is no later world, so ▷ asks for nothing".to_owned(),
        Reason::OutOfSight => "no step is left in which a context could look".to_owned(),
        Reason::Tagged(tag) => format!("under {}, the content must be related", tag.constructor()),
        Reason::ImpreciseUnk => "when imprecise, unk is related to any value".to_owned(),
        Reason::PreciseUnk => "when precise, unk is related to no value".to_owned(),
        Reason::Arguments { tried: 0, is_exhaustive: true } => "there are no related arguments".to_owned(),
        Reason::Arguments { tried, is_exhaustive } => {
            let pairs = counted(tried as u64, "pair");
            format!(
                "tried {pairs} of related arguments: {}",
                if is_exhaustive { "all there are" } else { "only a sample" }
            )
        }
        Reason::BrokenByArguments => "these related arguments break it".to_owned(),
        Reason::CountedSideDoesNotEnd => {
            format!("{counted_side} does not end within {}, so nothing is asked", steps(clause.goal.world))
        }
        Reason::OnlyCountedSideEnds(taken) => {
            format!("{counted_side} ends in {}, and {other} never does", steps(taken))
        }
        Reason::BothEnd(taken) => {
            format!("both end, {counted_side} in {}; the values must be related", steps(taken))
        }
        Reason::NotExposed(taken) => {
            format!(
                "both end, {counted_side} in {}; the values differ, but perhaps too deep for the steps left",
                steps(taken)
            )
        }
        Reason::OutOfFuel => "a run is out of fuel; `:set fuel N` allows more steps".to_owned(),
        Reason::GaveUp => "there are too many clauses to follow".to_owned(),
    }
}

fn style(verdict: Verdict) -> Style {
    [Style::Good, Style::Doubtful, Style::Bad][verdict as usize]
}

impl Sheet<'_> {
    pub fn relations(&mut self, [below, above]: &[Derivation; 2]) {
        let outline = |conclusion| {
            let clauses = decisive(conclusion).into_iter();
            clauses.map(|(depth, it)| {
                (depth, it.verdict, it.reason, it.goal.world, it.goal.source.hash(), it.goal.target.hash())
            })
        };
        self.relation(below, Direction::Below);
        if outline(below).eq(outline(above)) && !below.premises.0.is_empty() {
            return self.announce("≳", above.verdict.name(), style(above.verdict), ", by the same clauses");
        }
        self.relation(above, Direction::Above);
    }

    fn relation(&mut self, conclusion: &Derivation, direction: Direction) {
        let symbol = if direction == Direction::Below { "≲" } else { "≳" };
        self.label_width(2);
        self.announce(symbol, conclusion.verdict.name(), style(conclusion.verdict), "");
        let (clauses, allowed) = (decisive(conclusion), (self.rows_allowed() / 4).max(3));
        // A failure is at the end of its chain, so both ends are shown.
        let hidden = allowed - 2..clauses.len().saturating_sub(2);
        for (number, (depth, clause)) in clauses.iter().enumerate() {
            if number == hidden.start && !hidden.is_empty() {
                self.aside(&format!(
                    "… {}; `:set rows N` shows more",
                    counted(hidden.len() as u64, "more clause")
                ));
            }
            if !hidden.contains(&number) {
                self.clause(clause, (2 * depth).min(self.room() / 4), symbol, direction);
            }
        }
    }

    fn clause(&mut self, clause: &Derivation, indent: usize, symbol: &str, direction: Direction) {
        let (goal, room) = (&clause.goal, self.room() - indent);
        let both = |source, target, width: usize| {
            let source = self.inline_term(
                source,
                width.saturating_sub(self.inline_term(target, width / 2).chars().count() + 4),
            );
            let line = Line::new(source, Style::Code(Lang::Source))
                .then(self.line(&format!(" {symbol} "), Style::Plain));
            let target = self.inline_term(target, width.saturating_sub(line.width()));
            line.with(target, Style::Code(Lang::Target))
        };
        let given = clause
            .arguments
            .iter()
            .map(|(v, w)| Line::new("given ", Style::Faint).then(both(v, w, room.saturating_sub(6))));
        let mut block: Vec<Line> = given.chain([both(&goal.source, &goal.target, room)]).collect();
        let relation = if clause.relation == Relation::Values { "values" } else { "terms" };
        let text = format!(
            "{relation} at {} in world {}: {}",
            self.inline_type(goal.ty.spelling(), 60),
            goal.world,
            explain(clause, direction)
        );
        let is_culprit = clause.verdict != Verdict::Holds && clause.premises.0.is_empty();
        block.extend(self.wrap(
            Line::default(),
            &text,
            if is_culprit { style(clause.verdict) } else { Style::Faint },
            room,
        ));
        self.row("", block.into_iter().map(|line| line.indented(indent)).collect());
    }
}
