//! What is left to prove, and the ways of rewriting it that need no choice.

use rustc_hash::FxHashMap;

use super::evaluation::Work;
use crate::tools::equivalence::graph::{Attempt, Graph, Id, Operator, hash_of};
use crate::tools::equivalence::observed::Observed;

/// For all values of the unknowns: if all that the leader waits for returns, then all that the
/// follower waits for does, and in each goal the leader's value is below the follower's.
///
/// An unknown stands for two values, one on each side, of which the leader's is below the follower's.
#[derive(Clone, Default)]
pub struct Obligation {
    pub leader: Work,
    pub follower: Work,
    pub goals: Vec<[Id; 2]>,
    /// The claim is only that the leader does not end.
    pub is_absurd: bool,
    /// Grows with each step of the leader. An earlier claim may be assumed once this has grown.
    pub progress: u32,
    /// How many calls have been resumed since they were set aside for their depth.
    pub resumed: u32,
}

/// What happens to one side when something is learnt.
#[derive(Clone, Default)]
pub struct Change {
    /// Unknowns and results, each with its value.
    pub values: Vec<(Id, Id)>,
    /// The result of a call to go on with.
    pub resume: Option<Id>,
}

impl Change {
    pub fn to(old: Id, new: Id) -> Change {
        Change { values: vec![(old, new)], resume: None }
    }
}

impl Obligation {
    /// That the term `a` is below the term `b`, given what has returned here. `None` if `a` never ends.
    pub fn between<L: Observed>(&self, [a, b]: [Id; 2], graph: &mut Graph<L>) -> Attempt<Option<Obligation>> {
        let mut claim = self.blank();
        let Some(a) = claim.leader.evaluate(a, graph)? else { return Ok(None) };
        Ok(Some(match claim.follower.evaluate(b, graph)? {
            Some(b) => Obligation { goals: vec![[a, b]], ..claim },
            None => claim.absurd(),
        }))
    }

    /// A claim of nothing, which knows what has returned here.
    pub fn blank(&self) -> Obligation {
        let returned = |work: &Work| Work { waiting: Vec::new(), returned: work.returned.clone() };
        let (leader, follower) = (returned(&self.leader), returned(&self.follower));
        Obligation { leader, follower, progress: self.progress, ..Obligation::default() }
    }

    pub fn absurd(self) -> Obligation {
        Obligation { follower: Work::default(), goals: Vec::new(), is_absurd: true, ..self }
    }

    pub fn advanced(self) -> Obligation {
        Obligation { progress: self.progress + 1, ..self }
    }

    /// What the follower waits for and the leader does not.
    pub fn owed(&self) -> impl Iterator<Item = Id> {
        self.follower.waiting.iter().copied().filter(|result| !self.leader.waiting.contains(result))
    }

    pub fn is_trivial(&self) -> bool {
        !self.is_absurd && self.goals.is_empty() && self.owed().next().is_none()
    }

    pub fn size(&self) -> usize {
        self.items().count()
    }

    /// Every node of the claim.
    fn items(&self) -> impl Iterator<Item = Id> {
        let of_work = [&self.leader, &self.follower].into_iter().flat_map(|work| {
            work.waiting.iter().copied().chain(work.returned.iter().flat_map(|(from, to)| [*from, *to]))
        });
        of_work.chain(self.goals.iter().flatten().copied())
    }

    /// Equal for claims that differ only in the names of their unknowns.
    pub fn outline<L: Observed>(&self, graph: &Graph<L>) -> u64 {
        self.items().fold(self.is_absurd.into(), |outline, item| hash_of((outline, graph.outline(item))))
    }

    pub fn fingerprint(&self) -> u64 {
        hash_of((&self.leader, &self.follower, &self.goals, self.is_absurd))
    }

    /// The claim once each side has gone on from its change. `None` if the leader then never ends.
    pub fn after<L: Observed>(
        &self,
        changes: [Change; 2],
        graph: &mut Graph<L>,
    ) -> Attempt<Option<Obligation>> {
        let Some((leader, mut led)) = changed(&self.leader, &changes[0], graph)? else { return Ok(None) };
        let claim = Obligation { leader, ..self.clone() };
        let Some((follower, mut followed)) = changed(&self.follower, &changes[1], graph)? else {
            return Ok(Some(claim.absurd()));
        };
        let goals =
            self.goals.iter().map(|[a, b]| [graph.replace(*a, &mut led), graph.replace(*b, &mut followed)]);
        Ok(Some(Obligation { follower, goals: goals.collect(), ..claim }))
    }

    /// Takes apart the goals that compare data, and forgets what can no longer matter.
    pub fn simplified<L: Observed>(mut self, graph: &mut Graph<L>) -> Attempt<Obligation> {
        let mut pending: Vec<[Id; 2]> = std::mem::take(&mut self.goals).into_iter().rev().collect();
        while let Some([a, b]) = pending.pop() {
            graph.pay()?;
            let (a, b) = if a == b { continue } else { (graph.open(a)?, graph.open(b)?) };
            let (x, y) = (graph.node(a), graph.node(b));
            match (x.op, y.op) {
                _ if a == b || self.goals.contains(&[a, b]) => {}
                (Operator::Lam | Operator::Unknown { .. } | Operator::Result, _)
                | (_, Operator::Unknown { .. } | Operator::Result) => {
                    self.goals.push([a, b]);
                }
                _ if x.op == y.op => {
                    pending.extend(x.children().iter().zip(y.children()).rev().map(|(a, b)| [*a, *b]))
                }
                _ => return Ok(self.absurd().tidied(graph)),
            }
        }
        Ok(self.tidied(graph))
    }

    fn tidied<L: Observed>(mut self, graph: &mut Graph<L>) -> Obligation {
        graph.visit(self.size() * (1 + self.size() / 8));
        let used: Vec<Id> = self.owed().chain(self.goals.iter().map(|[_, b]| *b)).collect();
        self.follower.waiting.retain(|result| used.iter().any(|user| graph.unknowns(*user).contains(result)));
        // A computation can come again only if its unknowns can.
        let waiting = self.leader.waiting.iter().chain(&self.follower.waiting);
        let items = waiting.chain(self.goals.iter().flatten());
        let alive: Vec<Id> = items.flat_map(|item| graph.unknowns(*item)).copied().collect();
        for work in [&mut self.leader, &mut self.follower] {
            let mut alive = alive.clone();
            work.returned.retain(|(computation, value)| {
                let can_recur = graph.unknowns(*computation).iter().all(|unknown| alive.contains(unknown));
                alive.extend(graph.unknowns(*value).iter().filter(|_| can_recur));
                can_recur
            });
        }
        self
    }

    /// The claim, cut into claims that share no unknown.
    pub fn independent_parts<L: Observed>(&self, graph: &mut Graph<L>) -> Vec<Obligation> {
        let mut groups = Groups::default();
        let singles = self.leader.waiting.iter().chain(&self.follower.waiting).map(|result| [*result; 2]);
        let returned =
            self.leader.returned.iter().chain(&self.follower.returned).map(|(from, to)| [*from, *to]);
        for [a, b] in singles.chain(returned).chain(self.goals.iter().copied()) {
            graph.visit(graph.unknowns(a).len() + graph.unknowns(b).len());
            graph.unknowns(a).iter().chain(graph.unknowns(b)).for_each(|unknown| groups.join(a, *unknown));
        }
        let mut roots: Vec<Id> = Vec::new();
        for item in
            self.goals.iter().map(|[a, _]| a).chain(&self.follower.waiting).chain(&self.leader.waiting)
        {
            let root = groups.root(*item);
            if !roots.contains(&root) {
                roots.push(root);
            }
        }
        graph.visit(roots.len() * self.size());
        let part = |root: Id| {
            let mut part = self.clone();
            for work in [&mut part.leader, &mut part.follower] {
                work.waiting.retain(|result| groups.root(*result) == root);
                work.returned.retain(|(computation, _)| groups.root(*computation) == root);
            }
            part.goals.retain(|[a, _]| groups.root(*a) == root);
            part
        };
        roots.into_iter().map(part).collect()
    }
}

/// A side after a change, with the new value of each node that changed. `None` if it never ends.
pub fn changed<L: Observed>(
    work: &Work,
    change: &Change,
    graph: &mut Graph<L>,
) -> Attempt<Option<(Work, FxHashMap<Id, Id>)>> {
    let (mut new, mut values) = (Work::default(), FxHashMap::from_iter(change.values.iter().copied()));
    for (computation, value) in &work.returned {
        let computation = graph.replace(*computation, &mut values);
        if matches!(graph.op(graph.node(computation).child(0)), Operator::Unknown { .. } | Operator::Lam) {
            new.returned.push((computation, graph.replace(*value, &mut values)));
        }
    }
    for result in work.waiting.iter().filter(|result| change.values.iter().all(|(old, _)| old != *result)) {
        let old = graph.node(*result).child(0);
        let computation = graph.replace(old, &mut values);
        if computation != old || change.resume == Some(*result) {
            let Some(value) = new.evaluate(computation, graph)? else { return Ok(None) };
            values.insert(*result, value);
        } else if !new.waiting.contains(result) {
            new.waiting.push(*result);
        }
    }
    Ok(Some((new, values)))
}

/// Union and find.
#[derive(Default)]
struct Groups(FxHashMap<Id, Id>);

impl Groups {
    fn root(&mut self, id: Id) -> Id {
        let root = std::iter::successors(Some(id), |id| self.0.get(id).copied()).last().unwrap_or(id);
        if root != id {
            self.0.insert(id, root);
        }
        root
    }

    fn join(&mut self, a: Id, b: Id) {
        let (a, b) = (self.root(a), self.root(b));
        if a != b {
            self.0.insert(a, b);
        }
    }
}
