//! `:relate`: the verdict in each direction, and the clauses that led to it.

use super::runs::write_recursion_note;
use super::sheet::Sheet;
use crate::paper::calculus::{Binder, Lang, Language, Source, Target, Term};
use crate::render::markup::{Content, Line, Style, counted, message};
use crate::tools::relations::{Derivation, Direction, Reason, Relation, Verdict};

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
        Reason::Substitutions { tried: 0, is_exhaustive: true } => {
            "there are no related substitutions".to_owned()
        }
        Reason::Substitutions { tried, is_exhaustive } => format!(
            "tried {} of related substitutions: {}",
            counted(tried, "pair"),
            if is_exhaustive { "all that matter" } else { "only a sample" }
        ),
        Reason::BrokenBySubstitution => "these related substitutions break it".to_owned(),
        Reason::EvaluationContexts => {
            "both run the hole first, so it is enough to put related values in it".to_owned()
        }
        Reason::Fillings { tried } => {
            format!("tried {} of related terms in the holes: only a sample", counted(tried, "pair"))
        }
        Reason::BrokenByFilling => "these related terms in the holes break it".to_owned(),
        Reason::Erasure => format!(
            "by the paper's lemma {}, since the second is the erasure of the first",
            if clause.relation == Relation::Contexts { "4.3" } else { "4.2" }
        ),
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

pub fn write_relations(out: &mut Sheet, [below, above]: &[Derivation; 2]) {
    let outline = |conclusion| {
        let clauses = decisive(conclusion).into_iter();
        clauses.map(|(depth, it)| {
            (depth, it.verdict, it.reason, it.goal.world, it.goal.source.hash(), it.goal.target.hash())
        })
    };
    write_relation(out, below, Direction::Below);
    // A reason may name the side whose steps are counted, and then each direction has its own.
    let own: Vec<_> = decisive(above)
        .into_iter()
        .filter(|(_, it)| explain(it, Direction::Above) != explain(it, Direction::Below))
        .collect();
    if outline(below).eq(outline(above))
        && (!below.premises.0.is_empty() || below.reason == Reason::Erasure)
        && own.len() <= clauses_allowed(out)
    {
        let how = if own.is_empty() {
            ", by the same clauses"
        } else {
            ", as above, but with the steps of λu counted:"
        };
        out.announce("≳", above.verdict.name(), style(above.verdict), how);
        own.iter().for_each(|(_, it)| out.row("", grounds(out, it, Direction::Above, out.room())));
    } else {
        write_relation(out, above, Direction::Above);
    }
    write_recursion_note(
        out,
        below.goal.ty.represented().has_recursion() || below.goal.source.has_recursion(),
    );
}

fn clauses_allowed(out: &Sheet) -> usize {
    (out.rows_allowed() / 4).max(3)
}

fn write_relation(out: &mut Sheet, conclusion: &Derivation, direction: Direction) {
    let symbol = if direction == Direction::Below { "≲" } else { "≳" };
    out.label_width(2);
    out.announce(symbol, conclusion.verdict.name(), style(conclusion.verdict), "");
    let (clauses, allowed) = (decisive(conclusion), clauses_allowed(out));
    // A failure is at the end of its chain, so both ends are shown.
    let hidden = allowed - 2..clauses.len().saturating_sub(2);
    for (number, (depth, clause)) in clauses.iter().enumerate() {
        if number == hidden.start && !hidden.is_empty() {
            out.aside(&format!(
                "… {}; `:set rows N` shows more",
                counted(hidden.len() as u64, "more clause")
            ));
        }
        if !hidden.contains(&number) && out.goes_on(number) {
            write_clause(out, clause, (2 * depth).min(out.room() / 4), symbol, direction);
        }
    }
}

/// `lead`, then `source ≲ target`, on one line of `width`.
fn related_pair(
    out: &Sheet,
    lead: Line,
    source: &Term<Source>,
    target: &Term<Target>,
    scope: &[Binder],
    symbol: &str,
    width: usize,
) -> Content {
    let lead = out.clipped(lead, width / 2).styled(Style::Faint);
    let beside =
        lead.width() + open_inline(out, target, scope, width.saturating_sub(lead.width()) / 2).length() + 4;
    let line = lead
        .then(open_inline(out, source, scope, width.saturating_sub(beside)).of(Lang::Source))
        .then(out.line(&format!(" {symbol} "), Style::Plain));
    let target = open_inline(out, target, scope, width.saturating_sub(line.width()));
    vec![line + target.of(Lang::Target)].into()
}

fn open_inline<L: Language>(out: &Sheet, term: &Term<L>, scope: &[Binder], width: usize) -> Line {
    out.inline(width, |printer, budget| printer.open_term(term, scope, budget, false))
}

fn write_clause(out: &mut Sheet, clause: &Derivation, indent: usize, symbol: &str, direction: Direction) {
    let (goal, room) = (&clause.goal, out.room() - indent);
    let mut block: Vec<Content> = clause
        .arguments
        .iter()
        .map(|(v, w)| related_pair(out, message("given "), v, w, &[], symbol, room))
        .collect();
    for given in clause.given.iter().take(out.rows_allowed()) {
        let lead = Line::new(
            format!("for {} take ", given.variable.map_or("[]", |name| name.as_str())),
            Style::Plain,
        );
        block.push(related_pair(out, lead, &given.source, &given.target, &given.scope, symbol, room));
    }
    if let hidden @ 1.. = clause.given.len().saturating_sub(out.rows_allowed()) {
        let more = format!("… {}; `:set rows N` shows more", counted(hidden as u64, "more variable"));
        block.push(Content::prose(message(&more).styled(Style::Faint), room));
    }
    let assumptions = clause
        .scope
        .iter()
        .map(|it| Line::name(it.binder.name) + ": " + out.inline_type(it.ty.spelling(), 40));
    let mut lead = out.clipped(Line::joined(assumptions, &message(", ")).in_words(), 2 * room);
    if !lead.0.is_empty() {
        lead = lead + &out.spell(" ⊢");
        lead = if lead.length() < room / 2 {
            lead + " "
        } else {
            block.push(Content::prose(lead.styled(Style::Faint), room));
            Line::default()
        };
    }
    block.push(related_pair(out, lead, &goal.source, &goal.target, &clause.binders(), symbol, room));
    block.push(grounds(out, clause, direction, room));
    out.row("", Content::Indented(indent, Box::new(Content::Stack(block))));
}

/// Which relation a clause is of, and its reason.
fn grounds(out: &Sheet, clause: &Derivation, direction: Direction, room: usize) -> Content {
    let text = message(clause.relation.name())
        + " at "
        + out.inline_type(clause.goal.ty.spelling(), 60).in_words()
        + &format!(
            " {} world {}: {}",
            if matches!(clause.relation, Relation::Values | Relation::Terms) { "in" } else { "up to" },
            clause.goal.world,
            explain(clause, direction)
        );
    let is_culprit = clause.verdict != Verdict::Holds && clause.premises.0.is_empty();
    Content::prose(text.styled(if is_culprit { style(clause.verdict) } else { Style::Faint }), room)
}
