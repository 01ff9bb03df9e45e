//! `:set helpers calls`: a helper's call as one line, with its argument and its result.

use super::sheet::Sheet;
use crate::eval::stepper::calls::{Call, Calls, End, Stretch};
use crate::paper::calculus::{Helper, Language, Level, Shape, Term};
use crate::render::markup::{Line, Style, counted, message};
use crate::syntax::printer::Lexeme;

/// Of a long chain of calls inside calls, this many are shown at each end.
const SHOWN: usize = 2;

pub fn write_stretch<L: Language>(out: &mut Sheet, number: u64, stretch: &Stretch<L>) {
    let block = match &stretch.calls {
        Calls::Quiet(helpers) => vec![quiet_line(out, helpers, stretch.steps)],
        Calls::Opened(calls) => {
            let hidden = SHOWN..calls.len().saturating_sub(SHOWN);
            let mut block: Vec<Line> = Vec::new();
            for (position, call) in calls.iter().enumerate() {
                let indent = 2 * block.len();
                if hidden.len() < 2 || !hidden.contains(&position) {
                    block.push(
                        call_line(out, call, position + 1 == calls.len(), out.room() - indent)
                            .indented(indent),
                    );
                } else if position == hidden.start {
                    let between = format!("… {}, each inside the last", counted(hidden.len() as u64, "call"));
                    block.push(out.line(&between, Style::Faint).indented(indent));
                }
            }
            block
        }
    };
    out.step(number, block);
}

/// Any helper here that does more than change levels has only had a function that it made called.
fn quiet_line(out: &Sheet, helpers: &[Helper], steps: u64) -> Line {
    let is_of_levels =
        |it: &&Helper| matches!(it, Helper::Upgrade(..) | Helper::Downgrade(..) | Helper::Case(..));
    let steps = format!("  ({})", counted(steps, "step"));
    let room = out.room().saturating_sub(steps.len());
    let mut names: Vec<Line> = Vec::new();
    for name in helpers.iter().filter(is_of_levels).take(64).map(|helper| helper_name(out, *helper, 24)) {
        names.extend((!names.contains(&name)).then_some(name));
    }
    let listed = |count: usize| {
        let more = if count < names.len() { out.spell(", …") } else { String::new() };
        message("only levels change: ") + Line::joined(names[..count].to_vec(), &message(", ")) + &more
    };
    let text = match (1..=names.len()).rev().map(listed).find(|text| text.length() <= room) {
        Some(text) => text,
        None if !names.is_empty() => message("only levels change"),
        None => {
            message("a call of the function that ")
                + helper_name(out, helpers[0], room.saturating_sub(33))
                + " made"
        }
    };
    (out.clipped(text, room) + &steps).styled(Style::Faint)
}

/// Only the innermost call of a chain is marked, since it is the one that does the harm.
fn call_line<L: Language>(out: &Sheet, call: &Call<L>, is_innermost: bool, room: usize) -> Line {
    let (result, mark) = match &call.end {
        End::Returns(value) => (Ok(value), ""),
        End::Loses(value) => (Ok(value), "lost here"),
        End::Diverges(_) => (Err(Line::member("omega", None)), "diverges here"),
        End::GoesWrong => (Err(Line::code(Lexeme::Keyword, "wrong")), "fails here"),
    };
    let mark = if is_innermost && !mark.is_empty() {
        out.line(&format!("  ← {mark}"), Style::Bad)
    } else {
        Line::default()
    };
    let (name, arrow) = (helper_name(out, call.helper, room * 5 / 9), out.line(" ⟶ ", Style::Plain));
    let room = room.saturating_sub(name.length() + 1 + arrow.width() + mark.width()).max(10);
    let (takes_uval, gives_uval) = match call.helper {
        Helper::Upgrade(..) | Helper::Downgrade(..) => (true, true),
        helper => {
            (matches!(helper, Helper::Case(..) | Helper::Extract(..)), matches!(helper, Helper::Inject(..)))
        }
    };
    let result =
        |width| result.clone().map_or_else(|word| word, |value| brief(out, value, gives_uval, width));
    let argument =
        brief(out, &call.argument, takes_uval, room.saturating_sub(result(room / 2).length() + 2).max(3));
    let text = argument.text();
    let argument = if text.contains(' ') && !text.starts_with(['⟨', '<']) {
        Line::signs("(") + argument + Line::signs(")")
    } else {
        argument
    };
    let result = result(room.saturating_sub(argument.length()).max(5));
    (name + Line::signs(" ") + argument).of(L::LANG) + arrow + result.of(L::LANG) + mark
}

/// Data in a UVal that is too long with its tags is shown by what it means.
fn brief<L: Language>(out: &Sheet, value: &Term<L>, is_uval: bool, width: usize) -> Line {
    let (text, meaning) = (out.inline_term(value, width), Shape::decode(value, Level::MAX, 40));
    let is_cut = text.text().contains(&out.spell("…"));
    if is_uval && is_cut && meaning.pieces().len() > 1 { out.inline_shape(&meaning, width) } else { text }
}

/// As it is typed, with a long type cut to `width`.
fn helper_name(out: &Sheet, helper: Helper, width: usize) -> Line {
    let (ty, levels) = helper.parameters();
    let ty = ty.map(|ty| out.inline_type(ty, width.saturating_sub(helper.family().len() + 4).max(6)));
    Line::member(helper.family(), ty.into_iter().chain(levels.into_iter().flatten().map(Line::level)))
}
