//! One test of a statement on one case, and the two ways of making it: by runs, and by the relations.

use super::case::Case;
#[cfg(test)]
use super::tests::Sabotage;
use crate::eval::{Conditions, Counted, Interrupted, Run, count, run};
use crate::paper::calculus::build::binder;
use crate::paper::calculus::{self, Language, Level, Shape, Source, Target, Term, Variant};
use crate::tools::relations::{Assumption, Captured, Claim, Direction, Goal, Hole, Pseudo, Standing, Tried};

#[derive(Clone, Copy)]
pub struct Trial<'a> {
    pub case: &'a Case,
    pub conditions: Conditions<'a>,
    #[cfg(test)]
    pub sabotage: Option<Sabotage>,
}

pub enum Observation {
    Held,
    /// The case could not have refuted the statement: the premise was false, or a run was out of fuel.
    Vacuous,
    Broken {
        what: &'static str,
        entries: Vec<String>,
    },
}

pub type Tested = Result<Observation, Interrupted>;

/// The clauses that the relation may follow in one case.
const EFFORT: u64 = 40;
/// A world in which a generated λτ term has the time to end, even through the helpers.
const LONG_WORLD: u64 = 2000;

impl Observation {
    pub fn of(holds: bool, what: &'static str, entries: impl FnOnce() -> Vec<String>) -> Observation {
        if holds { Observation::Held } else { Observation::Broken { what, entries: entries() } }
    }

    pub fn and(self, other: Observation) -> Observation {
        match (self, other) {
            (broken @ Observation::Broken { .. }, _) => broken,
            (finding, Observation::Vacuous) | (_, finding) => finding,
        }
    }
}

/// A claim of figure 8, and how to write it between `:relate` and `at`.
pub struct Query {
    claim: Claim,
    text: String,
}

impl Query {
    pub fn new(source: Term<Source>, target: Term<Target>, ty: impl Into<Pseudo>, text: String) -> Self {
        let goal = Goal { source, target, ty: ty.into(), world: 0 };
        Query { claim: Claim { scope: Vec::new(), hole: None, goal }, text }
    }

    /// The terms have one free variable.
    pub fn assuming(mut self, name: &str, ty: impl Into<Pseudo>) -> Self {
        self.claim.scope.push(Assumption { binder: binder(name), ty: ty.into() });
        self
    }

    /// The terms are contexts, for closed terms of type `ty`.
    pub fn with_hole(mut self, ty: impl Into<Pseudo>) -> Self {
        self.claim.hole = Some(Hole { scope: Vec::new(), ty: ty.into() });
        self
    }

    /// The terms in the holes may use the outermost variable that the contexts bind.
    pub fn capturing(mut self, name: &str, ty: impl Into<Pseudo>) -> Self {
        let Goal { source, target, .. } = &self.claim.goal;
        let [source, target] = [source.hole().1, target.hole().1]
            .map(|binders| calculus::Index(binders.len().saturating_sub(1) as u32));
        let assumption = Assumption { binder: binder(name), ty: ty.into() };
        self.claim.hole.as_mut().expect("only a hole captures").scope.push(Captured {
            assumption,
            source,
            target,
        });
        self
    }

    pub fn entry(&self, world: u64) -> String {
        let turnstile = if self.claim.scope.is_empty() && self.claim.hole.is_none() { "|- " } else { "" };
        format!(":relate {turnstile}{} at {world}", self.text)
    }
}

/// The paper's □ and n.
#[derive(Clone, Copy)]
pub struct Indices {
    pub direction: Direction,
    pub world: u64,
}

/// One way of meeting the side conditions of section 5, which choose m and p too.
#[derive(Clone, Copy)]
pub struct Condition {
    pub index: Indices,
    pub level: Level,
    pub is_precise: bool,
}

impl Condition {
    /// `EmulDV[m + above, p]`, and its text.
    pub fn emul_dv(self, above: Level) -> (Pseudo, String) {
        let (level, precision) = (self.level + above, if self.is_precise { "precise" } else { "imprecise" });
        (Pseudo::emul_dv(level, self.is_precise), format!("EmulDV[{level}, {precision}]"))
    }
}

impl<'a> Trial<'a> {
    pub fn new(case: &'a Case, conditions: Conditions<'a>) -> Self {
        Trial {
            case,
            conditions,
            #[cfg(test)]
            sabotage: None,
        }
    }

    pub fn variant(self) -> Variant {
        self.conditions.dialect.variant
    }

    pub fn run<L: Language>(self, term: &Term<L>) -> Result<Run<L>, Interrupted> {
        #[cfg(test)]
        let term = &self.sabotaged(term);
        run(term, self.conditions)
    }

    pub fn count<L: Language>(self, term: &Term<L>) -> Result<Option<Counted<L>>, Interrupted> {
        #[cfg(test)]
        let term = &self.sabotaged(term);
        Ok(count(term, self.conditions)?.0)
    }

    /// If either term ends, both must, with values of one shape.
    pub fn agree<L: Language, M: Language>(self, a: &Term<L>, b: &Term<M>, entries: [&str; 2]) -> Tested {
        let (a, b) = (self.run(a)?, self.run(b)?);
        Ok(match (a.ends(), b.ends()) {
            (None, _) | (_, None) | (Some(false), Some(false)) => Observation::Vacuous,
            _ => Observation::of(shape(&a) == shape(&b), "these two should agree", || {
                entries.map(String::from).into()
            }),
        })
    }

    /// The case's own direction and world.
    pub fn index(self) -> Indices {
        Indices { direction: Direction::BOTH[self.case.way as usize % 2], world: self.case.world }
    }

    /// The case's own side condition. When precise, m is as low as may be: `margin` above n.
    pub fn condition(self, margin: Level) -> Condition {
        let precise = |direction, world| Condition {
            index: Indices { direction, world },
            level: world + margin,
            is_precise: true,
        };
        match self.case.way % 3 {
            0 => precise(Direction::Above, self.case.world),
            1 => precise(Direction::Below, LONG_WORLD),
            _ => Condition {
                level: self.case.level,
                is_precise: false,
                ..precise(Direction::Below, LONG_WORLD)
            },
        }
    }

    pub fn ask(self, question: &Query, Indices { direction, world }: Indices) -> Result<Tried, Interrupted> {
        let mut claim = question.claim.clone();
        claim.goal.world = world;
        // Contexts have one more quantifier.
        let effort = if claim.hole.is_some() { 4 * EFFORT } else { EFFORT };
        #[cfg(test)]
        {
            (claim.goal.source, claim.goal.target) =
                (self.sabotaged(&claim.goal.source), self.sabotaged(&claim.goal.target));
        }
        claim.test(direction, effort, self.conditions)
    }

    /// The relation samples its quantifiers, so here it is enough that no sample breaks it.
    pub fn related(self, question: Query, index: Indices) -> Tested {
        let tried = self.ask(&question, index)?;
        let fails = tried.derivation.verdict == Standing::Fails;
        if !fails && !tried.could_have_failed {
            return Ok(Observation::Vacuous);
        }
        let what = match index.direction {
            Direction::Below => "these should be related by ≲",
            Direction::Above => "these should be related by ≳",
        };
        Ok(Observation::of(!fails, what, || vec![question.entry(index.world)]))
    }
}

pub fn shape<L: Language>(run: &Run<L>) -> Option<Shape> {
    run.value().map(|value| Shape::of(value, Shape::LIMIT))
}
