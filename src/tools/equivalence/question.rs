//! One question of equivalence: each rule that may prove it, and the order in which they and the search are tried.

use super::effort::Effort;
use super::graph::{Abandoned, Attempt};
use super::observed::Observed;
use super::search::{Coverage, Search};
use super::verdict::{Grounds, Verdict};
use super::witness::Witness;
use super::{bisimulation, congruence, denotation, simulation};
use crate::eval::{Conditions, Interrupted, Outcome, Run, run};
use crate::paper::calculus::build::{hole, operation, unit};
use crate::paper::calculus::typing::type_of;
use crate::paper::calculus::{Operation, Power, Target, Term, Type};
use crate::paper::dialect::ProofRule;

/// Two closed terms, which in λτ have type `ty`, and how each runs by itself.
pub struct Question<'a, L: Observed> {
    terms: &'a [Term<L>; 2],
    ty: Option<Type>,
    is_well_typed: bool,
    runs: [Run<L>; 2],
    /// Their values, erased, if both have one.
    values: Option<[Term<Target>; 2]>,
    conditions: Conditions<'a>,
}

/// Compares two closed terms, which in λτ have type `ty`, in about `milliseconds` at most.
pub fn compare<L: Observed>(
    terms: &[Term<L>; 2],
    ty: Option<Type>,
    milliseconds: u64,
    conditions: Conditions,
) -> Result<Verdict<L>, Interrupted> {
    let _span = tracing::debug_span!(target: "uval::equivalence::question", "compare", language = %L::LANG, milliseconds).entered();
    Question::new(terms, ty, conditions)?.decide(milliseconds)
}

impl<'a, L: Observed> Question<'a, L> {
    pub fn new(
        terms: &'a [Term<L>; 2],
        ty: Option<Type>,
        conditions: Conditions<'a>,
    ) -> Result<Self, Interrupted> {
        let dialect =
            if L::TYPED.is_some() { conditions.dialect.without_powers() } else { conditions.dialect };
        let conditions = Conditions { dialect, ..conditions };
        let runs = [run(&terms[0], conditions)?, run(&terms[1], conditions)?];
        let value = |run: &Run<L>| run.value().filter(|value| value.is_closed()).map(L::erased);
        let values = value(&runs[0]).zip(value(&runs[1])).map(<[_; 2]>::from);
        // A value may hold cells, which each play must make again.
        let is_stateful = terms.iter().any(|it| it.powers().has(Power::State))
            && runs.iter().all(|it| it.value().is_some());
        let values = if is_stateful { Some(terms.each_ref().map(L::erased)) } else { values };
        let is_well_typed = conditions.dialect.any_unit || terms.iter().all(|term| type_of(term) == ty);
        Ok(Question { terms, ty, is_well_typed, runs, values, conditions })
    }

    /// What one rule proves by itself.
    pub fn prove(&self, rule: ProofRule, milliseconds: u64) -> Result<Option<Grounds>, Interrupted> {
        match self.attempt(rule, milliseconds) {
            Ok(proof) => Ok(proof),
            Err(Abandoned::TooLarge | Abandoned::IllTyped) => Ok(None),
            Err(Abandoned::Interrupted) => Err(Interrupted),
        }
    }

    /// The same, with the reason if the rule gave up.
    pub fn attempt(&self, rule: ProofRule, milliseconds: u64) -> Attempt<Option<Grounds>> {
        let effort = &mut Effort::new(milliseconds, self.conditions);
        Ok(match (rule, &self.values, self.ty) {
            _ if !self.conditions.dialect.allows(rule) => None,
            _ if !self.is_well_typed => return Err(Abandoned::IllTyped),
            (ProofRule::SameTerm, ..) => self.terms[0].same_as(&self.terms[1]).then_some(Grounds::SameTerm),
            (ProofRule::NeitherEnds, ..) => {
                let neither_ends = self.runs.iter().all(|run| run.ends() == Some(false));
                (neither_ends && !self.only_one_is_caught()).then_some(Grounds::NeitherEnds)
            }
            (ProofRule::Exhaustive, Some(values), Some(_)) => {
                let mut search = Search::new(self.terms, values, self.ty);
                search.deepen(effort)?.map_or(self.exhausted(search.coverage), |_| None)
            }
            (ProofRule::Simulation, Some(values), ty) => {
                simulation::prove(values, ty, effort)?.map(|cases| Grounds::Simulation { cases })
            }
            (ProofRule::InOrder, Some(values), _) => {
                simulation::prove_in_order(values, effort)?.map(|cases| Grounds::InOrder { cases })
            }
            (ProofRule::Bisimulation, _, ty) => {
                bisimulation::prove(&self.reduced(), ty, effort)?.map(|cases| Grounds::Bisimulation { cases })
            }
            (ProofRule::Denotation, _, Some(ty)) => {
                denotation::prove(&self.reduced(), ty, effort)?.map(|cases| Grounds::Denotation { cases })
            }
            (ProofRule::Congruence, ..) => {
                let mut prove = |parts: &[Term<L>; 2], ty| {
                    let rules = [
                        ProofRule::NeitherEnds,
                        ProofRule::Simulation,
                        ProofRule::Bisimulation,
                        ProofRule::Denotation,
                        ProofRule::Exhaustive,
                    ];
                    let part = Question::new(parts, ty, self.conditions.at_most(1_000_000))?;
                    Ok(part.first_proof(&rules.map(|rule| (rule, 5)), milliseconds)?.is_some())
                };
                congruence::are_congruent(self.terms, &mut prove)?.then_some(Grounds::Congruence)
            }
            (
                ProofRule::Exhaustive | ProofRule::Simulation | ProofRule::Denotation | ProofRule::InOrder,
                ..,
            ) => None,
        })
    }

    /// Each rule comes with its percentage of `milliseconds`.
    fn first_proof(
        &self,
        rules: &[(ProofRule, u64)],
        milliseconds: u64,
    ) -> Result<Option<Grounds>, Interrupted> {
        let mut proofs =
            rules.iter().map(|(rule, percent)| self.prove(*rule, (milliseconds * percent).div_ceil(100)));
        proofs.find_map(Result::transpose).transpose()
    }

    /// A short search comes first, since most pairs that differ do so under a small context.
    fn decide(&self, milliseconds: u64) -> Result<Verdict<L>, Interrupted> {
        const RULES: [(ProofRule, u64); 4] = [
            (ProofRule::Simulation, 30),
            (ProofRule::InOrder, 50),
            (ProofRule::Bisimulation, 20),
            (ProofRule::Denotation, 5),
        ];
        const LAST_RULES: [(ProofRule, u64); 2] = [(ProofRule::Congruence, 20), (ProofRule::Denotation, 100)];
        if let Some(grounds) =
            self.first_proof(&[(ProofRule::SameTerm, 0), (ProofRule::NeitherEnds, 0)], 0)?
        {
            return Ok(Verdict::Equivalent(grounds));
        }
        if let Some(witness) = self.evident_difference()? {
            return Ok(Verdict::Different(witness));
        }
        let Some(values) = &self.values else {
            let coverage = Coverage { contexts: 1, ran_out_of_fuel: true, ..Coverage::default() };
            let proof = self.first_proof(&[&RULES[..], &LAST_RULES].concat(), milliseconds)?;
            return Ok(proof.map_or(Verdict::Unknown(coverage), Verdict::Equivalent));
        };
        let mut search = Search::new(self.terms, values, self.ty);
        for (percent, rules) in [(2, &RULES[..]), (45, &LAST_RULES)] {
            if let Some(witness) = search.deepen(Effort::new(milliseconds, self.conditions).up_to(percent))? {
                return self.different(witness);
            }
            let proof = self
                .exhausted(search.coverage)
                .map_or_else(|| self.first_proof(rules, milliseconds), |it| Ok(Some(it)))?;
            if let Some(grounds) = proof {
                return Ok(Verdict::Equivalent(grounds));
            }
        }
        let witness = search.sample(Effort::new(milliseconds, self.conditions).up_to(40))?;
        witness.map_or(Ok(Verdict::Unknown(search.coverage)), |witness| self.different(witness))
    }

    /// Looks for a context that tells the terms apart, although the theorem `number` says there is none.
    pub fn attack(&self, number: &'static str, milliseconds: u64) -> Result<Verdict<L>, Interrupted> {
        let (witness, attacks) = match &self.values {
            Some(values) => {
                let mut search = Search::new(self.terms, values, self.ty);
                (search.deepen(&mut Effort::new(milliseconds, self.conditions))?, search.coverage.contexts)
            }
            None => (self.evident_difference()?, 1),
        };
        Ok(witness.map_or(Verdict::Equivalent(Grounds::Theorem { number, attacks }), Verdict::Different))
    }

    /// The empty context, if only one term ends; or a `try`, if only one goes wrong.
    fn evident_difference(&self) -> Result<Option<Witness<L>>, Interrupted> {
        if self.runs[0].is_told_from(&self.runs[1]) {
            return Ok(Some(Witness { context: hole(), runs: self.runs.clone() }));
        }
        let catching = self.only_one_is_caught().then(|| operation(Operation::Try, [hole(), unit()]));
        catching.map_or(Ok(None), |context| Witness::confirm(&context, self.terms, self.conditions))
    }

    fn only_one_is_caught(&self) -> bool {
        let [a, b] = self.runs.each_ref().map(|run| matches!(run.outcome, Outcome::Wrong(_)));
        a != b && self.conditions.dialect.powers.has(Power::Exceptions)
    }

    fn different(&self, witness: Witness<L>) -> Result<Verdict<L>, Interrupted> {
        witness.shrunk(self.terms, self.ty, self.conditions).map(Verdict::Different)
    }

    /// An untyped context has more values to offer than the search tries, so in λu this is no proof. Nor is it at a `mu`.
    fn exhausted(&self, coverage: Coverage) -> Option<Grounds> {
        (coverage.is_complete && self.is_well_typed && self.ty.is_some_and(|ty| !ty.has_recursion()))
            .then_some(Grounds::Exhaustive { contexts: coverage.contexts })
    }

    /// Each term's value, unless it has none or that is huge, and then the term.
    fn reduced(&self) -> [Term<L>; 2] {
        [0, 1].map(|side| {
            let value = self.runs[side].value().filter(|value| value.is_closed() && value.size() < 20_000);
            value.unwrap_or(&self.terms[side]).clone()
        })
    }
}
