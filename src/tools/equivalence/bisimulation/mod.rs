//! Normal-form bisimulation, up to reduction and context: a proof at any order, in both languages.
//!
//! Each term in turn *leads*: it is assumed to end, and the other is shown to end too, in a value
//! that is at least as defined. Both run on unknown arguments. A claim is proved by cases on the
//! unknowns, and by induction on the steps that the leader has left: once it has taken one, any
//! earlier claim may be assumed. So it may for smaller data. `docs/equivalence.md` has the argument.

mod claim;
mod evaluation;
mod induction;
mod matching;
mod rules;

use rustc_hash::{FxHashMap, FxHashSet};

use self::claim::Obligation;
use self::matching::instance;
use super::effort::Effort;
use super::graph::{Abandoned, Attempt, Graph, Id};
use super::observed::Observed;
use crate::paper::calculus::{Term, Type, deep};

/// A proof that leaves out detail closes its circles sooner, and one that keeps it knows more.
#[derive(Clone, Copy)]
struct Detail {
    /// Whether it looks into a computation that both sides make, or takes only that its results are alike.
    opens_shared_work: bool,
    /// Whether it remembers what a call returned, for when the call is made again.
    remembers_calls: bool,
    /// Whether it uses an earlier claim as an equation, to rewrite the leader with.
    rewrites: bool,
}

const DETAILS: [Detail; 4] = [
    Detail { opens_shared_work: false, remembers_calls: false, rewrites: false },
    Detail { opens_shared_work: true, remembers_calls: true, rewrites: false },
    Detail { opens_shared_work: false, remembers_calls: true, rewrites: false },
    Detail { opens_shared_work: false, remembers_calls: false, rewrites: true },
];

/// No chain of claims is longer, and none has more parts.
const DEEPEST: usize = 400;
const LARGEST: usize = 600;

struct Prover<'g, 'a, 'l, L: Observed> {
    graph: &'g mut Graph<'a, 'l, L>,
    detail: Detail,
    /// The claims whose proofs are under way, outermost first.
    open: Vec<Obligation>,
    /// The first of `open` that may be assumed at all.
    barrier: usize,
    /// The first of `open` that the present proof has assumed.
    oldest_assumed: usize,
    /// The claims that were proved with no outer one assumed, by outline.
    lemmas: FxHashMap<u64, Vec<Obligation>>,
    failures: FxHashSet<u64>,
    /// How many claims, one inside another, are being proved with no open one assumed.
    asides: u32,
    /// Each unknown that has been split on the way to the present claim, with its value in this case.
    splits: Vec<(Id, Id)>,
    cases: u64,
}

/// The number of cases in a proof that two terms are equivalent, if this finds one.
pub fn prove<L: Observed>(
    terms: &[Term<L>; 2],
    ty: Option<Type>,
    effort: &mut Effort,
) -> Attempt<Option<u64>> {
    let mut graph = Graph::new(effort);
    // Rewriting is for laws of lists and numbers.
    let details = &DETAILS[..DETAILS.len() - usize::from(!ty.is_some_and(Type::has_recursion))];
    let (mut cases, mut deadline) = (0, 0);
    let [a, b] = [graph.add(&terms[0], ty)?, graph.add(&terms[1], ty)?];
    'directions: for pair in [[a, b], [b, a]] {
        for detail in details.iter().copied() {
            deadline += 100 / (2 * details.len() as u64);
            graph.up_to(deadline);
            let mut prover = Prover::new(&mut graph, detail);
            match Obligation::default()
                .between(pair, prover.graph)
                .and_then(|claim| prover.holds_if_any(claim))
            {
                Ok(true) => {
                    cases += prover.cases.max(1);
                    continue 'directions;
                }
                Ok(false) | Err(Abandoned::TooLarge) => {}
                Err(abandoned) => return Err(abandoned),
            }
        }
        return Ok(None);
    }
    graph.vouch(Some(cases))
}

impl<'g, 'a, 'l, L: Observed> Prover<'g, 'a, 'l, L> {
    fn new(graph: &'g mut Graph<'a, 'l, L>, detail: Detail) -> Self {
        let (open, lemmas, failures) = (Vec::new(), FxHashMap::default(), FxHashSet::default());
        Prover {
            graph,
            detail,
            open,
            barrier: 0,
            oldest_assumed: usize::MAX,
            lemmas,
            failures,
            asides: 0,
            splits: Vec::new(),
            cases: 0,
        }
    }

    /// There is no claim to prove where the leader does not end.
    fn holds_if_any(&mut self, claim: Option<Obligation>) -> Attempt<bool> {
        claim.map_or(Ok(true), |claim| self.holds(claim))
    }

    fn holds(&mut self, claim: Obligation) -> Attempt<bool> {
        self.cases += 1;
        if claim.size() > LARGEST {
            return Ok(false);
        }
        let claim = claim.simplified(self.graph)?;
        self.graph.pay()?;
        if claim.is_trivial() || self.is_known(&claim) {
            return Ok(true);
        }
        let (position, fingerprint) = (self.open.len(), claim.fingerprint());
        if position == DEEPEST || self.failures.contains(&fingerprint) {
            return Ok(false);
        }
        let outer = std::mem::replace(&mut self.oldest_assumed, usize::MAX);
        self.open.push(claim.clone());
        let holds = deep(|| self.by_parts(&claim))?;
        self.open.pop();
        if !holds {
            self.failures.insert(fingerprint);
            self.oldest_assumed = usize::MAX;
        } else if self.oldest_assumed >= position {
            self.lemmas.entry(claim.outline(self.graph)).or_default().push(claim);
        }
        self.oldest_assumed = self.oldest_assumed.min(outer);
        Ok(holds)
    }

    /// For a claim whose leader may take any number of steps, so that the induction says nothing of it.
    fn holds_outright(&mut self, claim: Obligation) -> Attempt<bool> {
        let barrier = std::mem::replace(&mut self.barrier, self.open.len());
        let splits = std::mem::take(&mut self.splits);
        self.asides += 1;
        let holds = self.holds(claim);
        (self.barrier, self.splits, self.asides) = (barrier, splits, self.asides - 1);
        holds
    }

    /// Whether the claim is a special case of a lemma, or of an open claim that may be assumed.
    fn is_known(&mut self, claim: &Obligation) -> bool {
        let mut lemmas = self.lemmas.get(&claim.outline(self.graph)).into_iter().flatten().rev().take(8);
        if lemmas.any(|lemma| instance(lemma, claim, self.graph).is_some()) {
            return true;
        }
        let assumed = (self.barrier..self.open.len())
            .rev()
            .find(|position| self.follows_by_induction(claim, *position));
        assumed.inspect(|position| self.oldest_assumed = self.oldest_assumed.min(*position)).is_some()
    }

    /// Independent parts are proved apart, so that their cases add up and do not multiply.
    fn by_parts(&mut self, claim: &Obligation) -> Attempt<bool> {
        let parts = claim.independent_parts(self.graph);
        if parts.len() <= 1 {
            return self.by_a_rule(claim);
        }
        let mut failed = None;
        for (position, part) in parts.iter().enumerate().filter(|_| !claim.is_absurd) {
            if !self.holds(part.clone())? {
                failed = Some(position);
                break;
            }
        }
        if failed.is_none() && !claim.is_absurd {
            return Ok(true);
        }
        for (position, part) in parts.into_iter().enumerate() {
            if failed != Some(position) && !part.leader.waiting.is_empty() && self.holds(part.absurd())? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
