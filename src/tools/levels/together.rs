//! The stops of `:step :back`: each step that both runs take, each crossing, and each loss.

use rustc_hash::FxHashSet;

use super::alignment::{Alignment, Incident, Moment, Moments};
use crate::paper::calculus::{Lang, Language, Level, Shape, Symbol, Term};

pub struct Itinerary {
    alignment: Alignment,
    stops: Vec<Waypoint>,
}

/// By positions among the shared steps, or among the incidents. The target's comes first.
#[derive(Clone, Copy)]
enum Waypoint {
    Step(usize),
    Crossing([usize; 2]),
    Loss(usize),
}

pub struct Scene {
    /// From 1.
    pub number: usize,
    pub happening: Happening,
}

/// Of two, the target's comes first.
pub enum Happening {
    Step {
        moments: [Moment; 2],
        /// The latest variables that are still in use, each with its two values.
        variables: Vec<(Symbol, [Shape; 2])>,
    },
    Crossing([Incident; 2]),
    Loss {
        incident: Incident,
        /// The last shared step that the target has taken.
        target_step: u64,
    },
    End {
        /// The shared step that the target goes on to.
        ahead: Option<Moment>,
        /// Whether the runs were too long to follow to their end.
        is_cut: bool,
    },
}

#[cfg(any(feature = "cli", feature = "web"))]
impl Scene {
    pub fn is_end(&self) -> bool {
        matches!(self.happening, Happening::End { .. })
    }
}

impl Itinerary {
    pub fn new(alignment: Alignment) -> Self {
        let (target, count) = (&alignment.target.incidents, alignment.shared_steps());
        let mut source = alignment.source.incidents.iter().enumerate().peekable();
        let (mut stops, mut unmatched) = (Vec::new(), 0);
        for position in 0..=count {
            unmatched = unmatched.max(target.partition_point(|it| it.after < position));
            while let Some((index, incident)) = source.next_if(|(_, it)| it.after == position) {
                let crossing = |it: &Incident| it.border.map(|border| (it.after, border.sender(), border.ty));
                if incident.border.is_none() {
                    stops.push(Waypoint::Loss(index));
                    continue;
                }
                // Code that calls these helpers itself, or a changed clause, makes a call that has no twin.
                let mut ahead = target[unmatched..].iter().take(MOST_SKIPPED);
                if let Some(skipped) = ahead.position(|it| crossing(it) == crossing(incident)) {
                    stops.push(Waypoint::Crossing([unmatched + skipped, index]));
                    unmatched += skipped + 1;
                }
            }
            stops.extend((position < count).then_some(Waypoint::Step(position)));
        }
        Itinerary { alignment, stops }
    }

    /// The number of the scene after the last stop.
    pub fn end(&self) -> usize {
        self.stops.len() + 1
    }

    pub fn scene(&self, number: usize) -> Scene {
        let Alignment { target, source } = &self.alignment;
        let happening = match self.stops.get(number - 1).copied() {
            Some(Waypoint::Step(at)) => Happening::Step {
                moments: [target.shared[at].clone(), source.shared[at].clone()],
                variables: self.alignment.variables(at),
            },
            Some(Waypoint::Crossing([u, t])) => {
                Happening::Crossing([target.incidents[u].clone(), source.incidents[t].clone()])
            }
            Some(Waypoint::Loss(at)) => {
                let incident = source.incidents[at].clone();
                let target_step = target.shared[..incident.after].last().map_or(0, |it| it.number);
                Happening::Loss { incident, target_step }
            }
            None => Happening::End {
                ahead: target.shared.get(self.alignment.shared_steps()).cloned(),
                is_cut: self.alignment.is_cut(),
            },
        };
        Scene { number, happening }
    }
}

const MOST_SKIPPED: usize = 64;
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
