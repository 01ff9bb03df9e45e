//! Tries the contexts that strategies describe: in order of size, and then at random.

use super::choices::Choices;
use super::effort::Effort;
use super::interpreter::Stall;
use super::observed::Observed;
use super::strategy::{Game, Strategy};
use super::witness::Witness;
use super::writing::contexts;
use crate::eval::Interrupted;
use crate::paper::calculus::{Target, Term, Type};

pub struct Search<'a, L: Observed> {
    terms: &'a [Term<L>; 2],
    /// The values of the terms, erased.
    values: &'a [Term<Target>; 2],
    ty: Option<Type>,
    round: u32,
    /// How often a follower that ran out of fuel may still be handed to the machine.
    second_opinions: u32,
    pub coverage: Coverage,
}

/// How far a search went.
#[derive(Clone, Copy, Default)]
pub struct Coverage {
    pub contexts: u64,
    /// Every context whose functions hold at most this many calls was tried.
    pub calls: Option<u32>,
    /// Whether a run in the last round neither ended nor was proved not to.
    pub ran_out_of_fuel: bool,
    /// Whether there is no context left to try.
    pub is_complete: bool,
}

type Searched<L> = Result<Option<Witness<L>>, Interrupted>;

/// The most fuel of one run, which bounds its memory too.
const LONGEST_RUN: u64 = 1_000_000;
/// The same for a run with effects, which is some hundred times slower.
const LONGEST_STEPPED: u64 = 20_000;

impl<'a, L: Observed> Search<'a, L> {
    pub fn new(terms: &'a [Term<L>; 2], values: &'a [Term<Target>; 2], ty: Option<Type>) -> Self {
        Search { terms, values, ty, round: 0, second_opinions: 24, coverage: Coverage::default() }
    }

    /// Each round allows more calls, and more fuel. A round that is cut short starts again next time.
    pub fn deepen(&mut self, effort: &mut Effort) -> Searched<L> {
        while !self.coverage.is_complete && self.round < 64 {
            let calls = self.round + self.round.saturating_sub(5).pow(2);
            let fuel = (4000 << self.round.min(10)).min(LONGEST_RUN);
            let mut games = [(); 2].map(|()| {
                Some(Game::new(Strategy::default(), Choices::default(), self.ty, effort.conditions.dialect))
            });
            let (plays_before, mut was_bounded) = (effort.plays, false);
            self.coverage.ran_out_of_fuel = false;
            // The two directions take turns, since either may be far the larger.
            while games.iter().any(Option::is_some) {
                for (leader, slot) in games.iter_mut().enumerate() {
                    let Some(game) = slot else { continue };
                    let found = self.play(game, leader, calls, fuel, effort)?;
                    self.coverage.contexts = self.coverage.contexts.max(effort.plays - plays_before);
                    if found.is_some() || effort.left() == 0 {
                        return Ok(found);
                    }
                    was_bounded |= game.opponent.was_bounded;
                    slot.take_if(|game| !game.choices.advance());
                }
            }
            self.coverage.calls = Some(calls);
            self.coverage.is_complete = !was_bounded && !self.coverage.ran_out_of_fuel;
            self.round += 1;
            if !was_bounded && fuel == LONGEST_RUN {
                break;
            }
        }
        Ok(None)
    }

    /// Reaches contexts far larger than the rounds can.
    pub fn sample(&mut self, effort: &mut Effort) -> Searched<L> {
        let mut game = Game::new(Strategy::default(), Choices::random(0), self.ty, effort.conditions.dialect);
        for turn in 0_u64.. {
            if effort.left() == 0 || self.coverage.is_complete {
                break;
            }
            self.coverage.contexts += 1;
            game.choices.is_eager = turn / 2 % 2 == 0;
            let calls = self.round.min(4) + (turn / 4 % 16) as u32;
            if let Some(witness) = self.play(&mut game, (turn % 2) as usize, calls, 20_000, effort)? {
                return Ok(Some(witness));
            }
        }
        Ok(None)
    }

    fn play(
        &mut self,
        game: &mut Game<'a>,
        leader: usize,
        calls: u32,
        fuel: u64,
        effort: &mut Effort,
    ) -> Searched<L> {
        game.restart(fuel);
        let led = game.lead(&self.values[leader], self.ty, calls);
        let followed = led.map(|()| game.follow(&self.values[1 - leader]));
        effort.spend(fuel - game.fuel)?;
        let conditions = match followed {
            Ok(Ok(())) | Err(Stall::NeverEnds | Stall::Wrong | Stall::Redundant) => return Ok(None),
            Ok(Err(Stall::NeverEnds | Stall::Wrong)) => Some(effort.conditions),
            Ok(Err(_)) if self.second_opinions > 0 => Some(effort.conditions.at_most(LONGEST_RUN)),
            _ => None,
        };
        self.coverage.ran_out_of_fuel = true;
        let Some(conditions) = conditions else { return Ok(None) };
        self.second_opinions = self.second_opinions.saturating_sub(1);
        let conditions = if conditions.dialect.powers.has_effects() {
            conditions.at_most(LONGEST_STEPPED)
        } else {
            conditions
        };
        let confirmed = |context| Witness::confirm(&context, self.terms, conditions).transpose();
        let witness = contexts(game, self.ty).into_iter().find_map(confirmed).transpose()?;
        if witness.is_none() {
            effort.spend(conditions.fuel / 4)?;
        }
        Ok(witness)
    }
}
