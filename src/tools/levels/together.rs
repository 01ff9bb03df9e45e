//! One step that a target and its back-translation share, with the values that both hold there.

use rustc_hash::FxHashSet;

use super::alignment::{Alignment, Moment, Moments};
use crate::paper::calculus::{Lang, Language, Level, Shape, Symbol, Term};

pub struct Scene {
    /// From 1. Past the last shared step, there is no moment.
    pub number: usize,
    pub moments: Option<[Moment; 2]>,
    /// Past the last shared step, the one that the target goes on to.
    pub ahead: Option<Moment>,
    /// What the back-translation turned into `unk` since the shared step before.
    pub lost: Vec<Shape>,
    /// The latest variables that are still in use, each with its value in the target and in the source.
    pub variables: Vec<(Symbol, [Shape; 2])>,
    /// Whether the runs were too long to follow to their end.
    pub is_cut: bool,
}

const MOST_VARIABLES: usize = 8;
const SHAPE_LIMIT: usize = 24;
/// A variable is looked for among this many nodes, within this many layers of the redex.
const NODES: usize = 20_000;
const LAYERS: usize = 2000;

impl Alignment {
    pub fn shared_steps(&self) -> usize {
        self.target.shared.len().min(self.source.shared.len())
    }

    /// Whether the shared steps stop only because a run was too long to follow.
    pub fn is_cut(&self) -> bool {
        let runs =
            [(self.target.is_cut, self.target.shared.len()), (self.source.is_cut, self.source.shared.len())];
        runs.contains(&(true, self.shared_steps()))
    }

    pub fn scene(&self, number: usize) -> Scene {
        let (position, count) = (number - 1, self.shared_steps());
        let lost =
            self.source.lost.iter().filter(|(before, _)| *before == position).map(|(_, shape)| shape.clone());
        let moments = (position < count)
            .then(|| [self.target.shared[position].clone(), self.source.shared[position].clone()]);
        let is_cut = position == count && self.is_cut();
        let variables = if position < count { self.variables(position) } else { Vec::new() };
        let ahead = self.target.shared.get(position).filter(|_| position == count).cloned();
        Scene { number, moments, ahead, lost: lost.collect(), variables, is_cut }
    }

    fn variables(&self, position: usize) -> Vec<(Symbol, [Shape; 2])> {
        let (in_target, in_source) = (nodes_at(&self.target, position), nodes_at(&self.source, position));
        let mut variables: Vec<(Symbol, [Shape; 2])> = Vec::new();
        for earlier in (0..position).rev() {
            let bound =
                self.target.views[earlier].bound.as_ref().zip(self.source.views[earlier].bound.as_ref());
            let Some(((name, u), (_, v))) = bound else { continue };
            let is_alive = in_target.contains(&u.address()) && in_source.contains(&v.address());
            if is_alive && !name.is_wildcard() && variables.iter().all(|(later, _)| later != name) {
                let emulated = match self.target.shared[earlier].of {
                    Lang::Target => Shape::decode(v, Level::MAX, SHAPE_LIMIT),
                    Lang::Source => Shape::of(v, SHAPE_LIMIT),
                };
                variables.push((*name, [Shape::of(u, SHAPE_LIMIT), emulated]));
            }
        }
        variables.truncate(MOST_VARIABLES);
        variables.reverse();
        variables
    }
}

/// The addresses of the nodes of a run's term. A variable is in use while its value is among them.
fn nodes_at<L: Language>(run: &Moments<L>, position: usize) -> FxHashSet<usize> {
    let (term, _) = run.views[position].state.near_redex(LAYERS);
    let (mut nodes, mut pending): (_, Vec<&Term<L>>) = (FxHashSet::default(), vec![&term]);
    while let Some(node) = pending.pop().filter(|_| nodes.len() < NODES) {
        if nodes.insert(node.address()) {
            pending.extend(node.children().map(|(child, _)| child));
        }
    }
    nodes
}
