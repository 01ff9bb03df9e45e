//! `:worlds`: a table of worlds against ≲ and ≳, and an account of where each direction fails.

use std::ops::RangeInclusive;

use super::pairs::ShownPair;
use super::reasons::{headline, sides, style, symbol};
use crate::render::markup::{Content, Line, MARGIN, RowRole, Style, counted, figure, message};
use crate::render::reports::levels::range;
use crate::render::reports::sheet::Sheet;
use crate::tools::relations::{Derivation, Direction, Reason, Spending, Standing, Survey, WorldTable};

/// The most arguments and variables that the account of a failure names.
const MOST_GIVEN: usize = 3;

pub fn write_world_table(out: &mut Sheet, table: &WorldTable) {
    write_table(out, table);
    out.blank();
    out.label_width(out.spell("≲").chars().count());
    for (survey, direction) in table.surveys.iter().zip(Direction::BOTH) {
        let (verdict, rest) = match survey.failure() {
            Some(failure) => (Standing::Fails, account(out, failure, direction)),
            None => extent(table, survey),
        };
        let lead = out.line(verdict.name(), style(verdict));
        let content = Content::Prose { lead, text: rest.styled(Style::Plain), width: out.room() };
        out.styled_row((RowRole::Conclusion, symbol(direction)).into(), Style::Faint, content);
    }
    if let Some(contrast) = contrast(table) {
        out.say(RowRole::Conclusion, &contrast);
    }
    if let Some(world) = table.surveys.iter().filter_map(Survey::fails_from).max() {
        out.aside(&format!("`:relate` with `at {world}` shows the clauses."));
    }
    let stopped = table.surveys.iter().filter(|it| it.failure().is_none()).map(Survey::looked_to).min();
    if let Some(world) = stopped.filter(|it| *it < table.last_world) {
        out.aside(&format!(
            "`at {}` after the type looks that far, however long it takes.",
            (2 * world + 2).min(table.last_world)
        ));
    }
}

fn write_table(out: &mut Sheet, table: &WorldTable) {
    let bands = table.bands();
    let name = |worlds: &RangeInclusive<u64>| match *worlds.end() == table.last_world && !table.is_bounded {
        true => format!("{}+", figure(*worlds.start())),
        false => range(worlds, figure),
    };
    let verdicts = |worlds: &RangeInclusive<u64>| {
        table.surveys.each_ref().map(|it| match it.at(*worlds.start()).map(|it| it.derivation.verdict) {
            Some(verdict) => Line::new(verdict.name(), style(verdict)),
            None => Line::new("untried", Style::Faint),
        })
    };
    let cells = |worlds| [vec![Line::new(name(worlds), Style::Plain)], verdicts(worlds).into()].concat();
    let head = ["world", "≲", "≳"].map(|title| out.line(title, Style::Faint)).to_vec();
    let mut rows: Vec<Vec<Line>> = std::iter::once(head).chain(bands.iter().map(cells)).collect();
    let used: usize = (0..3).map(|at| rows.iter().map(|row| row[at].width() + 2).fold(0, usize::max)).sum();
    // In a narrow window a reason goes under its row.
    let room = match out.layout.width.saturating_sub(MARGIN + used) {
        ..40 => out.layout.width.saturating_sub(3 * MARGIN),
        room => room,
    };
    let (mut body, hidden) = (Vec::new(), out.rows_allowed().saturating_sub(1).max(1)..bands.len() - 1);
    for (number, (row, worlds)) in rows.split_off(1).into_iter().zip(&bands).enumerate() {
        if number == hidden.start && !hidden.is_empty() {
            let more = out.line("`:set rows N` shows more", Style::Faint);
            body.push(vec![out.line("…", Style::Faint), Line::default(), Line::default(), more]);
        }
        if !hidden.contains(&number) && out.goes_on(number) {
            let mut changes = changes(out, table, *worlds.start(), room).into_iter();
            body.push([row, vec![changes.next().unwrap_or_default()]].concat());
            body.extend(changes.map(|it| vec![Line::default(), Line::default(), Line::default(), it]));
        }
    }
    rows[0].push(Line::new(if body.iter().any(|row| row[3].width() > 0) { "why" } else { "" }, Style::Faint));
    rows.extend(body);
    out.table(rows);
}

/// The reason of each direction whose verdict is new in `world`.
fn changes(out: &Sheet, table: &WorldTable, world: u64, room: usize) -> Vec<Line> {
    let reasons = Direction::BOTH.map(|direction| {
        let stretch = table.surveys[direction as usize].at(world).filter(|it| *it.worlds.start() == world)?;
        let is_news = world > 0 || stretch.derivation.verdict != Standing::Holds;
        is_news.then(|| reason(out, stretch.derivation.culprit(), direction, room.saturating_sub(4)))
    });
    match reasons {
        [Some(below), Some(above)] if below == above => vec![below],
        _ => (Direction::BOTH.into_iter().zip(reasons))
            .filter_map(|(it, reason)| Some(out.line(&format!("{}: ", symbol(it)), Style::Faint) + reason?))
            .collect(),
    }
}

fn reason(out: &Sheet, culprit: &Derivation, direction: Direction, room: usize) -> Line {
    let (words, pair) = (|text: &str| out.line(text, Style::Plain), ShownPair::goal(culprit));
    match culprit.reason {
        Reason::DifferentForms if room >= 30 => pair.line(out, "and", room - 7) + words(" differ"),
        Reason::PreciseUnk if room >= 40 => words("precise rules out ") + pair.line(out, "for", room - 18),
        _ => out.clipped(words(&headline(culprit, direction)), room),
    }
}

/// What follows "fails": from which world, on what, and where that world goes.
fn account(out: &Sheet, failure: &Derivation, direction: Direction) -> Line {
    let mut text = message(&format!(" from world {}", figure(failure.goal.world)));
    let mut given = failure.path().flat_map(ShownPair::given);
    for (name, pair) in given.by_ref().take(MOST_GIVEN) {
        let lead = name.map_or("given ".to_owned(), |name| format!("with {} as ", out.shortened(name, 20)));
        text = text + ", " + Line::new(lead, Style::Plain) + pair.line(out, symbol(direction), 40).quoted();
    }
    if given.next().is_some() {
        text = text + ", …";
    }
    let Spending { calls, layers, steps, left } = failure.spending();
    let unless_none =
        |amount: u64, purpose: String| (amount > 0).then(|| format!("{} {purpose}", figure(amount)));
    let costs = [
        unless_none(calls, format!("for {} (▷)", if calls == 1 { "the call" } else { "calls" })),
        unless_none(layers, "for going into the parts (▷)".to_owned()),
        steps.map(|steps| format!("{} for the steps of {}", figure(steps), sides(direction).0)),
        unless_none(left, "to see the difference".to_owned()),
    ];
    let costs: Vec<String> = costs.into_iter().flatten().collect();
    match costs.split_last().filter(|_| failure.goal.world > 0) {
        None => text + ".",
        Some((last, [])) => text + &format!(". It takes {last}."),
        Some((last, others)) => text + &format!(". It takes {}, and {last}.", others.join(", ")),
    }
}

/// The verdict of a direction that was not seen to fail, and how far it is known.
fn extent(table: &WorldTable, survey: &Survey) -> (Standing, Line) {
    let looked_to = figure(survey.looked_to());
    let doubt = survey.stretches.iter().find(|it| it.derivation.verdict == Standing::Unknown);
    let text = match doubt.map(|it| figure(*it.worlds.start())) {
        None => format!(" in every world up to {looked_to}"),
        Some(world) => format!(" from world {world}; no failure was found up to {looked_to}"),
    };
    let beyond = match survey.looked_to() == table.last_world {
        true if table.is_bounded => ".",
        true => ", the largest that uval takes.",
        false if survey.fails_at_last => {
            ". It fails in some larger world, but the search for the least was too long."
        }
        false => ". Larger worlds took too long.",
    };
    (doubt.map_or(Standing::Holds, |_| Standing::Unknown), message(&(text + beyond)))
}

/// Why one direction fails in a world in which the other is not seen to.
fn contrast(table: &WorldTable) -> Option<String> {
    let [below, above] = table.surveys.each_ref().map(Survey::failure);
    let counting = "≲ counts only the steps of λτ, and ≳ only those of λu";
    let (failure, direction, other) = match (below, above) {
        (Some(below), Some(above)) if below.goal.world != above.goal.world => {
            let (below, above) = (below.spending(), above.spending());
            let steps = |it: &Spending| counted(it.steps.unwrap_or(0), "step");
            return Some(if below.steps != above.steps {
                format!(
                    "The columns differ because {counting}. Here λτ takes {}, and λu {}.",
                    steps(&below),
                    steps(&above)
                )
            } else if below.left != above.left {
                let (source, target) = (counted(below.left, "step"), counted(above.left, "step"));
                format!(
                    "The columns differ because {counting}. A context is seen to notice in {source} of λτ, or {target} of λu."
                )
            } else {
                format!("The columns differ because {counting}.")
            });
        }
        (Some(failure), None) => (failure, Direction::Below, Direction::Above),
        (None, Some(failure)) => (failure, Direction::Above, Direction::Below),
        _ => return None,
    };
    table.surveys[other as usize].at(failure.goal.world)?;
    Some(match failure.culprit().reason {
        Reason::OnlyCountedSideEnds(_) => {
            let ((ends, never), asks, other) = (sides(direction), symbol(direction), symbol(other));
            format!(
                "The columns differ because {asks} asks {never} to end when {ends} does, while {other} asks nothing when {never} does not end."
            )
        }
        _ => format!("The columns differ because {counting}."),
    })
}
