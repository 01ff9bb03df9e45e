//! The value relation at a function type, where only a call shows anything.

use std::rc::Rc;

use super::arguments::{ArgumentPairs, arguments};
use super::judge::{EXAMPLES, Judge, Judged, Sight};
use super::{Derivation, Direction, Goal, Pseudo, PseudoView, Reason, Relation, Standing};
use crate::eval::Interrupted;
use crate::paper::calculus::build::{app, boolean, inj, lam, pair, unit};
use crate::paper::calculus::{Connective, Kind, Side};

impl Judge<'_> {
    pub(super) fn arguments(&mut self, ty: &Pseudo) -> Rc<ArgumentPairs> {
        let known = self.arguments.entry(ty.spelling().address());
        Rc::clone(known.or_insert_with(|| Rc::new(arguments(ty, self.direction))))
    }

    /// The steps in which the counted side can confirm the form of its own value.
    pub(super) fn cost_of_inspecting(&mut self, goal: &Goal) -> Result<Option<u64>, Interrupted> {
        let mut costs = Vec::new();
        match (self.direction, goal.ty.view(), goal.target.head().kind()) {
            // A function is only recognised by a call that ends.
            (Direction::Below, PseudoView::Binary(Connective::Function, argument, _), _) => {
                for pair in self.arguments(&argument).pairs.iter().take(8) {
                    let call = self.run(&app(goal.source.clone(), pair.source.clone()), goal.world)?;
                    costs.extend(call.value().map(|_| call.steps));
                }
            }
            (Direction::Above, _, Kind::Lam(..)) => {
                let identity = lam("x", None, |x| x());
                let sums = Side::BOTH.map(|side| inj(side, None, unit()));
                let pairs = [pair(unit(), unit()), pair(boolean(true), boolean(true))];
                for argument in
                    [unit(), boolean(true), boolean(false), identity].into_iter().chain(sums).chain(pairs)
                {
                    let call = self.run(&app(goal.target.clone(), argument), goal.world)?;
                    costs.extend(call.value().map(|_| call.steps));
                }
            }
            _ => costs.push(1),
        }
        Ok(costs.into_iter().min())
    }

    /// Relations only shrink as worlds grow, so each pair of arguments is tried in its largest world.
    pub(super) fn functions(
        &mut self,
        goal: Goal,
        argument: &Pseudo,
        result: &Pseudo,
        sight: Sight,
    ) -> Judged {
        let conclude = |verdict, reason| Derivation::new(goal.clone(), Relation::Values, verdict, reason);
        let (Some(later), Kind::Lam(_, t), Kind::Lam(_, u)) =
            (goal.world.checked_sub(1), goal.source.head().kind(), goal.target.head().kind())
        else {
            return Ok(conclude(Standing::Holds, Reason::NoLaterWorld));
        };
        let arguments = self.arguments(argument);
        let (mut tried, mut doubt, mut examples) = (0, None, Vec::new());
        for pair in &arguments.pairs {
            if !self.spend(1)? {
                break;
            }
            tried += 1;
            let (source, target) = (t.substitute(&pair.source), u.substitute(&pair.target));
            let mut premise =
                self.terms(Goal { source, target, ty: result.clone(), world: later.min(pair.world) })?;
            premise.arguments = Some((pair.source.clone(), pair.target.clone()));
            match premise.verdict {
                Standing::Fails => {
                    let failure =
                        conclude(Standing::Holds, Reason::BrokenByArguments).all_of(vec![premise], 1);
                    // A context may pass only arguments that are related in all of its worlds.
                    let exposure =
                        failure.exposure.filter(|_| sight == Sight::Whole || pair.world == u64::MAX);
                    return Ok(Derivation { exposure, ..failure });
                }
                Standing::Unknown => doubt = doubt.or(Some(premise)),
                Standing::Holds if examples.len() < EXAMPLES => examples.push(premise),
                Standing::Holds => {}
            }
        }
        let is_exhaustive = arguments.is_exhaustive && tried == arguments.pairs.len();
        let verdict = if is_exhaustive && doubt.is_none() { Standing::Holds } else { Standing::Unknown };
        Ok(conclude(verdict, Reason::Arguments { tried, is_exhaustive })
            .from(doubt.map_or(examples, |doubt| vec![doubt])))
    }
}
