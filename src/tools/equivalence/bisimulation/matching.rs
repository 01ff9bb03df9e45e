//! Recognises a claim as a special case of another, and finds what two claims have in common.

use rustc_hash::FxHashMap;

use super::claim::Obligation;
use crate::paper::calculus::deep;
use crate::tools::equivalence::graph::{Graph, Id, Operator};
use crate::tools::equivalence::observed::Observed;

/// Each unknown of a pattern, and each node above one, with what it stands for.
pub type Bindings = Vec<(Id, Id)>;

/// The values for the unknowns of `general` with which `claim` follows from it.
pub fn instance<L: Observed>(
    general: &Obligation,
    claim: &Obligation,
    graph: &mut Graph<L>,
) -> Option<Bindings> {
    let has_its_form = general.is_absurd
        || !claim.is_absurd
            && general.goals.len() == claim.goals.len()
            && general.follower.waiting.len() == claim.follower.waiting.len();
    graph.visit(1);
    if !has_its_form || general.leader.waiting.len() > claim.leader.waiting.len() {
        return None;
    }
    let conclusions = |claim: &Obligation| -> Vec<Id> {
        claim.goals.iter().flatten().chain(&claim.follower.waiting).copied().collect()
    };
    let mut matcher = Matcher { graph, matched: Vec::new() };
    let fits = conclusions(general)
        .into_iter()
        .zip(conclusions(claim))
        .all(|(pattern, term)| matcher.matches(pattern, term))
        && matcher.finds_each(&singly(&general.leader.waiting), singly(&claim.leader.waiting))
        && matcher.finds_each(&general.leader.returned, claim.leader.returned.clone())
        && matcher.finds_each(&general.follower.returned, claim.follower.returned.clone());
    fits.then_some(matcher.matched)
}

/// The values with which each of the computations `general` is among `waiting`.
pub fn occurrence<L: Observed>(general: &[Id], waiting: &[Id], graph: &mut Graph<L>) -> Option<Bindings> {
    let mut matcher = Matcher { graph, matched: Vec::new() };
    matcher.finds_each(&singly(general), singly(waiting)).then_some(matcher.matched)
}

fn singly(results: &[Id]) -> Vec<(Id, Id)> {
    results.iter().rev().map(|it| (*it, *it)).collect()
}

struct Matcher<'g, 'a, 'l, L: Observed> {
    graph: &'g mut Graph<'a, 'l, L>,
    matched: Bindings,
}

impl<L: Observed> Matcher<'_, '_, '_, L> {
    fn matches(&mut self, pattern: Id, term: Id) -> bool {
        if self.graph.unknowns(pattern).is_empty() {
            return pattern == term;
        }
        self.graph.visit(1 + self.matched.len() / 16);
        if let Some((_, known)) = self.matched.iter().find(|(met, _)| *met == pattern) {
            return *known == term;
        }
        let (x, y) = (self.graph.node(pattern), self.graph.node(term));
        let fits = x.ty == y.ty
            && if let Operator::Unknown { is_function, .. } = x.op {
                let can_be_called =
                    matches!(y.op, Operator::Lam | Operator::Unknown { is_function: true, .. });
                is_plain_value(term, self.graph) && (!is_function || can_be_called)
            } else {
                x.op == y.op
                    && x.children().iter().zip(y.children()).all(|(a, b)| deep(|| self.matches(*a, *b)))
            };
        self.matched.extend(fits.then_some((pattern, term)));
        fits
    }

    /// Gives each pattern a term of its own, taking the first that fits.
    fn finds_each(&mut self, patterns: &[(Id, Id)], mut terms: Vec<(Id, Id)>) -> bool {
        patterns.iter().all(|(a, b)| {
            let before = self.matched.len();
            let position = terms.iter().position(|(x, y)| {
                self.matched.truncate(before);
                self.matches(*a, *x) && self.matches(*b, *y)
            });
            position.map(|position| terms.remove(position)).is_some()
        })
    }
}

/// The results of waiting computations that a term uses, apart from itself.
pub fn results_in<'g, L: Observed>(term: Id, graph: &'g Graph<L>) -> impl Iterator<Item = Id> + 'g {
    graph.unknowns(term).iter().copied().filter(move |it| *it != term && graph.op(*it) == Operator::Result)
}

/// A value that both sides have.
fn is_plain_value<L: Observed>(term: Id, graph: &Graph<L>) -> bool {
    graph.is_closed_value(term)
        && graph.op(term) != Operator::Result
        && results_in(term, graph).next().is_none()
}

/// What `later` waits for, with a new unknown wherever it has another value than `earlier`.
pub fn generalised<L: Observed>(earlier: &[Id], later: &[Id], graph: &mut Graph<L>) -> Option<Vec<Id>> {
    let mut done = FxHashMap::default();
    let general: Option<Vec<Id>> =
        earlier.iter().zip(later).map(|(a, b)| common(*a, *b, graph, &mut done)).collect();
    general.filter(|general| earlier.len() == later.len() && general != later)
}

fn common<L: Observed>(
    earlier: Id,
    later: Id,
    graph: &mut Graph<L>,
    done: &mut FxHashMap<Id, Option<Id>>,
) -> Option<Id> {
    if let Some(known) = done.get(&later).copied().or((earlier == later).then_some(Some(later))) {
        return known;
    }
    let (x, y) = (graph.node(earlier), graph.node(later));
    // A function's code is kept, since that is what loops. Data is what grows.
    let is_code = x.op == y.op && !matches!(y.op, Operator::Pair | Operator::Inj(_));
    let parts = x.children().iter().zip(y.children()).map(|(a, b)| deep(|| common(*a, *b, graph, done)));
    let parts: Option<Vec<Id>> = is_code.then(|| parts.collect()).flatten();
    let general = match parts {
        Some(parts) => Some(graph.remake(later, &parts)),
        None => is_plain_value(later, graph).then(|| graph.unknown(y.ty, false)),
    };
    *done.entry(later).or_insert(general)
}
