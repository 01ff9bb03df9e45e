//! The context's arguments: elements of their domains that are chosen a fact at a time, when asked.

use rustc_hash::FxHashMap;

use super::domain::{Definedness, Domains};
use crate::paper::calculus::{Side, Type};
use crate::tools::equivalence::choices::Choices;
use crate::tools::equivalence::graph::{Graph, Id};
use crate::tools::equivalence::observed::Observed;

/// How an unknown is reached from another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Access {
    /// The argument of the observer's call with this number.
    Given(u32),
    Part(Id, Side),
    /// A function, and the element that it is called on.
    Call(Id, Id),
}

#[derive(Default)]
pub struct Opposition {
    pub choices: Choices,
    unknowns: FxHashMap<(Access, Type), Id>,
    routes: FxHashMap<Id, Access>,
    standings: FxHashMap<(Id, Id), Definedness>,
    /// What has been chosen in this case: whether a call returns, and the side of a boolean or a sum.
    returns: Vec<(Id, bool)>,
    sides: Vec<(Id, Side)>,
}

impl Opposition {
    /// Prepares the next case, unless all have been seen.
    pub fn advance(&mut self) -> bool {
        self.returns.clear();
        self.sides.clear();
        self.choices.advance()
    }

    pub fn unknown<L: Observed>(&mut self, route: Access, ty: Type, graph: &mut Graph<L>) -> Id {
        graph.visit(1);
        *self.unknowns.entry((route, ty)).or_insert_with(|| {
            let unknown = graph.unknown(Some(ty), false);
            self.routes.insert(unknown, route);
            unknown
        })
    }

    /// Whether the call that gives `result` returns. It must if one on less defined arguments did.
    pub fn returns<L: Observed>(&mut self, result: Id, domains: &mut Domains, graph: &mut Graph<L>) -> bool {
        for position in (0..self.returns.len()).rev() {
            let (other, returned) = self.returns[position];
            let standing = self.standing(other, result, domains, graph);
            if if returned { standing.is_below } else { standing.is_above } {
                return returned;
            }
        }
        let returns = self.choices.choose(2) == 0;
        self.returns.push((result, returns));
        returns
    }

    /// Which side a boolean or a sum is on. Calls on compatible arguments agree, where both return.
    pub fn side<L: Observed>(&mut self, unknown: Id, domains: &mut Domains, graph: &mut Graph<L>) -> Side {
        for position in (0..self.sides.len()).rev() {
            let (other, side) = self.sides[position];
            if self.standing(other, unknown, domains, graph).is_compatible {
                return side;
            }
        }
        let side = Side::BOTH[self.choices.choose(2)];
        self.sides.push((unknown, side));
        side
    }

    /// How the arguments on the way to one unknown stand to those on the way to another.
    fn standing<L: Observed>(
        &mut self,
        a: Id,
        b: Id,
        domains: &mut Domains,
        graph: &mut Graph<L>,
    ) -> Definedness {
        if a == b || graph.ty(a) != graph.ty(b) {
            return if a == b { Definedness::EQUAL } else { Definedness::APART };
        }
        graph.visit(1);
        if let Some(known) = self.standings.get(&(a, b)) {
            return *known;
        }
        let (mut standing, mut pair) = (Definedness::EQUAL, (a, b));
        while pair.0 != pair.1 && standing.is_compatible {
            graph.visit(2);
            match (self.routes[&pair.0], self.routes[&pair.1]) {
                (Access::Part(a, x), Access::Part(b, y)) if x == y => pair = (a, b),
                (Access::Call(f, x), Access::Call(g, y)) if graph.ty(f) == graph.ty(g) => {
                    (standing, pair) = (standing.and(domains.standing(x, y, graph)), (f, g));
                }
                _ => standing = Definedness::APART,
            }
        }
        if self.standings.len() > 1 << 20 {
            self.standings.clear();
        }
        *self.standings.entry((a, b)).or_insert(standing)
    }
}
