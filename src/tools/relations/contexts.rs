//! The relation for program contexts (figure 8): related terms in the holes must give related terms.
//!
//! There is no end to the related terms, so trying some can only refute. But two evaluation
//! contexts run their holes first and once, so for them it is enough to try the related values.

use super::arguments::{MOST_VALUES, Related};
use super::judge::{Judge, Judged};
use super::{Assumption, Derivation, Direction, Given, Goal, Pseudo, Reason, Relation, Standing};
use crate::eval::Interrupted;
use crate::paper::backtranslation::omega;
use crate::paper::calculus::build::{binder, var, wrong};
use crate::paper::calculus::{Cause, Connective, Index, Kind, Language, Term};

/// What goes in the holes: terms of type `ty` over the variables `scope`.
#[derive(Clone)]
pub struct Hole {
    pub scope: Vec<Captured>,
    pub ty: Pseudo,
}

/// A variable that a term in the hole may use, and where each context binds it.
#[derive(Clone)]
pub struct Captured {
    pub assumption: Assumption,
    pub source: Index,
    pub target: Index,
}

impl Judge<'_> {
    pub(super) fn contexts(&mut self, scope: &[Assumption], hole: &Hole, goal: Goal) -> Judged {
        let whole = Goal {
            ty: Pseudo::binary(Connective::Function, hole.ty.clone(), goal.ty.clone()),
            ..goal.clone()
        };
        let conclude = |verdict, reason| {
            Derivation::new(whole.clone(), Relation::Contexts, verdict, reason).under(scope)
        };
        let mut fillings = Vec::new();
        match self.on_values(scope, hole, &goal)? {
            Some(premise) if premise.verdict == Standing::Holds => {
                return Ok(conclude(Standing::Holds, Reason::EvaluationContexts).from(vec![premise]));
            }
            Some(premise) => fillings.extend(suspect(&premise)),
            None => {}
        }
        fillings.extend(self.fillings(hole, goal.world));
        let share = (self.effort / self.note(fillings.len()) as u64).max(10);
        let captured = |Index(index)| &hole.scope[hole.scope.len() - 1 - index as usize];
        let (mut tried, mut example) = (0, None::<Derivation>);
        for Related { source, target, .. } in fillings {
            if !self.spend(1 + (u64::from(goal.source.size()) + u64::from(goal.target.size())) / 100)? {
                break;
            }
            tried += 1;
            let plugged = Goal {
                source: goal.source.plug(&source.replace_free(&|index| var(captured(index).source.0))),
                target: goal.target.plug(&target.replace_free(&|index| var(captured(index).target.0))),
                ..goal.clone()
            };
            let mut premise = self.within(share, |judge| judge.open_terms(scope, plugged))?;
            let scope = hole.scope.iter().map(|it| it.assumption.binder).collect();
            premise.given = vec![Given { variable: None, scope, source, target }];
            if premise.verdict == Standing::Fails {
                return Ok(conclude(Standing::Fails, Reason::BrokenByFilling).from(vec![premise]));
            }
            if example.as_ref().is_none_or(|example| example.verdict < premise.verdict) {
                example = Some(premise);
            }
        }
        Ok(conclude(Standing::Unknown, Reason::Fillings { tried }).from(example.into_iter().collect()))
    }

    /// For two evaluation contexts: the contexts as open terms, with a new variable in the hole.
    fn on_values(
        &mut self,
        scope: &[Assumption],
        hole: &Hole,
        goal: &Goal,
    ) -> Result<Option<Derivation>, Interrupted> {
        // The terms in the holes are known to be related only where the variables have these types.
        let is_assumed = |it: &Captured| {
            let assumed = scope.iter().rev().nth(it.source.0 as usize);
            it.source == it.target && assumed.is_some_and(|assumed| assumed.ty.same_as(&it.assumption.ty))
        };
        if !(runs_its_hole(&goal.source) && runs_its_hole(&goal.target) && hole.scope.iter().all(is_assumed))
        {
            return Ok(None);
        }
        let mut name = "v".to_owned();
        while scope.iter().any(|it| it.binder.name.as_str() == name) {
            name.push('\'');
        }
        let scope = [scope, &[Assumption { binder: binder(&name), ty: hole.ty.clone() }]].concat();
        let (source, target) = (goal.source.shifted(1).plug(&var(0)), goal.target.shifted(1).plug(&var(0)));
        self.within(self.effort / 2, |judge| {
            judge.open_terms(&scope, Goal { source, target, ..goal.clone() })
        })
        .map(Some)
    }

    /// Terms over the hole's variables that are related in every world up to `world`.
    fn fillings(&mut self, hole: &Hole, world: u64) -> Vec<Related> {
        let related = |source, target| Related { source, target, world };
        let mut fillings = Vec::new();
        for (index, Captured { assumption, .. }) in (0..).zip(hole.scope.iter().rev()) {
            if assumption.ty.same_as(&hole.ty) {
                fillings.push(related(var(index), var(index)));
            }
            // The bodies of related functions are related open terms.
            let uses =
                self.arguments(&Pseudo::binary(Connective::Function, assumption.ty.clone(), hole.ty.clone()));
            for pair in &uses.pairs {
                if let (Kind::Lam(_, t), Kind::Lam(_, u)) = (pair.source.kind(), pair.target.kind())
                    && t.reach() > 0
                {
                    fillings.push(related(t.substitute(&var(index)), u.substitute(&var(index))));
                }
            }
        }
        let diverge = || omega(hole.ty.represented(), Cause::Written);
        let values = self.arguments(&hole.ty);
        fillings.extend(values.pairs.iter().filter(|pair| pair.world >= world).take(MOST_VALUES).cloned());
        fillings.push(related(diverge(), wrong()));
        // An approximation may end less often than what it approximates.
        fillings.extend(values.pairs.first().map(|value| match self.direction {
            Direction::Below => related(diverge(), value.target.clone()),
            Direction::Above => related(value.source.clone(), wrong()),
        }));
        fillings
    }
}

/// The values for the hole that broke `on_values`, if they are related in all of its world.
fn suspect(on_values: &Derivation) -> Option<Related> {
    let world = on_values.goal.world;
    let instance =
        on_values.premises.0.first().filter(|it| it.verdict == Standing::Fails && it.goal.world == world)?;
    let Given { source, target, .. } = instance.given.last()?;
    Some(Related { source: source.clone(), target: target.clone(), world })
}

/// Whether `context` is an evaluation context, once values are put for its variables.
fn runs_its_hole<L: Language>(mut context: &Term<L>) -> bool {
    loop {
        context = match context.kind() {
            Kind::Hole => return true,
            Kind::App(first, second) | Kind::Pair(first, second)
                if first.holes() == 0 && (first.is_value() || matches!(first.kind(), Kind::Var(_))) =>
            {
                second
            }
            _ => match context.children().next() {
                Some((first, None)) if first.holes() > 0 => first,
                _ => return false,
            },
        };
    }
}
