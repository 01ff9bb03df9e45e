//! The story of the lost value: where it was made, its way down through the levels, the cut, and what needed it.

use super::excerpts::{point_at, typed_term, typed_text};
use super::sheet::Sheet;
use crate::eval::analysis::{Kinship, Link, Need, Needed, Story};
use crate::paper::calculus::{Guard, Helper, Kind, Lang, Level, Piece, Shape, Side, Span};
use crate::render::markup::{
    Content, Line, RowRole, Rung, Style, counted, descent_columns, figure, message, written,
};
use crate::syntax::printer::Lexeme;
use crate::tools::levels::Analysis;

/// A line of the way down.
enum PathLine {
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

pub fn role_name(role: Kinship) -> &'static str {
    match role {
        Kinship::Argument => "argument",
        Kinship::Result => "result",
        Kinship::Part => "part",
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
fn stages(path: &[Link]) -> Vec<PathLine> {
    // The values that a loop walks through may be typed in many places, so only the crossings are compared.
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
        stages.extend((position..position + period).map(|link| (link, PathLine::Link(link))));
        stages.extend((times > 0).then_some((position + period, PathLine::Loop { period, times })));
        position += period * (times + 1);
    }
    if stages.len() > 2 * SHOWN + 2 {
        let is_link = |position: &usize| matches!(stages[*position].1, PathLine::Link(_));
        let (start, end) = (SHOWN, (stages.len() - SHOWN..).find(is_link).unwrap_or(stages.len() - 1));
        let gap = (0, PathLine::Gap { links: stages[end].0 - stages[start].0 });
        stages.splice(start..end, [gap]);
    }
    stages.into_iter().map(|(_, stage)| stage).collect()
}

pub fn write_story(out: &mut Sheet, story: &Story, need: &Need, analysis: &Analysis) {
    let Some(lost) = story.path.last() else { return };
    let what = match lost.form {
        Piece::Function => message("this function was lost"),
        _ => message("this value was lost: ") + out.inline_shape(&story.shape, 26).in_words(),
    };
    out.say("why", message("precision ran out, and ") + what);
    write_way_down(out, story, lost, analysis);
    write_cut_and_need(out, need, analysis);
}

/// The story of the first `?` in `result`.
pub fn write_story_of_unknown(out: &mut Sheet, story: &Story, result: &Shape, analysis: &Analysis) {
    let Some(lost) = story.path.last() else { return };
    let is_alone = result.pieces().iter().filter(|piece| **piece == Piece::Unknown).count() == 1;
    let what = match lost.form {
        Piece::Function => message("this function"),
        _ => message("this value: ") + out.inline_shape(&story.shape, 26).in_words(),
    };
    out.say("why", message(if is_alone { "the " } else { "the first " }) + "`?` stands for " + what);
    write_way_down(out, story, lost, analysis);
    out.say(RowRole::Cut, DOWNGRADED);
    out.say(RowRole::Consequence, "nothing looks into it, so the run still ends");
}

fn who_made(link: &Link, place: Option<&Span>) -> String {
    let maker = if link.maker == Lang::Target { "the context" } else { "the program" };
    let is_itself =
        place.is_none_or(|shown| link.made.term.origin().span().is_some_and(|own| own.contains(shown)));
    if is_itself { format!("{maker} made it") } else { format!("{maker} made it, inside this") }
}

fn write_way_down(out: &mut Sheet, story: &Story, lost: &Link, analysis: &Analysis) {
    let (place, n) = (analysis.place_made(lost), story.path.len() as Level - 1);
    point_at(out, place.as_ref(), &who_made(lost, place.as_ref()));
    let rule = "Each value is an argument, result or part of the last, a level lower.";
    if n > 0 {
        out.row(RowRole::Path.label(), out.prose(rule, Style::Faint));
    }
    let rungs = Content::Descent(rungs_of(out, story, n, analysis.has_program()));
    out.row((RowRole::Path, if n > 0 { "" } else { RowRole::Path.label() }), rungs);
}

fn rungs_of(out: &Sheet, story: &Story, n: Level, has_program: bool) -> Vec<Rung> {
    let stages = stages(&story.path);
    let at = |stage: &PathLine| {
        let PathLine::Link(at) = *stage else { return None };
        let (link, level) = (&story.path[at], figure(n.saturating_sub(at as Level)));
        Some((format!("level {level}"), link_name(out, link).of(link.maker)))
    };
    let places: Vec<_> = stages.iter().map(at).collect();
    let room = out.room().saturating_sub(descent_columns(places.iter().flatten()).1);
    let reason = |stage| match stage {
        PathLine::Link(at) => {
            let (link, holder) = (&story.path[at], at.checked_sub(1).map(|above| &story.path[above]));
            crossing(out, link, holder, if has_program { owner(link, holder) } else { "" }, room)
        }
        PathLine::Loop { period, times } => {
            let lines = if period == 1 { "line above".to_owned() } else { format!("{period} lines above") };
            Line::new(format!("a loop: the {lines}, {}", counted(times as u64, "more time")), Style::Faint)
        }
        PathLine::Gap { links } => Line::new(counted(links as u64, "more level"), Style::Faint),
    };
    places.into_iter().zip(stages).map(|(at, stage)| Rung { at, reason: reason(stage) }).collect()
}

fn link_name(out: &Sheet, link: &Link) -> Line {
    const WIDTH: usize = 14;
    let term = &link.made.term;
    let typed = term.origin().span().filter(|span| term.named().is_some() || span.as_str().len() <= WIDTH);
    match (link.form, term.kind(), typed) {
        (_, Kind::Lam(x, ..), _) if term.is_lambda_of_let() => {
            out.clipped(Line::code(Lexeme::Keyword, "let ") + Line::name(x.name), WIDTH)
        }
        (Piece::Function, _, Some(span)) => typed_text(out, span, WIDTH),
        (Piece::Function, Kind::Lam(x, ..), _) => {
            out.clipped(written("\\") + Line::name(x.name) + Line::signs(&out.spell(". …")), WIDTH)
        }
        (Piece::Function | Piece::Pair, ..) => written("a ") + written(noun(link.form)),
        (Piece::Inj(_), ..) => written(noun(link.form)) + Line::signs(&out.spell(" …")),
        (form, ..) => written(noun(form)),
    }
}

/// A lambda has no name to tell it by, and both sides may have one that starts alike.
/// A stretch of the context's own is marked once.
fn owner(link: &Link, holder: Option<&Link>) -> &'static str {
    let term = &link.made.term;
    match link.maker {
        _ if !matches!(term.kind(), Kind::Lam(..))
            || term.is_lambda_of_let()
            || term.origin().span().is_none() =>
        {
            ""
        }
        Lang::Source => " (the program's)",
        Lang::Target if holder.is_some_and(|it| it.maker == Lang::Source) => " (the context's)",
        Lang::Target => "",
    }
}

/// Why a value is one level below its holder.
fn crossing(out: &Sheet, link: &Link, holder: Option<&Link>, owner: &str, room: usize) -> Line {
    let (Some((role, at)), Some(holder)) = (&link.crossing, holder) else {
        return match link.maker {
            Lang::Target if link.made.term.is_lambda_of_let() => "the context's `let`, which is a function",
            Lang::Target if is_inside_fix(link) => "the function that `fix` passes to itself",
            Lang::Target => "made by the context",
            Lang::Source => "the program, in the hole",
        }
        .into();
    };
    let relation = match (role, holder.form) {
        (Kinship::Argument, _) if holder.made.term.is_lambda_of_let() => {
            return "its argument: what that `let` binds".into();
        }
        (Kinship::Part, Piece::Pair) => {
            link.side.map_or("a part of it", |side| side.pick("its first part", "its second part")).to_owned()
        }
        (Kinship::Part, _) => "its content".to_owned(),
        (role, _) => format!("its {}", role_name(*role)),
    };
    let relation = relation + owner;
    let room = room.saturating_sub(relation.len() + 7).max(16);
    let relation = message(&relation);
    match (at.term.origin().helper(), at.term.origin().span()) {
        (Some(Helper::Wrapper(guard, ..)), _) => {
            let is_outward = guard == Guard::Protect || *role == Kinship::Argument && !at.term.is_value();
            relation + ", on its way to the " + if is_outward { "context" } else { "program" }
        }
        (Some(Helper::Z { .. }), _) if *role == Kinship::Argument && is_inside_fix(link) => {
            relation + ": `fix` passes it to itself each round"
        }
        (Some(Helper::Z { .. }), _) if let (Kinship::Argument, Some(call)) = (role, &at.call) => {
            relation + ", in " + typed_term(out, &at.term, call, room).quoted()
        }
        (Some(helper), _) => relation + ", inside " + Line::member(helper.family(), None).quoted(),
        (None, Some(place)) => relation + ", in " + typed_term(out, &at.term, place, room).quoted(),
        (None, None) => relation,
    }
}

fn write_cut_and_need(out: &mut Sheet, need: &Need, analysis: &Analysis) {
    let ty = match need.term.origin().helper() {
        Some(Helper::Wrapper(_, position, _)) => out.inline_type(position.ty, 24),
        _ => Line::default(),
    };
    let at_zero = |family| Line::member(family, [ty.clone(), Line::level(0)]).quoted();
    let needed = match need.by {
        Needed::Crossing(Guard::Protect) => {
            out.say(RowRole::Cut, "UVal[0] holds only unk (\"unknown\"), so there is no room for it");
            return out.say(
                RowRole::Consequence,
                at_zero("inject") + " diverges on it, even if the context never looks",
            );
        }
        Needed::Crossing(Guard::Confine) => {
            at_zero("extract") + " needs it for the program, finds unk, and diverges"
        }
        Needed::Elimination if need.is_extracting => {
            message("`extract` needs it as the program's ") + ty.quoted() + ", finds unk, and diverges"
        }
        Needed::Elimination => {
            let verb = if matches!(need.term.kind(), Kind::App(..)) { "call" } else { "inspect" };
            let typed =
                need.term.origin().span().cloned().or_else(|| analysis.place(None, need.call.as_ref()));
            let place = match (need.term.origin().helper(), typed) {
                (Some(helper), _) => Line::member(helper.family(), None),
                (_, typed) => {
                    typed.map_or(written("the context"), |place| typed_term(out, &need.term, &place, 28))
                }
            };
            let tool =
                need.term.kind().needed_form().map(|tag| Line::member(tag.destructor(), None).quoted());
            place.quoted()
                + &format!(" must {verb} it, so ")
                + tool.unwrap_or(message("the match on its tag"))
                + " diverges"
        }
    };
    out.say(RowRole::Cut, DOWNGRADED);
    out.say(RowRole::Consequence, needed);
}
