//! A reduction as lines between all steps and none: each call of a helper is one line.

use super::state::{Rule, State, Step};
use crate::eval::{Conditions, Interrupted};
use crate::paper::calculus::build::untagged;
use crate::paper::calculus::{Cause, Helper, Kind, Language, Precision, Tag, Term, Variant, deep};

pub enum Calls<L: Language> {
    /// A call, and if it does harm, each call inside it down to the one that does.
    Opened(Vec<Call<L>>),
    /// Helpers that change nothing but levels, or whose result is not reached.
    Quiet(Vec<Helper>),
}

#[derive(Clone)]
pub struct Call<L: Language> {
    pub helper: Helper,
    pub argument: Term<L>,
    pub end: End<L>,
}

#[derive(Clone)]
pub enum End<L: Language> {
    Returns(Term<L>),
    /// It returns, with an `unk` where its argument had more.
    Loses(Term<L>),
    Diverges(Cause),
    GoesWrong,
}

/// Some steps inside helpers.
pub struct Stretch<L: Language> {
    pub calls: Calls<L>,
    pub steps: u64,
}

impl<L: Language> Stretch<L> {
    /// How it ends, if the run never gets past it.
    pub fn fatal_end(&self) -> Option<&End<L>> {
        let Calls::Opened(calls) = &self.calls else { return None };
        Some(&calls[0].end).filter(|end| matches!(end, End::Diverges(_) | End::GoesWrong))
    }
}

/// No line stands for more steps than this.
const LONGEST: u64 = 200_000;

/// The line that begins at `state` and takes at most `conditions.fuel` steps; `None` if the next step is no helper's.
pub fn stretch<L: Language>(
    state: &State<L>,
    conditions: Conditions,
) -> Result<Option<Stretch<L>>, Interrupted> {
    let mut follower = CallFollower { conditions: conditions.at_most(LONGEST), steps: 0 };
    let (mut state, mut quiet, mut only) = (state.clone(), Vec::new(), None);
    let steps = loop {
        let steps = follower.steps;
        let Some(step) = state.clone().step().filter(|_| steps < follower.conditions.fuel) else {
            break steps;
        };
        let Some(helper) = step.helper() else { break steps };
        let (calls, is_new) = match follower.call(&mut state, &step)? {
            Some(calls) if is_quiet(&calls[0]) => (Some(calls), true),
            Some(calls) if steps == 0 => {
                return Ok(Some(Stretch { calls: Calls::Opened(calls), steps: follower.steps }));
            }
            Some(_) => break steps,
            None if follower.steps > steps => (None, true),
            None => {
                follower.step(&mut state)?;
                (None, false)
            }
        };
        only = calls.filter(|_| steps == 0);
        if (is_new || !quiet.iter().rev().take(64).any(|it| *it == helper)) && quiet.last() != Some(&helper) {
            quiet.push(helper);
        }
    };
    Ok((steps > 0).then(|| Stretch { calls: only.map_or(Calls::Quiet(quiet), Calls::Opened), steps }))
}

fn is_quiet<L: Language>(call: &Call<L>) -> bool {
    matches!(
        (call.helper, &call.end),
        (Helper::Upgrade(.., Variant::PAPER) | Helper::Downgrade(.., Variant::PAPER), End::Returns(_))
    )
}

/// The value that this step turns into `unk`, if it does.
pub fn value_lost_in<L: Language>(step: &Step<L>) -> Option<&Term<L>> {
    let (Helper::Downgrade(Precision::ZERO, Precision::Level(1..), Variant::PAPER), argument) = called(step)?
    else {
        return None;
    };
    untagged(argument, Term::head).is_some_and(|(tag, _)| tag != Tag::Unk).then_some(argument)
}

/// The helper that this step calls by its name, and the argument. Such a call runs no one else's code.
pub fn called<L: Language>(step: &Step<L>) -> Option<(Helper, &Term<L>)> {
    let (Rule::Beta, Kind::App(function, argument), helper) = (step.rule, step.redex.kind(), step.helper()?)
    else {
        return None;
    };
    let mut names = std::iter::successors(function.named(), |named| named.unfold().named());
    let is_named = names.any(|named| named.helper().is_some());
    match (helper, function.head().kind()) {
        // It looks at its first argument only when it has the second, and on a function it goes on to call that.
        (Helper::Case(Tag::Fun, _, Variant::PAPER), Kind::Lam(_, body)) => {
            let (inspected, _) = body.children().next().filter(|_| !is_named)?;
            (untagged(inspected, Term::head)?.0 != Tag::Fun).then_some((helper, inspected))
        }
        _ => is_named.then_some((helper, argument)),
    }
}

struct CallFollower<'a> {
    conditions: Conditions<'a>,
    steps: u64,
}

impl CallFollower<'_> {
    fn step<L: Language>(&mut self, state: &mut State<L>) -> Result<(), Interrupted> {
        state.step();
        self.steps += 1;
        if self.steps.is_multiple_of(256) { self.conditions.poll("steps", self.steps) } else { Ok(()) }
    }

    /// If `first` begins a call, takes `state` to its end. `None` if it does not, or the fuel runs out.
    fn call<L: Language>(
        &mut self,
        state: &mut State<L>,
        first: &Step<L>,
    ) -> Result<Option<Vec<Call<L>>>, Interrupted> {
        let calls = self.innermost_first(state, first)?;
        Ok(calls.map(|calls| calls.into_iter().rev().collect()))
    }

    fn innermost_first<L: Language>(
        &mut self,
        state: &mut State<L>,
        first: &Step<L>,
    ) -> Result<Option<Vec<Call<L>>>, Interrupted> {
        let Some((helper, argument)) = called(first) else { return Ok(None) };
        let (mut inner, mut harm): (_, Vec<Call<L>>) =
            (State::new(first.redex.clone(), self.conditions.dialect), Vec::new());
        self.step(&mut inner)?;
        let end = loop {
            let Some(step) = inner.clone().step() else {
                let is_lossy = !harm.is_empty() || value_lost_in(first).is_some();
                break if is_lossy { End::Loses(inner.term()) } else { End::Returns(inner.term()) };
            };
            let failure = match step.owner().helper() {
                Some(Helper::Omega(_, cause)) => Some(End::Diverges(cause)),
                _ => (step.rule == Rule::TypeError).then_some(End::GoesWrong),
            };
            if let Some(end) = failure {
                harm.clear();
                break end;
            }
            if self.steps >= self.conditions.fuel {
                return Ok(None);
            }
            let before = self.steps;
            match deep(|| self.innermost_first(&mut inner, &step))? {
                None if self.steps > before => return Ok(None),
                None => self.step(&mut inner)?,
                Some(calls) => match calls.last().map(|call| call.end.clone()) {
                    Some(end @ (End::Diverges(_) | End::GoesWrong)) => {
                        harm = calls;
                        break end;
                    }
                    Some(End::Loses(_)) if harm.is_empty() => harm = calls,
                    _ => {}
                },
            }
        };
        if let End::Returns(value) | End::Loses(value) = &end {
            state.replace_redex(value.clone());
        }
        harm.push(Call { helper, argument: argument.clone(), end });
        Ok(Some(harm))
    }
}
