//! The rules that turn a claim into simpler ones, in the order in which they are tried.

use super::Prover;
use super::claim::{Change, Obligation};
use super::evaluation::Work;
use super::matching::{generalised, instance, results_in};
use crate::paper::calculus::{Side, Tag, Type, View};
use crate::tools::equivalence::graph::{Attempt, Id, Node, Operator};
use crate::tools::equivalence::interpreter::parts;
use crate::tools::equivalence::observed::Observed;

/// `None` if the rule does not apply.
pub(super) type Applied = Attempt<Option<bool>>;

impl<L: Observed> Prover<'_, '_, '_, L> {
    pub(super) fn by_a_rule(&mut self, claim: &Obligation) -> Attempt<bool> {
        let rules: [fn(&mut Self, &Obligation) -> Applied; 10] = [
            Self::note_a_function,
            Self::pass_shared_work,
            Self::match_computations,
            Self::resume_a_call,
            Self::rewrite_the_leader,
            Self::split_for_the_leader,
            Self::split_for_the_follower,
            Self::cover_a_call,
            Self::pass_a_call,
            Self::compare_functions,
        ];
        for rule in rules {
            if let Some(holds) = rule(self, claim)? {
                return Ok(holds);
            }
        }
        Ok(false)
    }

    /// In λu, an unknown that the leader calls must be a function.
    fn note_a_function(&mut self, claim: &Obligation) -> Applied {
        let called = claim.leader.waiting.iter().filter(|result| self.is_call_of_unknown(**result));
        let mut called = called.map(|result| self.subject(*result)).filter(|_| L::UNTYPED.is_some());
        let Some(unknown) = called.find(|it| !self.is_function(*it)) else { return Ok(None) };
        let change = Change::to(unknown, self.graph.unknown(None, true));
        self.go_on(claim, [change.clone(), change])
    }

    /// What both sides compute gives them alike values.
    fn pass_shared_work(&mut self, claim: &Obligation) -> Applied {
        let only_functions_are_left = !claim.is_absurd
            && claim.owed().next().is_none()
            && claim.goals.iter().all(|[a, _]| self.is_function(*a));
        let can_pass = |result: &Id| {
            let is_shared = claim.follower.waiting.contains(result);
            match self.is_call_of_unknown(*result) {
                true => is_shared || claim.is_absurd || only_functions_are_left,
                false => !self.detail.opens_shared_work && (is_shared || only_functions_are_left),
            }
        };
        let passed = self.ready(&claim.leader).find(can_pass);
        passed.map_or(Ok(None), |result| self.returned(claim, [result, result]))
    }

    /// Two calls of one unknown function are alike if their arguments are. Two other computations
    /// may be alike too, whatever is done with their results.
    fn match_computations(&mut self, claim: &Obligation) -> Applied {
        for owed in claim.owed() {
            let is_call = self.is_call_of_unknown(owed);
            let is_candidate = |led: &Id| {
                (self.computation(*led).op, self.graph.ty(*led), self.subject(*led))
                    == (self.computation(owed).op, self.graph.ty(owed), self.subject(owed))
            };
            let candidates: Vec<Id> = claim.leader.waiting.iter().copied().filter(is_candidate).collect();
            for led in candidates {
                let mut alone = claim.blank();
                alone.leader.waiting = self.used_by(led, &claim.leader);
                alone.follower.waiting = self.used_by(owed, &claim.follower);
                let Some(rest) = self.without(claim, &alone, [led, owed]) else { continue };
                if is_call {
                    alone.goals.push([led, owed].map(|call| self.computation(call).child(1)));
                    alone = alone.advanced();
                } else {
                    alone.leader.waiting.push(led);
                    alone.follower.waiting.push(owed);
                    alone.goals.push([led, owed]);
                    let is_all = rest.leader.waiting.len() + rest.follower.waiting.len() == 2
                        && claim.goals.iter().all(|goal| *goal == [led, owed]);
                    if is_all || self.detail.opens_shared_work {
                        continue;
                    }
                }
                if self.holds(alone)? {
                    return self.returned(&rest, [led, owed]);
                }
            }
        }
        Ok(None)
    }

    /// The claim without what `alone` waits for, if nothing but the two `users` needs that.
    fn without(&mut self, claim: &Obligation, alone: &Obligation, users: [Id; 2]) -> Option<Obligation> {
        let mut rest = claim.clone();
        self.graph.visit(claim.size());
        let sides = [(&mut rest.leader, &alone.leader), (&mut rest.follower, &alone.follower)];
        for (side, (work, gone)) in sides.into_iter().enumerate().filter(|(_, it)| !it.1.waiting.is_empty()) {
            work.waiting.retain(|result| !gone.waiting.contains(result));
            let mut values =
                [(users[side], self.graph.unknown(self.graph.ty(users[side]), false))].into_iter().collect();
            for item in work.waiting.iter().chain(claim.goals.iter().map(|goal| &goal[side])) {
                let item = self.graph.replace(*item, &mut values);
                if gone.waiting.iter().any(|result| self.graph.unknowns(item).contains(result)) {
                    return None;
                }
            }
        }
        Some(rest)
    }

    /// Goes on with a call that was set aside for its depth. That may be a loop, so now and then this
    /// tries to prove that the leader never ends.
    fn resume_a_call(&mut self, claim: &Obligation) -> Applied {
        let is_deep_call = |result: &Id| self.graph.op(self.subject(*result)) == Operator::Lam;
        let led = claim.leader.waiting.iter().copied().find(is_deep_call);
        let Some(call) = led.or_else(|| claim.owed().find(is_deep_call)) else { return Ok(None) };
        let is_time = claim.resumed == 0 || claim.resumed.is_power_of_two() && claim.resumed >= 16;
        let next = Obligation { resumed: claim.resumed + 1, ..claim.clone() };
        let never_ends = match claim.is_absurd {
            true => self.loops_in_general(claim)?,
            false => is_time && self.holds(next.clone().absurd())?,
        };
        if never_ends {
            return Ok(Some(true));
        }
        let change = Change { values: Vec::new(), resume: Some(call) };
        self.go_on(&if led.is_some() { next.advanced() } else { next }, [change.clone(), change])
    }

    /// Whether the leader never ends, whatever stands where it has changed since a little earlier.
    fn loops_in_general(&mut self, claim: &Obligation) -> Attempt<bool> {
        const TRIED_BY: u32 = 12;
        let earlier =
            self.open.iter().rev().skip(1).take(6).filter(|_| (6..TRIED_BY).contains(&claim.resumed));
        for earlier in earlier.map(|claim| claim.leader.waiting.clone()).collect::<Vec<_>>() {
            let Some(waiting) = generalised(&earlier, &claim.leader.waiting, self.graph) else { continue };
            let is_whole =
                waiting.iter().all(|it| results_in(*it, self.graph).all(|used| waiting.contains(&used)));
            let leader = Work { waiting, returned: Vec::new() };
            let general = Obligation { leader, resumed: TRIED_BY, ..claim.blank().absurd() };
            if is_whole && instance(&general, claim, self.graph).is_some() && self.holds(general)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// An unknown that the leader takes apart has the form that it needs, or the leader does not end.
    fn split_for_the_leader(&mut self, claim: &Obligation) -> Applied {
        let stuck =
            || claim.leader.waiting.iter().copied().filter(|result| self.takes_an_unknown_apart(*result));
        let is_awaited = |led: &Id| claim.owed().any(|owed| self.subject(owed) == self.subject(*led));
        let Some(result) = stuck().find(is_awaited).or_else(|| stuck().next()) else { return Ok(None) };
        #[expect(clippy::wildcard_enum_match_arm, reason = "the rule does not apply to any other")]
        let form = match self.computation(result).op {
            Operator::Proj(_) => Tag::Prod,
            Operator::Case => Tag::Sum,
            Operator::If => Tag::Bool,
            Operator::Seq => Tag::Unit,
            _ => return Ok(None),
        };
        self.by_cases(&claim.clone().advanced(), self.subject(result), form)
    }

    /// In λτ, the type of an unknown gives its form.
    fn split_for_the_follower(&mut self, claim: &Obligation) -> Applied {
        let awaited =
            claim.owed().filter(|owed| self.takes_an_unknown_apart(*owed)).map(|owed| self.subject(owed));
        let is_settled = |goal: &&[Id; 2]| goal.iter().all(|side| self.graph.op(*side) != Operator::Result);
        let compared = claim.goals.iter().filter(is_settled).flatten().copied();
        let data = awaited
            .chain(compared)
            .filter(|it| matches!(self.graph.op(*it), Operator::Unknown { .. }))
            .find_map(|it| Some((it, Tag::of(self.graph.ty(it)?))).filter(|(_, form)| *form != Tag::Fun));
        data.map_or(Ok(None), |(unknown, form)| self.by_cases(claim, unknown, form))
    }

    fn by_cases(&mut self, claim: &Obligation, unknown: Id, form: Tag) -> Applied {
        let ty = self.graph.ty(unknown);
        let cases = if matches!(form, Tag::Bool | Tag::Sum) { &Side::BOTH[..] } else { &[Side::Left] };
        for side in cases {
            let (op, contents) = match form {
                Tag::Bool => (Operator::Bool(*side == Side::Left), vec![]),
                Tag::Sum => (Operator::Inj(*side), vec![self.any_value(parts(ty)[*side as usize], 4)]),
                Tag::Prod => (Operator::Pair, parts(ty).map(|part| self.any_value(part, 4)).into()),
                Tag::Unk | Tag::Unit | Tag::Fun => (Operator::Unit, vec![]),
            };
            let value = self.graph.make(op, ty, &contents);
            self.splits.push((unknown, value));
            let holds = self.go_on(claim, [Change::to(unknown, value), Change::to(unknown, value)])?;
            self.splits.pop();
            if holds == Some(false) {
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }

    /// A function that returned on some argument returns on one that is more defined.
    ///
    /// The earlier call may have taken more steps than the leader has left, so the induction says
    /// nothing of it, and no open claim may be assumed in comparing the arguments.
    fn cover_a_call(&mut self, claim: &Obligation) -> Applied {
        let owed: Vec<Id> =
            self.ready(&claim.follower).filter(|it| !claim.leader.waiting.contains(it)).collect();
        for (owed, (earlier, value)) in
            owed.iter().flat_map(|owed| claim.follower.returned.iter().map(move |it| (*owed, *it)))
        {
            let (call, earlier) = (self.computation(owed), self.graph.node(earlier));
            if self.asides == 2
                || (call.op, earlier.op, call.child(0)) != (Operator::App, Operator::App, earlier.child(0))
            {
                continue;
            }
            let mut alone = claim.blank();
            alone.leader = alone.follower.clone();
            alone.goals.push([earlier.child(1), call.child(1)]);
            if self.holds_outright(alone)? {
                return self.go_on(claim, [Change::default(), Change::to(owed, value)]);
            }
        }
        Ok(None)
    }

    /// A call that only the leader makes returns some value.
    fn pass_a_call(&mut self, claim: &Obligation) -> Applied {
        let is_used = |call: &Id| claim.leader.waiting.iter().any(|result| self.subject(*result) == *call);
        let call = self.ready(&claim.leader).find(is_used).or_else(|| self.ready(&claim.leader).next());
        call.map_or(Ok(None), |call| self.returned(claim, [call, call]))
    }

    /// Functions are compared by calling both on one unknown. Nothing is waiting by now.
    fn compare_functions(&mut self, claim: &Obligation) -> Applied {
        let is_waiting = !claim.leader.waiting.is_empty() || !claim.follower.waiting.is_empty();
        if claim.is_absurd || is_waiting || !claim.goals.iter().all(|[a, _]| self.is_function(*a)) {
            return Ok(None);
        }
        for goal in &claim.goals {
            let argument = self.any_value(parts(self.graph.ty(goal[0]))[0], 4);
            let calls = goal.map(|function| self.graph.call(function, argument));
            let takes_a_step = self.graph.op(goal[0]) == Operator::Lam;
            let called = claim.between(calls, self.graph)?;
            if !self
                .holds_if_any(called.map(|called| if takes_a_step { called.advanced() } else { called }))?
            {
                return Ok(Some(false));
            }
        }
        Ok(Some(true))
    }

    /// Goes on with one new unknown for a result of the leader and one of the follower.
    fn returned(&mut self, claim: &Obligation, results: [Id; 2]) -> Applied {
        let value = self.any_value(self.graph.ty(results[0]), 4);
        let mut claim = claim.clone().advanced();
        for (work, result) in [&mut claim.leader, &mut claim.follower].into_iter().zip(results) {
            if self.detail.remembers_calls && results_in(result, self.graph).next().is_none() {
                work.returned.push((self.graph.node(result).child(0), value));
            }
        }
        self.go_on(
            &if claim.is_absurd { claim.absurd() } else { claim },
            results.map(|it| Change::to(it, value)),
        )
    }

    fn go_on(&mut self, claim: &Obligation, changes: [Change; 2]) -> Applied {
        let next = claim.after(changes, self.graph)?;
        self.holds_if_any(next).map(Some)
    }

    /// An unknown value. As far as `depth`, a pair is a pair of unknowns.
    fn any_value(&mut self, ty: Option<Type>, depth: u32) -> Id {
        match ty.map(Type::view) {
            Some(View::Unit) => self.graph.make(Operator::Unit, ty, &[]),
            Some(View::Product(a, b)) if depth > 0 => {
                let parts = [a, b].map(|part| self.any_value(Some(part), depth - 1));
                self.graph.make(Operator::Pair, ty, &parts)
            }
            _ => self.graph.unknown(ty, false),
        }
    }

    /// The waiting computations that use the result of no other.
    fn ready(&self, work: &Work) -> impl Iterator<Item = Id> {
        work.waiting.iter().copied().filter(|result| results_in(*result, self.graph).next().is_none())
    }

    fn used_by(&self, user: Id, work: &Work) -> Vec<Id> {
        let is_used = |result: &Id| *result != user && self.graph.unknowns(user).contains(result);
        work.waiting.iter().copied().filter(is_used).collect()
    }

    fn computation(&self, result: Id) -> Node {
        self.graph.node(self.graph.node(result).child(0))
    }

    /// What a waiting computation calls or takes apart.
    fn subject(&self, result: Id) -> Id {
        self.computation(result).child(0)
    }

    fn is_call_of_unknown(&self, result: Id) -> bool {
        self.computation(result).op == Operator::App
            && matches!(self.graph.op(self.subject(result)), Operator::Unknown { .. })
    }

    fn takes_an_unknown_apart(&self, result: Id) -> bool {
        self.computation(result).op != Operator::App
            && matches!(self.graph.op(self.subject(result)), Operator::Unknown { .. })
    }

    fn is_function(&self, value: Id) -> bool {
        match (self.graph.op(value), self.graph.ty(value)) {
            (Operator::Unknown { .. }, Some(ty)) => Tag::of(ty) == Tag::Fun,
            (op, _) => matches!(op, Operator::Lam | Operator::Unknown { is_function: true, .. }),
        }
    }
}
