//! One run of `C[⟦t⟧]` in which each value of the context carries a *loss* d: in the
//! back-translation at level n, that value is exact to depth n − d.

use crate::eval::heap::Word;
use crate::eval::machine::{BASE, Code, Finish, Machine, Mode, RawNeed};
use crate::eval::{Conditions, Interrupted, Run};
use crate::paper::calculus::{Guard, Level, Shape, Span, Target, Term};

/// What the run found. The value in `run` is left out; see [`Losses::value_at`].
pub struct Losses {
    pub run: Run<Target>,
    /// The call written in the context that was under way when the run stopped.
    pub last_call: Option<Span>,
    /// The value, and the loss of each of its pieces.
    value: Option<(Shape, Vec<u32>)>,
    needs: Vec<RawNeed>,
    code: Code<Target>,
}

/// An event that the back-translation survives only from some level on.
#[derive(Clone)]
pub struct Need {
    pub level: Level,
    pub by: Needed,
    /// Whether it happens in `extract`.
    pub is_extracting: bool,
    /// The elimination, or the wrapper that a crossing stands for.
    pub term: Term<Target>,
    /// The call written in the context that was under way.
    pub call: Option<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Needed {
    /// The context, or `extract` on its behalf, looks into a value.
    Elimination,
    Crossing(Guard),
}

/// Runs `context[program]`, where `program` is compiled code with the paper's own wrappers.
/// A loop is followed until level `n` is too low for it, or never will be.
pub fn track_losses(
    context: &Term<Target>,
    program: &Term<Target>,
    n: Level,
    conditions: Conditions,
) -> Result<Losses, Interrupted> {
    let mut machine = Machine::tracking([context, program], n, false, conditions);
    let (mut stop, steps) = machine.drive(None, conditions)?;
    let mut value = None;
    if let Finish::Value(word) = &mut stop {
        let pending_loss = machine.core.stack[BASE - 2].loss();
        value = Some(outline(word.with_loss_at_least(pending_loss), &machine.core.heap));
        *word = Word::UNIT;
    }
    let run = machine.report((stop, steps), conditions)?;
    let last_call = machine.code.call_place(machine.core.site);
    Ok(Losses { run, last_call, value, needs: machine.core.needs, code: machine.code })
}

impl Losses {
    /// The event with the largest need.
    pub fn largest_need(&self) -> Option<Need> {
        self.needs.last().map(|need| self.explain(need))
    }

    /// The first event that level `n` is too low for.
    pub fn first_need_above(&self, n: Level) -> Option<Need> {
        let position = self.needs.partition_point(|need| Level::from(need.level) <= n);
        self.needs.get(position).map(|need| self.explain(need))
    }

    /// What the back-translation's value decodes to at a level `n` at which it ends.
    pub fn value_at(&self, n: Level) -> Option<Shape> {
        let (shape, losses) = self.value.as_ref()?;
        Some(shape.without(|position| losses.get(position).is_some_and(|loss| Level::from(*loss) >= n)))
    }

    /// The least level at which no part of the value is `unk`.
    pub fn exact_level(&self) -> Option<Level> {
        self.value.as_ref()?.1.iter().max().map(|loss| Level::from(*loss) + 1)
    }

    fn explain(&self, need: &RawNeed) -> Need {
        let site = self.code.site(need.pc as usize);
        let by = match site.mode {
            Mode::Crossing(guard, _) if site.term.is_value() => Needed::Crossing(guard),
            Mode::Crossing(..) | Mode::Plain | Mode::Context | Mode::Program | Mode::Passing(..) => {
                Needed::Elimination
            }
        };
        let (is_extracting, call) =
            (matches!(site.mode, Mode::Crossing(Guard::Confine, _)), self.code.call_place(need.site));
        Need { level: need.level.into(), by, is_extracting, term: site.term.clone(), call }
    }
}

/// A value's shape, and the loss of each of its pieces.
pub(super) fn outline(value: Word, heap: &[Word]) -> (Shape, Vec<u32>) {
    let mut losses = Vec::new();
    let shape = Shape::grow(value, Shape::LIMIT, |word, parts| {
        losses.push(word.loss());
        let piece = word.piece();
        parts.extend(
            (0..piece.arity()).map(|field| heap[word.payload() + field].with_loss_at_least(word.deeper())),
        );
        piece
    });
    (shape, losses)
}
