//! When an earlier claim may be assumed, and how it is used.
//!
//! The induction is on the steps that the leader has left, and then on the size of the data: the number
//! of `fold`s in it, outside any function. What a function returns is a new unknown and no part of the
//! old one, so the tail of a stream is never taken to be smaller than the stream.

use rustc_hash::FxHashMap;

use super::Prover;
use super::claim::{Change, Obligation, changed};
use super::matching::{Bindings, instance, occurrence};
use super::rules::Applied;
use crate::paper::calculus::{Type, View, deep};
use crate::tools::equivalence::graph::{Attempt, Id, Operator};
use crate::tools::equivalence::observed::Observed;

impl<L: Observed> Prover<'_, '_, '_, L> {
    /// Whether `claim` is a smaller case of the open claim at `position`.
    pub(super) fn follows_by_induction(&mut self, claim: &Obligation, position: usize) -> bool {
        let has_stepped = self.open[position].progress < claim.progress;
        let has_split_data = || self.splits.iter().any(|(unknown, _)| self.has_size(*unknown));
        (has_stepped || has_split_data())
            && instance(&self.open[position], claim, self.graph)
                .is_some_and(|it| has_stepped || self.is_smaller(&it))
    }

    fn has_size(&self, node: Id) -> bool {
        let holds_folds = |ty: Type| ty.has_recursion() && !matches!(ty.view(), View::Function(..));
        matches!(self.graph.op(node), Operator::Unknown { .. })
            && self.graph.ty(node).is_some_and(holds_folds)
    }

    /// Each unknown must stand for itself or a part of itself, and one for a proper part. If any could
    /// grow, two inductions could undo each other.
    fn is_smaller(&mut self, instance: &Bindings) -> bool {
        let mut has_shrunk = false;
        for (unknown, value) in instance.iter().copied() {
            if !self.has_size(unknown) {
                continue;
            }
            let split =
                |whole, split: &(Id, Id)| self.graph.replace(whole, &mut FxHashMap::from_iter([*split]));
            let whole = self.splits.iter().fold(unknown, split);
            if !self.is_part(value, whole) {
                return false;
            }
            has_shrunk |= value != whole;
        }
        has_shrunk
    }

    /// `whole` is made by splits alone, so it holds nothing but data and unknowns.
    fn is_part(&mut self, part: Id, whole: Id) -> bool {
        self.graph.visit(1);
        part == whole
            || self.graph.node(whole).children().iter().any(|child| deep(|| self.is_part(part, *child)))
    }

    /// An earlier claim about data is an equation. Where the leader now makes that claim's leading
    /// computation, it may as well make the following one.
    pub(super) fn rewrite_the_leader(&mut self, claim: &Obligation) -> Applied {
        if !self.detail.rewrites || self.asides == 2 || claim.is_absurd {
            return Ok(None);
        }
        for position in (self.barrier..self.open.len()).rev() {
            let Some((claim, change)) = self.rewritten(claim, position)? else { continue };
            let rewritten = claim.after([change, Change::default()], self.graph)?;
            if rewritten.map_or(Ok(true), |it| self.holds_outright(it))? {
                self.oldest_assumed = self.oldest_assumed.min(position);
                return Ok(Some(true));
            }
        }
        Ok(None)
    }

    /// The claim with the follower of the open one at `position` added to its leader, and the equation.
    fn rewritten(&mut self, claim: &Obligation, position: usize) -> Attempt<Option<(Obligation, Change)>> {
        let earlier = self.open[position].clone();
        self.graph.visit(1 + earlier.size());
        let [[led, followed]] = earlier.goals[..] else { return Ok(None) };
        let is_an_equation = earlier.leader.waiting.contains(&led)
            && self.graph.ty(led).is_some_and(Type::is_first_order)
            && earlier.leader.returned.is_empty()
            && earlier.follower.returned.is_empty();
        if earlier.progress >= claim.progress || !is_an_equation {
            return Ok(None);
        }
        let mut values =
            occurrence(&earlier.leader.waiting, &claim.leader.waiting, self.graph).unwrap_or_default();
        let Some((_, old)) = values.iter().copied().find(|(pattern, _)| *pattern == led) else {
            return Ok(None);
        };
        // An unknown that only the follower has stays as it is, which is one of the values that it may have.
        values.retain(|(pattern, _)| matches!(self.graph.op(*pattern), Operator::Unknown { .. }));
        let follower = changed(&earlier.follower, &Change { values, resume: None }, self.graph)?;
        let Some((mut work, mut values)) = follower.filter(|(work, _)| !work.waiting.contains(&old)) else {
            return Ok(None);
        };
        let new = self.graph.replace(followed, &mut values);
        work.waiting.extend(&claim.leader.waiting);
        work.returned = claim.leader.returned.clone();
        Ok(Some((Obligation { leader: work, ..claim.clone() }, Change::to(old, new))))
    }
}
