//! The story of the lost value: where it was made, its way down through the levels, the cut, and what needed it.

use super::markup::{Content, Rung};
use super::page::{Line, Style};
use super::terminal::descent_columns;
use super::writer::{PageWriter, counted, figure};
use crate::eval::machine::{Link, Need, Needed, Role, Story};
use crate::eval::needed_form;
use crate::paper::calculus::{Guard, Helper, Kind, Lang, Level, Piece, Shape, Side, Span};
use crate::tools::levels::Analysis;

/// A line of the way down.
enum Stage {
    /// By its position in the path.
    Link(usize),
    /// The last `period` lines come `times` more.
    Loop {
        period: usize,
        times: usize,
    },
    Gap {
        links: usize,
    },
}

const DOWNGRADED: &str = "UVal[0] holds only unk (\"unknown\"), so `downgrade[0,1]` forgets it";

const LONGEST_PERIOD: usize = 3;
/// A longer way down keeps this many lines at each end.
const SHOWN: usize = 3;

pub fn role_name(role: Role) -> &'static str {
    match role {
        Role::Argument => "argument",
        Role::Result => "result",
        Role::Part => "part",
    }
}

fn noun(form: Piece) -> &'static str {
    match form {
        Piece::Unit => "unit",
        Piece::Bool(true) => "true",
        Piece::Bool(false) => "false",
        Piece::Pair => "pair",
        Piece::Inj(Side::Left) => "inl",
        Piece::Inj(Side::Right) => "inr",
        _ => "function",
    }
}

/// Whether this is Z's `λx. f (λy. x x y)`, which the user never wrote.
fn is_inside_fix(Link { made, .. }: &Link) -> bool {
    matches!(made.term.origin().helper(), Some(Helper::Z { .. }))
        && matches!(made.term.kind(), Kind::Lam(x, ..) if x.name.as_str() == "x")
}

/// Counts the rounds of each loop, and then leaves out the middle of what is still too long.
fn stages(path: &[Link]) -> Vec<Stage> {
    // The values that a loop walks through may be written in many places, so only the crossings are compared.
    let key = |link: &Link| link.crossing.as_ref().map(|(role, at)| (*role, at.term.address()));
    let (mut stages, mut position) = (Vec::new(), 0);
    while position < path.len() {
        let rounds = |period: usize| {
            let body =
                path[position..].iter().zip(&path[(position + period).min(path.len() - 1)..path.len() - 1]);
            body.take_while(|(a, b)| key(a) == key(b)).count() / period
        };
        let repeat = (1..=LONGEST_PERIOD)
            .map(|period| (period, rounds(period)))
            .find(|(period, times)| period * times >= 2);
        let (period, times) = repeat.unwrap_or((1, 0));
        stages.extend((position..position + period).map(|link| (link, Stage::Link(link))));
        stages.extend((times > 0).then_some((position + period, Stage::Loop { period, times })));
        position += period * (times + 1);
    }
    if stages.len() > 2 * SHOWN + 2 {
        let is_link = |position: &usize| matches!(stages[*position].1, Stage::Link(_));
        let (start, end) = (SHOWN, (stages.len() - SHOWN..).find(is_link).unwrap_or(stages.len() - 1));
        let gap = (0, Stage::Gap { links: stages[end].0 - stages[start].0 });
        stages.splice(start..end, [gap]);
    }
    stages.into_iter().map(|(_, stage)| stage).collect()
}

impl PageWriter<'_> {
    pub fn story(&mut self, story: &Story, need: &Need, analysis: &Analysis) {
        let Some(lost) = story.path.last() else { return };
        let what = match lost.form {
            Piece::Function => "this function was lost".to_owned(),
            _ => format!("this value was lost: {}", self.inline_shape(&story.shape, 26)),
        };
        self.say("why", &format!("precision ran out, and {what}"));
        self.way_down(story, lost, analysis);
        self.cut_and_need(need, analysis);
    }

    /// The story of the first `?` in `result`.
    pub fn story_of_unknown(&mut self, story: &Story, result: &Shape, analysis: &Analysis) {
        let Some(lost) = story.path.last() else { return };
        let is_alone = result.pieces().iter().filter(|piece| **piece == Piece::Unknown).count() == 1;
        let what = match lost.form {
            Piece::Function => "this function".to_owned(),
            _ => format!("this value: {}", self.inline_shape(&story.shape, 26)),
        };
        self.say("why", &format!("the {}`?` stands for {what}", if is_alone { "" } else { "first " }));
        self.way_down(story, lost, analysis);
        self.say("cut", DOWNGRADED);
        self.say("then", "nothing looks into it, so the run still ends");
    }

    fn maker(&self, link: &Link, place: Option<&Span>) -> String {
        let maker = if link.maker == Lang::Target { "the context" } else { "the program" };
        let is_itself =
            link.made.term.origin().span().zip(place).is_some_and(|(own, shown)| own.contains(shown));
        if is_itself { format!("{maker} made it") } else { format!("{maker} made it, inside this") }
    }

    fn way_down(&mut self, story: &Story, lost: &Link, analysis: &Analysis) {
        let (place, n) = (analysis.place_made(lost), story.path.len() as Level - 1);
        self.point_at(place.as_ref(), &self.maker(lost, place.as_ref()));
        let rule = "Each value is an argument, result or part of the last, a level lower.";
        let rule = (n > 0).then(|| self.wrap(Line::default(), rule, Style::Faint, self.room()));
        let rungs = Content::Descent(self.rungs(story, n));
        self.row("path", Content::Stack(rule.into_iter().chain([rungs]).collect()));
    }

    fn rungs(&self, story: &Story, n: Level) -> Vec<Rung> {
        let stages = stages(&story.path);
        let at = |stage: &Stage| {
            let Stage::Link(at) = *stage else { return None };
            let (link, level) = (&story.path[at], figure(n.saturating_sub(at as Level)));
            Some((format!("level {level}"), Line::new(self.link_name(link), Style::Code(link.maker))))
        };
        let places: Vec<_> = stages.iter().map(at).collect();
        let room = self.room().saturating_sub(descent_columns(places.iter().flatten()).1);
        let reason = |stage| match stage {
            Stage::Link(at) => {
                self.crossing(&story.path[at], at.checked_sub(1).map(|above| &story.path[above]), room)
            }
            Stage::Loop { period, times } => {
                let lines =
                    if period == 1 { "line above".to_owned() } else { format!("{period} lines above") };
                format!("a loop: the {lines}, {}", counted(times as u64, "more time"))
            }
            Stage::Gap { links } => counted(links as u64, "more level"),
        };
        places.into_iter().zip(stages).map(|(at, stage)| Rung { at, reason: reason(stage) }).collect()
    }

    fn link_name(&self, link: &Link) -> String {
        const WIDTH: usize = 14;
        let term = &link.made.term;
        let written =
            term.origin().span().filter(|span| term.named().is_some() || span.as_str().len() <= WIDTH);
        match (link.form, term.kind(), written) {
            (_, Kind::Lam(x, ..), _) if term.is_lambda_of_let() => {
                self.shortened(&format!("let {}", x.name), WIDTH)
            }
            (Piece::Function, _, Some(span)) => self.quoted(span, WIDTH),
            (Piece::Function, Kind::Lam(x, ..), _) => {
                self.shortened(&format!("\\{}. {}", x.name, self.spell("…")), WIDTH)
            }
            (Piece::Function | Piece::Pair, ..) => format!("a {}", noun(link.form)),
            (Piece::Inj(_), ..) => format!("{} {}", noun(link.form), self.spell("…")),
            (form, ..) => noun(form).to_owned(),
        }
    }

    /// Why a value is one level below its holder.
    fn crossing(&self, link: &Link, holder: Option<&Link>, room: usize) -> String {
        let (Some((role, at)), Some(holder)) = (&link.crossing, holder) else {
            return match link.maker {
                Lang::Target if link.made.term.is_lambda_of_let() => {
                    "the context's `let`, which is a function"
                }
                Lang::Target if is_inside_fix(link) => "the function that `fix` passes to itself",
                Lang::Target => "made by the context",
                Lang::Source => "the program, in the hole",
            }
            .to_owned();
        };
        let relation = match (role, holder.form) {
            (Role::Argument, _) if holder.made.term.is_lambda_of_let() => {
                return "its argument: what that `let` binds".to_owned();
            }
            (Role::Part, Piece::Pair) => link
                .side
                .map_or("a part of it", |side| side.pick("its first part", "its second part"))
                .to_owned(),
            (Role::Part, _) => "its content".to_owned(),
            (role, _) => format!("its {}", role_name(*role)),
        };
        let room = room.saturating_sub(relation.len() + 7).max(16);
        match (at.term.origin().helper(), at.term.origin().span()) {
            (Some(Helper::Wrapper(guard, ..)), _) => {
                let is_outward = guard == Guard::Protect || *role == Role::Argument && !at.term.is_value();
                format!("{relation}, on its way to the {}", if is_outward { "context" } else { "program" })
            }
            (Some(Helper::Z { .. }), _) if *role == Role::Argument && is_inside_fix(link) => {
                format!("{relation}: `fix` passes it to itself each round")
            }
            (Some(Helper::Z { .. }), _) if let (Role::Argument, Some(call)) = (role, &at.call) => {
                format!("{relation}, in `{}`", self.quoted_term(&at.term, call, room))
            }
            (Some(helper), _) => format!("{relation}, inside `{}`", helper.family()),
            (None, Some(place)) => format!("{relation}, in `{}`", self.quoted_term(&at.term, place, room)),
            (None, None) => relation,
        }
    }

    fn cut_and_need(&mut self, need: &Need, analysis: &Analysis) {
        let ty = match need.term.origin().helper() {
            Some(Helper::Wrapper(_, position, _)) => self.inline_type(position.ty, 24),
            _ => String::new(),
        };
        let needed = match need.by {
            Needed::Crossing(Guard::Protect) => {
                self.say("cut", "UVal[0] holds only unk (\"unknown\"), so there is no room for it");
                return self.say(
                    "then",
                    &format!("`inject[{ty},0]` diverges on it, even if the context never looks"),
                );
            }
            Needed::Crossing(Guard::Confine) => {
                format!("`extract[{ty},0]` needs it for the program, finds unk, and diverges")
            }
            Needed::Elimination if need.is_extracting => {
                format!("`extract` needs it as the program's `{ty}`, finds unk, and diverges")
            }
            Needed::Elimination => {
                let verb = if matches!(need.term.kind(), Kind::App(..)) { "call" } else { "inspect" };
                let written =
                    need.term.origin().span().cloned().or_else(|| analysis.place(None, need.call.as_ref()));
                let place = match (need.term.origin().helper(), written) {
                    (Some(helper), _) => helper.family().to_owned(),
                    (_, written) => written
                        .map_or("the context".to_owned(), |place| self.quoted_term(&need.term, &place, 28)),
                };
                let tool = needed_form(&need.term).map_or("case_…", |tag| tag.destructor());
                format!("`{place}` must {verb} it, so `{tool}` diverges")
            }
        };
        self.say("cut", DOWNGRADED);
        self.say("then", &needed);
    }
}
