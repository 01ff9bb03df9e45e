//! The story of a lost value: where it was made, and how it came down to level 0.

use super::losses::outline;
use super::provenance::Provenance;
use crate::eval::machine::{Finish, Kinship, Machine, Mode, Occasion, Pc};
use crate::eval::{Conditions, Interrupted};
use crate::paper::calculus::{Helper, Kind, Lang, Level, Piece, Shape, Side, Span, Target, Term};

pub struct Story {
    pub shape: Shape,
    /// From a value at the full level down to the lost one. Each is one level below the last.
    pub path: Vec<Link>,
}

/// A value on the way down.
#[derive(Clone)]
pub struct Link {
    pub form: Piece,
    /// Whose code made it: λu for the context, λτ for the program.
    pub maker: Lang,
    pub made: Event,
    /// How it stands to the value above, and where it passed through that. The first link has neither.
    pub crossing: Option<(Kinship, Event)>,
    /// Which part it is, if the value above is a pair.
    pub side: Option<Side>,
}

#[derive(Clone)]
pub struct Event {
    /// The code that ran. It may be a helper's, or the prelude's.
    pub term: Term<Target>,
    /// The call written by the user that was under way.
    pub call: Option<Span>,
}

/// The value that level `n` loses and `context[program]` needs, or else the first part of the result that it loses.
/// `None` if there is neither, or the story is too long to keep.
pub fn story(
    context: &Term<Target>,
    program: &Term<Target>,
    n: Level,
    conditions: Conditions,
) -> Result<Option<Story>, Interrupted> {
    let (mut machine, mut provenance) =
        (Machine::tracking([context, program], n, true, conditions), Provenance::new(n));
    let (stop, _) = machine.drive(Some(&mut provenance), conditions)?;
    let lost = match stop {
        Finish::Lost(lost) => Some(lost),
        Finish::Value(value) => provenance.first_unknown(value, &machine.core),
        Finish::Wrong(_) | Finish::Diverges(_) | Finish::OutOfFuel(_) | Finish::Misuse => None,
    };
    let Some(lost) = lost else { return Ok(None) };
    let site = |pc: Pc| machine.code.site(pc as usize);
    let event =
        |Occasion { pc, call }| Event { term: site(pc).term.clone(), call: machine.code.call_place(call) };
    let (mut path, mut next) = (Vec::new(), Some((lost.high(), lost.piece())));
    while let Some((number, form)) = next {
        let record = provenance.record(number);
        let maker = if site(record.made.pc).mode == Mode::Context { Lang::Target } else { Lang::Source };
        path.push(Link {
            form,
            maker,
            made: event(record.made),
            crossing: record.crossing.map(|it| (it.kinship, event(it.at))),
            side: record.crossing.and_then(|it| it.side.or_else(|| side_taken(&site(it.at.pc).term))),
        });
        next = record.crossing.map(|crossing| (crossing.holder, crossing.holders_form));
    }
    path.reverse();
    Ok(Some(Story { shape: outline(lost, &machine.core.heap).0, path }))
}

/// The side that a projection takes, or that a wrapper of a part is for.
fn side_taken(term: &Term<Target>) -> Option<Side> {
    match (term.kind(), term.origin().helper()) {
        (Kind::Proj(side, _), _) => Some(*side),
        (_, Some(Helper::Wrapper(_, position, _))) => position.path()?.pop(),
        _ => None,
    }
}
