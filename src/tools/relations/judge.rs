//! The term relation and the value relation (figures 6, 7 and 12).

use std::hash::{DefaultHasher, Hash};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arguments::{ArgumentPairs, content};
use super::{Derivation, Direction, Goal, Pseudo, PseudoView, Reason, Relation, Standing};
use crate::eval::{Conditions, Interrupted, Outcome, Run, run};
use crate::paper::calculus::build::untagged;
use crate::paper::calculus::{Connective, Kind, Language, Source, Tag, Target, Term, deep};

/// How many of the cases that hold a clause keeps, to show.
pub(super) const EXAMPLES: usize = 4;

pub(super) struct Judge<'a> {
    pub(super) direction: Direction,
    conditions: Conditions<'a>,
    pub(super) effort: u64,
    pub(super) arguments: FxHashMap<usize, Rc<ArgumentPairs>>,
    /// Whether two terms, not both values, have both ended, the counted one within its world.
    pub(super) has_compared: bool,
    pub(super) ran_out_of_fuel: bool,
    /// Of all that has been noted.
    pub(super) course: DefaultHasher,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sight {
    /// The value relation itself.
    Whole,
    /// As a context sees it: in world 0 it has no step left to look with.
    OfAContext,
}

pub(super) type Judged = Result<Derivation, Interrupted>;

impl<'a> Judge<'a> {
    pub(super) fn new(direction: Direction, effort: u64, conditions: Conditions<'a>) -> Self {
        let (arguments, course) = Default::default();
        Judge {
            direction,
            conditions,
            effort,
            arguments,
            has_compared: false,
            ran_out_of_fuel: false,
            course,
        }
    }

    /// Records a choice. Each choice that depends on the world or on the effort left must be noted,
    /// and must never be undone by a larger world: `:worlds` relies on both to pass over worlds.
    pub(super) fn note<T: Hash>(&mut self, choice: T) -> T {
        choice.hash(&mut self.course);
        choice
    }

    fn noted(&mut self, clause: Derivation) -> Derivation {
        self.note((clause.verdict, clause.reason));
        clause
    }

    /// Two values are judged by the value relation, anything else by the term relation.
    pub(super) fn closed(&mut self, goal: Goal) -> Judged {
        if goal.source.is_value() && goal.target.is_value() {
            self.values(goal, Sight::Whole)
        } else {
            self.terms(goal)
        }
    }

    /// Lets `judge` spend no more than `share`, so that some effort is left for what follows.
    pub(super) fn within(&mut self, share: u64, judge: impl FnOnce(&mut Self) -> Judged) -> Judged {
        let kept = self.effort.saturating_sub(share);
        self.effort -= kept;
        let judged = judge(self);
        self.effort += kept;
        judged
    }

    pub(super) fn spend(&mut self, effort: u64) -> Result<bool, Interrupted> {
        self.effort = self.effort.saturating_sub(effort);
        self.conditions.poll("clauses left to try", self.effort)?;
        Ok(self.note(self.effort > 0))
    }

    pub(super) fn run<L: Language>(&mut self, term: &Term<L>, fuel: u64) -> Result<Run<L>, Interrupted> {
        if term.is_value() {
            return Ok(Run { outcome: Outcome::Value(term.clone()), steps: 0 });
        }
        let run = run(term, self.conditions.at_most(fuel))?;
        self.note(run.value().is_some());
        self.spend(1 + run.steps / 1000 + u64::from(term.size()) / 100)?;
        Ok(run)
    }

    pub(super) fn terms(&mut self, goal: Goal) -> Judged {
        self.term_clause(goal).map(|it| self.noted(it))
    }

    fn values(&mut self, goal: Goal, sight: Sight) -> Judged {
        self.value_clause(goal, sight).map(|it| self.noted(it))
    }

    fn term_clause(&mut self, goal: Goal) -> Judged {
        let (world, is_below) = (goal.world, self.direction == Direction::Below);
        let conclude = |verdict, reason| Derivation::new(goal.clone(), Relation::Terms, verdict, reason);
        let source = self.run(&goal.source, if is_below { world } else { u64::MAX })?;
        let target = self.run(&goal.target, if is_below { u64::MAX } else { world })?;
        let ((counted, steps), other) = match self.direction {
            Direction::Below => ((source.ends(), source.steps), target.ends()),
            Direction::Above => ((target.ends(), target.steps), source.ends()),
        };
        let values = source.value().zip(target.value()).filter(|(v, w)| v.holes() == 0 && w.holes() == 0);
        let (v, w) = match (counted, other, values) {
            (Some(false), ..) => return Ok(conclude(Standing::Holds, Reason::CountedSideDoesNotEnd)),
            (None, ..) if steps == world => {
                return Ok(conclude(Standing::Holds, Reason::CountedSideDoesNotEnd));
            }
            (Some(true), Some(false), _) => {
                return Ok(conclude(Standing::Fails, Reason::OnlyCountedSideEnds(steps)).exposed_in(steps));
            }
            (.., Some((v, w))) => (v.clone(), w.clone()),
            _ => {
                self.ran_out_of_fuel = true;
                return Ok(conclude(Standing::Unknown, Reason::OutOfFuel));
            }
        };
        self.has_compared |= source.steps + target.steps > 0;
        let spare = world - steps;
        let reduced = Goal { source: v, target: w, ty: goal.ty.clone(), world: spare };
        // A λu context is not counted under ≲, so it can check all of `oftype` for free.
        let premise = match self.misfit(&reduced.target, &reduced.ty, is_below)? {
            true if is_below => {
                Derivation::new(reduced, Relation::Values, Standing::Fails, Reason::NotOfType).exposed_in(0)
            }
            misfit => {
                let is_doubtful = !misfit && is_below && self.misfit(&reduced.target, &reduced.ty, false)?;
                self.values(reduced, Sight::OfAContext)?.doubted_if(is_doubtful)
            }
        };
        let conclusion = match (premise.verdict, premise.exposure) {
            (Standing::Fails, Some(cost)) if cost <= spare => {
                conclude(Standing::Fails, Reason::BothEnd(steps)).exposed_in(steps + cost)
            }
            (Standing::Fails, _) => conclude(Standing::Unknown, Reason::NotExposed(steps)),
            (verdict, _) => conclude(verdict, Reason::BothEnd(steps)),
        };
        Ok(conclusion.from(vec![premise]))
    }

    /// Whether `value` is outside `oftype(ty)`; with `data_only`, functions are not looked for.
    fn misfit(&mut self, value: &Term<Target>, ty: &Pseudo, data_only: bool) -> Result<bool, Interrupted> {
        let (mut pending, mut seen) = (vec![(value.clone(), ty.clone())], FxHashSet::default());
        while let Some((value, ty)) = pending.pop() {
            let value = value.head();
            match (ty.view(), value.kind()) {
                _ if !seen.insert((value.address(), ty.spelling().address())) => {}
                (PseudoView::Binary(Connective::Product, a, b), Kind::Pair(x, y)) => {
                    pending.extend([(x.clone(), a), (y.clone(), b)])
                }
                (PseudoView::Binary(Connective::Sum, a, b), Kind::Inj(side, _, x)) => {
                    pending.push((x.clone(), side.pick(a, b)))
                }
                (PseudoView::Recursive(unrolled), _) => pending.push((value.clone(), unrolled)),
                (PseudoView::Binary(Connective::Function, ..), kind)
                    if data_only || matches!(kind, Kind::Lam(..)) => {}
                (PseudoView::Unit, Kind::Unit)
                | (PseudoView::Bool, Kind::Bool(_))
                | (PseudoView::EmulDV { .. }, _) => {}
                _ => return Ok(true),
            }
        }
        self.spend(seen.len() as u64 / 20)?;
        Ok(false)
    }

    fn value_clause(&mut self, goal: Goal, sight: Sight) -> Judged {
        let conclude = |verdict, reason| Derivation::new(goal.clone(), Relation::Values, verdict, reason);
        if !self.spend(1)? {
            return Ok(conclude(Standing::Unknown, Reason::GaveUp));
        }
        let (v, w) = (goal.source.head(), goal.target.head());
        let part = |source: &Term<Source>, target: &Term<Target>, ty| Goal {
            source: source.clone(),
            target: target.clone(),
            ty,
            world: goal.world,
        };
        let parts = match (goal.ty.view(), v.kind(), w.kind()) {
            (PseudoView::EmulDV { level, is_precise }, ..) => {
                return deep(|| self.emulation(goal.clone(), level, is_precise, sight));
            }
            (PseudoView::Recursive(unrolled), Kind::Fold(_, _, v), _) => vec![part(v, w, unrolled)],
            (_, Kind::Unit, Kind::Unit) => return Ok(conclude(Standing::Holds, Reason::SameConstant)),
            (_, Kind::Bool(x), Kind::Bool(y)) if x == y => {
                return Ok(conclude(Standing::Holds, Reason::SameConstant));
            }
            (PseudoView::Binary(_, a, b), Kind::Lam(..), Kind::Lam(..)) => {
                return deep(|| self.functions(goal.clone(), &a, &b, sight));
            }
            (PseudoView::Binary(_, a, b), Kind::Pair(v1, v2), Kind::Pair(w1, w2)) => {
                vec![part(v1, w1, a), part(v2, w2, b)]
            }
            (PseudoView::Binary(_, a, b), Kind::Inj(x, _, v), Kind::Inj(y, _, w)) if x == y => {
                vec![part(v, w, x.pick(a, b))]
            }
            _ if goal.world == 0 && sight == Sight::OfAContext => {
                return Ok(conclude(Standing::Holds, Reason::OutOfSight));
            }
            _ => {
                let exposure = self.cost_of_inspecting(&goal)?;
                return Ok(Derivation { exposure, ..conclude(Standing::Fails, Reason::DifferentForms) });
            }
        };
        let premises = parts
            .into_iter()
            .filter(|_| goal.world > 0)
            .map(|part| deep(|| self.values(Goal { world: goal.world - 1, ..part }, sight)));
        let premises = premises.collect::<Result<Vec<_>, _>>()?;
        let conclusion =
            conclude(Standing::Holds, if goal.world > 0 { Reason::PartsLater } else { Reason::NoLaterWorld })
                .all_of(premises, 1);
        if conclusion.verdict != Standing::Fails
            && sight == Sight::Whole
            && goal.world == 0
            && self.misfit(w, &goal.ty, false)?
        {
            return Ok(conclude(Standing::Fails, Reason::NotOfType));
        }
        Ok(conclusion)
    }

    fn emulation(&mut self, goal: Goal, level: u64, is_precise: bool, sight: Sight) -> Judged {
        let conclude = |verdict, reason| Derivation::new(goal.clone(), Relation::Values, verdict, reason);
        let is_below = self.direction == Direction::Below;
        match untagged(&goal.source, Term::head).filter(|(tag, _)| level > 0 && *tag != Tag::Unk) {
            Some((tag, inner)) => {
                let premise = self.values(
                    Goal { source: inner.clone(), ty: content(tag, level - 1, is_precise), ..goal.clone() },
                    sight,
                )?;
                let cases = if is_below { tag.path(level).count() as u64 } else { 0 };
                Ok(conclude(Standing::Holds, Reason::Tagged(tag)).all_of(vec![premise], cases))
            }
            None if !is_precise => Ok(conclude(Standing::Holds, Reason::ImpreciseUnk)),
            None if is_below && level > 0 && goal.world == 0 && sight == Sight::OfAContext => {
                Ok(conclude(Standing::Holds, Reason::OutOfSight))
            }
            None => {
                Ok(conclude(Standing::Fails, Reason::PreciseUnk).exposed_in(u64::from(is_below && level > 0)))
            }
        }
    }
}
