//! One question in every world.
//!
//! A relation only shrinks as the world grows, but the judge's verdicts need not: it may give up in
//! a large world on what it refutes in a small one. So the search bisects not on verdicts, but on
//! the judge's whole course. Where two worlds have one course, so has each world between them.

use std::ops::RangeInclusive;

use super::question::Adjudication;
use super::{Derivation, Direction, EFFORT, RelationQuestion, Standing};
use crate::eval::{Conditions, Interrupt, Interrupted};

/// The effort for one direction, unless the last world was named.
const PATIENCE: u64 = 3 * EFFORT;
/// What a world costs before its first clause, for listing the arguments.
const EFFORT_TO_START: u64 = 100;

pub struct WorldTable {
    /// ≲, then ≳.
    pub surveys: [Survey; 2],
    pub last_world: u64,
    /// Whether the user chose the last world.
    pub is_bounded: bool,
}

/// One direction, from world 0 to its first failure, the last world, or the end of its patience.
pub struct Survey {
    /// Never empty. Neighbours differ in their verdicts.
    pub stretches: Vec<WorldRange>,
    /// Whether the last world is known to fail.
    pub fails_at_last: bool,
}

/// Worlds with one verdict.
pub struct WorldRange {
    pub worlds: RangeInclusive<u64>,
    /// In the first of them.
    pub derivation: Derivation,
}

impl Survey {
    fn last(&self) -> &WorldRange {
        self.stretches.last().expect("world 0 is always judged")
    }

    /// The derivation in the least world that fails.
    pub fn failure(&self) -> Option<&Derivation> {
        Some(&self.last().derivation).filter(|it| it.verdict == Standing::Fails)
    }

    pub fn fails_from(&self) -> Option<u64> {
        self.failure().map(|it| it.goal.world)
    }

    /// Each world up to this has the verdict that `:relate` gives it.
    pub fn looked_to(&self) -> u64 {
        *self.last().worlds.end()
    }

    /// What fails in one world fails in each larger one.
    pub fn at(&self, world: u64) -> Option<&WorldRange> {
        let stretch = self.stretches.iter().find(|it| it.worlds.contains(&world));
        stretch.or_else(|| self.failure().map(|_| self.last()))
    }
}

impl WorldTable {
    /// The worlds up to the question's own.
    pub fn of(
        question: &RelationQuestion,
        is_bounded: bool,
        conditions: Conditions,
    ) -> Result<Self, Interrupted> {
        let patience = (!is_bounded).then_some(PATIENCE);
        let survey = |direction| Surveyor { question, direction, conditions, patience }.survey();
        let surveys = [survey(Direction::Below)?, survey(Direction::Above)?];
        Ok(WorldTable { surveys, last_world: question.claim.goal.world, is_bounded })
    }

    /// The runs of worlds in which neither direction changes, as far as either is known.
    pub fn bands(&self) -> Vec<RangeInclusive<u64>> {
        let starts = self.surveys.iter().flat_map(|it| &it.stretches).map(|it| *it.worlds.start());
        let known_to = |it: &Survey| it.failure().map_or(it.looked_to(), |_| self.last_world);
        let mut edges: Vec<u64> = starts.chain(self.surveys.iter().map(|it| known_to(it) + 1)).collect();
        edges.sort_unstable();
        edges.dedup();
        edges.windows(2).map(|edges| edges[0]..=edges[1] - 1).collect()
    }
}

struct Surveyor<'a> {
    question: &'a RelationQuestion,
    direction: Direction,
    conditions: Conditions<'a>,
    patience: Option<u64>,
}

/// Reports the world being judged, in place of the steps of each short run in it.
struct InWorld<'a>(u64, &'a dyn Interrupt);

impl Interrupt for InWorld<'_> {
    fn requested(&self, _: &'static str, _: u64) -> bool {
        self.1.requested("world", self.0)
    }
}

impl Surveyor<'_> {
    fn ask(&mut self, world: u64) -> Result<Adjudication, Interrupted> {
        self.conditions.poll("world", world)?;
        let interrupt = &InWorld(world, self.conditions.interrupt);
        let answer = self.question.answer(
            world,
            self.direction,
            EFFORT,
            Conditions { interrupt, ..self.conditions },
        )?;
        self.patience = self.patience.map(|it| it.saturating_sub(EFFORT_TO_START + answer.effort_spent));
        Ok(answer)
    }

    fn survey(mut self) -> Result<Survey, Interrupted> {
        let last_world = self.question.claim.goal.world;
        let last = self.ask(last_world)?;
        let (mut stretches, mut next) = (Vec::<WorldRange>::new(), Some(self.ask(0)?));
        while let Some(Adjudication { derivation, course, .. }) = next {
            let start = derivation.goal.world;
            let (end, following) = match derivation.verdict {
                Standing::Fails => (start, None),
                _ if course == last.course => (last_world, None),
                _ => self.follow(course, start)?,
            };
            match stretches.last_mut().filter(|it| it.derivation.verdict == derivation.verdict) {
                Some(stretch) => stretch.worlds = *stretch.worlds.start()..=end,
                None => stretches.push(WorldRange { worlds: start..=end, derivation }),
            }
            next = following;
        }
        Ok(Survey { stretches, fails_at_last: last.derivation.verdict == Standing::Fails })
    }

    /// The largest world that is seen to keep `course`, and, if patience lasts, the answer in the next.
    fn follow(&mut self, course: u64, mut world: u64) -> Result<(u64, Option<Adjudication>), Interrupted> {
        let (mut stride, mut changed) = (1, None::<Adjudication>);
        loop {
            let probe = match changed.as_ref().map(|it| it.derivation.goal.world) {
                Some(bound) if bound == world + 1 => return Ok((world, changed)),
                _ if self.patience == Some(0) => return Ok((world, None)),
                Some(bound) => world.midpoint(bound),
                None => (world + stride).min(self.question.claim.goal.world),
            };
            match self.ask(probe)? {
                answer if answer.course == course => (world, stride) = (probe, 2 * stride),
                answer => changed = Some(answer),
            }
        }
    }
}
