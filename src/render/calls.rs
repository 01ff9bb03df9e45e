//! `:set helpers calls`: a helper's call as one line, with its argument and its result.

use super::page::{Line, Style};
use super::writer::{PageWriter, counted};
use crate::eval::calls::{Call, Calls, End, Stretch};
use crate::paper::calculus::{Helper, Language, Level, Shape, Term};

/// Of a long chain of calls inside calls, this many are shown at each end.
const SHOWN: usize = 2;

impl PageWriter<'_> {
    pub fn stretch<L: Language>(&mut self, number: u64, stretch: &Stretch<L>) {
        let block = match &stretch.calls {
            Calls::Quiet(helpers) => vec![self.quiet(helpers, stretch.steps)],
            Calls::Opened(calls) => {
                let hidden = SHOWN..calls.len().saturating_sub(SHOWN);
                let mut block: Vec<Line> = Vec::new();
                for (position, call) in calls.iter().enumerate() {
                    let indent = 2 * block.len();
                    if hidden.len() < 2 || !hidden.contains(&position) {
                        block.push(
                            self.call(call, position + 1 == calls.len(), self.room() - indent)
                                .indented(indent),
                        );
                    } else if position == hidden.start {
                        let between =
                            format!("… {}, each inside the last", counted(hidden.len() as u64, "call"));
                        block.push(self.line(&between, Style::Faint).indented(indent));
                    }
                }
                block
            }
        };
        self.numbered(number, block);
    }

    /// Any helper here that does more than change levels has only had a function that it made called.
    fn quiet(&self, helpers: &[Helper], steps: u64) -> Line {
        let is_of_levels =
            |it: &&Helper| matches!(it, Helper::Upgrade(..) | Helper::Downgrade(..) | Helper::Case(..));
        let steps = format!("  ({})", counted(steps, "step"));
        let room = self.room().saturating_sub(steps.len());
        let mut names: Vec<String> = Vec::new();
        for name in helpers.iter().filter(is_of_levels).take(64).map(|helper| self.helper_name(*helper, 24)) {
            names.extend((!names.contains(&name)).then_some(name));
        }
        let listed = |count: usize| {
            let more = if count < names.len() { self.spell(", …") } else { String::new() };
            format!("only levels change: {}{more}", names[..count].join(", "))
        };
        let text = match (1..=names.len()).rev().map(listed).find(|text| text.chars().count() <= room) {
            Some(text) => text,
            None if !names.is_empty() => "only levels change".to_owned(),
            None => format!(
                "a call of the function that {} made",
                self.helper_name(helpers[0], room.saturating_sub(33))
            ),
        };
        Line::new(self.shortened(&text, room) + &steps, Style::Faint)
    }

    /// Only the innermost call of a chain is marked, since it is the one that does the harm.
    fn call<L: Language>(&self, call: &Call<L>, is_innermost: bool, room: usize) -> Line {
        let (result, mark) = match &call.end {
            End::Returns(value) => (Ok(value), ""),
            End::Loses(value) => (Ok(value), "lost here"),
            End::Diverges(_) => (Err("omega"), "diverges here"),
            End::GoesWrong => (Err("wrong"), "fails here"),
        };
        let mark = if is_innermost && !mark.is_empty() {
            self.line(&format!("  ← {mark}"), Style::Bad)
        } else {
            Line::default()
        };
        let (name, arrow) = (self.helper_name(call.helper, room * 5 / 9), self.line(" ⟶ ", Style::Plain));
        let room = room.saturating_sub(name.chars().count() + 1 + arrow.width() + mark.width()).max(10);
        let (takes_uval, gives_uval) = match call.helper {
            Helper::Upgrade(..) | Helper::Downgrade(..) => (true, true),
            helper => (
                matches!(helper, Helper::Case(..) | Helper::Extract(..)),
                matches!(helper, Helper::Inject(..)),
            ),
        };
        let result = |width| result.map_or_else(String::from, |value| self.brief(value, gives_uval, width));
        let argument = self.brief(
            &call.argument,
            takes_uval,
            room.saturating_sub(result(room / 2).chars().count() + 2).max(3),
        );
        let argument = if argument.contains(' ') && !argument.starts_with(['⟨', '<']) {
            format!("({argument})")
        } else {
            argument
        };
        let result = result(room.saturating_sub(argument.chars().count()).max(5));
        let code = Style::Code(L::LANG);
        Line::new(format!("{name} {argument}"), code).then(arrow).with(result, code).then(mark)
    }

    /// Data in a UVal that is too long with its tags is shown by what it means.
    fn brief<L: Language>(&self, value: &Term<L>, is_uval: bool, width: usize) -> String {
        let (text, meaning) = (self.inline_term(value, width), Shape::decode(value, Level::MAX, 40));
        let is_cut = text.contains(&self.spell("…"));
        if is_uval && is_cut && meaning.pieces().len() > 1 {
            self.inline_shape(&meaning, width)
        } else {
            text
        }
    }

    /// As it is typed, with a long type cut to `width`.
    pub fn helper_name(&self, helper: Helper, width: usize) -> String {
        let (ty, levels) = helper.parameters();
        let ty = ty.map(|ty| self.inline_type(ty, width.saturating_sub(helper.family().len() + 4).max(6)));
        let parameters: Vec<String> =
            ty.into_iter().chain(levels.iter().flatten().map(ToString::to_string)).collect();
        format!("{}[{}]", helper.family(), parameters.join(","))
    }
}
