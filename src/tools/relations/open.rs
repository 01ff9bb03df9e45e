//! The relation for open terms (figure 8): related substitutions must give related terms.

use fastrand::Rng;

use super::arguments::Related;
use super::judge::{EXAMPLES, Judge, Judged};
use super::{Assumption, Derivation, Given, Goal, Reason, Relation, Standing};
use crate::paper::calculus::Index;

/// The least effort that judging one substitution takes.
const LEAST_EFFORT: u64 = 2;

impl Judge<'_> {
    /// What holds in a world holds in the smaller ones, so each substitution is tried in its largest.
    pub(super) fn open_terms(&mut self, scope: &[Assumption], goal: Goal) -> Judged {
        if scope.is_empty() {
            return self.terms(goal);
        }
        let conclude =
            |verdict, reason| Derivation::new(goal.clone(), Relation::Open, verdict, reason).under(scope);
        let arguments: Vec<_> = scope.iter().map(|it| self.arguments(&it.ty)).collect();
        let is_used = |position: usize| {
            let index = Index((scope.len() - 1 - position) as u32);
            goal.source.mentions(index) || goal.target.mentions(index)
        };
        if arguments.iter().any(|it| it.is_exhaustive && it.pairs.is_empty()) {
            return Ok(conclude(Standing::Holds, Reason::Substitutions { tried: 0, is_exhaustive: true }));
        }
        // One value stands for all those of a variable that neither term mentions.
        let (mut choices, mut is_exhaustive) = (Vec::new(), true);
        for (position, it) in arguments.iter().enumerate() {
            let is_idle = !is_used(position) && !it.pairs.is_empty();
            choices.push(if is_idle { &it.pairs[..1] } else { &it.pairs[..] });
            is_exhaustive &= is_idle || it.is_exhaustive;
        }
        let total = choices.iter().fold(1u64, |total, pairs| total.saturating_mul(pairs.len() as u64));
        let mut rng = self.note(total > self.effort / LEAST_EFFORT).then(|| Rng::with_seed(total));
        if rng.is_some() {
            // Those that are related in all of the world come first, and there is always one.
            for pairs in &mut choices {
                *pairs = &pairs[..self.note(pairs.partition_point(|pair| pair.world >= goal.world))];
            }
        }

        let (mut tried, mut doubt, mut examples) = (0, None, Vec::new());
        while tried < total && self.spend(1 + scope.len() as u64 / 4)? {
            let chosen = match &mut rng {
                Some(rng) => {
                    choices.iter().map(|pairs| &pairs[rng.u64(..pairs.len() as u64) as usize]).collect()
                }
                None => numbered(&choices, tried),
            };
            tried += 1;
            let premise = self.instance(scope, &goal, &chosen)?;
            match premise.verdict {
                Standing::Fails => {
                    return Ok(conclude(Standing::Fails, Reason::BrokenBySubstitution).from(vec![premise]));
                }
                Standing::Unknown => doubt = doubt.or(Some(premise)),
                Standing::Holds if examples.len() < EXAMPLES => examples.push(premise),
                Standing::Holds => {}
            }
        }
        let is_exhaustive = is_exhaustive && rng.is_none() && tried == total;
        let verdict = if is_exhaustive && doubt.is_none() { Standing::Holds } else { Standing::Unknown };
        Ok(conclude(verdict, Reason::Substitutions { tried, is_exhaustive })
            .from(doubt.map_or(examples, |doubt| vec![doubt])))
    }

    fn instance(&mut self, scope: &[Assumption], goal: &Goal, chosen: &[&Related]) -> Judged {
        let value = |Index(index)| chosen[chosen.len() - 1 - index as usize];
        self.spend((u64::from(goal.source.size()) + u64::from(goal.target.size())) / 100)?;
        let premise = self.terms(Goal {
            source: goal.source.replace_free(&|index| value(index).source.clone()),
            target: goal.target.replace_free(&|index| value(index).target.clone()),
            ty: goal.ty.clone(),
            world: chosen.iter().map(|pair| pair.world).fold(goal.world, u64::min),
        })?;
        let given = scope.iter().zip(chosen).map(|(it, pair)| Given {
            variable: Some(it.binder.name),
            scope: Vec::new(),
            source: pair.source.clone(),
            target: pair.target.clone(),
        });
        Ok(Derivation { given: given.collect(), ..premise })
    }
}

/// The substitution whose choices are the digits of `number`.
fn numbered<'a>(choices: &[&'a [Related]], mut number: u64) -> Vec<&'a Related> {
    let digit = |pairs: &&'a [Related]| {
        let pair = &pairs[(number % pairs.len() as u64) as usize];
        number /= pairs.len() as u64;
        pair
    };
    choices.iter().map(digit).collect()
}
